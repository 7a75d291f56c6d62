// The doubly linked list of a multiresolution queue: entries in order of group, behind a sentinel.
// A table, kept by the caller, points at the last entry of each group. Every operation is O(1).
//
// Ros-Giralt, Commike, Cullen and Lethin, "Multiresolution Priority Queues", HPEC 2017.
#pragma once

#include <cstddef>
#include <utility>

#include "mrgraph/queues/concepts.h"
#include "mrgraph/queues/detail/grouping.h"
#include "mrgraph/queues/detail/slot_pool.h"

namespace mrgraph::detail {

template <QueueKey Key, QueueValue Value>
class GroupList {
 public:
  static constexpr Slot kSentinel = 0;

  struct Node {
    Entry<Key, Value> entry;
    Slot next;
    Slot previous;
  };

  explicit GroupList(Grouping<Key> grouping) : grouping_(grouping) { clear(); }

  // A new node, not yet linked.
  Slot create(Key key, Value value) {
    ++size_;
    return nodes_.add({{key, std::move(value)}, kNoSlot, kNoSlot});
  }

  // Frees a node that is not linked.
  Entry<Key, Value> destroy(Slot slot) {
    --size_;
    nodes_.release(slot);
    return std::move(nodes_[slot].entry);
  }

  void link_after(Slot previous, Slot slot) { link(previous, slot, nodes_[previous].next); }
  void link_before(Slot next, Slot slot) { link(nodes_[next].previous, slot, next); }

  // Leaves the node's own links as they were.
  void unlink(Slot slot) {
    const Slot next = nodes_[slot].next;
    const Slot previous = nodes_[slot].previous;
    nodes_[previous].next = next;
    nodes_[next].previous = previous;
  }

  // If the new key lies in another group, calls move(old group, new group).
  template <class Move>
  void change_key(Slot slot, Key key, Move move) {
    const Group from = group_of(slot);
    const Group to = grouping_.group(key);
    nodes_[slot].entry.key = key;
    if (from != to) move(from, to);
  }

  bool in_group(Slot slot, Group group) const {
    return slot != kSentinel && group_of(slot) == group;
  }

  Group group_of(Slot slot) const { return grouping_.group(nodes_[slot].entry.key); }
  const Grouping<Key>& grouping() const { return grouping_; }
  Slot first() const { return nodes_[kSentinel].next; }
  Slot last() const { return nodes_[kSentinel].previous; }
  Node& operator[](Slot slot) { return nodes_[slot]; }
  const Node& operator[](Slot slot) const { return nodes_[slot]; }

  // Counts the nodes that are not linked too.
  std::size_t size() const { return size_; }
  void reserve(std::size_t entries) { nodes_.reserve(entries + 1); }

  void clear() {
    nodes_.clear();
    nodes_.add({{}, kSentinel, kSentinel});
    size_ = 0;
  }

 private:
  void link(Slot previous, Slot slot, Slot next) {
    nodes_[slot].previous = previous;
    nodes_[slot].next = next;
    nodes_[previous].next = slot;
    nodes_[next].previous = slot;
  }

  Grouping<Key> grouping_;
  SlotPool<Node, &Node::next> nodes_;
  std::size_t size_ = 0;
};

}  // namespace mrgraph::detail
