// The shape that every contender is given, ours and the peers', so that all do the same work.
#pragma once

#include <functional>
#include <vector>

#include "study/entry_rules.h"

namespace mrgraph::study {

using mrgraph::detail::AnyBound;

// One-to-all with distances and parents. Only `run` is timed.
template <Weight W>
struct TreeSolver {
  std::function<void(Vertex source)> run;
  std::function<DistanceFor<W>(Vertex)> distance;
  std::function<Vertex(Vertex)> parent;
};

// The path from the source to the target, empty if there is none.
template <Weight W>
struct FoundRoute {
  DistanceFor<W> distance;
  std::vector<Vertex> vertices;
};

template <Weight W>
using RouteSolver = std::function<FoundRoute<W>(Vertex source, Vertex target)>;

// A forest, from a fresh start. Only `run` is timed.
template <Weight W>
struct ForestSolver {
  std::function<void()> run;
  std::function<std::vector<Arc<W>>()> edges;
};

// Boost.Graph on its compressed sparse row graph with 32-bit indices. `farthest` bounds the
// distances that the queries meet, so that it gets 32-bit ones where they are safe.
template <Weight W>
struct BoostPeer {
  // dijkstra_shortest_paths and its variant without a colour map.
  static std::vector<TreeSolver<W>> trees(const CsrGraph<W>& graph, DistanceFor<W> farthest);
  // astar_search, stopped at the target.
  static RouteSolver<W> astar(const CsrGraph<W>& graph, DistanceFor<W> farthest,
                              const AnyBound& bound);
  // Needs weights of 0 or more, and below the largest of their type.
  static ForestSolver<W> prim(const CsrGraph<W>& graph);
};

}  // namespace mrgraph::study
