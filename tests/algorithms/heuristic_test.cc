// A* with heuristics of the user's own, which need each queue's type.
#include <cmath>
#include <numbers>

#include "mrgraph/astar.h"
#include "mrgraph/queues/all.h"
#include "tests/support/graphs.h"

namespace mrgraph::test {
namespace {

using Graph64 = CsrGraph<std::int64_t>;

struct TableBound {
  const std::vector<double>* bounds;
  double operator()(Vertex vertex, Vertex /*target*/) const { return (*bounds)[vertex]; }
};

std::vector<AnyAStar<Graph64>> every_astar(const Graph64& graph, TableBound bound) {
  std::vector<AnyAStar<Graph64>> searches;
  for_each_policy([&]<class Policy>(Policy policy) {
    searches.emplace_back(graph, bound, policy);
    if constexpr (ResolutionPolicy<Policy>) {
      for (const double resolution : {1.0, 2.0, 7.0, 1e9})
        searches.emplace_back(graph, bound, Policy{resolution});
    }
  });
  return searches;
}

TEST(AStar, AnInconsistentHeuristicReopensVertices) {
  const auto graph = directed<std::int64_t>(4, {{0, 1, 1}, {1, 2, 1}, {0, 2, 3}, {2, 3, 2}});
  const std::vector<double> bounds{0, 3, 0, 1e9};
  for (auto& search : every_astar(graph, {&bounds}))
    EXPECT_TRUE(is_route(graph, search.route(0, 3), 0, 3, 4));
}

TEST(AStar, AnyAdmissibleHeuristicGivesAShortestRoute) {
  Random random = seeded();
  for (int round = 0; round < workload(200); ++round) {
    const std::size_t size = 1 + random() % 60;
    const auto arcs = random_arcs<std::int64_t>(random, size);
    const auto graph = directed(size, arcs);
    const auto table = floyd_warshall(size, arcs);
    const auto target = static_cast<Vertex>(random() % size);
    std::vector<double> bounds;
    for (const auto& row : table) {
      const double exact = row[target] == kUnreachable<std::int64_t>
                               ? kUnreachable<double>
                               : static_cast<double>(row[target]);
      bounds.push_back(std::array{exact, exact, exact / 2, 0.0, -5.0, std::nan("")}[random() % 6]);
    }
    for (auto& search : every_astar(graph, {&bounds})) {
      for (Vertex source = 0; source < size; source += 7) {
        ASSERT_TRUE(
            is_route(graph, search.route(source, target), source, target, table[source][target]));
      }
    }
  }
}

// Each pair of places has an arc as long as its great circle, which is therefore its distance.
TEST(StraightLineBound, IsCloseBelowTheGreatCircleInACityAndOnAContinent) {
  constexpr double kDegree = std::numbers::pi / 180;
  Random random = seeded();
  for (const double width : {0.1, 10.0, 60.0}) {
    for (const Point corner : {Point{-74, 25}, Point{179.95, -30}}) {
      Coordinates places{{}, Geometry::kSphere};
      const auto part = [&] { return width * static_cast<double>(random() % 1000) / 1000; };
      for (int i = 0; i < 30; ++i)
        places.points.push_back({std::remainder(corner.x + part(), 360), corner.y + part()});
      std::vector<Arc<double>> arcs;
      for (Vertex pair = 0; pair < 30 * 30; ++pair) {
        const Point a = places.points[pair / 30];
        const Point b = places.points[pair % 30];
        const double haversine = std::pow(std::sin((a.y - b.y) * kDegree / 2), 2) +
                                 std::cos(a.y * kDegree) * std::cos(b.y * kDegree) *
                                     std::pow(std::sin((a.x - b.x) * kDegree / 2), 2);
        arcs.push_back({pair / 30, pair % 30, 2 * std::asin(std::sqrt(haversine))});
      }
      const auto bound = StraightLineBound::calibrate(directed(30, arcs), places).value();
      for (const auto [from, to, length] : arcs) {
        ASSERT_LE(bound(from, to), length);
        ASSERT_GE(bound(from, to), (width > 10 ? 0.9 : 0.98) * length);
      }
    }
  }
}

TEST(AStar, RefusesABoundFromASmallerGraph) {
  const auto small = directed<std::int64_t>(2, {{0, 1, 1}});
  const auto large = directed<std::int64_t>(3, {{0, 2, 1}});
  EXPECT_FALSE(
      study::contenders().front().astar(small, {*Landmarks::build(small)}).route(0, 2).ok());
  EXPECT_FALSE(AStar(large, *Landmarks::build(small)).route(0, 2).ok());
  EXPECT_FALSE(StraightLineBound::calibrate(large, {{{0, 0}}}).ok());
}

template <class Policy>
concept ServesPrim = requires(Graph64 graph) {
  prim(graph, Policy{});
};
static_assert(ServesPrim<BinaryHeap> && !ServesPrim<RadixHeap> && !QueuePolicy<int>);

}  // namespace
}  // namespace mrgraph::test
