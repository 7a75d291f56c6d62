// Where a graph's vertices lie.
#pragma once

#include <cstdint>
#include <vector>

namespace mrgraph {

struct Point {
  double x = 0;
  double y = 0;
  friend bool operator==(Point, Point) = default;
};

enum class Geometry : std::uint8_t {
  kPlane,
  kSphere,  // x is the longitude and y the latitude, in degrees.
};

// What the numbers in a file of coordinates mean.
enum class CoordinateUnit : std::uint8_t {
  kAuto,          // As the file says, or else guessed from their range, with a warning.
  kPlane,         // Any length, such as the metres of UTM.
  kDegrees,       // Longitude, then latitude.
  kMicrodegrees,  // Millionths of those.
};

struct Coordinates {
  std::vector<Point> points;  // One per vertex.
  Geometry geometry = Geometry::kPlane;
  friend bool operator==(const Coordinates&, const Coordinates&) = default;
};

}  // namespace mrgraph
