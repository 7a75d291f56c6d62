// The experiments of the MR-PQ's paper: the cost of an insertion, and timers.
#include <algorithm>
#include <memory>

#include "mrgraph/queues/bt_mr_pq.h"
#include "mrgraph/queues/dary_heap.h"
#include "mrgraph/queues/timer_queue.h"
#include "study/experiments/experiments.h"
#include "study/experiments/words.h"

namespace mrgraph::study {
namespace {

// Each new entry is erased at once, so that every insertion meets the same queue.
template <AddressableQueue Queue>
Entrant insertion_entrant(const std::string& name, Queue empty, const Words& held,
                          const Words& inserted) {
  const auto queue = std::make_shared<Queue>(std::move(empty));
  for (const std::uint32_t key : held) queue->push(key);
  return {name, [name, queue, &held, &inserted](std::size_t /*round*/) {
            bool same = true;
            const double time = nanoseconds_each(inserted.size(), [&] {
              for (const std::uint32_t key : inserted)
                same &= queue->erase(queue->push(key)).key == key;
            });
            require_verified(
                same && queue->size() == held.size() && queue->top().key == std::ranges::min(held),
                name);
            return time;
          }};
}

void add_insertions(Sweep& sweep, const StudyOptions& options, bool full, std::size_t groups,
                    std::size_t size, bool against_groups) {
  Words held = random_words(size, full ? groups : 1, options.run.seed);
  for (std::uint32_t i = 0; full && i < std::min(size, groups); ++i) held[i] = i;
  const Words inserted = random_words(full ? 50'000 : 2000, groups, options.run.seed + 1);
  const MrQueue<std::uint32_t>::Options range{.min = 0, .max = static_cast<std::uint32_t>(groups)};
  sweep.add(io::cat(full ? "full" : "sparse", " groups, ",
                    against_groups ? io::cat("n = ", size, ", varying r")
                                   : io::cat("r = ", groups, ", varying n")),
            static_cast<double>(against_groups ? groups : size),
            {insertion_entrant("binary",
                               IndexedDaryQueue<std::uint32_t, NoValue, HeapShape{.arity = 2}>(),
                               held, inserted),
             insertion_entrant("mr-pq", MrQueue<std::uint32_t>(range), held, inserted),
             insertion_entrant("bt-mr-pq", BtMrQueue<std::uint32_t>(), held, inserted)});
}

// Exact timers on a heap, as a program would write them.
class HeapTimers {
 public:
  QueueHandle schedule(std::uint64_t deadline, std::uint32_t value) {
    return heap_.push(deadline, value);
  }
  void cancel(QueueHandle timer) { heap_.erase(timer); }

  template <class Fire>
  void expire_until(std::uint64_t now, Fire fire) {
    while (!heap_.empty() && heap_.lower_bound() <= now) {
      const auto [deadline, value] = heap_.pop();
      fire(deadline, value);
    }
  }

 private:
  IndexedDaryQueue<std::uint64_t, std::uint32_t, HeapShape{.arity = 2}> heap_;
};

// Each connection has one timer. A packet cancels and renews it, and so does a time-out.
template <class Timers>
double churn(Timers timers, const std::string& name, std::size_t connections, const Words& packets,
             std::uint64_t resolution) {
  const std::uint64_t timeout = 2 * connections;
  std::uint64_t now = 0;
  bool punctual = true;
  std::vector<decltype(timers.schedule(0, 0))> ids;
  for (std::uint32_t i = 0; i < connections; ++i)
    ids.push_back(timers.schedule(1 + 2 * std::uint64_t{i}, i));
  const double time = nanoseconds_each(packets.size(), [&] {
    for (const std::uint32_t connection : packets) {
      timers.cancel(ids[connection]);
      ids[connection] = timers.schedule(++now + timeout, connection);
      timers.expire_until(now, [&](std::uint64_t deadline, std::uint32_t idle) {
        punctual &= now - deadline <= resolution;
        ids[idle] = timers.schedule(now + timeout, idle);
      });
    }
  });
  std::size_t left = 0;
  timers.expire_until(UINT64_MAX, [&](std::uint64_t, std::uint32_t) { ++left; });
  require_verified(punctual && left == connections, name);
  return time;
}

}  // namespace

void insertion_costs(const StudyOptions& options, Report& report) {
  report.method.emplace_back(
      "A queue of n entries has r groups, one key each. With full groups every one is in use; with "
      "sparse ones "
      "only the lowest. An entry with a random key is pushed and erased by its handle.");
  const auto sizes = sizes_or(options, {1 << 10, 1 << 14, 1 << 18});
  const std::vector<std::size_t> groups{1 << 4, 1 << 8, 1 << 12, 1 << 16};
  Sweep sweep(options, report, 2 * (sizes.size() + groups.size()), "r_or_n", "push and erase");
  for (const bool full : {true, false}) {
    for (const std::size_t count : groups)
      add_insertions(sweep, options, full, count, sizes.back(), true);
    for (const std::size_t size : sizes) add_insertions(sweep, options, full, 256, size, false);
  }
  sweep.finish();
}

void timer_churn(const StudyOptions& options, Report& report) {
  report.method.emplace_back(
      "Each packet cancels its connection's timer and sets a new one, so about six in seven timers "
      "never fire. "
      "The resolution is a 64th of the time-out.");
  const auto sizes = sizes_or(options, {1 << 10, 1 << 14, 1 << 18});
  Sweep sweep(options, report, sizes.size(), "size", "packet");
  for (const std::size_t size : sizes) {
    const Words packets =
        random_words(std::max<std::size_t>(4 * size, 200'000), size, options.run.seed);
    const std::uint64_t resolution = size / 32 + 1;
    sweep.add(
        "connection time-outs", static_cast<double>(size),
        {{"binary-indexed",
          [&](std::size_t) { return churn(HeapTimers(), "binary-indexed", size, packets, 0); }},
         {"mr-pq", [&](std::size_t) {
            return churn(TimerQueue<std::uint64_t, std::uint32_t>({resolution}), "mr-pq", size,
                         packets, resolution);
          }}});
  }
  sweep.finish();
}

}  // namespace mrgraph::study
