// The core of a road graph with floating-point weights. A sum depends on the order of its terms, so
// a shortcut keeps the weights that it stands for, and a search adds them one by one. Distances are
// then those of a search of the whole graph, to the last bit. A shortcut has room for three
// weights, so a longer chain keeps every third vertex. Built in O(n + m).
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <memory>

#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/graph/detail/large_vector.h"

namespace mrgraph::detail {

// The weights along an arc of the core, followed by zeros.
struct Steps {
  std::array<double, 3> weights;

  double added_to(double label) const { return label + weights[0] + weights[1] + weights[2]; }
  operator double() const { return added_to(0); }
};

template <>
inline constexpr bool kActsAsWeight<Steps> = true;

struct DeadEnd {
  Vertex vertex;
  Vertex from;
  double weight;
};

// A chain of removed vertices, with a vertex of the core at each end. Every weight is large enough
// to raise any label.
template <std::size_t Removed>
struct Stretch {
  std::array<Vertex, Removed + 2> vertices;
  std::array<double, Removed + 1> forward;   // From vertices[i] to vertices[i + 1].
  std::array<double, Removed + 1> backward;  // From vertices[i + 1] to vertices[i].
};

struct RealCore {
  LargeVector<DeadEnd> dead_ends;  // In the order of their removal.
  LargeVector<Stretch<1>> singles;
  LargeVector<Stretch<2>> pairs;
  LargeVector<Vertex> ids;  // Of the core's vertices in the whole graph, ascending; then kNoVertex.
  // A dead end's is its place in the list. All vertices in stretches share the next one, and those
  // of the core follow.
  LargeVector<Vertex> ranks;
  CsrGraph<Steps> graph;

  Vertex first_in_core() const { return static_cast<Vertex>(dead_ends.size() + 1); }
};

// Null if it would not pay, a weight is negative, or a distance might overflow.
template <std::floating_point W>
std::shared_ptr<const RealCore> reduce_real(const CsrGraph<W>& graph);

}  // namespace mrgraph::detail
