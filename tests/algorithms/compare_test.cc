#include "mrgraph/study/compare.h"

#include <gmock/gmock.h>

#include "bench/compare/reference.h"
#include "bench/experiments/collective_analysis.h"
#include "bench/timing.h"
#include "mrgraph/datasets/generate.h"
#include "tests/support/graphs.h"

namespace mrgraph::test {
namespace {

// Loses every 50th entry.
struct Forgetful {
  template <class Key, class Value>
  struct Queue : DaryQueue<Key, Value> {
    void push(Key key, Value value) {
      if (++pushes % 50 != 0) DaryQueue<Key, Value>::push(key, value);
    }
    int pushes = 0;
  };

  static constexpr std::string_view name = "forgetful";

  template <class Key, class Value>
  Queue<Key, Value> make(const QueueHints<Key>& /*hints*/) const {
    return {};
  }
};

absl::StatusOr<study::Report> run(std::vector<study::Contender> queues,
                                  const std::string& algorithm) {
  return study::compare(
      {{"roads", *generate_graph(GraphKind::kRoad, 2000)}},
      {.queues = std::move(queues), .algorithms = {algorithm}, .queries = 8, .run = {.rounds = 1}});
}

double count(const study::Record& record, const char* name) {
  return std::get<double>(study::cell(record, name));
}

TEST(Compare, ABrokenQueueFailsTheRun) {
  for (const char* algorithm : {"dijkstra", "astar", "prim"}) {
    const absl::Status status = run({study::Contender(Forgetful{})}, algorithm).status();
    EXPECT_TRUE(absl::IsDataLoss(status)) << algorithm;
    EXPECT_THAT(status.ToString(), testing::HasSubstr("forgetful"));
  }
}

TEST(Compare, CountersAddUp) {
  const auto report = run(study::contenders(), "dijkstra").value();
  ASSERT_EQ(report.records.size(), study::contenders().size() + 1);
  for (const study::Record& record : std::span(report.records).subspan(1)) {
    const study::Contender& queue =
        *study::find_contender(std::get<std::string>(study::cell(record, "queue")));
    SCOPED_TRACE(queue.name);
    EXPECT_EQ(count(record, "pushes"), count(record, "pops"));
    EXPECT_EQ(count(record, "pops") + count(record, "bypasses"),
              count(record, "scans") + count(record, "stale_pops"));
    EXPECT_EQ(count(record, "scans") - count(record, "rescans"), 2000);
    EXPECT_TRUE(!queue.traits.exact || count(record, "rescans") == 0);
    EXPECT_EQ(count(record, "decrease_keys") > 0, queue.traits.handles);
  }
}

TEST(Compare, PrimsCountersAddUp) {
  const auto report = run(study::contenders(), "prim").value();
  for (const study::Record& record : std::span(report.records).subspan(1)) {
    SCOPED_TRACE(std::get<std::string>(study::cell(record, "queue")));
    EXPECT_EQ(count(record, "scans"), 2000);
    EXPECT_EQ(count(record, "pops") + count(record, "bypasses"),
              2000 + count(record, "stale_pops"));
    EXPECT_GT(count(record, "pushes"), 200);
    EXPECT_LE(count(record, "refined_share"), 1);
  }
}

TEST(Reference, RejectsWrongTreesAndForests) {
  const study::Reference reference(directed(3, {{0, 1, 4}, {1, 2, 1}, {0, 2, 9}}));
  const auto distances = reference.distances(0);
  const auto distance = [&](Vertex v) { return distances[v]; };
  EXPECT_TRUE(reference.is_tree(distances, 0, distance, [](Vertex v) { return v - 1; }));
  EXPECT_FALSE(reference.is_tree(distances, 0, distance, [](Vertex) { return Vertex{0}; }));
  EXPECT_EQ(reference.forest_total(std::vector<Arc<int>>{{0, 1, 4}, {1, 2, 1}}).edges, 2U);
  EXPECT_NE(reference.forest_total(std::vector<Arc<int>>{{0, 1, 3}, {1, 2, 1}}).edges, 2U);
}

// The published ranks of the sign test's 95% interval.
TEST(Estimate, TakesTheSignTestsRanks) {
  for (const auto& [count, rank] : {std::pair(1, 1), {6, 1}, {9, 2}, {12, 3}, {20, 6}, {100, 40}}) {
    study::Samples samples;
    for (int i = count; i > 0; --i) samples.push_back(i);
    const study::Estimate found = study::estimate(samples);
    EXPECT_EQ(std::tuple(found.low, found.median, found.high),
              std::tuple(rank, (count + 1) / 2.0, count + 1 - rank));
  }
}

// The paper's worked example has 3 accesses per step and a hit ratio of 11/15.
TEST(CollectiveAnalysis, MatchesThePapersExample) {
  EXPECT_NEAR(study::miss_intensity({{4.0 / 3, 0}, {2.0 / 3, 1}}), 3 * (1 - 11.0 / 15), 1e-12);
  EXPECT_NEAR(
      study::predicted_misses({.arity = 4, .aligned = true, .size = 500'000, .outside_work = 0}), 0,
      1e-9);
}

}  // namespace
}  // namespace mrgraph::test
