// A label-correcting Dijkstra in which all threads share one concurrent queue. A vertex may be
// scanned before its label is final, and is queued again when the label falls, so distances are
// exact. The search ends when no entry is queued or being scanned.
#pragma once

#include <atomic>
#include <cstddef>
#include <mutex>
#include <thread>
#include <vector>

#include "mrgraph/detail/search/labels.h"
#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/queues/concurrent_heaps.h"

namespace mrgraph::study {

// Weights are 0 or more. A distance that overflows counts as unreachable.
template <Weight W, ConcurrentQueue Queue>
class ParallelDijkstra {
  using Label = mrgraph::detail::Label;
  using Item = Entry<Label, Vertex>;

 public:
  ParallelDijkstra(const CsrGraph<W>& graph, std::size_t threads, std::size_t capacity)
      : graph_(graph), threads_(threads), nodes_(graph.vertex_count()), queue_(capacity) {}

  void run(Vertex source) {
    for (Node& node : nodes_)
      node.label.store(mrgraph::detail::kUnreached, std::memory_order_relaxed);
    nodes_[source].label = 0;
    unfinished_ = 1;
    std::vector<std::jthread> helpers;
    for (std::size_t i = 1; i < threads_; ++i) helpers.emplace_back([this] { work({}); });
    work({{0, source}});
  }

  DistanceFor<W> distance(Vertex vertex) const {
    return mrgraph::detail::to_distance<DistanceFor<W>>(nodes_[vertex].label);
  }
  Vertex parent(Vertex vertex) const { return nodes_[vertex].parent; }

 private:
  struct Node {
    std::atomic<Label> label;
    Vertex parent = kNoVertex;
    mrgraph::detail::SpinLock lock;  // Keeps the label and the parent in step.
  };

  // `own` holds what did not fit into the queue.
  void work(std::initializer_list<Item> first) {
    DaryQueue<Label, Vertex> own(first);
    for (std::optional<Item> item;;) {
      mrgraph::detail::spin_until(
          [&] { return (item = own.empty() ? queue_.try_pop() : own.pop()) || unfinished_ == 0; });
      if (!item) return;
      if (item->key == nodes_[item->value].label.load(std::memory_order_relaxed)) scan(*item, own);
      --unfinished_;
    }
  }

  void scan(Item item, DaryQueue<Label, Vertex>& own) {
    for (const OutArc<W>& arc : graph_.arcs(item.value)) {
      const Label offer =
          mrgraph::detail::extend<mrgraph::detail::WideKeyFor<W>>(item.key, arc.weight);
      if (offer > mrgraph::detail::kMaxLabel<DistanceFor<W>> ||
          !lower(nodes_[arc.head], offer, item.value))
        continue;
      ++unfinished_;
      if (!queue_.try_push(offer, Vertex{arc.head})) own.push(offer, arc.head);
    }
  }

  static bool lower(Node& node, Label offer, Vertex parent) {
    if (offer >= node.label.load(std::memory_order_relaxed)) return false;
    const std::lock_guard guard(node.lock);
    if (offer >= node.label.load(std::memory_order_relaxed)) return false;
    node.label.store(offer, std::memory_order_relaxed);
    node.parent = parent;
    return true;
  }

  CsrGraph<W> graph_;
  std::size_t threads_;
  std::vector<Node> nodes_;
  Queue queue_;
  alignas(64) std::atomic<std::size_t> unfinished_ = 0;
};

}  // namespace mrgraph::study
