// Removes independent vertices of low degree in a few rounds, and joins the neighbours of each.
// That leaves about an eighth of a road graph to be dissected. O(m log m) at worst.
#pragma once

#include <cstddef>
#include <vector>

#include "algorithms/hierarchy/adjacency.h"
#include "algorithms/watch.h"

namespace mrgraph::detail::hierarchy {

struct Thinned {
  std::vector<Vertex> removed;  // In order.
  std::vector<Vertex> ids;      // Of the vertices of `rest`.
  Adjacency rest;               // With no loops or parallel arcs.
};

// Each arc must have its reverse.
Thinned thin_out(const Adjacency& graph, std::size_t threads, Watch& watch);

}  // namespace mrgraph::detail::hierarchy
