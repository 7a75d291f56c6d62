// The entries of one group, in an array that grows only on request. Adding an entry is a store and
// an increment, with no call that a search's inner loop would have to save its registers for.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <memory>
#include <type_traits>
#include <utility>

namespace mrgraph::detail {

template <class Item>
class GroupArray {
 public:
  GroupArray() = default;
  GroupArray(GroupArray&& other) noexcept { swap(other); }
  GroupArray(const GroupArray& other) requires std::copyable<Item> {
    if (other.empty()) return;
    allocate(other.size());
    end_ = std::copy(other.begin(), other.end(), begin());
  }
  GroupArray& operator=(GroupArray other) noexcept {
    swap(other);
    return *this;
  }

  void swap(GroupArray& other) noexcept {
    std::swap(end_, other.end_);
    std::swap(limit_, other.limit_);
    items_.swap(other.items_);
  }

  Item* begin() const { return items_.get(); }
  Item* end() const { return end_; }
  Item& back() const { return end_[-1]; }
  std::size_t size() const { return static_cast<std::size_t>(end_ - begin()); }
  bool empty() const { return end_ == begin(); }
  bool full() const { return end_ == limit_; }

  [[gnu::always_inline]] void add(Item item) {
    assert(!full());
    *end_++ = std::move(item);
  }

  Item take_back() { return std::move(*--end_); }

  // Keeps the room.
  void clear() {
    if constexpr (!std::is_trivially_destructible_v<Item>) {
      for (Item& item : *this) item = {};
    }
    end_ = begin();
  }

  [[gnu::noinline]] void double_room() {
    GroupArray larger;
    larger.allocate(std::max<std::size_t>(4, 2 * size()));
    larger.end_ = std::move(begin(), end(), larger.begin());
    swap(larger);
  }

 private:
  void allocate(std::size_t room) {
    items_.reset(new Item[room]);
    limit_ = begin() + room;
  }

  Item* end_ = nullptr;
  Item* limit_ = nullptr;
  std::unique_ptr<Item[]> items_;
};

}  // namespace mrgraph::detail
