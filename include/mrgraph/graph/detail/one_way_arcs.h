// Finds the arcs that have no reverse of the same weight. It searches short rows in place and only
// sorts long ones, so it costs O(m) and little memory on road graphs, and O(m log m) at worst.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <tuple>
#include <vector>

#include "mrgraph/graph/detail/csr_rows.h"

namespace mrgraph::detail {

inline constexpr std::size_t kShortRow = 32;

// Whether each arc has its reverse, and in a short row: the usual case, found in half the time. The
// loop runs over arcs and picks the place to look at without a branch, so it seldom mispredicts.
template <Weight W>
bool is_plainly_symmetric(const CsrRows<W>& rows) {
  const ArcIndex* const first = rows.first.data();
  const OutArc<W>* const arcs = rows.arcs.data();
  for (std::size_t index = 0, tail = 0; index < rows.arcs.size(); ++index) {
    tail += first[tail + 1] == index;
    while (first[tail + 1] == index) ++tail;
    const OutArc<W> arc = arcs[index];
    const OutArc<W>* const row = arcs + first[arc.head];
    const std::size_t degree = first[arc.head + 1] - first[arc.head];
    const std::size_t place =
        find_in_stride(row, [&](OutArc<W> other) { return other.head == tail; });
    const auto reverses = [&](OutArc<W> other) {
      return other.head == tail && other.weight == arc.weight;
    };
    if (place < degree && reverses(row[place])) continue;
    if (degree > kShortRow || std::none_of(row, row + degree, reverses)) return false;
  }
  return true;
}

// Those arcs turned round, or nothing if the graph is symmetric. Vertices are numbered from 0.
template <Weight W, class Rows>
std::optional<CsrRows<W>> reverse_one_way_arcs(std::size_t vertices, Rows& graph) {
  using Triple = std::tuple<Vertex, Vertex, W>;
  std::vector<bool> is_long(vertices);
  std::vector<Triple> in_long_rows;
  for (Vertex tail = 0; tail < vertices; ++tail) {
    std::size_t degree = 0;
    graph.for_each_arc(tail, [&](Vertex /*head*/, W /*weight*/) { ++degree; });
    if (degree <= kShortRow) continue;
    is_long[tail] = true;
    graph.for_each_arc(tail, [&](Vertex head, W w) { in_long_rows.emplace_back(tail, head, w); });
    std::sort(in_long_rows.end() - static_cast<std::ptrdiff_t>(degree), in_long_rows.end());
  }
  const auto has_arc = [&](Vertex tail, Vertex head, W weight) {
    if (is_long[tail]) return std::ranges::binary_search(in_long_rows, Triple(tail, head, weight));
    bool found = false;
    graph.for_each_arc(tail, [&](Vertex other, W w) { found |= (other == head) & (w == weight); });
    return found;
  };
  std::vector<Arc<W>> missing;
  for (Vertex from = 0; from < vertices; ++from) {
    graph.for_each_arc(from, [&](Vertex to, W weight) {
      if (!has_arc(to, from, weight)) missing.push_back({to, from, weight});
    });
  }
  if (missing.empty()) return std::nullopt;
  return sort_into_rows<W>(vertices, [&](auto add) {
    for (const Arc<W>& arc : missing) add(arc.tail, arc.head, arc.weight);
  });
}

}  // namespace mrgraph::detail
