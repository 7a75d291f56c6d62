#include "mrgraph/detail/reduced_search.h"

#include <new>
#include <utility>
#include <vector>

#include "algorithms/reduction.h"
#include "algorithms/sweeps.h"

namespace mrgraph::detail {

template <Graph G>
std::shared_ptr<ReducedSearch<G>> ReducedSearch<G>::make(const Search<G>& whole) {
  const G& graph = whole.state()->space.graph();
  if (whole.refuses()) return nullptr;
  try {
    auto reduction = CsrAccess::reduction(graph, [&] { return reduce(graph); });
    return reduction ? std::make_shared<ReducedSearch>(whole, std::move(reduction)) : nullptr;
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

template <Graph G>
ReducedSearch<G>::ReducedSearch(const Search<G>& whole,
                                std::shared_ptr<const Reduction<WeightOf<G>>> reduction)
    : reduction_(std::move(reduction)), core_(whole, reduction_->core) {}

// The sweeps cost O(n), so a search must first show that it is not confined to a small component.
template <Graph G>
bool ReducedSearch<G>::try_finish(Search<G>& whole) {
  for (Label bound = 0; whole.stats().reached < whole.state()->space.size() / 64;) {
    bound = whole.advance({.bound = bound + 1});
    if (bound == kUnreached) return false;
  }
  whole.finish_by([this](std::span<const Seed> sources, Labels& labels) {
    return labels.is_wide() ? fill<Label>(sources, labels) : fill<std::uint32_t>(sources, labels);
  });
  return true;
}

// Fills labels that have just been reset. Returns nothing if they are too narrow.
template <Graph G>
template <class L>
std::optional<SearchStats> ReducedSearch<G>::fill(std::span<const Seed> sources, Labels& labels) {
  Sweeps<L> sweeps(*reduction_, labels);
  std::vector<Seed> seeds = sweeps.climb(sources);
  if (!sweeps.fits()) return std::nullopt;
  core_.run(std::move(seeds));
  Labels& core = core_.state()->labels;
  if (!core.is_wide()) {
    sweeps.template copy_core<std::uint32_t>(core);
  } else if constexpr (std::same_as<L, Label>) {
    sweeps.template copy_core<Label>(core);
  } else {
    return std::nullopt;
  }
  SearchStats stats = core_.stats();
  stats.reached += sweeps.descend();
  if (!sweeps.fits()) return std::nullopt;
  for (const Seed source : sources) labels.parents[source.vertex] = kNoVertex;
  return stats;
}

template class ReducedSearch<CsrGraph<std::int32_t>>;
template class ReducedSearch<CsrGraph<std::uint32_t>>;
template class ReducedSearch<CsrGraph<std::int64_t>>;

}  // namespace mrgraph::detail
