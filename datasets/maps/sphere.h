// Distances on the Earth, taken for a sphere of its mean radius. That is within 0.6% of the truth.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "mrgraph/graph/coordinates.h"

namespace mrgraph::maps {

inline constexpr double kEarthRadius = 6371008.8;  // Metres.
inline constexpr double kDegree = std::numbers::pi / 180;

// By the haversine formula, which stays exact for points that are close.
inline double metres_between(Point a, Point b) {
  const double north = std::sin((b.y - a.y) * kDegree / 2);
  const double east = std::sin((b.x - a.x) * kDegree / 2);
  const double square =
      north * north + std::cos(a.y * kDegree) * std::cos(b.y * kDegree) * east * east;
  return 2 * kEarthRadius * std::asin(std::sqrt(std::clamp(square, 0.0, 1.0)));
}

inline double distance_between(Point a, Point b, Geometry geometry) {
  return geometry == Geometry::kSphere ? metres_between(a, b) : std::hypot(a.x - b.x, a.y - b.y);
}

}  // namespace mrgraph::maps
