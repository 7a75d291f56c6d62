// The two arrays of a graph in compressed sparse rows, and the O(n + m) sort that fills them.
#pragma once

#include <cstddef>
#include <memory>
#include <numeric>
#include <span>
#include <utility>

#include "mrgraph/graph/arc.h"
#include "mrgraph/graph/detail/large_vector.h"
#include "mrgraph/graph/detail/pick.h"

namespace mrgraph::detail {

// The arc array ends in this many spare arcs, so that a search may read a fixed number at once.
// Their heads need not be vertices.
inline constexpr std::size_t kArcStride = 4;

template <Weight W>
struct CsrRows {
  std::span<const ArcIndex> first;    // n + 1 offsets.
  std::span<const OutArc<W>> arcs;    // Followed by kArcStride more.
  std::shared_ptr<const void> owner;  // Keeps both alive.

  std::span<const OutArc<W>> row(Vertex tail) const {
    return arcs.subspan(first[tail], first[tail + 1] - first[tail]);
  }
};

template <Weight W>
struct RowArrays {
  LargeVector<ArcIndex> first;
  LargeVector<OutArc<W>> arcs;  // With the spare ones.
};

template <Weight W>
CsrRows<W> share(RowArrays<W> arrays) {
  auto owner = std::make_shared<const RowArrays<W>>(std::move(arrays));
  return {owner->first, {owner->arcs.data(), owner->first.back()}, owner};
}

// Sorts arcs into rows. `list(add)` calls add(tail, head, weight) for each, and is called twice.
template <Weight W, class List>
CsrRows<W> sort_into_rows(std::size_t vertices, List list) {
  RowArrays<W> arrays;
  arrays.first.resize(vertices + 2);
  ArcIndex* const first = arrays.first.data();
  list([&](Vertex tail, Vertex /*head*/, W /*weight*/) { ++first[std::size_t{tail} + 2]; });
  std::partial_sum(first, first + vertices + 2, first);
  arrays.arcs.resize(first[vertices + 1] + kArcStride);
  OutArc<W>* const arcs = arrays.arcs.data();
  list([&](Vertex tail, Vertex head, W weight) { arcs[first[tail + 1]++] = {head, weight}; });
  arrays.first.pop_back();
  return share(std::move(arrays));
}

// The same arcs at the same indexes, with the weights that `weight_of(index)` gives.
template <Weight U, Weight W, class WeightOfArc>
CsrRows<U> reweigh(const CsrRows<W>& rows, WeightOfArc&& weight_of) {
  RowArrays<U> arrays{{rows.first.begin(), rows.first.end()},
                      LargeVector<OutArc<U>>(rows.arcs.size() + kArcStride)};
  for (ArcIndex index = 0; index < rows.arcs.size(); ++index)
    arrays.arcs[index] = {rows.arcs[index].head, weight_of(ArcIndex{index})};
  return share(std::move(arrays));
}

// The place of the first arc in a row's first stride that matches, else the last place, found with
// no branch. It may lie beyond the row's end.
template <Weight W, class Matches>
[[gnu::always_inline]] inline std::size_t find_in_stride(const OutArc<W>* row, Matches matches) {
  std::size_t place = kArcStride - 1;
  for (std::size_t i = kArcStride - 1; i-- > 0;) place = pick(matches(row[i]), i, place);
  return place;
}

// Fetches all of a row's first stride, which often straddles cache lines.
template <Weight W>
[[gnu::always_inline]] inline void prefetch_row(const OutArc<W>* row) {
  __builtin_prefetch(row);
  if constexpr (kArcStride * sizeof *row > 64) __builtin_prefetch(row + kArcStride / 2);
  __builtin_prefetch(row + kArcStride - 1);
}

}  // namespace mrgraph::detail
