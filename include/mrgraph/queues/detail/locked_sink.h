// Sinks the root's entry in a heap with a lock per node, holding a parent while it locks the
// children. The root comes locked. O(log n).
#pragma once

#include <cstddef>
#include <vector>

namespace mrgraph::detail {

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

}  // namespace mrgraph::detail
