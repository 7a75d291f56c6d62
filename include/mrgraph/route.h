// The answer to a point-to-point query. It owns its data.
#pragma once

#include <vector>

#include "mrgraph/graph/concepts.h"

namespace mrgraph {

template <Graph G>
struct Route {
  DistanceOf<G> distance = kUnreachable<DistanceOf<G>>;
  // From the source to the target, both included. Empty if there is no path.
  std::vector<VertexOf<G>> vertices;
  // The arc taken at each step, named as the graph names it: in a CsrGraph, by its index.
  std::vector<ArcNameOf<G>> arcs;

  bool reached() const { return !vertices.empty(); }
};

}  // namespace mrgraph
