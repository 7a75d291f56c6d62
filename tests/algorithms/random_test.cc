// Random graphs against Floyd-Warshall and Boost.Graph, on every queue and at several resolutions.
#include "mrgraph/datasets/generate.h"
#include "study/compare/solvers.h"
#include "tests/support/graphs.h"

namespace mrgraph::test {
namespace {

template <class W>
class RandomGraphs : public testing::Test {
 protected:
  using Distance = DistanceFor<W>;

  // Calls check(queue) for each queue on each of many graphs.
  template <class Check>
  void for_many(int graphs, Check check) {
    const auto queues = all_configurations();
    for (int i = 0; i < workload(graphs) && !HasFailure(); ++i) {
      size_ = 1 + random_() % (i % 10 == 0 ? 120 : 20);
      arcs_ = random_arcs<W>(random_, size_);
      graph_ = directed(size_, arcs_);
      table_ = floyd_warshall(size_, arcs_);
      for (const study::Contender& queue : queues) {
        SCOPED_TRACE(name_of(queue) + ", graph " + std::to_string(i));
        check(queue);
      }
    }
  }

  Vertex any_vertex() { return static_cast<Vertex>(random_() % size_); }

  Random random_ = seeded();
  std::size_t size_ = 0;
  std::vector<Arc<W>> arcs_;
  CsrGraph<W> graph_;
  DistanceTable<W> table_;
};

using FileWeights = testing::Types<std::int32_t, std::int64_t, double>;
TYPED_TEST_SUITE(RandomGraphs, FileWeights);

TYPED_TEST(RandomGraphs, TreesAgreeWithFloydWarshallAndBoost) {
  this->for_many(200, [&](const study::Contender& queue) {
    auto search = queue.dijkstra(this->graph_);
    const auto peer =
        study::BoostPeer<TypeParam>::trees(this->graph_, kUnreachable<DistanceFor<TypeParam>>)
            .front();
    for (int query = 0; query < 3; ++query) {
      const Vertex source = this->any_vertex();
      const auto tree = search.shortest_paths(source).value();
      peer.run(source);
      for (Vertex v = 0; v < this->size_; ++v) {
        ASSERT_TRUE(is_route(this->graph_, tree.route(v), source, v, this->table_[source][v]));
        ASSERT_EQ(tree.distance(v), peer.distance(v));
        ASSERT_EQ(tree.distance(v), this->table_[source][v]);
      }
    }
  });
}

TYPED_TEST(RandomGraphs, EveryWayOfStoppingShowsOnlyFinalLabels) {
  using Distance = DistanceFor<TypeParam>;
  this->for_many(100, [&](const study::Contender& queue) {
    auto search = queue.dijkstra(this->graph_);
    const std::vector sources{this->any_vertex(), this->any_vertex()};
    const auto nearest_source = [&](Vertex v) {
      return std::min(this->table_[sources[0]][v], this->table_[sources[1]][v]);
    };
    std::vector<std::pair<Distance, Vertex>> order;
    for (Vertex v = 0; v < this->size_; ++v) {
      if (nearest_source(v) != kUnreachable<Distance>) order.emplace_back(nearest_source(v), v);
    }
    const auto place = [&](const std::pair<Distance, Vertex>& item) {
      return std::tuple(item.first, std::ranges::count(sources, item.second) == 0, item.second);
    };
    std::ranges::sort(order, {}, place);
    const auto shown = [&] {
      decltype(order) all;
      search.tree().for_each([&](Vertex v, Distance d) { all.emplace_back(d, v); });
      std::ranges::sort(all, {}, place);
      return all;
    };
    const std::size_t count = 1 + this->random_() % order.size();
    const decltype(order) first(order.begin(), order.begin() + static_cast<std::ptrdiff_t>(count));
    ASSERT_TRUE(search.nearest(sources, count).ok());
    ASSERT_EQ(shown(), first);

    decltype(order) seen;
    ASSERT_TRUE(search
                    .until(sources,
                           [&](Vertex v, Distance d) {
                             return seen.emplace_back(d, v), seen.size() == count;
                           })
                    .ok());
    ASSERT_EQ(seen, first);

    const std::vector targets{this->any_vertex(), this->any_vertex()};
    ASSERT_EQ(search.distances(sources, targets).value(),
              std::vector({nearest_source(targets[0]), nearest_source(targets[1])}));
    ASSERT_TRUE(std::ranges::includes(order, shown(), {}, place, place));

    ASSERT_TRUE(search.within(sources, first.back().first).ok());
    std::erase_if(order, [&](const auto& item) { return item.first > first.back().first; });
    ASSERT_EQ(shown(), order);
  });
}

// The coordinates have nothing to do with the weights, which calibration must survive.
TYPED_TEST(RandomGraphs, EveryMethodFindsShortestRoutes) {
  this->for_many(100, [&](const study::Contender& queue) {
    const auto& graph = this->graph_;
    Coordinates places{{}, this->size_ % 2 == 0 ? Geometry::kPlane : Geometry::kSphere};
    for (Vertex v = 0; v < this->size_; ++v)
      places.points.push_back({this->any_vertex() / 2.0, this->any_vertex() / 3.0});
    auto plain = queue.dijkstra(graph);
    auto both_ways = queue.bidirectional(graph);
    auto straight = queue.astar(graph, {StraightLineBound::calibrate(graph, places).value()});
    auto alt = queue.astar(
        graph, {Landmarks::build(graph, {.count = 1 + this->size_ % 5, .threads = 1}).value()});
    for (int query = 0; query < 6; ++query) {
      const Vertex s = this->any_vertex();
      const Vertex t = this->any_vertex();
      for (const auto& route :
           {plain.route(s, t), both_ways.route(s, t), straight.route(s, t), alt.route(s, t)}) {
        ASSERT_TRUE(is_route(graph, route, s, t, this->table_[s][t]));
      }
    }
  });
}

TYPED_TEST(RandomGraphs, SymmetryIsAsDefined) {
  for (int round = 0; round < workload(2000); ++round) {
    const std::size_t size = 1 + this->random_() % 12;
    auto arcs = random_arcs<TypeParam>(this->random_, size);
    if (round % 2 == 0 && !arcs.empty()) arcs[this->random_() % arcs.size()].weight += 1;
    const bool symmetric = std::ranges::all_of(arcs, [&](const auto& arc) {
      return std::ranges::any_of(arcs, [&](const auto& other) {
        return other.tail == arc.head && other.head == arc.tail && other.weight == arc.weight;
      });
    });
    ASSERT_EQ(directed(size, arcs).is_symmetric(), symmetric) << round;
  }
}

TEST(Resolution, AFewHugeWeightsDoNotMoveIt) {
  std::vector<Arc<int>> arcs;
  for (Vertex v = 0; v < 10'000; ++v)
    arcs.push_back({v, v + 1, v % 200 == 0 ? 2'000'000'000 : 100});
  auto search = study::contenders().front().dijkstra(directed(10'001, arcs));
  ASSERT_TRUE(search.shortest_paths(0).ok());
  EXPECT_LE(search.stats().resolution, 1000);
}

TEST(Landmarks, DoNotDependOnTheThreads) {
  const auto graph = generate_graph(GraphKind::kRandom, 5000)->graph;
  EXPECT_EQ(Landmarks::build(graph, {.threads = 1})->vertices(),
            Landmarks::build(graph, {.threads = 4})->vertices());
  EXPECT_EQ(Landmarks::build(graph)->vertices().size(), 16U);
  EXPECT_FALSE(Landmarks::build(graph, {.count = 0}).ok());
}

}  // namespace
}  // namespace mrgraph::test
