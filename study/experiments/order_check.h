// Follows a queue's pushes and pops with the standard library's heap. It checks that keys leave in
// the order promised, and measures how far that is from the exact one. A push is O(log n); a pop
// also costs the number of waiting keys that have been overtaken.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <queue>
#include <string_view>
#include <vector>

#include "mrgraph/queues/flex_queue.h"

namespace mrgraph::study {

struct Order {
  enum class Kind : std::uint8_t {
    kGroups,   // A key leaves from the lowest group of `width` keys; exact if that is 1.
    kBuckets,  // It is less than one of FlexQueue's buckets above the least key.
    kUnknown,  // Nothing is promised, so the queue cannot be called verified.
  };

  Kind kind = Kind::kGroups;
  double width = 1;
  double buckets = 0;

  bool is_exact() const { return kind == Kind::kGroups && width == 1; }
};

// Of the queue that a policy makes from these hints.
template <class Key>
Order promised_order(std::string_view name, bool exact, bool has_resolution,
                     const QueueHints<Key>& hints) {
  const auto resolution = static_cast<double>(hints.resolution);
  if (exact) return {};
  if (has_resolution) return {Order::Kind::kGroups, resolution};
  if (name != UnsortedFlex::name) return {Order::Kind::kUnknown};
  const double buckets = std::clamp(static_cast<double>(hints.entries), 0x1p12, 0x1p22);
  return {Order::Kind::kBuckets, resolution * static_cast<double>(hints.groups) / buckets, buckets};
}

// Judges pops by an order.
class Promise {
 public:
  explicit Promise(const Order& order) : order_(order) {}

  void note_push(std::uint64_t key) {
    longest_interval_ = std::max(longest_interval_, std::max(key, now_) - std::min(key, now_));
  }

  // FlexQueue's buckets start at the order's width. Later they divide a horizon of a mean interval
  // and k deviations, none of which exceeds the longest interval. It places keys as doubles.
  bool allows_pop(std::uint64_t key, std::uint64_t least) {
    now_ = key;
    if (key == least || order_.kind == Order::Kind::kUnknown) return true;
    if (order_.kind == Order::Kind::kGroups) {
      const auto width =
          order_.width < 0x1p64 ? static_cast<std::uint64_t>(order_.width) : UINT64_MAX;
      return key / width == least / width;
    }
    const double horizon = (1 + FlexOptions{}.deviations) * static_cast<double>(longest_interval_);
    return static_cast<double>(key) - static_cast<double>(least) <
           std::ceil(std::max(order_.width, horizon / order_.buckets));
  }

 private:
  Order order_;
  std::uint64_t now_ = 0;
  std::uint64_t longest_interval_ = 0;
};

// A pop's rank error is the number of smaller keys that it leaves behind.
struct RankError {
  double mean = 0;
  std::size_t most = 0;
};

class OrderCheck {
 public:
  explicit OrderCheck(const Order& order) : promise_(order) {}

  void push(std::uint64_t key) {
    promise_.note_push(key);
    waiting_.push(key);
  }

  void pop(std::uint64_t key) {
    if (!holds_) return;
    for (; !waiting_.empty() && waiting_.top() < key; waiting_.pop())
      overtaken_.insert(std::ranges::upper_bound(overtaken_, waiting_.top()), waiting_.top());
    const auto place = std::ranges::lower_bound(overtaken_, key);
    const auto rank = static_cast<std::size_t>(place - overtaken_.begin());
    holds_ = promise_.allows_pop(key, rank == 0 ? key : overtaken_.front());
    if (place != overtaken_.end() && *place == key) {
      overtaken_.erase(place);
    } else if (!waiting_.empty() && waiting_.top() == key) {
      waiting_.pop();
    } else {
      holds_ = false;
    }
    ++pops_;
    ranks_ += rank;
    most_ = std::max(most_, rank);
  }

  // Whether every pop so far was right.
  bool holds() const { return holds_; }

  // Whether every key that was pushed has left, once and in the order promised, and no other.
  bool passed() const { return holds_ && waiting_.empty() && overtaken_.empty(); }

  // Of the pops since the last call.
  RankError take_rank_error() {
    const RankError error{
        static_cast<double>(ranks_) / static_cast<double>(std::max<std::size_t>(pops_, 1)), most_};
    pops_ = ranks_ = most_ = 0;
    return error;
  }

 private:
  Promise promise_;
  std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> waiting_;
  std::vector<std::uint64_t> overtaken_;  // They wait too, though a larger key has left. Sorted.
  std::size_t pops_ = 0;
  std::size_t ranks_ = 0;
  std::size_t most_ = 0;
  bool holds_ = true;
};

}  // namespace mrgraph::study
