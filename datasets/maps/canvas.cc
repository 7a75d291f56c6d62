#include "datasets/maps/canvas.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

#include "datasets/io/text.h"
#include "datasets/maps/sphere.h"

namespace mrgraph::maps {
namespace {

int column_of(std::uint32_t at) { return static_cast<int>(at & 0xFFFF); }
int row_of(std::uint32_t at) { return static_cast<int>(at >> 16); }

// Narrows [enter, leave] to the part of a step that lies from 0 to `size` along one axis.
void clip_axis(double from, double to, double size, double& enter, double& leave) {
  if (from == to) {
    if (from < 0 || from > size) leave = -1;
    return;
  }
  const auto [first, last] = std::minmax({from / (from - to), (from - size) / (from - to)});
  enter = std::max(enter, first);
  leave = std::min(leave, last);
}

}  // namespace

View::View(std::span<const Point> points, Geometry geometry, double margin)
    : on_sphere_(geometry == Geometry::kSphere) {
  const Point nowhere;
  if (points.empty()) points = {&nowhere, 1};
  if (on_sphere_) {
    // Longitudes are counted from 180 if that brings the points much closer together.
    const auto spread = [&](double middle) {
      const auto east = [&](Point point) { return std::remainder(point.x - middle, 360); };
      const auto [least, most] = std::ranges::minmax(points, {}, east);
      return east(most) - east(least);
    };
    const auto [south, north] = std::ranges::minmax(points, {}, &Point::y);
    origin_ = {spread(180) < spread(0) - 90 ? 180.0 : 0.0, (south.y + north.y) / 2};
    shortening_ = std::max(0.01, std::cos(origin_.y * kDegree));
  }
  Point low = flatten(points[0]);
  Point high = low;
  for (const Point point : points) {
    const Point flat = flatten(point);
    low = {std::min(low.x, flat.x), std::min(low.y, flat.y)};
    high = {std::max(high.x, flat.x), std::max(high.y, flat.y)};
  }
  centre_ = {low.x / 2 + high.x / 2, low.y / 2 + high.y / 2};
  const Point half{high.x - centre_.x, high.y - centre_.y};
  const double least = on_sphere_ ? 100 : (low == high ? 1 : 1e-300);
  pixel_ = std::max({half.x, half.y, least}) / kWidth * (2 + 4 * margin);
  height_ = std::clamp(std::round(half.y / pixel_ * 2 + 2 * margin * kWidth), 400.0, kWidth);
}

Point View::flatten(Point point) const {
  if (!on_sphere_) return point;
  return {std::remainder(point.x - origin_.x, 360) * shortening_ * kDegree * kEarthRadius,
          (point.y - origin_.y) * kDegree * kEarthRadius};
}

Point View::project(Point point) const {
  const Point flat = flatten(point);
  return {kWidth / 2 + (flat.x - centre_.x) / pixel_, height_ / 2 - (flat.y - centre_.y) / pixel_};
}

double View::turn() const {
  return on_sphere_ ? 360 * shortening_ * kDegree * kEarthRadius / pixel_ : 0;
}

void Canvas::add(std::span<const Point> line, std::size_t layer) {
  if (line.empty()) return;
  Point from = view_.project(line[0]);
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Point to = view_.project(line[i]);
    if (i + 1 < line.size() && std::abs(to.x - from.x) + std::abs(to.y - from.y) < 1.5) continue;
    if (const double turn = view_.turn(); turn > 0 && std::abs(to.x - from.x) > turn / 2) {
      const double shift = std::copysign(turn, from.x - to.x);
      add_step(from, {to.x + shift, to.y}, layer);
      add_step({from.x - shift, from.y}, to, layer);
    } else {
      add_step(from, to, layer);
    }
    from = to;
  }
}

void Canvas::add_step(Point from, Point to, std::size_t layer) {
  if (!std::isfinite(to.x - from.x) || !std::isfinite(to.y - from.y)) return;
  double enter = 0;
  double leave = 1;
  clip_axis(from.x, to.x, View::kWidth, enter, leave);
  clip_axis(from.y, to.y, view_.height(), enter, leave);
  if (enter > leave) return;
  const auto on_grid = [&](double share) {
    const auto units = [&](double start, double end, double size) {
      return static_cast<std::uint32_t>(
          std::lround(std::clamp(std::lerp(start, end, share), 0.0, size) * kGrid));
    };
    return units(from.y, to.y, view_.height()) << 16 | units(from.x, to.x, View::kWidth);
  };
  const auto [low, high] = std::minmax({on_grid(enter), on_grid(leave)});
  if (low != high) steps_.push_back({low, high, static_cast<std::uint32_t>(layer)});
}

