// The distances, parents and paths that a search has made final. A look-up is O(1).
#pragma once

#include <concepts>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "mrgraph/detail/search_state.h"
#include "mrgraph/route.h"

namespace mrgraph {

template <Graph G>
class AnyDijkstra;

// A search object's tree shows its latest query; the tree from shortest_paths() is its own.
// A vertex that the search stopped short of, or that is not in the graph, counts as not reached.
template <Graph G>
class ShortestPathTree {
  using V = VertexOf<G>;
  using Distance = DistanceOf<G>;

 public:
  bool reached(const V& vertex) const { return label(vertex) != detail::kUnreached; }

  // kUnreachable if the vertex was not reached.
  Distance distance(const V& vertex) const { return detail::to_distance<Distance>(label(vertex)); }

  // Nothing for a source, or a vertex that was not reached.
  std::optional<V> parent(const V& vertex) const {
    if (!reached(vertex)) return std::nullopt;
    const Vertex parent = state_->labels.parents[state_->space.find(vertex)];
    if (parent == kNoVertex) return std::nullopt;
    return state_->space.vertex(parent);
  }

  Route<G> route(const V& target) const {
    if (!reached(target)) return {};
    return state_->route_along(state_->path_to(state_->space.find(target)));
  }

  // Calls visit(vertex, distance) for each vertex reached, in the graph's order. It costs what the
  // search visited, not O(n).
  template <std::invocable<const V&, Distance> Visit>
  void for_each(Visit visit) const {
    state_->labels.for_each_labelled([&](Vertex index) {
      const detail::Label label = state_->final_label(index);
      if (label == detail::kUnreached) return;
      visit(state_->space.vertex(index), detail::to_distance<Distance>(label));
    });
  }

  // The vertices reached, in the graph's order.
  std::vector<V> vertices() const {
    std::vector<V> all;
    for_each([&](const V& vertex, Distance /*distance*/) { all.push_back(vertex); });
    return all;
  }

 private:
  friend AnyDijkstra<G>;

  explicit ShortestPathTree(std::shared_ptr<const detail::SearchState<G>> state)
      : state_(std::move(state)) {}

  detail::Label label(const V& vertex) const {
    return state_->final_label(state_->space.find(vertex));
  }

  std::shared_ptr<const detail::SearchState<G>> state_;
};

}  // namespace mrgraph
