// Makes CsrGraph a model of Boost.Graph's VertexListGraph, EdgeListGraph, IncidenceGraph and
// AdjacencyGraph, with the properties vertex_index, edge_index and edge_weight, so that Boost's
// algorithms run on it. Every function is O(1), amortised for the list of all edges.
#pragma once

#include <boost/graph/adjacency_iterator.hpp>
#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/iterator/counting_iterator.hpp>
#include <boost/iterator/iterator_facade.hpp>
#include <boost/property_map/property_map.hpp>
#include <concepts>
#include <cstddef>
#include <utility>

#include "mrgraph/graph/csr_graph.h"

namespace mrgraph {

// Boost's edge descriptor for a CsrGraph.
struct CsrEdge {
  Vertex tail = kNoVertex;
  ArcIndex index = 0;
  friend auto operator<=>(CsrEdge, CsrEdge) = default;
};

namespace detail {

// Walks the arcs in order. Given the offsets, it moves on from row to row.
class CsrEdgeIterator
    : public boost::iterator_facade<CsrEdgeIterator, CsrEdge, std::forward_iterator_tag, CsrEdge> {
 public:
  CsrEdgeIterator() = default;
  explicit CsrEdgeIterator(CsrEdge edge, std::span<const ArcIndex> first = {})
      : edge_(edge), first_(first) {
    find_row();
  }

 private:
  friend boost::iterator_core_access;

  CsrEdge dereference() const { return edge_; }
  bool equal(const CsrEdgeIterator& other) const { return edge_.index == other.edge_.index; }
  void increment() {
    ++edge_.index;
    find_row();
  }
  void find_row() {
    while (edge_.tail + 2 < first_.size() && first_[edge_.tail + 1] <= edge_.index) ++edge_.tail;
  }

  CsrEdge edge_;
  std::span<const ArcIndex> first_;
};

template <class Value>
struct CsrEdgeMap {
  using key_type = CsrEdge;
  using value_type = Value;
  using reference = Value;
  using category = boost::readable_property_map_tag;
};

struct CsrIndexMap : CsrEdgeMap<ArcIndex> {
  ArcIndex operator[](CsrEdge edge) const { return edge.index; }
  friend ArcIndex get(CsrIndexMap /*map*/, CsrEdge edge) { return edge.index; }
};

template <Weight W>
struct CsrWeightMap : CsrEdgeMap<W> {
  const OutArc<W>* arcs = nullptr;
  W operator[](CsrEdge edge) const { return arcs[edge.index].weight; }
  friend W get(CsrWeightMap map, CsrEdge edge) { return map[edge]; }
};

// All the properties of a vertex, which has none, and of an edge. copy_graph asks for these.
struct CsrVertexAllMap {
  using key_type = Vertex;
  using value_type = boost::no_property;
  using reference = value_type;
  using category = boost::readable_property_map_tag;

  friend boost::no_property get(CsrVertexAllMap /*map*/, Vertex /*vertex*/) { return {}; }
};

// It converts to the edge properties of a graph with weights, or of one without.
template <Weight W>
struct CsrEdgeProperties {
  W weight;

  operator boost::no_property() const { return {}; }
  template <class T, class More>
  operator boost::property<boost::edge_weight_t, T, More>() const {
    return {static_cast<T>(weight)};
  }
};

template <Weight W>
struct CsrEdgeAllMap : CsrEdgeMap<CsrEdgeProperties<W>> {
  CsrWeightMap<W> weights;
  friend CsrEdgeProperties<W> get(CsrEdgeAllMap map, CsrEdge edge) { return {map.weights[edge]}; }
};

template <class Map>
struct PropertyMapIs {
  using type = Map;
  using const_type = Map;
};

}  // namespace detail
}  // namespace mrgraph

template <mrgraph::Weight W>
struct boost::graph_traits<mrgraph::CsrGraph<W>> {
  struct traversal_category : vertex_list_graph_tag,  // NOLINT(readability-identifier-naming)
                              edge_list_graph_tag,
                              incidence_graph_tag,
                              adjacency_graph_tag {};
  using directed_category = directed_tag;
  using edge_parallel_category = allow_parallel_edge_tag;
  using vertex_descriptor = mrgraph::Vertex;
  using edge_descriptor = mrgraph::CsrEdge;
  using vertex_iterator = counting_iterator<mrgraph::Vertex>;
  using edge_iterator = mrgraph::detail::CsrEdgeIterator;
  using out_edge_iterator = mrgraph::detail::CsrEdgeIterator;
  using in_edge_iterator = void;
  using adjacency_iterator = boost::adjacency_iterator<mrgraph::CsrGraph<W>, vertex_descriptor,
                                                       out_edge_iterator, std::ptrdiff_t>;
  using vertices_size_type = std::size_t;
  using edges_size_type = std::size_t;
  using degree_size_type = std::size_t;

