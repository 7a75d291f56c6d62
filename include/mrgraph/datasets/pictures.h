// Draws routes, a reach or a forest on a graph with coordinates: as GeoJSON, or as an SVG picture
// over the network. Lines follow the streets' shapes where the file has them. O(m log m), except
// for routes in GeoJSON, which cost their length.
//
//   write_svg("route.svg", file, DrawnRoutes{{s, t}, {{route.arcs, route.distance}}});
//
// RFC 7946, "The GeoJSON Format".
#pragma once

#include <absl/status/status.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "mrgraph/datasets/graph_file.h"

namespace mrgraph {

struct DrawnRoutes {
  struct Path {
    std::vector<ArcIndex> arcs;
    std::variant<std::int64_t, double> distance;
  };

  VertexPair ends;
  std::vector<Path> paths;  // The shortest first. None if the target cannot be reached.
  // For GeoJSON: whether to list the edges' ids, and the columns to total, as GraphFile::sum does.
  bool edges = false;
  std::vector<std::string> sums = {};
};

// The arcs between the vertices reached. A street is followed as far as the radius allows.
struct DrawnReach {
  std::vector<Vertex> sources;
  // ShortestPathTree::distances().
  std::variant<std::vector<std::int64_t>, std::vector<double>> distances;
  std::optional<double> radius = std::nullopt;
  bool reverse = false;  // The distances are to the sources.
  // Each vertex's nearest source, if the picture is to be coloured by that.
  std::vector<Vertex> served_by = {};
  std::vector<std::string> labels = {};  // One for each source, to be shown with `served_by`.
};

struct DrawnForest {
  std::vector<ArcIndex> arcs;  // Forest::arcs().
  bool maximum = false;
  bool edges = false;  // For GeoJSON: whether to give the edges' ids.
};

using Drawing = std::variant<DrawnRoutes, DrawnReach, DrawnForest>;

// Both write as an OutputFile does. They fail if the file has no coordinates, or the drawing does
// not fit its graph.
absl::Status write_geojson(const std::string& path, const AnyGraphFile& file,
                           const Drawing& drawing);

// Detail finer than the picture is left out, so it takes under 3 MB for a graph of any size.
absl::Status write_svg(const std::string& path, const AnyGraphFile& file, const Drawing& drawing);

}  // namespace mrgraph
