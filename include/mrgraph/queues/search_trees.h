// Search trees as queues, from Boost.Intrusive. Order is exact, and equal keys leave in the order
// of their pushes. Operations are O(log n), amortised in the splay tree.
#pragma once

#include <boost/intrusive/set.hpp>
#include <boost/intrusive/splay_set.hpp>
#include <cassert>
#include <functional>
#include <string_view>

#include "mrgraph/queues/concepts.h"
#include "mrgraph/queues/detail/owning_queue.h"

namespace mrgraph {
namespace detail {

namespace intrusive = boost::intrusive;

using PlainLink = intrusive::link_mode<intrusive::normal_link>;
using RedBlackHook = intrusive::set_base_hook<PlainLink, intrusive::optimize_size<true>>;

template <class Compare>
struct ByKey {
  template <class Node>
  bool operator()(const Node& a, const Node& b) const {
    return Compare{}(a.key, b.key);
  }
};

// An intrusive multiset with the operations of a queue.
template <class Node, template <class, class...> class Multiset, class Compare = std::less<>>
class TreeLinks {
 public:
  // Boost's splay tree stops splaying at an equal key, which alone would make ties quadratic.
  void push(Node& node) {
    [[maybe_unused]] const auto place = tree_.insert(node);
    if constexpr (requires { tree_.splay_up(place); }) tree_.splay_up(place);
  }

  void erase(Node& node) { tree_.erase(tree_.iterator_to(node)); }

  Node& top() {
    assert(!empty());
    return *tree_.begin();
  }

  Node& pop() {
    Node& node = top();
    erase(node);
    return node;
  }

  auto lower_bound() { return top().key; }
  bool empty() const { return tree_.empty(); }
  void clear() { tree_.clear(); }

 private:
  Multiset<Node, intrusive::compare<ByKey<Compare>>, intrusive::constant_time_size<false>> tree_;
};

template <class Key, class Value, class Hook>
struct HookedEntry : Entry<Key, Value>, Hook {};

template <class Key, class Value, class Hook, template <class, class...> class Multiset,
          class Compare, class Node = HookedEntry<Key, Value, Hook>>
struct TreeQueue : OwningQueue<Key, Value, Node, TreeLinks<Node, Multiset, Compare>> {
  static constexpr QueueTraits traits{.handles = true};
};

}  // namespace detail

template <QueueKey Key, QueueValue Value = NoValue, KeyOrder<Key> Compare = std::less<>>
using RedBlackQueue =
    detail::TreeQueue<Key, Value, detail::RedBlackHook, boost::intrusive::multiset, Compare>;

template <QueueKey Key, QueueValue Value = NoValue, KeyOrder<Key> Compare = std::less<>>
using SplayQueue =
    detail::TreeQueue<Key, Value, boost::intrusive::bs_set_base_hook<detail::PlainLink>,
                      boost::intrusive::splay_multiset, Compare>;

struct RedBlackTree {
  static constexpr std::string_view name = "red-black";
  static constexpr std::string_view costs = "push, pop, erase, decrease O(log n)";

  template <QueueKey Key, QueueValue Value>
  RedBlackQueue<Key, Value> make(const QueueHints<Key>& /*hints*/) const {
    return {};
  }
};

struct SplayTree {
  static constexpr std::string_view name = "splay";
  static constexpr std::string_view costs = "push, pop, erase, decrease O(log n) amortised";

  template <QueueKey Key, QueueValue Value>
  SplayQueue<Key, Value> make(const QueueHints<Key>& /*hints*/) const {
    return {};
  }
};

}  // namespace mrgraph
