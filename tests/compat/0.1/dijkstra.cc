// What <mrgraph/dijkstra.h> alone offers. No two paths in the graph are equally long.
#include <mrgraph/dijkstra.h>

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "expect.h"

namespace {

using compat::expect;
using mrgraph::Vertex;
using Csr = mrgraph::CsrGraph<int>;
using Vertices = std::vector<Vertex>;
constexpr std::int64_t kFar = mrgraph::kUnreachable<std::int64_t>;

static_assert(std::same_as<Vertex, std::uint32_t>);
static_assert(std::same_as<mrgraph::ArcIndex, std::uint32_t>);
static_assert(mrgraph::kNoVertex == std::numeric_limits<Vertex>::max());
static_assert(kFar == std::numeric_limits<std::int64_t>::max());
static_assert(mrgraph::kUnreachable<double> == std::numeric_limits<double>::infinity());
static_assert(mrgraph::kMaxVertices >= 2'147'483'647 && mrgraph::kMaxArcs >= 4'294'967'288);
static_assert(std::same_as<Csr::vertex_type, Vertex> && std::same_as<Csr::weight_type, int>);

// From vertex 0 the distances are 0, 7, 1, 3, 10 and none.
template <class W = int>
mrgraph::CsrGraph<W> sample() {
  return mrgraph::CsrGraph<W>::from_arcs(
             6, {{0, 1, 9}, {0, 2, 1}, {2, 3, 2}, {3, 1, 4}, {1, 4, 3}, {2, 4, 20}})
      .value();
}

void check_arcs() {
  const mrgraph::Arc<int> arc{.tail = 1, .head = 2, .weight = 3};
  expect(arc == mrgraph::Arc<int, Vertex>{1, 2, 3} && arc != mrgraph::Arc<int>{2, 1, 3});
  const mrgraph::OutArc<int> named{.head = 2, .weight = 3};
  const mrgraph::OutArc<int> placed{2, 3};
  expect(named.head == placed.head && named.weight == placed.weight);
}

void check_csr_graph() {
  const Csr graph = sample();
  expect(graph.vertex_count() == 6 && graph.arc_count() == 6 && Csr().vertex_count() == 0);
  expect(graph.arcs(2).size() == 2 && graph.arcs(2)[1].head == 4 && graph.arcs(5).empty());
  int sum = 0;
  for (const mrgraph::OutArc<int>& arc : graph.arcs(2)) sum += arc.weight;
  graph.for_each_arc(0, [&](Vertex /*head*/, int weight) { sum += weight; });
  expect(sum == 32);
  const mrgraph::ArcIndex index = graph.arc_at(2, 1);
  expect(index == 4 && graph.arc(index) == mrgraph::Arc<int>{2, 4, 20});
  expect(!graph.is_symmetric() && graph.reversed().arcs(4).size() == 2);

  const std::vector<mrgraph::Arc<int>> both_ways{{0, 1, 5}, {1, 0, 5}};
  const absl::StatusOr<Csr> built = Csr::from_arcs(2, both_ways);
  Csr copy;
  copy = *built;
  expect(copy.is_symmetric() && built->arc_count() == 2);
  expect(absl::IsInvalidArgument(Csr::from_arcs(1, both_ways).status()));
  expect(!mrgraph::CsrGraph<double>::from_arcs(2, {{0, 1, std::nan("")}}).ok());
}

void check_trees() {
  const Csr graph = sample();
  mrgraph::Dijkstra search(graph);
  static_assert(std::same_as<decltype(search), mrgraph::Dijkstra<Csr, mrgraph::MrBatch>>);
  const absl::StatusOr<mrgraph::ShortestPathTree<Csr>> found = search.shortest_paths(0);
  const mrgraph::ShortestPathTree<Csr>& tree = found.value();
  expect(tree.reached(4) && tree.distance(4) == 10 && tree.parent(4) == std::optional<Vertex>(1));
  expect(!tree.reached(5) && tree.distance(5) == kFar && !tree.parent(5) && !tree.parent(0));
  expect(tree.route(1).vertices == Vertices{0, 2, 3, 1} && !tree.route(5).reached());
  expect(tree.vertices() == Vertices{0, 1, 2, 3, 4} && search.tree().distance(1) == 7);
  std::int64_t sum = 0;
  tree.for_each([&](Vertex /*vertex*/, std::int64_t distance) { sum += distance; });
  expect(sum == 21);
  const mrgraph::SearchStats stats = search.stats();
  expect(stats.reached == 5);

  expect(search.within(0, 3)->vertices() == Vertices{0, 2, 3});
  expect(search.within(0, kFar)->vertices().size() == 5);
  expect(search.nearest(0, 4)->vertices() == Vertices{0, 1, 2, 3});
  expect(search.nearest(0, 4, 1)->vertices() == Vertices{0, 2});
  Vertices seen;
  const auto stop = [&](Vertex vertex, std::int64_t distance) {
    seen.push_back(vertex);
    return distance > 5;
  };
  expect(search.until(0, stop)->distance(1) == 7 && seen == Vertices{0, 2, 3, 1});
  expect(mrgraph::shortest_paths(graph, 2)->distance(4) == 9);
  expect(mrgraph::shortest_paths(sample(), {0, 3}, mrgraph::MrBatch{4})->distance(4) == 7);
}

void check_routes() {
  const Csr graph = sample();
  mrgraph::Dijkstra<Csr> search(graph, {.resolution = 7});
  const absl::StatusOr<mrgraph::Route<Csr>> route = search.route(0, 4);
  expect(route->reached() && route->distance == 10 && route->vertices == Vertices{0, 2, 3, 1, 4});
  expect(route->arcs == std::vector<mrgraph::ArcIndex>{1, 3, 5, 2});
  expect(!search.route(4, 0)->reached() && search.route(4, 0)->distance == kFar);
  const Vertices targets{4, 5, 2};
  expect(*search.distances(0, targets) == std::vector<std::int64_t>{10, kFar, 1});
  expect(*search.distances({0, 3}, {1}) == std::vector<std::int64_t>{4});

  mrgraph::AnyDijkstra<Csr> any = std::move(search);
  expect(any.route(0, 1)->distance == 7);
  any = mrgraph::AnyDijkstra<Csr>(graph, mrgraph::MrBatch{});
  [[maybe_unused]] const bool prepared = any.prepare();
  expect(any.route(0, 4)->distance == 10 && any.shortest_paths(0)->distance(1) == 7);
}

void check_sources() {
  mrgraph::Dijkstra search(sample());
  const Vertices two{0, 3};
  expect(search.route(two, 4)->distance == 7 && search.route({0, 3}, 4)->distance == 7);
  expect(search.route(std::span<const Vertex>(two), 4)->distance == 7);
  expect(search.shortest_paths(Vertices{})->vertices().empty());
  const mrgraph::Sources<Vertex> sources(two);
  expect(sources.vertices().size() == 2 && sources.vertices()[1] == 3);
  expect(search.shortest_paths(sources)->distance(1) == 4);
  for (std::size_t v = 0; v < 6; ++v) expect(search.route(v, v)->distance == 0);
  for (int v = 0; v < 6; ++v) expect(search.shortest_paths(v)->distance(v) == 0);
}

void check_errors() {
  const Csr graph = sample();
  mrgraph::Dijkstra search(graph);
  expect(!search.shortest_paths(6).ok() && !search.route(0, 6).ok() && !search.within(0, -1).ok());
  expect(!mrgraph::shortest_paths(graph, 0, mrgraph::MrBatch{.resolution = 0}).ok());
  expect(!mrgraph::shortest_paths(*Csr::from_arcs(2, {{0, 1, -1}}), 0).ok());
  constexpr std::int64_t kHuge = std::int64_t{3} << 61;
  const auto wide = mrgraph::CsrGraph<std::int64_t>::from_arcs(3, {{0, 1, kHuge}, {1, 2, kHuge}});
  mrgraph::Dijkstra overflowing(*wide);
  expect(overflowing.route(0, 1)->distance == kHuge && !overflowing.route(0, 2).ok());
}

void check_aggregates() {
  for (const mrgraph::SearchStats& stats :
       {mrgraph::SearchStats{1, 2, 3, 4, 5.5},
        mrgraph::SearchStats{
            .reached = 1, .scans = 2, .arc_scans = 3, .refined = 4, .resolution = 5.5}}) {
    expect(stats.reached == 1 && stats.scans == 2 && stats.arc_scans == 3 && stats.refined == 4 &&
           stats.resolution == 5.5);
  }
  using Route = mrgraph::Route<Csr>;
  for (const Route& route :
       {Route{9, {0, 1}, {7}}, Route{.distance = 9, .vertices = {0, 1}, .arcs = {7}}}) {
    expect(route.distance == 9 && route.vertices == Vertices{0, 1} && route.arcs.at(0) == 7);
  }
  expect(Route{}.distance == kFar && !Route{}.reached());
}

}  // namespace

int main() {
  check_arcs();
  check_csr_graph();
  check_trees();
  check_routes();
  check_sources();
  check_errors();
  check_aggregates();
  expect(mrgraph::Dijkstra(sample<unsigned>()).route(0, 4)->distance == 10);
  expect(mrgraph::Dijkstra(sample<float>()).route(0, 4)->distance == 10.0);
  expect(mrgraph::Dijkstra(sample<double>()).within(0, 3.5)->distance(3) == 3.0);
}
