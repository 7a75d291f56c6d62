// Sanders' sequence heap, made for queues larger than the cache. New entries gather in a small
// heap, which is sorted into a run when full. Merge groups hold runs of growing length, and feed a
// deletion buffer through buffers of their own. Order is exact. Push and pop are O(log n)
// amortised, and nearly all memory is read and written in sequence. Memory follows the size.
//
// Sanders, "Fast Priority Queues for Cached Memory", 2000.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstddef>
#include <functional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "mrgraph/queues/concepts.h"
#include "mrgraph/queues/detail/heap_array.h"
#include "mrgraph/queues/detail/multiway_merge.h"

namespace mrgraph {

struct SequenceShape {
  std::size_t insertion = 512;  // Entries in the insertion heap and a group buffer: a power of two.
  std::size_t deletion = 32;    // Entries in the deletion buffer: at most as many.
  std::size_t degree = 64;      // Runs in a merge group.
};

template <class Key, QueueValue Value = NoValue, SequenceShape Shape = SequenceShape{},
          KeyOrder<Key> Compare = std::less<>>
class SequenceQueue {
  static_assert(std::has_single_bit(Shape.insertion) && Shape.deletion >= 1 &&
                Shape.deletion <= Shape.insertion && Shape.degree >= 2);

 public:
  using key_type = Key;
  using value_type = Value;
  static constexpr QueueTraits traits{};

  void push(Key key, Value value = {}) {
    if (inserted_.items.size() == Shape.insertion) [[unlikely]] {
      flush_inserted();
    }
    inserted_.push({std::move(key), std::move(value)});
    ++size_;
  }

  const Entry<Key, Value>& top() const {
    return buffer_leads() ? deletion_.items[deletion_.next] : inserted_.items.front();
  }

  Entry<Key, Value> pop() {
    const bool buffered = buffer_leads();
    --size_;
    if (!buffered) return inserted_.remove(0);
    Item item = std::move(deletion_.items[deletion_.next++]);
    if (deletion_.size() == 0) refill_deletion();
    return item;
  }

  Key lower_bound() const { return top().key; }
  bool empty() const { return size_ == 0; }
  std::size_t size() const { return size_; }

  void clear() {
    inserted_.items.clear();
    deletion_ = {};
    groups_.clear();
    size_ = 0;
  }

 private:
  using Item = Entry<Key, Value>;

  // Run lengths at least double from group to group, so there are never more groups than this.
  static constexpr std::size_t kMaxWays = std::max<std::size_t>(Shape.degree, 64);

  // Sorted entries, of which those before `next` have left.
  struct Run {
    std::vector<Item> items;
    std::size_t next = 0;

    std::size_t size() const { return items.size() - next; }
    std::span<Item> rest() { return std::span(items).subspan(next); }
  };

  // The deletion buffer holds the least entries of all groups, and a group's buffer those of its
  // runs.
  struct Group {
    Run buffer;
    std::vector<Run> runs;
  };

  // A set of runs, from which the least entries are merged out.
  class Merger {
   public:
    void add(Run& run) {
      if (run.size() == 0) return;
      runs_[count_] = &run;
      streams_[count_++] = {run.rest().data(), run.rest().data() + run.size()};
      size_ += run.size();
    }

    std::size_t size() const { return size_; }

    // Appends up to `count` entries.
    void take(std::size_t count, Run& into) {
      count = std::min(count, size_);
      into.items.resize(into.items.size() + count);
      detail::merge_streams<kMaxWays, Compare>(std::span(streams_).first(count_),
                                               std::span(into.items).last(count));
      for (std::size_t i = 0; i < count_; ++i)
        runs_[i]->next = runs_[i]->items.size() - streams_[i].size();
      size_ -= count;
    }

    Run take_all() {
      Run all;
      take(size_, all);
      return all;
    }

   private:
    std::array<Run*, kMaxWays> runs_;
    std::array<detail::Stream<Item>, kMaxWays> streams_;
    std::size_t count_ = 0;
    std::size_t size_ = 0;
  };

  bool buffer_leads() const {
    assert(!empty());
    return deletion_.size() > 0 &&
           (inserted_.items.empty() ||
            !Compare{}(inserted_.items.front().key, deletion_.items[deletion_.next].key));
  }

