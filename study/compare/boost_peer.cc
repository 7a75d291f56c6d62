#include <boost/graph/prim_minimum_spanning_tree.hpp>

#include "mrgraph/graph/components.h"
#include "study/compare/boost_searches.h"

namespace mrgraph::study {
namespace {

// Boost's Prim spans one component of a symmetric graph with no loops. So, outside the timer, the
// arcs are mirrored, and a new last vertex gets an arc into each component.
template <Weight W>
CsrGraph<W> prepared_for_prim(const CsrGraph<W>& graph) {
  const auto root = static_cast<Vertex>(graph.vertex_count());
  mrgraph::detail::Components components(root);
  return mrgraph::detail::CsrAccess::adopt(
      mrgraph::detail::sort_into_rows<W>(root + 1, [&](auto add) {
        for (Vertex tail = 0; tail < root; ++tail) {
          for (const OutArc<W>& arc : graph.arcs(tail)) {
            if (arc.head == tail) continue;
            add(tail, arc.head, arc.weight);
            if (!graph.is_symmetric()) add(arc.head, tail, arc.weight);
            components.join(tail, arc.head);
          }
        }
        for (Vertex v = 0; v < root; ++v) {
          if (components.leader(v) == v) add(root, v, W{0});
        }
      }));
}

}  // namespace

template <Weight W>
std::vector<TreeSolver<W>> BoostPeer<W>::trees(const CsrGraph<W>& graph, DistanceFor<W> farthest) {
  return with_boost(graph, farthest, [](auto peer) {
    const auto distance = [peer](Vertex vertex) { return peer->distance(vertex); };
    const auto parent = [peer](Vertex vertex) { return peer->parent(vertex); };
    return std::vector<TreeSolver<W>>{
        {[peer](Vertex source) { peer->template dijkstra<true>(source); }, distance, parent},
        {[peer](Vertex source) { peer->template dijkstra<false>(source); }, distance, parent}};
  });
}

template <Weight W>
RouteSolver<W> BoostPeer<W>::astar(const CsrGraph<W>& graph, DistanceFor<W> farthest,
                                   const AnyBound& bound) {
  return with_boost(graph, farthest, [&](auto peer) -> RouteSolver<W> {
    return [peer, bound](Vertex source, Vertex target) {
      return peer->route(source, target, [&] { peer->astar(source, target, bound); });
    };
  });
}

template <Weight W>
ForestSolver<W> BoostPeer<W>::prim(const CsrGraph<W>& graph) {
  struct State {
    BoostCsr<W> graph;
    std::vector<W> weights;
    std::vector<Vertex> parents;
  };
  const auto root = static_cast<Vertex>(graph.vertex_count());
  const auto state = std::make_shared<State>(State{to_boost(prepared_for_prim(graph)), {}, {}});
  const auto run = [state, root] {
    state->weights = std::vector<W>(root + 1);
    state->parents = std::vector<Vertex>(root + 1);
    boost::prim_minimum_spanning_tree(state->graph, root, as_map(state->parents),
                                      as_map(state->weights), get(boost::edge_weight, state->graph),
                                      get(boost::vertex_index, state->graph),
                                      boost::default_dijkstra_visitor());
  };
  const auto edges = [state, root] {
    std::vector<Arc<W>> found;
    for (Vertex v = 0; v < root; ++v) {
      if (state->parents[v] != root) found.push_back({state->parents[v], v, state->weights[v]});
    }
    return found;
  };
  return {run, edges};
}

template struct BoostPeer<std::int32_t>;
template struct BoostPeer<std::int64_t>;
template struct BoostPeer<double>;

}  // namespace mrgraph::study
