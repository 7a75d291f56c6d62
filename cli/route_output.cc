#include "cli/route_output.h"

#include <absl/strings/str_join.h>

#include <span>
#include <utility>

#include "cli/failure.h"
#include "cli/rows.h"
#include "cli/terminal.h"
#include "mrgraph/datasets/antimeridian.h"
#include "mrgraph/datasets/text.h"

namespace mrgraph::cli {
namespace {

// A line needs two positions, so a route of one vertex repeats it.
std::string line_geometry(const std::vector<Vertex>& vertices, const Coordinates& coordinates) {
  if (vertices.empty()) return "null";
  std::vector<Point> line;
  for (const Vertex vertex : vertices) line.push_back(coordinates.points[vertex]);
  if (line.size() == 1) line.push_back(line.front());
  const auto parts =
      coordinates.geometry == Geometry::kSphere ? cut_at_antimeridian(line) : std::vector(1, line);
  const auto position = [](std::string* out, Point point) {
    *out += cat("[", io::to_text(point.x), ",", io::to_text(point.y), "]");
  };
  const std::string lines = absl::StrJoin(parts, ",", [&](std::string* out, const auto& part) {
    *out += cat("[", absl::StrJoin(part, ",", position), "]");
  });
  return parts.size() == 1 ? cat(R"({"type": "LineString", "coordinates": )", lines, "}")
                           : cat(R"({"type": "MultiLineString", "coordinates": [)", lines, "]}");
}

}  // namespace

std::string route_as_text(const Found& route, const VertexIds& ids) {
  constexpr std::size_t kLine = 78;
  const auto name = [&](Vertex vertex) { return io::printable(ids.name(vertex)); };
  std::string text = cat("From ", name(route.ends.source), " to ", name(route.ends.target), ": ");
  if (route.vertices.empty()) return text + "unreachable, there is no path\n";
  const std::size_t arcs = route.vertices.size() - 1;
  text += cat("distance ", route.distance, ", ", arcs, arcs == 1 ? " arc\n" : " arcs\n");
  std::string line = "  " + name(route.vertices.front());
  for (const Vertex vertex : std::span(route.vertices).subspan(1)) {
    const std::string step = " > " + name(vertex);
    if (io::display_width(line + step) > kLine) text += std::exchange(line, " ") + "\n";
    line += step;
  }
  return text + line + "\n";
}

std::string route_as_geojson(const Found& route, const VertexIds& ids,
                             const Coordinates& coordinates) {
  if (coordinates.geometry != Geometry::kSphere)
    print_warning("the coordinates are not longitudes and latitudes, as a map expects");
  const std::string path = absl::StrJoin(
      route.vertices, ",", [&](std::string* out, Vertex v) { *out += json_id(ids, v); });
  return cat(R"({"type": "FeatureCollection", "features": [{"type": "Feature",)", "\n",
             R"(  "properties": {"source": )", json_id(ids, route.ends.source), R"(, "target": )",
             json_id(ids, route.ends.target), R"(, "distance": )",
             route.vertices.empty() ? "null" : route.distance, R"(, "path": [)", path, "]},\n",
             R"(  "geometry": )", line_geometry(route.vertices, coordinates), "}]}\n");
}

}  // namespace mrgraph::cli
