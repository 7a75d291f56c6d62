// The order in which a hierarchy contracts the vertices: first those of low degree, and then the
// rest by nested dissection, each separator after the parts that it separates. O(m log n). It does
// not depend on the number of threads.
//
// George, "Nested Dissection of a Regular Finite Element Mesh", 1973.
#pragma once

#include <cstddef>
#include <vector>

#include "algorithms/hierarchy/adjacency.h"
#include "algorithms/watch.h"

namespace mrgraph::detail::hierarchy {

// Each arc must have its reverse. Gives way on a graph with no small separators.
std::vector<Vertex> contraction_order(const Adjacency& graph, std::size_t threads, Watch& watch);

}  // namespace mrgraph::detail::hierarchy
