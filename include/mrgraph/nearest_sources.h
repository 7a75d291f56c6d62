// Which source serves each vertex, after a search from several. O(n).
//
//   auto tree = shortest_paths(graph.reversed(), hospitals);  // Distances to the hospitals.
//   std::vector<Vertex> hospital = nearest_sources(*tree);
#pragma once

#include <vector>

#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/shortest_path_tree.h"

namespace mrgraph {

// For each vertex, the source at which its route starts, or kNoVertex if it was not reached. Of
// equally near sources that is any one, but a source always serves itself.
template <Weight W>
std::vector<Vertex> nearest_sources(const ShortestPathTree<CsrGraph<W>>& tree) {
  const std::vector<Vertex> parents = tree.parents();
  std::vector<Vertex> sources(parents.size(), kNoVertex);
  tree.for_each([&](Vertex vertex, DistanceFor<W> /*distance*/) {
    Vertex top = vertex;
    while (sources[top] == kNoVertex && parents[top] != kNoVertex) top = parents[top];
    // A search that stops among equal distances may show a vertex and not its parent.
    if (sources[top] == kNoVertex)
      sources[top] = tree.reached(top) ? top : tree.route(vertex).vertices.front();
    for (Vertex at = vertex; at != top; at = parents[at]) sources[at] = sources[top];
    if (!tree.reached(top)) sources[top] = kNoVertex;
  });
  return sources;
}

}  // namespace mrgraph
