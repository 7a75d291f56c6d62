// A minimum spanning forest by Prim's algorithm, on any queue that takes keys in any order. Arcs
// count as undirected edges, and weights may be negative. O(m log n) at worst, and about O(m) with
// the default queue on small integer weights.
//
//   auto forest = prim(graph);                      // or prim(graph, BtMrPq{})
//   if (forest.ok()) show(forest->weight, forest->edges);
//
// A choice is never revised, so a relaxed queue's front group cannot leave whole: it is put in
// exact order, and one entry is scanned before the lowest group is sought again.
//
// Prim, "Shortest Connection Networks and Some Generalizations", 1957.
#pragma once

#include <absl/numeric/int128.h>
#include <absl/status/statusor.h>

#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "mrgraph/detail/agenda.h"
#include "mrgraph/detail/tuning.h"
#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/graph/detail/space.h"
#include "mrgraph/queues/mr_batch.h"

namespace mrgraph {

template <FiniteGraph G>
struct Forest {
  // In the order found. Each edge's tail was in the tree before its head.
  std::vector<Arc<WeightOf<G>, VertexOf<G>>> edges;
  DistanceOf<G> weight = 0;
  std::size_t components = 0;
  bool symmetric = true;      // Whether each arc had a reverse of the same weight.
  double resolution = 0;      // The queue's group width; 0 if it has none.
  double error_per_edge = 0;  // The weight exceeds the minimum by at most this for each edge.
  std::size_t refined = 0;    // Entries that had to be put in order within their group.
  std::size_t popped = 0;     // Edges that came from the queue, not straight from the last scan.
};

namespace detail {

template <FiniteGraph G, NonMonotonePolicy Policy>
class PrimLoop {
  using W = WeightOf<G>;
  using Queue = QueueOf<Policy, W, Vertex>;
  using Item = Entry<W, Vertex>;

 public:
  PrimLoop(Space<G>& space, const Policy& policy, const QueueHints<W>& hints, bool in_order)
      : space_(space), agenda_(policy, hints), links_(space.size()), in_order_(in_order) {
    agenda_.grow(space.size());
  }

  void grow_forest(const std::optional<CsrRows<W>>& one_way, Forest<G>& forest) {
    forest.edges.reserve(links_.size());
    for (Vertex root = 0; root < links_.size(); ++root) {
      if (links_[root].parent != kNoVertex) continue;
      ++forest.components;
      for (Vertex vertex = root; vertex != kNoVertex; vertex = next(forest)) {
        links_[vertex] = {std::numeric_limits<W>::lowest(), vertex};
        scan(vertex);
        if (!one_way) continue;
        for (const OutArc<W>& arc : one_way->row(vertex)) relax(vertex, arc.head, arc.weight);
      }
    }
  }

 private:
  // A vertex's lightest edge to the tree. A vertex in the tree is its own parent, and no edge
  // beats its weight.
  struct Link {
    W weight = std::numeric_limits<W>::max();
    Vertex parent = kNoVertex;
  };

  // A mispredicted arc would delay the loads of those behind it, so a CSR graph's start at once.
  [[gnu::always_inline]] void scan(Vertex tail) {
    if constexpr (Csr<G>) {
      const CsrRows<W>& rows = CsrAccess::rows(space_.graph());
      for (const OutArc<W>& arc : std::span(rows.row(tail).data(), kArcStride)) {
        __builtin_prefetch(links_.data() + arc.head);
        __builtin_prefetch(rows.first.data() + arc.head);
      }
    }
    space_.for_each_arc(
        tail, [&](Vertex head, W weight)
                  __attribute__((always_inline)) { relax(tail, head, weight); });
  }

  [[gnu::always_inline]] void relax(Vertex tail, Vertex head, W weight) {
    Link& link = links_[head];
    if (weight > link.weight || (weight == link.weight && link.parent != kNoVertex)) return;
    link = {weight, tail};
    if constexpr (Csr<G>) {
      const CsrRows<W>& rows = CsrAccess::rows(space_.graph());
      prefetch_row(rows.arcs.data() + rows.first[head]);
    }
    Item item{weight, head};
    if (held_.value == kNoVertex || weight < held_.key) std::swap(item, held_);
    if (item.value != kNoVertex) agenda_.offer(item.value, item.key);
  }

