// Makes a route of the arcs that a hierarchy has found. O(arcs).
#pragma once

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/route.h"

namespace mrgraph::detail {

// From each vertex it goes on where the walk leaves that vertex for the last time.
template <Weight W>
std::vector<ArcIndex> without_loops(const Route<CsrGraph<W>>& walk) {
  absl::flat_hash_map<Vertex, std::size_t> last;
  for (std::size_t i = 0; i < walk.vertices.size(); ++i) last[walk.vertices[i]] = i;
  std::vector<ArcIndex> arcs;
  for (std::size_t i = 0; (i = last[walk.vertices[i]]) < walk.arcs.size(); ++i)
    arcs.push_back(walk.arcs[i]);
  return arcs;
}

// Sums the weights from the source on, as a search does. Arcs of no weight, or of one that
// rounding could lose, may form loops, which are left out.
template <Weight W>
Route<CsrGraph<W>> route_of_arcs(const CsrGraph<W>& graph, Vertex source,
                                 std::span<const ArcIndex> arcs) {
  using Distance = DistanceFor<W>;
  const OutArc<W>* const all = CsrAccess::rows(graph).arcs.data();
  Route<CsrGraph<W>> route{
      0, std::vector<Vertex>(arcs.size() + 1, source), {arcs.begin(), arcs.end()}};
  Distance sum = 0;
  W lightest = std::numeric_limits<W>::max();
  for (std::size_t i = 0; i < arcs.size(); ++i) {
    route.vertices[i + 1] = all[arcs[i]].head;
    sum += all[arcs[i]].weight;
    lightest = std::min(lightest, all[arcs[i]].weight);
  }
  route.distance = sum;
  if (lightest > (std::integral<W> ? 0 : sum / Distance{1'000'000'000})) return route;
  const std::vector<ArcIndex> fewer = without_loops(route);
  return fewer.size() == arcs.size() ? route : route_of_arcs(graph, source, std::span(fewer));
}

}  // namespace mrgraph::detail
