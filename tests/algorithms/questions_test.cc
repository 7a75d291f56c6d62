// Alternatives, tables with a radius, nearest sources and heaviest forests, against brute force.
#include <gtest/gtest.h>

#include <map>
#include <numeric>
#include <set>

#include "mrgraph/maximum_forest.h"
#include "mrgraph/nearest_sources.h"
#include "mrgraph/router.h"
#include "tests/support/graphs.h"

namespace mrgraph::test {
namespace {

template <Weight W>
using PathLengths = std::map<std::vector<Vertex>, DistanceFor<W>>;

template <Weight W>
// NOLINTNEXTLINE(misc-no-recursion)
void list_simple_paths(const CsrGraph<W>& graph, std::vector<Vertex>& path, DistanceFor<W> length,
                       Vertex target, PathLengths<W>& all) {
  if (path.back() == target) {
    all[path] = length;
    return;
  }
  std::map<Vertex, W> steps;
  for (const auto [head, weight] : graph.arcs(path.back())) {
    if (std::ranges::count(path, head) == 0)
      steps[head] = std::min(steps.emplace(head, weight).first->second, weight);
  }
  for (const auto& [head, weight] : steps) {
    path.push_back(head);
    list_simple_paths(graph, path, length + weight, target, all);
    path.pop_back();
  }
}

template <Weight W>
void expect_all_paths(const CsrGraph<W>& graph, Vertex source, Vertex target) {
  PathLengths<W> left;
  std::vector<Vertex> start{source};
  list_simple_paths(graph, start, 0, target, left);
  auto paths = Router(graph).alternatives(source, target).value();
  for (DistanceFor<W> last = 0; !left.empty();) {
    const auto route = paths.next().value();
    const auto known = left.extract(route.vertices);
    ASSERT_TRUE(known) << "a path is missing, or comes twice";
    ASSERT_TRUE(is_route(graph, route, source, target, known.mapped()));
    ASSERT_LE(std::exchange(last, route.distance), route.distance);
  }
  EXPECT_FALSE(paths.next()->reached());
  EXPECT_TRUE(paths.take(3)->empty());
}

std::vector<Vertex> drawn_vertices(Random& random, std::size_t count, std::size_t vertices) {
  std::vector<Vertex> drawn(count);
  for (Vertex& vertex : drawn) vertex = static_cast<Vertex>(random() % vertices);
  return drawn;
}

// Its streets run both ways.
template <class Weigh>
CsrGraph<std::int32_t> street_grid(Vertex width, Vertex height, Weigh weigh) {
  std::vector<Arc<std::int32_t>> edges;
  for (Vertex v = 0; v < width * height; ++v) {
    if (v % width > 0) edges.push_back({v - 1, v, weigh()});
    if (v >= width) edges.push_back({v - width, v, weigh()});
  }
  return undirected(std::size_t{width} * height, edges);
}

template <class W>
class Questions : public testing::Test {};
using QuestionWeights = testing::Types<std::int32_t, double>;
TYPED_TEST_SUITE(Questions, QuestionWeights, );

TYPED_TEST(Questions, AlternativesAreAllSimplePathsInOrder) {
  Random random = seeded();
  for (int round = 0; round < workload(400) && !this->HasFailure(); ++round) {
    const std::size_t vertices = 1 + random() % 8;
    const auto ends = drawn_vertices(random, 2, vertices);
    expect_all_paths(directed(vertices, random_arcs<TypeParam>(random, vertices)), ends[0],
                     ends[1]);
  }
}

TYPED_TEST(Questions, ATableWithARadiusIsTheSiftedTable) {
  using Distance = DistanceFor<TypeParam>;
  Random random = seeded();
  for (int round = 0; round < workload(300); ++round) {
    const std::size_t vertices = 1 + random() % 12;
    const auto arcs = random_arcs<TypeParam>(random, vertices);
    const auto table = floyd_warshall(vertices, arcs);
    const auto sources = drawn_vertices(random, random() % 12, vertices);
    const auto targets = drawn_vertices(random, random() % (round % 2 == 0 ? 8 : 60), vertices);
    const Distance radius = table[random() % vertices][random() % vertices];
    std::vector<MatrixEntry<Distance>> expected;
    for (std::size_t row = 0; row < sources.size(); ++row) {
      for (std::size_t column = 0; column < targets.size(); ++column) {
        const Distance distance = table[sources[row]][targets[column]];
        if (distance <= radius && distance != kUnreachable<Distance>)
          expected.push_back({row, column, distance});
      }
    }
    for (const Method method : {Method::kAuto, Method::kDijkstra, Method::kHierarchy}) {
      const Router router(directed(vertices, arcs), {.method = method});
      ASSERT_EQ(router.matrix_within(sources, targets, radius).value(), expected) << round;
    }
  }
}

TYPED_TEST(Questions, EachVertexIsServedByANearestSource) {
  Random random = seeded();
  for (int round = 0; round < workload(500); ++round) {
    const std::size_t vertices = 1 + random() % 12;
    const auto arcs = random_arcs<TypeParam>(random, vertices);
    const auto table = floyd_warshall(vertices, arcs);
    const auto sources = drawn_vertices(random, random() % 4, vertices);
    auto search = AnyPolicy().dijkstra(directed(vertices, arcs).reversed());
    const auto tree = search.nearest(sources, 1 + random() % (2 * vertices)).value();
    const std::vector<Vertex> served_by = nearest_sources(tree);
    for (Vertex v = 0; v < vertices; ++v) {
      ASSERT_EQ(served_by[v], tree.reached(v) ? tree.route(v).vertices[0] : kNoVertex) << round;
      if (!tree.reached(v)) continue;
      ASSERT_GT(std::ranges::count(sources, served_by[v]), 0);
      ASSERT_EQ(table[v][served_by[v]], tree.distance(v));
      for (const Vertex source : sources) ASSERT_GE(table[v][source], tree.distance(v));
    }
  }
}

TYPED_TEST(Questions, TheHeaviestForestIsKruskals) {
  Random random = seeded();
  for (int round = 0; round < workload(300); ++round) {
    const std::size_t vertices = 1 + random() % 12;
    auto arcs = random_arcs<TypeParam>(random, vertices);
    for (auto& arc : arcs) arc.weight -= 3;
    if (!arcs.empty() && round % 4 == 0) arcs[0].weight = std::numeric_limits<std::int32_t>::min();
    const auto graph = directed(vertices, arcs);
    const auto forest = maximum_spanning_forest(graph).value();
    std::ranges::sort(arcs, std::greater(), &Arc<TypeParam>::weight);
    std::vector<Vertex> part(vertices);
    std::iota(part.begin(), part.end(), 0);
    DistanceFor<TypeParam> weight = 0;
    for (const auto& arc : arcs) {
      if (part[arc.tail] != part[arc.head]) weight += arc.weight;
      std::ranges::replace(part, Vertex{part[arc.tail]}, Vertex{part[arc.head]});
    }
    ASSERT_EQ(forest.weight, weight) << round;
    ASSERT_EQ(forest.components, std::set(part.begin(), part.end()).size());
    ASSERT_EQ(forest.arcs(graph).value().size(), vertices - forest.components);
  }
}

// The dead ends hanging off the grid are large enough that searches into them are put off.
TEST(Alternatives, SurviveSearchesThatArePutOff) {
  Random random = seeded();
  for (int round = 0; round < workload(10); ++round) {
    const auto weigh = [&] { return static_cast<std::int32_t>(random() % 300); };
    const auto grid = street_grid(4, 3, weigh);
    std::vector<Arc<std::int32_t>> edges;
    for (ArcIndex arc = 0; arc < grid.arc_count(); ++arc) edges.push_back(grid.arc(arc));
    Vertex next = 12;
    for (int chain = 0; chain < 3; ++chain) {
      auto last = static_cast<Vertex>(random() % 12);
      for (int i = 0; i < 90; ++i) {
        edges.push_back({last, next, weigh() % 4});
        last = next++;
      }
      if (chain > 0) edges.push_back({last, static_cast<Vertex>(random() % 12), 1});
    }
    expect_all_paths(undirected(next, edges), 0, 11);
  }
}

TEST(Alternatives, AreLazyAmongCountlessTies) {
  const Router router(street_grid(30, 30, [] { return 1; }));
  const auto routes = router.alternatives(0, 899)->take(200).value();
  std::set<std::vector<Vertex>> distinct;
  for (const auto& route : routes) distinct.insert(route.vertices);
  EXPECT_EQ(distinct.size(), 200U);
  EXPECT_EQ(routes.back().distance, 58);
}

TEST(Alternatives, FailOnlyWhenAPathOverflows) {
  constexpr std::int64_t kHuge = std::int64_t{1} << 62;
  const Router router(directed<std::int64_t>(3, {{0, 2, 5}, {0, 1, kHuge}, {1, 2, kHuge}}));
  auto paths = router.alternatives(0, 2).value();
  EXPECT_EQ(paths.next()->distance, 5);
  EXPECT_TRUE(absl::IsOutOfRange(paths.next().status()));
  EXPECT_TRUE(absl::IsOutOfRange(paths.take(1).status()));
  EXPECT_FALSE(router.alternatives(0, 3).ok());
  EXPECT_FALSE(router.alternatives(-1, 2).ok());
  EXPECT_FALSE(Router(directed(2, {{0, 1, -1}})).alternatives(0, 1).ok());
}

TEST(RadiusTables, AreSearchedFromTheShorterList) {
  const Router router(street_grid(20, 20, [] { return 1; }));
  std::vector<Vertex> all(400);
  std::iota(all.begin(), all.end(), 0);
  const std::vector<Vertex> centre{210};
  EXPECT_EQ(router.matrix_within(all, centre, 3)->size(), 25U);
  EXPECT_TRUE(router.last_plan().by_target);
  EXPECT_EQ(router.matrix_within(all, all, 1)->size(), 400U + 4 * 19 * 20);
  EXPECT_EQ(router.last_plan().method, Method::kDijkstra);
  EXPECT_FALSE(router.matrix_within(all, all, -1).ok());
  EXPECT_FALSE(router.matrix_within(all, {400}, 1).ok());
}

}  // namespace
}  // namespace mrgraph::test
