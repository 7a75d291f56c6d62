// A queue policy as a value, for a queue that is chosen at run time. It holds every algorithm,
// compiled for that queue on a CsrGraph with int32_t, int64_t or double weights. Making a search
// takes one indirect call; the search is as fast as one that names its policy.
//
//   AnyPolicy queue = relaxed ? AnyPolicy() : AnyPolicy(BinaryHeap{});
//   auto route = queue.dijkstra(graph).route(source, target);
#pragma once

#include <absl/status/statusor.h>

#include <concepts>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>

#include "mrgraph/astar.h"
#include "mrgraph/bidirectional.h"
#include "mrgraph/detail/compiled.h"
#include "mrgraph/detail/search/any_bound.h"
#include "mrgraph/dijkstra.h"
#include "mrgraph/prim.h"

namespace mrgraph {
namespace detail {

// Why Prim refuses the monotone queue of this name.
absl::Status monotone_queue_error(std::string_view name);

}  // namespace detail

class AnyPolicy {
 public:
  // The default queue, MrBatch.
  AnyPolicy();

  // Compiles every algorithm for the policy, which takes seconds.
  template <QueuePolicy Policy>
  AnyPolicy(const Policy& policy)
      : name(Policy::name),
        traits(kTraitsOf<Policy>),
        has_resolution(ResolutionPolicy<Policy>),
        resolution(detail::given_resolution(policy)),
        policy_(std::make_shared<const Policy>(policy)),
        algorithms_(compile<Policy, std::int32_t>(), compile<Policy, std::int64_t>(),
                    compile<Policy, double>()) {}

  // Declared so that a move copies, and leaves no value without its policy.
  AnyPolicy(const AnyPolicy&) = default;
  AnyPolicy& operator=(const AnyPolicy&) = default;

  // The searches may outlive this object.
  template <detail::CompiledWeight W>
  AnyDijkstra<CsrGraph<W>> dijkstra(const CsrGraph<W>& graph) const {
    return algorithms<W>().dijkstra(*this, graph);
  }

  // The bound is a StraightLineBound, Landmarks or an OctileBound.
  template <detail::CompiledWeight W>
  AnyAStar<CsrGraph<W>> astar(const CsrGraph<W>& graph, const detail::AnyBound& bound) const {
    return algorithms<W>().astar(*this, graph, bound);
  }

  template <detail::CompiledWeight W>
  BidirectionalDijkstra<CsrGraph<W>> bidirectional(const CsrGraph<W>& graph) const {
    return {dijkstra(graph), dijkstra(graph.reversed())};
  }

  // As the functions prim and approximate_prim. It also fails for a monotone queue.
  template <detail::CompiledWeight W>
  absl::StatusOr<Forest<CsrGraph<W>>> prim(const CsrGraph<W>& graph,
                                           bool approximate = false) const {
    if (algorithms<W>().prim == nullptr) return detail::monotone_queue_error(name);
    return algorithms<W>().prim(*this, graph, approximate);
  }

  std::string name;
  QueueTraits traits;
  bool has_resolution;
  std::optional<double> resolution;  // If not set: the policy's own, or chosen from the graph.

 private:
  template <Weight W>
  struct Algorithms {
    using G = CsrGraph<W>;
    AnyDijkstra<G> (*dijkstra)(const AnyPolicy&, const G&);
    AnyAStar<G> (*astar)(const AnyPolicy&, const G&, const detail::AnyBound&);
    // Null for a monotone queue.
    absl::StatusOr<Forest<G>> (*prim)(const AnyPolicy&, const G&, bool approximate);
  };

  template <QueuePolicy Policy, Weight W>
  static Algorithms<W> compile() {
    using G = CsrGraph<W>;
    Algorithms<W> result{[](const AnyPolicy& self, const G& graph) {
                           return AnyDijkstra<G>(graph, self.tuned<Policy>());
                         },
                         [](const AnyPolicy& self, const G& graph, const detail::AnyBound& bound) {
                           return AnyAStar<G>(graph, bound, self.tuned<Policy>());
                         },
                         nullptr};
    if constexpr (NonMonotonePolicy<Policy>) {
      result.prim = [](const AnyPolicy& self, const G& graph, bool approximate) {
        return detail::spanning_forest(graph, self.tuned<Policy>(), approximate);
      };
    }
    return result;
  }

  template <Weight W>
  const Algorithms<W>& algorithms() const {
    return std::get<Algorithms<W>>(algorithms_);
  }

  // The policy that this was made from, at the present resolution.
  template <QueuePolicy Policy>
  Policy tuned() const {
    Policy copy = *static_cast<const Policy*>(policy_.get());
    if constexpr (ResolutionPolicy<Policy>) {
      if (resolution) copy.resolution = resolution;
    }
    return copy;
  }

  std::shared_ptr<const void> policy_;
  std::tuple<Algorithms<std::int32_t>, Algorithms<std::int64_t>, Algorithms<double>> algorithms_;
};

}  // namespace mrgraph
