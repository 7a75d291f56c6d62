// A heuristic for A* from coordinates: the straight line to the target, in the graph's own units.
//
// Weights may be lengths, times or anything else, so the scale is fitted to them. The scale of the
// worst arc is admissible but weak. A larger one is admissible too once the bound is lowered by
// all arcs' shortfalls against it, as a shortest path takes no arc twice. The bound is the better
// of the two. Calibrating is O(n + m) on road graphs; a bound is O(1), from 8 bytes per vertex,
// or 12 on a continent, where the curve of the Earth counts.
#pragma once

#include <absl/status/statusor.h>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <memory>
#include <queue>
#include <utility>

#include "mrgraph/graph/coordinates.h"
#include "mrgraph/graph/detail/large_vector.h"
#include "mrgraph/graph/detail/space.h"

namespace mrgraph {

// Copies share their data.
class StraightLineBound {
 public:
  // Vertex v lies at coordinates.points[v]. Fails if a point is missing or not finite.
  template <FiniteGraph G>
  requires std::integral<VertexOf<G>>
  static absl::StatusOr<StraightLineBound> calibrate(const G& graph,
                                                     const Coordinates& coordinates) {
    detail::Space<G> space(graph);
    const std::size_t points = coordinates.points.size();
    bool fits = IndexedGraph<G> || points == space.size();
    for (Vertex i = 0; i < space.size() && fits; ++i) fits = std::cmp_less(space.vertex(i), points);
    if (!fits) {
      return absl::InvalidArgumentError(absl::StrCat(
          "there are coordinates for ", points, " vertices, and the graph has ", space.size()));
    }
    if (absl::Status status = space.profile().non_negative; !status.ok()) return status;
    StraightLineBound bound;
    if (absl::Status status = bound.place(coordinates); !status.ok()) return status;
    Fit fit(bound.typical_line());
    for (Vertex i = 0; i < space.size(); ++i) {
      const VertexOf<G> tail = space.vertex(i);
      graph.for_each_arc(tail, [&](VertexOf<G> head, WeightOf<G> weight) {
        fit.add(bound.line(static_cast<std::size_t>(tail), static_cast<std::size_t>(head)),
                static_cast<double>(weight));
      });
    }
    bound.scales_ = std::move(fit).finish();
    return bound;
  }

  [[gnu::always_inline]] double operator()(std::size_t vertex, std::size_t target) const {
    const float* const from = places_ + vertex * axes_;
    const float* const to = places_ + target * axes_;
    const auto squared_gap = [&](int axis) {
      return (from[axis] - to[axis]) * (from[axis] - to[axis]);
    };
    float square = squared_gap(0) + squared_gap(1);
    if (axes_ == 3) square += squared_gap(2);
    const double length = std::sqrt(square);
    return std::max(length * scales_.safe, length * scales_.bold - scales_.shortfall);
  }

  [[gnu::always_inline]] void prefetch(std::size_t vertex) const {
    __builtin_prefetch(places_ + vertex * axes_);
  }
  std::size_t vertex_count() const { return storage_->size() / axes_; }

 private:
  struct Scales {
    double safe = 0;
    double bold = 0;
    double shortfall = 0;
  };

  // Raising the scale gains in proportion to a query's line, and loses in proportion to the lines
  // of the arcs that fall short. So it keeps the worst arcs whose lines add up to a query's.
  class Fit {
   public:
    explicit Fit(double query_line) : query_line_(query_line) {}
    void add(double line, double weight);
    Scales finish() &&;

   private:
    double query_line_;
    double kept_line_ = 0;
    std::priority_queue<std::pair<double, double>> worst_;  // Weight per line, and line.
  };

  StraightLineBound() = default;
  absl::Status place(const Coordinates& coordinates);
  double typical_line() const;

  double line(std::size_t from, std::size_t to) const;

  // Points in the unit square or cube. The bound is fitted to these rounded points, so their
  // rounding does no harm.
  std::shared_ptr<detail::LargeVector<float>> storage_;
  const float* places_ = nullptr;
  std::size_t axes_ = 2;
  Scales scales_;
};

}  // namespace mrgraph
