// Goldberg's smart queue: multi-level buckets, with the caliber rule for Dijkstra's algorithm. An
// entry lies at the level of the highest digit in which its key differs from the last least key,
// in the bucket of that digit. Order is exact, but keys must be monotone: none may be pushed below
// the key last seen or popped. Push is O(1), and pop is O(levels) amortised.
//
// Goldberg, "A Practical Shortest Path Algorithm with Linear Expected Time", 2008.
#pragma once

#include <array>
#include <bit>
#include <cassert>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string_view>
#include <utility>
#include <vector>

#include "mrgraph/queues/concepts.h"
#include "mrgraph/queues/detail/rank.h"

namespace mrgraph {

template <QueueKey Key, QueueValue Value = NoValue>
class SmartQueue {
  static constexpr bool kTakesCalibers =
      std::unsigned_integral<Value> && !std::signed_integral<Key>;

 public:
  using key_type = Key;
  using value_type = Value;
  static constexpr QueueTraits traits{.monotone = true};

  // For a search whose values are vertices. A vertex's caliber is at most the weight of any arc
  // into it, so a key within that of the lower bound cannot fall again. Such an entry skips the
  // buckets and may leave before smaller keys. lower_bound stays at most every key, and a pushed
  // key need only reach it.
  void set_calibers(std::vector<Key> calibers) requires kTakesCalibers {
    calibers_ = std::move(calibers);
  }

  void push(Key key, Value value = {}) {
    assert(key >= floor_);
    file({key, std::move(value)});
    ++size_;
  }

  const Entry<Key, Value>& top() {
    assert(!empty());
    if (ready_.empty()) expand();
    return ready_.back();
  }

  Entry<Key, Value> pop() {
    top();
    Item item = std::move(ready_.back());
    ready_.pop_back();
    --size_;
    return item;
  }

  Key lower_bound() {
    top();
    return floor_;
  }
  bool empty() const { return size_ == 0; }
  std::size_t size() const { return size_; }

  // Afterwards any key may be pushed.
  void clear() {
    buckets_.resize(kLevels << kBits);  // It may have been moved from.
    for (std::size_t level = 0; level < kLevels; ++level) {
      while (used_[level] != 0) take_first(level).clear();
    }
    ready_.clear();
    floor_ = kLowest;
    size_ = 0;
  }

 private:
  using Item = Entry<Key, Value>;
  using Bucket = std::vector<Item>;
  using Rank = decltype(detail::rank_of(Key{}));

  static constexpr unsigned kBits = 6;  // Of a digit, so that a word tells a level's used buckets.
  static constexpr std::size_t kLevels = (std::numeric_limits<Rank>::digits + kBits - 1) / kBits;
  static constexpr Key kLowest = detail::kLowestKey<Key>;

  bool is_ready(const Item& item) const {
    if constexpr (kTakesCalibers) {
      if (item.value < calibers_.size()) {
        const Key caliber = calibers_[item.value];
        if constexpr (std::integral<Key>) return item.key - floor_ <= caliber;
        if (item.key <= floor_ + caliber) return true;  // Rounded as an offer would be.
      }
    }
    return item.key == floor_;
  }

  void file(Item item) {
    Bucket* bucket = &ready_;
    if (!is_ready(item)) {
      const Rank rank = detail::rank_of(item.key);
      const auto bits = static_cast<unsigned>(std::bit_width(rank ^ detail::rank_of(floor_)));
      const unsigned level = (bits - 1) / kBits;
      const auto digit = static_cast<unsigned>(rank >> level * kBits) % (1U << kBits);
      used_[level] |= std::uint64_t{1} << digit;
      bucket = &buckets_[level << kBits | digit];
    }
    bucket->push_back(std::move(item));
  }

  Bucket& take_first(std::size_t level) {
    const auto digit = static_cast<std::size_t>(std::countr_zero(used_[level]));
    used_[level] &= used_[level] - 1;
    return buckets_[level << kBits | digit];
  }

  // Raises the lower bound to the least key, and spreads its bucket over the levels below. A large
  // bucket gives its memory back, as it may not be used again.
  [[gnu::noinline]] void expand() {
    std::size_t level = 0;
    while (used_[level] == 0) ++level;
    Bucket& bucket = take_first(level);
    floor_ = bucket.front().key;
    for (const Item& item : bucket) floor_ = item.key < floor_ ? item.key : floor_;
    for (Item& item : bucket) file(std::move(item));
    bucket.clear();
    if (bucket.capacity() > 4096) bucket = Bucket();
  }

  Bucket ready_;  // The paper's F.
  std::vector<Bucket> buckets_ = std::vector<Bucket>(kLevels << kBits);
  std::array<std::uint64_t, kLevels> used_{};
  std::vector<Key> calibers_;
  Key floor_ = kLowest;
  std::size_t size_ = 0;
};

// Dijkstra's search of a CsrGraph gives the queue its calibers, in one pass when it is made.
struct SmartBuckets {
  static constexpr std::string_view name = "smart";
  static constexpr std::string_view costs = "push O(1); pop O(levels) amortised";

  template <QueueKey Key, QueueValue Value>
  SmartQueue<Key, Value> make(const QueueHints<Key>& /*hints*/) const {
    return {};
  }
};

}  // namespace mrgraph
