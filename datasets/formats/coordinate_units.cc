#include "datasets/formats/coordinate_units.h"

#include <algorithm>
#include <cmath>

#include "datasets/io/text.h"

namespace mrgraph::formats {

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

// EPSG keeps the codes from 4000 for systems in degrees; the others listed are newer datums.
CoordinateUnit unit_of_crs(std::string_view name) {
  using enum CoordinateUnit;
  const std::string text = io::lower_case(name.substr(0, 4096));
  const auto has = [&](std::string_view part) { return text.find(part) != io::kNone; };
  if (text.starts_with("proj") || text == "plane") return kPlane;
  if (text.starts_with("geog") || has("crs84") || has("crs83") || has("=longlat") ||
      has("=latlong"))
    return kDegrees;
  if (has("+proj=")) return kPlane;
  if (!has("epsg")) return kAuto;
  const std::size_t end = text.find_last_of("0123456789") + 1;
  const std::string_view start = std::string_view(text).substr(0, end);
  const std::string_view code = start.substr(start.find_last_not_of("0123456789") + 1);
  if (code.empty()) return kAuto;
  return (code.size() == 4 && code[0] == '4') || io::is_one_of(code, "6318 6668 6706 7844")
             ? kDegrees
             : kPlane;
}

bool is_angle(CoordinateUnit unit) {
  return unit == CoordinateUnit::kDegrees || unit == CoordinateUnit::kMicrodegrees;
}

// Longitudes from 180 to 360 are western ones.
bool fits_globe(Point degrees) {
  return degrees.x >= -180 && degrees.x <= 360 && std::abs(degrees.y) <= 90;
}

Point on_globe(const io::Lines& lines, Point point, CoordinateUnit unit) {
  const double degree = unit == CoordinateUnit::kMicrodegrees ? kMicro : 1;
  if (!fits_globe({point.x / degree, point.y / degree})) {
    lines.fail(io::to_text(point.x), " ", io::to_text(point.y), " is no longitude and latitude in ",
               degree == 1 ? "degrees" : "millionths of a degree");
  }
  if (point.x > 180 * degree) point.x -= 360 * degree;
  return {point.x / degree, point.y / degree};
}

Coordinates in_unit(const io::Lines& lines, std::vector<Point> points, CoordinateUnit unit) {
  if (unit == CoordinateUnit::kAuto) {
    const UnitGuess guess = guess_unit(points);
    unit = guess.unit;
    if (!guess.words.empty()) {
      lines.warn("the coordinates are taken for ", guess.words,
                 "; --coords-unit degrees, microdegrees or plane says what they are");
    }
  }
  if (!is_angle(unit)) return {std::move(points)};
  for (Point& point : points) point = on_globe(lines, point, unit);
  return {std::move(points), Geometry::kSphere};
}

}  // namespace mrgraph::formats
