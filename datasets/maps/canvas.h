// Turns lines on a map into short SVG paths. Points are rounded to a grid, and a step between two
// grid points is kept once, so the size follows the picture and not the graph.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "mrgraph/graph/coordinates.h"

namespace mrgraph::maps {

// Shows a part of the map, north up, in pixels from the top left. On a sphere, longitudes are
// shortened as at the middle latitude.
class View {
 public:
  static constexpr double kWidth = 1000;

  // With all these points in it, and room for this share of their extent around them.
  View(std::span<const Point> points, Geometry geometry, double margin);

  double height() const { return height_; }
  double pixel() const { return pixel_; }  // In metres, or the plane's unit.

  Point project(Point point) const;

  // The pixels once round the globe; 0 on a plane.
  double turn() const;

 private:
  Point flatten(Point point) const;

  bool on_sphere_;
  Point origin_ = {};  // Where a sphere is flattened.
  double shortening_ = 1;
  Point centre_ = {};
  double height_ = 0;
  double pixel_ = 1;
};

class Canvas {
 public:
  static constexpr int kGrid = 4;  // Paths' units per pixel.

  explicit Canvas(const View& view) : view_(view) {}

  // Where lines coincide, that of the highest layer is kept.
  void add(std::span<const Point> line, std::size_t layer);

  // The path data of each layer, in pieces of a size that any reader takes. The grid is made
  // coarser until they take at most `most_bytes`.
  std::vector<std::vector<std::string>> paths(std::size_t layers, std::size_t most_bytes) &&;

  std::size_t steps() const { return steps_.size(); }

 private:
  // A grid point is its row in the upper 16 bits, and its column in the lower.
  struct Step {
    std::uint32_t from;  // The lesser.
    std::uint32_t to;
    std::uint32_t layer;
  };

  void add_step(Point from, Point to, std::size_t layer);
  void merge(std::uint32_t cell);
  static std::vector<std::string> trace(std::span<const Step> steps);

  const View& view_;
  std::vector<Step> steps_;
};

}  // namespace mrgraph::maps
