// Small inputs that have tripped other libraries, or that a relaxed queue invites.
#include <gmock/gmock.h>

#include <cmath>

#include "tests/support/allocations.h"
#include "tests/support/graphs.h"

namespace mrgraph::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::int64_t kNone = kUnreachable<std::int64_t>;

class Cases : public testing::TestWithParam<std::size_t> {
 protected:
  static const study::Contender& queue() {
    static const auto kAll = all_configurations();
    return kAll[GetParam()];
  }

  template <Weight W>
  static AnyDijkstra<CsrGraph<W>> dijkstra(const CsrGraph<W>& graph) {
    return queue().dijkstra(graph);
  }

  // From vertex 0, by every method.
  template <Weight W>
  static void expect_route(const CsrGraph<W>& graph, Vertex target, DistanceFor<W> distance) {
    EXPECT_TRUE(is_route(graph, dijkstra(graph).route(0, target), 0, target, distance));
    EXPECT_TRUE(
        is_route(graph, dijkstra(graph).shortest_paths(0)->route(target), 0, target, distance));
    EXPECT_TRUE(
        is_route(graph, queue().bidirectional(graph).route(0, target), 0, target, distance));
    EXPECT_TRUE(is_route(graph,
                         queue().astar(graph, {*Landmarks::build(graph, {2, 1})}).route(0, target),
                         0, target, distance));
  }
};

INSTANTIATE_TEST_SUITE_P(Queue, Cases, testing::Range<std::size_t>(0, all_configurations().size()),
                         [](const auto& info) {
                           return name_of(all_configurations()[info.param]);
                         });

TEST_P(Cases, TheTargetsFirstPopIsNotFinal) {
  std::vector<Arc<int>> arcs{{0, 1, 1}, {0, 3, 9}, {1, 2, 1}, {2, 3, 1}};
  const auto order = [](Arc<int> arc) { return std::pair(arc.tail, arc.head); };
  do {
    expect_route(directed(4, arcs), 3, 3);
  } while (std::ranges::next_permutation(arcs, {}, order).found);
}

