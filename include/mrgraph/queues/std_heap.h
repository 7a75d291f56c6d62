// The standard library's binary heap, the algorithm behind std::priority_queue. Order is exact.
// Push and pop are O(log n).
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <functional>
#include <string_view>
#include <utility>
#include <vector>

#include "mrgraph/queues/concepts.h"

namespace mrgraph {

// Calls the heap functions itself, since std::priority_queue cannot give up a move-only top.
template <QueueKey Key, QueueValue Value = NoValue, KeyOrder<Key> Compare = std::less<>>
class StdQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  static constexpr QueueTraits traits{};

  void push(Key key, Value value = {}) {
    heap_.push_back({key, std::move(value)});
    std::ranges::push_heap(heap_, kLater, kKey);
  }

  const Entry<Key, Value>& top() const {
    assert(!empty());
    return heap_.front();
  }

  Entry<Key, Value> pop() {
    assert(!empty());
    std::ranges::pop_heap(heap_, kLater, kKey);
    Entry<Key, Value> entry = std::move(heap_.back());
    heap_.pop_back();
    return entry;
  }

  Key lower_bound() const { return top().key; }
  bool empty() const { return heap_.empty(); }
  std::size_t size() const { return heap_.size(); }
  void clear() { heap_.clear(); }

 private:
  static constexpr auto kLater = [](const Key& a, const Key& b) { return Compare{}(b, a); };
  static constexpr auto kKey = [](const Entry<Key, Value>& entry) { return entry.key; };

  std::vector<Entry<Key, Value>> heap_;
};

struct StdHeap {
  static constexpr std::string_view name = "std";
  static constexpr std::string_view costs = "push, pop O(log n)";

  template <QueueKey Key, QueueValue Value>
  StdQueue<Key, Value> make(const QueueHints<Key>& /*hints*/) const {
    return {};
  }
};

}  // namespace mrgraph
