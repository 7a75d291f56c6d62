// A heuristic for A* that needs no coordinates (ALT). By the triangle inequality, the distances
// from and to a few far-flung landmarks bound the distance between any two vertices. It is right
// on directed and disconnected graphs.
//
// Building takes one search per landmark, and two if the graph is not symmetric. The table has
// 4 bytes per vertex for each search, and a bound is O(landmarks).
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
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "mrgraph/dijkstra.h"
#include "mrgraph/graph/detail/large_vector.h"

namespace mrgraph {

struct LandmarkOptions {
  std::size_t count = 16;   // From 1 to 256. A small graph may get fewer.
  std::size_t threads = 0;  // 0 for every core. The landmarks do not depend on it.
};

// Copies share their data.
class Landmarks {
 public:
  template <Weight W>
  static absl::StatusOr<Landmarks> build(const CsrGraph<W>& graph,
                                         const LandmarkOptions& options = {}) {
    const auto make_search = [&](bool backwards) -> Searcher {
      auto search = std::make_shared<Dijkstra<CsrGraph<W>>>(backwards ? graph.reversed() : graph);
      return [search](Vertex source, std::span<double> distances) {
        const auto tree = search->shortest_paths(source);
        if (!tree.ok()) return tree.status();
        std::ranges::fill(distances, kUnreachable<double>);
        tree->for_each([&](Vertex v, DistanceFor<W> d) { distances[v] = static_cast<double>(d); });
        return absl::OkStatus();
      };
    };
    return choose(detail::CsrAccess::rows(graph).first, graph.is_symmetric(), std::integral<W>,
                  options, make_search);
  }

  // Infinity where the table shows that there is no path. The gaps are compared as floats, since
  // baseline processors have a vector maximum only for those.
  double operator()(Vertex vertex, Vertex target) const {
    using Cells [[gnu::vector_size(16), gnu::may_alias]] = Cell;
    using Floats [[gnu::vector_size(16)]] = float;
    const auto* const from = reinterpret_cast<const Cells*>(cells_ + vertex * stride_);
    const auto* const to = reinterpret_cast<const Cells*>(cells_ + target * stride_);
    const Cell sign_mask = symmetric_ ? std::numeric_limits<Cell>::max() : -1;
    Floats most{};
    for (std::size_t i = 0; i < stride_ / 4; ++i) {
      const Floats gaps = __builtin_convertvector(to[i] - from[i], Floats);
      const auto bounds = std::bit_cast<Floats>(std::bit_cast<Cells>(gaps) & sign_mask);
      most = most > bounds ? most : bounds;
    }
    const auto best =
        static_cast<Cell>(std::max(std::max(most[0], most[1]), std::max(most[2], most[3])));
    const Cell rounding = best >> 24;  // At least what the conversion to float may have added.
    return best > kFarthest ? kUnreachable<double> : std::max(best - rounding - slack_, 0) * unit_;
  }

  [[gnu::always_inline]] void prefetch(Vertex vertex) const {
    for (std::size_t i = 0; i < stride_; i += 16) __builtin_prefetch(cells_ + vertex * stride_ + i);
  }

  static double looseness() { return 1.0 / 64; }
  std::size_t vertex_count() const { return storage_->size() / stride_; }
  const std::vector<Vertex>& vertices() const { return vertices_; }

 private:
  class Builder;
  using Searcher = std::function<absl::Status(Vertex source, std::span<double> distances)>;

  // A distance in whole units, capped at kFarthest: capped distances obey the triangle inequality
  // too. Distances to a landmark are stored negated, so every column gives a bound the same way.
  using Cell = std::int32_t;
  static constexpr Cell kFarthest = Cell{1} << 29;
  static constexpr Cell kNoPath = 2 * kFarthest + 1;

  Landmarks() = default;
  static absl::StatusOr<Landmarks> choose(std::span<const ArcIndex> first, bool symmetric,
                                          bool whole_numbers, const LandmarkOptions& options,
                                          const std::function<Searcher(bool)>& make_search);

  std::shared_ptr<detail::LargeVector<Cell>> storage_;
  const Cell* cells_ = nullptr;  // A row of stride_ cells per vertex.
  std::size_t stride_ = 1;
  double unit_ = 1;
  Cell slack_ = 0;  // What rounding to units may have added to a bound.
  bool symmetric_ = false;
  std::vector<Vertex> vertices_;
};

}  // namespace mrgraph
