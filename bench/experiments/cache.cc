// Runs the real heap on a key type that reports its accesses to a simulated direct-mapped cache,
// and sets the misses beside the prediction, in the setting of LaMarca and Ladner's figures 8
// and 9.
#include <algorithm>
#include <cmath>
#include <compare>

#include "bench/experiments/collective_analysis.h"
#include "bench/experiments/experiments.h"
#include "bench/report/cells.h"
#include "datasets/io/failure.h"
#include "datasets/random.h"
#include "mrgraph/queues/dary_heap.h"

namespace mrgraph::study {
namespace {

constexpr std::size_t kCacheBytes = std::size_t{2} << 20;
constexpr std::size_t kBlockBytes = 32;

struct SimulatedCache {
  // Only the heap's array counts; keys elsewhere stand for registers.
  void touch(const void* place) {
    const auto address = reinterpret_cast<std::uintptr_t>(place);
    if (address - first < bytes) touch_block(address / kBlockBytes);
  }

  void touch_block(std::uintptr_t block) {
    misses += std::exchange(held[block % held.size()], block) != block;
  }

  std::uintptr_t first = 0;
  std::size_t bytes = 0;
  std::size_t misses = 0;
  std::array<std::uintptr_t, kCacheBytes / kBlockBytes> held{};
};

thread_local SimulatedCache* traced_cache = nullptr;

class TracedKey {
 public:
  TracedKey() = default;
  explicit TracedKey(std::uint32_t value) : value_(value) {}
  TracedKey(const TracedKey& other) : value_(other.read()) { traced_cache->touch(this); }

  TracedKey& operator=(const TracedKey& other) {  // NOLINT(bugprone-unhandled-self-assignment)
    value_ = other.read();
    traced_cache->touch(this);
    return *this;
  }

  std::uint32_t read() const {
    traced_cache->touch(this);
    return value_;
  }

  bool operator==(const TracedKey& other) const { return read() == other.read(); }
  std::strong_ordering operator<=>(const TracedKey& other) const { return read() <=> other.read(); }

 private:
  std::uint32_t value_ = 0;
};
static_assert(sizeof(Entry<TracedKey>) == 4);

// The paper's heaps delete from the top down. It warms up for 1,000,000 steps and measures 200,000.
template <std::size_t Arity, bool Aligned>
double simulated_misses(const CachedHeap& setting, std::uint64_t seed) {
  constexpr std::size_t kWarmUp = 1'000'000;
  constexpr std::size_t kMeasured = 200'000;
  const auto cache = std::make_unique<SimulatedCache>();
  traced_cache = cache.get();
  mrgraph::detail::Random random(seed);
  const auto increment = [&] {
    return static_cast<std::uint32_t>(random.below(80 * setting.size));
  };
  DaryQueue<TracedKey, NoValue, HeapShape{Arity, Aligned ? kBlockBytes : 0, false}> heap;
  for (std::size_t i = 0; i < setting.size; ++i) heap.push(TracedKey(increment()));
  cache->first = reinterpret_cast<std::uintptr_t>(&heap.top());
  cache->bytes = setting.size * sizeof(TracedKey);
  std::uint32_t now = 0;
  for (std::size_t step = 0; step < kWarmUp + kMeasured; ++step) {
    if (step == kWarmUp) cache->misses = 0;
    const std::uint32_t before = std::exchange(now, heap.pop().key.read());
    if (now < before) require_verified(false, "the traced heap");
    // The outside array takes the lowest addresses, where no heap lies.
    for (std::size_t i = 0; i < setting.outside_work; ++i)
      cache->touch_block(random.below(cache->held.size()));
    heap.push(TracedKey(now + increment()));
  }
  return static_cast<double>(cache->misses) / kMeasured;
}

struct TracedHeap {
  const char* name;
  std::size_t arity;
  bool aligned;
  double (*simulate)(const CachedHeap&, std::uint64_t seed);
};

constexpr std::array kTracedHeaps{
    TracedHeap{"unaligned 2-heap", 2, false, simulated_misses<2, false>},
    TracedHeap{"2-heap", 2, true, simulated_misses<2, true>},
    TracedHeap{"4-heap", 4, true, simulated_misses<4, true>},
    TracedHeap{"8-heap", 8, true, simulated_misses<8, true>}};

// A ratio says little where there are hardly any misses, so those points are left out of it.
void add_agreement(Report& report, std::size_t work, std::size_t first_record) {
  Samples errors;
  double worst = 0;
  for (const Record& record : std::span(report.records).subspan(first_record)) {
    const double gap = std::abs(std::get<double>(cell(record, "difference")));
    worst = std::max(worst, gap);
    if (const double simulated = std::get<double>(cell(record, "simulated")); simulated >= 0.1)
      errors.push_back(100 * gap / simulated);
  }
  report.findings.push_back(io::cat(
      "With w = ", work, ", prediction and simulation differ by at most ", rounded(worst),
      " misses per step",
      errors.empty() ? "."
                     : io::cat(", and by ", rounded(estimate(errors).median), "% in the median.")));
}

}  // namespace

void cache_misses(const StudyOptions& options, Report& report) {
  std::vector<std::size_t> doublings;
  for (std::size_t size = 1000; size <= 8'192'000; size *= 2) doublings.push_back(size);
  const auto sizes = options.sizes_or(doublings);
  if (std::ranges::max(sizes) > 40'000'000)
    io::fail("a size above 40,000,000 would overflow the 4-byte keys");
  const std::vector<std::size_t> works = options.outside_work != 0
                                             ? std::vector{options.outside_work}
                                             : std::vector<std::size_t>{0, 25};
  for (const std::size_t work : works) {
    const std::size_t first_record = report.records.size();
    for (const TracedHeap& heap : kTracedHeaps) {
      Chart chart{Chart::Kind::kLines, io::cat(heap.name, ", w = ", work), "cache misses per step",
                  "entries"};
      for (const std::size_t size : sizes) {
        const CachedHeap setting{heap.arity, heap.aligned, size, work};
        const double predicted = predicted_misses(setting);
        const double simulated = heap.simulate(setting, options.run.seed);
        chart.plot("predicted", static_cast<double>(size), exactly(predicted));
        chart.plot("simulated", static_cast<double>(size), exactly(simulated));
        report.records.push_back({{"work", static_cast<std::int64_t>(work)},
                                  {"heap", heap.name},
                                  {"size", static_cast<std::int64_t>(size)},
                                  {"predicted", predicted},
                                  {"simulated", simulated},
                                  {"difference", predicted - simulated}});
        if (options.run.on_progress) {
          options.run.on_progress(
              static_cast<double>(report.records.size()) /
              static_cast<double>(works.size() * kTracedHeaps.size() * sizes.size()));
        }
      }
      report.view.charts.push_back(chart);
    }
    add_agreement(report, work, first_record);
  }
  report.view.columns = all_columns(report.records);
  report.view.bar = "simulated";
  report.method = {
      "The hold model with 4-byte entries and uniform increments of mean 40N, on a direct-mapped "
      "cache of 2 MB with 32-byte "
      "blocks. Each step also reads w random places of an array the size of the cache.",
      "The simulation is fed by the library's own heap, with top-down deletion, for 200,000 steps "
      "after 1,000,000."};
}

}  // namespace mrgraph::study
