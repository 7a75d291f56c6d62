// Lets the algorithms run on any Boost.Graph graph that lists its vertices and their out-edges. No
// edge is copied. The view numbers the vertices once, in O(n), and then borrows the graph.
//
//   Dijkstra search(boost_view(roads, get(&Road::length, roads)));
#pragma once

#include <absl/container/flat_hash_map.h>

#include <boost/functional/hash.hpp>
#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/property_map/property_map.hpp>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

#include "mrgraph/graph/concepts.h"
#include "mrgraph/graph/to_csr.h"

namespace mrgraph {

template <class B>
concept BoostGraph = std::convertible_to<typename boost::graph_traits<B>::traversal_category,
                                         boost::incidence_graph_tag> &&
    std::convertible_to<typename boost::graph_traits<B>::traversal_category,
                        boost::vertex_list_graph_tag>;

// Vertices and arcs are named by Boost's descriptors. Weights narrower than 32 bits are widened.
template <BoostGraph B, class WeightMap>
class BoostView : public detail::SharedGraph {
  using Traits = boost::graph_traits<B>;

 public:
  using vertex_type = typename Traits::vertex_descriptor;
  using weight_type =
      decltype(+std::declval<typename boost::property_traits<WeightMap>::value_type>());
  static constexpr bool kUndirected =
      std::convertible_to<typename Traits::directed_category, boost::undirected_tag>;

  BoostView(const B& graph, WeightMap weights) : graph_(&graph), weights_(std::move(weights)) {
    auto numbering = std::make_shared<Numbering>();
    bool own_numbers = std::integral<vertex_type>;
    for (auto [at, end] = vertices(graph); at != end; ++at, ++count_) {
      if constexpr (std::integral<vertex_type>) own_numbers &= std::cmp_equal(*at, count_);
    }
    if (own_numbers) return;
    for (auto [at, end] = vertices(graph); at != end; ++at) {
      numbering->index.emplace(*at, static_cast<Vertex>(numbering->vertices.size()));
      numbering->vertices.push_back(*at);
    }
    numbering_ = std::move(numbering);
  }

  // Declared so that a move copies, and leaves no view that has lost its numbering.
  BoostView(const BoostView&) = default;
  BoostView& operator=(const BoostView&) = default;

  std::size_t vertex_count() const { return count_; }

  // The vertex's place in Boost's list of vertices, or kNoVertex.
  Vertex index_of(const vertex_type& vertex) const {
    if constexpr (std::integral<vertex_type>) {
      if (!numbering_) {
        return static_cast<std::size_t>(vertex) < count_ ? static_cast<Vertex>(vertex) : kNoVertex;
      }
    }
    const auto at = numbering_->index.find(vertex);
    return at == numbering_->index.end() ? kNoVertex : at->second;
  }

  vertex_type vertex_at(Vertex index) const {
    if constexpr (std::integral<vertex_type>) {
      if (!numbering_) return static_cast<vertex_type>(index);
    }
    return numbering_->vertices[index];
  }

  template <std::invocable<const vertex_type&, weight_type> Visit>
  void for_each_arc(const vertex_type& tail, Visit&& visit) const {
    for (auto [at, end] = out_edges(tail, *graph_); at != end; ++at) {
      visit(target(*at, *graph_), get(weights_, *at));
    }
  }

  typename Traits::edge_descriptor arc_at(const vertex_type& tail, std::size_t position) const {
    auto at = out_edges(tail, *graph_).first;
    for (; position > 0; --position) ++at;
    return *at;
  }

 private:
  using Hash = std::conditional_t<std::is_scalar_v<vertex_type>, absl::Hash<vertex_type>,
                                  boost::hash<vertex_type>>;
  struct Numbering {
    std::vector<vertex_type> vertices;
    absl::flat_hash_map<vertex_type, Vertex, Hash> index;
  };

  const B* graph_;
  WeightMap weights_;
  std::size_t count_ = 0;
  std::shared_ptr<const Numbering> numbering_;  // Null if the descriptors run from 0 to n − 1.
};

template <BoostGraph B, class WeightMap>
BoostView<B, WeightMap> boost_view(const B& graph, WeightMap weights) {
  return {graph, std::move(weights)};
}

// With the graph's own edge_weight property.
template <BoostGraph B>
auto boost_view(const B& graph) {
  return boost_view(graph, get(boost::edge_weight, graph));
}

// A view of a temporary would dangle.
template <BoostGraph B, class... WeightMap>
void boost_view(const B&& graph, WeightMap... weights) = delete;

}  // namespace mrgraph
