// A concurrent heap with a lock and a tag per node. Pushes climb from the bottom and pops sink from
// the top, in O(log n). The tag lets a push find its entry again after a pop has moved it.
//
//   HuntQueue<int, Job> jobs(/*capacity=*/1000);
//   if (!jobs.try_push(3, job)) report_full();
//
// Hunt, Michael, Parthasarathy and Scott, "An Efficient Algorithm for Concurrent Priority Queue
// Heaps", 1994.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "mrgraph/queues/concepts.h"
#include "mrgraph/queues/detail/bit_reversed_counter.h"
#include "mrgraph/queues/detail/locked_sink.h"
#include "mrgraph/queues/detail/spin_lock.h"

namespace mrgraph {
namespace detail {

// With a `Padding` of a cache line, no two nodes share one.
template <QueueKey Key, QueueValue Value, class Lock, std::size_t Padding>
class HuntHeap {
 public:
  using key_type = Key;
  using value_type = Value;
  static constexpr std::string_view name = "hunt";

  explicit HuntHeap(std::size_t capacity)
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
      spin_until([&] { return (at = climb(from, mine)) != from; });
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
    sink_locked(nodes_, exchange);
    return entry;
  }

 private:
  using Tag = std::uint64_t;  // Above kSettled it names a push that is under way.
  static constexpr Tag kEmpty = 0;
  static constexpr Tag kSettled = 1;

  struct Node {
    alignas(Padding) alignas(Entry<Key, Value>) Entry<Key, Value> entry{};
    Tag tag = kEmpty;
    Lock lock;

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
  alignas(64) Lock size_lock_;
  BitReversedCounter counter_;
  Tag last_tag_ = kSettled;
};

}  // namespace detail

// Its members are try_push and try_pop, as ConcurrentQueue describes them.
template <QueueKey Key, QueueValue Value = NoValue>
class HuntQueue : public detail::HuntHeap<Key, Value, detail::SpinLock, 1> {
 public:
  using HuntQueue::HuntHeap::HuntHeap;
};

}  // namespace mrgraph
