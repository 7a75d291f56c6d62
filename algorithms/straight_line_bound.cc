#include "mrgraph/straight_line_bound.h"

#include <array>
#include <limits>
#include <numbers>
#include <vector>

namespace mrgraph {
namespace {

using Position = std::array<double, 3>;

constexpr double kDegree = std::numbers::pi / 180;

// On the sphere the line is the chord, which needs no trigonometry in a query.
Position position(Point point, Geometry geometry) {
  if (geometry == Geometry::kPlane)
    return {point.x / 4, point.y / 4, 0};  // No difference overflows.
  const double longitude = point.x * kDegree;
  const double latitude = point.y * kDegree;
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
          std::sin(latitude)};
}

double dot(const Position& a, const Position& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

// Drops points of the unit sphere onto the plane that touches it at their middle, if none is over
// 8 degrees from there. That shortens no line by more than 1%.
void flatten(std::vector<Position>& positions) {
  Position sum{};
  for (const Position& at : positions) sum = {sum[0] + at[0], sum[1] + at[1], sum[2] + at[2]};
  const double longitude = std::atan2(sum[1], sum[0]) / kDegree;
  const double latitude = std::atan2(sum[2], std::hypot(sum[0], sum[1])) / kDegree;
  const Position up = position({longitude, latitude}, Geometry::kSphere);
  const Position east = position({longitude + 90, 0}, Geometry::kSphere);
  const Position north = position({longitude, latitude + 90}, Geometry::kSphere);
  if (std::ranges::any_of(positions, [&](const Position& at) { return dot(at, up) < 0.99; }))
    return;
  for (Position& at : positions) at = {dot(at, east), dot(at, north), 0};
}

}  // namespace

absl::Status StraightLineBound::place(const Coordinates& coordinates) {
  std::vector<Position> positions;
  positions.reserve(coordinates.points.size());
  for (const Point point : coordinates.points) {
    if (!std::isfinite(point.x) || !std::isfinite(point.y)) {
      return absl::InvalidArgumentError(
          absl::StrCat("the coordinates of vertex ", positions.size(), " are not finite"));
    }
    positions.push_back(position(point, coordinates.geometry));
  }
  if (coordinates.geometry == Geometry::kSphere) flatten(positions);
  double extent = std::numeric_limits<double>::min();

  for (const Position& at : positions) {
    for (std::size_t axis = 0; axis < 3; ++axis)
      extent = std::max(extent, std::abs(at[axis] - positions.front()[axis]));
    if (at[2] != 0) axes_ = 3;
  }
  storage_ = std::make_shared<detail::LargeVector<float>>();
  storage_->reserve(positions.size() * axes_);
  for (const Position& at : positions) {
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      // In steps of 2^-40, so that no square is too small for a float.
      const double along = (at[axis] - positions.front()[axis]) / extent + 0x1.8p12 - 0x1.8p12;
      storage_->push_back(static_cast<float>(along));
    }
  }
  places_ = storage_->data();
  return absl::OkStatus();
}

double StraightLineBound::line(std::size_t from, std::size_t to) const {
  Position gap{};
  for (std::size_t axis = 0; axis < axes_; ++axis)
    gap[axis] = double{places_[from * axes_ + axis]} - double{places_[to * axes_ + axis]};
  return std::sqrt(dot(gap, gap));
}

// The line of a short query: a tenth of the median between vertices spread over the graph.
double StraightLineBound::typical_line() const {
  const std::size_t count = vertex_count();
  if (count == 0) return 0;
  std::array<double, 255> lines{};
  for (std::size_t i = 0; i < lines.size(); ++i) {
    lines[i] = line(i * count / lines.size(), (i * 2654435761U + 1) % count);
  }
  std::ranges::nth_element(lines, lines.begin() + lines.size() / 2);
  return lines[lines.size() / 2] / 10;
}

void StraightLineBound::Fit::add(double line, double weight) {
  if (line == 0) return;
  const double ratio = std::min(weight / line, 1e300);
  if (!worst_.empty() && kept_line_ >= query_line_ && ratio >= worst_.top().first) return;
  worst_.emplace(ratio, line);
  kept_line_ += line;
  while (worst_.size() > 1 && kept_line_ - worst_.top().second >= query_line_) {
    kept_line_ -= worst_.top().second;
    worst_.pop();
  }
}

// Every arc that was dropped has a ratio of at least the top one, so none of them falls short.
StraightLineBound::Scales StraightLineBound::Fit::finish() && {
  Scales scales;
  if (!worst_.empty()) scales.bold = worst_.top().first;
  for (; !worst_.empty(); worst_.pop()) {
    scales.safe = worst_.top().first;
    scales.shortfall += (scales.bold - scales.safe) * worst_.top().second;
  }
  return {scales.safe * (1 - kMargin), scales.bold * (1 - kMargin),
          scales.shortfall * (1 + kMargin)};
}

}  // namespace mrgraph
