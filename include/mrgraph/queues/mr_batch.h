// A multiresolution queue whose groups are arrays in a ring, so that a group can leave whole and
// be scanned in a straight loop. Keys less than `resolution` apart may leave in either order.
// Push and pop are O(1); a hierarchical bit vector skips empty groups. Keys beyond the ring wait
// in a heap, at O(log n) each, and the ring grows when many do.
//
//   MrBatchQueue<int, Job> jobs({.resolution = 100});
//   for (auto& [due, job] : jobs.pop_group()) run(job);
//
// After Ros-Giralt, Commike, Cullen and Lethin, "Multiresolution Priority Queues", HPEC 2017.
#pragma once

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstddef>
#include <iterator>
#include <optional>
#include <span>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "mrgraph/queues/concepts.h"
#include "mrgraph/queues/dary_heap.h"
#include "mrgraph/queues/detail/bit_tree.h"
#include "mrgraph/queues/detail/bulk_push.h"
#include "mrgraph/queues/detail/group_array.h"
#include "mrgraph/queues/detail/grouping.h"

namespace mrgraph {

template <QueueKey Key, QueueValue Value = NoValue>
class MrBatchQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  static constexpr QueueTraits traits{.exact = false};

  // The constructor throws std::invalid_argument unless resolution > 0.
  struct Options {
    Key resolution = 1;
    std::size_t groups = 1024;  // The ring's first size.
  };

  explicit MrBatchQueue(const Options& options = {})
      : grouping_(options.resolution),
        ring_(std::bit_ceil(std::clamp<std::size_t>(options.groups, 2, kMaxGroups))),
        occupied_(ring_.size()),
        mask_(ring_.size() - 1) {}

  [[gnu::always_inline]] void push(Key key, Value value = {}) {
    ++size_;
    const Group group = grouping_.group(key);
    if (group - base_ > mask_ && !make_room(group)) [[unlikely]] {
      spill({key, std::move(value)});
      return;
    }
    append(group, {key, std::move(value)});
  }

  const Entry<Key, Value>& top() const {
    return overflow_leads() ? overflow_.top() : ring_[front_ & mask_].back();
  }

  Entry<Key, Value> pop() {
    const bool spilled = overflow_leads();
    --size_;
    if (spilled) [[unlikely]] {
      return overflow_.pop();
    }
    Array& array = ring_[front_ & mask_];
    Item item = array.take_back();
    if (array.empty()) close_front();
    return item;
  }

  // Removes the front group. The span outlives pushes, until the next pop_group or clear.
  std::span<Entry<Key, Value>> pop_group() {
    const Group group = front_group();
    taken_.clear();
    if (open_ > 0 && front_ == group) {
      taken_.swap(ring_[group & mask_]);
      close_front();
    }
    while (!overflow_.empty() && overflow_group() == group) {
      if (taken_.full()) taken_.double_room();
      taken_.add(overflow_.pop());
    }
    size_ -= taken_.size();
    return {taken_.begin(), taken_.end()};
  }

  Key lower_bound() const { return grouping_.lower_bound(front_group()); }
  bool empty() const { return size_ == 0; }
  std::size_t size() const { return size_; }

  // How many entries have gone to the heap since construction.
  std::size_t overflows() const { return overflows_; }

  // Regroups the entries, in O(size). Throws std::invalid_argument unless resolution > 0.
  void set_resolution(Key resolution) {
    const detail::Grouping<Key> grouping(resolution);
    std::vector<Item> items;
    items.reserve(size_ - overflow_.size());
    while (open_ > 0) {
      Array& array = ring_[front_ & mask_];
      std::move(array.begin(), array.end(), std::back_inserter(items));
      array.clear();
      close_front();
    }
    grouping_ = grouping;
    size_ = overflow_.size();
    if (items.empty()) return;
    move_window(grouping_.group(std::ranges::min_element(items, {}, &Item::key)->key));
    for (Item& item : items) push_out_of_line(item.key, std::move(item.value));
  }

  void clear() {
    if (ring_.empty()) start_ring(mask_ + 1);  // It has been moved from.
    while (open_ > 0) {
      ring_[front_ & mask_].clear();
      close_front();
    }
    overflow_.clear();
    taken_.clear();
    size_ = 0;
  }

 private:
  // The ring never has more groups than this.
  static constexpr std::size_t kMaxGroups = std::size_t{1} << 18;

  friend detail::BulkPush;

  using Group = detail::Group;
  using Item = Entry<Key, Value>;
  using Array = detail::GroupArray<Item>;

  // The queue's state stays in registers from one entry to the next.
  template <class Produce>
  [[gnu::always_inline]] void push_all(Produce produce) {
    grouping_.with_mapping([&](auto group_of) __attribute__((always_inline)) {
      Array* ring = ring_.data();
      Group base = base_;
      Group mask = mask_;
      std::size_t appended = 0;
      produce([&](Key key, Value value) __attribute__((always_inline)) {
        const Group group = group_of(key);
        Array& array = ring[group & mask];
        if (group - base <= mask && !array.full()) [[likely]] {
          array.add({key, std::move(value)});
          ++appended;
        } else {
          push_out_of_line(key, std::move(value));
          std::tie(ring, base, mask) = std::tuple(ring_.data(), base_, mask_);
        }
      });
      size_ += appended;
    });
  }

