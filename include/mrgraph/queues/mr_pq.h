// The multiresolution priority queue: a linked list in order of group and a lookup table with a
// slot per group. Keys less than `resolution` apart may leave in either order. Pop and erase are
// O(1). Push scans the table for the nearest group below: O(1) while neighbouring groups are in
// use, O(r) at worst. Keys outside the table wait in a heap, at O(log n) each.
//
//   MrQueue<double, TimerId> timers({.resolution = 1.0});
//   timers.push(30.5, id);
//
// Ros-Giralt, Commike, Cullen and Lethin, "Multiresolution Priority Queues", HPEC 2017.
#pragma once

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <vector>

#include "mrgraph/queues/concepts.h"
#include "mrgraph/queues/dary_heap.h"
#include "mrgraph/queues/detail/group_list.h"
#include "mrgraph/queues/detail/ticks.h"

namespace mrgraph {

template <QueueKey Key, QueueValue Value = NoValue>
class MrQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  using handle_type = QueueHandle;
  static constexpr QueueTraits traits{.exact = false, .handles = true};

  // With `min` and `max` the table is fixed over [min, max), and groups are counted from `min`.
  // Without them it slides: it covers `groups` groups from the last one popped.
  // The constructor throws std::invalid_argument unless resolution > 0 and min < max.
  struct Options {
    Key resolution = 1;
    std::optional<Key> min = std::nullopt;
    std::optional<Key> max = std::nullopt;
    std::size_t groups = 1024;
  };

  explicit MrQueue(const Options& options = {})
      : list_(detail::Grouping<Key>(options.resolution, options.min.value_or(0))),
        sliding_(!options.min) {
    if (options.min.has_value() != options.max.has_value() ||
        (options.min && !(*options.min < *options.max))) {
      throw std::invalid_argument("a fixed range needs both limits, with min < max");
    }
    const auto group = [&](Key key) { return list_.grouping().group(key); };
    const Group last = sliding_ ? std::max<Group>(options.groups, 1) - 1
                                : group(*options.max) - group(*options.min);
    table_.assign(std::bit_ceil(std::min<Group>(last, kMaxGroups - 1) + 1), kNoSlot);
    mask_ = table_.size() - 1;
    move_window(group(options.min.value_or(0)));
  }

  QueueHandle push(Key key, Value value = {}) {
    return add</*ToBack=*/false>(key, std::move(value));
  }

  const Entry<Key, Value>& top() const { return list_[front()].entry; }

  Entry<Key, Value> pop() {
    const Slot slot = front();
    const Group group = list_.group_of(slot);
    extract(slot, group);
    if (sliding_) move_window(std::max(base_, group));
    return list_.destroy(slot);
  }

  Entry<Key, Value> erase(QueueHandle handle) {
    extract(handle.slot, list_.group_of(handle.slot));
    return list_.destroy(handle.slot);
  }

  void decrease_key(QueueHandle handle, Key key) { change_key(handle, key); }

  // The key may rise too.
  void change_key(QueueHandle handle, Key key) {
    list_.change_key(handle.slot, key, [&](Group from, Group to) {
      extract(handle.slot, from);
      insert</*ToBack=*/false>(handle.slot, to);
    });
  }

  Key lower_bound() const { return list_.grouping().lower_bound(list_.group_of(front())); }
  bool empty() const { return list_.size() == 0; }
  std::size_t size() const { return list_.size(); }

  // How many entries have gone to the heap since construction.
  std::size_t overflows() const { return overflows_; }

  // No operation allocates while the queue holds at most this many entries.
  void reserve(std::size_t entries) {
    list_.reserve(entries);
    overflow_.reserve(entries);
  }

  void clear() {
    if (table_.empty()) {  // It has been moved from.
      table_.assign(mask_ + 1, kNoSlot);
      list_.clear();
    }
    for (Slot slot = list_.first(); slot != kSentinel; slot = list_[slot].next) {
      table_[list_.group_of(slot) & mask_] = kNoSlot;
    }
    list_.clear();
    overflow_.clear();
  }

 private:
  template <detail::CountedKey, QueueValue>
  friend class TimerQueue;

