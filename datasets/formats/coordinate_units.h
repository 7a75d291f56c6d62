// What the numbers of a file's coordinates mean, by its reference system or by their range.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "datasets/io/lines.h"
#include "mrgraph/graph/coordinates.h"

namespace mrgraph::formats {

inline constexpr double kMicro = 1e6;

struct UnitGuess {
  CoordinateUnit unit;
  std::string_view words;  // Empty if the numbers fit no other unit.
};

UnitGuess guess_unit(std::span<const Point> points);

// For a name such as EPSG:4326 or urn:ogc:def:crs:EPSG::32618; kAuto for one that says nothing.
CoordinateUnit unit_of_crs(std::string_view name);

bool is_angle(CoordinateUnit unit);
bool fits_globe(Point degrees);

// In degrees. Fails at the line just read for a point that is none.
Point on_globe(const io::Lines& lines, Point point, CoordinateUnit unit);

// Guesses the unit if it is kAuto, and warns of that.
Coordinates in_unit(const io::Lines& lines, std::vector<Point> points, CoordinateUnit unit);

}  // namespace mrgraph::formats
