// The kinds of graph for which the default queue's search has a way of its own.
#include <gtest/gtest.h>

#include <vector>

#include "mrgraph/datasets/generate.h"
#include "mrgraph/graph/to_csr.h"
#include "mrgraph/router.h"
#include "study/compare/reference.h"
#include "tests/support/graphs.h"

namespace mrgraph::test {
namespace {

template <Weight W>
void expect_tree(const CsrGraph<W>& graph, Vertex source,
                 const ShortestPathTree<CsrGraph<W>>& tree) {
  const study::Reference reference(graph);
  EXPECT_TRUE(reference.is_tree(
      reference.distances(source), source, [&](Vertex vertex) { return tree.distance(vertex); },
      [&](Vertex vertex) { return tree.parent(vertex).value_or(kNoVertex); }));
}

template <Weight W>
void check_dense_graphs(W unit) {
  Random random = seeded();
  for (int round = 0; round < workload(40); ++round) {
    const auto vertices = static_cast<Vertex>(100 + random() % 200);
    const std::uint64_t least = random() % 3;
    std::vector<Arc<W>> arcs;
    for (Vertex i = 0; i < vertices * vertices; ++i) {
      const auto weight = static_cast<W>(least + random() % (round % 2 == 0 ? 100 : 1000));
      if (random() % 8 > 0) arcs.push_back({i / vertices, i % vertices, weight * unit});
    }
    const auto graph = directed(vertices + (round % 5 == 4 ? 1 : 0), arcs);
    Dijkstra search(graph);
    for (const Vertex source : {0U, 1U, 2U}) {
      expect_tree(graph, source, search.shortest_paths(source).value());
      EXPECT_TRUE(is_route(graph, search.route(source, 99), source, 99,
                           study::Reference(graph).distances(source)[99]));
    }
  }
}

TEST(DenseGraph, LosesNoArcBelowTheCeiling) {
  check_dense_graphs<std::int32_t>(1);
  check_dense_graphs<std::int32_t>(2'000'000);
  check_dense_graphs<std::int64_t>(std::int64_t{1} << 50);
  check_dense_graphs<double>(0.1);
}

TEST(LongQueue, GivesTheRightTree) {
  for (const GraphKind kind : {GraphKind::kRandom, GraphKind::kRmat}) {
    const auto graph = generate_graph(kind, 100'000)->graph;
    const Vertex source = graph.arc(0).tail;
    expect_tree(graph, source, shortest_paths(graph, source).value());
  }
}

TEST(LargeGraph, IsSearchedByATeamThatCanBeCancelled) {
  if (workload(1) == 0) GTEST_SKIP() << "too slow under the sanitizers";
  const auto graph = generate_graph(GraphKind::kRmat, 520'000)->graph;
  const Vertex source = graph.arc(static_cast<ArcIndex>(graph.arc_count() / 2)).tail;
  const Router router(graph, {.threads = 3});
  const auto tree = router.shortest_paths(source).value();
  EXPECT_EQ(router.last_plan().threads, 3);
  expect_tree(graph, source, tree);
  EXPECT_TRUE(Router(graph, {.threads = 1}).shortest_paths(source)->parents() == tree.parents());
  const auto stop_soon = [](const Progress& progress) { return progress.done < 1000; };
  EXPECT_TRUE(absl::IsCancelled(
      Router(graph, {.threads = 2, .on_progress = stop_soon}).shortest_paths(source).status()));
}

// Keys that differ only by rounding are no reason to put groups in exact order.
TEST(AStarOnAGrid, ScansWholeGroups) {
  GridGraph grid(200, 200);
  for (std::size_t y = 0; y < 190; ++y) grid.set_open(150, y, false);
  const auto graph = to_csr(grid).value();
  AStar search(graph, OctileBound(200));
  const Vertex source = grid.cell(3, 40);
  const Vertex target = grid.cell(199, 90);
  EXPECT_NEAR(search.route(source, target)->distance,
              study::Reference(graph).distances(source)[target], 1e-9);
  EXPECT_LT(search.stats().refined, search.stats().scans / 100);
}

}  // namespace
}  // namespace mrgraph::test
