// One search to every vertex of a large graph, on several threads. A resolution group is a bucket
// of delta-stepping. Each vertex has an owner, who alone writes its label and queues it. In a
// round, all first read labels and post the offers that beat them, and then all apply their post.
// No step depends on who takes it, so distances and parents are the same for any number of threads.
// O(n + m) work, or it gives way to the plain search.
//
// Meyer and Sanders, "Δ-stepping: a parallelizable shortest path algorithm", 2003.
#pragma once

#include <cstddef>

#include "algorithms/watch.h"
#include "mrgraph/detail/compiled.h"
#include "mrgraph/detail/search/search.h"

namespace mrgraph::detail {

// Whether a graph's groups are large enough to repay the rounds. They grow with n if it spreads
// fast, as a random or social graph does, and only with √n on a map.
constexpr bool suits_team(std::size_t vertices, std::size_t arcs, bool spreads_fast) {
  return vertices >= 500'000 && arcs >= (spreads_fast ? 8'000'000 : 32'000'000);
}

inline constexpr std::size_t kLargestTeam = 16;

// Tries to finish a search on the default queue that has just started from these sources, with no
// radius. Returns how many threads have done so, or 0 if the search is to go on by itself, as in a
// small component, on a long thin graph or after many rescans. Throws GiveUp.
template <CompiledWeight W>
std::size_t try_finish_together(Search<CsrGraph<W>>& search, const Sources<Vertex>& sources,
                                std::size_t threads, Watch& watch);

}  // namespace mrgraph::detail
