// Finishes a one-to-all search on the graph's core: what is left of a road graph without its dead
// ends and chains. Their labels and parents are filled in afterwards, in two sweeps with no queue.
//
// The core is built once per graph, in O(n + m), when a search object comes to its second large
// search. So a single search pays nothing for it, in time or in memory.
#pragma once

#include <concepts>
#include <cstdint>
#include <memory>

#include "mrgraph/detail/search.h"
#include "mrgraph/graph/csr_graph.h"

namespace mrgraph::detail {

// Shortcuts would round floating-point sums in another order than Dijkstra does.
template <class G>
concept Reducible = std::same_as<G, CsrGraph<std::int32_t>> ||
    std::same_as<G, CsrGraph<std::uint32_t>> || std::same_as<G, CsrGraph<std::int64_t>>;

class CoreSearch;

class ReducedSearch {
 public:
  explicit ReducedSearch(bool allowed) : allowed_(allowed) {}

  void forbid() { allowed_ = false; }

  // The first large search uses the core too, so that no parent depends on earlier searches.
  void start_at_once() { due_ = true; }

  // Returns whether it has finished the search, which has just started and has no radius.
  template <Reducible G>
  bool try_finish(Search<G>& search);

 private:
  bool allowed_;
  bool due_ = false;
  std::shared_ptr<CoreSearch> core_;
};

}  // namespace mrgraph::detail
