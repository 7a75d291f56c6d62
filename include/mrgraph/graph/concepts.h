// What the algorithms need of a graph: a vertex type, a weight type and a list of each vertex's
// arcs. Any type that offers them can be searched.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>

namespace mrgraph {

// A vertex of a graph whose vertices are numbered from 0.
using Vertex = std::uint32_t;
inline constexpr Vertex kNoVertex = std::numeric_limits<Vertex>::max();

namespace detail {

// For a type of the library's own that stands for several weights, and has added_to(label).
template <class T>
inline constexpr bool kActsAsWeight = false;

}  // namespace detail

template <class T>
concept Weight = ((std::integral<T> || std::floating_point<T>)&&(sizeof(T) == 4 ||
                                                                 sizeof(T) == 8)) ||
                 detail::kActsAsWeight<T>;

// The type of a sum of weights.
template <Weight W>
using DistanceFor = std::conditional_t<std::integral<W>, std::int64_t, double>;

// The distance of a vertex that no path reaches: infinity, or the largest integer.
template <class Distance>
inline constexpr Distance kUnreachable = std::numeric_limits<Distance>::has_infinity
                                             ? std::numeric_limits<Distance>::infinity()
                                             : std::numeric_limits<Distance>::max();

template <class G>
using VertexOf = typename G::vertex_type;
template <class G>
using WeightOf = typename G::weight_type;
template <class G>
using DistanceOf = DistanceFor<WeightOf<G>>;

// for_each_arc(tail, visit) calls visit(head, weight) for each arc, in the same order every time.
// A graph may name its arcs through arc_at(tail, position); otherwise the position is the name.
// With `static constexpr bool kUndirected = true`, it promises each arc a reverse of equal weight.
template <class G>
concept Graph = std::regular<VertexOf<G>> && Weight<WeightOf<G>> &&
    requires(const G& graph, VertexOf<G> tail, void (*visit)(const VertexOf<G>&, WeightOf<G>)) {
  graph.for_each_arc(tail, visit);
};

// A graph that numbers its vertices itself. index_of gives kNoVertex for an unknown one.
template <class G>
concept IndexedGraph = Graph<G> && requires(const G& graph, VertexOf<G> vertex, Vertex index) {
  { graph.index_of(vertex) } -> std::same_as<Vertex>;
  { graph.vertex_at(index) } -> std::convertible_to<VertexOf<G>>;
};

// A graph with a known number of vertices: the integers from 0, unless it is indexed. The
// vertices of any other graph are hashed as a search meets them.
template <class G>
concept FiniteGraph = Graph<G> &&
    (std::integral<VertexOf<G>> || IndexedGraph<G>)&&requires(const G& graph) {
  { graph.vertex_count() } -> std::convertible_to<std::size_t>;
};

namespace detail {

// The base of graphs whose copies share their data. Searches keep a copy of such a graph.
struct SharedGraph {};

template <Graph G>
auto arc_at(const G& graph, const VertexOf<G>& tail, std::size_t position) {
  if constexpr (requires { graph.arc_at(tail, position); }) {
    return graph.arc_at(tail, position);
  } else {
    return position;
  }
}

}  // namespace detail

template <Graph G>
using ArcNameOf =
    decltype(detail::arc_at(std::declval<const G&>(), std::declval<VertexOf<G>>(), 0));
}  // namespace mrgraph
