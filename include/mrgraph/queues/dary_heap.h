// Implicit d-ary heaps with sibling sets aligned to cache lines and bottom-up deletion. Order is
// exact. Push and decrease-key are O(log n); pop and erase are O(d log n).
//
//   DaryQueue<int, std::string> jobs;
//   jobs.push(3, "sweep");
//   DaryQueue<int, std::string, HeapShape{}, std::greater<>> highest_first;
//
// LaMarca and Ladner, "The Influence of Caches on the Performance of Heaps", 1996.
#pragma once

#include <cassert>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <string_view>
#include <utility>
#include <vector>

#include "mrgraph/queues/concepts.h"
#include "mrgraph/queues/detail/heap_array.h"
#include "mrgraph/queues/detail/slot_pool.h"

namespace mrgraph {

enum class HeapBuild : std::uint8_t {
  kFloyd,         // Sinks each inner entry, the last first: O(n).
  kRepeatedAdds,  // O(n log n) at worst, but it reads the array only once.
};

// The heap without handles. Any type that Compare orders may be its key.
template <class Key, QueueValue Value = NoValue, HeapShape Shape = HeapShape{},
          KeyOrder<Key> Compare = std::less<>>
class DaryQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  static constexpr QueueTraits traits{};

  DaryQueue() = default;

  explicit DaryQueue(std::vector<Entry<Key, Value>> entries, HeapBuild build = HeapBuild::kFloyd) {
    if (build == HeapBuild::kRepeatedAdds) {
      reserve(entries.size());
      for (Entry<Key, Value>& entry : entries) heap_.push(std::move(entry));
      return;
    }
    heap_.items.assign(std::move_iterator(entries.begin()), std::move_iterator(entries.end()));
    for (std::size_t inner = (size() + Shape.arity - 2) / Shape.arity; inner-- > 0;) {
      heap_.sink(inner, std::move(heap_.items[inner]));
    }
  }

  void push(Key key, Value value = {}) { heap_.push({std::move(key), std::move(value)}); }

  const Entry<Key, Value>& top() const {
    assert(!empty());
    return heap_.items.front();
  }

  Entry<Key, Value> pop() {
    assert(!empty());
    return heap_.remove(0);
  }

  Key lower_bound() const { return top().key; }
  bool empty() const { return heap_.items.empty(); }
  std::size_t size() const { return heap_.items.size(); }
  void reserve(std::size_t entries) { heap_.items.reserve(entries); }
  void clear() { heap_.items.clear(); }

 private:
  detail::HeapArray<Entry<Key, Value>, Shape, Compare> heap_;
};

// The heap with handles. Values stay in place while their keys move through the heap.
template <class Key, QueueValue Value = NoValue, HeapShape Shape = HeapShape{},
          KeyOrder<Key> Compare = std::less<>>
class IndexedDaryQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  using handle_type = QueueHandle;
  static constexpr QueueTraits traits{.handles = true};

  QueueHandle push(Key key, Value value = {}) {
    const detail::Slot slot = nodes_.add({{key, std::move(value)}, 0});
    heap_.push({key, slot}, tracker());
    return {slot};
  }

  const Entry<Key, Value>& top() const { return nodes_[front().value].entry; }
  Entry<Key, Value> pop() { return remove(front().value, 0); }
  Entry<Key, Value> erase(QueueHandle handle) {
    return remove(handle.slot, nodes_[handle.slot].index);
  }

  void decrease_key(QueueHandle handle, Key key) {
    Node& node = nodes_[handle.slot];
    node.entry.key = key;
    heap_.lift(node.index, {key, handle.slot}, tracker());
  }

  Key lower_bound() const { return front().key; }
  bool empty() const { return heap_.items.empty(); }
  std::size_t size() const { return heap_.items.size(); }

  void reserve(std::size_t entries) {
    heap_.items.reserve(entries);
    nodes_.reserve(entries);
  }

  void clear() {
    heap_.items.clear();
    nodes_.clear();
  }

 private:
  using Item = Entry<Key, detail::Slot>;
  struct Node {
    Entry<Key, Value> entry;
    detail::Slot index;
  };

  const Item& front() const {
    assert(!empty());
    return heap_.items.front();
  }

  auto tracker() {
    return [nodes = &nodes_[0]](const Item& item, std::size_t index) {
      nodes[item.value].index = static_cast<detail::Slot>(index);
    };
  }

  Entry<Key, Value> remove(detail::Slot slot, std::size_t index) {
    heap_.remove(index, tracker());
    nodes_.release(slot);
    return std::move(nodes_[slot].entry);
  }

  detail::HeapArray<Item, Shape, Compare> heap_;
  detail::SlotPool<Node, &Node::index> nodes_;
};

// Heapsort, in O(n log n). The heap is a copy, since the keys' own array may not be aligned.
template <HeapShape Shape = HeapShape{}, std::totally_ordered Key>
void heap_sort(std::vector<Key>& keys, HeapBuild build = HeapBuild::kFloyd) {
  std::vector<Entry<Key>> entries;
  entries.reserve(keys.size());
  for (Key& key : keys) entries.push_back({std::move(key), {}});
  DaryQueue<Key, NoValue, Shape> heap(std::move(entries), build);
  for (Key& key : keys) key = heap.pop().key;
}

// The policy for any shape of heap without handles.
template <HeapShape Shape>
struct DaryHeap {
  static constexpr std::string_view name = "d-ary";
  static constexpr std::string_view costs = "push, pop O(log n)";

  template <QueueKey Key, QueueValue Value>
  DaryQueue<Key, Value, Shape> make(const QueueHints<Key>& /*hints*/) const {
    return {};
  }
};

// The policy for any shape of heap with handles.
template <HeapShape Shape>
struct IndexedDaryHeap {
  static constexpr std::string_view name = "d-ary-indexed";
  static constexpr std::string_view costs = "push, pop, erase, decrease O(log n)";

  template <QueueKey Key, QueueValue Value>
  IndexedDaryQueue<Key, Value, Shape> make(const QueueHints<Key>& /*hints*/) const {
    return {};
  }
};

struct BinaryHeap : DaryHeap<HeapShape{.arity = 2}> {
  static constexpr std::string_view name = "binary";
};
struct FourAryHeap : DaryHeap<HeapShape{.arity = 4}> {
  static constexpr std::string_view name = "4-ary";
};
struct EightAryHeap : DaryHeap<HeapShape{.arity = 8}> {
  static constexpr std::string_view name = "8-ary";
};
// The textbook heap, which is the baseline of LaMarca and Ladner's study.
struct UnalignedBinaryHeap : DaryHeap<HeapShape{.arity = 2, .alignment = 0, .bottom_up = false}> {
  static constexpr std::string_view name = "binary-unaligned";
};
struct IndexedBinaryHeap : IndexedDaryHeap<HeapShape{.arity = 2}> {
  static constexpr std::string_view name = "binary-indexed";
};
struct IndexedFourAryHeap : IndexedDaryHeap<HeapShape{.arity = 4}> {
  static constexpr std::string_view name = "4-ary-indexed";
};
struct IndexedEightAryHeap : IndexedDaryHeap<HeapShape{.arity = 8}> {
  static constexpr std::string_view name = "8-ary-indexed";
};

}  // namespace mrgraph
