// Estimates a job's cost from a few of its queries.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>

#include "mrgraph/dijkstra.h"

namespace mrgraph::detail {

// The share of the graph that a search between two random vertices scans.
inline constexpr double kUsualShare = 0.5;

// The share of the graph that a job's queries scan on average, from a sample of them that ends once
// it has cost `budget` searches. ask(i) runs query i on `search`.
template <Weight W, std::invocable<std::size_t> Ask>
double sampled_share(const CsrGraph<W>& graph, const AnyDijkstra<CsrGraph<W>>& search,
                     std::size_t queries, double usual, double budget, Ask ask) {
  const std::size_t most = std::min<std::size_t>(32, 1 + queries / 8);
  double spent = 0;
  double largest = 0;
  std::size_t taken = 0;
  for (; taken < most && spent < budget; ++taken) {
    ask((2 * taken + 1) * queries / (2 * most));
    const double share = static_cast<double>(search.stats().scans + 16) /
                         static_cast<double>(graph.vertex_count() + 16);
    spent += share;
    largest = std::max(largest, share);
  }
  // A few long searches say little about the mean, except that it is not small.
  if (taken < most && taken <= 3) return usual;
  // One stray long search does not count.
  if (taken >= 8 && largest > spent / 2) return (spent - largest) / static_cast<double>(taken - 1);
  return spent / static_cast<double>(taken);
}

}  // namespace mrgraph::detail
