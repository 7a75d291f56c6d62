// Finishes a one-to-all search on the graph's core: what is left of a road graph without its dead
// ends and chains. Their labels and parents are filled in afterwards, in O(n) and with no queue.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "mrgraph/detail/search.h"
#include "mrgraph/graph/csr_graph.h"

namespace mrgraph::detail {

// Shortcuts would round floating-point sums in another order than Dijkstra does.
template <class G>
concept Reducible = std::same_as<G, CsrGraph<std::int32_t>> ||
    std::same_as<G, CsrGraph<std::uint32_t>> || std::same_as<G, CsrGraph<std::int64_t>>;

// A larger graph takes over 500 MB more while its core is built.
inline constexpr std::size_t kMostPreparedUnasked = std::size_t{1} << 23;

// The library holds its members, for each Reducible graph.
template <Graph G>
class ReducedSearch {
 public:
  // Null if the graph has no core that would pay, or memory runs out.
  static std::shared_ptr<ReducedSearch> make(const Search<G>& whole);

  ReducedSearch(const Search<G>& whole, std::shared_ptr<const Reduction<WeightOf<G>>> reduction);

  // Returns whether it has finished the search, which has just started and has no radius.
  bool try_finish(Search<G>& whole);

 private:
  template <class L>
  std::optional<SearchStats> fill(std::span<const Seed> sources, Labels& labels);

  std::shared_ptr<const Reduction<WeightOf<G>>> reduction_;
  Search<G> core_;
};

}  // namespace mrgraph::detail
