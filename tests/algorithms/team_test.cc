// One search on several threads, against a textbook search and against itself on one thread.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "algorithms/team/crew.h"
#include "algorithms/team/team_search.h"
#include "study/compare/reference.h"
#include "tests/support/seed.h"

namespace mrgraph::test {
namespace {

struct Outcome {
  std::size_t threads;
  std::size_t scans;
  std::vector<Vertex> parents;
};

// Also checks every distance, and that the parents lead to the source over tight arcs.
template <Weight W>
Outcome search_together(const CsrGraph<W>& graph, Vertex source, std::size_t threads,
                        const MrBatch& queue = {}) {
  detail::Search<CsrGraph<W>> search(graph, queue);
  const OnProgress nobody;
  detail::Watch watch(nobody);
  EXPECT_TRUE(search.start(source).ok());
  Outcome outcome{detail::try_finish_together(search, source, threads, watch), 0, {}};
  EXPECT_TRUE(outcome.threads > 0 || search.finish().ok());
  outcome.scans = search.stats().scans;
  const auto& state = *search.state();
  const auto distance = [&](Vertex vertex) {
    return detail::to_distance<DistanceFor<W>>(state.final_label(vertex));
  };
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    const bool reached = state.final_label(vertex) != detail::kUnreached;
    outcome.parents.push_back(reached ? state.labels.parents[vertex] : kNoVertex);
  }
  const study::Reference reference(graph);
  EXPECT_TRUE(reference.is_tree(reference.distances(source), source, distance,
                                [&](Vertex vertex) { return outcome.parents[vertex]; }));
  std::vector<Vertex> roots = outcome.parents;
  for (int doubling = 0; doubling < 20; ++doubling) {
    for (Vertex& root : roots) root = root == kNoVertex ? kNoVertex : roots[root];
  }
  EXPECT_EQ(std::ranges::count(roots, kNoVertex), roots.size()) << "a cycle of parents";
  return outcome;
}

// Each vertex has `degree` arcs, and each of the first `hubs` has 1,000.
template <Weight W>
CsrGraph<W> tangle(Random& random, Vertex vertices, int degree, Vertex hubs, std::uint64_t least,
                   std::uint64_t spread) {
  std::vector<Arc<W>> arcs;
  for (Vertex tail = 0; tail < vertices; ++tail) {
    for (int i = 0; i < (tail < hubs ? 1000 : degree); ++i) {
      const auto weight = static_cast<W>(least + random() % spread);
      arcs.push_back({tail, static_cast<Vertex>(random() % vertices),
                      std::integral<W> ? weight : weight / 10});
    }
  }
  return CsrGraph<W>::from_arcs(vertices, arcs).value();
}

template <Weight W>
void expect_same_on_any_team(const CsrGraph<W>& graph, const MrBatch& queue = {}) {
  const Outcome alone = search_together(graph, 0, 1, queue);
  EXPECT_EQ(alone.threads, 1);
  for (const std::size_t threads : {2, 5}) {
    const Outcome shared = search_together(graph, 0, threads, queue);
    EXPECT_EQ(shared.threads, threads);
    EXPECT_EQ(shared.scans, alone.scans);
    EXPECT_TRUE(shared.parents == alone.parents);
  }
}

TEST(Team, FindsTheSameTreeOnAnyNumberOfThreads) {
  Random random = seeded();
  expect_same_on_any_team(tangle<std::int32_t>(random, 6000, 4, 0, 0, 3));  // Ties and zeros.
  expect_same_on_any_team(tangle<std::int32_t>(random, 6000, 3, 5, 1, 1000));
  expect_same_on_any_team(tangle<std::int64_t>(random, 6000, 4, 0, 0, std::uint64_t{1} << 40));
  expect_same_on_any_team(tangle<double>(random, 6000, 4, 2, 0, 30));
}

TEST(Team, StartsOverWhenLabelsOutgrow32Bits) {
  Random random = seeded();
  expect_same_on_any_team(tangle<std::int32_t>(random, 6000, 3, 0, 400'000'000, 3));
}

TEST(Team, CutsARoundOfManyHubsIntoSlices) {
  Random random = seeded();
  expect_same_on_any_team(tangle<std::int32_t>(random, 1000, 0, 1000, 1, 1));
}

TEST(Team, GivesWayOnAPathAndAfterManyRescans) {
  constexpr Vertex kSize = 3000;
  std::vector<Arc<std::int32_t>> arcs;
  for (Vertex vertex = 1; vertex < kSize; ++vertex) arcs.push_back({vertex - 1, vertex, 1});
  const auto build = [&] { return CsrGraph<std::int32_t>::from_arcs(kSize, arcs).value(); };
  EXPECT_EQ(search_together(build(), 0, 2).threads, 0);
  for (Vertex vertex = 1; vertex < kSize; ++vertex)
    arcs.push_back({0, vertex, static_cast<std::int32_t>(2 * vertex)});
  EXPECT_EQ(search_together(build(), 0, 2, {.resolution = 1e6}).threads, 0);
}

TEST(Team, LeavesAnOverflowToThePlainSearch) {
  Random random = seeded();
  const auto graph = tangle<std::int64_t>(random, 6000, 3, 0, std::uint64_t{1} << 61, 2);
  detail::Search<CsrGraph<std::int64_t>> search(graph, MrBatch{});
  const OnProgress nobody;
  detail::Watch watch(nobody);
  ASSERT_TRUE(search.start(0).ok());
  EXPECT_EQ(detail::try_finish_together(search, 0, 2, watch), 0);
  EXPECT_TRUE(absl::IsOutOfRange(search.finish()));
}

TEST(Crew, ThrowsAgainWhatAMemberHasThrown) {
  detail::Crew crew(3);
  const auto fail_last = [](std::size_t member) {
    if (member == 2) throw std::runtime_error("no");
  };
  EXPECT_THROW(crew.take(fail_last), std::runtime_error);
  std::vector<int> steps(3);
  crew.take([&](std::size_t member) { ++steps[member]; });
  EXPECT_EQ(steps, std::vector(3, 1));
}

}  // namespace
}  // namespace mrgraph::test
