#include "study/compare/trial.h"

#include <absl/strings/str_format.h>

#include <algorithm>
#include <bit>

#include "datasets/formats/formats.h"
#include "study/huge_pages.h"
#include "study/report/cells.h"

namespace mrgraph::study {
namespace {

struct Outcome {
  const Trial* trial;
  Samples samples;
  Estimate time;
  Estimate speedup = {};
  Record counters = {};

  std::optional<double> number(const std::string& name) const {
    const auto* value = std::get_if<double>(&cell(counters, name));
    return value != nullptr ? std::optional(*value) : std::nullopt;
  }

  std::string name() const {
    return trial->resolution ? io::cat(trial->queue, " Δ=", rounded(*trial->resolution))
                             : trial->queue;
  }
};

std::vector<Outcome> best_variants(const Race& race, std::vector<Samples> samples) {
  std::vector<Outcome> outcomes;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const Outcome outcome{&race.trials[i], samples[i], estimate(samples[i])};
    if (!outcome.trial->variant) {
      outcomes.push_back(outcome);
    } else if (outcome.time.median < outcomes.back().time.median) {
      outcomes.back() = outcome;
    }
  }
  for (Outcome& outcome : outcomes)
    outcome.speedup = speedup(outcomes.front().samples, outcome.samples);
  return outcomes;
}

Record to_record(const Race& race, const Outcome& outcome) {
  const auto misses = count_misses([&] { outcome.trial->lap(0); });
  const auto per_query = [&](double Misses::*count) {
    return misses ? Cell((*misses).*count / static_cast<double>(race.queries)) : Cell();
  };
  Record record{
      {"algorithm", race.algorithm},
      {"queue", outcome.trial->queue},
      {"resolution", cell(outcome.counters, "resolution")},
      {"median_ms", outcome.time.median},
      {"verified", outcome.trial->checked ? Cell(true) : Cell()},
      {"graph", race.graph},
      {"automatic", outcome.number("resolution") ? Cell(!outcome.trial->resolution) : Cell()},
      {"low_ms", outcome.time.low},
      {"high_ms", outcome.time.high},
      {"speedup", outcome.speedup.median},
      {"speedup_low", outcome.speedup.low},
      {"speedup_high", outcome.speedup.high},
      {"rounds", static_cast<std::int64_t>(outcome.samples.size())},
      {"queries", static_cast<std::int64_t>(race.queries)}};
  for (const char* name :
       {"scans", "rescans", "pushes", "pops", "stale_pops", "bypasses", "decrease_keys",
        "refined_share", "overflow_share", "peak_size", "peak_bytes", "relative_error"}) {
    record.emplace_back(name, cell(outcome.counters, name));
  }
  record.emplace_back("cache_misses", per_query(&Misses::cache));
  record.emplace_back("branch_misses", per_query(&Misses::branch));
  return record;
}

void add_ranking(const Race& race, const std::vector<Outcome>& outcomes, Report& report) {
  const std::string baseline = outcomes.front().name();
  const std::string where = io::cat(race.title, " on ", race.graph);
  Chart chart{Chart::Kind::kBars, where, "speed-up over " + baseline};
  std::vector<Outcome> ranked;
  for (const Outcome& outcome : outcomes) {
    if (outcome.trial->swept) continue;
    chart.series.push_back({outcome.name(), {}, {outcome.speedup}});
    if (outcome.trial->checked) ranked.push_back(outcome);
  }
  report.view.charts.push_back(chart);
  std::ranges::stable_sort(ranked, std::greater(),
                           [](const Outcome& outcome) { return outcome.speedup.median; });
  const Outcome& best = ranked.front();
  report.findings.push_back(io::cat(
      where, ": ", best.name(), " is fastest, at ", rounded(best.time.median), " ms",
      best.name() == baseline
          ? "."
          : io::cat(", ", rounded(best.speedup.median), " times the speed of ", baseline, " (",
                    rounded(best.speedup.low), " to ", rounded(best.speedup.high), ").")));
  std::string ties;
  for (std::size_t i = 1; i < ranked.size(); ++i) {
    if (speedup(ranked[i].samples, ranked[i - 1].samples).low > 1) continue;
    ties += io::cat(ties.empty() ? "" : "; ", ranked[i - 1].name(), " and ", ranked[i].name());
  }
  if (!ties.empty()) {
    report.warnings.push_back(io::cat(where, ": noise hides any difference between ", ties,
                                      ". More --rounds or a quieter machine may show one."));
  }
}

void add_sweeps(const Race& race, const std::vector<Outcome>& outcomes, Report& report) {
  using enum Chart::Kind;
  const std::string where = io::cat(race.title, " on ", race.graph);
  Chart time{kLines, where + ": time", "ms per query", "resolution Δ", true, true};
  Chart rescans{kLines, where + ": rescans", "rescans, % of all scans", "resolution Δ"};
  Chart error{kLines, where + ": error", "ms", "weight above the minimum, %", false};
  for (const Outcome& outcome : outcomes) {
    const std::optional<double> resolution = outcome.number("resolution");
    if (!resolution) continue;
    time.plot(outcome.trial->queue, *resolution, outcome.time);
    if (const auto excess = outcome.number("relative_error")) {
      error.plot(outcome.trial->queue, 100 * *excess, outcome.time);
    } else if (race.algorithm != "prim") {
      rescans.plot(
          outcome.trial->queue, *resolution,
          exactly(100 * *outcome.number("rescans") / std::max(1.0, *outcome.number("scans"))));
    }
  }
  for (const Chart& chart : {time, rescans, error}) {
    if (!chart.series.empty() && chart.series.front().x.size() > 1)
      report.view.charts.push_back(chart);
  }
}

// Arrays below a megabyte never ask for huge pages.
void note_page_size(Report& report) {
  const HugePages pages = who_gets_huge_pages();
  report.setting.emplace_back(
      "huge_pages",
      pages == HugePages::kAll ? "all" : (pages == HugePages::kNone ? "none" : "ours only"));
  const bool large = std::ranges::any_of(report.graphs, [](const Record& graph) {
    return std::get<std::int64_t>(cell(graph, "arcs")) >= 1 << 16;
  });
  if (pages == HugePages::kOursOnly && large) {
    report.warnings.emplace_back(
        "Only mrgraph's own arrays had huge pages, which costs a peer a few percent. Run with "
        "GLIBC_TUNABLES=glibc.malloc.hugetlb=1 to give them to all.");
  }
}

}  // namespace

