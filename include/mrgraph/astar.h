// A*: Dijkstra's search, led towards the target by a lower bound on the distance left. The route is
// shortest for every admissible heuristic, on any queue. With a consistent heuristic a query costs
// O(m log n) at worst; an inconsistent one may have vertices scanned again and again.
//
//   AStar search(graph, *StraightLineBound::calibrate(graph, coordinates));
//   auto route = search.route(source, target);
//
// Hart, Nilsson and Raphael, "A Formal Basis for the Heuristic Determination of Minimum Cost
// Paths", 1968.
#pragma once

#include <absl/status/statusor.h>

#include <concepts>
#include <functional>
#include <memory>
#include <type_traits>
#include <utility>

#include "mrgraph/detail/compiled.h"
#include "mrgraph/detail/search/any_bound.h"
#include "mrgraph/detail/search/guide.h"
#include "mrgraph/detail/search/reduced_search.h"
#include "mrgraph/detail/search/search.h"
#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/queues/mr_batch.h"
#include "mrgraph/route.h"

namespace mrgraph {

// h(vertex, target) is a number, always the same, that is at most the distance between the two.
// Infinity says that there is no path. A negative number, NaN and h(target, target) count as 0.
template <class H, class G>
concept Heuristic = std::move_constructible<H> && requires(H& h, const VertexOf<G>& vertex) {
  requires std::is_arithmetic_v<std::remove_cvref_t<decltype(h(vertex, vertex))>>;
};

// A reusable search, with its heuristic and queue left out of its type; AStar converts to it at
// no cost. It keeps the heuristic, and is otherwise used like AnyDijkstra. Every query
// fails if the heuristic is one of the library's, made for weights of which some have since fallen.
template <Graph G>
class AnyAStar {
  using V = VertexOf<G>;

 public:
  template <Heuristic<G> H, QueuePolicy Policy>
  AnyAStar(detail::GraphRef<G> graph, H heuristic, const Policy& policy)
      : AnyAStar(std::move(graph), policy, std::make_shared<H>(std::move(heuristic))) {}

  // As AnyDijkstra's.
  bool prepare() { return preparation_.make(search_); }

  absl::StatusOr<Route<G>> route(const Sources<V>& sources, const detail::GivenVertex<V>& target) {
    if (const V* const vertex = detail::vertex_in(target)) *target_ = *vertex;
    return preparation_.route(search_, sources, target);
  }

  SearchStats stats() const { return search_.stats(); }

 private:
  template <QueuePolicy Policy, class H>
  AnyAStar(detail::GraphRef<G> graph, const Policy& policy, const std::shared_ptr<H>& heuristic)
      : search_(graph, policy, guide<Policy>(heuristic)) {
    if constexpr (FiniteGraph<G>) {
      std::unwrap_reference_t<H>& unwrapped = *heuristic;
      search_.refuse(detail::check_heuristic(unwrapped, *graph));
    }
  }

  // The library's own bounds share the loop that it holds for the default queue.
  template <QueuePolicy Policy, class H>
  auto guide(const std::shared_ptr<H>& heuristic) const {
    if constexpr (detail::kCompiled && detail::Csr<G> && detail::CompiledWeight<WeightOf<G>> &&
                  std::same_as<Policy, MrBatch> &&
                  (detail::OwnBound<H> || std::same_as<H, detail::AnyBound>)) {
      return detail::CompiledGuide<G>{
          std::make_shared<detail::InlinedBound>(detail::InlinedBound{*heuristic}), target_.get()};
    } else {
      return detail::HeuristicGuide<G, std::shared_ptr<H>>{heuristic, target_.get()};
    }
  }

  std::unique_ptr<V> target_ = std::make_unique<V>();  // Stays in place when the search moves.
  detail::Search<G> search_;
  detail::Preparation<G> preparation_;
};

template <Graph G, Heuristic<G> H, QueuePolicy Policy = MrBatch>
class AStar : public AnyAStar<G> {
 public:
  AStar(detail::GraphRef<G> graph, H heuristic, const Policy& policy = {})
      : AnyAStar<G>(std::move(graph), std::move(heuristic), policy) {}
};

template <class G, class H, QueuePolicy Policy = MrBatch>
requires Graph<std::remove_cvref_t<G>> AStar(G&&, H, Policy = {})
->AStar<std::remove_cvref_t<G>, H, Policy>;

#ifdef MRGRAPH_COMPILED
namespace detail {
extern template struct LoopMaker<CsrGraph<std::int32_t>, MrBatch,
                                 CompiledGuide<CsrGraph<std::int32_t>>>;
extern template struct LoopMaker<CsrGraph<std::int64_t>, MrBatch,
                                 CompiledGuide<CsrGraph<std::int64_t>>>;
extern template struct LoopMaker<CsrGraph<double>, MrBatch, CompiledGuide<CsrGraph<double>>>;
}  // namespace detail
#endif

}  // namespace mrgraph
