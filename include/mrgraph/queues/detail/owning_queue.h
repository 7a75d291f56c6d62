// Makes a container of an intrusive queue, by keeping its nodes in a pool. It adds O(1) to each
// operation, and allocates only when the queue outgrows its largest size so far.
#pragma once

#include <concepts>
#include <cstddef>
#include <deque>
#include <unordered_set>
#include <utility>
#include <vector>

#include "mrgraph/queues/concepts.h"

namespace mrgraph::detail {

// A node is an Entry with the hooks that `Links` needs.
template <class Key, class Value, class Node, class Links>
class OwningQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  using handle_type = Node*;

  OwningQueue() = default;
  explicit OwningQueue(Links links) : links_(std::move(links)) {}

  // A move keeps the handles valid. It must not throw, or a growing vector would copy instead.
  OwningQueue(OwningQueue&& other) noexcept
      : nodes_(std::move(other.nodes_)),
        free_(std::move(other.free_)),
        links_(std::move(other.links_)) {}
  OwningQueue& operator=(OwningQueue&& other) noexcept {
    // Intrusive trees touch their nodes as they move, so each set of links goes with its nodes.
    OwningQueue taken(std::move(other));
    std::swap(links_, taken.links_);
    nodes_.swap(taken.nodes_);
    free_.swap(taken.free_);
    return *this;
  }

  // The links point into the nodes, so a copy is built anew, in O(n log n).
  OwningQueue(const OwningQueue& other) requires std::copyable<Links> && std::copyable<Value> {
    const std::unordered_set<const Node*> unused(other.free_.begin(), other.free_.end());
    for (const Node& node : other.nodes_) {
      if (!unused.contains(&node)) push(node.key, node.value);
    }
  }
  OwningQueue& operator=(
      const OwningQueue& other) requires std::copyable<Links> && std::copyable<Value> {
    return *this = OwningQueue(other);
  }

  Node* push(Key key, Value value = {}) {
    if (free_.empty()) free_.push_back(&nodes_.emplace_back());
    Node* const node = free_.back();
    free_.pop_back();
    node->key = key;
    node->value = std::move(value);
    links_.push(*node);
    return node;
  }

  const Entry<Key, Value>& top() { return links_.top(); }
  Entry<Key, Value> pop() { return release(links_.pop()); }

  Entry<Key, Value> erase(Node* node) {
    links_.erase(*node);
    return release(*node);
  }

  void decrease_key(Node* node, Key key) {
    links_.erase(*node);
    node->key = key;
    links_.push(*node);
  }

  Key lower_bound() { return links_.lower_bound(); }
  bool empty() const { return size() == 0; }
  std::size_t size() const { return nodes_.size() - free_.size(); }

  std::size_t overflows() const requires requires(const Links& links) { links.overflows(); }
  { return links_.overflows(); }

  void clear() {
    links_.clear();
    nodes_.clear();
    free_.clear();
  }

 private:
  Entry<Key, Value> release(Node& node) {
    free_.push_back(&node);
    return {node.key, std::move(node.value)};
  }

  std::deque<Node> nodes_;
  std::vector<Node*> free_;
  Links links_;
};

}  // namespace mrgraph::detail
