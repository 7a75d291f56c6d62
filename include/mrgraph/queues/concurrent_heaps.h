// Binary heaps of fixed capacity that several threads may use at once. Operations are O(log n).
// While none is under way, a heap is in exact order; a pop may miss a push that has not finished.
//
//   HuntQueue<int, Job> jobs(/*capacity=*/1000);
//   if (!jobs.try_push(3, job)) report_full();
//
// Hunt, Michael, Parthasarathy and Scott, "An Efficient Algorithm for Concurrent Priority Queue
// Heaps", 1994. Rao and Kumar, "Concurrent Access of Priority Queues", 1988.
#pragma once

#include <atomic>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "mrgraph/queues/dary_heap.h"
#include "mrgraph/queues/detail/spin_lock.h"

namespace mrgraph {

// try_push returns false, and leaves the value alone, if the queue is full.
template <class Q>
concept ConcurrentQueue = std::constructible_from<Q, std::size_t> &&
    requires(Q queue, EntryOf<Q> entry) {
  { queue.try_push(entry.key, std::move(entry.value)) } -> std::same_as<bool>;
  { queue.try_pop() } -> std::same_as<std::optional<EntryOf<Q>>>;
};

namespace detail {

// Counts through each level of a heap with the bits reversed: 8, 12, 10, 14, 9 and so on. The paths
// from two places in a row then share only the root.
class BitReversedCounter {
 public:
  std::size_t count() const { return count_; }

  // The next free place.
  std::size_t increment() {
    const std::size_t level = std::bit_floor(++count_);
    std::size_t bit = level / 2;
    while (count_ != level && ((place_ ^= bit) & bit) == 0) bit /= 2;
    return place_ = count_ == level ? level : place_;
  }

  // The last place in use.
  std::size_t decrement() {
    const std::size_t last = place_;
    const std::size_t level = std::bit_floor(count_);
    std::size_t bit = level / 2;
    while (count_ != level && ((place_ ^= bit) & bit) != 0) bit /= 2;
    if (count_-- == level) place_ = count_;
    return last;
  }

 private:
  std::size_t count_ = 0;
  std::size_t place_ = 0;
};

// Sinks the root's entry, holding a parent while it locks the children. The root comes locked.
template <class Node, class Swap>
void sink_locked(std::vector<Node>& nodes, Swap swap) {
  std::size_t at = 1;
  while (2 * at + 1 < nodes.size()) {
    Node& left = nodes[2 * at];
    Node& right = nodes[2 * at + 1];
    left.lock.lock();
    right.lock.lock();
    const bool go_right =
        right.is_present() && (!left.is_present() || right.entry.key < left.entry.key);
    Node& child = go_right ? right : left;
    (go_right ? left : right).lock.unlock();
    if (!child.is_present() || !(child.entry.key < nodes[at].entry.key)) {
      child.lock.unlock();
      break;
    }
    swap(nodes[at], child);
    nodes[at].lock.unlock();
    at = 2 * at + (go_right ? 1 : 0);
  }
  nodes[at].lock.unlock();
}

}  // namespace detail

// A lock and a tag per node. Pushes climb from the bottom and pops sink from the top. The tag lets
// a push find its entry again after a pop has moved it.
template <QueueKey Key, QueueValue Value = NoValue>
class HuntQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  static constexpr std::string_view name = "hunt";

  explicit HuntQueue(std::size_t capacity)
      : capacity_(capacity), nodes_(2 * std::bit_floor(capacity | 1)) {}

  bool try_push(Key key, Value&& value = {}) {
    std::unique_lock size(size_lock_);
    if (counter_.count() == capacity_) return false;
    const Tag mine = ++last_tag_;
    std::size_t at = counter_.increment();
    {
      const std::lock_guard node(nodes_[at].lock);
      size.unlock();
      nodes_[at].entry = {key, std::move(value)};
      nodes_[at].tag = mine;
    }
    while (at > 1) {
      const std::size_t from = at;
      detail::spin_until([&] { return (at = climb(from, mine)) != from; });
    }
    if (at == 0) return true;
    const std::lock_guard root(nodes_[1].lock);
    if (nodes_[1].tag == mine) nodes_[1].tag = kSettled;
    return true;
  }

  std::optional<Entry<Key, Value>> try_pop() {
    std::unique_lock size(size_lock_);
    if (counter_.count() == 0) return std::nullopt;
    Node& last = nodes_[counter_.decrement()];
    last.lock.lock();
    size.unlock();
    Entry<Key, Value> entry = std::move(last.entry);
    last.tag = kEmpty;
    last.lock.unlock();

    Node& root = nodes_[1];
    root.lock.lock();
    if (root.tag == kEmpty || !(root.entry.key < entry.key)) {
      root.lock.unlock();
      return entry;
    }
    std::swap(root.entry, entry);
    root.tag = kSettled;
    detail::sink_locked(nodes_, exchange);
    return entry;
  }

