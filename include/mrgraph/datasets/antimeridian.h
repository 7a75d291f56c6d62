// Cuts a line on the globe where it crosses longitude 180, as GeoJSON asks, in O(points).
//
// RFC 7946, section 3.1.9.
#pragma once

#include <span>
#include <vector>

#include "mrgraph/graph/coordinates.h"

namespace mrgraph {

// Each step goes the short way round, straight in degrees. Of a line of two points or more, every
// part has two or more, with longitudes from -180 to 180.
std::vector<std::vector<Point>> cut_at_antimeridian(std::span<const Point> line);

}  // namespace mrgraph
