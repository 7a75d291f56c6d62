// A road graph without its dead ends and chains. A vertex with one or two neighbours is taken out,
// and a shortcut joins the two; that may free a neighbour in turn. What is left, the core, keeps
// its distances and has about half of the vertices. Built in O(n + m).
//
// Dibbelt, Strasser and Wagner, "Fast Exact Shortest Path and Distance Queries on Road Networks
// with Parametrized Costs", 2015.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/graph/detail/large_vector.h"

namespace mrgraph::detail {

// A vertex and all the arcs that it had when it was taken out; the last may be repeated. Each has a
// positive weight and a reverse of that weight, and no other arc entered the vertex.
template <std::size_t Degree>
struct Removal {
  Vertex vertex;
  std::array<OutArc<std::uint32_t>, Degree> arcs;
};

struct Removals {
  // In the order of their removal, the dead ends first.
  LargeVector<Removal<1>> dead_ends;
  LargeVector<Removal<2>> chains;
  LargeVector<Vertex> ids;  // Of the core's vertices in the whole graph, ascending; then kNoVertex.
  // Of each vertex: first come the dead ends, then the chains, then the core.
  LargeVector<Vertex> places;

  std::size_t size() const { return dead_ends.size() + chains.size(); }
  bool contains(Vertex vertex) const { return places[vertex] < size(); }
  Vertex index_in_core(Vertex vertex) const { return places[vertex] - static_cast<Vertex>(size()); }

  std::span<const OutArc<std::uint32_t>> arcs_of(Vertex removed) const {
    const std::size_t place = places[removed];
    if (place < dead_ends.size()) return dead_ends[place].arcs;
    return chains[place - dead_ends.size()].arcs;
  }
};

template <Weight W>
struct Reduction : Removals {
  CsrGraph<W> core;
};

// Null if it would not pay, or a weight is negative or 2^31 or more.
template <std::integral W>
std::shared_ptr<const Reduction<W>> reduce(const CsrGraph<W>& graph);

}  // namespace mrgraph::detail
