// Timers on the sliding multiresolution queue. A timer never fires early, and fires at the latest
// once the time is one resolution past its deadline. Operations are O(1) while timers are dense.
// A timer beyond the table costs O(log n) however far off it is, and idle time costs nothing.
// Timers with one deadline fire in the order in which they were scheduled or last rescheduled.
//
//   TimerQueue<std::int64_t, ConnectionId> timers({.resolution = 10});
//   TimerId timer = timers.schedule(now + 30'000, connection);
//   timers.expire_until(now, [](std::int64_t deadline, ConnectionId id) { close(id); });
//
// Ros-Giralt, Commike, Cullen and Lethin, "Multiresolution Priority Queues", HPEC 2017, section 4.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "mrgraph/queues/detail/serials.h"
#include "mrgraph/queues/detail/ticks.h"
#include "mrgraph/queues/mr_pq.h"

namespace mrgraph {

// Stays safe to use after its timer has fired or been cancelled, and on another queue. A copy of a
// queue knows the timers that were pending then.
class TimerId {
 public:
  TimerId() = default;
  friend bool operator==(TimerId, TimerId) = default;

 private:
  template <detail::CountedKey, QueueValue>
  friend class TimerQueue;

  TimerId(QueueHandle handle, std::uint64_t serial) : handle_(handle), serial_(serial) {}

  QueueHandle handle_;
  std::uint64_t serial_ = 0;
};

// Time is a number, a std::chrono duration or a std::chrono time point.
template <detail::CountedKey Time, QueueValue Value = NoValue>
class TimerQueue {
  using Ticks = detail::Ticks<Time>;
  using Span = typename Ticks::Span;

 public:
  // The constructor throws std::invalid_argument unless resolution > 0.
  struct Options {
    Span resolution = Span(1);
    std::size_t groups = 4096;  // The table covers this many resolutions ahead.
  };

  explicit TimerQueue(const Options& options = {})
      : queue_({.resolution = detail::Ticks<Span>::count(options.resolution),
                .groups = options.groups}) {}

  TimerId schedule(Time deadline, Value value = {}) {
    const QueueHandle handle =
        queue_.template add</*ToBack=*/true>(Ticks::count(deadline), std::move(value));
    if (handle.slot >= serials_.size()) serials_.resize(handle.slot + 1);
    return {handle, serials_[handle.slot] = unique_.next()};
  }

  bool is_pending(TimerId timer) const {
    return timer.handle_.slot < serials_.size() && serials_[timer.handle_.slot] == timer.serial_;
  }

  // Returns false if the timer was no longer pending.
  bool cancel(TimerId timer) {
    if (!is_pending(timer)) return false;
    serials_[timer.handle_.slot] = 0;
    queue_.erase(timer.handle_);
    return true;
  }

  // Moves a timer either way, under the same id. Returns false if it was no longer pending.
  bool reschedule(TimerId timer, Time deadline) {
    if (!is_pending(timer)) return false;
    queue_.move_to_back(timer.handle_, Ticks::count(deadline));
    return true;
  }

  // Calls fire(deadline, value) for the timers due by `now`, and returns how many. `fire` may
  // schedule and cancel; a timer that it makes due may fire in the same call.
  template <std::invocable<Time, Value> Fire>
  std::size_t expire_until(Time now, Fire fire) {
    std::size_t fired = 0;
    for (; !queue_.empty() && queue_.top().key <= Ticks::count(now); ++fired) {
      serials_[queue_.front()] = 0;
      auto [deadline, value] = queue_.pop();
      fire(Ticks::key(deadline), std::move(value));
    }
    return fired;
  }

  // The earliest time at which expire_until fires a timer, so a loop may sleep until then.
  std::optional<Time> next_expiry() const {
    return queue_.empty() ? std::nullopt : std::optional(Ticks::key(queue_.top().key));
  }

  bool empty() const { return queue_.empty(); }
  std::size_t size() const { return queue_.size(); }

 private:
  MrQueue<typename Ticks::Count, Value> queue_;
  std::vector<std::uint64_t> serials_;  // Of the timer in each slot, or 0.
  detail::Serials unique_;
};

}  // namespace mrgraph
