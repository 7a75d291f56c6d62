// DIMACS .co files. What their numbers mean is told by the caller, else by a comment, else guessed
// from their range.
#include <algorithm>
#include <cmath>
#include <filesystem>
#include <span>

#include "datasets/formats/dimacs_records.h"
#include "datasets/formats/formats.h"
#include "datasets/io/number_reader.h"

namespace mrgraph {
namespace {

constexpr double kMicro = 1e6;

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

struct UnitGuess {
  CoordinateUnit unit;
  std::string_view words;  // Empty if the numbers fit no other unit.
};

// As microdegrees, the range of UTM is a strip of the Gulf of Guinea and the land north of it.
UnitGuess guess_unit(std::span<const Point> points) {
  using enum CoordinateUnit;
  bool whole = true;
  bool utm = true;
  double reach = 0;  // 1 at the poles and the date line.
  for (const auto [x, y] : points) {
    whole = whole && x == std::floor(x) && y == std::floor(y);
    utm = utm && x >= 100'000 && x <= 900'000 && y >= 0 && y <= 10'000'000;
    reach = std::max({reach, std::abs(x) / 180, std::abs(y) / 90});
  }
  if (points.empty() || reach > (whole ? kMicro : 1)) return {kPlane, ""};
  if (!whole) return {kDegrees, "degrees of longitude and latitude"};
  if (utm) return {kPlane, "points in a plane, as they are in the range of UTM"};
  if (reach < kMicro / 90) return {kPlane, "points in a plane"};
  return {kMicrodegrees, "millionths of a degree"};
}

// Longitudes from 180 to 360 are western ones.
Point on_globe(const io::Lines& lines, Point point, CoordinateUnit unit) {
  const double degree = unit == CoordinateUnit::kMicrodegrees ? kMicro : 1;
  if (point.x < -180 * degree || point.x > 360 * degree || std::abs(point.y) > 90 * degree) {
    lines.fail(io::to_text(point.x), " ", io::to_text(point.y), " is no longitude and latitude in ",
               degree == 1 ? "degrees" : "millionths of a degree");
  }
  if (point.x > 180 * degree) point.x -= 360 * degree;
  return {point.x / degree, point.y / degree};
}

bool is_angle(CoordinateUnit unit) {
  return unit == CoordinateUnit::kDegrees || unit == CoordinateUnit::kMicrodegrees;
}

CoordinateUnit apply_guess(const io::Lines& lines, std::vector<Point>& points) {
  const auto [unit, words] = guess_unit(points);
  if (!words.empty()) {
    lines.warn("the coordinates are taken for ", words,
               "; --coords-unit degrees, microdegrees or plane says what they are");
  }
  if (is_angle(unit)) {
    for (Point& point : points) point = on_globe(lines, point, unit);
  }
  return unit;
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
        coordinates.points[vertex] = is_angle(unit) ? on_globe(lines, point, unit) : point;
        ++found;
      });
  numbers.finish();
  if (found != ids.size()) {
    lines.fail(declared == ids.size() ? "the file is cut short" : "the file does not fit the graph",
               ": it has coordinates for ", found, " vertices, and the graph has ", ids.size());
  }
  if (declared) lines.check_count(*declared, found, "vertices");
  if (unit == CoordinateUnit::kAuto) unit = apply_guess(lines, coordinates.points);
  if (is_angle(unit)) coordinates.geometry = Geometry::kSphere;
  return coordinates;
}

}  // namespace

absl::StatusOr<Coordinates> read_coordinates(const std::string& path, const VertexIds& ids,
                                             const ReadOptions& options) {
  return io::guarded(path, [&] {
    io::Lines lines(path, options);
    return read_points(lines, ids);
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
