// An array whose items keep their 32-bit index while they live. Adding and releasing are O(1),
// and allocate only when the pool outgrows its largest size so far.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <utility>
#include <vector>

namespace mrgraph::detail {

using Slot = std::uint32_t;
inline constexpr Slot kNoSlot = std::numeric_limits<Slot>::max();

// A released item's `Link` member chains it to the next released one.
template <class Item, Slot Item::*Link>
class SlotPool {
 public:
  Slot add(Item item) {
    if (free_ == kNoSlot) return append(std::move(item));
    const Slot slot = free_;
    free_ = items_[slot].*Link;
    items_[slot] = std::move(item);
    return slot;
  }

  void release(Slot slot) { items_[slot].*Link = std::exchange(free_, slot); }

  Item& operator[](Slot slot) { return items_[slot]; }
  const Item& operator[](Slot slot) const { return items_[slot]; }

  void reserve(std::size_t items) { items_.reserve(items); }

  void clear() {
    items_.clear();
    free_ = kNoSlot;
  }

 private:
  Slot append(Item item) {
    if (items_.size() >= kNoSlot) throw std::length_error("a queue with handles is full");
    items_.push_back(std::move(item));
    return static_cast<Slot>(items_.size() - 1);
  }

  std::vector<Item> items_;
  Slot free_ = kNoSlot;
};

}  // namespace mrgraph::detail
