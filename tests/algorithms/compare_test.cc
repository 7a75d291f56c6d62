#include "mrgraph/study/compare.h"

#include <gmock/gmock.h>

#include <cmath>
#include <set>

#include "mrgraph/datasets/generate.h"
#include "mrgraph/study/experiments.h"
#include "study/compare/reference.h"
#include "study/experiments/collective_analysis.h"
#include "study/experiments/order_check.h"
#include "study/timing.h"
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

absl::StatusOr<study::Report> compare_resolutions(const std::string& algorithm,
                                                  std::vector<double> resolutions, bool sweep) {
  return study::compare({{"roads", *generate_graph(GraphKind::kRoad, 1000)}},
                        {.queues = {*study::find_contender("mr-pq")},
                         .boost = false,
                         .algorithms = {algorithm},
                         .resolutions = std::move(resolutions),
                         .sweep = sweep,
                         .queries = 1,
                         .run = {.rounds = 1}});
}

std::multiset<double> resolutions_in(const study::Report& report) {
  std::multiset<double> listed;
  for (const study::Record& record : report.records) listed.insert(count(record, "resolution"));
  return listed;
}

// Of two neighbouring powers of two, one is in the sweep.
TEST(Compare, ASweepListsEachResolutionOnce) {
  for (const char* algorithm : {"dijkstra", "astar", "prim-approximate"}) {
    for (const std::vector<double>& given :
         {std::vector<double>{}, {256}, {512}, {256.5, 512.5}, {256, 512, 256}}) {
      SCOPED_TRACE(algorithm + testing::PrintToString(given));
      const study::Report report = compare_resolutions(algorithm, given, true).value();
      const std::multiset<double> listed = resolutions_in(report);
      EXPECT_GT(listed.size(), 4U);
      for (const double resolution : listed) EXPECT_EQ(listed.count(resolution), 1U) << resolution;
      for (const double resolution : given) EXPECT_TRUE(listed.contains(std::floor(resolution)));
      EXPECT_EQ(study::cell(report.records[0], "automatic"), study::Cell(given.empty()));
      EXPECT_THAT(report.findings, testing::ElementsAre(testing::HasSubstr("mr-pq")));
    }
  }
}

TEST(Compare, ABadResolutionIsAnError) {
  for (const double resolution : {0.0, -1.0, std::nan(""), HUGE_VAL})
    EXPECT_FALSE(compare_resolutions("dijkstra", {4, resolution}, false).ok()) << resolution;
}

TEST(Compare, QueuesOfOneNameAreNotMerged) {
  std::vector queues{*study::find_contender("binary"), *study::find_contender("binary-indexed")};
  queues[1].name = queues[0].name;
  const study::Report report = run(queues, "dijkstra").value();
  ASSERT_EQ(report.records.size(), 3U);
  EXPECT_EQ(count(report.records[1], "decrease_keys"), 0);
  EXPECT_GT(count(report.records[2], "decrease_keys"), 0);
}

TEST(Report, ACallersOwnRecordsAreShown) {
  const study::Report report{.title = "Mine", .records = {{{"a,<b>|", std::string("value")}}}};
  EXPECT_EQ(study::to_text(report), "Mine\n\na,<b>|\nvalue\n\n");
  EXPECT_EQ(study::to_csv(report), "\"a,<b>|\"\nvalue\n");
  EXPECT_THAT(study::to_markdown(report),
              testing::HasSubstr("| a,\\<b\\>\\| |\n| --- |\n| value |"));
  EXPECT_THAT(study::to_html(report), testing::HasSubstr(">value</td>"));
}

bool passes_order_check(const study::Order& order, const std::vector<std::uint64_t>& pushed,
                        const std::vector<std::uint64_t>& popped) {
  study::OrderCheck check(order);
  for (const std::uint64_t key : pushed) check.push(key);
  for (const std::uint64_t key : popped) check.pop(key);
  return check.passed();
}

TEST(OrderCheck, EveryPromiseCanBeBroken) {
  const QueueHints<std::uint64_t> hints{.resolution = 10, .groups = 4096};
  const study::Order exact = study::promised_order("binary", true, false, hints);
  const study::Order groups = study::promised_order("mr-pq", false, true, hints);
  const study::Order buckets = study::promised_order("flex-unsorted", false, false, hints);
  for (const study::Order& order : {exact, groups, buckets}) {
    EXPECT_TRUE(passes_order_check(order, {25, 11, 19, 11}, {11, 11, 19, 25}));
    EXPECT_EQ(passes_order_check(order, {25, 11, 19}, {19, 11, 25}), !order.is_exact());
    EXPECT_FALSE(passes_order_check(order, {25, 11, 19}, {25, 11, 19}));
    EXPECT_FALSE(passes_order_check(order, {11, 19}, {11}));
    EXPECT_FALSE(passes_order_check(order, {11, 19}, {11, 11, 19}));
    EXPECT_FALSE(passes_order_check(order, {11, 19}, {11, 18}));
  }
  EXPECT_FALSE(passes_order_check(groups, {19, 20}, {20, 19}));
  // An interval of 409,600 allows buckets of 700.
  EXPECT_TRUE(passes_order_check(buckets, {0, 699, 409'600}, {699, 0, 409'600}));
  EXPECT_FALSE(passes_order_check(buckets, {0, 700, 409'600}, {700, 0, 409'600}));
  EXPECT_EQ(study::promised_order("other", false, false, hints).kind, study::Order::Kind::kUnknown);
}

TEST(OrderCheck, CountsTheSmallerKeysLeftBehind) {
  study::OrderCheck check({.width = 100});
  for (const std::uint64_t key : {1, 2, 2, 3}) check.push(key);
  check.pop(3);  // Leaves 1, 2 and 2.
  check.pop(2);  // Leaves 1.
  check.push(0);
  check.pop(2);  // Leaves 0 and 1.
  check.pop(0);
  const study::RankError error = check.take_rank_error();
  EXPECT_EQ(error.mean, 1.5);
  EXPECT_EQ(error.most, 3U);
  check.pop(1);
  EXPECT_EQ(check.take_rank_error().most, 0U);
  EXPECT_TRUE(check.passed());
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

// Of the 4-heap with 13 entries, the first two subtrees hold 5 entries each and the others 1.
TEST(CollectiveAnalysis, APartialLevelIsReadAsOftenAsItsSubtreesAreLarge) {
  const auto last = [](std::size_t size) { return study::stretches_of({4, true, size, 0}).back(); };
  EXPECT_DOUBLE_EQ(last(13).reads, 10.0 / 12);
  EXPECT_DOUBLE_EQ(last(21).reads, 1);
  EXPECT_EQ(last(1).end, 1U);
}

TEST(Experiments, RefuseWhatTheyDoNotKnow) {
  EXPECT_TRUE(absl::IsInvalidArgument(study::run_experiment("none", {}).status()));
  EXPECT_TRUE(absl::IsInvalidArgument(study::run_experiment("hold", {.sizes = {0}}).status()));
  EXPECT_TRUE(
      absl::IsInvalidArgument(study::run_experiment("hold", {.distributions = {"flat"}}).status()));
}

}  // namespace
}  // namespace mrgraph::test
