// Quick looks at a graph and a job, for the estimate of their cost.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <cstddef>
#include <span>
#include <vector>

#include "mrgraph/dijkstra.h"

namespace mrgraph::detail {

// Whether most of the first few thousand vertices that a breadth-first search finds are still at
// its frontier. On a map a tenth are. O(1).
template <Weight W>
bool spreads_fast(const CsrGraph<W>& graph) {
  constexpr std::size_t kEnough = 2048;
  if (graph.vertex_count() < 4 * kEnough || graph.arc_count() == 0) return false;
  std::vector<Vertex> found{graph.arc(static_cast<ArcIndex>(graph.arc_count() / 2)).tail};
  absl::flat_hash_set<Vertex> seen(found.begin(), found.end(), 2 * kEnough);
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const OutArc<W>& arc : graph.arcs(found[next])) {
      if (seen.insert(arc.head).second) found.push_back(arc.head);
      if (found.size() == kEnough) return 2 * next < kEnough;
    }
  }
  return false;
}

// The share of the graph that a search between two random vertices scans.
inline constexpr double kUsualShare = 0.5;

// The share of the graph that a job's queries scan on average, from a sample of them that costs
// about one search at most. ask(i) runs query i on `search`.
template <Weight W, std::invocable<std::size_t> Ask>
double sampled_share(const CsrGraph<W>& graph, const AnyDijkstra<CsrGraph<W>>& search,
                     std::size_t queries, double usual, Ask ask) {
  const std::size_t most = std::min<std::size_t>(32, 1 + queries / 8);
  double spent = 0;
  std::size_t taken = 0;
  for (; taken < most && spent < 0.2; ++taken) {
    ask((2 * taken + 1) * queries / (2 * most));
    spent += static_cast<double>(search.stats().scans + 16) /
             static_cast<double>(graph.vertex_count() + 16);
  }
  // A few long searches say little about the mean, except that it is not small.
  return taken < most && taken <= 3 ? usual : spent / static_cast<double>(taken);
}

}  // namespace mrgraph::detail
