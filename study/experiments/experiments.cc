#include "study/experiments/experiments.h"

#include <absl/strings/str_split.h>

#include <algorithm>

#include "datasets/io/failure.h"
#include "study/report/cells.h"

namespace mrgraph::study {
namespace {

struct Recipe {
  const char* name;
  const char* title;
  void (*run)(const StudyOptions&, Report&);
  const char* takes = "queues distributions sizes work";
};

constexpr Recipe kRecipes[] = {
    {"hold", "The hold model", hold_model},
    {"markov", "The Markov model", markov_model},
    {"up-down", "The up-down model", up_down_model},
    {"transient", "The transient model", transient_model},
    {"insertion", "The cost of insertion against r and n", insertion_costs, "sizes"},
    {"horizon", "FlexQueue's static and dynamic horizon", flex_horizon, "queues sizes work"},
    {"k-sweep", "FlexQueue's horizon against k", flex_deviations, "queues sizes work"},
    {"grow-shrink", "Sanders' grow-then-shrink sequence", grow_shrink, "queues sizes work"},
    {"heap-build", "Building a heap", heap_building, "sizes"},
    {"heapsort", "Heapsort", heap_sorting, "sizes"},
    {"timers", "Timers with cancellation", timer_churn, "sizes"},
    {"cache", "Collective analysis beside a cache simulation", cache_misses, "sizes work"},
    {"concurrent", "Concurrent heaps", concurrent_heaps, ""},
    {"hunt-tuning", "Padding and back-off in Hunt's heap", concurrent_tuning, ""},
    {"markov-sweep", "The Markov model against its probability", markov_sweep},
    {"long-sequences", "Sanders' long operation sequences", long_sequences, "queues sizes work"},
    {"far-horizon", "FlexQueue on events 4,096 times as far", flex_far_horizon,
     "queues sizes work"},
    {"bit-vector", "A hierarchical bit vector beside a list", bit_vector_costs, "sizes"},
    {"fan-out", "The fan-out of a hierarchical bit vector", bit_vector_fanouts, "sizes"},
    {"build-choice", "Choosing how to build a heap at run time", heap_choice, "sizes"},
    {"external", "The sequence heap on disk", external_heap, "sizes memory folder"},
    {"replay", "A trace, replayed", trace_replay, "queues trace resolution"}};

void check_options(const StudyOptions& options) {
  if (std::ranges::count(options.sizes, 0) > 0) io::fail("a size must be 1 or more");
  for (const std::string& name : options.distributions) {
    if (std::ranges::count(kDistributions, name) == 0)
      io::fail("there is no distribution ", io::quoted(name));
  }
}

}  // namespace

std::vector<Experiment> experiments() {
  std::vector<Experiment> all;
  for (const Recipe& recipe : kRecipes)
    all.push_back(
        {recipe.name, recipe.title, absl::StrSplit(recipe.takes, ' ', absl::SkipEmpty())});
  return all;
}

absl::StatusOr<Report> run_experiment(std::string_view name, const StudyOptions& options) {
  return io::guarded(name, [&] {
    const Recipe* recipe = std::ranges::find(kRecipes, name, &Recipe::name);
    if (recipe == std::end(kRecipes)) io::fail("there is no experiment ", io::quoted(name));
    check_options(options);
    Report report{recipe->title};
    report.setting = describe_setting(options.run);
    recipe->run(options, report);
    return report;
  });
}

Sweep::Sweep(const StudyOptions& options, Report& report, std::size_t points, std::string axis,
             std::string unit, bool log_axis)
    : report_(report),
      schedule_(options.run, points),
      axis_(std::move(axis)),
      unit_("ns per " + std::move(unit)),
      log_axis_(log_axis) {}

void Sweep::add(const std::string& workload, double x, const std::vector<Entrant>& entrants) {
  if (entrants.empty()) io::fail("none of the queues serves this experiment");
  std::vector<Lap> laps;
  for (const Entrant& entrant : entrants) laps.push_back(entrant.lap);
  const std::vector<Samples> samples = schedule_.race(laps);
  if (workloads_.empty() || workloads_.back().lines.title != workload) {
    workloads_.push_back(
        {{Chart::Kind::kLines, workload, unit_, axis_, log_axis_, true}, {}, {}, {}});
  }
  Workload& last = workloads_.back();
  const std::string where = io::cat(workload, ", ", axis_, " ", rounded(x));
  last.bars = {Chart::Kind::kBars, where, "speed-up over " + entrants[0].queue};
  std::vector<std::pair<double, std::size_t>> ranks;
  for (std::size_t i = 0; i < entrants.size(); ++i) {
    const Estimate time = estimate(samples[i]);
    const Estimate ratio = speedup(samples[0], samples[i]);
    Record record{{"workload", workload},
                  {axis_, x},
                  {"queue", entrants[i].queue},
                  {"median_ns", time.median},
                  {"verified", entrants[i].verified ? Cell(true) : Cell()},
                  {"low_ns", time.low},
                  {"high_ns", time.high},
                  {"speedup", ratio.median},
                  {"speedup_low", ratio.low},
                  {"speedup_high", ratio.high}};
    for (auto& field : entrants[i].extra ? entrants[i].extra() : Record())
      record.push_back(std::move(field));
    report_.records.push_back(std::move(record));
    last.lines.plot(entrants[i].queue, x, time);
    last.bars.series.push_back({entrants[i].queue, {}, {ratio}});
    ranks.emplace_back(-ratio.median, i);
  }
  std::ranges::sort(ranks);
  const std::size_t best = ranks[0].second;
  last.finding = io::cat(where, ": ", entrants[best].queue, " is fastest, at ",
                         rounded(estimate(samples[best]).median), " ", unit_,
                         best == 0 ? "."
                                   : io::cat(", ", rounded(-ranks[0].first), " times the speed of ",
                                             entrants[0].queue, "."));
  for (const Entrant& entrant : entrants) {
    if (!entrant.rank_error) continue;
    last.finding += io::cat(" ", entrant.queue, " is relaxed: its rank error is ",
                            rounded(entrant.rank_error->mean), " on average and ",
                            entrant.rank_error->most, " at most.");
  }
  const bool tied = ranks.size() > 1 && speedup(samples[ranks[1].second], samples[best]).low <= 1;
  last.warning = tied ? io::cat(where, ": noise hides any difference between ",
                                entrants[best].queue, " and ", entrants[ranks[1].second].queue, ".")
                      : "";
}

void Sweep::finish() {
  for (const Workload& workload : workloads_) {
    report_.findings.push_back(workload.finding);
    if (!workload.warning.empty()) report_.warnings.push_back(workload.warning);
    report_.view.charts.push_back(workload.bars);
    if (workload.lines.series.front().x.size() > 1) report_.view.charts.push_back(workload.lines);
  }
  if (const auto caveat = schedule_.caveat()) report_.warnings.push_back(*caveat);
  report_.view.columns = all_columns(report_.records);
  std::erase_if(report_.view.columns, [](const std::string& name) {
    return name == "low_ns" || name == "high_ns" || name.starts_with("speedup_");
  });
  report_.view.bar = "speedup";
  report_.method.emplace_back(kTimingMethod);
}

}  // namespace mrgraph::study
