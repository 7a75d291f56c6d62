#include "study/timing.h"

#include <absl/cleanup/cleanup.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <fstream>
#include <numeric>
#include <thread>

#include "datasets/io/failure.h"
#include "datasets/io/text.h"
#include "datasets/random.h"
#include "study/hardware_counter.h"

namespace mrgraph::study {
namespace {

using Clock = std::chrono::steady_clock;

thread_local std::span<HardwareCounter> running_counters;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

std::string processor_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name"))
      return std::string(io::trim(line.substr(line.find(':') + 1)));
  }
  return "unknown";
}

}  // namespace

const char* const kTimingMethod =
    "After a warm-up, every round runs all contenders on the same work, in a new random order. "
    "Times are "
    "medians over the rounds. A speed-up is the median of the rounds' own ratios to the baseline. "
    "Intervals "
    "are the sign test's, at 95% or more from 6 rounds on.";

double milliseconds(absl::FunctionRef<void()> work) {
  for (HardwareCounter& counter : running_counters) counter.start();
  const Clock::time_point start = Clock::now();
  work();
  const double elapsed = 1000 * seconds_since(start);
  for (HardwareCounter& counter : running_counters) counter.stop();
  return std::max(elapsed, 1e-6);
}

std::vector<Samples> Schedule::race(const std::vector<Lap>& laps) {
  constexpr std::size_t kLeastRounds = 3;
  const double share =
      (options_.budget_seconds - spent_) / static_cast<double>(std::max(races_, done_ + 1) - done_);
  const Clock::time_point start = Clock::now();
  mrgraph::detail::Random random(options_.seed, done_);
  std::vector<std::size_t> order(laps.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<Samples> samples(laps.size());
  std::size_t round = 0;
  for (; round <= options_.rounds && (round <= kLeastRounds || seconds_since(start) < share);
       ++round) {
    for (std::size_t i = 0; i < order.size(); ++i) {
      std::swap(order[i], order[i + random.below(order.size() - i)]);
      const double sample = laps[order[i]](round);
      if (round > 0) samples[order[i]].push_back(sample);
    }
    const double part = static_cast<double>(round + 1) / static_cast<double>(options_.rounds + 1);
    if (options_.on_progress)
      options_.on_progress((static_cast<double>(done_) + part) / static_cast<double>(races_));
  }
  fewest_rounds_ = std::min(fewest_rounds_, round - 1);
  spent_ += seconds_since(start);
  ++done_;
  return samples;
}

std::optional<std::string> Schedule::caveat() const {
  if (fewest_rounds_ >= 6) return std::nullopt;
  return io::cat("Some results rest on ", fewest_rounds_,
                 " rounds, so their intervals fall short of 95%. Raise --budget or --rounds.");
}

Estimate estimate(Samples samples) {
  std::ranges::sort(samples);
  const std::size_t n = samples.size();
  // The chance that exactly this many samples lie below the true median.
  const auto chance_of = [n](std::size_t below) {
    const auto log_factorial = [](std::size_t k) {
      return std::lgamma(static_cast<double>(k + 1));
    };
    return std::exp(log_factorial(n) - log_factorial(below) - log_factorial(n - below) -
                    static_cast<double>(n) * std::log(2.0));
  };
  std::size_t cut = 0;
  for (double tail = chance_of(0); (tail += chance_of(cut + 1)) <= 0.025;) ++cut;
  return {(samples[(n - 1) / 2] + samples[n / 2]) / 2, samples[cut], samples[n - 1 - cut]};
}

Estimate speedup(const Samples& baseline, const Samples& samples) {
  Samples ratios(samples.size());
  std::ranges::transform(baseline, samples, ratios.begin(), std::divides());
  return estimate(std::move(ratios));
}

std::optional<Misses> count_misses(absl::FunctionRef<void()> work) {
  std::array<HardwareCounter, 2> counters{HardwareCounter(HardwareEvent::kCacheMiss),
                                          HardwareCounter(HardwareEvent::kBranchMiss)};
  if (!counters[0].read() || !counters[1].read()) return std::nullopt;
  const absl::Cleanup stop = [] { running_counters = {}; };
  running_counters = counters;
  work();
  return Misses{counters[0].read().value_or(0), counters[1].read().value_or(0)};
}

Record describe_setting(const RunOptions& options) {
  return {{"processor", processor_name()},
          {"cores", std::int64_t{std::thread::hardware_concurrency()}},
          {"compiler", MRGRAPH_COMPILER},
          {"flags", MRGRAPH_FLAGS},
          {"version", MRGRAPH_VERSION},
          {"seed", std::in_range<std::int64_t>(options.seed)
                       ? Cell(static_cast<std::int64_t>(options.seed))
                       : io::to_text(options.seed)}};
}

void require_verified(bool verified, const std::string& what) {
  if (!verified)
    throw io::Failure(absl::DataLossError(what + " gave a result that differs from the reference"));
}

}  // namespace mrgraph::study
