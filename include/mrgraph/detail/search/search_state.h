// What a query leaves behind: the labels, and how far they are final. Reading a label is O(1);
// a route costs the degrees of its vertices.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "mrgraph/detail/search/labels.h"
#include "mrgraph/graph/detail/space.h"
#include "mrgraph/route.h"

namespace mrgraph::detail {

template <Graph G>
struct SearchState {
  explicit SearchState(GraphRef<G> graph) : space(std::move(graph)) {}

  Space<G> space;
  const Vertex* ids = nullptr;  // In a core: those of its vertices in the whole graph.
  Labels labels;
  // Labels below `horizon` are final. So are those equal to it, up to the vertex `last` if set.
  Label horizon = 0;
  Vertex last = kNoVertex;

  // The order of two vertices with equal labels.
  bool before(Vertex a, Vertex b) const {
    const bool a_is_source = labels.parents[a] == kNoVertex;
    const bool b_is_source = labels.parents[b] == kNoVertex;
    return a_is_source != b_is_source ? a_is_source : space.before(a, b);
  }

  // kUnreached for a label that is not final, and for kNoVertex.
  Label final_label(Vertex vertex) const {
    const Label label = vertex < labels.size() ? labels[vertex] : kUnreached;
    const bool shown =
        label < horizon || (label == horizon && last != kNoVertex && !before(last, vertex));
    return shown ? label : kUnreached;
  }

  // The indices from a source to a vertex that has a label.
  std::vector<Vertex> path_to(Vertex vertex) const {
    std::vector<Vertex> path;
    for (; vertex != kNoVertex; vertex = labels.parents[vertex]) path.push_back(vertex);
    std::reverse(path.begin(), path.end());
    return path;
  }

  // To a vertex whose label is final.
  Route<G> route_to(Vertex target) const {
    if (steps_.empty()) return route_along(path_to(target));
    Route<G> route{
        .distance = to_distance<DistanceOf<G>>(labels[target]), .vertices = {}, .arcs = {}};
    for (const Vertex vertex : path_to(target)) {
      route.vertices.push_back(space.vertex(vertex));
      if (steps_[vertex]) route.arcs.push_back(steps_[vertex]->arc);
    }
    return route;
  }

  // Notes all that a tree needs of the graph, in O(m), so that the graph may go. A CsrGraph stays
  // anyway.
  void outlive_graph() {
    if constexpr (!Csr<G>) {
      if (!steps_.empty()) return;
      steps_.resize(labels.size());
      labels.for_each_labelled([&](Vertex tail) {
        if (final_label(tail) != kUnreached) note_steps_from(tail);
      });
      space.copy_numbering();
    }
  }

  // Takes the lightest arc at each step, and sums the weights from the source on.
  Route<G> route_along(std::span<const Vertex> path) const {
    Route<G> route{.distance = 0, .vertices = {}, .arcs = {}};
    route.vertices.reserve(path.size());
    route.arcs.reserve(path.size());
    for (const Vertex vertex : path) route.vertices.push_back(space.vertex(vertex));
    for (std::size_t i = 1; i < path.size(); ++i) {
      const auto [position, weight] = lightest_arc(route.vertices[i - 1], route.vertices[i]);
      route.arcs.push_back(arc_at(space.graph(), route.vertices[i - 1], position));
      route.distance += static_cast<DistanceOf<G>>(weight);
    }
    return route;
  }

 private:
  // The arc from a vertex's parent.
  struct Step {
    ArcNameOf<G> arc;
    WeightOf<G> weight;
  };

  void note_steps_from(Vertex index) {
    const VertexOf<G> tail = space.vertex(index);
    std::size_t position = 0;
    space.graph().for_each_arc(tail, [&](const VertexOf<G>& vertex, WeightOf<G> weight) {
      const Vertex head = space.find(vertex);
      if (final_label(head) != kUnreached && labels.parents[head] == index &&
          (!steps_[head] || weight < steps_[head]->weight)) {
        steps_[head] = Step{arc_at(space.graph(), tail, position), weight};
      }
      ++position;
    });
  }

  std::pair<std::size_t, WeightOf<G>> lightest_arc(const VertexOf<G>& tail,
                                                   const VertexOf<G>& head) const {
    std::pair<std::size_t, WeightOf<G>> best{0, 0};
    bool found = false;
    std::size_t position = 0;
    space.graph().for_each_arc(tail, [&](const VertexOf<G>& other, WeightOf<G> weight) {
      if (other == head && (!found || weight < best.second)) {
        best = {position, weight};
        found = true;
      }
      ++position;
    });
    return best;
  }

  std::vector<std::optional<Step>> steps_;  // Empty while the graph is there to ask.
};

}  // namespace mrgraph::detail