  // The table never has more slots than this.
  static constexpr std::size_t kMaxGroups = std::size_t{1} << 20;

  using Group = detail::Group;
  using Slot = detail::Slot;
  static constexpr Slot kNoSlot = detail::kNoSlot;
  static constexpr Slot kSentinel = detail::GroupList<Key, Value>::kSentinel;

  template <bool ToBack>
  QueueHandle add(Key key, Value value) {
    const Slot slot = list_.create(key, std::move(value));
    insert<ToBack>(slot, list_.grouping().group(key));
    return {slot};
  }

  void move_to_back(QueueHandle handle, Key key) {
    extract(handle.slot, list_.group_of(handle.slot));
    list_[handle.slot].entry.key = key;
    insert</*ToBack=*/true>(handle.slot, list_.grouping().group(key));
  }

  // A listed group takes every later entry, so any of its entries in the heap are the older.
  Slot front() const {
    assert(!empty());
    const Slot first = list_.first();
    if (overflow_.empty()) [[likely]] {
      return first;
    }
    const bool listed = first != kSentinel && list_.group_of(first) < overflow_.lower_bound().first;
    return listed ? first : overflow_.top().value;
  }

  // In the paper a group's first entry stays its last, so only a new group writes to the table.
  // With ToBack, a group's entries leave in the order in which they came.
  template <bool ToBack>
  void insert(Slot slot, Group group) {
    if (group - base_ > mask_ && !slide_to(group)) [[unlikely]] {
      spill(slot, group);
      return;
    }
    Slot& last = table_[group & mask_];
    if (last != kNoSlot) {
      ToBack ? list_.link_after(std::exchange(last, slot), slot) : list_.link_before(last, slot);
      return;
    }
    Slot below = kNoSlot;
    while (below == kNoSlot && group != base_) below = table_[--group & mask_];
    list_.link_after(below == kNoSlot ? kSentinel : below, slot);
    last = slot;
  }

  void extract(Slot slot, Group group) {
    const Slot previous = list_[slot].previous;
    if (previous == kNoSlot) [[unlikely]] {
      overflow_.erase({list_[slot].next});
      return;
    }
    list_.unlink(slot);
    Slot& last = table_[group & mask_];
    if (last == slot) last = list_.in_group(previous, group) ? previous : kNoSlot;
  }

  // An entry in the heap has no `previous`, and `next` holds its handle there.
  void spill(Slot slot, Group group) {
    list_[slot].previous = kNoSlot;
    list_[slot].next = overflow_.push({group, overflows_++}, slot).slot;
  }

  // Moves a sliding table over `group`, if it can. Moving down spills the groups left above it.
  bool slide_to(Group group) {
    if (!sliding_) return false;
    if (group > base_) {
      const Group first = list_.first() == kSentinel ? group : list_.group_of(list_.first());
      if (group - first > mask_) return false;
      move_window(first);
      return true;
    }
    Slot kept = list_.last();
    while (kept != kSentinel && list_.group_of(kept) - group > mask_) kept = list_[kept].previous;
    for (Slot slot = list_[kept].next; slot != kSentinel; slot = list_[kept].next) {
      const Group high = list_.group_of(slot);
      extract(slot, high);
      spill(slot, high);
    }
    move_window(group);
    return true;
  }

  void move_window(Group base) { base_ = std::min(base, detail::kLastGroup - mask_); }

  detail::GroupList<Key, Value> list_;
  std::vector<Slot> table_;  // A ring over the groups from base_: each one's last entry.
  IndexedDaryQueue<std::pair<Group, std::size_t>, Slot> overflow_;  // By group, then by arrival.
  Group base_ = 0;
  Group mask_ = 0;
  std::size_t overflows_ = 0;
  bool sliding_;
};

struct MrPq {
  static constexpr std::string_view name = "mr-pq";
  static constexpr std::string_view costs = "push O(1) to O(r); pop, erase O(1)";

  std::optional<double> resolution = std::nullopt;

  template <QueueKey Key, QueueValue Value>
  MrQueue<Key, Value> make(const QueueHints<Key>& hints) const {
    return MrQueue<Key, Value>({.resolution = hints.resolution, .groups = hints.groups});
  }
};

}  // namespace mrgraph
