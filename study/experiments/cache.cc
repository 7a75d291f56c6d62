// Runs the real heap on a key type that reports its accesses to a simulated direct-mapped cache,
// and sets the misses beside the prediction, in the setting of LaMarca and Ladner's figures 8
// and 9.
#include <algorithm>
#include <cmath>
#include <compare>

#include "datasets/io/failure.h"
#include "datasets/random.h"
#include "mrgraph/queues/dary_heap.h"
#include "study/experiments/collective_analysis.h"
#include "study/experiments/experiments.h"
#include "study/report/cells.h"

namespace mrgraph::study {
namespace {

constexpr std::size_t kCacheBytes = std::size_t{2} << 20;
constexpr std::size_t kBlockBytes = 32;
constexpr std::size_t kEntryBytes = 4;

struct SimulatedCache {
  // Only the heap's array counts; keys elsewhere stand for registers.
  void touch(const void* place) {
    const auto address = reinterpret_cast<std::uintptr_t>(place);
    const std::size_t offset = address - first;
    if (offset >= bytes) return;
    touch_block(address / kBlockBytes);
    if (offset + kEntryBytes < bytes) deepest = std::max(deepest, offset / kEntryBytes);
  }

  void touch_block(std::uintptr_t block) {
    misses += std::exchange(held[block % held.size()], block) != block;
  }

  std::uintptr_t first = 0;
  std::size_t bytes = 0;
  std::size_t misses = 0;
  std::size_t deepest =
      0;  // The highest index touched, but for the last: every removal takes that.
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
static_assert(sizeof(Entry<TracedKey>) == kEntryBytes);

// Per step.
struct Simulated {
  double misses;
  double levels;  // That a removal reads.
};

// The paper's heaps delete from the top down. Its warm-up of 1,000,000 steps leaves a larger heap
// short of its steady state, so here that turns over once, as far as the keys have room.
template <std::size_t Arity, bool Aligned>
Simulated simulated_misses(const CachedHeap& setting, std::uint64_t seed) {
  const std::size_t warm_up = std::clamp<std::size_t>(setting.size, 1'000'000, 8'192'000);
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
  std::size_t levels = 0;
  for (std::size_t step = 0; step < warm_up + kMeasured; ++step) {
    if (step == warm_up) cache->misses = levels = 0;
    cache->deepest = 0;
    const std::uint32_t before = std::exchange(now, heap.pop().key.read());
    if (now < before) require_verified(false, "the traced heap");
    for (std::size_t start = 0; start <= cache->deepest; start = start * Arity + 1) ++levels;
    // The outside array takes the lowest addresses, where no heap lies.
    for (std::size_t i = 0; i < setting.outside_work; ++i)
      cache->touch_block(random.below(cache->held.size()));
    heap.push(TracedKey(now + increment()));
  }
  return {static_cast<double>(cache->misses) / kMeasured, static_cast<double>(levels) / kMeasured};
}

struct TracedHeap {
  const char* name;
  std::size_t arity;
  bool aligned;
  Simulated (*simulate)(const CachedHeap&, std::uint64_t seed);
};

constexpr std::array kTracedHeaps{
    TracedHeap{"unaligned 2-heap", 2, false, simulated_misses<2, false>},
    TracedHeap{"2-heap", 2, true, simulated_misses<2, true>},
    TracedHeap{"4-heap", 4, true, simulated_misses<4, true>},
    TracedHeap{"8-heap", 8, true, simulated_misses<8, true>}};

// How far the analysis is from the simulation for one heap, over all sizes.
class Agreement {
 public:
  // A ratio says little where there are hardly any misses, so those points are left out of it.
  void add(const CachedHeap& setting, double predicted, const Simulated& simulated) {
    worst_ = std::max(worst_, std::abs(predicted - simulated.misses));
    if (simulated.misses < 0.1) return;
    double levels = 0;
    for (const Stretch& stretch : stretches_of(setting)) levels += stretch.reads;
    percents_.push_back(100 * (predicted / simulated.misses - 1));
    levels_.push_back(levels - simulated.levels);
  }

  std::string finding(const std::string& where) const {
    const std::string start = io::cat(where, ": prediction and simulation differ by at most ",
                                      rounded(worst_), " misses per step.");
    if (percents_.empty()) return start;
    const double percent = estimate(percents_).median;
    const double levels = estimate(levels_).median;
    return io::cat(start, " In the median the prediction is ", rounded(std::abs(percent)),
                   percent < 0 ? "% low" : "% high", ", and a removal reads ",
                   rounded(std::abs(levels)), levels < 0 ? " levels more" : " levels fewer",
                   " than it assumes.");
  }

 private:
  double worst_ = 0;
  Samples percents_;
  Samples levels_;
};

}  // namespace

void cache_misses(const StudyOptions& options, Report& report) {
  std::vector<std::size_t> doublings;
  for (std::size_t size = 1000; size <= 8'192'000; size *= 2) doublings.push_back(size);
  const auto sizes = sizes_or(options, doublings);
  if (std::ranges::max(sizes) > 40'000'000)
    io::fail("a size above 40,000,000 would overflow the 4-byte keys");
  const std::vector<std::size_t> works = options.outside_work != 0
                                             ? std::vector{options.outside_work}
                                             : std::vector<std::size_t>{0, 25};
  for (const std::size_t work : works) {
    for (const TracedHeap& heap : kTracedHeaps) {
      Chart chart{Chart::Kind::kLines, io::cat(heap.name, ", w = ", work), "cache misses per step",
                  "entries"};
      Agreement agreement;
      for (const std::size_t size : sizes) {
        const CachedHeap setting{heap.arity, heap.aligned, size, work};
        const double predicted = predicted_misses(setting);
        const Simulated run = heap.simulate(setting, options.run.seed);
        const double simulated = run.misses;
        agreement.add(setting, predicted, run);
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
      report.findings.push_back(agreement.finding(chart.title));
    }
  }
  report.view.columns = all_columns(report.records);
  report.view.bar = "simulated";
  report.method = {
      "The hold model with 4-byte entries and uniform increments of mean 40N, on a direct-mapped "
      "cache of 2 MB with 32-byte "
      "blocks. Each step also reads w random places of an array the size of the cache.",
      "The simulation is fed by the library's own heap, with top-down deletion, for 200,000 steps "
      "after a warm-up of N, but from 1,000,000 to 8,192,000."};
}

}  // namespace mrgraph::study
