// A binomial heap: at most one tree of each degree, linked like the digits of a binary sum. Order
// is exact, and every operation is O(log n). It is not Boost.Heap's, since in Boost 1.74 that one's
// pop reads past the end of its list of trees.
//
// Vuillemin, "A Data Structure for Manipulating Priority Queues", 1978.
#pragma once

#include <array>
#include <bit>
#include <cassert>
#include <cstddef>
#include <functional>
#include <string_view>
#include <utility>

#include "mrgraph/queues/concepts.h"
#include "mrgraph/queues/detail/owning_queue.h"

namespace mrgraph {
namespace detail {

template <class Key, class Value>
struct BinomialNode : Entry<Key, Value> {
  BinomialNode* parent = nullptr;
  BinomialNode* child = nullptr;  // The one of highest degree.
  BinomialNode* sibling = nullptr;
  std::size_t degree = 0;
};

template <class Node, class Compare>
class BinomialLinks {
 public:
  void push(Node& node) {
    add(&node);
    if (least_ == nullptr || Compare{}(node.key, least_->key)) least_ = &node;
  }

  // Halves the node's tree again and again, and gives back the halves that do not hold the node.
  void erase(Node& node) {
    std::array<Node*, kDegrees> path;
    std::size_t depth = 0;
    Node* tree = &node;
    for (; tree->parent != nullptr; tree = tree->parent) path[depth++] = tree;
    degrees_ ^= std::size_t{1} << tree->degree;
    while (tree->degree > 0) {
      Node* half = std::exchange(tree->child, tree->child->sibling);
      half->parent = nullptr;
      --tree->degree;
      if (depth > 0 && path[depth - 1] == half) {
        std::swap(tree, half);
        --depth;
      }
      add(half);
    }
    if (least_ == &node) find_least();
  }

  Node& top() const {
    assert(least_ != nullptr);
    return *least_;
  }

  Node& pop() {
    Node& node = top();
    erase(node);
    return node;
  }

  auto lower_bound() const { return top().key; }
  void clear() { *this = {}; }

 private:
  static constexpr std::size_t kDegrees = 64;

  void add(Node* tree) {
    while (((degrees_ ^= std::size_t{1} << tree->degree) >> tree->degree & 1) == 0) {
      Node* other = roots_[tree->degree];
      if (Compare{}(other->key, tree->key)) std::swap(tree, other);
      other->parent = tree;
      other->sibling = std::exchange(tree->child, other);
      ++tree->degree;
    }
    roots_[tree->degree] = tree;
  }

  void find_least() {
    least_ = nullptr;
    for (std::size_t rest = degrees_; rest != 0; rest &= rest - 1) {
      Node* const root = roots_[std::countr_zero(rest)];
      if (least_ == nullptr || Compare{}(root->key, least_->key)) least_ = root;
    }
  }

  std::array<Node*, kDegrees> roots_{};
  std::size_t degrees_ = 0;  // A bit for each root in use.
  Node* least_ = nullptr;    // Below a root only where the keys tie.
};

template <QueueKey Key, QueueValue Value, class Compare, class Node = BinomialNode<Key, Value>>
using OwningBinomial = OwningQueue<Key, Value, Node, BinomialLinks<Node, Compare>>;

}  // namespace detail

template <QueueKey Key, QueueValue Value = NoValue, KeyOrder<Key> Compare = std::less<>>
struct BinomialQueue : detail::OwningBinomial<Key, Value, Compare> {
  static constexpr QueueTraits traits{.handles = true};
};

struct BinomialHeap {
  static constexpr std::string_view name = "binomial";
  static constexpr std::string_view costs = "push, pop, erase, decrease O(log n)";

  template <QueueKey Key, QueueValue Value>
  BinomialQueue<Key, Value> make(const QueueHints<Key>& /*hints*/) const {
    return {};
  }
};

}  // namespace mrgraph
