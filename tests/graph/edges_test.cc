// Building graphs, the way back from arcs to edges, and new weights.
#include <gmock/gmock.h>

#include <limits>
#include <numeric>
#include <set>

#include "mrgraph/astar.h"
#include "mrgraph/dijkstra.h"
#include "mrgraph/graph/grid.h"
#include "mrgraph/landmarks.h"
#include "mrgraph/prim.h"
#include "mrgraph/straight_line_bound.h"
#include "tests/support/allocations.h"
#include "tests/support/graphs.h"

namespace mrgraph::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using IntGraph = CsrGraph<int>;

template <Weight W>
std::vector<Arc<W>> arcs_in(const CsrGraph<W>& graph) {
  std::vector<Arc<W>> all;
  for (ArcIndex i = 0; i < graph.arc_count(); ++i) all.push_back(graph.arc(i));
  return all;
}

template <Weight W>
std::vector<EdgeIndex> edges_in(const CsrGraph<W>& graph) {
  std::vector<EdgeIndex> all;
  for (ArcIndex i = 0; i < graph.arc_count(); ++i) all.push_back(graph.edge_of(i));
  return all;
}

template <class T>
std::string refusal(const absl::StatusOr<T>& result) {
  return std::string(result.status().message());
}

Arc<int> turned(Arc<int> arc) { return {arc.head, arc.tail, arc.weight}; }

// Few vertices and weights, so that loops, parallel edges and symmetry are common.
std::vector<Arc<int>> crowded_edges(Random& random, std::size_t vertices) {
  std::vector<Arc<int>> edges(random() % 12);
  for (Arc<int>& edge : edges) {
    edge = {static_cast<Vertex>(random() % vertices), static_cast<Vertex>(random() % vertices),
            static_cast<int>(random() % 2)};
  }
  return edges;
}

TEST(Builders, AnEdgeGivesTwoArcsAndALoopOne) {
  const std::vector<Arc<int>> expected{{0, 2, 5}, {1, 1, 6}, {2, 0, 5}};
  for (const IntGraph& graph :
       {*IntGraph::from_edges(3, {{2, 0, 5}, {1, 1, 6}}),
        *IntGraph::from_arrays(3, {2, 1}, {0, 1}, {5, 6}, {.undirected = true})}) {
    EXPECT_EQ(arcs_in(graph), expected);
    EXPECT_THAT(edges_in(graph), ElementsAre(0, 1, 0));
    EXPECT_EQ(graph.edge_count(), 2U);
    EXPECT_EQ(graph.edge_of(3), kNoEdge);
  }
}

TEST(Builders, TakeIntegersOfAnyType) {
  const std::vector<Arc<int>> expected{{0, 2, 5}, {0, 1, 6}, {2, 0, 7}};
  const std::vector<std::size_t> offsets{0, 2, 2, 3};
  const std::int8_t heads[] = {2, 1, 0};
  EXPECT_EQ(arcs_in(*IntGraph::from_csr(offsets, heads, {5, 6, 7})), expected);
  EXPECT_THAT(edges_in(*IntGraph::from_csr(offsets, heads, {5, 6, 7})), ElementsAre(0, 1, 2));
  EXPECT_EQ(arcs_in(*IntGraph::from_arrays(3, std::vector{0, 0, 2}, heads, {5, 6, 7})), expected);
  EXPECT_EQ(IntGraph::from_csr({0}, {}, {})->vertex_count(), 0U);
}

TEST(Builders, ErrorsNameThePlaceAndTheCause) {
  const double nan = std::numeric_limits<double>::quiet_NaN();
  const std::vector<std::pair<std::string, std::string>> cases{
      {refusal(IntGraph::from_edges(2, {{0, 1, 1}, {0, 2, 1}})), "edge 1 (0 -> 2) leaves the"},
      {refusal(IntGraph::from_arrays(2, {0, 1}, {1}, {1, 1})), "1 heads for 2 tails"},
      {refusal(IntGraph::from_arrays(2, {0}, {1}, {1, 1})), "2 weights for 1 tails"},
      {refusal(IntGraph::from_arrays(2, {-1}, {1}, {1})), "arc 0 (-1 -> 1) leaves"},
      {refusal(IntGraph::from_arrays(2, {0}, {1LL << 32}, {1})), "(0 -> 4294967296) leaves"},
      {refusal(IntGraph::from_arrays(kMaxVertices + 1, {}, {}, {})), "too many"},
      {refusal(IntGraph::from_csr({}, {}, {})), "no offsets"},
      {refusal(IntGraph::from_csr({1, 1}, {0}, {1})), "offset 0 is 1: the first must be 0"},
      {refusal(IntGraph::from_csr({0, 9, 1}, {0}, {1})), "offset 2 is 1, less than the 9"},
      {refusal(IntGraph::from_csr({0, 2}, {0}, {1})), "offset 1 is 2: the last must be"},
      {refusal(IntGraph::from_csr({0, 1}, {0}, {})), "0 weights for 1 heads"},
      {refusal(IntGraph::from_csr({0, 0, 1}, {2}, {1})), "arc 0 (1 -> 2) leaves"},
      {refusal(CsrGraph<double>::from_csr({0, 1}, {0}, {nan})), "arc 0 (0 -> 0) has weight nan"},
      {refusal(shortest_paths(*IntGraph::from_edges(2, {{0, 1, 1}, {1, 0, -3}}), 0)),
       "edge 1 (1 -> 0) has weight -3"}};
  for (const auto& [message, expected] : cases) EXPECT_THAT(message, HasSubstr(expected));
}

