// Results and preparations beside graphs, searches and threads that change or go away.
#include <gmock/gmock.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>

#include <boost/graph/adjacency_list.hpp>
#include <thread>

#include "mrgraph/batch.h"
#include "mrgraph/datasets/generate.h"
#include "mrgraph/graph/boost_view.h"
#include "mrgraph/graph/grid.h"
#include "tests/support/graphs.h"

namespace mrgraph::test {
namespace {

using testing::ElementsAre;

// From i, the last vertex is kPath − 1 − i away.
constexpr std::size_t kPath = 200;

AnyDijkstra<CsrGraph<int>> path_search() {
  std::vector<Arc<int>> arcs;
  for (Vertex v = 1; v < kPath; ++v) arcs.push_back({v - 1, v, 1});
  return study::contenders().front().dijkstra(directed(kPath, arcs));
}

TEST(Batch, ANestedParallelLoopDoesNotTakeTheSearch) {
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, 4);
  for_each_query(
      kPath, path_search,
      [](auto& search, std::size_t i) {
        const auto tree = search.shortest_paths(i).value();
        tbb::parallel_for(0, 16, [](int) { std::this_thread::yield(); });
        return tree.distance(kPath - 1);
      },
      [](std::size_t i, std::int64_t distance) { EXPECT_EQ(distance, kPath - 1 - i); }, 4);
}

TEST(Batch, ATreeThatIsHandedOverStaysAsItIs) {
  struct Wrapped {
    ShortestPathTree<CsrGraph<int>> tree;
  };
  for (const std::size_t threads : {1, 4}) {
    std::vector<Wrapped> kept;
    for_each_query(
        kPath, path_search,
        [](auto& search, std::size_t i) { return Wrapped{search.shortest_paths(i).value()}; },
        [&](std::size_t i, const Wrapped& result) {
          EXPECT_EQ(result.tree.distance(kPath - 1), kPath - 1 - i);
          if (i % 2 == 0) kept.push_back(result);
        },
        threads);
    ASSERT_EQ(kept.size(), kPath / 2);
    for (std::size_t i = 0; i < kept.size(); ++i)
      EXPECT_EQ(kept[i].tree.route(kPath - 1).vertices.front(), 2 * i);
  }
}

TEST(Batch, AnExceptionEndsItAfterTheEarlierResultsAtMost) {
  std::size_t next = 0;
  const auto ask = [](int /*search*/, std::size_t i) { return i == 50 ? throw i : i; };
  const auto use = [&](std::size_t /*i*/, std::size_t result) { EXPECT_EQ(result, next++); };
  EXPECT_THROW(for_each_query(
                   1000, [] { return 0; }, ask, use, 4),
               std::size_t);
  EXPECT_LE(next, 50U);
}

TEST(Tree, ASnapshotOutlastsTheNextQuery) {
  auto search = path_search();
  const auto view = search.within(0, 5).value();
  const auto kept = view.snapshot();
  ASSERT_TRUE(search.shortest_paths(3).ok());
  EXPECT_EQ(view.distance(5), 2);
  EXPECT_THAT(kept.vertices(), ElementsAre(0, 1, 2, 3, 4, 5));
  EXPECT_THAT(kept.route(2).arcs, ElementsAre(0, 1));
}

// Its vertices are the letters, and it reads them from a string that it owns.
struct Letters {
  using vertex_type = char;
  using weight_type = int;
  std::string letters = "zyxwvutsrqponmlkjihgfedcba";