  [[gnu::noinline]] void push_out_of_line(Key key, Value value) { push(key, std::move(value)); }

  Group overflow_group() const { return grouping_.group(overflow_.lower_bound()); }

  bool overflow_leads() const {
    assert(!empty());
    return !overflow_.empty() && (open_ == 0 || overflow_group() < front_);
  }

  Group front_group() const { return overflow_leads() ? overflow_group() : front_; }

  [[gnu::always_inline]] void append(Group group, Item item) {
    Array& array = ring_[group & mask_];
    if (array.full()) [[unlikely]] {
      extend(group);
    }
    array.add(std::move(item));
  }

  // An empty group has no array. It takes the one last given up, which is still in the cache.
  [[gnu::noinline, gnu::flatten]] void extend(Group group) {
    Array& array = ring_[group & mask_];
    if (array.empty()) {
      occupied_.set(group & mask_);
      front_ = open_++ == 0 ? group : std::min(front_, group);
      if (!spare_.empty()) {
        array.swap(spare_.back());
        spare_.pop_back();
      }
    }
    if (array.full()) array.double_room();
  }

  void close(Group group) {
    spare_.emplace_back().swap(ring_[group & mask_]);
    occupied_.reset(group & mask_);
    --open_;
  }

  [[gnu::flatten]] void close_front() {
    close(front_);
    if (open_ > 0) front_ = next_open(front_);
  }

  // The first open group from `group` on, going round the ring.
  Group next_open(Group group) const {
    return group + ((occupied_.next_around(group & mask_) - group) & mask_);
  }

  [[gnu::noinline]] void spill(Item item) {
    overflow_.push(item.key, std::move(item.value));
    ++overflows_;
  }

  // Brings `group` into the ring if it can. Moving down spills the groups left above the ring.
  [[gnu::noinline]] bool make_room(Group group) {
    if (overflow_.size() > ring_.size() && ring_.size() < kMaxGroups) grow();
    if (open_ > 0 && group > front_ && group - front_ > mask_) return false;
    if (group < base_) spill_from(group + mask_ + 1);
    move_window(open_ > 0 ? std::min(group, front_) : group);
    return true;
  }

  void spill_from(Group first) {
    first = std::max(first, base_);
    while (open_ > 0) {
      const Group offset = (next_open(first) - base_) & mask_;
      if (base_ + offset < first) break;
      Array& array = ring_[(base_ + offset) & mask_];
      for (Item& item : array) spill(std::move(item));
      array.clear();
      close(base_ + offset);
    }
  }

  // Quadruples the ring, and moves into it the spilled entries that now fit.
  void grow() {
    const std::size_t groups = std::min(4 * ring_.size(), kMaxGroups);
    const Group lowest =
        overflow_.empty() || (open_ > 0 && front_ < overflow_group()) ? front_ : overflow_group();
    std::vector<Array> old = start_ring(groups);
    move_window(lowest);
    const auto refile = [&](Item item) {
      const Group group = grouping_.group(item.key);
      group - base_ <= mask_ ? append(group, std::move(item)) : spill(std::move(item));
    };
    while (!overflow_.empty() && overflow_group() - base_ <= mask_) refile(overflow_.pop());
    for (Array& array : old) {
      for (Item& item : array) refile(std::move(item));
    }
  }

  // Returns the old ring.
  [[gnu::cold]] std::vector<Array> start_ring(std::size_t groups) {
    std::vector<Array> old = std::exchange(ring_, std::vector<Array>(groups));
    occupied_ = detail::BitTree(groups);
    mask_ = groups - 1;
    open_ = 0;
    return old;
  }

  void move_window(Group base) { base_ = std::min(base, detail::kLastGroup - mask_); }

  detail::Grouping<Key> grouping_;
  std::vector<Array> ring_;  // The groups from base_ on.
  detail::BitTree occupied_;
  Group mask_;
  Group base_ = 0;
  Group front_ = 0;       // The lowest open group, if there is one.
  std::size_t open_ = 0;  // Groups in the ring that hold entries.
  std::size_t size_ = 0;
  std::size_t overflows_ = 0;
  Array taken_;
  std::vector<Array> spare_;
  DaryQueue<Key, Value> overflow_;
};

struct MrBatch {
  static constexpr std::string_view name = "mr-batch";
  static constexpr std::string_view costs = "push, pop O(1); a group leaves whole";

  std::optional<double> resolution = std::nullopt;

  template <QueueKey Key, QueueValue Value>
  MrBatchQueue<Key, Value> make(const QueueHints<Key>& hints) const {
    return MrBatchQueue<Key, Value>({.resolution = hints.resolution, .groups = hints.groups});
  }
};

}  // namespace mrgraph
