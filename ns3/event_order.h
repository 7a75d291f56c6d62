// Gives any exact queue of times what ns-3 asks of a scheduler: ties in order of event id, and
// removal by that id. It adds O(1) amortised to each operation, and sorts a tie if that needs it.
#pragma once

#include <ns3/scheduler.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <queue>
#include <unordered_set>
#include <vector>

#include "mrgraph/queues/concepts.h"

namespace mrgraph::ns3 {

using Event = ::ns3::Scheduler::Event;

// An event without its time.
struct Task {
  ::ns3::EventImpl* impl = nullptr;
  std::uint32_t uid = 0;
  std::uint32_t context = 0;
};

template <class Queue>
concept TaskQueue = requires(Queue queue, std::uint64_t time, Task task) {
  queue.push(time, task);
  { queue.pop() } -> std::same_as<Entry<std::uint64_t, Task>>;
  { queue.top().value } -> std::convertible_to<Task>;
  { queue.lower_bound() } -> std::same_as<std::uint64_t>;
  { queue.size() } -> std::same_as<std::size_t>;
};

// A removed event stays until it comes to the front, or the removed ones are the majority. Its
// `impl` is never read.
template <TaskQueue Queue>
class EventOrder {
 public:
  bool empty() const { return size_ == 0; }

  void insert(const Event& event) {
    ++size_;
    if (!removed_.empty() && removed_.contains(event.key.m_uid)) [[unlikely]] {
      sweep();  // Ids have wrapped around.
    }
    if (event.key.m_ts > now_) return push_later(event);
    const bool is_last = event.key.m_ts == now_ && (due_.empty() || due_.back() < event);
    is_last ? due_.push_back(event) : early_.push(event);
  }

  const Event& peek() {
    while (!removed_.empty() && removed_.erase(front().key.m_uid) > 0) drop_front();
    return front();
  }

  Event pop() {
    const Event event = peek();
    drop_front();
    --size_;
    return event;
  }

  void remove(const Event& event) {
    removed_.insert(event.key.m_uid);
    if (removed_.size() > --size_ + 1024) sweep();
  }

 private:
  void push_later(const Event& event) {
    later_.push(event.key.m_ts, {event.impl, event.key.m_uid, event.key.m_context});
  }

  Event pop_later() {
    const auto [time, task] = later_.pop();
    return {task.impl, {time, task.uid, task.context}};
  }

  bool early_leads() const {
    return !early_.empty() && (due_.empty() || early_.top() < due_[next_]);
  }

  const Event& front() {
    if (due_.empty() && early_.empty()) {
      now_ = later_.lower_bound();
      do {
        due_.push_back(pop_later());
      } while (later_.size() > 0 && later_.lower_bound() == now_);
      if (later_.size() > 0) __builtin_prefetch(later_.top().value.impl);  // It runs next.
      if (!std::is_sorted(due_.begin(), due_.end())) std::sort(due_.begin(), due_.end());
    }
    return early_leads() ? early_.top() : due_[next_];
  }

  void drop_front() {
    if (early_leads()) return early_.pop();
    if (2 * ++next_ < due_.size()) return;
    due_.erase(due_.begin(), due_.begin() + static_cast<std::ptrdiff_t>(next_));
    next_ = 0;
  }

  // Drops every removed event.
  [[gnu::noinline]] void sweep() {
    std::vector<Event> all(due_.begin() + static_cast<std::ptrdiff_t>(next_), due_.end());
    for (; !early_.empty(); early_.pop()) all.push_back(early_.top());
    while (later_.size() > 0) all.push_back(pop_later());
    due_.clear();
    next_ = 0;
    for (const Event& event : all) {
      if (!removed_.contains(event.key.m_uid))
        event.key.m_ts > now_ ? push_later(event) : early_.push(event);
    }
    removed_ = {};
  }

  Queue later_;            // The events after `now_`.
  std::uint64_t now_ = 0;  // The time last taken from it.
  std::vector<Event>
      due_;  // Events at that time, in order, of which those before `next_` have left.
  std::size_t next_ = 0;
  std::priority_queue<Event, std::vector<Event>, std::greater<>> early_;  // All others.
  std::unordered_set<std::uint32_t> removed_;
  std::size_t size_ = 0;  // Without the removed.
};

}  // namespace mrgraph::ns3
