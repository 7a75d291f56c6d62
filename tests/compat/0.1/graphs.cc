// The graph concepts, a user's own graph types, grids, implicit graphs and both ways to
// Boost.Graph.
#include <mrgraph/astar.h>
#include <mrgraph/dijkstra.h>
#include <mrgraph/graph/arc.h>
#include <mrgraph/graph/boost_traits.h>
#include <mrgraph/graph/boost_view.h>
#include <mrgraph/graph/concepts.h>
#include <mrgraph/graph/csr_graph.h>
#include <mrgraph/graph/grid.h>
#include <mrgraph/graph/implicit_graph.h>
#include <mrgraph/graph/to_csr.h>
#include <mrgraph/prim.h>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <string>
#include <type_traits>
#include <vector>

#include "expect.h"

namespace {

using compat::expect;
using mrgraph::Vertex;
using Csr = mrgraph::CsrGraph<int>;

// The least that a graph offers.
struct Doublings {
  using vertex_type = std::int64_t;
  using weight_type = int;

  template <class Visit>
  void for_each_arc(std::int64_t tail, Visit visit) const {
    visit(tail + 1, 2);
    visit(tail * 2, 3);
  }
};

// The path 0, 1, 2, 3, whose edges weigh 1, 2 and 3.
struct Chain {
  using vertex_type = int;
  using weight_type = double;
  static constexpr bool kUndirected = true;

  std::size_t vertex_count() const { return 4; }

  template <class Visit>
  void for_each_arc(int tail, Visit visit) const {
    if (tail > 0) visit(tail - 1, tail + 0.0);
    if (tail < 3) visit(tail + 1, tail + 1.0);
  }
};

// The cycle a, b, c, which numbers its vertices and names its arcs itself.
struct Letters {
  using vertex_type = char;
  using weight_type = int;

  std::size_t vertex_count() const { return 3; }
  Vertex index_of(char letter) const {
    return letter >= 'a' && letter <= 'c' ? static_cast<Vertex>(letter - 'a') : mrgraph::kNoVertex;
  }
  char vertex_at(Vertex index) const { return static_cast<char>('a' + index); }
  std::string arc_at(char tail, std::size_t /*position*/) const { return {tail, '>'}; }

