// Brown's calendar queue: a ring of days, each a sorted list of the entries due on it in any year.
// The ring doubles and halves with the queue, and the length of a day is then taken from the gaps
// between the next keys. Order is exact, and equal keys leave in the order of their pushes. Push
// and pop are O(1) on evenly spread keys and O(n) at worst; when they grow slow, the days are
// measured again.
//
// Brown, "Calendar Queues: A Fast O(1) Priority Queue Implementation for the Simulation Event Set
// Problem", 1988.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <limits>
#include <string_view>
#include <utility>
#include <vector>

#include "mrgraph/queues/concepts.h"
#include "mrgraph/queues/detail/grouping.h"
#include "mrgraph/queues/detail/slot_pool.h"

namespace mrgraph {

template <QueueKey Key, QueueValue Value = NoValue>
class CalendarQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  static constexpr QueueTraits traits{};

  void push(Key key, Value value = {}) {
    const Day day = days_.group(key);
    today_ = size_++ == 0 ? day : std::min(today_, day);
    const Slot slot = nodes_.add({{key, std::move(value)}, kNoSlot, kNoSlot});
    Slot* link = &first_of(day);
    for (; *link != kNoSlot && nodes_[*link].entry.key < key; link = &after_run(*link)) ++steps_;
    const bool ties = *link != kNoSlot && nodes_[*link].entry.key == key;
    const Slot run = ties ? *link : slot;
    nodes_[slot].next = std::exchange(ties ? after_run(run) : *link, slot);
    nodes_[run].last_equal = slot;
    if (size_ > 2 * ring_.size()) resize(2 * ring_.size());
    check_cost();
  }

  const Entry<Key, Value>& top() { return nodes_[front()].entry; }

  Entry<Key, Value> pop() {
    Slot& first = front();
    const Slot slot = std::exchange(first, nodes_[first].next);
    if (nodes_[slot].last_equal != slot) nodes_[first].last_equal = nodes_[slot].last_equal;
    Entry<Key, Value> entry = std::move(nodes_[slot].entry);
    nodes_.release(slot);
    if (--size_ < ring_.size() / 2 && ring_.size() > kLeastDays) resize(ring_.size() / 2);
    check_cost();
    return entry;
  }

  Key lower_bound() { return top().key; }
  bool empty() const { return size_ == 0; }
  std::size_t size() const { return size_; }
  void clear() { *this = CalendarQueue(); }

 private:
  using Day = detail::Group;
  using Slot = detail::Slot;
  static constexpr Slot kNoSlot = detail::kNoSlot;
  static constexpr std::size_t kLeastDays = 8;
  static constexpr std::size_t kSampled = 25;
  static constexpr std::size_t kStepsAllowed = 8;

  struct Node {
    Entry<Key, Value> entry;
    Slot next;
    Slot last_equal;  // In the first of a run of equal keys, so that a push can step over them.
  };
  using Sorted = std::vector<std::pair<Key, Slot>>;

  Slot& first_of(Day day) { return ring_[day & (ring_.size() - 1)]; }
  Slot& after_run(Slot first) { return nodes_[nodes_[first].last_equal].next; }

  // Turns the pages up to the next entry. After a year with none, it goes straight to the earliest.
  Slot& front() {
    assert(!empty());
    Day earliest = detail::kLastGroup;
    for (std::size_t turned = 0; turned < ring_.size(); ++turned, ++today_, ++steps_) {
      Slot& first = first_of(today_);
      if (first == kNoSlot) continue;
      const Day day = days_.group(nodes_[first].entry.key);
      if (day == today_) return first;
      earliest = std::min(earliest, day);
    }
    return first_of(today_ = earliest);
  }

  // A resize is paid for by the steps wasted since the last one.
  void check_cost() {
    steps_ -= std::min(steps_, kStepsAllowed);
    if (steps_ > 16 * ring_.size()) resize(ring_.size());
  }

  [[gnu::noinline]] void resize(std::size_t days) {
    Sorted all;
    all.reserve(size_);
    for (const Slot first : ring_) {
      for (Slot slot = first; slot != kNoSlot; slot = nodes_[slot].next)
        all.emplace_back(nodes_[slot].entry.key, slot);
    }
    std::ranges::stable_sort(all, {}, &Sorted::value_type::first);
    if (const double length = day_length(all); length > 0) {
      using Limits = std::numeric_limits<Key>;
      const double least = Limits::is_integer ? 1 : static_cast<double>(Limits::min());
      days_ = detail::Grouping<Key>(
          static_cast<Key>(std::clamp(length, least, static_cast<double>(Limits::max()) / 2)));
    }
    ring_.assign(days, kNoSlot);
    for (auto at = all.rbegin(); at != all.rend(); ++at) {
      today_ = days_.group(at->first);
      nodes_[at->second].next = std::exchange(first_of(today_), at->second);
    }
    steps_ = 0;
  }

  // Three times the mean gap between the next keys, without the gaps of over twice the mean. The
  // keys are taken further apart in a long queue, where the very first often tie or are strays.
  static double day_length(const Sorted& all) {
    const std::size_t stride = all.size() / (4 * kSampled) + 1;
    const auto mean_gap = [&](double most) {
      double sum = 0;
      double count = 0;
      for (std::size_t i = stride; i < all.size() && i <= kSampled * stride; i += stride) {
        const double gap =
            static_cast<double>(all[i].first) - static_cast<double>(all[i - stride].first);
        if (!(gap <= most)) continue;
        sum += gap;
        ++count;
      }
      return count > 0 ? sum / count : 0;
    };
    const double mean = mean_gap(std::numeric_limits<double>::max());
    const double trimmed = mean_gap(2 * mean);
    return 3 * (trimmed > 0 ? trimmed : mean) / static_cast<double>(stride);
  }

  detail::Grouping<Key> days_{1};
  std::vector<Slot> ring_ = std::vector<Slot>(kLeastDays, kNoSlot);
  detail::SlotPool<Node, &Node::next> nodes_;
  Day today_ = 0;  // No entry is due earlier.
  std::size_t size_ = 0;
  std::size_t steps_ = 0;  // Along lists and over empty days, beyond those allowed.
};

struct Calendar {
  static constexpr std::string_view name = "calendar";
  static constexpr std::string_view costs = "push, pop O(1) on even keys, O(n) at worst";

  template <QueueKey Key, QueueValue Value>
  CalendarQueue<Key, Value> make(const QueueHints<Key>& /*hints*/) const {
    return {};
  }
};

}  // namespace mrgraph