  // The lightest edge that leaves the tree; its vertex is kNoVertex if there is none.
  Item lightest_edge(Forest<G>& forest) {
    const auto live = [&](Item item) {
      return item.key == links_[item.value].weight && links_[item.value].parent != item.value;
    };
    if (const Item item = std::exchange(held_, kNone); item.value != kNoVertex) {
      if (agenda_.precedes_all(item.key)) return item;
      agenda_.offer(item.value, item.key);
    }
    const bool refine = !Queue::traits.exact && in_order_;
    while (!agenda_.empty()) {
      if (refine) {
        agenda_.refine(live);
        if (agenda_.empty()) break;
        ++forest.refined;
      }
      const Item item = refine ? agenda_.pop_refined() : agenda_.pop();
      if (!live(item)) continue;
      ++forest.popped;
      return item;
    }
    return kNone;
  }

  // Adds that edge and returns its head.
  Vertex next(Forest<G>& forest) {
    const auto [weight, head] = lightest_edge(forest);
    if (head != kNoVertex)
      forest.edges.push_back({space_.vertex(links_[head].parent), space_.vertex(head), weight});
    return head;
  }

  static constexpr Item kNone{0, kNoVertex};

  Space<G>& space_;
  Agenda<Queue> agenda_;
  LargeVector<Link> links_;
  bool in_order_;
  // The lightest new offer of a scan. It is often the next edge, and then never enters the queue.
  Item held_ = kNone;
};

// The reverses that the graph lacks.
template <FiniteGraph G>
std::optional<CsrRows<WeightOf<G>>> missing_reverses(Space<G>& space) {
  if constexpr (Csr<G>) {
    return CsrAccess::one_way_arcs(space.graph());
  } else if constexpr (requires { requires G::kUndirected; }) {
    return std::nullopt;
  } else {
    return reverse_one_way_arcs<WeightOf<G>>(space.size(), space);
  }
}

// Partial sums may leave the distance type, as long as the total does not.
template <FiniteGraph G>
absl::Status add_up(Forest<G>& forest) {
  using Limits = std::numeric_limits<DistanceOf<G>>;
  std::conditional_t<Limits::is_integer, absl::int128, long double> total = 0;
  for (const auto& edge : forest.edges) total += static_cast<DistanceOf<G>>(edge.weight);
  if (total < Limits::lowest() || total > Limits::max()) {
    return absl::OutOfRangeError("the forest's weight does not fit in 64 bits");
  }
  forest.weight = static_cast<DistanceOf<G>>(total);
  return absl::OkStatus();
}

template <FiniteGraph G, NonMonotonePolicy Policy>
absl::StatusOr<Forest<G>> spanning_forest(const G& graph, const Policy& policy, bool approximate) {
  using W = WeightOf<G>;
  using Queue = QueueOf<Policy, W, Vertex>;
  if (absl::Status status = check_resolution(given_resolution(policy)); !status.ok()) return status;
  Space<G> space(graph);
  const WeightProfile profile = space.profile();
  if (!profile.usable.ok()) return profile.usable;
  const auto hints = forest_hints<W>(profile, given_resolution(policy), GroupQueue<Queue>);
  const auto width = static_cast<double>(hints.resolution);

  // Only a resolution says how relaxed a queue is, and only while rounding keeps groups apart.
  const bool grouped = !Queue::traits.exact && ResolutionPolicy<Policy> &&
                       (std::integral<W> || std::max(profile.max, -profile.min) < 0x1p40 * width);
  const bool one_key_per_group = grouped && std::integral<W> && width == 1;
  const bool relaxed = grouped && approximate && !one_key_per_group;

  Forest<G> forest;
  const auto one_way = missing_reverses(space);
  forest.symmetric = !one_way;
  forest.resolution = ResolutionPolicy<Policy> ? width : 0;
  forest.error_per_edge = relaxed ? width : 0;
  PrimLoop<G, Policy>(space, policy, hints, !relaxed && !one_key_per_group)
      .grow_forest(one_way, forest);
  if (absl::Status status = add_up(forest); !status.ok()) return status;
  return forest;
}

}  // namespace detail

// Fails for a weight that is not finite, a resolution that is not positive, or a total that does
// not fit its type.
template <FiniteGraph G, NonMonotonePolicy Policy = MrBatch>
absl::StatusOr<Forest<G>> prim(const G& graph, const Policy& policy = {}) {
  return detail::spanning_forest(graph, policy, /*approximate=*/false);
}

// Keeps a relaxed queue's own order. The forest is minimal for the weights rounded down to a
// multiple of the resolution, so it is at most one resolution per edge too heavy.
template <FiniteGraph G, NonMonotonePolicy Policy = MrBatch>
absl::StatusOr<Forest<G>> approximate_prim(const G& graph, const Policy& policy = {}) {
  return detail::spanning_forest(graph, policy, /*approximate=*/true);
}

}  // namespace mrgraph
