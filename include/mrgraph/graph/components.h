// Which vertices a graph's edges connect: union-find with path halving, about O(1) per edge.
#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

#include "mrgraph/graph/csr_graph.h"

namespace mrgraph {
namespace detail {

class Components {
 public:
  explicit Components(std::size_t vertices) : leader_(vertices), count_(vertices) {
    std::iota(leader_.begin(), leader_.end(), 0);
  }

  // The lowest vertex of the component.
  Vertex leader(Vertex vertex) {
    while (leader_[vertex] != vertex) vertex = leader_[vertex] = leader_[leader_[vertex]];
    return vertex;
  }

  // Returns false if the two were connected already.
  bool join(Vertex a, Vertex b) {
    const auto [low, high] = std::minmax({leader(a), leader(b)});
    if (low == high) return false;
    leader_[high] = low;
    --count_;
    return true;
  }

  std::size_t count() const { return count_; }

 private:
  std::vector<Vertex> leader_;
  std::size_t count_;
};

}  // namespace detail

// The weakly connected components: arcs join their ends whichever way they run.
template <Weight W>
std::size_t count_components(const CsrGraph<W>& graph) {
  detail::Components components(graph.vertex_count());
  for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
    for (const OutArc<W>& arc : graph.arcs(tail)) components.join(tail, arc.head);
  }
  return components.count();
}

}  // namespace mrgraph
