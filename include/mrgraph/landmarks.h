// A heuristic for A* that needs no coordinates (ALT). By the triangle inequality, the distances
// from and to a few far-flung landmarks bound the distance between any two vertices. It is right
// on directed and disconnected graphs.
//
// Building takes two searches per landmark, and the table 4 bytes per vertex for each, in blocks of
// 16. Both double if the graph is not symmetric. A bound is O(landmarks).
//
//   AStar search(graph, *Landmarks::build(graph));
//
// Goldberg and Harrelson, "Computing the Shortest Path: A* Search Meets Graph Theory", 2005.
#pragma once

#include <absl/status/statusor.h>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "mrgraph/dijkstra.h"
#include "mrgraph/graph/detail/large_vector.h"
#include "mrgraph/graph/detail/own_heuristic.h"

namespace mrgraph {

struct LandmarkOptions {
  std::size_t count = 16;   // From 1 to 256. A small graph may get fewer.
  std::size_t threads = 0;  // 0 for every core. The landmarks do not depend on it.
};

// Copies share their data, and keep the graph alive. They also serve a graph that differs from it
// only by heavier or missing arcs.
class Landmarks {
 public:
  // Declared so that a move copies, and leaves no table that has lost its cells.
  Landmarks(const Landmarks&) = default;
  Landmarks& operator=(const Landmarks&) = default;

  template <Weight W>
  static absl::StatusOr<Landmarks> build(const CsrGraph<W>& graph,
                                         const LandmarkOptions& options = {});

  // Infinity where the table shows that there is no path.
  [[gnu::always_inline]] double operator()(Vertex vertex, Vertex target) const {
    const Cell* const from = cells_ + vertex * stride_;
    const Cell* const to = cells_ + target * stride_;
    Cells most = widest_gaps(from, to);
    for (std::size_t i = kBlock; i < stride_; i += kBlock)
      most = max(widest_gaps(from + i, to + i), most);
    most = max(most, __builtin_shufflevector(most, most, 2, 3, 0, 1));
    most = max(most, __builtin_shufflevector(most, most, 1, 0, 3, 2));
    return max(most - slack_, Cells{})[0] * unit_;
  }

  [[gnu::always_inline]] void prefetch(Vertex vertex) const {
    const Cell* const row = cells_ + vertex * stride_;
    __builtin_prefetch(row);
    for (std::size_t i = kBlock; i < stride_; i += kBlock) __builtin_prefetch(row + i);
  }

  static double looseness() { return 1.0 / 16; }
  std::size_t vertex_count() const { return storage_->size() / stride_; }
  const std::vector<Vertex>& vertices() const { return vertices_; }

  // Whether no distance in this graph can be shorter than in the table's. O(1) for its own graph.
  template <FiniteGraph G>
  requires std::integral<VertexOf<G>>
  bool holds_on(detail::OwnHeuristic /*tag*/, const G& graph) const {
    if constexpr (detail::Csr<G>) {
      if (detail::CsrAccess::identity(graph) == graph_) return true;
    }
    const detail::Space<G> space(graph);
    Row own;
    Row other;
    for (Vertex index = 0; index < space.size(); ++index) {
      const VertexOf<G> tail = space.vertex(index);
      if (static_cast<std::size_t>(tail) >= vertex_count()) return false;
      list_row(graph, tail, other);
      list_own_row_(static_cast<Vertex>(tail), own);
      if (!covers(own, other)) return false;
    }
    return true;
  }

 private:
  class Builder;
  using Row = std::vector<std::pair<std::size_t, long double>>;  // Heads and weights.
  using Searcher = std::function<absl::Status(Vertex source, std::span<double> distances)>;

