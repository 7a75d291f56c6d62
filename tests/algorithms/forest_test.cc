// Prim against Boost.Graph's Kruskal, on every queue and at several resolutions.
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/kruskal_min_spanning_tree.hpp>
#include <set>

#include "mrgraph/datasets/generate.h"
#include "mrgraph/prim.h"
#include "study/compare/reference.h"
#include "tests/support/allocations.h"
#include "tests/support/graphs.h"

namespace mrgraph::test {
namespace {

template <Weight W>
std::pair<DistanceFor<W>, std::size_t> boost_kruskal(std::size_t vertices,
                                                     const std::vector<Arc<W>>& arcs) {
  using Peer = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS,
                                     boost::no_property, boost::property<boost::edge_weight_t, W>>;
  Peer peer(vertices);
  for (const Arc<W>& arc : arcs) add_edge(arc.tail, arc.head, arc.weight, peer);
  std::vector<typename Peer::edge_descriptor> edges;
  boost::kruskal_minimum_spanning_tree(peer, std::back_inserter(edges));
  DistanceFor<W> weight = 0;
  for (const auto& edge : edges) weight += get(boost::edge_weight, peer, edge);
  return {weight, edges.size()};
}

// Each edge reaches a new vertex, from one that was reached or is a root.
template <Weight W>
bool grows_outwards(const Forest<CsrGraph<W>>& forest) {
  std::set<Vertex> seen;
  return std::ranges::all_of(forest.edges, [&](const Arc<W>& edge) {
    seen.insert(edge.tail);
    return seen.insert(edge.head).second;
  });
}

template <class W>
class RandomForests : public testing::Test {};

using ForestWeights = testing::Types<std::int32_t, std::int64_t, double>;
TYPED_TEST_SUITE(RandomForests, ForestWeights);

TYPED_TEST(RandomForests, AgreeWithKruskalOrKeepTheirBound) {
  Random random = seeded();
  const auto queues = all_configurations();
  for (int round = 0; round < workload(100); ++round) {
    const std::size_t size = 1 + random() % (round % 10 == 0 ? 120 : 20);
    auto arcs = random_arcs<TypeParam>(random, size);
    for (auto& arc : arcs) arc.weight -= 5;
    const auto graph = round % 3 == 0 ? undirected(size, arcs) : directed(size, arcs);
    const auto [minimum, edges] = boost_kruskal(size, arcs);
    for (const study::Contender& queue : queues) {
      if (queue.traits.monotone) continue;
      SCOPED_TRACE(name_of(queue) + ", graph " + std::to_string(round));
      for (const bool approximate : {false, true}) {
        const auto forest = queue.prim(graph, approximate).value();
        const auto total = study::Reference(graph).forest_total(forest.edges);
        ASSERT_EQ(total.edges, edges);
        ASSERT_EQ(total.weight, forest.weight);
        ASSERT_EQ(forest.components, size - edges);
        ASSERT_TRUE(grows_outwards(forest));
        ASSERT_LE(forest.error_per_edge, approximate ? forest.stats.resolution : 0);
        ASSERT_LE(static_cast<double>(forest.weight - minimum),
                  forest.error_per_edge * static_cast<double>(edges));
      }
    }
  }
}

// The limits of the type also serve Prim as marks.
TEST(Prim, TakesWeightsAtTheirLimits) {
  using Limits = std::numeric_limits<std::int32_t>;
  const std::array weights{Limits::max(), Limits::max() - 1, Limits::max() - 2, Limits::lowest()};
  Random random = seeded();
  for (int round = 0; round < workload(600); ++round) {
    std::vector<Arc<std::int32_t>> arcs(random() % 24);
    for (auto& arc : arcs) {
      arc = {static_cast<Vertex>(random() % 12), static_cast<Vertex>(random() % 12),
             weights[random() % (1 + round % 4)]};
    }
    const auto graph = round % 3 == 0 ? directed(12, arcs) : undirected(12, arcs);
    const auto forest = study::contenders().front().prim(graph).value();
    ASSERT_EQ(std::pair(forest.weight, study::Reference(graph).forest_total(forest.edges).edges),
              boost_kruskal(12, arcs))
        << round;
  }
}

// The whole grid joins with no help from the queue. Its edges take 12 bytes per vertex.
TEST(Prim, EqualWeightsTakeLittleMemory) {
  constexpr Vertex kSide = 200;
  constexpr std::size_t kSize = kSide * kSide;
  std::vector<Arc<std::int32_t>> arcs;
  for (Vertex v = 1; v < kSize; ++v) {
    if (v % kSide != 0) arcs.push_back({v - 1, v, 3});
    if (v >= kSide) arcs.push_back({v - kSide, v, 3});
  }
  const auto graph = undirected(kSize, arcs);
  const Allocations allocations;
  const auto forest = study::contenders().front().prim(graph).value();
  EXPECT_LE(allocations.peak_bytes(), 24 * kSize);
  EXPECT_EQ(study::Reference(graph).forest_total(forest.edges).edges, kSize - 1);
}

// Each vertex that joins has a better edge to every one that is still outside.
TEST(Prim, ADenseGraphTakesMemoryByItsVertices) {
  constexpr Vertex kSize = 300;
  std::vector<Arc<std::int32_t>> arcs;
  for (Vertex v = 0; v < kSize; ++v) {
    for (Vertex u = 0; u < v; ++u) arcs.push_back({u, v, static_cast<std::int32_t>(v - u)});
  }
  const auto graph = undirected(kSize, arcs);
  ASSERT_TRUE(graph.is_symmetric());
  const Allocations allocations;
  EXPECT_EQ(study::contenders().front().prim(graph)->weight, kSize - 1);
  EXPECT_LE(allocations.peak_bytes(), 300 * kSize);
}

TEST(ApproximatePrim, IsMinimalForWeightsRoundedDownEvenAtTheirLimits) {
  using Limits = std::numeric_limits<std::int32_t>;
  const auto rounded = [](std::vector<Arc<std::int32_t>> arcs) {
    for (auto& arc : arcs) arc.weight = static_cast<std::int32_t>(std::floor(arc.weight / 7.0));
    return arcs;
  };
  Random random = seeded();
  for (int round = 0; round < workload(100); ++round) {
    auto arcs = random_arcs<std::int32_t>(random, 30);
    for (auto& arc : arcs) arc.weight = arc.weight % 40 - 24;
    if (round % 2 == 0) arcs.insert(arcs.end(), {{0, 1, Limits::lowest()}, {2, 30, Limits::max()}});
    const auto graph = directed(31, arcs);
    const study::Contender queue = study::at_resolution(study::contenders().front(), 7);
    ASSERT_EQ(queue.prim(graph)->weight, boost_kruskal(31, arcs).first);
    ASSERT_EQ(boost_kruskal(31, rounded(queue.prim(graph, true)->edges)),
              boost_kruskal(31, rounded(arcs)));
  }
}

TEST(ApproximatePrim, ACoarseResolutionGivesAHeavierForest) {
  const auto graph = generate_graph(GraphKind::kGrid, 2500)->graph;
  for (const study::Contender& queue : study::contenders()) {
    if (!queue.has_resolution) continue;
    const study::Contender coarse = study::at_resolution(queue, 500);
    EXPECT_EQ(coarse.prim(graph)->stats.resolution, 500);
    EXPECT_GT(coarse.prim(graph, true)->weight, coarse.prim(graph)->weight) << queue.name;
  }
}

}  // namespace
}  // namespace mrgraph::test
