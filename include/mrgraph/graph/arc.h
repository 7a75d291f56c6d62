// An arc, on its own and as part of its tail's row, and the two ends of a query.
#pragma once

#include <cstdint>
#include <limits>

#include "mrgraph/graph/concepts.h"

namespace mrgraph {

// An arc's place in its graph. Arcs are sorted by tail, and otherwise keep the order given.
using ArcIndex = std::uint32_t;

// A place among the arcs or edges that a graph was built from, in the order given.
using EdgeIndex = std::uint32_t;
inline constexpr EdgeIndex kNoEdge = std::numeric_limits<EdgeIndex>::max();

template <Weight W, class V = Vertex>
struct Arc {
  V tail;
  V head;
  W weight;
  friend bool operator==(const Arc&, const Arc&) = default;
};

template <Weight W>
struct OutArc {
  Vertex head;
  W weight;
};

struct VertexPair {
  Vertex source;
  Vertex target;
  friend bool operator==(VertexPair, VertexPair) = default;
};

}  // namespace mrgraph
