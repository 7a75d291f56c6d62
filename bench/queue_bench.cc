// The queues alone, with 32-bit keys and values, in Google Benchmark. Each run counts one push and
// one pop as an item. A benchmark's work first runs untimed, with every pop checked; each timed run
// must then pop the same entries in the same order. A failed check makes the exit code 1.
#include <absl/strings/str_format.h>
#include <benchmark/benchmark.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <queue>
#include <string>
#include <utility>
#include <vector>

#include "mrgraph/queues/all.h"
#include "study/experiments/increments.h"
#include "study/experiments/order_check.h"

namespace mrgraph::study {
namespace {

using Word = std::uint32_t;
using Item = Entry<Word, Word>;
using Digest = std::uint64_t;  // Of entries in the order in which they left.

bool some_check_failed = false;

std::uint64_t packed(Item item) { return std::uint64_t{item.key} << 32 | item.value; }

// It is part of the timed loops, so it is as cheap as can be.
Digest extended(Digest digest, Item item) { return 3 * digest + packed(item); }

// The baseline: std::priority_queue on key and value packed into 64 bits.
class PackedQueue {
 public:
  void push(Word key, Word value) { heap_.push(packed({key, value})); }

  Item pop() {
    const std::uint64_t top = heap_.top();
    heap_.pop();
    return {static_cast<Word>(top >> 32), static_cast<Word>(top)};
  }

  bool empty() const { return heap_.empty(); }

 private:
  std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> heap_;
};

// Any queue, with its order checked, and a balance that shows whether values stay with their keys.
class CheckedQueue {
 public:
  template <class Queue>
  CheckedQueue(const std::shared_ptr<Queue>& queue, const Order& order)
      : push_([queue](Item item) { queue->push(item.key, item.value); }),
        pop_([queue] { return queue->empty() ? std::nullopt : std::optional(queue->pop()); }),
        check_(order) {}

  void push(Word key, Word value) {
    push_({key, value});
    check_.push(key);
    balance_ += mixed({key, value});
  }

  Item pop() {
    const std::optional<Item> item = take();
    ran_dry_ |= !item;
    return item.value_or(Item{});
  }

  RankError take_rank_error() { return check_.take_rank_error(); }

  // Drains the queue.
  bool passed() {
    while (check_.holds() && take()) continue;
    return check_.passed() && balance_ == 0 && !ran_dry_;
  }

 private:
  static std::uint64_t mixed(Item item) { return (item.key + 1ULL) * (item.value + 1ULL); }

  std::optional<Item> take() {
    const std::optional<Item> item = pop_();
    if (!item) return item;
    check_.pop(item->key);
    balance_ -= mixed(*item);
    return item;
  }

  std::function<void(Item)> push_;
  std::function<std::optional<Item>()> pop_;
  OrderCheck check_;
  std::uint64_t balance_ = 0;
  bool ran_dry_ = false;
};

// Uniform increments span 512 groups of 4,096. The queue has turned over twice when the clock
// starts, and turns over three times more; many more would take keys past 32 bits.
class Hold {
 public:
  static constexpr Word kHeld = 1 << 20;
  static constexpr std::int64_t kItems = 3 * std::int64_t{kHeld};
  static constexpr QueueHints<Word> kHints{4096, 1024, kHeld};

  explicit Hold(const char* distribution) : steps_(kHeld) {
    Increments increments(1, 1 << 20);
    for (Word& step : steps_) step = increments.draw(distribution);
  }

  template <class Queue>
  void set_up(Queue& queue) const {
    for (Word i = 0; i < kHeld; ++i) queue.push(steps_[i], i);
    turn_over(queue, 2);
  }

  template <class Queue>
  Digest run(Queue& queue) const {
    return turn_over(queue, 3);
  }

 private:
  template <class Queue>
  Digest turn_over(Queue& queue, int times) const {
    Digest digest = 0;
    for (; times > 0; --times) {
      for (const Word step : steps_) {
        const Item item = queue.pop();
        digest = extended(digest, item);
        queue.push(item.key + step, item.value);
      }
    }
    return digest;
  }

