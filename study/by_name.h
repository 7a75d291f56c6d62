// Runs the algorithms with a queue that was chosen at run time.
#pragma once

#include <utility>

#include "mrgraph/study/contender.h"

namespace mrgraph::study {

using detail::AnyBound;

struct detail::ContenderAccess {
  // Not to be counted or replayed, which makes it quicker to compile.
  template <QueuePolicy Policy>
  static Contender for_algorithms(const Policy& policy) {
    return {policy, CompiledFor<Policy>::algorithms_only()};
  }

  static const void* policy(const Contender& queue) { return queue.policy_.get(); }
  static const Compiled& compiled(const Contender& queue) { return queue.compiled_; }

  template <Weight W>
  static const Algorithms<W>& algorithms(const Contender& queue) {
    return std::get<Algorithms<W>>(queue.compiled_.algorithms);
  }
};

template <Weight W>
AnyDijkstra<CsrGraph<W>> make_dijkstra(const Contender& queue, const CsrGraph<W>& graph) {
  using Access = detail::ContenderAccess;
  return Access::algorithms<W>(queue).dijkstra(Access::policy(queue), graph, queue.resolution);
}

template <Weight W>
AnyAStar<CsrGraph<W>> make_astar(const Contender& queue, const CsrGraph<W>& graph,
                                 const AnyBound& bound) {
  using Access = detail::ContenderAccess;
  return Access::algorithms<W>(queue).astar(Access::policy(queue), graph, bound, queue.resolution);
}

template <Weight W>
BidirectionalDijkstra<CsrGraph<W>> make_bidirectional(const Contender& queue,
                                                      const CsrGraph<W>& graph) {
  return mrgraph::detail::BidirectionalAccess::join(make_dijkstra(queue, graph),
                                                    make_dijkstra(queue, graph.reversed()));
}

inline absl::Status check_serves_prim(const Contender& queue) {
  if (!queue.traits.monotone) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat(
      "the queue ", queue.name,
      " cannot serve Prim: it needs monotone keys, and Prim's keys fall as well as rise"));
}

template <Weight W>
absl::StatusOr<Forest<CsrGraph<W>>> run_prim(const Contender& queue, const CsrGraph<W>& graph,
                                             bool approximate = false) {
  using Access = detail::ContenderAccess;
  if (absl::Status status = check_serves_prim(queue); !status.ok()) return status;
  return Access::algorithms<W>(queue).prim(Access::policy(queue), graph, queue.resolution,
                                           approximate);
}

inline Contender at_resolution(Contender queue, std::optional<double> resolution) {
  if (queue.has_resolution && resolution) queue.resolution = resolution;
  return queue;
}

}  // namespace mrgraph::study
