// The queues alone, with 32-bit keys and values, in Google Benchmark. Each run counts one push and
// one pop as an item.
#include <benchmark/benchmark.h>

#include <cstdint>
#include <functional>
#include <queue>
#include <string>
#include <vector>

#include "bench/experiments/increments.h"
#include "mrgraph/queues/all.h"

namespace mrgraph::study {
namespace {

using Word = std::uint32_t;

// The baseline: std::priority_queue on key and value packed into 64 bits.
class PackedQueue {
 public:
  void push(Word key, Word value) { heap_.push(std::uint64_t{key} << 32 | value); }

  Entry<Word, Word> pop() {
    const std::uint64_t top = heap_.top();
    heap_.pop();
    return {static_cast<Word>(top >> 32), static_cast<Word>(top)};
  }

 private:
  std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> heap_;
};

constexpr Word kHeld = 1 << 20;

// Uniform increments span 512 groups of 4,096. The queue has turned over twice when the clock
// starts.
template <class Make>
void hold(benchmark::State& state, Make make, const char* distribution) {
  Increments increments(1, 1 << 20);
  std::vector<Word> steps(kHeld);
  for (Word& step : steps) step = increments.draw(distribution);
  auto queue = make(QueueHints<Word>{4096, 1024, kHeld});
  for (Word i = 0; i < kHeld; ++i) queue.push(steps[i], i);
  const auto turn_over = [&] {
    for (const Word step : steps) {
      const auto entry = queue.pop();
      queue.push(entry.key + step, entry.value);
    }
  };
  turn_over();
  turn_over();
  for ([[maybe_unused]] const auto iteration : state) turn_over();
  benchmark::DoNotOptimize(queue.pop().value);
  state.SetItemsProcessed(state.iterations() * kHeld);
}

// Sanders' sequence: (push, pop, push) n times, then (pop, push, pop) n times, on random keys.
template <class Make>
void grow_shrink(benchmark::State& state, Make make) {
  constexpr Word kPeak = 1 << 23;
  for ([[maybe_unused]] const auto iteration : state) {
    auto queue = make(QueueHints<Word>{1 << 20, 4096, kPeak});
    mrgraph::detail::Random random(1);
    Word sum = 0;
    for (Word i = 0; i < kPeak; ++i) {
      queue.push(static_cast<Word>(random.next()), i);
      sum += queue.pop().value;
      queue.push(static_cast<Word>(random.next()), i);
    }
    for (Word i = 0; i < kPeak; ++i) {
      sum += queue.pop().value;
      queue.push(static_cast<Word>(random.next()), i);
      sum += queue.pop().value;
    }
    benchmark::DoNotOptimize(sum);
  }
  state.SetItemsProcessed(state.iterations() * 3 * kPeak);
}

// The number of iterations is fixed, so that keys stay within 32 bits.
template <class Make>
void enter(const std::string& name, Make make, bool takes_any_order) {
  for (const char* distribution : {"uniform", "triangular"}) {
    benchmark::RegisterBenchmark(("hold-" + (distribution + ("/" + name))).c_str(), hold<Make>,
                                 make, distribution)
        ->Iterations(3)
        ->Unit(benchmark::kMillisecond);
  }
  if (!takes_any_order) return;
  benchmark::RegisterBenchmark(("grow-shrink/" + name).c_str(), grow_shrink<Make>, make)
      ->Iterations(1)
      ->Unit(benchmark::kMillisecond);
}

}  // namespace
}  // namespace mrgraph::study

int main(int argc, char** argv) {
  using namespace mrgraph;
  using study::Word;
  study::enter(
      "packed", [](const QueueHints<Word>&) { return study::PackedQueue(); }, true);
  for_each_policy([]<class Policy>(Policy policy) {
    study::enter(
        std::string(Policy::name),
        [policy](const QueueHints<Word>& hints) { return policy.template make<Word, Word>(hints); },
        NonMonotonePolicy<Policy>);
  });
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
