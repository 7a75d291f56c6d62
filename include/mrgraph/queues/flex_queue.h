// Zhang's FlexQueue, for events that lie a similar time ahead. Two arrays of buckets cover the
// present horizon and the next, a hierarchical bit vector finds the first bucket in use, and a
// red-black tree takes the events outside both. When an array has run out it is laid over the next
// horizon, with a bucket width from the mean and deviation of recent intervals, so no event is ever
// moved. Operations are O(1) while events spread over the buckets, and O(log n) at worst. Equal
// keys leave in the order of their pushes.
//
//   struct Timeout : FlexHook<FlexBuckets::kSorted> { std::int64_t key; ... };
//   IntrusiveFlexQueue<Timeout> timeouts;           // Allocates nothing from here on.
//
// Zhang, "FlexQueue: Simple and Efficient Priority Queue for System Software", 2018.
#pragma once

#include <algorithm>
#include <array>
#include <boost/intrusive/list.hpp>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "mrgraph/queues/detail/bit_tree.h"
#include "mrgraph/queues/search_trees.h"

namespace mrgraph {

enum class FlexBuckets : std::uint8_t {
  kSorted,    // Trees: order is exact.
  kUnsorted,  // Lists: the events of a bucket leave in the order of their pushes.
};

// A queue's constructor throws std::invalid_argument unless all are positive.
struct FlexOptions {
  std::size_t buckets = 4096;  // In each array; at most 2^30.
  double width = 1;            // Of a bucket, until the horizon adapts.
  bool dynamic = true;         // Whether it does.
  double deviations = 6;       // The paper's k: the horizon is the mean ± k deviations.
};

// The base of an event. The event itself has a member `key`, which must not change while queued.
template <FlexBuckets Buckets = FlexBuckets::kSorted>
struct FlexHook : detail::RedBlackHook,
                  std::conditional_t<Buckets == FlexBuckets::kSorted, NoValue,
                                     boost::intrusive::list_base_hook<detail::PlainLink>> {
  std::uint32_t flex_place = 0;  // The queue's own.
};

// Borrows its events, which must stay in place while they are queued.
template <class Event, FlexBuckets Buckets = FlexBuckets::kSorted>
requires std::derived_from<Event, FlexHook<Buckets>> && QueueKey<decltype(Event::key)>
class IntrusiveFlexQueue {
  using Key = decltype(Event::key);

 public:
  explicit IntrusiveFlexQueue(const FlexOptions& options = {})
      : options_(checked(options)), arrays_{Array(options.buckets), Array(options.buckets)} {
    lay_out_both(0);
  }

  void push(Event& event) {
    const auto time = static_cast<double>(event.key);
    if (options_.dynamic) observe(time - now_);
    if (arrays_[0].size + arrays_[1].size == 0 && !present().covers(time)) lay_out_both(time);
    for (std::uint32_t side = 0; side < 2; ++side) {
      Array& array = arrays_[side];
      if (!array.covers(time)) continue;
      const std::size_t index = array.index(time);
      event.flex_place = static_cast<std::uint32_t>(2 * index + side);
      array.buckets[index].push(event);
      array.used.set(index);
      array.first = std::min(array.first, index);
      ++array.size;
      return;
    }
    event.flex_place = kOverflow;
    overflow_.push(event);
    ++overflows_;
  }

  void erase(Event& event) {
    if (event.flex_place == kOverflow) return overflow_.erase(event);
    Array& array = arrays_[event.flex_place % 2];
    const std::size_t index = event.flex_place / 2;
    array.buckets[index].erase(event);
    --array.size;
    if (!array.buckets[index].empty()) return;
    array.used.reset(index);
    if (index == array.first) array.first = array.used.next(index);
  }

  // An array is laid out only while empty, so of two equal keys the one in the tree is the older.
  Event& top() {
    Bucket* const bucket = first_bucket();
    const bool from_bucket =
        bucket != nullptr && (overflow_.empty() || bucket->top().key < overflow_.lower_bound());
    return from_bucket ? bucket->top() : overflow_.top();
  }

  Event& pop() {
    Event& event = top();
    erase(event);
    now_ = std::clamp(static_cast<double>(event.key), -kFar, kFar);
    if (now_ >= present().end && present().size == 0) {
      lay_out(present(), std::max(arrays_[1 - present_].end, now_ + nearest()));
      present_ = 1 - present_;
    }
    return event;
  }

  Key lower_bound() {
    Bucket* const bucket = first_bucket();
    if (bucket == nullptr) return overflow_.lower_bound();
    return overflow_.empty() ? bucket->lower_bound()
                             : std::min(bucket->lower_bound(), overflow_.lower_bound());
  }

  bool empty() const { return arrays_[0].size + arrays_[1].size == 0 && overflow_.empty(); }

  // How many events have gone to the tree since construction.
  std::size_t overflows() const { return overflows_; }

  void clear() {
    for (Array& array : arrays_) {
      if (array.buckets.empty()) array = Array(options_.buckets);  // It has been moved from.
    }
    while (!empty()) erase(top());
    now_ = 0;
    lay_out_both(0);
  }

 private:
  using Tree = detail::TreeLinks<Event, boost::intrusive::multiset>;

