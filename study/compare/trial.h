// One contender's part in a race, and how a race becomes records, charts and findings.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "study/timing.h"

namespace mrgraph::study {

struct Trial {
  std::string queue;
  Lap lap;  // Milliseconds per query. It throws if a result is wrong.
  std::function<Record()> explain =
      nullptr;  // Counters, and the resolution used; called after the race.
  std::optional<double> resolution = std::nullopt;  // If one was set.
  bool swept = false;                               // Shown only in the sweeps.
  bool checked = true;
  bool variant = false;  // Another way to run the trial before it. The faster one counts.
};

struct Race {
  std::string algorithm;
  std::string title;  // For people.
  std::string graph;
  std::size_t queries;  // In a round.
  // The first is the baseline. It is checked, and not swept.
  std::vector<Trial> trials = {};
};

void run_race(const Race& race, Schedule& schedule, Report& report);

// Sets the short table's columns, the setting and the method.
void finish_comparison(Report& report, const RunOptions& options, const Schedule& schedule);

Record describe_graph(const NamedGraph& graph);

}  // namespace mrgraph::study
