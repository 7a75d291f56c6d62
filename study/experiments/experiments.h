// Each experiment's entry point, and the race that they share.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "mrgraph/study/experiments.h"
#include "study/experiments/order_check.h"
#include "study/timing.h"

namespace mrgraph::study {

inline std::vector<std::size_t> sizes_or(const StudyOptions& options,
                                         const std::vector<std::size_t>& usual) {
  return options.sizes.empty() ? usual : options.sizes;
}

void hold_model(const StudyOptions& options, Report& report);
void markov_model(const StudyOptions& options, Report& report);
void up_down_model(const StudyOptions& options, Report& report);
void transient_model(const StudyOptions& options, Report& report);
void grow_shrink(const StudyOptions& options, Report& report);
void flex_horizon(const StudyOptions& options, Report& report);
void flex_deviations(const StudyOptions& options, Report& report);
void insertion_costs(const StudyOptions& options, Report& report);
void heap_building(const StudyOptions& options, Report& report);
void heap_sorting(const StudyOptions& options, Report& report);
void timer_churn(const StudyOptions& options, Report& report);
void cache_misses(const StudyOptions& options, Report& report);
void concurrent_heaps(const StudyOptions& options, Report& report);
void concurrent_tuning(const StudyOptions& options, Report& report);
void markov_sweep(const StudyOptions& options, Report& report);
void long_sequences(const StudyOptions& options, Report& report);
void flex_far_horizon(const StudyOptions& options, Report& report);
void bit_vector_costs(const StudyOptions& options, Report& report);
void bit_vector_fanouts(const StudyOptions& options, Report& report);
void heap_choice(const StudyOptions& options, Report& report);
void external_heap(const StudyOptions& options, Report& report);
void trace_replay(const StudyOptions& options, Report& report);

// One contender at one point of an experiment.
struct Entrant {
  std::string queue;
  Lap lap;  // Nanoseconds per operation. It checks its result, at least in the warm-up.
  std::function<Record()> extra = nullptr;
  bool verified = true;  // False if the check cannot judge its order.
  std::shared_ptr<const RankError> rank_error = nullptr;  // Of a relaxed queue, after the warm-up.
};

// Races entrants point by point, and gathers the records, a chart per workload and the findings.
class Sweep {
 public:
  // `axis` names the column that varies within a workload; `unit` says what one operation is.
  Sweep(const StudyOptions& options, Report& report, std::size_t points, std::string axis,
        std::string unit, bool log_axis = true);

  // The first entrant is the baseline.
  void add(const std::string& workload, double x, const std::vector<Entrant>& entrants);

  // Ranks each workload at its last point.
  void finish();

 private:
  struct Workload {
    Chart lines;
    Chart bars;
    std::string finding;
    std::string warning;
  };

  Report& report_;
  Schedule schedule_;
  std::string axis_;
  std::string unit_;
  bool log_axis_;
  std::vector<Workload> workloads_;
};

}  // namespace mrgraph::study
