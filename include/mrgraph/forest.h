// A spanning forest, and how it was found. It owns its data.
#pragma once

#include <absl/status/statusor.h>
#include <absl/strings/str_cat.h>

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "mrgraph/graph/arc.h"
#include "mrgraph/graph/concepts.h"
#include "mrgraph/graph/detail/space.h"

namespace mrgraph {

struct ForestStats {
  std::size_t waited = 0;   // Edges that waited their turn, and did not join straight from a scan.
  std::size_t refined = 0;  // Entries that had to be put in order within their group.
  double resolution = 0;    // The queue's group width; 0 if it has none.
};

template <FiniteGraph G>
struct Forest {
  // In the order found. Each edge's tail was in the tree before its head.
  std::vector<Arc<WeightOf<G>, VertexOf<G>>> edges;
  DistanceOf<G> weight = 0;
  std::size_t components = 0;
  bool symmetric = true;      // Whether each arc had a reverse of the same weight.
  double error_per_edge = 0;  // The weight exceeds the minimum by at most this for each edge.
  ForestStats stats;

  // An arc for each of `edges`, named as in a Route: the first with its ends and weight, or else
  // the first such that runs the other way. Fails if the graph has neither. O(n + m).
  absl::StatusOr<std::vector<ArcNameOf<G>>> arcs(const G& graph) const;
};

// One pass over the graph, since a look into the tail's row for each edge is quadratic at a hub.
template <FiniteGraph G>
absl::StatusOr<std::vector<ArcNameOf<G>>> Forest<G>::arcs(const G& graph) const {
  const detail::Space<G> space(graph);
  std::vector<std::size_t> edge_into(space.size(), edges.size());
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (const Vertex head = space.find(edges[i].head); head != kNoVertex) edge_into[head] = i;
  }
  struct Match {
    std::optional<ArcNameOf<G>> arc;
    bool forward = false;
  };
  std::vector<Match> matches(edges.size());
  for (Vertex index = 0; index < space.size(); ++index) {
    const VertexOf<G> tail = space.vertex(index);
    std::size_t position = 0;
    graph.for_each_arc(tail, [&](const VertexOf<G>& head, WeightOf<G> weight) {
      const auto offer = [&](const VertexOf<G>& parent, Vertex child, bool forward) {
        const std::size_t i = child == kNoVertex ? edges.size() : edge_into[child];
        if (i == edges.size() || edges[i].tail != parent || edges[i].weight != weight) return;
        if (!matches[i].arc || (forward && !matches[i].forward))
          matches[i] = {detail::arc_at(graph, tail, position), forward};
      };
      offer(tail, space.find(head), /*forward=*/true);
      offer(head, index, /*forward=*/false);
      ++position;
    });
  }
  std::vector<ArcNameOf<G>> all;
  all.reserve(edges.size());
  for (Match& match : matches) {
    if (!match.arc) {
      return absl::InvalidArgumentError(absl::StrCat(
          "edge ", all.size(), " of the forest is no arc of this graph, or has another weight"));
    }
    all.push_back(*std::move(match.arc));
  }
  return all;
}

}  // namespace mrgraph
