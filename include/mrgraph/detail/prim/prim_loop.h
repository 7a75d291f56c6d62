// Prim's loop, written once for every graph and queue. It grows one tree after another.
//
// A choice is never revised, so a relaxed queue's front group cannot leave whole: it is put in
// exact order, and one entry is scanned before the lowest group is sought again. The lightest new
// edge does not enter the queue if it would leave next.
#pragma once

#include <algorithm>
#include <cstddef>

#include "mrgraph/detail/agenda/agenda.h"
#include "mrgraph/detail/prim/prim_keys.h"
#include "mrgraph/detail/prim/prim_tree.h"
#include "mrgraph/forest.h"
#include "mrgraph/graph/detail/pick.h"

namespace mrgraph::detail {

template <Weight W>
struct PrimPlan {
  QueueHints<PrimKey<W>> hints;
  PrimKeys<W> keys;
  bool refine;  // Whether a relaxed queue's front group is put in exact order.
};

template <FiniteGraph G, NonMonotonePolicy Policy>
class PrimLoop {
  using W = WeightOf<G>;
  using Queue = QueueOf<Policy, PrimKey<W>, Vertex>;
  using Item = Entry<PrimKey<W>, Vertex>;
  using Edge = typename PrimTree<G>::Edge;
  using Edges = typename PrimTree<G>::Edges;

 public:
  PrimLoop(PrimTree<G>& tree, const Policy& policy, const PrimPlan<W>& plan, ForestStats& stats)
      : tree_(tree), plan_(plan), stats_(stats), agenda_(policy, plan.hints) {
    agenda_.grow(tree.vertex_count());
  }

  void grow_forest() {
    for (Vertex root = 0; !tree_.is_spanning(); ++root) {
      if (tree_.contains(root)) continue;
      Edges edges = tree_.add_root(root);
      while (step(edges)) {
      }
    }
  }

 private:
  bool refines() const { return !Queue::traits.exact && plan_.refine; }
  Item entry(const Edge& edge) const { return {plan_.keys(edge.arc.weight), edge.arc.head}; }

  // Takes the new edges, adds the lightest edge that leaves the tree, and puts those that follow
  // from it in their place. Returns false once the tree is whole.
  [[gnu::always_inline]] bool step(Edges& edges) {
    if (!edges.empty()) {
      const Edge& edge = offer_all_but_lightest(edges);
      if (const Item item = entry(edge); !tree_.contains(item.value)) {
        if (agenda_.precedes_all(item.key)) {
          edges = tree_.add(edge.tail, edge.arc.head, edge.arc.weight);
          return true;
        }
        offer(item);
      }
    }
    const Item item = pop();
    if (item.value == kNoVertex) return false;
    edges = tree_.add(item.value, plan_.keys.weight(item.key));
    return true;
  }

  [[gnu::always_inline]] const Edge& offer_all_but_lightest(Edges edges) {
    std::size_t lightest = 0;
    W least = edges[0].arc.weight;
    for (std::size_t i = 1; i < edges.size(); ++i) {
      const bool lighter = edges[i].arc.weight < least;
      least = std::min(least, edges[i].arc.weight);
      offer(entry(edges[pick(lighter, lightest, i)]));
      lightest = pick(lighter, i, lightest);
    }
    return edges[lightest];
  }

  [[gnu::always_inline]] void offer(Item item) {
    refines() ? agenda_.offer_while_refining(item) : agenda_.offer(item);
  }

  [[gnu::always_inline]] Item pop() {
    const auto live = [&tree = tree_](Item item) { return !tree.contains(item.value); };
    while (!agenda_.empty() && !tree_.is_spanning()) {
      if (refines()) {
        agenda_.refine(live);
        if (agenda_.empty()) break;
        ++stats_.refined;
      }
      const Item item = refines() ? agenda_.pop_refined() : agenda_.pop();
      if (!live(item)) continue;
      ++stats_.waited;
      return item;
    }
    return {0, kNoVertex};
  }

  PrimTree<G>& tree_;
  PrimPlan<W> plan_;
  ForestStats& stats_;
  Agenda<Queue> agenda_;
};

}  // namespace mrgraph::detail
