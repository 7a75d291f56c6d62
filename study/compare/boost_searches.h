// Boost.Graph's searches in their best configuration, with arrays that are kept between queries.
#pragma once

#include <algorithm>
#include <boost/graph/astar_search.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <cmath>
#include <cstdint>
#include <limits>
#include <memory>
#include <utility>
#include <vector>

#include "study/compare/solvers.h"

namespace mrgraph::study {

template <Weight W>
using BoostCsr = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property,
                                                    boost::property<boost::edge_weight_t, W>,
                                                    boost::no_property, Vertex, Vertex>;

template <Weight W>
BoostCsr<W> to_boost(const CsrGraph<W>& graph) {
  std::vector<std::pair<Vertex, Vertex>> ends;
  std::vector<W> weights;
  for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
    for (const OutArc<W>& arc : graph.arcs(tail)) {
      ends.emplace_back(tail, arc.head);
      weights.push_back(arc.weight);
    }
  }
  return {boost::edges_are_sorted,
          ends.begin(),
          ends.end(),
          weights.begin(),
          static_cast<Vertex>(graph.vertex_count()),
          static_cast<Vertex>(ends.size())};
}

template <class T>
auto as_map(std::vector<T>& values) {
  return boost::make_iterator_property_map(values.data(),
                                           boost::typed_identity_property_map<Vertex>());
}

// Boost stops a search only through an exception.
struct Arrived {};

template <class Visitor>
struct StopAt : Visitor {
  explicit StopAt(Vertex vertex) : target(vertex) {}

  template <class G>
  void examine_vertex(Vertex vertex, const G& /*graph*/) const {
    if (vertex == target) throw Arrived();
  }

  Vertex target;
};

// D is the type of Boost's distances.
template <Weight W, class D>
class BoostSearches {
 public:
  explicit BoostSearches(const CsrGraph<W>& graph)
      : graph_(to_boost(graph)), distances_(graph.vertex_count()), parents_(graph.vertex_count()) {}

  template <bool Coloured, class Visitor = boost::default_dijkstra_visitor>
  void dijkstra(Vertex source, Visitor visitor = {}) {
    if constexpr (Coloured) {
      boost::dijkstra_shortest_paths(
          graph_, source, as_map(parents_), as_map(distances_), get(boost::edge_weight, graph_),
          get(boost::vertex_index, graph_), std::less<D>(), std::plus<D>(), kFar, D{0}, visitor);
    } else {
      boost::dijkstra_shortest_paths_no_color_map(
          graph_, source, as_map(parents_), as_map(distances_), get(boost::edge_weight, graph_),
          get(boost::vertex_index, graph_), std::less<D>(), std::plus<D>(), kFar, D{0}, visitor);
    }
  }

  void astar(Vertex source, Vertex target, const AnyBound& bound) {
    costs_.resize(distances_.size());
    colours_.resize(distances_.size());
    const auto estimate = [&](Vertex vertex) {
      return vertex == target ? D{0}
                              : static_cast<D>(std::min(bound(vertex, target),
                                                        std::floor(static_cast<double>(kFar) / 2)));
    };
    boost::astar_search(graph_, source, estimate, StopAt<boost::default_astar_visitor>(target),
                        as_map(parents_), as_map(costs_), as_map(distances_),
                        get(boost::edge_weight, graph_), get(boost::vertex_index, graph_),
                        as_map(colours_), std::less<D>(), std::plus<D>(), kFar, D{0});
  }

  // `search` runs one of the above.
  template <class Search>
  FoundRoute<W> route(Vertex source, Vertex target, Search search) {
    FoundRoute<W> found{kUnreachable<DistanceFor<W>>, {}};
    try {
      search();
    } catch (const Arrived&) {
      found = {distance(target), {target}};
      while (found.vertices.back() != source)
        found.vertices.push_back(parents_[found.vertices.back()]);
      std::ranges::reverse(found.vertices);
    }
    return found;
  }

  DistanceFor<W> distance(Vertex vertex) const {
    return distances_[vertex] == kFar ? kUnreachable<DistanceFor<W>>
                                      : static_cast<DistanceFor<W>>(distances_[vertex]);
  }
  Vertex parent(Vertex vertex) const { return parents_[vertex]; }

 private:
  static constexpr D kFar = std::numeric_limits<D>::max();

  BoostCsr<W> graph_;
  std::vector<D> distances_;
  std::vector<Vertex> parents_;
  std::vector<D> costs_;
  std::vector<boost::default_color_type> colours_;
};

// Calls use(searches) with the narrowest distances that hold `farthest`, an arc and a heuristic.
template <Weight W, class Use>
auto with_boost(const CsrGraph<W>& graph, DistanceFor<W> farthest, Use use) {
  if constexpr (std::same_as<W, std::int32_t>) {
    if (static_cast<double>(farthest) + mrgraph::detail::CsrAccess::profile(graph).max < 0x1p31) {
      return use(std::make_shared<BoostSearches<W, std::uint32_t>>(graph));
    }
  }
  return use(std::make_shared<BoostSearches<W, mrgraph::detail::WideKeyFor<W>>>(graph));
}

}  // namespace mrgraph::study
