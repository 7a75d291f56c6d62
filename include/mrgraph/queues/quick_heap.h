// A quickheap: quicksort, carried only as far as the next pop needs. Entries lie unsorted in layers
// between falling pivots, and a few least ones are sorted. Order is exact. Push and pop are
// O(log n), amortised and expected, whatever the keys; one pop may take O(n). Nearly all the work
// is partitioning, which reads in sequence and uses the vector unit where that pays.
//
// Navarro and Paredes, "On Sorting, Heaps, and Minimum Spanning Trees", 2010. Giving each layer an
// array of its own follows Groot Koerkamp's SimdQuickHeap.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "mrgraph/queues/concepts.h"
#include "mrgraph/queues/detail/quick_kernels.h"

namespace mrgraph {

template <QueueKey Key, QueueValue Value = NoValue>
class QuickQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  static constexpr QueueTraits traits{};

  void push(Key key, Value value = {}) {
    if (sorted_ > 0 && key < front_[0].key) {
      push_sorted({key, std::move(value)});
    } else {
      append(layers_[layer_of(key)], {key, std::move(value)});
    }
    ++size_;
  }

  const Entry<Key, Value>& top() {
    assert(!empty());
    if (sorted_ == 0) [[unlikely]] {
      sort_front();
    }
    return front_[sorted_ - 1];
  }

  Entry<Key, Value> pop() {
    top();
    --size_;
    return std::move(front_[--sorted_]);
  }

  Key lower_bound() { return top().key; }
  bool empty() const { return size_ == 0; }
  std::size_t size() const { return size_; }

  void clear() {
    if constexpr (!std::is_trivially_destructible_v<Item>) {
      layers_.clear();
      front_ = {};
    }
    for (Layer& layer : layers_) layer.size = 0;
    if (layers_.empty()) layers_.emplace_back();
    pivots_.assign(kCounted, kLowest);
    sorted_ = size_ = depth_ = 0;
  }

 private:
  using Item = Entry<Key, Value>;
  static constexpr std::size_t kSort = detail::kQuickSort;
  static constexpr std::size_t kCounted = 8;
  static constexpr Key kLowest = detail::kLowestKey<Key>;

  // Unlike a vector's, its spare room may be written, and is not touched before that.
  struct Layer {
    Layer() = default;
    Layer(Layer&&) noexcept = default;
    Layer& operator=(Layer&&) noexcept = default;
    Layer(const Layer& other) requires std::copyable<Value> {
      resize(other.size);
      std::copy_n(other.items.get(), size = other.size, items.get());
    }
    Layer& operator=(const Layer& other) requires std::copyable<Value> {
      return *this = Layer(other);
    }

    void resize(std::size_t entries) {
      std::unique_ptr<Item[]> fresh(new Item[entries + detail::kQuickSlack]);
      std::move(items.get(), items.get() + size, fresh.get());
      items = std::move(fresh);
      room = entries;
    }

    std::unique_ptr<Item[]> items;
    std::size_t size = 0;
    std::size_t room = 0;
  };

  // The number of pivots above the key. Most keys belong to one of the first, large layers.
  std::size_t layer_of(Key key) const {
    unsigned above = 0;
    for (std::size_t i = 0; i < kCounted; ++i) above += key < pivots_[i];
    if (above < kCounted) return above;
    std::size_t first = kCounted - 1;
    for (std::size_t count = depth_ - first; count > 1; count -= count / 2)
      first += count / 2 & -std::size_t{key < pivots_[first + count / 2]};
    return first + 1;
  }

  void append(Layer& layer, Item item) {
    if (layer.size == layer.room) [[unlikely]] {
      grow(layer, layer.size + 1);
    }
    layer.items[layer.size++] = std::move(item);
  }

