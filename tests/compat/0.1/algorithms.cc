// A*, its heuristics, bidirectional search, Prim and batches, also on a user's own queue.
#include <mrgraph/astar.h>
#include <mrgraph/batch.h>
#include <mrgraph/bidirectional.h>
#include <mrgraph/dijkstra.h>
#include <mrgraph/forest.h>
#include <mrgraph/graph/coordinates.h>
#include <mrgraph/landmarks.h>
#include <mrgraph/prim.h>
#include <mrgraph/queues/mr_pq.h>
#include <mrgraph/route.h>
#include <mrgraph/search_stats.h>
#include <mrgraph/shortest_path_tree.h>
#include <mrgraph/sources.h>
#include <mrgraph/straight_line_bound.h>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "expect.h"
#include "own_queue.h"

namespace {

using compat::expect;
using mrgraph::Vertex;
using Csr = mrgraph::CsrGraph<int>;
using Vertices = std::vector<Vertex>;

// From vertex 0 the distances are 0, 7, 1, 3, 10 and none. The lightest forest weighs 10.
Csr sample() {
  return *Csr::from_arcs(6, {{0, 1, 9}, {0, 2, 1}, {2, 3, 2}, {3, 1, 4}, {1, 4, 3}, {2, 4, 20}});
}

template <class Search>
void check_router(Search& search) {
  const absl::StatusOr<mrgraph::Route<Csr>> route = search.route(0, 4);
  expect(route->distance == 10 && route->vertices == Vertices{0, 2, 3, 1, 4});
  expect(route->arcs == std::vector<mrgraph::ArcIndex>{1, 3, 5, 2});
  [[maybe_unused]] const mrgraph::SearchStats stats = search.stats();
  expect(search.route({0, 3}, 4)->distance == 7);
  expect(!search.route(0, 5)->reached() && !search.route(0, 6).ok());
}

// With every optional member.
struct OneStep {
  int operator()(Vertex vertex, Vertex target) const { return vertex == target ? 0 : 1; }
  void prefetch(Vertex /*vertex*/) const {}
  double looseness() const { return 0.5; }
  std::size_t vertex_count() const { return vertices; }

