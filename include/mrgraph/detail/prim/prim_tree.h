// The part of Prim that needs no queue: it adds a vertex to the tree, then every vertex whose own
// lightest edge leads there, and lists the edges that leave them. O(1) per arc.
//
// A vertex's lightest edge is in some minimum forest, so it need not wait for its turn. On roads,
// three in five vertices join that way.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "mrgraph/forest.h"
#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/graph/detail/pick.h"
#include "mrgraph/graph/detail/space.h"

namespace mrgraph::detail {

// Neighbours often have nearby ids, so the cache lines on either side of a vertex's data are likely
// to be needed next. They need not be part of its array.
[[gnu::always_inline]] inline void prefetch_around(const void* data) {
  const auto address = std::bit_cast<std::uintptr_t>(data);
#pragma GCC unroll 3
  for (std::uintptr_t line = 1; line <= 3; ++line) {
    __builtin_prefetch(std::bit_cast<const void*>(address - 64 * line));
    __builtin_prefetch(std::bit_cast<const void*>(address + 64 * line));
  }
}

template <Weight W>
struct TreePlan {
  std::optional<CsrRows<W>> one_way;  // The reverses that the graph lacks.
  // Whether every edge is listed, or only one that is the best so far for its head. Knowing the
  // best costs a sparse graph more cache misses than it saves. For a symmetric CSR graph only.
  bool list_all;
};

template <FiniteGraph G>
class PrimTree {
  using W = WeightOf<G>;
  using Limits = std::numeric_limits<W>;

 public:
  // In two parts that are copied apart, since a load that spans two recent stores would stall.
  struct Edge {
    OutArc<W> arc;
    Vertex tail;
  };
  // Valid until the next addition. Some may lead back into the tree. Without `list_all`, those to
  // one head get lighter and lighter.
  using Edges = std::span<const Edge>;

  [[gnu::noinline]] PrimTree(Space<G>& space, TreePlan<W> plan, Forest<G>& forest)
      : space_(space), plan_(std::move(plan)), forest_(forest) {
    if constexpr (Csr<G>) {
      rows_ = CsrAccess::rows(space.graph());
      links_ = first_links(rows_, plan_);
    } else {
      links_.resize(space.size() + 1);
    }
    if (!plan_.list_all) best_.resize(space.size());
  }

  std::size_t vertex_count() const { return links_.size() - 1; }
  bool contains(Vertex vertex) const { return links_[vertex].lightest == kInTree; }
  bool is_spanning() const { return forest_.edges.size() + forest_.components == vertex_count(); }

  // These three add a vertex that is outside the tree.
  Edges add_root(Vertex root) {
    ++forest_.components;
    return add(kNoVertex, root, 0);
  }

  [[gnu::always_inline]] Edges add(Vertex tail, Vertex head, W weight) {
    if constexpr (Csr<G>) {
      if (plan_.list_all) return spread</*ListAll=*/true>(tail, head, weight);
    }
    return spread</*ListAll=*/false>(tail, head, weight);
  }

  // By an edge that has been listed with this weight, or a lighter one.
  [[gnu::always_inline]] Edges add(Vertex head, W weight) {
    if (plan_.list_all) return add(find_tail(head, weight), head, weight);
    return add(best_[head].tail, head, best_[head].weight);
  }

 private:
  static constexpr W kInTree = Limits::has_infinity ? Limits::infinity() : Limits::max();

  static constexpr W kHeaviest = Limits::has_infinity ? Limits::max() : Limits::max() - 1;

  struct Link {
    ArcIndex row = 0;               // In a CSR graph.
    W lightest = Limits::lowest();  // At most the weight of each of its edges, or kInTree.
  };

  // No edge beats that of a vertex in the tree.
  struct Best {
    W weight = Limits::max();
    Vertex tail = kNoVertex;
  };

  // Places in the two lists, kept apart from them so that they stay in registers.
  struct Cursors {
    std::size_t joined = 0;
    std::size_t joining = 0;
    std::size_t leaving = 0;
  };

  // Four reads cover a short row with no branch on its length.
  static W least_weight(std::span<const OutArc<W>> row) {
    if (row.empty()) return Limits::max();
    if (row.size() > 4) return std::ranges::min(row, {}, &OutArc<W>::weight).weight;
    const std::size_t last = row.size() - 1;
    return std::min(std::min(row[0].weight, row[last / 2].weight),
                    std::min(row[(last + 1) / 2].weight, row[last].weight));
  }

  static LargeVector<Link> first_links(const CsrRows<W>& rows, const TreePlan<W>& plan) {
    LargeVector<Link> links(rows.first.size());
    const Vertex size = static_cast<Vertex>(links.size() - 1);
    for (Vertex vertex = 0; vertex < size; ++vertex) {
      W least = least_weight(rows.row(vertex));
      if (plan.one_way) least = std::min(least, least_weight(plan.one_way->row(vertex)));
      links[vertex] = {rows.first[vertex], std::min(least, kHeaviest)};
    }
    links.back().row = rows.first.back();
    return links;
  }

  std::span<const OutArc<W>> row_of(Vertex vertex) const {
    return {rows_.arcs.data() + links_[vertex].row, rows_.arcs.data() + links_[vertex + 1].row};
  }