  // Layers keep their room for the next time, unless that has come to far more than is in use.
  [[gnu::cold, gnu::noinline]] void grow(Layer& layer, std::size_t entries) {
    if (entries > std::max<std::size_t>(layers_.size(), 1024)) {
      std::size_t room = 0;
      for (const Layer& other : layers_) room += other.room;
      for (Layer& other : layers_) {
        if (room > 8 * size_ && other.room > 4 * other.size + kSort) other.resize(other.size);
      }
    }
    layer.resize(std::max(entries + entries / 2, kSort));
  }

  void push_sorted(Item item) {
    if (sorted_ == kSort) [[unlikely]] {
      return push_to_full_front(std::move(item));
    }
    std::size_t place = sorted_++;
    for (; front_[place - 1].key < item.key; --place) front_[place] = std::move(front_[place - 1]);
    front_[place] = std::move(item);
  }

  // The greater half joins the lowest layer.
  [[gnu::noinline]] void push_to_full_front(Item item) {
    Layer& lowest = layers_[depth_];
    if (lowest.room < lowest.size + kSort) grow(lowest, lowest.size + kSort);
    const auto half = front_.begin() + kSort / 2;
    std::move(front_.begin(), half, lowest.items.get() + lowest.size);
    std::move(half, front_.end(), front_.begin());
    lowest.size += sorted_ = kSort / 2;
    item.key < front_[0].key ? push_sorted(std::move(item)) : append(lowest, std::move(item));
  }

  [[gnu::noinline]] void sort_front() {
    while (true) {
      Layer& lowest = layers_[depth_];
      if (lowest.size == 0) {
        pivots_[--depth_] = kLowest;
      } else if (lowest.size > kSort) {
        split_lowest();
      } else {
        sorted_ = std::exchange(lowest.size, 0);
        return detail::sort_few(unit_, lowest.items.get(), sorted_, front_.data());
      }
    }
  }

  // The pivot is the median of three random entries, one from each third.
  void split_lowest() {
    if (layers_.size() == depth_ + 1) layers_.emplace_back();
    if (pivots_.size() == depth_) pivots_.push_back(kLowest);
    Layer& high = layers_[depth_];
    Layer& low = layers_[depth_ + 1];
    if (low.room < high.size) grow(low, high.size);
    random_ = random_ * 6364136223846793005U + 1442695040888963407U;
    const std::size_t third = high.size / 3;
    const auto draw = [&](int shift) { return (random_ >> shift & 0xFFFF) * third >> 16; };
    const Key a = high.items[draw(16)].key;
    const Key b = high.items[third + draw(32)].key;
    const Key c = high.items[2 * third + draw(48)].key;
    const Key pivot = pivots_[depth_++] = std::max(std::min(a, b), std::min(std::max(a, b), c));
    const std::size_t ties = (third + draw(32) + detail::kQuickSlack) & ~(detail::kQuickSlack - 1);
    low.size = detail::part_entries<Item>(
        unit_, {high.items.get(), high.size, ties, pivot, low.items.get()});
    high.size -= low.size;
  }

  std::array<Item, kSort> front_{};  // The least entries, in falling order.
  std::size_t sorted_ = 0;
  std::size_t size_ = 0;
  std::size_t depth_ = 0;  // The lowest layer, and the number of pivots.
  // Pivot i lies between layers i and i + 1. The spare ones are above no key.
  std::vector<Key> pivots_ = std::vector<Key>(kCounted, kLowest);
  std::vector<Layer> layers_ = std::vector<Layer>(1);  // Those past the lowest are spare.
  std::uint64_t random_ = 0;
  detail::VectorUnit unit_ = detail::widest_vector_unit();
};

struct QuickHeap {
  static constexpr std::string_view name = "quick";
  static constexpr std::string_view costs = "push, pop O(log n) amortised, expected";

  template <QueueKey Key, QueueValue Value>
  QuickQueue<Key, Value> make(const QueueHints<Key>& /*hints*/) const {
    return {};
  }
};

}  // namespace mrgraph
