// Leads from a graph's arcs back to the edges that were given. A look-up is O(1). It takes 4 bytes
// per arc, or nothing if arc i is edge i.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>
#include <numeric>
#include <utility>

#include "mrgraph/graph/detail/csr_rows.h"

namespace mrgraph::detail {

struct EdgeTable {
  LargeVector<EdgeIndex> of_arc = {};  // Empty if arc i is edge i.
  bool merges_edges = false;           // Some arc stands for several parallel edges.
};

// Copies share their data.
class EdgeMap {
 public:
  // Of a graph whose edges were not recorded.
  EdgeMap() = default;

  explicit EdgeMap(std::size_t count, EdgeTable table = {})
      : EdgeMap(count, [table = std::move(table)]() mutable { return std::move(table); }) {}

  // `make` is called at the first look-up, if there is one.
  EdgeMap(std::size_t count, std::function<EdgeTable()> make) : state_(std::make_shared<State>()) {
    state_->count = count;
    state_->make = std::move(make);
  }

  bool is_recorded() const { return state_ != nullptr; }
  std::size_t count() const { return is_recorded() ? state_->count : 0; }
  bool merges_edges() const { return is_recorded() && table().merges_edges; }

  // A function from an arc to its edge, for loops. It borrows from a map that is recorded.
  auto lookup() const {
    return [&edges = table().of_arc](ArcIndex arc) { return edges.empty() ? arc : edges[arc]; };
  }

 private:
  struct State {
    std::size_t count = 0;
    std::function<EdgeTable()> make;
    std::once_flag once;
    EdgeTable table;
  };

  const EdgeTable& table() const {
    std::call_once(state_->once, [&] {
      state_->table = state_->make();
      state_->make = nullptr;
    });
    return state_->table;
  }

  std::shared_ptr<State> state_;
};

template <Weight W>
struct MappedRows {
  CsrRows<W> rows;
  EdgeMap edges;
};

// As sort_into_rows, but `list(add)` calls add(tail, head, weight, edge).
template <Weight W, class List>
MappedRows<W> sort_into_mapped_rows(std::size_t vertices, std::size_t edges, List list) {
  RowArrays<W> arrays;
  arrays.first.resize(vertices + 2);
  ArcIndex* const first = arrays.first.data();
  std::size_t count = 0;
  Vertex last_tail = 0;
  bool in_order = true;
  list([&](Vertex tail, Vertex /*head*/, W /*weight*/, EdgeIndex edge) {
    ++first[std::size_t{tail} + 2];
    in_order &= (tail >= last_tail) & (edge == count++);
    last_tail = tail;
  });
  std::partial_sum(first, first + vertices + 2, first);
  arrays.arcs.resize(count + kArcStride);
  OutArc<W>* const arcs = arrays.arcs.data();
  EdgeTable table;
  if (!in_order) table.of_arc.resize(count);
  list([&](Vertex tail, Vertex head, W weight, EdgeIndex edge) {
    const ArcIndex index = first[tail + 1]++;
    arcs[index] = {head, weight};
    if (!in_order) table.of_arc[index] = edge;
  });
  arrays.first.pop_back();
  return {share(std::move(arrays)), EdgeMap(edges, std::move(table))};
}

}  // namespace mrgraph::detail