TEST(Edges, LeadBackToWhatWasGiven) {
  Random random = seeded();
  for (int round = 0; round < workload(2000); ++round) {
    const std::size_t vertices = 1 + random() % 4;
    const std::vector<Arc<int>> given = crowded_edges(random, vertices);
    const bool both_ways = random() % 3 == 0;
    IntGraph graph =
        both_ways ? *IntGraph::from_edges(vertices, given) : *IntGraph::from_arcs(vertices, given);
    std::vector<double> numbers(given.size());
    std::iota(numbers.begin(), numbers.end(), 0.5);
    for (int turns = 0; turns < 3; ++turns, graph = graph.reversed()) {
      ASSERT_EQ(graph.edge_count(), given.size());
      std::multiset<EdgeIndex> seen;
      for (ArcIndex i = 0; i < graph.arc_count(); ++i) {
        const Arc<int> edge = given.at(graph.edge_of(i));
        const Arc<int> arc = turns == 1 ? turned(graph.arc(i)) : graph.arc(i);
        ASSERT_TRUE(arc == edge || (both_ways && turned(arc) == edge));
        seen.insert(graph.edge_of(i));
      }
      const auto numbered = graph.with_weights(numbers);
      if (turns == 1 && !both_ways && std::set(seen.begin(), seen.end()).size() < given.size()) {
        ASSERT_TRUE(graph.is_symmetric());
        ASSERT_THAT(refusal(numbered), HasSubstr("before reversed"));
        continue;
      }
      for (EdgeIndex e = 0; e < given.size(); ++e)
        ASSERT_EQ(seen.count(e), both_ways && given[e].tail != given[e].head ? 2U : 1U);
      ASSERT_EQ(edges_in(numbered.value()), edges_in(graph));
      for (ArcIndex i = 0; i < graph.arc_count(); ++i) {
        ASSERT_EQ(numbered->arc(i),
                  (Arc<double>{graph.arc(i).tail, graph.arc(i).head, graph.edge_of(i) + 0.5}));
      }
    }
  }
}

