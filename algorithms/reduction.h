// A road graph without its dead ends and chains. A vertex with one or two neighbours is taken out,
// and a shortcut joins the two; that may free a neighbour in turn. What is left, the core, keeps
// its distances and has about half of the vertices. Built in O(n + m).
//
// Dibbelt, Strasser and Wagner, "Fast Exact Shortest Path and Distance Queries on Road Networks
// with Parametrized Costs", 2015.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>

#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/graph/detail/large_vector.h"

namespace mrgraph::detail {

using CoreGraph = CsrGraph<std::int32_t>;

// A vertex and all the arcs that it had when it was taken out; the last may be repeated. Each has a
// positive weight and a reverse of that weight, and no other arc entered the vertex.
template <std::size_t Degree>
struct Removal {
  Vertex vertex;
  std::array<OutArc<std::uint32_t>, Degree> arcs;
};

struct Reduction {
  // In the order of their removal, the dead ends first.
  LargeVector<Removal<1>> dead_ends;
  LargeVector<Removal<2>> chains;
  CoreGraph core;
  LargeVector<Vertex> ids;  // Of the core's vertices in the whole graph, ascending; then kNoVertex.
};

// A smaller graph takes no time anyway, and a larger one would take over 500 MB unasked.
template <std::integral W>
bool may_reduce(const CsrGraph<W>& graph) {
  const WeightProfile& profile = CsrAccess::profile(graph);
  return graph.vertex_count() >= 1 << 10 && graph.vertex_count() <= 1 << 23 && profile.min >= 0 &&
         profile.max < 0x1p31;
}

// Null if it would not pay.
template <std::integral W>
std::shared_ptr<const Reduction> reduce(const CsrGraph<W>& graph);

// Built on the first call, and kept with the graph. Also null if memory runs out.
template <std::integral W>
std::shared_ptr<const Reduction> reduction_of(const CsrGraph<W>& graph) {
  return CsrAccess::reduction(graph, [&]() -> std::shared_ptr<const Reduction> {
    try {
      return reduce(graph);
    } catch (const std::bad_alloc&) {
      return nullptr;
    }
  });
}

}  // namespace mrgraph::detail