  // The new entries may be less than buffered ones, so they are merged with the deletion buffer and
  // the first group's buffer, which are filled again to the sizes that they had.
  [[gnu::noinline]] void flush_inserted() {
    make_room();
    Run fresh{std::vector<Item>(Shape.insertion)};
    Item* const heap = inserted_.items.data();
    if (detail::sort_power_of_two<Compare>(heap, fresh.items.data(), Shape.insertion) == heap) {
      std::ranges::move(inserted_.items, fresh.items.begin());
    }
    inserted_.items.clear();

    Group& first = groups_.front();
    const std::size_t deletable = deletion_.size();
    const std::size_t buffered = first.buffer.size();
    Run old = std::exchange(deletion_, {});
    for (Item& item : first.buffer.rest()) old.items.push_back(std::move(item));
    Merger merger;
    merger.add(old);
    merger.add(fresh);
    merger.take(deletable, deletion_);
    merger.take(buffered, first.buffer = {});
    first.runs.push_back(merger.take_all());
    if (deletable == 0) refill_deletion();
  }

  // Frees a place in the first group. A full group's runs become one, which moves to the next
  // group unless pops have left it short. That voids the buffers on the way, so they start over.
  void make_room() {
    if (groups_.empty()) groups_.emplace_back();
    if (groups_.front().runs.size() < Shape.degree) return;
    std::size_t level = 0;
    Run carried = merge_runs(groups_[0]);
    for (std::size_t longest = Shape.insertion; carried.size() > longest; longest *= Shape.degree) {
      if (++level == groups_.size()) groups_.emplace_back();
      if (groups_[level].runs.size() < Shape.degree) break;
      Run merged = merge_runs(groups_[level]);
      groups_[level].runs.push_back(std::exchange(carried, std::move(merged)));
    }
    groups_[level].runs.push_back(std::move(carried));
    if (level == 0) return;
    Merger buffers;
    for (std::size_t i = 0; i <= level; ++i) buffers.add(groups_[i].buffer);
    if (buffers.size() > 0) groups_[0].runs.push_back(buffers.take_all());
  }

  static Run merge_runs(Group& group) {
    Merger merger;
    for (Run& run : group.runs) merger.add(run);
    Run merged = merger.take_all();
    group.runs.clear();
    return merged;
  }

  [[gnu::noinline]] void refill_deletion() {
    while (!groups_.empty() && groups_.back().runs.empty() && groups_.back().buffer.size() == 0) {
      groups_.pop_back();
    }
    Merger merger;
    for (Group& group : groups_) {
      if (group.buffer.size() < Shape.deletion && !group.runs.empty()) refill(group);
      merger.add(group.buffer);
    }
    drop_spent(deletion_);
    merger.take(Shape.deletion, deletion_);
  }

  // A run gives back its memory whenever three quarters of it have left.
  static void refill(Group& group) {
    Merger merger;
    for (Run& run : group.runs) merger.add(run);
    drop_spent(group.buffer);
    merger.take(Shape.insertion - group.buffer.size(), group.buffer);
    std::erase_if(group.runs, [](const Run& run) { return run.size() == 0; });
    for (Run& run : group.runs) {
      if (run.next < 3 * run.size() || run.next < Shape.insertion) continue;
      drop_spent(run);
      run.items.shrink_to_fit();
    }
  }

  static void drop_spent(Run& run) {
    run.items.erase(run.items.begin(), run.items.begin() + static_cast<std::ptrdiff_t>(run.next));
    run.next = 0;
  }

  detail::HeapArray<Item, HeapShape{}, Compare> inserted_;
  Run deletion_;  // Empty only if the groups are.
  std::vector<Group> groups_;
  std::size_t size_ = 0;
};

struct SequenceHeap {
  static constexpr std::string_view name = "sequence";
  static constexpr std::string_view costs = "push, pop O(log n) amortised";

  template <QueueKey Key, QueueValue Value>
  SequenceQueue<Key, Value> make(const QueueHints<Key>& /*hints*/) const {
    return {};
  }
};

}  // namespace mrgraph
