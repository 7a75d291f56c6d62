// The array of an implicit d-ary heap and its sifts, shared by the lazy and the indexed heap.
// A sift is O(log n), and calls `placed(entry, index)` for every entry that it moves.
//
// LaMarca and Ladner, "The Influence of Caches on the Performance of Heaps", 1996.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <new>
#include <utility>
#include <vector>

#include "mrgraph/queues/heap_shape.h"

namespace mrgraph::detail {

// Allocates arrays whose second element is aligned, or the first if Alignment is 0.
template <class T, std::size_t Alignment>
struct SiblingAllocator {
  static_assert(Alignment == 0 || std::has_single_bit(Alignment));
  using value_type = T;
  template <class U>
  struct rebind {  // NOLINT(readability-identifier-naming): the standard's name
    using other = SiblingAllocator<U, Alignment>;
  };

  static constexpr std::size_t kBlock = std::max(Alignment == 0 ? 64 : Alignment, alignof(T));
  static constexpr std::size_t kPad = Alignment == 0 ? 0 : (kBlock - sizeof(T) % kBlock) % kBlock;

  T* allocate(std::size_t count) {
    void* block = ::operator new (count * sizeof(T) + kPad, std::align_val_t{kBlock});
    return static_cast<T*>(static_cast<void*>(static_cast<std::byte*>(block) + kPad));
  }
  void deallocate(T* array, std::size_t /*count*/) {
    ::operator delete (reinterpret_cast<std::byte*>(array) - kPad, std::align_val_t{kBlock});
  }
  friend bool operator==(SiblingAllocator, SiblingAllocator) = default;
};

struct IgnorePlacement {
  template <class Item>
  void operator()(const Item& /*item*/, std::size_t /*index*/) const {}
};

template <class Item, HeapShape Shape, class Compare>
class HeapArray {
  static_assert(Shape.arity >= 2);

 public:
  std::vector<Item, SiblingAllocator<Item, Shape.alignment>> items;

  template <class Placed = IgnorePlacement>
  void push(Item item, Placed placed = {}) {
    items.emplace_back();
    lift(items.size() - 1, std::move(item), placed);
  }

  template <class Placed = IgnorePlacement>
  Item remove(std::size_t index, Placed placed = {}) {
    Item removed = std::move(items[index]);
    if (index + 1 == items.size()) {
      items.pop_back();
      return removed;
    }
    Item last = std::move(items.back());
    items.pop_back();
    if constexpr (Shape.bottom_up) {
      lift(sink_hole(index, placed), std::move(last), placed);
    } else if (index > 0 && kBefore(last.key, items[(index - 1) / kArity].key)) {
      lift(index, std::move(last), placed);
    } else {
      sink(index, std::move(last), placed);
    }
    return removed;
  }

  // Fills the hole with `item`, or with the ancestors that are greater than it.
  template <class Placed = IgnorePlacement>
  void lift(std::size_t hole, Item item, Placed placed = {}) {
    Item* const heap = items.data();
    while (hole > 0) {
      const std::size_t parent = (hole - 1) / kArity;
      if (!kBefore(item.key, heap[parent].key)) break;
      put(heap, hole, std::move(heap[parent]), placed);
      hole = parent;
    }
    put(heap, hole, std::move(item), placed);
  }

  // Fills the hole with `item`, or with the descendants that are less than it.
  template <class Placed = IgnorePlacement>
  void sink(std::size_t hole, Item item, Placed placed = {}) {
    Item* const heap = items.data();
    const std::size_t size = items.size();
    for (std::size_t first = hole * kArity + 1; first < size; first = hole * kArity + 1) {
      const std::size_t child = first + kArity <= size ? least<kArity>(heap, first).index
                                                       : least_of_last(heap, first, size);
      if (!kBefore(heap[child].key, item.key)) break;
      put(heap, hole, std::move(heap[child]), placed);
      hole = child;
    }
    put(heap, hole, std::move(item), placed);
  }

 private:
  static constexpr std::size_t kArity = Shape.arity;
  static constexpr Compare kBefore{};

  struct Least {
    decltype(Item::key) key;
    std::size_t index;
  };

  // A tournament among siblings. The index is picked by a mask, since a branch would be a coin
  // toss.
  template <std::size_t Count>
  [[gnu::always_inline]] static Least least(const Item* heap, std::size_t first) {
    if constexpr (Count == 1) {
      return {heap[first].key, first};
    } else {
      const Least left = least<Count / 2>(heap, first);
      const Least right = least<Count - Count / 2>(heap, first + Count / 2);
      const std::size_t take_right = -static_cast<std::size_t>(kBefore(right.key, left.key));
      return {std::min(left.key, right.key, kBefore),
              left.index + ((right.index - left.index) & take_right)};
    }
  }

  static std::size_t least_of_last(const Item* heap, std::size_t first, std::size_t size) {
    std::size_t best = first;
    for (std::size_t i = first + 1; i < size; ++i)
      best = kBefore(heap[i].key, heap[best].key) ? i : best;
    return best;
  }

  template <class Placed>
  std::size_t sink_hole(std::size_t hole, Placed& placed) {
    Item* const heap = items.data();
    const std::size_t size = items.size();
    std::size_t first = hole * kArity + 1;
    for (; first + kArity <= size; first = hole * kArity + 1) {
      const std::size_t child = least<kArity>(heap, first).index;
      put(heap, hole, std::move(heap[child]), placed);
      hole = child;
    }
    if (first >= size) return hole;
    const std::size_t child = least_of_last(heap, first, size);
    put(heap, hole, std::move(heap[child]), placed);
    return child;
  }

  template <class Placed>
  static void put(Item* heap, std::size_t index, Item&& item, Placed& placed) {
    heap[index] = std::move(item);
    placed(heap[index], index);
  }
};

}  // namespace mrgraph::detail
