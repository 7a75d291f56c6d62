// Tells a random or social graph from a map, by how a breadth-first search grows in it.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "mrgraph/graph/csr_graph.h"

namespace mrgraph::detail {

// Likely to lie in the largest component. The graph must have arcs.
template <Weight W>
Vertex typical_vertex(const CsrGraph<W>& graph) {
  return graph.arc(static_cast<ArcIndex>(graph.arc_count() / 2)).tail;
}

// Whether most of the first few thousand vertices that a breadth-first search finds are still at
// its frontier. On a map a tenth are. O(1).
template <Weight W>
bool spreads_fast(const CsrGraph<W>& graph) {
  constexpr std::size_t kEnough = 2048;
  if (graph.vertex_count() < 4 * kEnough || graph.arc_count() == 0) return false;
  std::vector<Vertex> found{typical_vertex(graph)};
  absl::flat_hash_set<Vertex> seen(found.begin(), found.end(), 2 * kEnough);
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const OutArc<W>& arc : graph.arcs(found[next])) {
      if (seen.insert(arc.head).second) found.push_back(arc.head);
      if (found.size() == kEnough) return 2 * next < kEnough;
    }
  }
  return false;
}

// Whether at some time over `most` vertices of the frontier have each been met by several arcs.
// A tree spreads fast too, but is easy to cut, and fails this test. O(m) at worst.
template <Weight W>
bool has_tangled_frontier(const CsrGraph<W>& graph, std::size_t most) {
  constexpr std::uint8_t kSeveral = 3;
  std::vector<std::uint8_t> met(graph.vertex_count());
  std::vector<Vertex> found{typical_vertex(graph)};
  met[found[0]] = 1;
  std::size_t tangled = 0;
  for (std::size_t next = 0; next < found.size() && tangled <= most; ++next) {
    tangled -= std::exchange(met[found[next]], kSeveral) == kSeveral;
    for (const OutArc<W>& arc : graph.arcs(found[next])) {
      if (met[arc.head] == 0) found.push_back(arc.head);
      if (met[arc.head] < kSeveral) tangled += ++met[arc.head] == kSeveral;
    }
  }
  return tangled > most;
}

}  // namespace mrgraph::detail