  static vertex_descriptor null_vertex() { return mrgraph::kNoVertex; }
};

template <mrgraph::Weight W>
struct boost::graph_traits<const mrgraph::CsrGraph<W>> : boost::graph_traits<mrgraph::CsrGraph<W>> {
};

template <mrgraph::Weight W>
struct boost::property_map<mrgraph::CsrGraph<W>, boost::vertex_all_t>
    : mrgraph::detail::PropertyMapIs<mrgraph::detail::CsrVertexAllMap> {};
template <mrgraph::Weight W>
struct boost::property_map<mrgraph::CsrGraph<W>, boost::edge_all_t>
    : mrgraph::detail::PropertyMapIs<mrgraph::detail::CsrEdgeAllMap<W>> {};
template <mrgraph::Weight W>
struct boost::property_map<mrgraph::CsrGraph<W>, boost::vertex_index_t>
    : mrgraph::detail::PropertyMapIs<typed_identity_property_map<mrgraph::Vertex>> {};
template <mrgraph::Weight W>
struct boost::property_map<mrgraph::CsrGraph<W>, boost::edge_index_t>
    : mrgraph::detail::PropertyMapIs<mrgraph::detail::CsrIndexMap> {};
template <mrgraph::Weight W>
struct boost::property_map<mrgraph::CsrGraph<W>, boost::edge_weight_t>
    : mrgraph::detail::PropertyMapIs<mrgraph::detail::CsrWeightMap<W>> {};
template <mrgraph::Weight W, class Tag>
struct boost::property_map<const mrgraph::CsrGraph<W>, Tag>
    : boost::property_map<mrgraph::CsrGraph<W>, Tag> {};

namespace mrgraph {

template <Weight W>
std::size_t num_vertices(const CsrGraph<W>& graph) {
  return graph.vertex_count();
}

template <Weight W>
std::size_t num_edges(const CsrGraph<W>& graph) {
  return graph.arc_count();
}

template <Weight W>
auto vertices(const CsrGraph<W>& graph) {
  using Iterator = boost::counting_iterator<Vertex>;
  return std::pair(Iterator(0), Iterator(static_cast<Vertex>(graph.vertex_count())));
}

template <Weight W>
Vertex vertex(std::size_t index, const CsrGraph<W>& /*graph*/) {
  return static_cast<Vertex>(index);
}

template <Weight W>
auto edges(const CsrGraph<W>& graph) {
  const auto first = detail::CsrAccess::rows(graph).first;
  return std::pair(detail::CsrEdgeIterator({0, 0}, first),
                   detail::CsrEdgeIterator({0, first.back()}));
}

template <Weight W>
auto out_edges(Vertex tail, const CsrGraph<W>& graph) {
  const auto first = detail::CsrAccess::rows(graph).first;
  return std::pair(detail::CsrEdgeIterator({tail, first[tail]}),
                   detail::CsrEdgeIterator({tail, first[tail + 1]}));
}

template <Weight W>
std::size_t out_degree(Vertex tail, const CsrGraph<W>& graph) {
  return graph.arcs(tail).size();
}

template <Weight W>
auto adjacent_vertices(Vertex tail, const CsrGraph<W>& graph) {
  using Iterator = typename boost::graph_traits<CsrGraph<W>>::adjacency_iterator;
  const auto [first, last] = out_edges(tail, graph);
  return std::pair(Iterator(first, &graph), Iterator(last, &graph));
}

template <Weight W>
Vertex source(CsrEdge edge, const CsrGraph<W>& /*graph*/) {
  return edge.tail;
}

template <Weight W>
Vertex target(CsrEdge edge, const CsrGraph<W>& graph) {
  return detail::CsrAccess::rows(graph).arcs[edge.index].head;
}

template <Weight W>
auto get(boost::vertex_index_t /*tag*/, const CsrGraph<W>& /*graph*/) {
  return boost::typed_identity_property_map<Vertex>();
}

template <Weight W>
detail::CsrIndexMap get(boost::edge_index_t /*tag*/, const CsrGraph<W>& /*graph*/) {
  return {};
}

template <Weight W>
detail::CsrWeightMap<W> get(boost::edge_weight_t /*tag*/, const CsrGraph<W>& graph) {
  return {{}, detail::CsrAccess::rows(graph).arcs.data()};
}

template <Weight W>
detail::CsrVertexAllMap get(boost::vertex_all_t /*tag*/, const CsrGraph<W>& /*graph*/) {
  return {};
}

template <Weight W>
detail::CsrEdgeAllMap<W> get(boost::edge_all_t /*tag*/, const CsrGraph<W>& graph) {
  return {{}, get(boost::edge_weight, graph)};
}

template <class Tag, Weight W, class Key>
auto get(Tag tag, const CsrGraph<W>& graph, const Key& key) {
  return get(get(tag, graph), key);
}

}  // namespace mrgraph
