// Deliberately plain algorithms and checks, which share no code with the ones that are timed.
#pragma once

#include <absl/functional/function_ref.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>
#include <queue>
#include <span>
#include <utility>
#include <vector>

#include "mrgraph/graph/components.h"
#include "mrgraph/graph/csr_graph.h"

namespace mrgraph::study {

template <Weight W>
class Reference {
 public:
  using Distance = DistanceFor<W>;
  static constexpr Distance kNone = kUnreachable<Distance>;

  explicit Reference(CsrGraph<W> graph) : graph_(std::move(graph)) {}

  // Textbook Dijkstra. It stops at the target if one is given.
  std::vector<Distance> distances(Vertex source, Vertex target = kNoVertex) const {
    using Item = std::pair<Distance, Vertex>;
    std::vector<Distance> distance(graph_.vertex_count(), kNone);
    std::priority_queue<Item, std::vector<Item>, std::greater<>> heap;
    for (heap.emplace(distance[source] = 0, source);
         !heap.empty() && heap.top().second != target;) {
      const auto [reached, tail] = heap.top();
      heap.pop();
      if (reached != distance[tail]) continue;
      for (const auto [head, weight] : graph_.arcs(tail)) {
        if (add(reached, weight) < distance[head])
          heap.emplace(distance[head] = add(reached, weight), head);
      }
    }
    return distance;
  }

  // Whether the distances are the expected ones, and an arc from each parent gives its child's.
  bool is_tree(std::span<const Distance> expected, Vertex source,
               absl::FunctionRef<Distance(Vertex)> distance,
               absl::FunctionRef<Vertex(Vertex)> parent) const {
    std::vector<bool> proven(expected.size());
    for (Vertex tail = 0; tail < expected.size(); ++tail) {
      if (distance(tail) != expected[tail]) return false;
      if (tail == source || expected[tail] == kNone) proven[tail] = true;
      for (const auto [head, weight] : graph_.arcs(tail)) {
        if (head != tail && add(expected[tail], weight) == expected[head] && parent(head) == tail)
          proven[head] = true;
      }
    }
    return std::ranges::find(proven, false) == proven.end();
  }

  // The length of a path from the source to the target; kNone if it is none.
  Distance walk(std::span<const Vertex> path, Vertex source, Vertex target) const {
    if (path.empty() || path.front() != source || path.back() != target) return kNone;
    Distance length = 0;
    for (std::size_t i = 1; i < path.size() && length != kNone; ++i)
      length = step(length, path[i - 1], path[i]);
    return length;
  }

  struct Total {
    long double weight = 0;
    long double magnitude = 0;  // The sum of the absolute weights, which bounds the rounding.
    std::size_t edges = 0;
  };

  Total kruskal() const {
    std::vector<Arc<W>> arcs;
    for (Vertex tail = 0; tail < graph_.vertex_count(); ++tail) {
      for (const auto [head, weight] : graph_.arcs(tail)) arcs.push_back({tail, head, weight});
    }
    std::ranges::sort(arcs, {}, &Arc<W>::weight);
    return greedy(arcs);
  }

  // The total of edges that are in the graph and close no cycle; with any other, an impossible one.
  Total forest_total(std::span<const Arc<W>> edges) const {
    const auto ends = [](const Arc<W>& arc) { return std::minmax({arc.tail, arc.head}); };
    std::vector<Vertex> owner(graph_.vertex_count(),
                              kNoVertex);  // Each edge has a head of its own.
    for (Vertex i = 0; i < edges.size(); ++i) owner[edges[i].head] = i;
    std::vector<bool> found(edges.size());
    for (Vertex tail = 0; tail < graph_.vertex_count(); ++tail) {
      for (const auto [head, weight] : graph_.arcs(tail)) {
        for (const Vertex i : {owner[tail], owner[head]}) {
          if (i != kNoVertex && edges[i].weight == weight &&
              ends(edges[i]) == ends({tail, head, weight}))
            found[i] = true;
        }
      }
    }
    Total total = greedy(edges);
    if (total.edges != edges.size() || std::count(found.begin(), found.end(), false) > 0)
      total.edges = SIZE_MAX;
    return total;
  }

  // Floating-point sums may differ by their rounding.
  static bool same(long double a, long double b, long double magnitude) {
    return a == b ||
           (std::floating_point<W> && std::isfinite(a - b) && std::abs(a - b) <= 1e-9L * magnitude);
  }

 private:
  static Distance add(Distance distance, W weight) {
    return std::integral<W> && distance > kNone - weight ? kNone : distance + weight;
  }

  Distance step(Distance from, Vertex tail, Vertex head) const {
    Distance best = kNone;
    for (const OutArc<W>& arc : graph_.arcs(tail)) {
      if (arc.head == head) best = std::min(best, add(from, arc.weight));
    }
    return best;
  }

  Total greedy(std::span<const Arc<W>> arcs) const {
    mrgraph::detail::Components components(graph_.vertex_count());
    Total total;
    for (const Arc<W>& arc : arcs) {
      if (!components.join(arc.tail, arc.head)) continue;
      const auto weight = static_cast<long double>(arc.weight);
      total = {total.weight + weight, total.magnitude + std::abs(weight), total.edges + 1};
    }
    return total;
  }

  CsrGraph<W> graph_;
};

}  // namespace mrgraph::study