  template <class Visit>
  void for_each_arc(char tail, Visit visit) const {
    visit(vertex_at((index_of(tail) + 1) % 3), 5);
  }
};

static_assert(mrgraph::Weight<int> && mrgraph::Weight<std::uint64_t> && mrgraph::Weight<float>);
static_assert(mrgraph::Graph<Doublings> && !mrgraph::FiniteGraph<Doublings> &&
              !mrgraph::Graph<int>);
static_assert(mrgraph::FiniteGraph<Chain> && mrgraph::FiniteGraph<Csr>);
static_assert(mrgraph::IndexedGraph<Letters> && mrgraph::HashableVertex<std::string>);
static_assert(std::same_as<mrgraph::VertexOf<Letters>, char>);
static_assert(std::same_as<mrgraph::WeightOf<Letters>, int>);
static_assert(std::same_as<mrgraph::DistanceOf<Letters>, std::int64_t>);
static_assert(std::same_as<mrgraph::DistanceFor<float>, double>);
static_assert(std::same_as<mrgraph::ArcNameOf<Letters>, std::string>);
static_assert(std::same_as<mrgraph::ArcNameOf<Doublings>, std::size_t>);
static_assert(std::same_as<mrgraph::ArcNameOf<Csr>, mrgraph::ArcIndex>);

void check_own_graphs() {
  const auto route = mrgraph::Dijkstra(Doublings{}).route(3, 13).value();
  expect(route.distance == 8 && route.vertices == std::vector<std::int64_t>{3, 6, 12, 13});
  expect(route.arcs == std::vector<std::size_t>{1, 1, 0});

  const Chain chain;
  expect(mrgraph::shortest_paths(chain, 3)->distance(0) == 6);
  expect(mrgraph::prim(chain)->weight == 6 && mrgraph::to_csr(chain)->arc_count() == 6);

  const Letters letters;
  mrgraph::Dijkstra search(letters);
  expect(search.route('b', 'a')->arcs == std::vector<std::string>{"b>", "c>"});
  expect(!search.route('b', 'z').ok());
  expect(mrgraph::to_csr(letters)->arc(2) == mrgraph::Arc<int>{2, 0, 5});
}

void check_implicit_graphs() {
  const auto grow = [](const std::string& word, auto arc) {
    arc(word + "a", 1);
    arc(word + "b", 2);
  };
  using Words = mrgraph::ImplicitGraph<std::string, int, std::remove_const_t<decltype(grow)>>;
  static_assert(std::same_as<Words::vertex_type, std::string>);
  static_assert(std::same_as<Words::weight_type, int>);
  const Words words = mrgraph::implicit_graph<std::string, int>(grow);
  mrgraph::AStar search(words, [](const std::string& word, const std::string& goal) {
    return word.size() < goal.size() ? goal.size() - word.size() : 0;
  });
  expect(search.route(std::string("a"), "abba")->distance == 5);
  std::string heads;
  Words(grow).for_each_arc("x", [&](const std::string& head, int /*weight*/) { heads += head; });
  expect(heads == "xaxb");
}

void check_grids() {
  using Grid = mrgraph::GridGraph;
  static_assert(Grid::kUndirected && std::same_as<Grid::vertex_type, Vertex> &&
                std::same_as<Grid::weight_type, double>);
  Grid grid(3, 2);
  grid.set_open(1, 0, false);
  expect(grid.width() == 3 && grid.height() == 2 && grid.vertex_count() == 6);
  expect(grid.cell(2, 1) == 5 && grid.cell(3, 0) == mrgraph::kNoVertex);
  expect(grid.is_open(0, 0) && !grid.is_open(1, 0));
  std::vector<Vertex> heads;
  grid.for_each_arc(0, [&](Vertex head, double /*weight*/) { heads.push_back(head); });
  expect(heads == std::vector<Vertex>{3});
  const mrgraph::OctileBound bound(grid.width());
  expect(std::abs(bound(0, 5) - (1 + std::sqrt(2.0))) < 1e-9);
  expect(mrgraph::AStar(grid, bound).route(grid.cell(0, 0), grid.cell(2, 0))->distance == 4);
}

struct Street {
  int length;
};

void check_boost_views() {
  using Streets =
      boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Street>;
  static_assert(mrgraph::BoostGraph<Streets>);
  Streets streets(3);
  add_edge(0, 1, Street{4}, streets);
  const auto second = add_edge(1, 2, Street{3}, streets).first;
  add_edge(0, 2, Street{9}, streets);
  auto lengths = get(&Street::length, streets);
  using View = mrgraph::BoostView<Streets, decltype(lengths)>;
  static_assert(!View::kUndirected && std::same_as<View::vertex_type, std::size_t> &&
                std::same_as<View::weight_type, int>);
  const View view = mrgraph::boost_view(streets, lengths);
  expect(view.vertex_count() == 3 && view.index_of(2) == 2 && view.vertex_at(1) == 1);
  expect(view.arc_at(1, 0) == second);
  const auto route = mrgraph::Dijkstra(view).route(0, 2).value();
  expect(route.distance == 7 && route.arcs.back() == second);
  int sum = 0;
  mrgraph::BoostView(streets, lengths).for_each_arc(0, [&](std::size_t, int w) { sum += w; });
  expect(sum == 13);

  boost::adjacency_list<boost::vecS, boost::listS, boost::undirectedS, boost::no_property,
                        boost::property<boost::edge_weight_t, int>>
      listed;
  const auto one = add_vertex(listed);
  add_edge(one, add_vertex(listed), 8, listed);
  const Csr copy = mrgraph::to_csr(mrgraph::boost_view(listed)).value();
  expect(copy.is_symmetric() && copy.arc(0) == mrgraph::Arc<int>{0, 1, 8});
}

void check_boost_traits() {
  using Traits = boost::graph_traits<Csr>;
  static_assert(std::same_as<Traits::vertex_descriptor, Vertex> &&
                std::same_as<Traits::edge_descriptor, mrgraph::CsrEdge>);
  const Csr graph = *Csr::from_arcs(3, {{0, 1, 4}, {0, 2, 9}, {1, 2, 3}});
  expect(num_vertices(graph) == 3 && mrgraph::num_edges(graph) == 3 && out_degree(0, graph) == 2);
  expect(vertex(1, graph) == 1 && Traits::null_vertex() == mrgraph::kNoVertex);
  expect(*vertices(graph).first == 0 && *adjacent_vertices(1, graph).first == 2);
  expect(std::distance(edges(graph).first, edges(graph).second) == 3);
  const Traits::out_edge_iterator first = out_edges(1, graph).first;
  const mrgraph::CsrEdge edge = *first;
  expect(edge == mrgraph::CsrEdge{1, 2} && mrgraph::CsrEdge{.tail = 0, .index = 1} < edge);
  expect(source(edge, graph) == 1 && target(edge, graph) == 2);
  const boost::property_map<Csr, boost::edge_weight_t>::const_type weights =
      get(boost::edge_weight, graph);
  expect(get(weights, edge) == 3 && weights[edge] == 3);
  expect(get(boost::edge_index, graph, edge) == 2 && get(boost::vertex_index, graph, 1U) == 1);
  std::vector<int> distances(3);
  boost::dijkstra_shortest_paths(graph, 0, boost::distance_map(distances.data()));
  expect(distances == std::vector<int>{0, 4, 7});
}

}  // namespace

int main() {
  check_own_graphs();
  check_implicit_graphs();
  check_grids();
  check_boost_views();
  check_boost_traits();
}
