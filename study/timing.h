// Times contenders fairly on a noisy machine. Each round runs all of them, in a new order, so that
// a slow spell strikes them alike. Ratios are taken within a round, and summarised by their median.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "mrgraph/study/compare.h"

namespace mrgraph::study {

using detail::Chart;
using detail::Estimate;

double milliseconds(absl::FunctionRef<void()> work);

// Runs for one round and returns what it measured. Round 0 is the warm-up.
using Lap = std::function<double(std::size_t round)>;
using Samples = std::vector<double>;

// Deals a run's time and progress out to its races.
class Schedule {
 public:
  Schedule(const RunOptions& options, std::size_t races) : options_(options), races_(races) {}

  std::vector<Samples> race(const std::vector<Lap>& laps);

  // A warning if some race had too few rounds for its intervals to reach 95%.
  std::optional<std::string> caveat() const;

 private:
  const RunOptions& options_;
  std::size_t races_;
  std::size_t done_ = 0;
  double spent_ = 0;
  std::size_t fewest_rounds_ = SIZE_MAX;
};

// The interval is the sign test's: two order statistics that hold the true median with a
// probability of 95% or more, whatever the distribution. Below 6 samples it is their range.
Estimate estimate(Samples samples);

// How many times faster than the baseline.
Estimate speedup(const Samples& baseline, const Samples& samples);

inline Estimate exactly(double value) { return {value, value, value}; }

struct Misses {
  double cache;
  double branch;
};

// What the timed parts of `work` miss, where the system offers hardware counters.
std::optional<Misses> count_misses(absl::FunctionRef<void()> work);

// Processor, compiler, flags, version and seed.
Record describe_setting(const RunOptions& options);

extern const char* const kTimingMethod;

// Throws kDataLoss unless a result has passed its check.
void require_verified(bool verified, const std::string& what);

}  // namespace mrgraph::study