  // Any neighbour in the tree at this weight will do. The first at this weight nearly always is.
  [[gnu::noinline]] Vertex find_tail(Vertex head, W weight) const {
    const std::span<const OutArc<W>> row = row_of(head);
    const std::size_t place =
        find_in_stride(row.data(), [&](OutArc<W> arc) { return arc.weight == weight; });
    const auto fits = [&](OutArc<W> arc) { return arc.weight == weight && contains(arc.head); };
    if (place < row.size() && fits(row[place])) return row[place].head;
    return std::ranges::find_if(row, fits)->head;
  }

  template <bool ListAll>
  [[gnu::noinline]] Edges spread(Vertex tail, Vertex head, W weight) {
    for (Cursors at;;) {
      // Edges of equal weight may offer a vertex twice.
      if (!contains(head)) [[likely]] {
        links_[head].lightest = kInTree;
        if (tail != kNoVertex)
          forest_.edges.push_back({space_.vertex(tail), space_.vertex(head), weight});
        if constexpr (Csr<G>) {
          prefetch_around(&links_[head]);
          prefetch_around(row_of(head).data() + kArcStride / 2);
        }
        if constexpr (ListAll) {
          list_all(head, at);
        } else {
          list_best(head, at);
        }
      }
      if (at.joined == at.joining) return {leaving_.data(), at.leaving};
      const Edge& next = joining_[at.joined++];
      std::tie(tail, head, weight) = std::tie(next.tail, next.arc.head, next.arc.weight);
    }
  }

  // Each arc is written to both lists and counted in one at most, so nothing branches on it. A
  // short row is filled up with loops.
  [[gnu::always_inline]] void list_all(Vertex tail, Cursors& at) {
    const std::span<const OutArc<W>> row = row_of(tail);
    make_room(at, row.size() + kArcStride);
    const Link* const links = links_.data();
    const OutArc<W>* const arcs = rows_.arcs.data();
    const auto list = [&](const OutArc<W>& arc, Vertex head) __attribute__((always_inline)) {
      const Link link = links[head];
      prefetch_row(arcs + link.row);
      for (Edge* edge : {&joining_[at.joining], &leaving_[at.leaving]}) {
        edge->arc = arc;
        edge->tail = tail;
      }
      at.joining += (arc.weight == link.lightest) & (link.lightest != kInTree);
      at.leaving += arc.weight > link.lightest;
    };
    if (row.size() <= kArcStride) [[likely]] {
#pragma GCC unroll kArcStride
      for (std::size_t i = 0; i < kArcStride; ++i) {
        const OutArc<W> arc = row.data()[i];
        list(arc, pick(i < row.size(), arc.head, tail));
      }
    } else {
      for (const OutArc<W> arc : row) list(arc, arc.head);
    }
  }

  [[gnu::always_inline]] void list_best(Vertex tail, Cursors& at) {
    best_[tail] = {Limits::lowest(), tail};
    const auto list = [&](Vertex head, W weight) __attribute__((always_inline)) {
      Best& best = best_[head];
      if (weight > best.weight || (weight == best.weight && best.tail != kNoVertex)) return;
      best = {weight, tail};
      make_room(at, 1);
      const Link link = links_[head];
      if constexpr (Csr<G>) prefetch_row(rows_.arcs.data() + link.row);
      Edge& edge = weight == link.lightest ? joining_[at.joining++] : leaving_[at.leaving++];
      edge = {{head, weight}, tail};
    };
    if constexpr (Csr<G>) {
      // A mispredicted arc would delay the loads of those behind it, so they start at once.
      const std::span<const OutArc<W>> row = row_of(tail);
      for (std::size_t i = 0; i < kArcStride; ++i) {
        __builtin_prefetch(best_.data() + row.data()[i].head);
        __builtin_prefetch(links_.data() + row.data()[i].head);
      }
      for (const OutArc<W>& arc : row) list(arc.head, arc.weight);
    } else {
      space_.for_each_arc(tail, list);
    }
    if (!plan_.one_way) return;
    for (const OutArc<W>& arc : plan_.one_way->row(tail)) list(arc.head, arc.weight);
  }

  [[gnu::always_inline]] void make_room(Cursors& at, std::size_t more) {
    if (std::max(at.joining, at.leaving) + more > room_) [[unlikely]] {
      at = tidy_lists(at, more);
    }
  }

  // One addition can spread over the whole graph, so the lists first drop what is of no more use.
  [[gnu::noinline]] Cursors tidy_lists(Cursors at, std::size_t more) {
    const auto is_spent = [&](const Edge& edge) {
      return contains(edge.arc.head) ||
             (!plan_.list_all && best_[edge.arc.head].weight < edge.arc.weight);
    };
    joining_.resize(at.joining);
    joining_.erase(joining_.begin(), joining_.begin() + static_cast<std::ptrdiff_t>(at.joined));
    leaving_.resize(at.leaving);
    std::erase_if(leaving_, is_spent);
    at = {.joining = joining_.size(), .leaving = leaving_.size()};
    room_ = std::max(room_, 2 * (std::max(at.joining, at.leaving) + more));
    joining_.resize(room_);
    leaving_.resize(room_);
    return at;
  }

  Space<G>& space_;
  TreePlan<W> plan_;
  Forest<G>& forest_;
  CsrRows<W> rows_;          // Of a CSR graph.
  LargeVector<Link> links_;  // One for each vertex, and one more.
  LargeVector<Best> best_;   // Empty with `list_all`.
  std::vector<Edge> joining_;
  std::vector<Edge> leaving_;
  std::size_t room_ = 0;
};

}  // namespace mrgraph::detail
