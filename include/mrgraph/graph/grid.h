// A grid of open and blocked cells with the moves of the Moving AI benchmarks: eight directions,
// diagonals of length √2, and no cutting of corners. One byte per cell; listing arcs is O(1).
//
// Sturtevant, "Benchmarks for Grid-Based Pathfinding", 2012.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "mrgraph/graph/concepts.h"
#include "mrgraph/graph/detail/own_heuristic.h"

namespace mrgraph {

// Cell (x, y) is vertex y × width + x. A blocked cell is a vertex with no arcs.
class GridGraph {
 public:
  using vertex_type = Vertex;
  using weight_type = double;
  static constexpr bool kUndirected = true;

  // Every cell starts open. Throws std::length_error for more cells than a Vertex can number.
  GridGraph(std::size_t width, std::size_t height)
      : width_(width), height_(height), open_(cell_count(width, height), 1) {}

  GridGraph(const GridGraph&) = default;
  GridGraph& operator=(const GridGraph&) = default;

  // A move leaves a grid of 0 × 0 cells.
  GridGraph(GridGraph&& other) noexcept { *this = std::move(other); }
  GridGraph& operator=(GridGraph&& other) noexcept {
    width_ = std::exchange(other.width_, 0);
    height_ = std::exchange(other.height_, 0);
    open_ = std::exchange(other.open_, {});
    return *this;
  }

  std::size_t width() const { return width_; }
  std::size_t height() const { return height_; }
  std::size_t vertex_count() const { return open_.size(); }

  // kNoVertex outside the grid.
  Vertex cell(std::size_t x, std::size_t y) const {
    return x < width_ && y < height_ ? static_cast<Vertex>(y * width_ + x) : kNoVertex;
  }

  bool is_open(std::size_t x, std::size_t y) const {
    return x < width_ && y < height_ && open_[y * width_ + x] != 0;
  }

  // Does nothing outside the grid.
  void set_open(std::size_t x, std::size_t y, bool open) {
    if (cell(x, y) != kNoVertex) open_[cell(x, y)] = open ? 1 : 0;
  }

  template <std::invocable<Vertex, double> Visit>
  void for_each_arc(Vertex tail, Visit&& visit) const {
    if (open_[tail] == 0) return;
    const std::size_t x = tail % width_;
    const std::size_t y = tail / width_;
    for (const std::size_t column : {x - 1, x + 1}) {  // Below 0 they wrap, to outside the grid.
      if (is_open(column, y)) visit(cell(column, y), 1.0);
    }
    for (const std::size_t row : {y - 1, y + 1}) {
      if (!is_open(x, row)) continue;
      visit(cell(x, row), 1.0);
      for (const std::size_t column : {x - 1, x + 1}) {
        if (is_open(column, y) && is_open(column, row))
          visit(cell(column, row), std::numbers::sqrt2);
      }
    }
  }

 private:
  static std::size_t cell_count(std::size_t width, std::size_t height) {
    if (width != 0 && height > (kNoVertex - 1) / width) {
      throw std::length_error("a grid of " + std::to_string(width) + " x " +
                              std::to_string(height) +
                              " has too many cells: the limit is 2^32 - 2");
    }
    return width * height;
  }

  std::size_t width_ = 0;
  std::size_t height_ = 0;
  std::vector<std::uint8_t> open_;
};

// A heuristic for A*: the distance in a grid of this width with no blocked cell. It serves a
// GridGraph and its to_csr copy alike. A search refuses it on a GridGraph of another width.
class OctileBound {
 public:
  explicit OctileBound(std::size_t width)
      : width_(static_cast<Vertex>(std::clamp<std::size_t>(width, 1, kNoVertex))) {}

  double operator()(Vertex vertex, Vertex target) const {
    const double across = gap(vertex % width_, target % width_);
    const double down = gap(vertex / width_, target / width_);
    return std::max(across, down) + (std::numbers::sqrt2 - 1) * std::min(across, down);
  }

  // Many keys are equal, so groups need not be as narrow as for other bounds.
  static double looseness() { return 0.5; }

  bool holds_on(detail::OwnHeuristic /*tag*/, const GridGraph& grid) const {
    return grid.width() == width_ || grid.vertex_count() == 0;
  }

 private:
  // In floating point, this and the comparisons after it take no branch.
  static double gap(Vertex a, Vertex b) { return std::abs(static_cast<double>(a) - b); }

  Vertex width_;
};

}  // namespace mrgraph
