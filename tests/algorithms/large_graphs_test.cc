// The default queue against the textbook algorithms, on graphs large enough for whole groups, full
// scratch space, long rows and long walks.
#include <numeric>

#include "mrgraph/batch.h"
#include "mrgraph/datasets/generate.h"
#include "study/compare/reference.h"
#include "tests/support/allocations.h"
#include "tests/support/graphs.h"

namespace mrgraph::test {
namespace {

const Vertex kLarge = workload(6000);
const Vertex kDense = 100 + workload(400);

// Each kind of graph, with every weight multiplied by `scale`.
template <Weight W>
std::vector<CsrGraph<W>> large_graphs(Random& random, W scale) {
  std::vector<CsrGraph<W>> graphs;
  for (const GraphKind kind :
       {GraphKind::kRoad, GraphKind::kGrid, GraphKind::kRandom, GraphKind::kRmat}) {
    const auto graph = generate_graph(kind, kLarge, random())->graph;
    std::vector<Arc<W>> arcs;
    for (Vertex tail = 0; tail < kLarge; ++tail) {
      for (const auto [head, weight] : graph.arcs(tail)) {
        arcs.push_back({tail, head, static_cast<W>(std::min(weight, 10'000)) * scale});
      }
    }
    graphs.push_back(directed(kLarge, arcs));
  }
  const auto weight = [&] { return static_cast<W>(random() % 100) * scale; };
  std::vector<Arc<W>> chains;  // With side roads and a few short cuts.
  std::vector<Arc<W>> dense;
  for (Vertex v = 1; v < kLarge; ++v) {
    chains.push_back({v - 1 - (v % 97 == 0 ? 1 : 0), v, weight()});
    if (v % 500 == 0) chains.push_back({static_cast<Vertex>(random() % v), v, 300 * weight()});
  }
  for (Vertex arc = 0; arc < kDense * kDense; arc += 1 + arc % 2)
    dense.push_back({arc / kDense, arc % kDense, weight()});
  graphs.push_back(undirected(kLarge, chains));
  graphs.push_back(directed(kDense, dense));
  return graphs;
}

template <Weight W>
void check_large_graphs(W scale) {
  Random random = seeded();
  for (const CsrGraph<W>& graph : large_graphs(random, scale)) {
    const study::Reference reference(graph);
    const Landmarks landmarks = Landmarks::build(graph, {.count = 4}).value();
    const auto any_vertex = [&] { return static_cast<Vertex>(random() % graph.vertex_count()); };
    for (const std::optional<double> resolution : {std::optional<double>(),
                                                   {3.0 * static_cast<double>(scale)},
                                                   {5000.0 * static_cast<double>(scale)}}) {
      const study::Contender queue = study::at_resolution(study::contenders().front(), resolution);
      auto plain = queue.dijkstra(graph);
      auto both_ways = queue.bidirectional(graph);
      auto alt = queue.astar(graph, {landmarks});
      for (int query = 0; query < workload(20); ++query) {
        const Vertex s = any_vertex();
        const Vertex t = any_vertex();
        const auto distances = reference.distances(s);
        const auto tree = plain.shortest_paths(s).value();
        ASSERT_TRUE(reference.is_tree(
            distances, s, [&](Vertex v) { return tree.distance(v); },
            [&](Vertex v) { return tree.parent(v).value_or(kNoVertex); }));
        for (const auto& route : {plain.route(s, t), both_ways.route(s, t), alt.route(s, t)}) {
          ASSERT_TRUE(is_route(graph, route, s, t, distances[t]));
        }
      }
      const auto forest = reference.forest_total(queue.prim(graph)->edges);
      ASSERT_EQ(forest.weight, reference.kruskal().weight);
      ASSERT_EQ(forest.edges, reference.kruskal().edges);
    }
  }
}

TEST(LargeGraphs, WithNarrowLabels) { check_large_graphs<std::int32_t>(1); }
TEST(LargeGraphs, WithLabelsThatWiden) { check_large_graphs<std::int32_t>(60'001); }
TEST(LargeGraphs, WithWideWeights) { check_large_graphs<std::int64_t>(10'000'000'019); }
TEST(LargeGraphs, WithFractions) { check_large_graphs<double>(0.125); }

// The ids rise, fall and jump along it. At the larger scale the labels widen on the way.
TEST(LongPath, IsScannedOnceAndOnlyUpToTheRadius) {
  Random random = seeded();
  std::vector<Vertex> ids(3000);
  std::iota(ids.begin(), ids.end(), 0);
  std::reverse(ids.begin() + 1000, ids.end());
  std::shuffle(ids.begin() + 2000, ids.end(), random);
  for (const std::int32_t weight : {3, 3'000'000}) {
    std::vector<Arc<std::int32_t>> arcs;
    for (std::size_t i = 1; i < ids.size(); ++i) arcs.push_back({ids[i - 1], ids[i], weight});
    auto search = study::contenders().front().dijkstra(undirected(ids.size(), arcs));
    for (const std::size_t last : {2999, 2500, 700}) {
      const auto tree = search.within(0, static_cast<std::int64_t>(last) * weight).value();
      for (std::size_t i = 1; i <= last; ++i) {
        ASSERT_EQ(tree.distance(ids[i]), static_cast<std::int64_t>(i) * weight);
        ASSERT_EQ(tree.parent(ids[i]), ids[i - 1]);
      }
      EXPECT_EQ(tree.vertices().size(), last + 1);
      EXPECT_EQ(search.stats().scans, last + 1);
      EXPECT_EQ(search.stats().reached, std::min(last + 2, ids.size()));
    }
  }
}

// Labels and parents take 8 bytes per vertex, and a copy of this graph would take 132.
TEST(Batch, EachThreadCostsOneSearch) {
  constexpr std::size_t kVertices = 50'000;
  constexpr std::size_t kThreads = 4;
  const auto graph = generate_graph(GraphKind::kRmat, kVertices)->graph;
  int answers = 0;
  const Allocations allocations;
  for_each_query(
      workload(40), [&] { return study::contenders().front().dijkstra(graph); },
      [](auto& search, std::size_t i) {
        return search.shortest_paths(static_cast<Vertex>(i)).ok();
      },
      [&](std::size_t /*i*/, bool answered) { answers += answered ? 1 : 0; }, kThreads);
  EXPECT_EQ(answers, workload(40));
  EXPECT_LE(allocations.peak_bytes(), kThreads * 60 * kVertices);
}

}  // namespace
}  // namespace mrgraph::test
