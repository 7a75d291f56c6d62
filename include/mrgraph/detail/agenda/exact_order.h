// Puts the entries of a relaxed queue's front groups in exact order, at O(log n) each. Most belong
// at or near the front, and join a sorted run, which mispredicts less than the heap that takes the
// rest.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "mrgraph/graph/concepts.h"
#include "mrgraph/queues/dary_heap.h"

namespace mrgraph::detail {

template <QueueKey Key>
class ExactOrder {
  using Item = Entry<Key, Vertex>;

 public:
  bool is_near_front(Key key) const {
    return run_.size() <= kReach || key <= run_[run_.size() - kReach].key;
  }

  [[gnu::always_inline]] void push(Item item) {
    if (!is_near_front(item.key)) return push_to_heap(item);
    std::size_t place = run_.size();
    run_.push_back(item);
    Item* const run = run_.data();
    for (; place > 0 && run[place - 1].key < item.key; --place) run[place] = run[place - 1];
    run[place] = item;
  }

  // Takes the entries that pass `live`, and overwrites the group.
  template <class Live>
  [[gnu::noinline]] void push_group(std::span<Item> group, Live live) {
    std::size_t kept = 0;
    for (const Item item : group) {
      group[kept] = item;
      kept += live(item);
    }
    if (kept > kReach) sort(group.first(kept));
    for (const Item item : group.first(kept)) push(item);
  }

  Item pop() {
    if (!run_leads()) return pop_from_heap();
    const Item item = run_.back();
    run_.pop_back();
    return item;
  }

  // The sorted run's stale entries often come in long stretches.
  template <class Live>
  void drop_stale_front(Live live) {
    while (!run_.empty() && !live(run_.back())) run_.pop_back();
  }

  Key lower_bound() const { return run_leads() ? run_.back().key : heap_.lower_bound(); }
  std::size_t size() const { return heap_.size() + run_.size(); }
  bool empty() const { return heap_.empty() && run_.empty(); }

  void clear() {
    heap_.clear();
    run_.clear();
  }

 private:
  static constexpr std::size_t kReach = 12;  // The most entries that a push may move.

  bool run_leads() const {
    return heap_.empty() || (!run_.empty() && run_.back().key <= heap_.lower_bound());
  }

  [[gnu::noinline]] void push_to_heap(Item item) { heap_.push(item.key, item.value); }
  [[gnu::noinline]] Item pop_from_heap() { return heap_.pop(); }

  [[gnu::noinline]] static void sort(std::span<Item> items) {
    std::ranges::sort(items, std::greater(), &Item::key);
  }

  std::vector<Item> run_;  // The least entry is last.
  DaryQueue<Key, Vertex> heap_;
};

}  // namespace mrgraph::detail
