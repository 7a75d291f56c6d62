// Exact shortest paths in a graph with weights of 0 or more, on any queue. A query costs
// O(m log n) at worst, in the part of the graph that it visits, and about O(m) with the default
// queue, which has a whole group of vertices scanned at a time.
//
//   Dijkstra search(graph);                        // or Dijkstra(graph, MrPq{.resolution = 256})
//   auto route = search.route(source, target);
//   if (route.ok() && route->reached()) show(route->distance, route->vertices);
//
// Dijkstra, "A Note on Two Problems in Connexion with Graphs", 1959.
#pragma once

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>
#include <absl/types/span.h>

#include <cstddef>

#include <type_traits>
#include <utility>
#include <vector>

#include "mrgraph/detail/compiled.h"
#include "mrgraph/detail/search/in_order.h"
#include "mrgraph/detail/search/reduced_search.h"
#include "mrgraph/detail/search/search.h"
#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/queues/mr_batch.h"
#include "mrgraph/route.h"
#include "mrgraph/shortest_path_tree.h"

namespace mrgraph {

template <Graph G>
class BidirectionalDijkstra;

namespace detail {
template <CompiledWeight W>
class Searches;
}  // namespace detail

// A reusable search, with its queue left out of its type; Dijkstra converts to it at no cost.
// It keeps a CsrGraph, a view or a temporary alive, and borrows any other graph; none may change.
// One object serves one thread. A query fails for an unknown vertex, a negative weight, a
// resolution that is not positive, or a distance that does not fit its type. An unreachable vertex
// is no failure.
template <Graph G>
class AnyDijkstra {
  using V = VertexOf<G>;
  using Distance = DistanceOf<G>;
  using Radius = detail::Radius<Distance>;
  using Tree = ShortestPathTree<G>;

 public:
  template <QueuePolicy Policy>
  AnyDijkstra(detail::GraphRef<G> graph, const Policy& policy)
      : search_(std::move(graph), policy) {}

  // Speeds up shortest_paths, route and distances on a road graph, by taking its dead ends and
  // chains out of the search. It costs about two searches and 35 bytes per vertex, once for all of
  // a graph's search objects. With floating-point weights it costs more, needs the default
  // queue and serves only searches of the whole graph. No distance changes. Returns false, and
  // changes nothing, where it would not help.
  bool prepare() { return preparation_.make(search_); }

  // Every vertex, from the nearest source.
  absl::StatusOr<Tree> shortest_paths(const Sources<V>& sources) {
    return within(sources, kUnreachable<Distance>);
  }

  // The vertices at distance `radius` or less.
  absl::StatusOr<Tree> within(const Sources<V>& sources, const Radius& radius) {
    if (absl::Status status = start(sources, radius, false); !status.ok()) return status;
    return tree_if(preparation_.finish(search_, radius.limit != kUnreachable<Distance>));
  }

  // The `count` nearest vertices within the radius, sources included. Ties go to a source, and
  // then to the lower id.
  absl::StatusOr<Tree> nearest(const Sources<V>& sources, std::size_t count,
                               const Radius& radius = kUnreachable<Distance>) {
    absl::Status status = start(sources, radius, true);
    if (!status.ok() || count == 0) return tree_if(status);
    return tree_if(detail::visit_in_order(
        search_, [&](Vertex /*index*/, detail::Label /*label*/) { return --count == 0; }));
  }

  // Calls stop(vertex, distance) once per vertex, in the order of `nearest`, until it returns
  // true. The tree holds the vertices that it has seen.
  absl::StatusOr<Tree> until(const Sources<V>& sources,
                             absl::FunctionRef<bool(const V&, Distance)> stop) {
    if (absl::Status status = start(sources, kUnreachable<Distance>, true); !status.ok()) {
      return status;
    }
    return tree_if(detail::visit_in_order(search_, [&](Vertex index, detail::Label label) {
      return stop(search_.state()->space.vertex(index), detail::to_distance<Distance>(label));
    }));
  }

  // A shortest path from the nearest source. The search stops once the target is final.
  absl::StatusOr<Route<G>> route(const Sources<V>& sources, const detail::GivenVertex<V>& target) {
    search_.spare_kept_trees();
    return preparation_.route(search_, sources, target);
  }

  // The distance to each target. The search stops once all are final.
  absl::StatusOr<std::vector<Distance>> distances(const Sources<V>& sources,
                                                  absl::Span<const V> targets) {
    search_.spare_kept_trees();
    return preparation_.distances(search_, sources, {targets.data(), targets.size()});
  }

  // What the latest query has made final, which may be nothing after a prepared route. After a
  // prepared `distances`, the first call searches the whole graph as far as the targets.
  Tree tree() const {
    search_.catch_up();
    return Tree(search_.state());
  }
  SearchStats stats() const { return search_.stats(); }

 private:
  friend BidirectionalDijkstra<G>;
  template <detail::CompiledWeight>
  friend class detail::Searches;

  absl::Status start(const Sources<V>& sources, const Radius& radius, bool in_order) {
    if (!radius.fault.empty()) {
      return absl::InvalidArgumentError(
          absl::StrCat("the radius is ", radius.fault, ": it must be 0 or more"));
    }
    search_.spare_kept_trees();
    return search_.start(sources, detail::to_label(radius.limit), in_order);
  }

  absl::StatusOr<Tree> tree_if(const absl::Status& status) const {
    if (!status.ok()) return status;
    return tree();
  }

  mutable detail::Search<G> search_;  // tree() may finish what the core has put off.
  detail::Preparation<G> preparation_;
};

template <Graph G, QueuePolicy Policy = MrBatch>
class Dijkstra : public AnyDijkstra<G> {
 public:
  explicit Dijkstra(detail::GraphRef<G> graph, const Policy& policy = {})
      : AnyDijkstra<G>(std::move(graph), policy) {}
};

template <class G, QueuePolicy Policy = MrBatch>
requires Graph<std::remove_cvref_t<G>> Dijkstra(G&&, Policy = {})
->Dijkstra<std::remove_cvref_t<G>, Policy>;

// One search in one call, whose tree may outlive the graph. For many, a Dijkstra object saves the
// O(n) start.
template <class G, QueuePolicy Policy = MrBatch>
requires Graph<std::remove_cvref_t<G>> absl::StatusOr<ShortestPathTree<std::remove_cvref_t<G>>>
shortest_paths(G&& graph, const Sources<VertexOf<std::remove_cvref_t<G>>>& sources,
               const Policy& policy = {}) {
  using Plain = std::remove_cvref_t<G>;
  constexpr bool kBorrows =
      !std::same_as<G, Plain> || std::derived_from<Plain, detail::SharedGraph>;
  auto tree = Dijkstra(std::forward<G>(graph), policy).shortest_paths(sources);
  if constexpr (kBorrows && !detail::Csr<Plain>) {
    if (tree.ok()) return tree->snapshot();
  }
  return tree;
}

#ifdef MRGRAPH_COMPILED
namespace detail {
extern template struct LoopMaker<CsrGraph<std::int32_t>, MrBatch, NoGuide>;
extern template struct LoopMaker<CsrGraph<std::int64_t>, MrBatch, NoGuide>;
extern template struct LoopMaker<CsrGraph<double>, MrBatch, NoGuide>;
}  // namespace detail
#endif

}  // namespace mrgraph
