// DIMACS .co files. They do not say what their numbers mean, so that is judged from their range.
#include <algorithm>
#include <cmath>
#include <filesystem>

#include "datasets/formats/dimacs_records.h"
#include "datasets/formats/formats.h"
#include "datasets/io/number_reader.h"

namespace mrgraph {
namespace {

constexpr double kMicro = 1e6;

// Whole numbers on the globe, and a degree or more from its origin, are millionths of a degree.
// Fractions on the globe are degrees. Anything else lies in the plane.
void judge_geometry(Coordinates& coordinates) {
  bool whole = true;
  double reach = 0;  // 1 at the poles and the date line.
  for (const auto [x, y] : coordinates.points) {
    whole = whole && x == std::floor(x) && y == std::floor(y);
    reach = std::max({reach, std::abs(x) / 180, std::abs(y) / 90});
  }
  if (whole ? reach < kMicro / 90 || reach > kMicro : reach > 1) return;
  coordinates.geometry = Geometry::kSphere;
  if (!whole) return;
  for (Point& point : coordinates.points) point = {point.x / kMicro, point.y / kMicro};
}

Coordinates read_points(io::Lines& lines, const VertexIds& ids) {
  Coordinates coordinates{std::vector<Point>(ids.size())};
  std::vector<bool> given(ids.size());
  io::NumberReader numbers(lines, "coordinate");
  std::size_t found = 0;
  const auto declared = formats::DimacsRecords(lines).read_auxiliary(
      "co", "v ID X Y", 4, [&](const io::Fields& fields) {
        const Vertex vertex = formats::known_vertex(lines, ids, fields[1]);
        if (given[vertex]) lines.fail("vertex ", io::quoted(fields[1]), " already has coordinates");
        given[vertex] = true;
        coordinates.points[vertex] = {io::to_double(numbers.read(fields[2])),
                                      io::to_double(numbers.read(fields[3]))};
        ++found;
      });
  numbers.finish();
  if (found != ids.size()) {
    lines.fail(declared == ids.size() ? "the file is cut short" : "the file does not fit the graph",
               ": it has coordinates for ", found, " vertices, and the graph has ", ids.size());
  }
  if (declared) lines.check_count(*declared, found, "vertices");
  judge_geometry(coordinates);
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
  writer.put("p aux sp co ", coordinates.points.size(), "\n");
  std::size_t id = 0;
  for (const auto [x, y] : coordinates.points) {
    in_micro ? writer.put("v ", ++id, " ", micro(x), " ", micro(y), "\n")
             : writer.put("v ", ++id, " ", x, " ", y, "\n");
  }
}

}  // namespace mrgraph
