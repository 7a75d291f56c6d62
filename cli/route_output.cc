#include "cli/route_output.h"

#include <absl/strings/str_join.h>

#include <span>
#include <utility>

#include "cli/rows.h"
#include "cli/terminal.h"
#include "datasets/io/escape.h"
#include "datasets/io/failure.h"

namespace mrgraph::cli {

std::string route_as_text(const Found& route, const VertexIds& ids) {
  constexpr std::size_t kLine = 78;
  const auto name = [&](Vertex vertex) { return io::printable(ids.name(vertex)); };
  std::string text =
      io::cat("From ", name(route.ends.source), " to ", name(route.ends.target), ": ");
  if (route.vertices.empty()) return text + "unreachable, there is no path\n";
  const std::size_t arcs = route.vertices.size() - 1;
  text += io::cat("distance ", route.distance, ", ", arcs, arcs == 1 ? " arc\n" : " arcs\n");
  std::string line = "  " + name(route.vertices.front());
  for (const Vertex vertex : std::span(route.vertices).subspan(1)) {
    const std::string step = " > " + name(vertex);
    if (io::display_width(line + step) > kLine) text += std::exchange(line, " ") + "\n";
    line += step;
  }
  return text + line + "\n";
}

// A line needs two positions, so a route of one vertex repeats it.
std::string route_as_geojson(const Found& route, const VertexIds& ids,
                             const Coordinates& coordinates) {
  if (coordinates.geometry != Geometry::kSphere)
    print_warning("the coordinates are not longitudes and latitudes, as a map expects");
  std::vector<Vertex> line = route.vertices;
  if (line.size() == 1) line.push_back(line.front());
  const std::string positions = absl::StrJoin(line, ",", [&](std::string* out, Vertex vertex) {
    const Point point = coordinates.points[vertex];
    *out += io::cat("[", io::to_text(point.x), ",", io::to_text(point.y), "]");
  });
  const std::string path = absl::StrJoin(
      route.vertices, ",", [&](std::string* out, Vertex v) { *out += json_id(ids, v); });
  return io::cat(
      R"({"type": "FeatureCollection", "features": [{"type": "Feature",)", "\n",
      R"(  "properties": {"source": )", json_id(ids, route.ends.source), R"(, "target": )",
      json_id(ids, route.ends.target), R"(, "distance": )", line.empty() ? "null" : route.distance,
      R"(, "path": [)", path, "]},\n", R"(  "geometry": )",
      line.empty() ? "null" : R"({"type": "LineString", "coordinates": [)" + positions + "]}",
      "}]}\n");
}

}  // namespace mrgraph::cli