  class List {
   public:
    void push(Event& event) {
      least_ = empty() ? event.key : std::min(least_, event.key);
      events_.push_back(event);
    }
    void erase(Event& event) { events_.erase(events_.iterator_to(event)); }
    Event& top() { return events_.front(); }
    Key lower_bound() const { return least_; }
    bool empty() const { return events_.empty(); }

   private:
    boost::intrusive::list<Event, boost::intrusive::constant_time_size<false>> events_;
    Key least_{};
  };

  using Bucket = std::conditional_t<Buckets == FlexBuckets::kSorted, Tree, List>;

  // Buckets are indexed from the array's own start, so an event's place does not depend on when
  // it was pushed.
  struct Array {
    explicit Array(std::size_t count) : buckets(count), used(count) {}

    bool covers(double time) const { return time >= start && time < end; }
    std::size_t index(double time) const {
      return std::min(static_cast<std::size_t>((time - start) * per_width), buckets.size() - 1);
    }

    std::vector<Bucket> buckets;
    detail::BitTree used;
    std::size_t first = detail::BitTree::kNone;
    std::size_t size = 0;
    double start = 0;
    double end = 0;
    double per_width = 1;
  };

  static constexpr std::uint32_t kOverflow = std::numeric_limits<std::uint32_t>::max();
  static constexpr double kFar = 1e100;  // Keeps the estimates finite.

  static const FlexOptions& checked(const FlexOptions& options) {
    if (options.buckets < 1 || options.buckets > std::size_t{1} << 30 || !(options.width > 0) ||
        !(options.deviations > 0 && options.deviations < kFar)) {
      throw std::invalid_argument("a FlexQueue's buckets, width and deviations must be positive");
    }
    return options;
  }

  Array& present() { return arrays_[present_]; }

  // Null if both arrays are empty.
  Bucket* first_bucket() {
    Array& array = present().size > 0 ? present() : arrays_[1 - present_];
    return array.size == 0 ? nullptr : &array.buckets[array.first];
  }

  // The moving averages of the paper, with its weights of 7/8 and 1/4.
  void observe(double interval) {
    interval = std::min(kFar, std::abs(interval));
    deviation_ += 0.75 * (std::abs(interval - mean_) - deviation_);
    mean_ += 0.125 * (interval - mean_);
  }

  double nearest() const { return std::max(mean_ - options_.deviations * deviation_, 0.0); }

  void lay_out(Array& array, double start) const {
    const auto count = static_cast<double>(options_.buckets);
    const double horizon = mean_ + options_.deviations * deviation_ - nearest();
    double width = std::clamp(horizon > 0 ? horizon / count : options_.width, 1 / kFar, kFar);
    if constexpr (std::integral<Key>) width = std::ceil(width);
    array.start = start;
    array.end = start + width * count;
    array.per_width = 1 / width;
  }

  // From the present on, or from an event that lies before it.
  void lay_out_both(double time) {
    lay_out(present(), std::max(-kFar, std::min(now_ + nearest(), time)));
    lay_out(arrays_[1 - present_], present().end);
  }

  FlexOptions options_;
  std::array<Array, 2> arrays_;
  Tree overflow_;
  std::size_t present_ = 0;
  std::size_t overflows_ = 0;
  double now_ = 0;  // The key last popped.
  double mean_ = 0;
  double deviation_ = 0;
};

namespace detail {

template <QueueKey Key, QueueValue Value, FlexBuckets Buckets,
          class Node = HookedEntry<Key, Value, FlexHook<Buckets>>>
using OwningFlex = OwningQueue<Key, Value, Node, IntrusiveFlexQueue<Node, Buckets>>;

}  // namespace detail

// The FlexQueue as a container that owns its entries.
template <QueueKey Key, QueueValue Value = NoValue, FlexBuckets Buckets = FlexBuckets::kSorted>
class FlexQueue : public detail::OwningFlex<Key, Value, Buckets> {
  using Node = detail::HookedEntry<Key, Value, FlexHook<Buckets>>;

 public:
  static constexpr QueueTraits traits{.exact = Buckets == FlexBuckets::kSorted, .handles = true};

  explicit FlexQueue(const FlexOptions& options = {})
      : FlexQueue::OwningQueue(IntrusiveFlexQueue<Node, Buckets>(options)) {}
};

namespace detail {

template <FlexBuckets Buckets>
struct FlexPolicy {
  static constexpr std::string_view costs = "push, pop, erase, decrease O(1) to O(log n)";

  template <QueueKey Key, QueueValue Value>
  FlexQueue<Key, Value, Buckets> make(const QueueHints<Key>& hints) const {
    const std::size_t buckets = std::clamp<std::size_t>(hints.entries, 4096, std::size_t{1} << 22);
    const double span = static_cast<double>(hints.resolution) * static_cast<double>(hints.groups);
    return FlexQueue<Key, Value, Buckets>({buckets, span / static_cast<double>(buckets)});
  }
};

}  // namespace detail

struct Flex : detail::FlexPolicy<FlexBuckets::kSorted> {
  static constexpr std::string_view name = "flex";
};

struct UnsortedFlex : detail::FlexPolicy<FlexBuckets::kUnsorted> {
  static constexpr std::string_view name = "flex-unsorted";
};

}  // namespace mrgraph
