#include "cli/route_output.h"

#include <absl/strings/str_join.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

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

// Adds the steps to the line, which is broken where it gets too long.
std::string wrapped(std::string line, const std::vector<std::string>& steps) {
  constexpr std::size_t kLine = 78;
  std::string text;
  for (const std::string& step : steps) {
    if (io::display_width(line + step) > kLine) text += std::exchange(line, " ") + "\n";
    line += step;
  }
  return text + line + "\n";
}

}  // namespace

RouteWriter::RouteWriter(const Arguments& arguments, const VertexIds& ids, const EdgeIds& edge_ids)
    : layout_(pair_layout(arguments, ids)),
      edge_ids_(edge_ids),
      has_path_(
          layout_.format != Format::kDimacs &&
          (!arguments.has("--pairs") || arguments.has("--paths") || arguments.has("--k-shortest"))),
      has_edges_(arguments.has("--edges")) {
  if (has_path_) layout_.columns.push_back({"path"});
  if (has_edges_) layout_.columns.push_back({"edges"});
  std::vector<std::string> titles{"source", "target", "distance", "path", "edges"};
  for (const std::string& column : arguments.all("--sum")) {
    if (std::ranges::count(sums_, column, &Sum::column) > 0) continue;
    std::string title = column;
    while (std::ranges::count(titles, title) > 0) title.insert(0, "sum_");
    titles.push_back(title);
    sums_.push_back({column, title});
    const std::string quoted = io::json_string(title);
    layout_.columns.push_back(number_column(
        layout_.format == Format::kJson ? quoted.substr(1, quoted.size() - 2) : title));
  }
}

void RouteWriter::write(const Found& route, Row row) const {
  row.vertex(route.ends.source).vertex(route.ends.target);
  route.vertices.empty() ? row.distance(kUnreachable<double>) : row.literal(route.distance);
  if (has_path_) row.path(route.vertices);
  if (has_edges_) row.edges(edge_ids_, route.edges);
  for (const double total : route.totals) row.total(total);
}

std::string RouteWriter::as_text(const Found& route) const {
  const auto name = [&](Vertex vertex) { return io::printable(layout_.ids.name(vertex)); };
  std::string text = cat("From ", name(route.ends.source), " to ", name(route.ends.target), ": ");
  if (route.vertices.empty()) return text + "unreachable, there is no path\n";
  const std::size_t arcs = route.arcs.size();
  text += cat("distance ", route.distance, ", ", arcs, arcs == 1 ? " arc" : " arcs");
  for (std::size_t i = 0; i < sums_.size(); ++i) {
    text += cat(", ", io::printable(sums_[i].title), " ",
                std::isnan(route.totals[i]) ? "unknown" : total_as_text(route.totals[i]));
  }
  std::vector<std::string> steps;
  for (const Vertex vertex : std::span(route.vertices).subspan(1))
    steps.push_back(" > " + name(vertex));
  text += "\n" + wrapped("  " + name(route.vertices.front()), steps);
  if (!has_edges_) return text;
  steps.clear();
  for (const EdgeIndex& edge : route.edges)
    steps.push_back(" " + io::printable(joined_ids(edge_ids_, {&edge, 1}, /*json=*/false)));
  return text + wrapped("Edges:", steps);
}

std::string RouteWriter::properties(const Found& route) const {
  const VertexIds& ids = layout_.ids;
  std::string text = cat(R"("source": )", json_id(ids, route.ends.source), R"(, "target": )",
                         json_id(ids, route.ends.target), R"(, "distance": )",
                         route.vertices.empty() ? "null" : route.distance, R"(, "path": [)",
                         joined_ids(ids, route.vertices, /*json=*/true), "]");
  if (has_edges_)
    text += cat(R"(, "edges": [)", joined_ids(edge_ids_, route.edges, /*json=*/true), "]");
  for (std::size_t i = 0; i < sums_.size(); ++i) {
    text += cat(", ", io::json_string(sums_[i].title), ": ",
                std::isfinite(route.totals[i]) ? total_as_text(route.totals[i]) : "null");
  }
  return text;
}

std::string RouteWriter::as_geojson(const std::vector<Found>& routes,
                                    const Coordinates& coordinates) const {
  if (coordinates.geometry != Geometry::kSphere)
    print_warning("the coordinates are not longitudes and latitudes, as a map expects");
  const auto feature = [&](std::string* out, const Found& route) {
    *out += cat(R"({"type": "Feature",)", "\n", R"(  "properties": {)", properties(route), "},\n",
                R"(  "geometry": )", line_geometry(route.vertices, coordinates), "}");
  };
  return cat(R"({"type": "FeatureCollection", "features": [)", absl::StrJoin(routes, ", ", feature),
             "]}\n");
}

}  // namespace mrgraph::cli