  std::size_t vertices;
};
static_assert(mrgraph::Heuristic<OneStep, Csr> && !mrgraph::Heuristic<int, Csr>);

void check_own_heuristics() {
  const Csr graph = sample();
  mrgraph::AStar search(graph, OneStep{6});
  static_assert(std::same_as<decltype(search), mrgraph::AStar<Csr, OneStep, mrgraph::MrBatch>>);
  check_router(search);
  expect(!mrgraph::AStar<Csr, OneStep>(graph, OneStep{2}).route(0, 4).ok());

  mrgraph::AnyAStar<Csr> any = std::move(search);
  [[maybe_unused]] const bool prepared = any.prepare();
  check_router(any);
  any = mrgraph::AnyAStar<Csr>(graph, OneStep{6}, mrgraph::MrBatch{});
  check_router(any);

  const auto blind = [](Vertex /*vertex*/, Vertex /*target*/) { return 0.0; };
  mrgraph::AStar on_own_queue(graph, blind, compat::MapPolicy{});
  check_router(on_own_queue);
}

void check_straight_lines() {
  expect(mrgraph::Point{1, 2} == mrgraph::Point{.x = 1, .y = 2});
  const std::vector<mrgraph::Point> points{{0, 0}, {7, 0}, {1, 0}, {3, 0}, {10, 0}, {5, 5}};
  const mrgraph::Coordinates plane{points};
  const mrgraph::Coordinates sphere{points, mrgraph::Geometry::kSphere};
  expect(plane == mrgraph::Coordinates{.points = points, .geometry = mrgraph::Geometry::kPlane});
  expect(plane != sphere);
  const Csr graph = sample();
  for (const mrgraph::Coordinates& coordinates : {plane, sphere}) {
    const absl::StatusOr<mrgraph::StraightLineBound> bound =
        mrgraph::StraightLineBound::calibrate(graph, coordinates);
    bound->prefetch(0);
    expect(bound->vertex_count() == 6 && (*bound)(0, 4) > 0 && (*bound)(0, 4) <= 10);
    mrgraph::AStar search(graph, *bound);
    check_router(search);
  }
  expect(!mrgraph::StraightLineBound::calibrate(graph, mrgraph::Coordinates{}).ok());
}

void check_landmarks() {
  const mrgraph::LandmarkOptions options{2, 1};
  expect(options.count == 2 && options.threads == 1);
  const Csr graph = sample();
  const mrgraph::Landmarks bound =
      mrgraph::Landmarks::build(graph, {.count = 2, .threads = 1}).value();
  bound.prefetch(0);
  const Vertices& chosen = bound.vertices();
  expect(!chosen.empty() && chosen.size() <= 2 && bound.vertex_count() == 6);
  expect(bound(0, 4) <= 10 && mrgraph::Landmarks::looseness() > 0);
  mrgraph::AStar search(graph, bound);
  check_router(search);
  expect(mrgraph::Landmarks::build(graph).ok());
  expect(!mrgraph::Landmarks::build<int>(graph, {.count = 0}).ok());
}

void check_bidirectional() {
  const Csr graph = sample();
  mrgraph::BidirectionalDijkstra search(graph);
  static_assert(std::same_as<decltype(search), mrgraph::BidirectionalDijkstra<Csr>>);
  check_router(search);
  mrgraph::BidirectionalDijkstra on_own_queue(graph, compat::MapPolicy{});
  check_router(on_own_queue);
}

void check_policies() {
  const Csr graph = sample();
  mrgraph::Dijkstra paper(graph, mrgraph::MrPq{.resolution = 256});
  static_assert(std::same_as<decltype(paper), mrgraph::Dijkstra<Csr, mrgraph::MrPq>>);
  check_router(paper);
  mrgraph::Dijkstra own(graph, compat::MapPolicy{});
  check_router(own);
}

void check_forests() {
  const Csr graph = sample();
  const mrgraph::Forest<Csr> forest = mrgraph::prim(graph).value();
  expect(forest.weight == 10 && forest.components == 2 && forest.edges.size() == 4);
  expect(!forest.symmetric && forest.error_per_edge == 0);
  int sum = 0;
  for (const mrgraph::Arc<int>& edge : forest.edges) sum += edge.weight;
  expect(sum == 10 && mrgraph::prim(graph, compat::MapPolicy{})->weight == 10);
  expect(mrgraph::prim(*Csr::from_arcs(3, {{0, 1, -1}, {1, 2, -2}, {0, 2, -3}}))->weight == -5);
  for (const auto& rough : {mrgraph::approximate_prim(graph),
                            mrgraph::approximate_prim(graph, mrgraph::MrBatch{.resolution = 4})}) {
    expect(rough->weight >= 10 &&
           static_cast<double>(rough->weight) <= 10 + 4 * rough->error_per_edge);
  }

  using Forest = mrgraph::Forest<Csr>;
  for (const Forest& made : {Forest{{{0, 1, 9}}, 9, 2, false, 0.5, mrgraph::ForestStats{3, 4, 5.5}},
                             Forest{.edges = {{0, 1, 9}},
                             .weight = 9,
                             .components = 2,
                             .symmetric = false,
                             .error_per_edge = 0.5,
                             .stats = {.waited = 3, .refined = 4, .resolution = 5.5}}}) {
    expect(made.edges.size() == 1 && made.weight == 9 && made.components == 2 && !made.symmetric);
    expect(made.error_per_edge == 0.5 && made.stats.waited == 3 && made.stats.refined == 4 &&
           made.stats.resolution == 5.5);
  }
}

void check_batches() {
  const Csr graph = sample();
  const auto make = [&] { return mrgraph::Dijkstra(graph); };
  const auto ask = [](auto& search, std::size_t i) {
    return search.route(0, static_cast<Vertex>(i));
  };
  std::vector<std::int64_t> found;
  const auto use = [&](std::size_t i, auto route) {
    expect(i == found.size() % 5);
    found.push_back(route->distance);
  };
  mrgraph::for_each_query(5, make, ask, use);
  mrgraph::for_each_query(5, make, ask, use, 2);
  expect(found == std::vector<std::int64_t>{0, 7, 1, 3, 10, 0, 7, 1, 3, 10});
  const auto refuse = [](std::size_t /*i*/, auto /*route*/) { throw std::range_error("stop"); };
  expect(compat::throws<std::range_error>([&] { mrgraph::for_each_query(5, make, ask, refuse); }));
}

}  // namespace

int main() {
  check_own_heuristics();
  check_straight_lines();
  check_landmarks();
  check_bidirectional();
  check_policies();
  check_forests();
  check_batches();
}
