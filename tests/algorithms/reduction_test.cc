// Searches on a graph's core, against the textbook algorithm on the whole graph.
#include <map>
#include <numeric>

#include "mrgraph/batch.h"
#include "mrgraph/datasets/generate.h"
#include "mrgraph/queues/std_heap.h"
#include "study/compare/reference.h"
#include "tests/support/allocations.h"
#include "tests/support/graphs.h"

namespace mrgraph::test {
namespace {

constexpr Vertex kTowns = 300;
constexpr Vertex kVertices = 1500;

// Towns joined by chains, with trees and bypasses on them, under shuffled ids. With `odd`, one road
// in twenty is one-way, doubled, free, a loop, or heavier in one direction, and some vertices lie
// apart. Weights below a small `limit` give many ties.
template <Weight W>
CsrGraph<W> countryside(Random& random, std::uint64_t limit, bool odd) {
  std::vector<Vertex> ids(kVertices);
  std::iota(ids.begin(), ids.end(), 0);
  std::ranges::shuffle(ids, random);
  std::vector<Arc<W>> arcs;
  const auto below = [&](Vertex end) { return static_cast<Vertex>(random() % end); };
  const auto road = [&](Vertex from, Vertex to) {
    const auto weight = [&] { return static_cast<W>(1 + random() % limit); };
    const std::uint64_t oddity = odd ? random() % 120 : 120;
    const Arc<W> arc{ids[from], ids[oddity == 0 ? from : to], oddity == 1 ? W{0} : weight()};
    arcs.push_back(arc);
    if (oddity == 2) arcs.push_back({arc.tail, arc.head, weight()});
    if (oddity == 3) arcs.push_back({arc.head, ids[below(from + 1)], weight()});
    if (oddity != 3 && oddity != 4)
      arcs.push_back({arc.head, arc.tail, oddity == 5 ? weight() : arc.weight});
  };
  Vertex next = kTowns;
  const auto chain = [&](Vertex from, Vertex to) {
    while (next < kVertices && random() % 5 < 3) road(std::exchange(from, next), next), ++next;
    road(from, to);
  };
  for (Vertex town = 0; town < kTowns; ++town) {
    chain(town, (town + 1) % kTowns);
    if (town % 2 == 0) chain(town, (town + 31) % kTowns);
    if (town % 9 == 0) chain(next - 1, next - 2);
  }
  for (; next < kVertices; ++next) {
    if (!odd || random() % 30 > 0) road(next, below(next));
  }
  return directed(kVertices, arcs);
}

template <Weight W>
bool took_the_core(const AnyDijkstra<CsrGraph<W>>& search) {
  return search.stats().scans < search.stats().reached;
}

// Each distance is the least from any source, and parents lead back to one over tight arcs.
template <Weight W>
void check_tree(const CsrGraph<W>& graph, const std::vector<Vertex>& sources,
                const AnyDijkstra<CsrGraph<W>>& search) {
  std::vector<DistanceFor<W>> expected(graph.vertex_count(), kUnreachable<DistanceFor<W>>);
  for (const Vertex source : sources) {
    std::ranges::transform(expected, study::Reference(graph).distances(source), expected.begin(),
                           [](auto a, auto b) { return std::min(a, b); });
  }
  const auto tree = search.tree();
  std::size_t reached = 0;
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    ASSERT_EQ(tree.distance(vertex), expected[vertex]) << vertex;
    if (!tree.reached(vertex)) continue;
    ++reached;
    const std::optional<Vertex> parent = tree.parent(vertex);
    ASSERT_EQ(parent.has_value(), std::ranges::count(sources, vertex) == 0) << vertex;
    if (!parent) continue;
    ASSERT_TRUE(std::ranges::any_of(graph.arcs(*parent), [&](OutArc<W> arc) {
      return arc.head == vertex && expected[vertex] == expected[*parent] + arc.weight;
    })) << vertex;
    std::optional<Vertex> above = parent;
    for (Vertex steps = 0; above && expected[*above] == expected[vertex];
         above = tree.parent(*above))
      ASSERT_LT(++steps, kVertices) << "a cycle of parents above " << vertex;
  }
  EXPECT_EQ(search.stats().reached, reached);
  EXPECT_EQ(tree.vertices().size(), reached);
}

// Afterwards the tree holds every target, and nothing that is not final.
template <Weight W>
void check_distances(const CsrGraph<W>& graph, const std::vector<Vertex>& sources,
                     const std::vector<Vertex>& targets, AnyDijkstra<CsrGraph<W>>& search) {
  const auto expected = shortest_paths(graph, sources).value();
  const auto found = search.distances(sources, targets).value();
  const auto tree = search.tree();
  ASSERT_EQ(found.size(), targets.size());
  for (std::size_t i = 0; i < targets.size(); ++i) {
    ASSERT_EQ(found[i], expected.distance(targets[i])) << targets[i];
    ASSERT_EQ(tree.route(targets[i]).distance, found[i]) << targets[i];
  }
  tree.for_each(
      [&](Vertex vertex, auto distance) { EXPECT_EQ(distance, expected.distance(vertex)); });
}

template <Weight W>
void check_countrysides(std::uint64_t limit) {
  Random random = seeded();
  int on_the_core = 0;
  for (int round = 0; round < workload(30); ++round) {
    const CsrGraph<W> graph = countryside<W>(random, limit, /*odd=*/round % 3 > 0);
    Dijkstra search(graph);
    AStar alt(graph, Landmarks::build(graph, {.count = 2, .threads = 1}).value());
    BidirectionalDijkstra both_ways(graph);
    ASSERT_TRUE((search.prepare() && alt.prepare() && both_ways.prepare()) || limit > 1U << 30);
    for (int query = 0; query < 12; ++query) {
      std::vector<Vertex> sources(query % 4 == 3 ? 6 : 1);
      for (Vertex& source : sources) source = static_cast<Vertex>(random() % kVertices);
      ASSERT_TRUE(search.shortest_paths(sources).ok());
      on_the_core += took_the_core(search) ? 1 : 0;
      ASSERT_NO_FATAL_FAILURE(check_tree(graph, sources, search));
      const auto distances = study::Reference(graph).distances(sources[0]);
      // Neighbours share their chains and trees with the source; others do not.
      Vertex target = sources[0];
      std::vector<Vertex> targets;
      for (int turn = 0; turn < 12; ++turn) {
        targets.push_back(target);
        for (const auto& route : {search.route(sources[0], target), alt.route(sources[0], target),
                                  both_ways.route(sources[0], target)})
          ASSERT_TRUE(is_route(graph, route, sources[0], target, distances[target]));
        const auto arcs = graph.arcs(target);
        target = turn < 6 && !arcs.empty() ? arcs[random() % arcs.size()].head
                                           : static_cast<Vertex>(random() % kVertices);
      }
      EXPECT_EQ(both_ways.route(sources, target)->distance,
                search.route(sources, target)->distance);
      while (query % 5 == 3 && targets.size() < 200)
        targets.push_back(static_cast<Vertex>(random() % kVertices));
      if (query % 5 == 1) targets.erase(targets.begin(), targets.end() - 2);
      if (query % 5 == 2) targets.resize(7);
      if (query % 2 == 0) std::ranges::shuffle(targets, random);
      ASSERT_NO_FATAL_FAILURE(check_distances(graph, sources, targets, search));
    }
  }
  EXPECT_GT(on_the_core, 6 * workload(30));
}

TEST(Core, WithManyTies) { check_countrysides<std::int32_t>(2); }
TEST(Core, WithFewTies) { check_countrysides<std::int32_t>(1000); }
TEST(Core, WithDistancesAround32Bits) { check_countrysides<std::int32_t>(130'000'000); }
TEST(Core, WithShortcutsTooHeavy) { check_countrysides<std::int32_t>((1U << 31) - 1); }
TEST(Core, WithUnsignedWeights) { check_countrysides<std::uint32_t>(100'000'000); }
TEST(Core, WithWideWeightsThatAreSmall) { check_countrysides<std::int64_t>(100'000'000); }

// Only labels in the dead end pass 32 bits, or only the climb out of it does.
TEST(Core, WidensForOneLongDeadEnd) {
  Random random = seeded();
  const auto country = countryside<std::int32_t>(random, 100, /*odd=*/false);
  std::vector<Arc<std::int32_t>> arcs;
  for (ArcIndex index = 0; index < country.arc_count(); ++index) arcs.push_back(country.arc(index));
  const auto road = [&](Vertex from, Vertex to, std::int32_t weight) {
    arcs.insert(arcs.end(), {{from, to, weight}, {to, from, weight}});
  };
  Vertex end = 0;
  while (country.arcs(end).size() != 1) ++end;
  for (Vertex next = kVertices; next < kVertices + 100; ++next)
    road(std::exchange(end, next), next, next < kVertices + 3 ? 2'000'000'000 : 1);
  const auto graph = directed(end + 1, arcs);
  for (const Vertex source : {Vertex{0}, end}) {
    Dijkstra search(graph);
    ASSERT_TRUE(search.prepare());
    ASSERT_TRUE(search.shortest_paths(source).ok());
    EXPECT_TRUE(took_the_core(search));
    check_tree(graph, {source}, search);
    const Vertex target = end - source;
    EXPECT_TRUE(is_route(graph, search.route(source, target), source, target,
                         study::Reference(graph).distances(source)[target]));
  }
}

TEST(Core, ServesEveryQueue) {
  Random random = seeded();
  const auto graph = countryside<std::int32_t>(random, 1000, /*odd=*/true);
  for (const study::Contender& queue : all_configurations()) {
    SCOPED_TRACE(name_of(queue));
    auto search = queue.dijkstra(graph);
    ASSERT_TRUE(search.prepare() && search.shortest_paths(7).ok());
    check_tree(graph, {7}, search);
    const std::int64_t expected = search.tree().distance(8);
    EXPECT_TRUE(is_route(graph, search.route(7, 8), 7, 8, expected));
    check_distances(graph, {7}, {8, 900, 9, 7}, search);
    auto both_ways = queue.bidirectional(graph);
    ASSERT_TRUE(both_ways.prepare());
    EXPECT_TRUE(is_route(graph, both_ways.route(7, 8), 7, 8, expected));
  }
}

TEST(Core, SparesARouteScansAndKeepsItsErrors) {
  const auto graph = generate_graph(GraphKind::kRoad, 5000)->graph;
  Dijkstra search(graph);
  ASSERT_TRUE(search.route(0, 4999).ok());
  const std::size_t unprepared = search.stats().scans;
  ASSERT_TRUE(search.prepare() && search.route(0, 4999).ok());
  EXPECT_LT(search.stats().scans, 0.75 * static_cast<double>(unprepared));
  EXPECT_FALSE(search.tree().reached(1));
  EXPECT_FALSE(search.route(0, 5000).ok());
  EXPECT_FALSE(search.route(5000, 0).ok());
  EXPECT_EQ(search.route({0, 4999}, 4999)->distance, 0);
}

TEST(Core, SparesABidirectionalRouteScansAndKeepsItsErrors) {
  const auto graph = generate_graph(GraphKind::kRoad, 5000)->graph;
  BidirectionalDijkstra search(graph);
  const auto expected = search.route(0, 4999)->distance;
  const std::size_t unprepared = search.stats().scans;
  ASSERT_TRUE(search.prepare());
  EXPECT_TRUE(is_route(graph, search.route(0, 4999), 0, 4999, expected));
  EXPECT_LT(search.stats().scans, 0.75 * static_cast<double>(unprepared));
  EXPECT_FALSE(search.route(0, 5000).ok());
  EXPECT_FALSE(search.route(5000, 0).ok());
  EXPECT_FALSE(BidirectionalDijkstra(directed<double>(2, {{0, 1, 1}})).prepare());
}

TEST(Core, SparesDistancesScansAndStopsAtTheLastTarget) {
  const auto graph = generate_graph(GraphKind::kRoad, 20'000)->graph;
  Dijkstra plain(graph);
  Dijkstra search(graph);
  ASSERT_TRUE(search.prepare());
  const auto share_of_scans = [&](const std::vector<Vertex>& targets) {
    EXPECT_EQ(search.distances(0, targets).value(), plain.distances(0, targets).value());
    return static_cast<double>(search.stats().scans) / static_cast<double>(plain.stats().scans);
  };
  const auto nearest = [&](std::size_t count, std::size_t stride) {
    const std::vector<Vertex> all = plain.nearest(0, count)->vertices();
    std::vector<Vertex> some;
    for (std::size_t i = 0; i < all.size(); i += stride) some.push_back(all[i]);
    return some;
  };
  EXPECT_LT(share_of_scans(nearest(2000, 100)), 0.75);
  EXPECT_LT(share_of_scans(nearest(20'000, 100)), 0.75);
  EXPECT_LT(share_of_scans(nearest(20'000, 2)), 0.75);
  EXPECT_LT(share_of_scans(nearest(3000, 1)), 1.1);  // A crowd gets no whole tree.
  EXPECT_TRUE(search.distances(0, {})->empty());
  EXPECT_EQ(search.distances({}, {5})->front(), kUnreachable<std::int64_t>);
  EXPECT_EQ(search.distances(0, {5, 20'000}).status(), plain.distances(0, {5, 20'000}).status());
  EXPECT_FALSE(search.distances(20'000, {5}).ok());
}

TEST(Core, OwesNoTreeOnceAnotherQueryHasRun) {
  Dijkstra search(generate_graph(GraphKind::kRoad, 5000)->graph);
  ASSERT_TRUE(search.prepare() && search.distances(0, {4999}).ok() && search.route(9, 4000).ok());
  EXPECT_TRUE(search.tree().vertices().empty());
  ASSERT_TRUE(search.distances(0, {4999}).ok());
  EXPECT_EQ(search.nearest(9, 3)->vertices().size(), 3);
}

TEST(Core, GivesATruePathEvenWithAHeuristicThatIsTooHigh) {
  Random random = seeded();
  const auto graph = countryside<std::int32_t>(random, 1000, /*odd=*/true);
  AStar search(graph, [](Vertex vertex, Vertex target) { return (vertex * 7919 + target) % 5000; });
  ASSERT_TRUE(search.prepare());
  for (int query = 0; query < workload(500); ++query) {
    const auto source = static_cast<Vertex>(random() % kVertices);
    const auto target = static_cast<Vertex>(random() % kVertices);
    const auto route = search.route(source, target).value();
    const study::Reference reference(graph);
    ASSERT_EQ(reference.walk(route.vertices, source, target), route.distance);
    ASSERT_EQ(route.reached(), reference.distances(source)[target] != kUnreachable<std::int64_t>);
  }
}

// One chain is too long to climb, and a route along it has a shortcut as long to unpack.
TEST(Core, RoutesInAndThroughAVeryLongChain) {
  Random random = seeded();
  const auto country = countryside<std::int32_t>(random, 1000, /*odd=*/false);
  constexpr Vertex kLast = kVertices + 2000;
  std::vector<Arc<std::int32_t>> arcs;
  for (ArcIndex index = 0; index < country.arc_count(); ++index) {
    const auto [tail, head, weight] = country.arc(index);
    arcs.push_back({tail, head, 1000 * weight});
  }
  std::vector<Vertex> ends;
  for (Vertex vertex = 0; ends.size() < 2; ++vertex) {
    if (country.arcs(vertex).size() == 2) ends.push_back(vertex);
  }
  for (Vertex next = kVertices; next <= kLast + 1; ++next) {
    const Vertex from = next == kVertices ? ends[0] : next - 1;
    const Vertex to = next > kLast ? ends[1] : next;
    arcs.insert(arcs.end(), {{from, to, 1}, {to, from, 1}});
  }
  const auto graph = directed(kLast + 1, arcs);
  Dijkstra search(graph);
  ASSERT_TRUE(search.prepare());
  for (const Vertex source : {ends[0], ends[1], kVertices, kLast}) {
    const auto distances = study::Reference(graph).distances(source);
    for (const Vertex target : {ends[0], ends[1], kVertices + 5, kLast - 5})
      EXPECT_TRUE(is_route(graph, search.route(source, target), source, target, distances[target]));
    check_distances(graph, {source}, {ends[1], kVertices + 5, kLast - 5, 0}, search);
  }
}

TEST(Core, IsRefusedWhereItCannotHelp) {
  const auto prepares = [](const auto& graph) {
    return study::contenders().front().dijkstra(graph).prepare();
  };
  Random random = seeded();
  const auto real = countryside<double>(random, 1000, /*odd=*/false);
  EXPECT_TRUE(prepares(real));
  EXPECT_FALSE(Dijkstra(real, StdHeap{}).prepare());
  EXPECT_FALSE(prepares(real.with_weights([](ArcIndex /*arc*/) { return 1e306; }).value()));
  EXPECT_FALSE(prepares(countryside<std::int64_t>(random, 1ULL << 40, /*odd=*/false)));
  EXPECT_FALSE(prepares(undirected(3, {{0, 1, -1}, {1, 2, 1}})));
  EXPECT_FALSE(prepares(CsrGraph<std::int32_t>()));
}

// Tenths round differently in each order, and give many near ties. Tiny weights vanish in a sum.
template <Weight W>
void check_real_countrysides(std::uint64_t limit, double tiny) {
  Random random = seeded();
  for (int round = 0; round < workload(20); ++round) {
    const auto whole = countryside<W>(random, limit, /*odd=*/round % 3 > 0);
    const auto in_tenths = [&](ArcIndex arc) {
      return static_cast<W>(whole.arc(arc).weight * (random() % 40 == 0 ? tiny : 0.1));
    };
    const CsrGraph<W> graph = whole.with_weights(in_tenths).value();
    Dijkstra search(graph);
    ASSERT_TRUE(search.prepare());
    int on_the_core = 0;
    for (int query = 0; query < 12; ++query) {
      std::vector<Vertex> sources(query % 4 == 3 ? 60 : 1);
      for (Vertex& source : sources) source = static_cast<Vertex>(random() % kVertices);
      ASSERT_TRUE(search.shortest_paths(sources).ok());
      on_the_core += took_the_core(search) ? 1 : 0;
      ASSERT_NO_FATAL_FAILURE(check_tree(graph, sources, search));
    }
    EXPECT_GT(on_the_core, 0);
    std::vector<Vertex> all(kVertices);
    std::iota(all.begin(), all.end(), 0);
    ASSERT_NO_FATAL_FAILURE(check_distances(graph, {7}, all, search));
    ASSERT_NO_FATAL_FAILURE(check_distances(graph, {7}, {9, 11}, search));
  }
}

TEST(Core, KeepsEveryBitOfAFloatingPointDistance) {
  check_real_countrysides<double>(3, 0.1);
  check_real_countrysides<double>(1000, 1e-20);
  check_real_countrysides<float>(10, 1e-13);
}

TEST(Core, IsSharedAndFreedWithItsLastSearch) {
  const auto graph = generate_graph(GraphKind::kRoad, 20'000)->graph;
  const Allocations allocations;
  {
    Dijkstra first(graph);
    ASSERT_TRUE(first.prepare());
    const std::ptrdiff_t one = allocations.held_bytes();
    EXPECT_LE(one, 40 * 20'000);
    Dijkstra second(graph);
    ASSERT_TRUE(second.prepare());
    EXPECT_LE(allocations.held_bytes() - one, 8 * 20'000);
  }
  EXPECT_LE(allocations.held_bytes(), 1000);
}

TEST(Core, LeavesASearchInASmallComponentAlone) {
  Random random = seeded();
  const auto country = countryside<std::int32_t>(random, 1000, /*odd=*/false);
  std::vector<Arc<std::int32_t>> arcs{{kVertices, kVertices + 1, 1}, {kVertices + 1, kVertices, 1}};
  for (ArcIndex index = 0; index < country.arc_count(); ++index) arcs.push_back(country.arc(index));
  Dijkstra search(directed(kVertices + 2, arcs));
  ASSERT_TRUE(search.prepare() && search.shortest_paths(0).ok());
  ASSERT_TRUE(took_the_core(search));
  ASSERT_TRUE(search.shortest_paths(kVertices).ok());
  EXPECT_EQ(search.stats().scans, 2);
}

TEST(Core, GivesABatchTheSameParentsOnAnyNumberOfThreads) {
  Random random = seeded();
  const auto graph = countryside<std::int32_t>(random, 2, /*odd=*/false);
  const auto parents = [](auto& search, std::size_t /*query*/) {
    const auto tree = search.shortest_paths(0).value();
    std::vector<std::optional<Vertex>> all(kVertices);
    for (Vertex vertex = 0; vertex < kVertices; ++vertex) all[vertex] = tree.parent(vertex);
    return all;
  };
  const auto make_search = [&] {
    Dijkstra search(graph);
    search.prepare();
    return search;
  };
  std::map<std::vector<std::optional<Vertex>>, int> seen;
  for (const std::size_t threads : {1, 3}) {
    for_each_query(
        5, make_search, parents, [&](std::size_t /*query*/, const auto& all) { ++seen[all]; },
        threads);
  }
  ASSERT_EQ(seen.size(), 1);
  EXPECT_EQ(seen.begin()->second, 10);
}

template <Weight W>
void expect_prepared(const CsrGraph<int>& roads) {
  std::vector<Arc<W>> arcs;
  for (ArcIndex i = 0; i < roads.arc_count(); ++i)
    arcs.push_back({roads.arc(i).tail, roads.arc(i).head, static_cast<W>(roads.arc(i).weight)});
  Dijkstra search(directed(roads.vertex_count(), arcs), StdHeap{});
  EXPECT_TRUE(search.prepare());
  EXPECT_EQ(search.route(0, 999)->distance, study::Reference(roads).distances(0)[999]);
}

TEST(Prepare, TakesEverySpellingOfAnInteger) {
  const auto roads = generate_graph(GraphKind::kRoad, 1000)->graph;
  expect_prepared<long long>(roads);
  expect_prepared<std::size_t>(roads);
}

}  // namespace
}  // namespace mrgraph::test
