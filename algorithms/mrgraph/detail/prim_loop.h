// Prim's loop, written once for every graph and queue. It grows one tree after another.
//
// A choice is never revised, so a relaxed queue's front group cannot leave whole: it is put in
// exact order, and one entry is scanned before the lowest group is sought again. Two kinds of edge
// need no queue: one that is lighter than all in it, and one that is the lightest of its head.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <utility>

#include "mrgraph/detail/agenda.h"
#include "mrgraph/detail/prim_keys.h"
#include "mrgraph/forest.h"
#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/graph/detail/space.h"

namespace mrgraph::detail {

// Fetches the cache lines before and after these items, which need not be part of their array.
template <class T>
[[gnu::always_inline]] inline void prefetch_beside(const T* items, std::size_t count) {
  const auto address = reinterpret_cast<std::uintptr_t>(items);
  __builtin_prefetch(std::bit_cast<const void*>(address - 64));
  __builtin_prefetch(std::bit_cast<const void*>(address + count * sizeof(T) + 63));
}

// All that Prim reads of a vertex, in one place. A vertex in the tree is its own parent, and no
// edge beats its weight.
template <Weight W>
struct Link {
  W weight = std::numeric_limits<W>::max();       // Of its lightest edge to the tree.
  W lightest = std::numeric_limits<W>::lowest();  // At most the weight of each of its edges.
  Vertex parent = kNoVertex;
  ArcIndex row = 0;  // In a CSR graph.
};

// One for each vertex, and one more. Four reads cover a short row with no branch on its length.
template <FiniteGraph G>
[[gnu::noinline]] LargeVector<Link<WeightOf<G>>> first_links(const Space<G>& space,
                                                             [[maybe_unused]] bool with_lightest) {
  using W = WeightOf<G>;
  LargeVector<Link<W>> links;
  links.reserve(space.size() + 1);
  if constexpr (Csr<G>) {
    const CsrRows<W>& rows = CsrAccess::rows(space.graph());
    for (Vertex vertex = 0; vertex < space.size(); ++vertex) {
      Link<W> link{.row = rows.first[vertex]};
      if (const auto row = rows.row(vertex); with_lightest && !row.empty()) {
        const std::size_t last = row.size() - 1;
        link.lightest = row.size() > 4
                            ? std::ranges::min(row, {}, &OutArc<W>::weight).weight
                            : std::min(std::min(row[0].weight, row[last / 2].weight),
                                       std::min(row[(last + 1) / 2].weight, row[last].weight));
      }
      links.push_back(link);
    }
    links.push_back({.row = rows.first.back()});
  }
  links.resize(space.size() + 1);
  return links;
}

template <Weight W>
struct PrimPlan {
  QueueHints<PrimKey<W>> hints;
  PrimKeys<W> keys;
  std::optional<CsrRows<W>> one_way;  // The reverses that the graph lacks.
  bool refine;         // Whether a relaxed queue's front group is put in exact order.
  bool take_lightest;  // Whether a vertex's lightest edge joins at once.
};

template <FiniteGraph G, NonMonotonePolicy Policy>
class PrimLoop {
  using W = WeightOf<G>;
  using Queue = QueueOf<Policy, PrimKey<W>, Vertex>;
  using Item = Entry<PrimKey<W>, Vertex>;

 public:
  PrimLoop(Space<G>& space, const Policy& policy, const PrimPlan<W>& plan, Forest<G>& forest)
      : space_(space),
        plan_(plan),
        keys_(plan.keys),
        forest_(forest),
        agenda_(policy, plan.hints),
        links_(first_links(space, plan.take_lightest && !plan.one_way)) {
    agenda_.grow(space.size());
    if constexpr (Csr<G>) arcs_ = CsrAccess::rows(space.graph()).arcs.data();
  }

  void grow_forest() {
    for (Vertex root = 0; !is_spanning(); ++root) {
      if (links_[root].parent != kNoVertex) continue;
      ++forest_.components;
      mark_joined(root);
      for (Vertex vertex = root; vertex != kNoVertex; vertex = next()) {
        scan(vertex, plan_.one_way);
      }
    }
  }

