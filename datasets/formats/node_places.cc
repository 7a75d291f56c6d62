#include "datasets/formats/node_places.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "datasets/formats/column_names.h"
#include "datasets/formats/coordinate_units.h"
#include "datasets/io/memory.h"
#include "datasets/io/text.h"

namespace mrgraph::formats {

std::optional<Axis> axis_of(std::string_view name) {
  if (name.empty() || std::string_view("lxyLXY").find(name[0]) == io::kNone) return std::nullopt;
  const std::string bare = bare_name(name);
  if (io::is_one_of(bare, "lon lng long longitude")) return Axis::kLongitude;
  if (io::is_one_of(bare, "lat latitude")) return Axis::kLatitude;
  if (io::is_one_of(bare, "x xcoord xcoordinate")) return Axis::kX;
  if (io::is_one_of(bare, "y ycoord ycoordinate")) return Axis::kY;
  return std::nullopt;
}

void NodePlaces::set(Vertex node, Axis axis, double value) {
  constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();
  if (!lines_.options().coordinates) return;
  std::vector<Point>& points = pairs_[static_cast<std::size_t>(axis) / 2];
  if (node >= points.capacity()) io::require_memory(lines_.name(), 2 * sizeof(Point) * node);
  if (node >= points.size()) points.resize(std::size_t{node} + 1, {kUnknown, kUnknown});
  (static_cast<int>(axis) % 2 == 0 ? points[node].x : points[node].y) = value;
}

void NodePlaces::set(Vertex node, Axis axis, std::string_view text) {
  if (!lines_.options().coordinates) return;
  if (const auto value = io::parse_exactly<double>(io::trim(text))) set(node, axis, *value);
}

std::optional<Coordinates> NodePlaces::finish(std::size_t vertices,
                                              std::span<const Vertex> renumber) && {
  using enum CoordinateUnit;
  const auto is_known = [](Point p) { return std::isfinite(p.x) && std::isfinite(p.y); };
  const std::array units{kDegrees, unit_, kPlane};
  std::size_t most = 0;
  for (std::size_t pair = 0; pair < pairs_.size(); ++pair) {
    const auto known = static_cast<std::size_t>(std::ranges::count_if(pairs_[pair], is_known));
    most = std::max(most, known);
    if (known == 0 || known != vertices) continue;
    std::vector<Point> points(vertices);
    for (Vertex v = 0; v < vertices; ++v)
      points[renumber.empty() ? v : renumber[v]] = pairs_[pair][v];
    CoordinateUnit unit = lines_.options().coordinate_unit;
    if (unit == kAuto && units[pair] == kDegrees && !std::ranges::all_of(points, fits_globe)) {
      lines_.warn("the longitudes and latitudes are out of range, and taken for a plane");
      unit = kPlane;
    }
    return in_unit(lines_, std::move(points), unit == kAuto ? units[pair] : unit);
  }
  if (most > 0)
    lines_.warn("only ", most, " of the ", vertices,
                " vertices have coordinates, so none are kept");
  return std::nullopt;
}

}  // namespace mrgraph::formats
