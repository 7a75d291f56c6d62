// The five workloads of Hunt, Michael, Parthasarathy and Scott, against the number of threads.
#include <algorithm>
#include <atomic>
#include <latch>
#include <thread>

#include "datasets/random.h"
#include "mrgraph/detail/parallel.h"
#include "mrgraph/queues/concurrent_heaps.h"
#include "study/experiments/experiments.h"

namespace mrgraph::study {
namespace {

struct SharedWork {
  const char* name;
  int full_levels;
  std::size_t sets;  // Dealt out to the threads. Each is some pushes and then some pops.
  std::size_t pushes;
  std::size_t pops;
};

constexpr std::array kSharedWorks{SharedWork{"insertions, 17 levels", 17, 100'000, 1, 0},
                                  SharedWork{"deletions, 17 levels", 17, 100'000, 0, 1},
                                  SharedWork{"10 in and 10 out, empty", 0, 10'000, 10, 10},
                                  SharedWork{"pairs, 7 levels", 7, 100'000, 1, 1},
                                  SharedWork{"pairs, 17 levels", 17, 100'000, 1, 1}};

// Afterwards the heap must drain in order, and all keys that went in must have come out.
template <ConcurrentQueue Queue>
double share_a_heap(const SharedWork& work, std::size_t threads, std::uint64_t seed) {
  Queue queue(std::size_t{1} << 18);
  std::atomic<std::uint64_t> balance = 0;
  const auto run = [&](std::size_t stream, std::size_t sets, std::size_t pushes, std::size_t pops) {
    mrgraph::detail::Random random(seed, stream);
    std::uint64_t own = 0;
    for (std::size_t i = 0; i < sets * (pushes + pops); ++i) {
      if (const auto key = static_cast<std::uint32_t>(random.next());
          i % (pushes + pops) < pushes) {
        own += queue.try_push(key) ? key : 0;
      } else if (const auto entry = queue.try_pop()) {
        own -= entry->key;
      }
    }
    balance += own;
  };
  run(threads, (std::size_t{1} << work.full_levels) - 1, 1, 0);
  std::latch ready(static_cast<std::ptrdiff_t>(threads));
  const double time = milliseconds([&] {
    std::vector<std::jthread> team;
    for (std::size_t i = 0; i < threads; ++i) {
      team.emplace_back([&, i] {
        ready.arrive_and_wait();
        run(i, (work.sets + i) / threads, work.pushes, work.pops);
      });
    }
  });
  bool in_order = true;
  std::uint32_t last = 0;
  while (const auto entry = queue.try_pop()) {
    in_order &= std::exchange(last, entry->key) <= entry->key;
    balance -= entry->key;
  }
  require_verified(in_order && balance == 0, std::string(Queue::name));
  return 1e6 * time / static_cast<double>(work.sets * (work.pushes + work.pops));
}

// The paper's lock: a waiter looks half as often after each failure.
class BackOffLock {
 public:
  void lock() {
    for (int delay = 16;
         held_.load(std::memory_order_relaxed) || held_.exchange(true, std::memory_order_acquire);
         delay = std::min(2 * delay, kLongest)) {
      for (int i = 0; i < delay; ++i) asm volatile("");
      if (delay == kLongest) std::this_thread::yield();
    }
  }
  void unlock() { held_.store(false, std::memory_order_release); }

 private:
  static constexpr int kLongest = 1 << 14;

  std::atomic<bool> held_ = false;
};

struct SharedHeap {
  const char* name;
  double (*share)(const SharedWork&, std::size_t threads, std::uint64_t seed);
};

template <class Lock, std::size_t Padding>
using TunedHunt = mrgraph::detail::HuntHeap<std::uint32_t, NoValue, Lock, Padding>;

void sweep_threads(const StudyOptions& options, Report& report,
                   const std::vector<SharedHeap>& heaps) {
  report.method.emplace_back(
      "Threads share one heap of random 32-bit keys, and do equal parts of the work with nothing "
      "between operations.");
  std::vector<std::size_t> teams;
  const std::size_t most = mrgraph::detail::thread_count(options.run.threads, SIZE_MAX);
  for (std::size_t threads = 1; threads < 2 * most; threads *= 2)
    teams.push_back(std::min(threads, most));
  Sweep sweep(options, report, kSharedWorks.size() * teams.size(), "threads", "operation");
  for (const SharedWork& work : kSharedWorks) {
    for (const std::size_t threads : teams) {
      std::vector<Entrant> entrants;
      entrants.reserve(heaps.size());
      for (const SharedHeap& heap : heaps)
        entrants.push_back(
            {heap.name, [&](std::size_t) { return heap.share(work, threads, options.run.seed); }});
      sweep.add(work.name, static_cast<double>(threads), entrants);
    }
  }
  sweep.finish();
}

}  // namespace

void concurrent_heaps(const StudyOptions& options, Report& report) {
  sweep_threads(options, report,
                {{"single-lock", share_a_heap<SingleLockQueue<std::uint32_t>>},
                 {"rao-kumar", share_a_heap<RaoKumarQueue<std::uint32_t>>},
                 {"hunt", share_a_heap<HuntQueue<std::uint32_t>>}});
}

void concurrent_tuning(const StudyOptions& options, Report& report) {
  sweep_threads(options, report,
                {{"hunt", share_a_heap<HuntQueue<std::uint32_t>>},
                 {"hunt, padded", share_a_heap<TunedHunt<mrgraph::detail::SpinLock, 64>>},
                 {"hunt, back-off", share_a_heap<TunedHunt<BackOffLock, 1>>},
                 {"hunt, both", share_a_heap<TunedHunt<BackOffLock, 64>>}});
}

}  // namespace mrgraph::study