 private:
  static constexpr Item kNone{0, kNoVertex};

  bool is_spanning() const { return scanned_ + forest_.components + 1 == links_.size(); }

  // A mispredicted arc would delay the loads of those behind it, so a CSR graph's start at once.
  // Neighbours often have nearby ids, so the lines on either side are likely to be needed next.
  [[gnu::always_inline]] void scan(Vertex tail, const std::optional<CsrRows<W>>& one_way) {
    std::span<const OutArc<W>> row;
    if constexpr (Csr<G>) {
      const Link<W>* const links = links_.data();
      row = {arcs_ + links[tail].row, arcs_ + links[tail + 1].row};
      for (std::size_t i = 0; i < kArcStride; ++i) __builtin_prefetch(links + row.data()[i].head);
      prefetch_beside(row.data(), kArcStride);
      prefetch_beside(links + tail, 1);
    } else {
      space_.for_each_arc(tail, [&](Vertex head, W weight) { relax(tail, head, weight); });
    }
    for (bool last = !one_way;; last = true) {
      for (const OutArc<W>& arc : row) relax(tail, arc.head, arc.weight);
      if (last) [[likely]] {
        break;
      }
      row = one_way->row(tail);
    }
  }

  [[gnu::always_inline]] void relax(Vertex tail, Vertex head, W weight) {
    Link<W>& link = links_[head];
    if (weight > link.weight || (weight == link.weight && link.parent != kNoVertex)) return;
    if constexpr (Csr<G>) prefetch_row(arcs_ + link.row);
    if (weight == link.lightest) return join(tail, head, weight);
    link.weight = weight;
    link.parent = tail;
    Item item{keys_(weight), head};
    if (held_.value == kNoVertex || item.key < held_.key) std::swap(item, held_);
    if (item.value != kNoVertex) agenda_.offer(item);
  }

  [[gnu::always_inline]] void mark_joined(Vertex vertex) {
    links_[vertex].weight = std::numeric_limits<W>::lowest();
    links_[vertex].parent = vertex;
  }

  [[gnu::always_inline]] void join(Vertex tail, Vertex head, W weight) {
    mark_joined(head);
    forest_.edges.push_back({space_.vertex(tail), space_.vertex(head), weight});
  }

  // The next vertex of the tree to scan, or kNoVertex once the tree is whole.
  [[gnu::always_inline]] Vertex next() {
    if (scanned_ == forest_.edges.size()) {
      const Vertex head = lightest_edge().value;
      if (head == kNoVertex) return head;
      join(links_[head].parent, head, links_[head].weight);
    }
    return space_.find(forest_.edges[scanned_++].head);
  }

  // The lightest edge that leaves the tree; its vertex is kNoVertex if there is none.
  [[gnu::always_inline]] Item lightest_edge() {
    const auto live = [&](Item item) {
      return item.key == keys_(links_[item.value].weight) &&
             links_[item.value].parent != item.value;
    };
    if (const Item item = std::exchange(held_, kNone); item.value != kNoVertex && live(item)) {
      if (agenda_.precedes_all(item.key)) return item;
      agenda_.offer(item);
    }
    const bool refine = !Queue::traits.exact && plan_.refine;
    while (!agenda_.empty() && !is_spanning()) {
      if (refine) {
        agenda_.refine(live);
        if (agenda_.empty()) break;
        ++forest_.refined;
      }
      const Item item = refine ? agenda_.pop_refined() : agenda_.pop();
      if (!live(item)) continue;
      ++forest_.popped;
      return item;
    }
    return kNone;
  }

  Space<G>& space_;
  const PrimPlan<W>& plan_;
  PrimKeys<W> keys_;
  Forest<G>& forest_;
  const OutArc<W>* arcs_ = nullptr;
  Agenda<Queue> agenda_;
  LargeVector<Link<W>> links_;

  std::size_t scanned_ = 0;  // Edges of the forest whose heads have been scanned.
  Item held_ = kNone;        // The lightest offer since the last choice, kept out of the queue.
};

}  // namespace mrgraph::detail
