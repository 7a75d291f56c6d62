// The router and the hierarchy, against Floyd-Warshall and against plain searches.
#include "mrgraph/router.h"

#include <gmock/gmock.h>

#include <numeric>
#include <thread>

#include "algorithms/hierarchy/vectors.h"
#include "mrgraph/datasets/generate.h"
#include "study/compare/reference.h"
#include "tests/support/graphs.h"

namespace mrgraph::test {
namespace {

using testing::HasSubstr;

std::vector<Vertex> every_vertex(std::size_t count) {
  std::vector<Vertex> all(count);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

std::vector<Vertex> some_vertices(Random& random, std::size_t vertices, std::size_t count) {
  std::vector<Vertex> some(count);
  for (Vertex& vertex : some) vertex = static_cast<Vertex>(random() % vertices);
  return some;
}

std::vector<VertexPair> some_pairs(Random& random, std::size_t vertices, std::size_t count) {
  std::vector<VertexPair> pairs;
  for (const Vertex source : some_vertices(random, vertices, count))
    pairs.push_back({source, static_cast<Vertex>(random() % vertices)});
  return pairs;
}

CsrGraph<std::int32_t> generated(GraphKind kind, std::size_t vertices) {
  return generate_graph(kind, vertices)->graph;
}

// Every kind of job. expected[s] holds the distances from each source s.
template <Weight W>
void check_jobs(const Router<W>& router, const CsrGraph<W>& graph, const DistanceTable<W>& expected,
                const std::vector<Vertex>& sources, const std::vector<Vertex>& targets) {
  std::vector<VertexPair> pairs;
  std::vector<DistanceFor<W>> cells;
  std::vector<DistanceFor<W>> rows;
  std::vector<SourceSummary<DistanceFor<W>>> summaries(sources.size());
  for (std::size_t i = 0; i < sources.size(); ++i) {
    for (const Vertex target : targets) {
      pairs.push_back({sources[i], target});
      cells.push_back(expected[sources[i]][target]);
    }
    for (const auto distance : expected[sources[i]]) {
      rows.push_back(distance);
      if (distance == kUnreachable<DistanceFor<W>>) continue;
      ++summaries[i].reached;
      summaries[i].sum += distance;
    }
  }
  ASSERT_TRUE(router.distances(pairs).value() == cells);
  ASSERT_TRUE(router.matrix(sources, targets).value() == cells);
  ASSERT_TRUE(router.matrix(sources).value() == rows);
  ASSERT_TRUE(router.summaries(sources).value() == summaries);
  pairs.resize(std::min<std::size_t>(pairs.size(), 200));
  const auto routes = router.routes(pairs).value();
  for (std::size_t i = 0; i < pairs.size(); ++i)
    ASSERT_TRUE(is_route(graph, routes[i], pairs[i].source, pairs[i].target, cells[i]));
}

template <class W>
class HierarchyOf : public testing::Test {
  void TearDown() override { detail::hierarchy::may_use_avx2 = true; }
};
using Weights = testing::Types<std::int32_t, std::int64_t, double>;
TYPED_TEST_SUITE(HierarchyOf, Weights);

// With its own order or any other, and with a crown of any size.
TYPED_TEST(HierarchyOf, AgreesWithFloydWarshall) {
  using W = TypeParam;
  Random random = seeded();
  for (int round = 0; round < workload(1000); ++round) {
    const std::size_t n = 1 + random() % (round % 20 == 0 ? 70 : 24);
    const std::vector<Arc<W>> arcs = random_arcs<W>(random, n);
    const CsrGraph<W> graph = directed(n, arcs);
    std::vector<Vertex> order = every_vertex(n);
    std::ranges::shuffle(order, random);
    detail::hierarchy::may_use_avx2 = random() % 4 != 0;
    HierarchyOptions options{.threads = 1 + random() % 2, .bytes_per_vertex = 100 + random() % 200};
    const auto build = [&] {
      return round % 2 == 0 ? Hierarchy<W>::build(graph, options)
                            : Hierarchy<W>::build(graph, order, options);
    };
    auto hierarchy = build();
    for (; absl::IsResourceExhausted(hierarchy.status()); hierarchy = build())
      *options.bytes_per_vertex += *options.bytes_per_vertex / 4;
    ASSERT_TRUE(hierarchy.ok()) << hierarchy.status();
    ASSERT_LE(hierarchy->bytes(), *options.bytes_per_vertex * n);
    ASSERT_NO_FATAL_FAILURE(check_jobs(Router(*hierarchy, {.method = Method::kHierarchy}), graph,
                                       floyd_warshall(n, arcs),
                                       some_vertices(random, n, round % 10 == 0 ? 40 : 6),
                                       some_vertices(random, n, round % 8 == 0 ? 50 : n)))
        << "round " << round;
  }
}

// Large enough for METIS, for dense rows and for several threads, with one-way and closed streets.
TYPED_TEST(HierarchyOf, AgreesWithDijkstraOnMaps) {
  using W = TypeParam;
  Random random = seeded();
  for (const GraphKind kind : {GraphKind::kRoad, GraphKind::kGrid}) {
    const auto map = generated(kind, workload(kind == GraphKind::kRoad ? 20'000 : 6000));
    const std::size_t n = map.vertex_count();
    for (const bool one_way : {false, true}) {
      std::vector<Arc<W>> arcs;
      for (ArcIndex i = 0; i < map.arc_count(); ++i) {
        const auto [tail, head, weight] = map.arc(i);
        const W scaled = std::integral<W> ? static_cast<W>(weight) * (sizeof(W) == 8 ? 1 << 24 : 1)
                                          : static_cast<W>(weight) / 8;
        if (!one_way || random() % 8 != 0)
          arcs.push_back({tail, head, one_way && random() % 8 == 0 ? 0 : scaled});
      }
      const CsrGraph<W> graph = directed(n, arcs);
      const std::vector<Vertex> sources = some_vertices(random, n, 35);
      DistanceTable<W> expected(n);
      auto search = AnyPolicy().dijkstra(graph);
      for (const Vertex source : sources)
        expected[source] = search.shortest_paths(source)->distances();
      const Router router(graph, {.method = Method::kHierarchy, .threads = 2});
      ASSERT_NO_FATAL_FAILURE(
          check_jobs(router, graph, expected, sources, some_vertices(random, n, 70)));
    }
  }
}

TEST(Hierarchy, RoundsNoWorseThanASearch) {
  Random random = seeded();
  for (int round = 0; round < workload(500); ++round) {
    const std::size_t n = 2 + random() % 30;
    std::vector<Arc<double>> arcs = random_arcs<double>(random, n);
    for (Arc<double>& arc : arcs)
      arc.weight =
          static_cast<double>(random() % 4) / 10 * std::pow(1e-8, random() % (1 + round % 4));
    const CsrGraph<double> graph = directed(n, arcs);
    const auto expected = floyd_warshall(n, arcs);
    const Router router(graph, {.method = Method::kHierarchy});
    for (const auto [source, target] : some_pairs(random, n, 20)) {
      const auto route = router.route(source, target);
      ASSERT_TRUE(is_route(graph, route, source, target, route.value().distance));
      for (const double found : {route->distance, router.distance(source, target).value()}) {
        const double truth = expected[source][target];
        ASSERT_TRUE(found == truth || std::abs(found - truth) <= 1e-14 * truth) << round;
      }
    }
  }
}

// Each power of two is a place where some width of length could run out.
TEST(Hierarchy, WidensItsLengthsOrGivesWay) {
  for (int bits = 20; bits < 63; ++bits) {
    const std::int64_t weight = (std::int64_t{1} << bits) / 39;
    std::vector<Arc<std::int64_t>> arcs;
    for (Vertex v = 0; v < 39; ++v) arcs.push_back({v, v + 1, weight + 1});
    const auto graph = undirected(40, arcs);
    const auto hierarchy = Hierarchy<std::int64_t>::build(graph);
    ASSERT_TRUE(hierarchy.ok() || (bits > 60 && absl::IsFailedPrecondition(hierarchy.status())));
    const Router router =
        hierarchy.ok() ? Router(*hierarchy, {.method = Method::kHierarchy}) : Router(graph);
    EXPECT_EQ(router.distance(0, 39).value(), 39 * (weight + 1));
    EXPECT_EQ(router.matrix({39}).value()[0], 39 * (weight + 1));
  }
}

TEST(Hierarchy, DoesNotDependOnTheThreads) {
  Random random = seeded();
  const auto map = generated(GraphKind::kRoad, workload(40'000));
  const auto graph = map.with_weights([](ArcIndex) { return 1; }).value();  // Full of ties.
  const auto pairs = some_pairs(random, graph.vertex_count(), 300);
  const auto one = Hierarchy<int>::build(graph, {.threads = 1}).value();
  const auto many = Hierarchy<int>::build(graph, {.threads = 5}).value();
  EXPECT_TRUE(one.order() == many.order());
  EXPECT_LE(one.bytes(), 250 * graph.vertex_count());
  const auto first = Router(one, {.threads = 1}).routes(pairs).value();
  const auto second = Router(many, {.threads = 3}).routes(pairs).value();
  for (std::size_t i = 0; i < pairs.size(); ++i) ASSERT_EQ(first[i].arcs, second[i].arcs);
}

TEST(Hierarchy, TakesNewWeightsOnlyOnItsOwnArcs) {
  const auto graph = directed(3, {{0, 1, 1}, {0, 2, 5}, {1, 2, 1}});
  const auto hierarchy = Hierarchy<int>::build(graph).value();
  const auto slower = hierarchy.reweighted(graph.with_weights(std::vector{1.5, 5.0, 7.0}).value());
  EXPECT_EQ(Router(slower.value()).route(0, 2)->vertices, (std::vector<Vertex>{0, 2}));
  EXPECT_EQ(Router(hierarchy).distance(0, 2).value(), 2);
  const auto message = [](const auto& result) { return std::string(result.status().message()); };
  EXPECT_THAT(message(hierarchy.reweighted(directed(3, {{0, 1, 1}, {0, 2, 5}, {1, 0, 1}}))),
              HasSubstr("other arcs"));
  EXPECT_THAT(message(hierarchy.reweighted(graph.with_weights(std::vector{1, -5, 1}).value())),
              HasSubstr("0 or more"));
  EXPECT_THAT(message(Hierarchy<int>::build(graph, std::vector<Vertex>{0, 1})),
              HasSubstr("2 vertices"));
  EXPECT_THAT(message(Hierarchy<int>::build(graph, std::vector<Vertex>{0, 1, 1})),
              HasSubstr("vertex 1 twice"));
  EXPECT_THAT(message(Hierarchy<int>::build(graph, std::vector<Vertex>{0, 1, 3})),
              HasSubstr("vertex 3"));
  EXPECT_THAT(message(Hierarchy<int>::build(graph, {.bytes_per_vertex = 10})),
              HasSubstr("may take 10"));
  EXPECT_THAT(message(Hierarchy<int>::build(graph, {.memory = 100})), HasSubstr("to be built"));
  EXPECT_TRUE(Hierarchy<int>::build(CsrGraph<int>())->order().empty());
}

TEST(Hierarchy, GivesWayWithoutSmallSeparators) {
  for (const GraphKind kind : {GraphKind::kRandom, GraphKind::kRmat}) {
    const auto graph = generated(kind, 16'384);
    for (const auto& refused :
         {Hierarchy<int>::build(graph), Hierarchy<int>::build(graph, every_vertex(16'384))})
      EXPECT_THAT(std::string(refused.status().message()), HasSubstr("no small separators"));
    const Router asked(graph, {.method = Method::kHierarchy});
    for (int again = 0; again < 2; ++again)
      EXPECT_TRUE(absl::IsFailedPrecondition(asked.route(0, 1).status()));
    const Plan plan = Router(graph).plan_summaries(every_vertex(16'384))->plan();
    EXPECT_EQ(plan.method, Method::kDijkstra);
    EXPECT_THAT(plan.reason, HasSubstr("no small separators"));
  }
}

TEST(Hierarchy, TakesAWideTreeWithParallelArcs) {
  std::vector<Arc<std::int32_t>> arcs;
  for (Vertex v = 1; v < 10'000; ++v) arcs.insert(arcs.end(), 3, {(v - 1) / 20, v, 1});
  const Router router(undirected(10'000, arcs), {.method = Method::kHierarchy});
  EXPECT_EQ(router.distance(0, 9999).value(), 4);
}

TEST(Router, AgreesWithFloydWarshallByEveryMethod) {
  Random random = seeded();
  for (int round = 0; round < workload(300); ++round) {
    const std::size_t n = 1 + random() % 30;
    const auto arcs = random_arcs<std::int32_t>(random, n);
    const auto graph = directed(n, arcs);
    RouterOptions options{.method = static_cast<Method>(round % 6), .coordinates = Coordinates()};
    for (std::size_t v = 0; v < n; ++v)
      options.coordinates->points.push_back({static_cast<double>(random() % 9), 0});
    ASSERT_NO_FATAL_FAILURE(check_jobs(Router(graph, options), graph, floyd_warshall(n, arcs),
                                       some_vertices(random, n, random() % 12),
                                       some_vertices(random, n, random() % 12)));
  }
}

class Choices : public testing::Test {
 protected:
  Plan for_pairs(std::size_t count, const RouterOptions& options = {}) {
    return Router(map_, options).plan_distances(some_pairs(random_, kSize, count))->plan();
  }
  Plan for_table(std::size_t sources, std::size_t targets, const RouterOptions& options = {}) {
    return Router(map_, options)
        .plan_matrix(some_vertices(random_, kSize, sources), some_vertices(random_, kSize, targets))
        ->plan();
  }

  static constexpr std::size_t kSize = 9000;
  Random random_ = seeded();
  CsrGraph<std::int32_t> map_ = generated(GraphKind::kRoad, kSize);
};

TEST_F(Choices, PreparesMoreForLargerJobs) {
  EXPECT_FALSE(for_pairs(1).on_core);
  EXPECT_EQ(for_pairs(1).threads, 1U);
  EXPECT_TRUE(for_pairs(60).on_core);
  EXPECT_EQ(for_pairs(5000).method, Method::kHierarchy);
  EXPECT_TRUE(for_table(30, 40).on_core);
  EXPECT_TRUE(for_table(1000, 2).by_target);
  EXPECT_EQ(for_table(1000, 1000).method, Method::kHierarchy);
  EXPECT_EQ(for_table(1000, 1000, {.queue = AnyPolicy()}).method, Method::kDijkstra);
  EXPECT_EQ(for_pairs(5000, {.queue = AnyPolicy()}).method, Method::kLandmarks);
  const Plan frugal = for_table(1000, 1000, {.memory = 1000});
  EXPECT_TRUE(frugal.method == Method::kDijkstra && !frugal.on_core);
}

TEST_F(Choices, PreparesNothingForShortTrips) {
  std::vector<VertexPair> pairs;
  for (const Vertex v : some_vertices(random_, kSize, 1000))
    pairs.push_back({v, map_.arcs(v)[0].head});
  pairs[15] = {0, kSize - 1};  // The first of the sample.
  EXPECT_LE(Router(map_).plan_distances(pairs)->plan().method, Method::kBidirectional);
}

TEST_F(Choices, AHubDoesNotHideAMap) {
  std::vector<Arc<std::int32_t>> arcs;
  for (ArcIndex i = 0; i < map_.arc_count(); ++i) arcs.push_back(map_.arc(i));
  for (Vertex v = 0; v < kSize; v += 3)
    arcs.insert(arcs.end(), {{kSize, v, 1'000'000}, {v, kSize, 1'000'000}});
  const auto graph = directed(kSize + 1, arcs);
  const auto pairs = some_pairs(random_, kSize + 1, 5000);
  const Router router(graph);
  const auto found = router.distances(pairs).value();
  EXPECT_EQ(router.last_plan().method, Method::kHierarchy);
  for (std::size_t i = 0; i < 50; ++i)
    ASSERT_EQ(found[i],
              AnyPolicy().dijkstra(graph).route(pairs[i].source, pairs[i].target)->distance);
}

TEST(Router, TrustsAGridsBoundOnlyWhereItHolds) {
  const auto graph = undirected<double>(
      6, {{0, 1, 1}, {1, 2, 1}, {0, 3, 0.25}, {3, 4, 0.25}, {4, 5, 0.25}, {5, 2, 0.25}});
  EXPECT_EQ(
      Router(graph, {.grid_width = 3}).distances(std::vector<VertexPair>(9, {0, 2})).value()[0], 1);
  EXPECT_TRUE(absl::IsFailedPrecondition(
      Router(graph, {.method = Method::kAStar, .grid_width = 3}).route(0, 2).status()));
}

TEST_F(Choices, SmallJobsAddUpOnSeveralThreads) {
  const Router router(map_);
  const auto pairs = some_pairs(random_, kSize, 1600);
  const auto expected = Router(map_, {.method = Method::kDijkstra}).distances(pairs).value();
  std::vector<std::int64_t> found(pairs.size());
  std::vector<std::jthread> threads;
  for (std::size_t first = 0; first < 4; ++first) {
    threads.emplace_back([&, first] {
      for (std::size_t i = first; i < pairs.size(); i += 4)
        found[i] = router.route(pairs[i].source, pairs[i].target)->distance;
    });
  }
  threads.clear();
  EXPECT_TRUE(found == expected);
  EXPECT_EQ(router.last_plan().method, Method::kHierarchy);
}

TEST_F(Choices, KeepsWhatItPreparedAndCanBeCancelled) {
  std::vector<std::string_view> stages;
  std::string_view cancel_at;
  const auto watch = [&](const Progress& progress) {
    EXPECT_LE(progress.done, progress.total);
    if (stages.empty() || stages.back() != progress.stage) stages.push_back(progress.stage);
    return progress.stage != cancel_at || (progress.done == 0 && cancel_at != "ordering");
  };
  const Router router(map_, {.threads = 2, .on_progress = watch});
  const auto pairs = some_pairs(random_, kSize, 5000);
  for (const char* stage : {"ordering", "dissecting", "contracting", "weighting", "searching"}) {
    cancel_at = stage;
    EXPECT_TRUE(absl::IsCancelled(router.distances(pairs).status())) << stage;
    EXPECT_EQ(stages.back(), stage);
  }
  stages.clear();
  cancel_at = "";
  EXPECT_TRUE(router.distances(pairs).ok());
  EXPECT_EQ(stages, std::vector<std::string_view>{"searching"});
}

TEST_F(Choices, PartsMakeUpTheWholeAndOutliveTheRouter) {
  const auto sources = some_vertices(random_, kSize, 20);
  const auto targets = some_vertices(random_, kSize, 3000);
  const auto job =
      Router(map_, {.method = Method::kHierarchy}).plan_matrix(sources, targets, 10'000).value();
  std::vector<std::int64_t> cells(job.first(job.parts()));
  std::vector<std::int64_t> part;
  for (std::size_t i = job.parts(); i-- > 0;) {
    ASSERT_TRUE(job.answer(i, part).ok());
    EXPECT_LE(part.size(), 10'000U);
    std::ranges::copy(part, &cells[job.first(i)]);
  }
  EXPECT_TRUE(cells == Router(map_, {.queue = AnyPolicy()}).matrix(sources, targets).value());
  EXPECT_FALSE(job.answer(job.parts(), part).ok());
}

TEST(Router, NamesWhatIsWrong) {
  const auto message = [](const auto& result) { return std::string(result.status().message()); };
  const auto graph = directed(2, {{0, 1, 1}});
  for (const Method method : {Method::kAuto, Method::kHierarchy}) {
    const Router router(graph, {.method = method});
    EXPECT_THAT(message(router.route(0, 2)), HasSubstr("target 2 is not a vertex"));
    EXPECT_THAT(message(router.distance(-1, 0)), HasSubstr("source -1"));
    EXPECT_THAT(message(router.distance(0, std::int64_t{1} << 32)), HasSubstr("target 4294967296"));
    EXPECT_THAT(message(router.matrix({0}, {7})), HasSubstr("target 7"));
    EXPECT_THAT(message(router.matrix(std::vector{0, -1})), HasSubstr("-1"));
    EXPECT_THAT(message(router.routes(std::vector{std::pair(0LL, 1LL << 32)})),
                HasSubstr("4294967296"));
    EXPECT_EQ(router.distances(std::vector{std::pair(0, 1)}).value()[0], 1);
    EXPECT_EQ(router.matrix(std::vector<std::size_t>{0}, {1, 0}).value(),
              (std::vector<std::int64_t>{1, 0}));
    EXPECT_THAT(message(router.summaries({7})), HasSubstr("source 7"));
    EXPECT_THAT(message(Router(directed(2, {{0, 1, -1}}), {.method = method}).route(1, 0)),
                HasSubstr("0 or more"));
  }
  EXPECT_THAT(message(Router(graph, {.method = Method::kAStar}).route(0, 1)),
              HasSubstr("coordinates"));
  EXPECT_THAT(
      message(Router(graph, {.method = Method::kHierarchy, .queue = AnyPolicy()}).route(0, 1)),
      HasSubstr("no queue"));
  const auto far = directed<std::int64_t>(3, {{0, 1, INT64_MAX - 1}, {1, 2, 5}});
  EXPECT_THAT(message(Router(far).distances(std::vector<VertexPair>(5000, {0, 2}))),
              HasSubstr("overflow"));
}

template <Weight W>
void check_plain_summaries_and_trees(const CsrGraph<W>& graph) {
  const Router router(graph, {.queue = AnyPolicy(), .threads = 1});
  const std::vector<Vertex> sources = every_vertex(100);
  const auto summaries = router.summaries(sources).value();
  EXPECT_TRUE(router.last_plan().on_core);
  const auto kept = router.shortest_paths(0).value();
  const study::Reference reference(graph);
  for (const Vertex source : {1U, 59U}) {
    const auto expected = reference.distances(source);
    SourceSummary<DistanceFor<W>> summary;
    for (const auto distance : expected) {
      if (distance != kUnreachable<DistanceFor<W>>) summary.add(distance);
    }
    EXPECT_TRUE(summaries[source] == summary);
    ASSERT_TRUE(router.summaries(std::vector{source}).ok());  // It writes no parents.
    const auto tree = router.shortest_paths(source).value();
    EXPECT_TRUE(reference.is_tree(
        expected, source, [&](Vertex vertex) { return tree.distance(vertex); },
        [&](Vertex vertex) { return tree.parent(vertex).value_or(kNoVertex); }));
  }
  EXPECT_TRUE(kept.distances() == reference.distances(0));
  EXPECT_TRUE(absl::IsInvalidArgument(router.shortest_paths(-1).status()));
}

TEST(Router, GivesSummariesAndTreesOfThePlainSearch) {
  const auto roads = generated(GraphKind::kRoad, 5000);
  const auto scaled = [&]<class W>(W factor) {
    return roads.with_weights([&](ArcIndex arc) { return roads.arc(arc).weight * factor; }).value();
  };
  check_plain_summaries_and_trees(roads);
  check_plain_summaries_and_trees(scaled(std::int64_t{100'000}));
  check_plain_summaries_and_trees(scaled(0.1));
}

}  // namespace
}  // namespace mrgraph::test