TEST(Edges, TakeNoMemoryIfTheArcsCameSorted) {
  std::vector<Arc<int>> arcs(100'000, {0, 1, 1});
  const auto held = [&] {
    const Allocations allocations;
    const IntGraph graph = *IntGraph::from_arcs(2, arcs);
    EXPECT_EQ(graph.edge_of(0), arcs[0].tail);
    return allocations.held_bytes();
  };
  EXPECT_LT(held(), 900'000);
  arcs[0].tail = 1;
  EXPECT_GT(held(), 1'200'000);
}

TEST(Edges, OfAForest) {
  Random random = seeded();
  for (int round = 0; round < workload(300); ++round) {
    const std::size_t vertices = 1 + random() % 7;
    const IntGraph graph = *IntGraph::from_arcs(vertices, crowded_edges(random, vertices));
    const auto forest = prim(graph).value();
    const std::vector<Arc<int>> all = arcs_in(graph);
    std::vector<ArcIndex> expected;
    for (const Arc<int>& edge : forest.edges) {
      auto at = std::ranges::find(all, edge);
      if (at == all.end()) at = std::ranges::find(all, turned(edge));
      expected.push_back(static_cast<ArcIndex>(at - all.begin()));
    }
    ASSERT_EQ(forest.arcs(graph).value(), expected);
  }
  const IntGraph graph = *IntGraph::from_edges(2, {{0, 1, 4}});
  EXPECT_THAT(refusal(prim(graph)->arcs(*graph.with_weights({5}))), HasSubstr("edge 0 of the"));
  EXPECT_FALSE(prim(graph)->arcs(IntGraph()).ok());

  const GridGraph row(3, 1);  // Its arcs are named by position, the one to the left first.
  EXPECT_THAT(prim(row)->arcs(row).value(), ElementsAre(0, 1));
}

TEST(NewWeights, AreChecked) {
  const IntGraph graph = *IntGraph::from_arcs(2, {{1, 0, -1}, {0, 1, 1}});
  EXPECT_THAT(refusal(graph.with_weights({1})), HasSubstr("1 weights for 2 edges"));
  EXPECT_THAT(refusal(graph.with_weights(std::vector{kUnreachable<double>, 1.0})),
              HasSubstr("edge 0 (1 -> 0) has weight inf"));
  EXPECT_THAT(refusal(shortest_paths(*graph.with_weights({1, -2}), 0)),
              HasSubstr("edge 1 (0 -> 1) has weight -2"));
  EXPECT_EQ(shortest_paths(*graph.with_weights({3, 4}), 1)->distance(0), 3);
}

TEST(NewWeights, ByArcMayDifferByDirection) {
  const IntGraph graph = *IntGraph::from_edges(2, {{0, 1, 4}});
  ASSERT_TRUE(graph.is_symmetric());
  const CsrGraph<double> uphill = *graph.with_weights([](ArcIndex arc) { return arc + 0.5; });
  EXPECT_THAT(arcs_in(uphill), ElementsAre(Arc<double>{0, 1, 0.5}, Arc<double>{1, 0, 1.5}));
  EXPECT_THAT(edges_in(uphill), ElementsAre(0, 0));
  EXPECT_FALSE(uphill.is_symmetric());
}

TEST(NewWeights, DoNotTakeWhatWasPreparedForTheOld) {
  constexpr Vertex kLast = 199;
  std::vector<Arc<int>> street;
  Coordinates places{{{0, 0}}};
  for (Vertex v = 1; v <= kLast; ++v) {
    street.push_back({v - 1, v, 10});
    places.points.push_back({static_cast<double>(v), 0});
  }
  for (Vertex v = 0; v < 10; ++v) {  // Detours, so that preparation leaves a core.
    for (Vertex u = 0; u < v; ++u) street.push_back({u, v, 100});
  }
  const auto scaled = [&](int tenths) {
    std::vector<int> weights;
    for (const Arc<int>& edge : street) weights.push_back(edge.weight * tenths / 10);
    return weights;
  };
  const IntGraph before = *IntGraph::from_edges(kLast + 1, street);
  const IntGraph lighter = *before.with_weights(scaled(1));
  const IntGraph heavier = *before.with_weights(scaled(20));

  const auto check = [&](const auto& bound) {
    EXPECT_THAT(refusal(AStar(lighter, bound).route(0, kLast)), HasSubstr("other weights"));
    EXPECT_EQ(AStar(heavier, bound).route(0, kLast)->distance, 20 * kLast);
  };
  check(Landmarks::build(before, {.count = 2, .threads = 1}).value());
  check(StraightLineBound::calibrate(before, places).value());

  Dijkstra old_search(before);
  Dijkstra new_search(lighter);
  ASSERT_TRUE(old_search.prepare() && new_search.prepare());
  EXPECT_EQ(new_search.route(0, kLast)->distance, kLast);
  EXPECT_EQ(old_search.route(0, kLast)->distance, 10 * kLast);
  const auto tree = new_search.shortest_paths(0).value();
  for (Vertex v = 1; v <= kLast; ++v) {
    ASSERT_EQ(tree.distances()[v], v);
    ASSERT_EQ(tree.parents()[v], v - 1);
  }
}

TEST(TreeVectors, HoldOnlyWhatIsFinalAndStay) {
  constexpr auto kNone = kUnreachable<std::int64_t>;
  Dijkstra search(*IntGraph::from_arcs(4, {{1, 0, 2}, {1, 2, 9}, {0, 2, 3}}));
  const auto near = search.within(1, 2).value();
  const auto distances = near.distances();
  const auto parents = near.parents();
  const auto whole = search.shortest_paths(1).value();
  EXPECT_THAT(distances, ElementsAre(2, 0, kNone, kNone));
  EXPECT_THAT(parents, ElementsAre(1, kNoVertex, kNoVertex, kNoVertex));
  EXPECT_THAT(whole.distances(), ElementsAre(2, 0, 5, kNone));
  EXPECT_THAT(whole.parents(), ElementsAre(1, kNoVertex, 0, kNoVertex));
}

TEST(GridLimits, AMoveLeavesNoCellsAndASizeDoesNotWrap) {
  GridGraph grid(3, 2);
  GridGraph moved = std::move(grid);
  EXPECT_EQ(grid.width() + grid.height() + grid.vertex_count(), 0U);  // NOLINT(*-use-after-move)
  EXPECT_FALSE(grid.is_open(0, 0));
  grid = std::move(moved);
  EXPECT_TRUE(grid.is_open(2, 1));
  EXPECT_EQ(moved.cell(0, 0), kNoVertex);  // NOLINT(*-use-after-move)
  EXPECT_THROW(GridGraph(std::size_t{1} << 32, std::size_t{1} << 32), std::length_error);
  EXPECT_THROW(GridGraph(1 << 16, 1 << 16), std::length_error);
}

TEST(GridLimits, ABoundOfAnotherWidthIsRefused) {
  const GridGraph grid(3, 2);
  EXPECT_EQ(AStar(grid, OctileBound(3)).route(0, 2)->distance, 2);
  EXPECT_THAT(refusal(AStar(grid, OctileBound(2)).route(0, 2)), HasSubstr("another graph"));
}

}  // namespace
}  // namespace mrgraph::test
