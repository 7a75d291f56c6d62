// A radix heap: an entry lies in the bucket of the highest bit in which its key differs from the
// last least key. Order is exact, but keys must be monotone: none may be pushed below the key last
// seen or popped. Push is O(1), and pop is O(bits) amortised.
//
// Ahuja, Mehlhorn, Orlin and Tarjan, "Faster Algorithms for the Shortest Path Problem", 1990.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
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
class RadixQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  static constexpr QueueTraits traits{.monotone = true};

  void push(Key key, Value value = {}) {
    assert(detail::rank_of(key) >= least_);
    file({key, std::move(value)});
    ++size_;
  }

  const Entry<Key, Value>& top() { return front().back(); }

  Entry<Key, Value> pop() {
    Bucket& bucket = front();
    Item item = std::move(bucket.back());
    bucket.pop_back();
    --size_;
    return item;
  }

  Key lower_bound() { return top().key; }
  bool empty() const { return size_ == 0; }
  std::size_t size() const { return size_; }

  // Afterwards any key may be pushed.
  void clear() {
    for (Bucket& bucket : buckets_) bucket.clear();
    used_ = least_ = 0;
    size_ = 0;
  }

 private:
  using Item = Entry<Key, Value>;
  using Bucket = std::vector<Item>;
  using Rank = decltype(detail::rank_of(Key{}));

  void file(Item item) {
    const Rank difference = detail::rank_of(item.key) ^ least_;
    used_ |= std::bit_floor(difference);
    buckets_[std::bit_width(difference)].push_back(std::move(item));
  }

  // Once the entries with the least key are gone, the first bucket in use is spread over the lower
  // ones.
  Bucket& front() {
    assert(!empty());
    if (!buckets_[0].empty()) return buckets_[0];
    Bucket spread;
    Bucket& bucket = buckets_[std::countr_zero(used_) + 1];
    spread.swap(bucket);
    used_ &= used_ - 1;
    least_ = std::numeric_limits<Rank>::max();
    for (const Item& item : spread) least_ = std::min(least_, detail::rank_of(item.key));
    for (Item& item : spread) file(std::move(item));
    spread.clear();
    if (bucket.empty()) spread.swap(bucket);
    return buckets_[0];
  }

  std::array<Bucket, std::numeric_limits<Rank>::digits + 1> buckets_;
  Rank used_ = 0;  // Bit i stands for bucket i + 1.
  Rank least_ = 0;
  std::size_t size_ = 0;
};

struct RadixHeap {
  static constexpr std::string_view name = "radix";
  static constexpr std::string_view costs = "push O(1); pop O(bits) amortised";

  template <QueueKey Key, QueueValue Value>
  RadixQueue<Key, Value> make(const QueueHints<Key>& /*hints*/) const {
    return {};
  }
};

}  // namespace mrgraph
