// Which vertices the edges so far connect: union-find with path halving, about O(1) per edge.
#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

#include "mrgraph/graph/concepts.h"

namespace mrgraph::detail {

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

}  // namespace mrgraph::detail