// Rounds the steps to cells of this size, and keeps one of each.
void Canvas::merge(std::uint32_t cell) {
  const auto rounded = [&](std::uint32_t at) {
    return (at >> 16) / cell * cell << 16 | (at & 0xFFFF) / cell * cell;
  };
  for (Step& step : steps_)
    std::tie(step.from, step.to) = std::minmax({rounded(step.from), rounded(step.to)});
  std::erase_if(steps_, [](const Step& step) { return step.from == step.to; });
  const auto ends = [](const Step& step) { return std::uint64_t{step.from} << 32 | step.to; };
  std::ranges::sort(steps_, [&](const Step& a, const Step& b) {
    return ends(a) != ends(b) ? ends(a) < ends(b) : a.layer > b.layer;
  });
  const auto coincide = [&](const Step& a, const Step& b) { return ends(a) == ends(b); };
  steps_.erase(std::unique(steps_.begin(), steps_.end(), coincide), steps_.end());
}

// Walks along unused steps for as long as there are any, so that few need a move of their own.
std::vector<std::string> Canvas::trace(std::span<const Step> steps) {
  constexpr std::size_t kPieceSize = 1 << 16;
  std::vector<std::uint64_t> ends;  // A grid point, and a step that ends there.
  for (std::size_t i = 0; i < steps.size(); ++i)
    ends.insert(ends.end(),
                {std::uint64_t{steps[i].from} << 32 | i, std::uint64_t{steps[i].to} << 32 | i});
  std::ranges::sort(ends);
  std::vector<bool> used(steps.size());
  std::vector<std::uint32_t> looked_at(ends.size());  // By the first entry of each grid point.
  std::vector<std::string> pieces;
  std::uint32_t pen = 0;
  const auto go = [&](std::string_view command, std::uint32_t to) {
    std::string& text = pieces.back() += command;
    for (const int change : {column_of(to) - column_of(pen), row_of(to) - row_of(pen)}) {
      if (change >= 0 && text.back() != 'm') text += ' ';
      io::append_number(text, change);
    }
    pen = to;
  };
  const auto unused_at_pen = [&]() -> const Step* {
    const auto first = std::ranges::lower_bound(ends, std::uint64_t{pen} << 32);
    std::uint32_t& skipped = looked_at[static_cast<std::size_t>(first - ends.begin())];
    for (auto end = first + skipped; end != ends.end() && *end >> 32 == pen; ++end, ++skipped) {
      if (const auto i = static_cast<std::uint32_t>(*end); !used[i]) return &steps[i];
    }
    return nullptr;
  };
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (used[i]) continue;
    if (pieces.empty() || pieces.back().size() > kPieceSize) {
      pieces.emplace_back();
      pen = 0;
    }
    go("m", steps[i].from);
    for (const Step* step = &steps[i]; step != nullptr; step = unused_at_pen()) {
      used[static_cast<std::size_t>(step - steps.data())] = true;
      go("", step->from == pen ? step->to : step->from);
    }
  }
  return pieces;
}

std::vector<std::vector<std::string>> Canvas::paths(std::size_t layers, std::size_t most_bytes) && {
  constexpr std::size_t kUsualStep = 8;  // Bytes.
  for (std::uint32_t cell = 1;; cell *= 2) {
    merge(cell);
    if (steps_.size() * kUsualStep > most_bytes) continue;
    std::vector<std::vector<Step>> by_layer(layers);
    for (const Step& step : steps_) by_layer[step.layer].push_back(step);
    std::vector<std::vector<std::string>> all;
    std::size_t bytes = 0;
    for (const std::vector<Step>& steps : by_layer) {
      for (const std::string& piece : all.emplace_back(trace(steps))) bytes += piece.size();
    }
    if (bytes <= most_bytes) return all;
  }
}

}  // namespace mrgraph::maps
