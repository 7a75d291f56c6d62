// The coordinates among the attributes of a file's nodes. 16 bytes per node for each pair in use.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "datasets/io/lines.h"
#include "mrgraph/graph/coordinates.h"

namespace mrgraph::formats {

// In pairs, the best first. The last pair says where a node is drawn.
enum class Axis : std::uint8_t { kLongitude, kLatitude, kX, kY, kDrawnX, kDrawnY };

// For a name such as lon, Latitude or x_coord.
std::optional<Axis> axis_of(std::string_view name);

class NodePlaces {
 public:
  explicit NodePlaces(const io::Lines& lines) : lines_(lines) {}

  // Text that is no number leaves the node without that coordinate.
  void set(Vertex node, Axis axis, std::string_view text);
  void set(Vertex node, Axis axis, double value);

  // What kX and kY are, unless the options say otherwise.
  void set_unit(CoordinateUnit unit) { unit_ = unit; }

  // The best pair that all vertices have. Node v is vertex renumber[v], or v if that is empty.
  std::optional<Coordinates> finish(std::size_t vertices, std::span<const Vertex> renumber) &&;

 private:
  const io::Lines& lines_;
  std::array<std::vector<Point>, 3> pairs_;
  CoordinateUnit unit_ = CoordinateUnit::kAuto;
};

}  // namespace mrgraph::formats
