// Puts the entries of a relaxed queue's front groups in exact order, at O(log n) each. A large
// group is sorted once, which reads memory in sequence; the entries that follow go to a heap.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "mrgraph/graph/concepts.h"
#include "mrgraph/queues/dary_heap.h"

namespace mrgraph::detail {

template <QueueKey Key>
class ExactOrder {
  using Item = Entry<Key, Vertex>;

 public:
  void push(Item item) { heap_.push(item.key, item.value); }

  // Calls produce(add), and takes each entry given to add.
  template <class Produce>
  void push_all(Produce produce) {
    const std::size_t sorted = run_.size();
    produce([this](Item item) { run_.push_back(item); });
    if (sorted == 0 && run_.size() >= kLeastRun) return sort_run();
    for (; run_.size() > sorted; run_.pop_back()) push(run_.back());
  }

  Item pop() {
    if (!run_leads()) return heap_.pop();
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
  bool empty() const { return heap_.empty() && run_.empty(); }

  void clear() {
    heap_.clear();
    run_.clear();
  }

 private:
  static constexpr std::size_t kLeastRun = 1024;

  bool run_leads() const {
    return !run_.empty() && (heap_.empty() || run_.back().key <= heap_.lower_bound());
  }

  [[gnu::noinline]] void sort_run() { std::ranges::sort(run_, std::greater(), &Item::key); }

  std::vector<Item> run_;  // The least entry is last.
  DaryQueue<Key, Vertex> heap_;
};

}  // namespace mrgraph::detail
