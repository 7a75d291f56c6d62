// A spanning forest, and how it was found. It owns its data.
#pragma once

#include <cstddef>
#include <vector>

#include "mrgraph/graph/arc.h"
#include "mrgraph/graph/concepts.h"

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
};

}  // namespace mrgraph
