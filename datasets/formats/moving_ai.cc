// The Moving AI Lab's grids (.map) and their scenarios (.scen).
#include <algorithm>

#include "datasets/formats/arc_list.h"
#include "datasets/formats/formats.h"
#include "datasets/io/fields.h"
#include "mrgraph/graph/grid.h"
#include "mrgraph/graph/to_csr.h"

namespace mrgraph::formats {
namespace {

// Whether the first line that is not blank is this word and one more.
bool starts_with_pair(const io::Lines& lines, std::string_view word, io::Fields& fields) {
  for (const std::string_view line : lines.head()) {
    fields.split_record(line);
    if (!fields.empty()) return fields.size() == 2 && io::lower_case(fields[0]) == word;
  }
  return false;
}

GridGraph read_size(io::Lines& lines) {
  std::uint64_t width = 0;
  std::uint64_t height = 0;
  io::Fields fields;
  for (std::string_view line; lines.next(line);) {
    fields.split_record(line);
    const std::string key = io::lower_case(fields[0]);
    if (key == "map" && width > 0 && height > 0) {
      require_room(lines.place(),
                   std::min(width, kMaxVertices + 1) * std::min(height, kMaxVertices + 1), 0);
      return {width, height};
    }
    if (key == "width" || key == "height") {
      (key == "width" ? width : height) = lines.count(fields[1], key);
    } else if (!key.empty() && (key != "type" || io::lower_case(fields[1]) != "octile")) {
      break;
    }
  }
  lines.fail("expected the lines 'type octile', 'height H', 'width W' and 'map'");
}

// As in HOG2, which made the benchmarks, a move stays on land or stays in water, and so do the two
// cells that a diagonal passes.
struct Terrain {
  using vertex_type = Vertex;
  using weight_type = double;

  std::size_t vertex_count() const { return land.vertex_count(); }

  template <std::invocable<Vertex, double> Visit>
  void for_each_arc(Vertex tail, Visit&& visit) const {
    land.for_each_arc(tail, visit);
    water.for_each_arc(tail, visit);
  }

  GridGraph land;
  GridGraph water;
};

Terrain read_terrain(io::Lines& lines) {
  GridGraph grid = read_size(lines);
  GridGraph water = grid;
  std::size_t y = 0;
  for (std::string_view line; lines.next(line);) {
    line = io::trim(line);
    if (line.empty()) continue;
    if (y == grid.height()) lines.fail("more than the ", y, " rows declared");
    if (line.size() != grid.width())
      lines.fail("expected ", grid.width(), " cells, found ", line.size());
    for (std::size_t x = 0; x < line.size(); ++x) {
      const std::size_t terrain = std::string_view(".GS@OTW").find(line[x]);
      if (terrain == std::string_view::npos)
        lines.fail("unknown terrain ", io::quoted(line.substr(x, 1)));
      grid.set_open(x, y, terrain < 3);
      water.set_open(x, y, line[x] == 'W');
    }
    ++y;
  }
  if (y < grid.height())
    lines.fail("the file is cut short: it declares ", grid.height(), " rows and has ", y);
  return {std::move(grid), std::move(water)};
}

}  // namespace

bool is_moving_ai_map(const io::Lines& lines) {
  io::Fields fields;
  return starts_with_pair(lines, "type", fields) && io::lower_case(fields[1]) == "octile";
}

AnyGraphFile read_moving_ai_map(io::Lines& lines) {
  const Terrain terrain = read_terrain(lines);
  const GridGraph& grid = terrain.land;
  absl::StatusOr<CsrGraph<double>> graph = to_csr(terrain);
  if (!graph.ok()) io::fail(lines.name(), ": ", graph.status().message());
  GraphFile<double> file{
      *graph, detail::IdAccess::adopt({detail::IdKind::kCells, grid.vertex_count(), grid.width()})};
  if (lines.options().coordinates) {
    std::vector<Point>& points = file.coordinates.emplace().points;
    for (std::size_t y = 0; y < grid.height(); ++y) {
      for (std::size_t x = 0; x < grid.width(); ++x)
        points.push_back({static_cast<double>(x), static_cast<double>(y)});
    }
  }
  return file;
}

bool is_moving_ai_scenario(const io::Lines& lines) {
  io::Fields fields;
  return starts_with_pair(lines, "version", fields) && io::looks_numeric(fields[1]);
}

// Fields are counted from the end, since the map's name may hold spaces.
std::vector<VertexPair> read_moving_ai_scenario(io::Lines& lines, const VertexIds& ids) {
  const detail::IdTable& table = detail::IdAccess::table(ids);
  std::vector<VertexPair> pairs;
  io::Fields fields;
  for (std::string_view line; lines.next(line);) {
    fields.split_record(line);
    if (fields.empty() || io::lower_case(fields[0]) == "version") continue;
    if (fields.size() < 9)
      lines.fail("expected 'BUCKET MAP WIDTH HEIGHT X Y X Y LENGTH', found ", io::quoted(line));
    const auto number = [&](std::size_t from_end) {
      return lines.count(fields[fields.size() - from_end], "the field");
    };
    if (table.kind != detail::IdKind::kCells)
      lines.fail("a scenario needs a grid, and the graph is none");
    if (number(7) != table.base || number(6) != table.count / table.base) {
      lines.fail("the scenario is for a map of ", number(7), " by ", number(6),
                 ", and this one is ", table.base, " by ", table.count / table.base);
    }
    pairs.push_back({known_vertex(lines, ids, io::cat(number(5), ":", number(4))),
                     known_vertex(lines, ids, io::cat(number(3), ":", number(2)))});
  }
  return pairs;
}

}  // namespace mrgraph::formats
