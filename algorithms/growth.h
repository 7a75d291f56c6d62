// Tells a random or social graph from a map, by how a breadth-first search grows in it.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "mrgraph/graph/csr_graph.h"

namespace mrgraph::detail {

// A few vertices spread over the arcs, so that most lie in the largest component. There must be
// arcs.
template <Weight W>
std::vector<Vertex> typical_vertices(const CsrGraph<W>& graph) {
  std::vector<Vertex> some;
  for (const std::size_t eighths : {1, 3, 5, 7})
    some.push_back(graph.arc(static_cast<ArcIndex>(graph.arc_count() * eighths / 8)).tail);
  some.erase(std::unique(some.begin(), some.end()), some.end());
  return some;
}

// A map may have a few hubs, such as a depot joined to every town, and is still a map.
template <Weight W>
std::span<const OutArc<W>> arcs_unless_hub(const CsrGraph<W>& graph, Vertex tail) {
  const std::size_t most = 32 * (1 + graph.arc_count() / graph.vertex_count());
  return graph.arcs(tail).size() <= most ? graph.arcs(tail) : std::span<const OutArc<W>>();
}

// Whether most of the first few thousand vertices that a breadth-first search finds are still at
// its frontier. On a map a tenth are. O(1).
template <Weight W>
bool spreads_fast(const CsrGraph<W>& graph) {
  constexpr std::size_t kEnough = 2048;
  if (graph.vertex_count() < 4 * kEnough || graph.arc_count() == 0) return false;
  std::vector<Vertex> found = typical_vertices(graph);
  absl::flat_hash_set<Vertex> seen(found.begin(), found.end(), 2 * kEnough);
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const OutArc<W>& arc : arcs_unless_hub(graph, found[next])) {
      if (seen.insert(arc.head).second) found.push_back(arc.head);
      if (found.size() == kEnough) return 2 * next < kEnough;
    }
  }
  return false;
}

// Whether at some time over `most` vertices of the frontier have each been met by several others.
// A tree spreads fast too, but is easy to cut, and fails this test. O(m) at worst.
template <Weight W>
bool has_tangled_frontier(const CsrGraph<W>& graph, std::size_t most) {
  constexpr std::uint8_t kSeveral = 3;
  std::vector<std::uint8_t> met(graph.vertex_count());
  std::vector<Vertex> met_by(graph.vertex_count(), kNoVertex);
  std::vector<Vertex> found = typical_vertices(graph);
  for (const Vertex start : found) met[start] = 1;
  std::size_t tangled = 0;
  for (std::size_t next = 0; next < found.size() && tangled <= most; ++next) {
    tangled -= std::exchange(met[found[next]], kSeveral) == kSeveral;
    for (const OutArc<W>& arc : arcs_unless_hub(graph, found[next])) {
      if (std::exchange(met_by[arc.head], found[next]) == found[next]) continue;
      if (met[arc.head] == 0) found.push_back(arc.head);
      if (met[arc.head] < kSeveral) tangled += ++met[arc.head] == kSeveral;
    }
  }
  return tangled > most;
}

}  // namespace mrgraph::detail
