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
#include "mrgraph/graph/detail/own_heuristic.h"
#include "mrgraph/graph/detail/space.h"

namespace mrgraph {

// Copies share their data.
class StraightLineBound {
 public:
  // Declared so that a move copies, and leaves no bound that has lost its points.
  StraightLineBound(const StraightLineBound&) = default;
  StraightLineBound& operator=(const StraightLineBound&) = default;

  // Vertex v lies at coordinates.points[v]. Fails if a point is missing or not finite.
  template <FiniteGraph G>
  requires std::integral<VertexOf<G>>
  static absl::StatusOr<StraightLineBound> calibrate(const G& graph,
                                                     const Coordinates& coordinates) {
    detail::Space<G> space(graph);
    const std::size_t points = coordinates.points.size();
    if ((!IndexedGraph<G> && points != space.size()) || !has_points_for(space, points)) {
      return absl::InvalidArgumentError(absl::StrCat(
          "there are coordinates for ", points, " vertices, and the graph has ", space.size()));
    }
    if (absl::Status status = space.profile().non_negative; !status.ok()) return status;
    StraightLineBound bound;
    if (absl::Status status = bound.place(coordinates); !status.ok()) return status;
    Fit fit(bound.typical_line());
    bound.for_each_line(space, [&](double line, double weight) { fit.add(line, weight); });
    bound.scales_ = std::move(fit).finish();
    if constexpr (detail::Csr<G>) bound.graph_ = detail::CsrAccess::identity(graph);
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

  // Whether the scales suit this graph's weights too. O(m), or O(1) for its own CsrGraph.
  template <FiniteGraph G>
  requires std::integral<VertexOf<G>>
  bool holds_on(detail::OwnHeuristic /*tag*/, const G& graph) const {
    if constexpr (detail::Csr<G>) {
      if (detail::CsrAccess::identity(graph) == graph_) return true;
    }
    detail::Space<G> space(graph);
    if (!space.profile().non_negative.ok()) return true;  // The search names the arc.
    if (!has_points_for(space, vertex_count())) return false;
    constexpr double kLeastMargin = 1 + kMargin / 2;
    bool holds = true;
    double shortfall = 0;
    for_each_line(space, [&](double line, double weight) {
      holds = holds && weight >= line * scales_.safe * kLeastMargin;
      shortfall += std::max(0.0, line * scales_.bold * kLeastMargin - weight);
    });
    return holds && shortfall <= scales_.shortfall;
  }

 private:
  static constexpr double kMargin = 1e-6;  // Above the rounding of sums, and of a line in floats.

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

  template <FiniteGraph G>
  static bool has_points_for(const detail::Space<G>& space, std::size_t points) {
    for (Vertex i = 0; i < space.size(); ++i) {
      if (static_cast<std::size_t>(space.vertex(i)) >= points) return false;
    }
    return true;
  }

  // Calls visit(line, weight) for each arc.
  template <FiniteGraph G, std::invocable<double, double> Visit>
  void for_each_line(const detail::Space<G>& space, Visit visit) const {
    for (Vertex i = 0; i < space.size(); ++i) {
      const VertexOf<G> tail = space.vertex(i);
      space.graph().for_each_arc(tail, [&](VertexOf<G> head, WeightOf<G> weight) {
        visit(line(static_cast<std::size_t>(tail), static_cast<std::size_t>(head)),
              static_cast<double>(weight));
      });
    }
  }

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
  detail::GraphIdentity graph_;
};

}  // namespace mrgraph