  std::size_t vertex_count() const { return letters.size(); }
  Vertex index_of(char letter) const { return static_cast<Vertex>(letters.find(letter)); }
  char vertex_at(Vertex index) const { return letters[index]; }
  void for_each_arc(char tail, auto visit) const {
    if (tail == 'z') return;
    visit(static_cast<char>(tail + 1), 5);
    visit(static_cast<char>(tail + 1), 2);
  }
};

TEST(Tree, OfOneCallOutlivesItsGraph) {
  auto grid = std::make_unique<GridGraph>(4, 3);
  grid->set_open(1, 1, false);
  const auto on_grid = shortest_paths(*grid, 0).value();
  const auto expected = Dijkstra(*grid).route(0, 3).value();
  *grid = GridGraph(1, 1);
  grid.reset();
  EXPECT_EQ(on_grid.distance(3), 3);
  EXPECT_EQ(on_grid.route(3).arcs, expected.arcs);
  EXPECT_FALSE(on_grid.reached(5) || on_grid.reached(12));

  auto letters = std::make_unique<Letters>();
  const auto on_letters = shortest_paths(*letters, 'b').value();
  letters.reset();
  EXPECT_THAT(on_letters.route('d').vertices, ElementsAre('b', 'c', 'd'));
  EXPECT_THAT(on_letters.route('d').arcs, ElementsAre(1, 1));
  EXPECT_EQ(on_letters.route('d').distance, 4);
  EXPECT_FALSE(on_letters.reached('a') || on_letters.reached('?'));

  using Peer = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property,
                                     boost::property<boost::edge_weight_t, int>>;
  auto peer = std::make_unique<Peer>(2);
  add_edge(0, 1, 7, *peer);
  const auto on_view = shortest_paths(boost_view(*peer), 0).value();
  peer.reset();
  EXPECT_EQ(on_view.route(1).distance, 7);
}

TEST(Search, KeepsAConstantTemporary) {
  const auto make = []() -> const GridGraph { return {5, 1}; };
  Dijkstra search(make());
  EXPECT_EQ(search.route(0, 4)->distance, 4);
}

template <class T>
T moved_from(T value) {
  T{std::move(value)};
  return value;  // NOLINT(bugprone-use-after-move)
}

TEST(SharedValues, AreWholeAfterAMove) {
  const auto graph = directed(2, {{0, 1, 7}});
  EXPECT_EQ(moved_from(*Landmarks::build(graph))(0, 1), 7);
  EXPECT_NEAR(moved_from(*StraightLineBound::calibrate(graph, {{{0, 0}, {1, 0}}}))(0, 1), 7, 1e-3);
  EXPECT_EQ(moved_from(*shortest_paths(graph, 0)).distance(1), 7);
  EXPECT_EQ(moved_from(graph).arc(0).weight, 7);
  auto search = moved_from(*study::find_contender("mr-pq")).dijkstra(graph);
  EXPECT_EQ(search.route(0, 1)->distance, 7);
}

TEST(Heuristic, MadeForOtherWeightsIsRefusedUnlessItStillHolds) {
  const auto roads = [](int weight) {
    return directed(3, {{0, 1, weight}, {1, 2, weight}, {0, 2, 50}});
  };
  const Coordinates places{{{0, 0}, {-40, 0}, {10, 0}}};
  const auto check = [&](const auto& bound) {
    const auto route = [&](const CsrGraph<int>& graph) {
      return study::contenders().front().astar(graph, {bound}).route(0, 2);
    };
    EXPECT_TRUE(absl::IsFailedPrecondition(route(roads(1)).status()));
    EXPECT_EQ(route(roads(100))->distance, 50);
    EXPECT_EQ(route(roads(170))->distance, 50);
    EXPECT_EQ(route(directed(3, {{1, 2, 100}, {0, 1, 100}}))->distance, 200);
    EXPECT_FALSE(route(directed(3, {{0, 1, 100}, {1, 2, 100}, {0, 2, 50}, {1, 0, 1}})).ok());
  };
  check(*Landmarks::build(roads(100)));
  check(*StraightLineBound::calibrate(roads(100), places));
  const Landmarks stale = *Landmarks::build(roads(100));
  EXPECT_FALSE(AStar(roads(1), std::cref(stale)).route(0, 2).ok());
}

TEST(Heuristic, HoldsOnAnEqualGraph) {
  const auto make = [] { return generate_graph(GraphKind::kRoad, 3000).value(); };
  const auto first = make();
  const auto bound = StraightLineBound::calibrate(first.graph, *first.coordinates).value();
  EXPECT_TRUE(study::contenders().front().astar(make().graph, {bound}).route(0, 9).ok());
}

}  // namespace
}  // namespace mrgraph::test