TEST_P(Cases, LabelsWidenBeforeTheyOverflow) {
  const auto graph =
      directed(5, {{0, 1, 2'000'000'000}, {1, 2, 2'000'000'000}, {2, 3, 2'000'000'000}});
  expect_route(graph, 3, 6'000'000'000);
  expect_route(graph, 4, kNone);
  EXPECT_THAT(dijkstra(graph).nearest(0, 4)->vertices(), ElementsAre(0, 1, 2, 3));
  EXPECT_THAT(dijkstra(graph).within(0, 5'999'999'999)->vertices(), ElementsAre(0, 1, 2));
}

template <Weight W>
void expect_overflow_only_where_true(const study::Contender& queue, W huge) {
  const auto graph = directed<W>(5, {{0, 1, huge}, {1, 2, huge}, {2, 3, 1}});
  auto search = queue.dijkstra(graph);
  auto both_ways = queue.bidirectional(graph);
  EXPECT_THAT(search.shortest_paths(0).status().ToString(), HasSubstr("vertex 2 does not fit"));
  EXPECT_TRUE(absl::IsOutOfRange(search.route(0, 3).status()));
  EXPECT_TRUE(absl::IsOutOfRange(both_ways.route(0, 3).status()));
  EXPECT_TRUE(absl::IsOutOfRange(search.nearest(0, 3).status()));
  EXPECT_EQ(search.route(0, 1).value().distance, huge);
  EXPECT_FALSE(search.route(0, 4).value().reached());
  EXPECT_FALSE(both_ways.route(0, 4).value().reached());
  const auto detour = directed<W>(3, {{0, 1, huge}, {1, 2, huge}, {0, 2, huge}, {2, 0, huge}});
  EXPECT_EQ(queue.dijkstra(detour).shortest_paths(0).value().distance(2), huge);
}

TEST_P(Cases, OverflowIsAnErrorOnlyForATrueDistance) {
  expect_overflow_only_where_true<std::int64_t>(queue(), kNone - 1);
  expect_overflow_only_where_true<double>(queue(), 1.5e308);
}

TEST_P(Cases, AKeyFarOutsideTheWindow) {
  expect_route(directed(3, {{0, 1, 1}, {1, 2, 1'000'000}, {0, 2, 1'000'002}}), 2, 1'000'001);
}

TEST_P(Cases, AHugeWeightTakesLittleMemory) {
  const Allocations allocations;
  EXPECT_EQ(dijkstra(directed(2, {{0, 1, 2'000'000'000}})).route(0, 1)->distance, 2'000'000'000);
  EXPECT_LT(allocations.peak_bytes(), 3'000'000);
}

TEST_P(Cases, ZeroWeightsMakeNoParentCycle) {
  const auto graph = undirected(3, {{0, 1, 0}, {1, 2, 100}});
  expect_route(graph, 2, 100);
  EXPECT_EQ(dijkstra(graph).shortest_paths(0)->parent(0), std::nullopt);
}

TEST_P(Cases, TinyWeights) {
  expect_route(directed<double>(3, {{0, 1, 1e-9}, {1, 2, 0}, {0, 2, 1}}), 2, 1e-9);
}

TEST_P(Cases, RoundingAndNegativeZero) {
  const auto tree =
      dijkstra(directed<double>(4, {{0, 1, 0.1}, {1, 2, 0.2}, {0, 2, 0.3}, {2, 3, -0.0}}))
          .shortest_paths(0);
  EXPECT_EQ(tree->distance(3), 0.3);
  EXPECT_THAT(tree->route(3).vertices, ElementsAre(0, 2, 3));
}

TEST_P(Cases, TheRouteNamesTheLightestParallelArc) {
  EXPECT_THAT(dijkstra(directed(2, {{0, 1, 5}, {0, 1, 1}, {0, 1, 7}})).route(0, 1)->arcs,
              ElementsAre(1));
}

TEST_P(Cases, BadInputIsAnErrorThatNamesItsPlace) {
  const auto message = [](const auto& result) { return result.status().ToString(); };
  EXPECT_THAT(message(dijkstra(directed(3, {{0, 1, 2}, {0, 2, 3}, {2, 1, -2}})).route(0, 1)),
              HasSubstr("arc 2 (2 -> 1) has weight -2"));
  EXPECT_THAT(message(CsrGraph<double>::from_arcs(2, {{0, 1, std::nan("")}})),
              HasSubstr("arc 0 (0 -> 1) has weight nan"));
  EXPECT_THAT(message(CsrGraph<int>::from_arcs(2, {{0, 2, 1}})),
              HasSubstr("arc 0 (0 -> 2) leaves the graph"));
  const auto graph = directed(2, {{0, 1, 1}});
  EXPECT_THAT(message(dijkstra(graph).shortest_paths(2)), HasSubstr("source 2"));
  EXPECT_THAT(message(dijkstra(graph).route(0, 9)), HasSubstr("target 9"));
  EXPECT_THAT(message(dijkstra(graph).within(0, -1)), HasSubstr("radius is -1"));
  if (!queue().has_resolution) return;
  EXPECT_THAT(message(study::at_resolution(queue(), 0).dijkstra(graph).route(0, 1)),
              HasSubstr("resolution is 0"));
  EXPECT_THAT(message(study::at_resolution(queue(), -1).prim(graph)),
              HasSubstr("resolution is -1"));
}

TEST_P(Cases, NoLabelOutlivesItsQuery) {
  auto search = dijkstra(directed(2, {{0, 1, 1}}));
  ASSERT_TRUE(search.shortest_paths(0)->reached(0));
  for (int i = 0; i < workload(70'000); ++i) ASSERT_FALSE(search.shortest_paths(1)->reached(0));
}

TEST_P(Cases, TheRadiusIsInclusive) {
  EXPECT_THAT(dijkstra(directed(4, {{0, 1, 5}, {1, 2, 5}, {2, 3, 1}})).within(0, 5)->vertices(),
              ElementsAre(0, 1));
}

TEST_P(Cases, RescansStayBounded) {
  const Vertex count = workload(200'000);
  std::vector<Arc<int>> arcs;
  for (Vertex i = count; i >= 2; --i) arcs.push_back({0, i - 1, static_cast<int>(2 * i)});
  for (Vertex i = 2; i < count; ++i) arcs.push_back({i - 1, i, 1});
  for (int order = 0; order < 2; ++order, std::ranges::reverse(arcs)) {
    auto search = dijkstra(directed(count, arcs));
    const auto tree = search.shortest_paths(0);
    for (Vertex i = 2; i <= count; ++i) ASSERT_EQ(tree->distance(i - 1), i + 2);
    EXPECT_LE(search.stats().arc_scans, 6 * arcs.size());
  }
}

// The hub has an entry between each two of the vertices that lower its label.
TEST_P(Cases, AGuidedSearchScansAHubOncePerGroup) {
  constexpr int kSpokes = 1000;
  constexpr Vertex kHub = 1;
  std::vector<Arc<int>> arcs;
  for (int i = 1; i <= kSpokes; ++i) {
    const auto spoke = static_cast<Vertex>(2 * i);
    arcs.insert(arcs.end(), {{0, spoke, 1},
                             {0, kHub, 3 * kSpokes - i},
                             {spoke, kHub, kSpokes - i + 1},
                             {kHub, spoke + 1, 1}});
  }
  const auto graph = directed(2 * kSpokes + 2, arcs);
  const Coordinates one_place{std::vector<Point>(graph.vertex_count())};
  auto search = queue().astar(graph, {*StraightLineBound::calibrate(graph, one_place)});
  EXPECT_TRUE(is_route(graph, search.route(0, 3), 0, 3, 3));
  EXPECT_LE(search.stats().arc_scans, 6 * arcs.size());
}

TEST_P(Cases, AHeuristicInOtherUnitsIsCalibrated) {
  const auto graph = directed(3, {{0, 1, 1}, {1, 2, 1}, {0, 2, 10}});
  const auto bound = StraightLineBound::calibrate(graph, {{{0, 0}, {-100, 0}, {100, 0}}});
  EXPECT_TRUE(is_route(graph, queue().astar(graph, {*bound}).route(0, 2), 0, 2, 2));
}

TEST_P(Cases, TwoSearchesDoNotMeetTooSoon) {
  expect_route(directed(3, {{0, 1, 3}, {1, 2, 3}, {0, 2, 5}}), 2, 5);
}

TEST_P(Cases, Forests) {
  const auto total = [](const auto& graph) {
    const auto forest = queue().prim(graph).value();
    return std::tuple(forest.weight, forest.edges.size(), forest.components);
  };
  if (queue().traits.monotone) {
    EXPECT_THAT(queue().prim(directed(1, {})).status().ToString(), HasSubstr("monotone"));
    return;
  }
  EXPECT_EQ(total(undirected(3, {{1, 2, 5}})), std::tuple(5, 1, 2));
  EXPECT_EQ(total(undirected(3, {{0, 1, -1}, {1, 2, -2}, {0, 2, -3}})), std::tuple(-5, 2, 1));
  EXPECT_EQ(total(undirected(3, {{0, 1, 100}, {0, 2, 100}, {1, 2, 1}})), std::tuple(101, 2, 1));
  EXPECT_EQ(total(directed(3, {{1, 0, INT32_MAX}, {2, 1, INT32_MIN}, {2, 2, INT32_MIN}})),
            std::tuple(-1, 2, 1));
  EXPECT_EQ(total(directed<std::int64_t>(4, {{0, 1, kNone}, {1, 2, kNone}, {2, 3, -kNone}})),
            std::tuple(kNone, 3, 1));
  EXPECT_TRUE(absl::IsOutOfRange(
      queue().prim(directed<std::int64_t>(3, {{0, 1, kNone}, {1, 2, 1}})).status()));
  EXPECT_EQ(total(CsrGraph<int>()), std::tuple(0, 0, 0));
}

TEST_P(Cases, OnlyFinalLabelsAreSeen) {
  auto search = dijkstra(directed(4, {{0, 1, 9}, {0, 2, 1}, {2, 3, 1}, {3, 1, 1}}));
  EXPECT_THAT(search.nearest(0, 3)->vertices(), ElementsAre(0, 2, 3));
  std::vector<std::pair<Vertex, std::int64_t>> seen;
  ASSERT_TRUE(search
                  .until(0,
                         [&](Vertex vertex, std::int64_t distance) {
                           return seen.emplace_back(vertex, distance), false;
                         })
                  .ok());
  EXPECT_EQ(seen, (decltype(seen){{0, 0}, {2, 1}, {3, 2}, {1, 3}}));
}

TEST_P(Cases, SourcesComeBeforeTheVerticesThatTieWithThem) {
  auto search = dijkstra(directed(4, {{1, 0, 0}, {3, 2, 0}}));
  EXPECT_THAT(search.nearest(1, 1)->vertices(), ElementsAre(1));
  EXPECT_THAT(search.nearest({3, 1}, 2)->vertices(), ElementsAre(1, 3));
  EXPECT_THAT(search.nearest({3, 1}, 3)->vertices(), ElementsAre(0, 1, 3));
}

TEST(Arguments, AVertexDoesNotWrapAround) {
  const auto message = [](const auto& result) { return result.status().ToString(); };
  const auto graph = directed(3, {{1, 2, 4}});
  const study::Contender& queue = study::contenders().front();
  auto search = queue.dijkstra(graph);
  const std::int64_t beyond = (std::int64_t{1} << 32) + 1;
  EXPECT_THAT(message(search.shortest_paths(beyond)), HasSubstr("source 4294967297"));
  EXPECT_THAT(message(search.shortest_paths({0, beyond})), HasSubstr("source 4294967297"));
  EXPECT_THAT(message(search.route(1, beyond + 1)), HasSubstr("target 4294967298"));
  EXPECT_THAT(message(search.route(2 - beyond, 2)), HasSubstr("source -4294967295"));
  EXPECT_FALSE(search.route(1e30, 2).ok());
  EXPECT_FALSE(queue.bidirectional(graph).route(1, beyond + 1).ok());
  EXPECT_FALSE(queue.astar(graph, {*Landmarks::build(graph)}).route(1, beyond).ok());
  const auto tree = search.shortest_paths(std::size_t{1}).value();
  EXPECT_FALSE(tree.reached(beyond) || tree.parent(beyond + 1) || tree.route(beyond).reached());
  for (std::size_t v = 1; v < 3; ++v) EXPECT_EQ(tree.distance(v), 4 * (v - 1));
}

TEST(Arguments, ARadiusOfAnyTypeMeansWhatItSays) {
  auto search = study::contenders().front().dijkstra(directed(2, {{0, 1, 4}}));
  for (const double radius : {double{INFINITY}, 1e30, 4.5})
    EXPECT_TRUE(search.within(0, radius).value().reached(1));
  EXPECT_TRUE(search.nearest(0, 2, INFINITY).value().reached(1));
  EXPECT_TRUE(search.within(0, SIZE_MAX).value().reached(1));
  EXPECT_FALSE(search.within(0, 3.9).value().reached(1));
  EXPECT_FALSE(search.within(0, -0.5).ok() || search.within(0, NAN).ok());
}

TEST(Arguments, ABadWeightIsNamedByItsPlaceInTheCallersList) {
  const auto graph = directed(3, {{2, 1, 1}, {1, 0, -4}, {0, 1, -2}, {0, 2, 1}});
  EXPECT_THAT(shortest_paths(graph, 0).status().ToString(),
              HasSubstr("arc 1 (1 -> 0) has weight -4"));
}

// A query that cleared all labels would erase the planted one, and one that read them would list
// it.
TEST(ShortQuery, TouchesOnlyWhatItVisits) {
  for (const std::size_t vertices : {1'000, 10'000'000}) {
    mrgraph::detail::Search<CsrGraph<int>> search(directed(vertices, {{0, 1, 1}}), MrBatch{});
    ASSERT_TRUE(search.route(0, 1).ok());
    std::uint32_t& far_label = search.state()->labels.data<std::uint32_t>()[vertices - 1];
    far_label = 12345;
    ASSERT_TRUE(search.start(0).ok() && search.finish().ok());
    std::vector<Vertex> listed;
    search.state()->labels.for_each_labelled([&](Vertex vertex) { listed.push_back(vertex); });
    EXPECT_THAT(listed, ElementsAre(0, 1));
    EXPECT_EQ(far_label, 12345U);
    EXPECT_EQ(search.stats().scans + search.stats().arc_scans, 3U);
  }
}

}  // namespace
}  // namespace mrgraph::test
