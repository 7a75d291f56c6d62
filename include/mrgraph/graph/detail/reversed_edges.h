// The edges of a reversed graph's arcs. They are worked out at the first look-up, so a search that
// only runs backwards pays nothing for them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "mrgraph/graph/detail/edge_map.h"

namespace mrgraph::detail {

// For the arcs turned round in order, and sorted into the rows that start at `first`. O(n + m).
template <Weight W>
EdgeTable turn_edges(const MappedRows<W>& graph, std::span<const ArcIndex> first) {
  const auto edge_of = graph.edges.lookup();
  std::vector<ArcIndex> next(first.begin(), first.end());
  EdgeTable table{LargeVector<EdgeIndex>(graph.rows.arcs.size()), graph.edges.merges_edges()};
  for (ArcIndex arc = 0; arc < graph.rows.arcs.size(); ++arc)
    table.of_arc[next[graph.rows.arcs[arc].head]++] = edge_of(arc);
  return table;
}

// For a symmetric graph, which keeps its rows: of the parallel arcs of one weight, the k-th takes
// the edge of the k-th opposite one, or of the last if there are fewer. O(m log degree).
template <Weight W>
EdgeTable swap_opposite_edges(const MappedRows<W>& graph) {
  const CsrRows<W>& rows = graph.rows;
  const auto key = [&](ArcIndex arc) {
    return std::pair(rows.arcs[arc].head, rows.arcs[arc].weight);
  };
  std::vector<ArcIndex> sorted(rows.arcs.size());
  std::iota(sorted.begin(), sorted.end(), ArcIndex{0});
  const auto row = [&](Vertex tail) {
    return std::span(sorted).subspan(rows.first[tail], rows.row(tail).size());
  };
  const std::size_t vertices = rows.first.size() - 1;
  for (Vertex tail = 0; tail < vertices; ++tail)
    std::ranges::sort(row(tail), {}, [&](ArcIndex arc) { return std::pair(key(arc), arc); });

  const auto parallel = [&](Vertex tail, Vertex head, W weight) {
    // Not equal_range, whose result Clang 14 cannot compile.
    return std::span(std::ranges::lower_bound(row(tail), std::pair(head, weight), {}, key),
                     std::ranges::upper_bound(row(tail), std::pair(head, weight), {}, key));
  };
  const auto edge_of = graph.edges.lookup();
  EdgeTable table{LargeVector<EdgeIndex>(sorted.size()), graph.edges.merges_edges()};
  for (Vertex tail = 0; tail < vertices; ++tail) {
    for (std::span<ArcIndex> rest = row(tail); !rest.empty();) {
      const auto [head, weight] = key(rest.front());
      const std::span<ArcIndex> own = parallel(tail, head, weight);
      const std::span<ArcIndex> opposite = parallel(head, tail, weight);
      table.merges_edges |= own.size() < opposite.size();
      for (std::size_t k = 0; k < own.size(); ++k)
        table.of_arc[own[k]] = edge_of(opposite[std::min(k, opposite.size() - 1)]);
      rest = rest.subspan(own.size());
    }
  }
  return table;
}

template <Weight W>
EdgeMap edges_of_reverse(const MappedRows<W>& graph, const CsrRows<W>& reverse) {
  if (!graph.edges.is_recorded()) return {};
  return {graph.edges.count(), [graph, reverse] { return turn_edges(graph, reverse.first); }};
}

template <Weight W>
EdgeMap edges_of_own_reverse(const MappedRows<W>& graph) {
  if (!graph.edges.is_recorded()) return {};
  return {graph.edges.count(), [graph] { return swap_opposite_edges(graph); }};
}

}  // namespace mrgraph::detail
