// Finds a small set of vertices that cuts a graph in two, with METIS, in about O(m). The same graph
// always gives the same set, and any number of threads may call it.
//
// Karypis and Kumar, "A Fast and High Quality Multilevel Scheme for Partitioning Irregular
// Graphs", 1998.
#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/hierarchy/adjacency.h"

namespace mrgraph::detail::hierarchy {

inline constexpr std::uint32_t kSeparator = 2;

// For each vertex its half, 0 or 1, or kSeparator. The graph must be connected and undirected,
// with no loops or parallel arcs.
std::vector<std::uint32_t> separate(const Adjacency& graph);

}  // namespace mrgraph::detail::hierarchy
