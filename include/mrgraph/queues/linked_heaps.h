// The classic pointer-based heaps, from Boost.Heap. Order is exact, and pop is O(log n) amortised.
// Each entry is allocated on its own.
#pragma once

#include <boost/heap/fibonacci_heap.hpp>
#include <boost/heap/pairing_heap.hpp>
#include <boost/heap/skew_heap.hpp>
#include <cassert>
#include <cstddef>
#include <functional>
#include <memory>
#include <string_view>
#include <type_traits>
#include <utility>

#include "mrgraph/queues/concepts.h"

namespace mrgraph {
namespace detail {

// Boost's heaps serve their greatest item first, and show it only as a constant. The skew heap
// also copies its items, so a value that cannot be copied is kept behind a pointer.
template <class Key, class Value, class Compare>
class LinkedItem {
  using Item = Entry<Key, Value>;
  static constexpr bool kInline = std::copyable<Value>;

 public:
  LinkedItem(Key key, Value value) {
    if constexpr (!kInline) stored_ = std::make_shared<Item>();
    entry() = {key, std::move(value)};
  }

  Item& entry() const {
    if constexpr (kInline) {
      return stored_;
    } else {
      return *stored_;
    }
  }

  friend bool operator<(const LinkedItem& a, const LinkedItem& b) {
    return a.erased != b.erased ? b.erased : Compare{}(b.entry().key, a.entry().key);
  }

  bool erased = false;  // Puts the item on top, whatever its key.

 private:
  mutable std::conditional_t<kInline, Item, std::shared_ptr<Item>> stored_;
};

template <class Key, class Value, class Heap>
class LinkedHeapQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  static constexpr QueueTraits traits{.handles = true};

  struct Handle {
    typename Heap::handle_type place{nullptr};
    const void* item = nullptr;
    friend bool operator==(const Handle& a, const Handle& b) { return a.item == b.item; }
  };
  using handle_type = Handle;

  Handle push(Key key, Value value = {}) {
    const auto place = heap_->emplace(key, std::move(value));
    return {place, &*place};
  }

  const Entry<Key, Value>& top() const {
    assert(!empty());
    return heap_->top().entry();
  }

  Entry<Key, Value> pop() {
    assert(!empty());
    Entry<Key, Value> entry = std::move(heap_->top().entry());
    heap_->pop();
    return entry;
  }

  Entry<Key, Value> erase(Handle handle) {
    (*handle.place).erased = true;
    heap_->increase(handle.place);
    return pop();
  }

  void decrease_key(Handle handle, Key key) {
    (*handle.place).entry().key = key;
    heap_->increase(handle.place);
  }

  Key lower_bound() const { return top().key; }
  bool empty() const { return heap_->empty(); }
  std::size_t size() const { return heap_->size(); }
  void clear() { heap_.reset(new Heap); }

 private:
  // Boost frees a heap recursively, which a long chain of nodes would take past the stack's end.
  struct Drain {
    void operator()(Heap* heap) const {
      while (!heap->empty()) heap->pop();
      delete heap;
    }
  };

  std::unique_ptr<Heap, Drain> heap_{new Heap};
};

template <template <class, class...> class Heap, class... Options>
struct LinkedHeapPolicy {
  template <class Key, class Value, class Compare = std::less<>>
  using Queue = LinkedHeapQueue<Key, Value, Heap<LinkedItem<Key, Value, Compare>, Options...>>;

  template <QueueKey Key, QueueValue Value>
  Queue<Key, Value> make(const QueueHints<Key>& /*hints*/) const {
    return {};
  }
};

}  // namespace detail

struct FibonacciHeap : detail::LinkedHeapPolicy<boost::heap::fibonacci_heap> {
  static constexpr std::string_view name = "fibonacci";
  static constexpr std::string_view costs =
      "push, decrease O(1); pop, erase O(log n), all amortised";
};

struct PairingHeap : detail::LinkedHeapPolicy<boost::heap::pairing_heap> {
  static constexpr std::string_view name = "pairing";
  static constexpr std::string_view costs = "push O(1); pop, erase, decrease O(log n) amortised";
};

struct SkewHeap : detail::LinkedHeapPolicy<boost::heap::skew_heap, boost::heap::mutable_<true>> {
  static constexpr std::string_view name = "skew";
  static constexpr std::string_view costs = "push, pop, erase, decrease O(log n) amortised";
};

template <QueueKey Key, QueueValue Value = NoValue, KeyOrder<Key> Compare = std::less<>>
using FibonacciQueue = FibonacciHeap::Queue<Key, Value, Compare>;
template <QueueKey Key, QueueValue Value = NoValue, KeyOrder<Key> Compare = std::less<>>
using PairingQueue = PairingHeap::Queue<Key, Value, Compare>;
template <QueueKey Key, QueueValue Value = NoValue, KeyOrder<Key> Compare = std::less<>>
using SkewQueue = SkewHeap::Queue<Key, Value, Compare>;

}  // namespace mrgraph