  std::vector<Word> steps_;
};

// Sanders' sequence: (push, pop, push) n times, then (pop, push, pop) n times, on random keys.
struct GrowShrink {
  static constexpr Word kPeak = 1 << 23;
  static constexpr std::int64_t kItems = 3 * std::int64_t{kPeak};
  static constexpr QueueHints<Word> kHints{1 << 20, 4096, kPeak};

  template <class Queue>
  void set_up(Queue& /*queue*/) const {}

  template <class Queue>
  Digest run(Queue& queue) const {
    mrgraph::detail::Random random(1);
    Digest digest = 0;
    for (Word i = 0; i < kPeak; ++i) {
      queue.push(static_cast<Word>(random.next()), i);
      digest = extended(digest, queue.pop());
      queue.push(static_cast<Word>(random.next()), i);
    }
    for (Word i = 0; i < kPeak; ++i) {
      digest = extended(digest, queue.pop());
      queue.push(static_cast<Word>(random.next()), i);
      digest = extended(digest, queue.pop());
    }
    return digest;
  }
};

struct CheckedRun {
  Digest digest;
  RankError error;
  bool passed;
};

template <class Work>
CheckedRun run_checked(const Work& work, CheckedQueue queue) {
  work.set_up(queue);
  queue.take_rank_error();
  return {work.run(queue), queue.take_rank_error(), queue.passed()};
}

void report_run(benchmark::State& state, const Order& order, const CheckedRun& checked,
                Digest digest) {
  if (!checked.passed || digest != checked.digest) {
    some_check_failed = true;
    state.SkipWithError("the entries did not leave as the queue promises");
    return;
  }
  if (order.is_exact()) return state.SetLabel("exact");
  state.SetLabel(absl::StrFormat("relaxed%s: rank error %.1f on average, %d at most",
                                 order.kind == Order::Kind::kUnknown ? ", order not checked" : "",
                                 checked.error.mean, checked.error.most));
}

// The repetitions of a benchmark share its checked run.
template <class Work, class Make>
void enter_work(const std::string& name, const Work& work, Make make, const Order& order) {
  using Queue = decltype(make(Work::kHints));
  const auto checked = std::make_shared<std::optional<CheckedRun>>();
  const auto measure = [&work, make, order, checked](benchmark::State& state) {
    if (!*checked)
      *checked = run_checked(work, {std::make_shared<Queue>(make(Work::kHints)), order});
    Queue queue = make(Work::kHints);
    work.set_up(queue);
    Digest digest = 0;
    for ([[maybe_unused]] const auto iteration : state) digest = work.run(queue);
    state.SetItemsProcessed(Work::kItems);
    report_run(state, order, **checked, digest);
  };
  benchmark::RegisterBenchmark(name.c_str(), measure)->Iterations(1)->Unit(benchmark::kMillisecond);
}

struct Works {
  Hold uniform{"uniform"};
  Hold triangular{"triangular"};
  GrowShrink grow_shrink;
};

template <class Make>
void enter(const Works& works, const std::string& name, Make make, QueueTraits traits,
           bool has_resolution) {
  const auto order = [&](const QueueHints<Word>& hints) {
    return promised_order(name, traits.exact, has_resolution, hints);
  };
  enter_work("hold-uniform/" + name, works.uniform, make, order(Hold::kHints));
  enter_work("hold-triangular/" + name, works.triangular, make, order(Hold::kHints));
  if (!traits.monotone)
    enter_work("grow-shrink/" + name, works.grow_shrink, make, order(GrowShrink::kHints));
}

}  // namespace
}  // namespace mrgraph::study

int main(int argc, char** argv) {
  using namespace mrgraph;
  using study::Word;
  const study::Works works;
  study::enter(
      works, "packed", [](const QueueHints<Word>&) { return study::PackedQueue(); }, {}, false);
  for_each_policy([&]<class Policy>(Policy policy) {
    study::enter(
        works, std::string(Policy::name),
        [policy](const QueueHints<Word>& hints) { return policy.template make<Word, Word>(hints); },
        kTraitsOf<Policy>, ResolutionPolicy<Policy>);
  });
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  return study::some_check_failed ? 1 : 0;
}
