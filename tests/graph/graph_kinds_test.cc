// The algorithms on graphs other than our own, and Boost's algorithms on ours.
#include <gmock/gmock.h>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/betweenness_centrality.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/copy.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/graph/graph_concepts.hpp>
#include <boost/graph/kruskal_min_spanning_tree.hpp>

#include "mrgraph/graph/boost_traits.h"
#include "mrgraph/graph/boost_view.h"
#include "mrgraph/graph/grid.h"
#include "mrgraph/graph/implicit_graph.h"
#include "study/compare/reference.h"
#include "tests/support/graphs.h"

namespace mrgraph::test {
namespace {

struct Road {
  int length;
};

constexpr std::size_t kSize = 25;

// `vertices` are the view's own names for the ends of `arcs`.
template <FiniteGraph View>
void expect_same_as(const View& view, const std::vector<VertexOf<View>>& vertices,
                    const std::vector<Arc<int>>& arcs) {
  const auto table = floyd_warshall(vertices.size(), arcs);
  Dijkstra search(view);
  AStar guided(view, [](const auto& /*vertex*/, const auto& /*target*/) { return 0; });
  const auto copy = study::contenders()
                        .front()
                        .dijkstra(to_csr(view).value())
                        .shortest_paths(view.index_of(vertices[0]));
  for (std::size_t v = 0; v < vertices.size(); ++v) {
    ASSERT_EQ(search.shortest_paths(vertices[0])->distance(vertices[v]), table[0][v]);
    ASSERT_EQ(guided.route(vertices[0], vertices[v])->distance, table[0][v]);
    ASSERT_EQ(copy->distance(view.index_of(vertices[v])), table[0][v]);
  }
  const auto expected = study::Reference(directed(vertices.size(), arcs)).kruskal();
  EXPECT_EQ(prim(view)->weight, expected.weight);
  EXPECT_EQ(prim(view)->components, vertices.size() - expected.edges);
}

template <class Peer>
void check_adjacency_list() {
  Random random = seeded();
  for (int round = 0; round < 20; ++round) {
    auto arcs = random_arcs<int>(random, kSize);
    Peer peer;
    std::vector<typename Peer::vertex_descriptor> vertices(kSize);
    std::ranges::generate(vertices, [&] { return add_vertex(peer); });
    for (const Arc<int>& arc : std::vector(arcs)) {
      add_edge(vertices[arc.tail], vertices[arc.head], Road{arc.weight}, peer);
      if (is_undirected(peer)) arcs.push_back({arc.head, arc.tail, arc.weight});
    }
    const auto view = boost_view(peer, get(&Road::length, peer));
    expect_same_as(view, vertices, arcs);
    const auto route = Dijkstra(view).route(vertices.front(), vertices.back());
    std::int64_t length = 0;
    for (const auto& edge : route->arcs) length += peer[edge].length;
    EXPECT_EQ(length, route->reached() ? route->distance : 0);
  }
}

TEST(BoostView, AdjacencyLists) {
  check_adjacency_list<boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS,
                                             boost::no_property, Road>>();
  check_adjacency_list<boost::adjacency_list<boost::listS, boost::listS, boost::undirectedS,
                                             boost::no_property, Road>>();
}

struct IsEven {
  bool operator()(std::size_t vertex) const { return vertex % 2 == 0; }
};

TEST(BoostView, AFilteredSparseRowGraph) {
  Random random = seeded();
  std::vector<std::pair<std::size_t, std::size_t>> ends;
  std::vector<int> weights;
  std::vector<Arc<int>> kept;
  for (const Arc<int>& arc : random_arcs<int>(random, kSize)) {
    ends.insert(ends.end(), {{2 * arc.tail, 2 * arc.head}, {2 * arc.tail, 1}, {1, 2 * arc.head}});
    weights.insert(weights.end(), {arc.weight, 0, 0});
    kept.push_back(arc);
  }
  using Peer = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property,
                                                  boost::property<boost::edge_weight_t, int>>;
  const Peer peer(boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), weights.begin(),
                  2 * kSize);
  const boost::filtered_graph filtered(peer, boost::keep_all(), IsEven());
  std::vector<std::size_t> evens;
  for (std::size_t v = 0; v < kSize; ++v) evens.push_back(2 * v);
  expect_same_as(boost_view(filtered), evens, kept);
  EXPECT_FALSE(shortest_paths(boost_view(filtered), 1).ok());
  EXPECT_EQ(to_csr(boost_view(peer))->arc_count(), ends.size());
}

TEST(BoostTraits, BoostsAlgorithmsRunOnOurGraph) {
  using Ours = CsrGraph<std::int64_t>;
  BOOST_CONCEPT_ASSERT((boost::VertexAndEdgeListGraphConcept<Ours>));
  BOOST_CONCEPT_ASSERT((boost::IncidenceGraphConcept<Ours>));
  BOOST_CONCEPT_ASSERT((boost::AdjacencyGraphConcept<Ours>));
  Random random = seeded();
  for (int round = 0; round < 20; ++round) {
    const auto arcs = random_arcs<std::int64_t>(random, kSize);
    const Ours graph = directed(kSize, arcs);
    std::vector<std::int64_t> distances(kSize);
    boost::dijkstra_shortest_paths(graph, 0,
                                   boost::distance_map(boost::make_iterator_property_map(
                                       distances.begin(), get(boost::vertex_index, graph))));
    EXPECT_EQ(distances, floyd_warshall(kSize, arcs)[0]);
    std::vector<CsrEdge> edges;
    boost::kruskal_minimum_spanning_tree(graph, std::back_inserter(edges));
    std::int64_t weight = 0;
    for (const CsrEdge edge : edges) weight += get(boost::edge_weight, graph, edge);
    EXPECT_EQ(weight, study::contenders().front().prim(graph)->weight);
  }
}

TEST(ImplicitGraph, AnEndlessGraphIsSearchedOnlyAsFarAsNeeded) {
  Dijkstra search(implicit_graph<std::int64_t, int>([](std::int64_t n, auto arc) {
    arc(2 * n, 1);
    arc(n + 1, n == -5 ? -1 : 1);
  }));
  // A doubling per binary digit after the first, and an addition per further 1.
  for (const std::uint64_t n : {1, 2, 77, 1000, 255}) {
    EXPECT_EQ(search.route(1, static_cast<std::int64_t>(n))->distance,
              std::bit_width(n) + std::popcount(n) - 2);
  }
  EXPECT_THAT(search.nearest(3, 4)->vertices(), testing::UnorderedElementsAre(3, 4, 6, 5));
  EXPECT_THAT(search.route(-5, -4).status().ToString(),
              testing::HasSubstr("arc -5 -> -4 has weight -1"));
  EXPECT_THAT(search.route(1, 3)->arcs, testing::ElementsAre(0, 1));
}

// A target is numbered before the search meets it, here at every size that the arrays pass through.
TEST(ImplicitGraph, ATargetMayBeTheNextVertexMet) {
  const auto line = implicit_graph<int, int>([](int n, auto arc) { arc(n + 1, 1); });
  for (int target = 1; target < 200; ++target) {
    ASSERT_EQ(Dijkstra(line, IndexedBinaryHeap{}).distances(0, {target, target + 1}).value(),
              std::vector<std::int64_t>({target, target + 1}));
    ASSERT_EQ(AStar(line, [](int, int) { return 0; }).route(0, target)->distance, target);
  }
}

TEST(GridGraph, ATreeKeepsATemporaryGraphAlive) {
  const auto tree = shortest_paths(GridGraph(9, 9), 0).value();
  EXPECT_EQ(tree.route(8).arcs.size(), 8U);
}

TEST(GridGraph, DiagonalsCutNoCorner) {
  GridGraph grid(3, 3);
  EXPECT_DOUBLE_EQ(AStar(grid, OctileBound(3)).route(grid.cell(0, 0), grid.cell(2, 1))->distance,
                   1 + std::sqrt(2));
  grid.set_open(1, 1, false);
  EXPECT_EQ(AStar(grid, OctileBound(3)).route(grid.cell(0, 0), grid.cell(2, 2))->distance, 4);
  EXPECT_EQ(prim(grid)->components, 2U);
}

TEST(CsrGraph, TakesUnsignedAndSinglePrecisionWeights) {
  const auto large = directed<std::uint32_t>(3, {{0, 1, UINT32_MAX}, {1, 2, UINT32_MAX}});
  EXPECT_EQ(shortest_paths(large, 0)->distance(2), 2 * std::int64_t{UINT32_MAX});
  EXPECT_EQ(shortest_paths(directed<float>(3, {{0, 1, 1e8F}, {1, 2, 0.5F}}), 0)->distance(2),
            100'000'000.5);
  EXPECT_FALSE(CsrGraph<std::uint64_t>::from_arcs(2, {{0, 1, UINT64_MAX}}).ok());
}

TEST(CsrGraph, SymmetryNeedsEqualWeightsAlsoInLongRows) {
  std::vector<Arc<int>> star;
  for (Vertex v = 1; v < 100; ++v) star.insert(star.end(), {{0, v, 1}, {v, 0, 1}});
  EXPECT_TRUE(directed(100, star).is_symmetric());
  star.push_back({7, 0, 2});
  EXPECT_FALSE(directed(100, star).is_symmetric());
  EXPECT_EQ(directed(100, star).reversed().arcs(0).size(), 100U);
}

TEST(BoostTraits, BrandesAndCopyTakeAConstantGraph) {
  const auto graph = directed(3, {{0, 1, 1}, {1, 2, 1}, {0, 2, 5}});
  std::vector<double> shares(3);
  const auto map =
      boost::make_iterator_property_map(shares.begin(), get(boost::vertex_index, graph));
  boost::brandes_betweenness_centrality(graph, map);
  EXPECT_THAT(shares, testing::ElementsAre(0, 0, 0));
  boost::brandes_betweenness_centrality(
      graph, boost::centrality_map(map).weight_map(get(boost::edge_weight, graph)));
  EXPECT_THAT(shares, testing::ElementsAre(0, 1, 0));

  boost::adjacency_list<> bare;
  boost::copy_graph(graph, bare);
  EXPECT_EQ(num_edges(bare), 3U);
  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property,
                        boost::property<boost::edge_weight_t, double>>
      weighted;
  boost::copy_graph(graph, weighted);
  EXPECT_EQ(get(boost::edge_weight, weighted, edge(0, 2, weighted).first), 5);
}

}  // namespace
}  // namespace mrgraph::test
