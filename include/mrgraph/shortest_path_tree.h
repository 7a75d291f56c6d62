// The distances, parents and paths that a search has made final. A look-up is O(1).
#pragma once

#include <concepts>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "mrgraph/detail/search/arguments.h"
#include "mrgraph/detail/search/search_state.h"
#include "mrgraph/route.h"

namespace mrgraph {

template <Graph G>
class AnyDijkstra;

// A search object's tree is a view, which changes with its next query; snapshot() keeps it. The
// tree from the function shortest_paths(), and one that for_each_query hands over, stay as they
// are. A vertex that the search stopped short of, or that is not in the graph, counts as not
// reached.
template <Graph G>
class ShortestPathTree {
  using V = VertexOf<G>;
  using Distance = DistanceOf<G>;
  using Given = detail::GivenVertex<V>;

 public:
  // Declared so that a move copies, and leaves no tree without labels.
  ShortestPathTree(const ShortestPathTree&) = default;
  ShortestPathTree& operator=(const ShortestPathTree&) = default;

  bool reached(const Given& vertex) const { return label(vertex) != detail::kUnreached; }

  // kUnreachable if the vertex was not reached.
  Distance distance(const Given& vertex) const {
    return detail::to_distance<Distance>(label(vertex));
  }

  // Nothing for a source, or a vertex that was not reached.
  std::optional<V> parent(const Given& vertex) const {
    if (!reached(vertex)) return std::nullopt;
    const Vertex parent = state_->labels.parents[index(vertex)];
    if (parent == kNoVertex) return std::nullopt;
    return state_->space.vertex(parent);
  }

  Route<G> route(const Given& target) const {
    if (!reached(target)) return {};
    return state_->route_to(index(target));
  }

  // Calls visit(vertex, distance) for each vertex reached, in the graph's order. It costs what the
  // search visited, not O(n).
  template <std::invocable<const V&, Distance> Visit>
  void for_each(Visit visit) const {
    for_each_final(
        [&](Vertex index, Distance distance) { visit(state_->space.vertex(index), distance); });
  }

  // The vertices reached, in the graph's order.
  std::vector<V> vertices() const {
    std::vector<V> all;
    for_each([&](const V& vertex, Distance /*distance*/) { all.push_back(vertex); });
    return all;
  }

  // A distance for each vertex of the graph, or kUnreachable. In an indexed graph, the place of a
  // vertex is its index_of. O(n).
  std::vector<Distance> distances() const requires FiniteGraph<G> {
    std::vector<Distance> all(state_->space.size(), kUnreachable<Distance>);
    for_each_final([&](Vertex index, Distance distance) { all[index] = distance; });
    return all;
  }

  // For each place in distances(), that of its parent. kNoVertex where parent() gives nothing.
  std::vector<Vertex> parents() const requires FiniteGraph<G> {
    std::vector<Vertex> all(state_->space.size(), kNoVertex);
    for_each_final(
        [&](Vertex index, Distance /*distance*/) { all[index] = state_->labels.parents[index]; });
    return all;
  }

  // A copy that later queries leave alone, and that may outlive the search and the graph. O(n), or
  // O(m) on a graph that is no CsrGraph.
  ShortestPathTree snapshot() const {
    auto copy = std::make_shared<detail::SearchState<G>>(*state_);
    copy->outlive_graph();
    return ShortestPathTree(std::move(copy));
  }

 private:
  friend AnyDijkstra<G>;

  explicit ShortestPathTree(std::shared_ptr<const detail::SearchState<G>> state)
      : state_(std::move(state)) {}

  template <std::invocable<Vertex, Distance> Visit>
  void for_each_final(Visit visit) const {
    state_->labels.for_each_labelled([&](Vertex index) {
      const detail::Label label = state_->final_label(index);
      if (label != detail::kUnreached) visit(index, detail::to_distance<Distance>(label));
    });
  }

  Vertex index(const Given& given) const {
    const V* const vertex = detail::vertex_in(given);
    return vertex == nullptr ? kNoVertex : state_->space.find(*vertex);
  }

  detail::Label label(const Given& vertex) const { return state_->final_label(index(vertex)); }

  std::shared_ptr<const detail::SearchState<G>> state_;
};

}  // namespace mrgraph