 private:
  using Tag = std::uint64_t;  // Above kSettled it names a push that is under way.
  static constexpr Tag kEmpty = 0;
  static constexpr Tag kSettled = 1;

  struct Node {
    Entry<Key, Value> entry{};
    Tag tag = kEmpty;
    detail::SpinLock lock;

    bool is_present() const { return tag != kEmpty; }
  };

  static void exchange(Node& a, Node& b) {
    std::swap(a.entry, b.entry);
    std::swap(a.tag, b.tag);
  }

  // Where to look next: the same place while the parent is climbing too, or 0 when done. The paper
  // gives up at an empty parent, but pops may have lifted the entry further before emptying it,
  // and its tag would then block other pushes for good.
  std::size_t climb(std::size_t at, Tag mine) {
    Node& parent = nodes_[at / 2];
    Node& node = nodes_[at];
    const std::lock_guard above(parent.lock);
    const std::lock_guard below(node.lock);
    if (node.tag != mine) return at / 2;
    if (parent.tag != kSettled) return at;
    if (node.entry.key < parent.entry.key) {
      exchange(node, parent);
      return at / 2;
    }
    node.tag = kSettled;
    return 0;
  }

  std::size_t capacity_;
  std::vector<Node> nodes_;  // From 1.
  alignas(64) detail::SpinLock size_lock_;
  detail::BitReversedCounter counter_;
  Tag last_tag_ = kSettled;
};

// Pushes and pops both go from the top, so they never meet head on. The root's lock guards the
// size.
template <QueueKey Key, QueueValue Value = NoValue>
class RaoKumarQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  static constexpr std::string_view name = "rao-kumar";

  explicit RaoKumarQueue(std::size_t capacity) : capacity_(capacity), nodes_((capacity | 1) + 1) {}

  bool try_push(Key key, Value&& value = {}) {
    std::unique_lock held(nodes_[1].lock);
    if (size_ == capacity_) return false;
    const std::size_t place = ++size_;
    Node& target = nodes_[place];
    target.state = State::kPending;
    Entry<Key, Value> entry{key, std::move(value)};
    for (auto depth = std::bit_width(place) - 1; depth > 0 && target.state != State::kWanted;
         --depth) {
      Node& node = nodes_[place >> depth];
      if (entry.key < node.entry.key) std::swap(entry, node.entry);
      held = std::unique_lock(nodes_[place >> (depth - 1)].lock);
    }
    if (State pending = State::kPending;
        target.state.compare_exchange_strong(pending, State::kPresent)) {
      target.entry = std::move(entry);
    } else {
      handed_over_ = std::move(entry);
      target.state = State::kEmpty;
    }
    return true;
  }

  std::optional<Entry<Key, Value>> try_pop() {
    Node& root = nodes_[1];
    std::unique_lock held(root.lock);
    if (size_ == 0) return std::nullopt;
    Entry<Key, Value> entry = std::move(root.entry);
    Node& last = nodes_[size_--];
    if (size_ == 0) {
      root.state = State::kEmpty;
      return entry;
    }
    // If the last entry is still on its way down, its push hands it over.
    if (State pending = State::kPending;
        last.state.compare_exchange_strong(pending, State::kWanted)) {
      detail::spin_until([&] { return last.state == State::kEmpty; });
      root.entry = std::move(handed_over_);
    } else {
      const std::lock_guard guard(last.lock);
      root.entry = std::move(last.entry);
      last.state = State::kEmpty;
    }
    held.release();
    detail::sink_locked(nodes_, [](Node& a, Node& b) { std::swap(a.entry, b.entry); });
    return entry;
  }

 private:
  enum class State : std::uint8_t { kEmpty, kPresent, kPending, kWanted };

  struct Node {
    Entry<Key, Value> entry{};
    std::atomic<State> state = State::kEmpty;
    detail::SpinLock lock;

    bool is_present() const { return state == State::kPresent; }
  };

  std::size_t capacity_;
  std::vector<Node> nodes_;  // From 1.
  alignas(64) std::size_t size_ = 0;
  Entry<Key, Value> handed_over_{};
};

// A sequential heap behind one lock.
template <QueueKey Key, QueueValue Value = NoValue>
class SingleLockQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  static constexpr std::string_view name = "single-lock";

  explicit SingleLockQueue(std::size_t capacity) : capacity_(capacity) { heap_.reserve(capacity); }

  bool try_push(Key key, Value&& value = {}) {
    const std::lock_guard guard(lock_);
    if (heap_.size() == capacity_) return false;
    heap_.push(key, std::move(value));
    return true;
  }

  std::optional<Entry<Key, Value>> try_pop() {
    const std::lock_guard guard(lock_);
    return mrgraph::try_pop(heap_);
  }

 private:
  std::size_t capacity_;
  detail::SpinLock lock_;
  DaryQueue<Key, Value, HeapShape{.arity = 2}> heap_;
};

}  // namespace mrgraph