void run_race(const Race& race, Schedule& schedule, Report& report) {
  if (race.trials.empty()) return;
  std::vector<Lap> laps;
  for (const Trial& trial : race.trials) laps.push_back(trial.lap);
  std::vector<Outcome> outcomes = best_variants(race, schedule.race(laps));
  for (Outcome& outcome : outcomes) {
    if (outcome.trial->explain) outcome.counters = outcome.trial->explain();
    report.records.push_back(to_record(race, outcome));
  }
  add_ranking(race, outcomes, report);
  add_sweeps(race, outcomes, report);
}

void finish_comparison(Report& report, const RunOptions& options, const Schedule& schedule) {
  report.view.columns = {"algorithm", "queue",   "resolution",  "median_ms",
                         "verified",  "speedup", "speedup_low", "speedup_high"};
  if (report.graphs.size() > 1)
    report.view.columns.insert(report.view.columns.begin() + 1, "graph");
  report.view.bar = "speedup";
  report.setting = describe_setting(options);
  note_page_size(report);
  if (const auto caveat = schedule.caveat()) report.warnings.push_back(*caveat);
  report.method = {
      kTimingMethod,
      "Dijkstra fills the distances and parents of all vertices, A* returns a path, and Prim a "
      "forest. Times are per query, "
      "on one thread unless stated. Graphs and search objects are built outside the timer.",
      "Boost.Graph runs on its compressed sparse row graph, with 32-bit distances where they fit. "
      "The faster of its two "
      "Dijkstra variants counts, and its A* has the same heuristic.",
      "Outside the timer, every result is held against a textbook Dijkstra or Kruskal, and every "
      "parent, path and edge "
      "against the graph.",
      "Counters are per query, from a separate pass. The two shares are the entries that "
      "refinement put in order, per pop, and "
      "those that went to the overflow structure, per push. Peak bytes are the search's labels and "
      "queue."};
}

// The hash is FNV-1a over each arc's tail, head and weight, so it does not depend on the format.
Record describe_graph(const NamedGraph& graph) {
  std::uint64_t hash = 0xCBF29CE484222325;
  const auto add = [&](std::uint64_t word) {
    for (int shift = 0; shift < 64; shift += 8)
      hash = (hash ^ (word >> shift & 0xFF)) * 0x100000001B3;
  };
  add(formats::ids_of(graph.file).size());
  formats::for_all_arcs(graph.file, [&]<class W>(Vertex tail, Vertex head, W weight) {
    add(std::uint64_t{tail} << 32 | head);
    add(std::bit_cast<std::uint64_t>(DistanceFor<W>{weight}));
  });
  return {{"graph", graph.name},
          {"vertices", static_cast<std::int64_t>(formats::ids_of(graph.file).size())},
          {"arcs", static_cast<std::int64_t>(formats::arc_count(graph.file))},
          {"hash", absl::StrFormat("%016x", hash)}};
}

}  // namespace mrgraph::study