  // A distance in whole units, capped at kFarthest: capped distances obey the triangle inequality
  // too. Distances to a landmark are stored negated, so every column gives a bound the same way.
  // Floats hold such numbers and their differences exactly, and have a vector maximum everywhere.
  using Cell = float;
  using Cells [[gnu::vector_size(16)]] = Cell;
  static constexpr Cell kFarthest = 0x1p24;
  static constexpr std::size_t kBlock = 16;  // Cells in a cache line.

  // Keeps `b` where `a` is NaN: a landmark that reaches neither vertex says nothing.
  static Cells max(Cells a, Cells b) { return a > b ? a : b; }

  [[gnu::always_inline]] Cells widest_gaps(const Cell* from, const Cell* to) const {
    using Bits [[gnu::vector_size(16)]] = std::int32_t;
    Cells most{};
    for (std::size_t i = 0; i < kBlock; i += 4) {
      Cells near, far;
      std::memcpy(&near, from + i, sizeof near);
      std::memcpy(&far, to + i, sizeof far);
      most = max(std::bit_cast<Cells>(std::bit_cast<Bits>(far - near) & sign_mask_), most);
    }
    return most;
  }

  template <Graph G>
  static void list_row(const G& graph, VertexOf<G> tail, Row& row) {
    row.clear();
    graph.for_each_arc(tail, [&](VertexOf<G> head, WeightOf<G> w) { row.emplace_back(head, w); });
  }

  // Whether each arc of `other` has one in `own` to the same head that is no heavier.
  static bool covers(Row& own, const Row& other);

  Landmarks() = default;
  static absl::StatusOr<Landmarks> choose(std::span<const ArcIndex> first, bool symmetric,
                                          bool whole_numbers, const LandmarkOptions& options,
                                          const std::function<Searcher(bool)>& make_search);

  std::shared_ptr<detail::LargeVector<Cell>> storage_;
  const Cell* cells_ = nullptr;  // A row of stride_ cells per vertex.
  std::size_t stride_ = 1;
  double unit_ = 1;
  Cell slack_ = 0;               // What rounding to units may have added to a bound.
  std::int32_t sign_mask_ = -1;  // In a symmetric graph it drops the sign: a gap counts both ways.
  std::vector<Vertex> vertices_;
  detail::GraphIdentity graph_;
  std::function<void(Vertex tail, Row&)> list_own_row_;
};

template <Weight W>
absl::StatusOr<Landmarks> Landmarks::build(const CsrGraph<W>& graph,
                                           const LandmarkOptions& options) {
  const auto make_search = [&](bool backwards) -> Searcher {
    auto search = std::make_shared<Dijkstra<CsrGraph<W>>>(backwards ? graph.reversed() : graph);
    if (options.count >= 8 && detail::may_add_tables(graph.vertex_count())) search->prepare();
    return [search](Vertex source, std::span<double> distances) {
      const auto tree = search->shortest_paths(source);
      if (!tree.ok()) return tree.status();
      std::ranges::fill(distances, kUnreachable<double>);
      tree->for_each([&](Vertex v, DistanceFor<W> d) { distances[v] = static_cast<double>(d); });
      return absl::OkStatus();
    };
  };
  absl::StatusOr<Landmarks> table =
      choose(detail::CsrAccess::rows(graph).first, graph.is_symmetric(), std::integral<W>, options,
             make_search);
  if (!table.ok()) return table;
  table->graph_ = detail::CsrAccess::identity(graph);
  table->list_own_row_ = [graph](Vertex tail, Row& row) { list_row(graph, tail, row); };
  return table;
}

// The library holds these, with the searches that they take.
extern template absl::StatusOr<Landmarks> Landmarks::build(const CsrGraph<std::int32_t>&,
                                                           const LandmarkOptions&);
extern template absl::StatusOr<Landmarks> Landmarks::build(const CsrGraph<std::int64_t>&,
                                                           const LandmarkOptions&);
extern template absl::StatusOr<Landmarks> Landmarks::build(const CsrGraph<double>&,
                                                           const LandmarkOptions&);

}  // namespace mrgraph
