// What the two kinds of picture share: a graph's streets, each once, and the parts of them that a
// search has reached.
#pragma once

#include <absl/functional/function_ref.h>

#include <limits>
#include <vector>

#include "datasets/maps/network.h"
#include "mrgraph/datasets/pictures.h"

namespace mrgraph::maps {

inline constexpr ArcIndex kNoArc = std::numeric_limits<ArcIndex>::max();

// The arcs that are drawn as one line: those of an edge with a shape, or else all between two
// vertices. Of each direction it has the lightest, or kNoArc.
struct Link {
  Vertex low;
  Vertex high;
  ArcIndex up = kNoArc;  // From low to high.
  ArcIndex down = kNoArc;
};

std::vector<Link> links_of(const Network& network);

// The link's line from one of its ends.
std::vector<Point> line_of(const Network& network, const Link& link, Vertex start);

// A link, or as much of it as lies within the radius.
struct Stretch {
  Vertex from;  // The end by which the search came.
  Vertex to;    // kNoVertex if it stops short.
  ArcIndex arc;
  Exact from_distance;
  Exact to_distance;
  std::vector<Point> line;
};

void for_each_reached(const Network& network, const std::vector<Link>& links,
                      const DrawnReach& reach, absl::FunctionRef<void(const Stretch&)> visit);

// The path's points from the source on; the source alone if it has no arcs.
std::vector<Point> line_of(const Network& network, Vertex source, const DrawnRoutes::Path& path);

// Fails unless each of the drawing's vertices and arcs is the network's, and its paths join up.
void require_fit(const Network& network, const Drawing& drawing);

}  // namespace mrgraph::maps
