// DIMACS .co files. What their numbers mean is told by the caller, else by a comment, else guessed
// from their range.
#include <algorithm>
#include <cmath>
#include <filesystem>
#include <span>

#include "datasets/formats/coordinate_units.h"
#include "datasets/formats/dimacs_records.h"
#include "datasets/formats/formats.h"
#include "datasets/io/number_reader.h"

namespace mrgraph {
namespace {

std::string unit_comment(CoordinateUnit unit) {
  if (unit == CoordinateUnit::kPlane) return "c unit plane";
  return unit == CoordinateUnit::kDegrees ? "c unit degrees" : "c unit microdegrees";
}

CoordinateUnit declared_unit(const io::Lines& lines) {
  using enum CoordinateUnit;
  for (const std::string_view line : lines.head()) {
    if (line.starts_with('v')) break;
    if (line.starts_with("c TIGER/Line nodes coords")) return kMicrodegrees;  // The Challenge's.
    for (const CoordinateUnit unit : {kPlane, kDegrees, kMicrodegrees}) {
      if (io::trim(line) == unit_comment(unit)) return unit;
    }
  }
  return kAuto;
}

Coordinates read_points(io::Lines& lines, const VertexIds& ids) {
  Coordinates coordinates{std::vector<Point>(ids.size())};
  std::vector<bool> given(ids.size());
  io::NumberReader numbers(lines, "coordinate");
  CoordinateUnit unit = lines.options().coordinate_unit;
  if (unit == CoordinateUnit::kAuto) unit = declared_unit(lines);
  std::size_t found = 0;
  const auto declared = formats::DimacsRecords(lines).read_auxiliary(
      "co", "v ID X Y", 4, [&](const io::Fields& fields) {
        const Vertex vertex = formats::known_vertex(lines, ids, fields[1]);
        if (given[vertex]) lines.fail("vertex ", io::quoted(fields[1]), " already has coordinates");
        given[vertex] = true;
        const Point point{io::to_double(numbers.read(fields[2])),
                          io::to_double(numbers.read(fields[3]))};
        coordinates.points[vertex] =
            formats::is_angle(unit) ? formats::on_globe(lines, point, unit) : point;
        ++found;
      });
  numbers.finish();
  if (found != ids.size()) {
    lines.fail(declared == ids.size() ? "the file is cut short" : "the file does not fit the graph",
               ": it has coordinates for ", found, " vertices, and the graph has ", ids.size());
  }
  if (declared) lines.check_count(*declared, found, "vertices");
  if (unit == CoordinateUnit::kAuto)
    return formats::in_unit(lines, std::move(coordinates.points), unit);
  if (formats::is_angle(unit)) coordinates.geometry = Geometry::kSphere;
  return coordinates;
}

}  // namespace

absl::StatusOr<Coordinates> read_coordinates(const std::string& path, const VertexIds& ids,
                                             const ReadOptions& options) {
  return io::guarded(path, [&] {
    std::unique_ptr<io::Stream> bytes = io::open_file(path, options.on_progress);
    formats::refuse_foreign_binary(*bytes);
    io::Lines lines(std::move(bytes), options);
    return formats::is_node_table(lines) ? formats::read_node_table(lines, ids)
                                         : read_points(lines, ids);
  });
}

// The Challenge gives its graphs of travel times no coordinates of their own.
std::optional<std::string> find_coordinates(const std::string& graph_path) {
  if (graph_path == "-") return std::nullopt;
  std::filesystem::path own = io::uncompressed_name(graph_path);
  own.replace_extension(".co");
  std::string lengths = own.filename();
  if (lengths.starts_with("USA-road-t.")) lengths.replace(0, 10, "USA-road-d");
  for (const std::filesystem::path& stem : {own, own.parent_path() / lengths}) {
    for (const char* suffix : {"", ".gz", ".bz2", ".xz", ".zst"}) {
      std::error_code ignored;
      if (std::string path = stem.string() + suffix;
          std::filesystem::is_regular_file(path, ignored)) {
        return path;
      }
    }
  }
  return std::nullopt;
}

void formats::write_dimacs_coordinates(const Coordinates& coordinates, Writer& writer) {
  const auto micro = [](double degrees) { return std::llround(degrees * kMicro); };
  const auto survives = [&](double degrees) {
    return std::abs(degrees) <= 180 && static_cast<double>(micro(degrees)) / kMicro == degrees;
  };
  const bool in_micro = coordinates.geometry == Geometry::kSphere &&
                        std::ranges::all_of(coordinates.points, [&](Point point) {
                          return survives(point.x) && survives(point.y);
                        });
  CoordinateUnit unit = CoordinateUnit::kPlane;
  if (coordinates.geometry == Geometry::kSphere)
    unit = in_micro ? CoordinateUnit::kMicrodegrees : CoordinateUnit::kDegrees;
  std::vector<Point> points = coordinates.points;
  if (in_micro) {
    for (Point& point : points)
      point = {std::round(point.x * kMicro), std::round(point.y * kMicro)};
  }
  // Without the comment, a reader would guess wrongly, or warn that it had to guess.
  if (const UnitGuess guess = guess_unit(points); guess.unit != unit || !guess.words.empty())
    writer.put(unit_comment(unit), "\n");
  writer.put("p aux sp co ", points.size(), "\n");
  std::size_t id = 0;
  for (const auto [x, y] : points) {
    in_micro ? writer.put("v ", ++id, " ", std::llround(x), " ", std::llround(y), "\n")
             : writer.put("v ", ++id, " ", x, " ", y, "\n");
  }
}

}  // namespace mrgraph
