// A query that stops early does about the work of a binary heap, whatever the weights.
#include <cmath>

#include "mrgraph/graph/implicit_graph.h"
#include "mrgraph/queues/dary_heap.h"
#include "tests/support/allocations.h"
#include "tests/support/graphs.h"

namespace mrgraph::test {
namespace {

testing::AssertionResult is_near_the_heap(const SearchStats& own, const SearchStats& heap) {
  if (own.scans <= 4 * heap.scans + 64 &&
      own.scans + own.arc_scans <= 4 * (heap.scans + heap.arc_scans) + 256) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << own.scans << " scans of " << own.arc_scans
                                     << " arcs, against " << heap.scans << " of " << heap.arc_scans;
}

TEST(ShortQuery, PenaltiesOnAnImplicitGraph) {
  for (const std::int64_t penalty : {1'000, 1'000'000, 1'000'000'000}) {
    const auto line = implicit_graph<std::int64_t, std::int64_t>([&](std::int64_t n, auto arc) {
      arc(n + 1, 1);
      arc(n - 1, penalty);
    });
    for (const std::int64_t target : {3, 100, 5000}) {
      Dijkstra heap(line, BinaryHeap{});
      std::ptrdiff_t heap_bytes = 0;
      {
        const Allocations allocations;
        ASSERT_EQ(heap.route(0, target)->distance, target);
        heap_bytes = allocations.peak_bytes();
      }
      const Allocations allocations;
      Dijkstra search(line);
      EXPECT_EQ(search.route(0, target)->distance, target);
      EXPECT_TRUE(is_near_the_heap(search.stats(), heap.stats()));
      EXPECT_LT(allocations.peak_bytes(), 4 * heap_bytes + 32'000);
    }
  }
}

constexpr Vertex kSide = 70;
constexpr Vertex kCells = kSide * kSide;

// `kind` 0 has 30% of its weights at 10^9, 1 has 70%, and 2 has every order of magnitude.
template <Weight W>
W odd_weight(Random& random, int kind) {
  if (kind == 2) return static_cast<W>(std::exp2(static_cast<double>(random() % 3000) / 100));
  const bool heavy = random() % 10 < (kind == 0 ? 3U : 7U);
  return static_cast<W>(heavy ? 1'000'000'000 : 1 + random() % 100);
}

// A grid with 2.7 arcs per vertex, a random graph, a comb, and a grid with a few hubs.
template <Weight W>
CsrGraph<W> odd_graph(Random& random, int shape, int kind) {
  std::vector<Arc<W>> edges;
  const auto join = [&](Vertex a, std::uint64_t b) {
    edges.push_back({a, static_cast<Vertex>(b % kCells), odd_weight<W>(random, kind)});
  };
  for (Vertex v = 0; v < kCells; ++v) {
    if (shape == 1) {
      for (int i = 0; i < 3; ++i) join(v, random());
    } else if (shape == 2) {
      join(v, v + 1);
      if (v % 40 == 0) edges.push_back({v, (v + 40) % kCells, 1});
    } else {
      if (random() % 100 < 68) join(v, v + 1);
      if (random() % 100 < 68) join(v, v + kSide);
      for (int i = 0; shape == 3 && v % 500 == 0 && i < 2000; ++i)
        edges.push_back({v, static_cast<Vertex>(random() % kCells), 1'000'000'000});
    }
  }
  return undirected(kCells, edges);
}

template <Weight W>
void check_short_queries() {
  Random random = seeded();
  for (int round = 0; round < 12; ++round) {
    SCOPED_TRACE(round);
    const CsrGraph<W> graph = odd_graph<W>(random, round % 4, round / 4);
    auto search = study::contenders().front().dijkstra(graph);
    auto heap = study::find_contender("binary")->dijkstra(graph);
    for (int query = 0; query < workload(100); ++query) {
      const auto source = static_cast<Vertex>(random() % kCells);
      const std::size_t count = 1 + random() % (2U << query % 11);
      const auto near = heap.nearest(source, count).value().snapshot();
      ASSERT_EQ(search.nearest(source, count)->vertices(), near.vertices());
      ASSERT_TRUE(is_near_the_heap(search.stats(), heap.stats()));

      const Vertex target = near.vertices()[random() % near.vertices().size()];
      ASSERT_TRUE(heap.route(source, target).ok());
      ASSERT_TRUE(
          is_route(graph, search.route(source, target), source, target, near.distance(target)));
      ASSERT_TRUE(is_near_the_heap(search.stats(), heap.stats()));

      const auto radius = near.distance(target);
      ASSERT_EQ(search.within(source, radius)->vertices(), heap.within(source, radius)->vertices());
      ASSERT_TRUE(is_near_the_heap(search.stats(), heap.stats()));
    }
  }
}

TEST(ShortQuery, OddWholeWeights) { check_short_queries<std::int32_t>(); }
TEST(ShortQuery, OddFractions) { check_short_queries<double>(); }

// Five in eight weights are penalties, and the light arcs still span the graph.
TEST(Resolution, CorrectsItselfAndLeavesNoTraceOnTheNextQuery) {
  Random random = seeded();
  std::vector<Arc<int>> arcs;
  for (Vertex v = 0; v < kCells; ++v) {
    const auto light = [&] { return static_cast<int>(1 + random() % 100); };
    arcs.push_back({v, (v + 1) % kCells, light()});
    arcs.push_back({v, (v + kSide) % kCells, v % 2 == 0 ? light() : 1'000'000'000});
    for (const Vertex step : {kCells - 1, kCells - kSide})
      arcs.push_back({v, (v + step) % kCells, 1'000'000'000});
  }
  const auto graph = directed(kCells, arcs);
  auto search = study::contenders().front().dijkstra(graph);
  auto heap = study::find_contender("binary")->dijkstra(graph);
  const Vertex target = kCells / 2 + kSide / 2;
  const auto first = search.route(0, target);
  const SearchStats stats = search.stats();
  EXPECT_TRUE(is_route(graph, first, 0, target, heap.route(0, target)->distance));
  EXPECT_GT(stats.resolution, 1e8);
  EXPECT_LT(stats.refined, stats.scans / 4);
  EXPECT_EQ(search.route(0, target)->vertices, first->vertices);
  EXPECT_EQ(search.stats().scans, stats.scans);
}

}  // namespace
}  // namespace mrgraph::test
