// One route, written for a person or for a map.
#pragma once

#include <string>
#include <vector>

#include "mrgraph/datasets/read.h"

namespace mrgraph::cli {

// What the writers need of a route, whatever its weights.
struct Found {
  VertexPair ends;
  std::string distance;  // Empty if there is no path.
  std::vector<Vertex> vertices;
};

std::string route_as_text(const Found& route, const VertexIds& ids);
std::string route_as_geojson(const Found& route, const VertexIds& ids,
                             const Coordinates& coordinates);

}  // namespace mrgraph::cli
