#include "mrgraph/straight_line_bound.h"

#include <array>
#include <limits>
#include <numbers>
#include <vector>

namespace mrgraph {
namespace {

using Position = std::array<double, 3>;

// On the sphere the line is the chord, which needs no trigonometry in a query.
Position position(Point point, Geometry geometry) {
  if (geometry == Geometry::kPlane)
    return {point.x / 4, point.y / 4, 0};  // No difference overflows.
  const double longitude = point.x * (std::numbers::pi / 180);
  const double latitude = point.y * (std::numbers::pi / 180);
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
          std::sin(latitude)};
}

}  // namespace

absl::Status StraightLineBound::place(const Coordinates& coordinates) {
  std::vector<Position> positions;
  positions.reserve(coordinates.points.size());
  double extent = std::numeric_limits<double>::min();
  for (const Point point : coordinates.points) {
    if (!std::isfinite(point.x) || !std::isfinite(point.y)) {
      return absl::InvalidArgumentError(
          absl::StrCat("the coordinates of vertex ", positions.size(), " are not finite"));
    }
    positions.push_back(position(point, coordinates.geometry));
    for (std::size_t axis = 0; axis < 3; ++axis) {
      extent = std::max(extent, std::abs(positions.back()[axis] - positions.front()[axis]));
    }
  }
  storage_ = std::make_shared<detail::LargeVector<Place>>();
  storage_->reserve(positions.size());
  for (const Position& at : positions) {
    const auto along = [&](std::size_t axis) {
      // In steps of 2^-40, so that no square is too small for a float.
      return static_cast<float>((at[axis] - positions.front()[axis]) / extent + 0x1.8p12 -
                                0x1.8p12);
    };
    storage_->push_back(Place{along(0), along(1), along(2), 0});
  }
  places_ = storage_->data();
  return absl::OkStatus();
}

double StraightLineBound::line(std::size_t from, std::size_t to) const {
  const auto gap = [&](int axis) {
    return double{places_[from][axis]} - double{places_[to][axis]};
  };
  return std::sqrt(gap(0) * gap(0) + gap(1) * gap(1) + gap(2) * gap(2));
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
  constexpr double kMargin = 1e-6;  // Above the rounding of these sums, and of a line in floats.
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
