#include "mrgraph/detail/search/reduced_search.h"

#include <algorithm>
#include <new>
#include <span>
#include <utility>
#include <vector>

#include "algorithms/core/core_paths.h"
#include "algorithms/core/reduction.h"
#include "algorithms/core/shared_per_graph.h"
#include "algorithms/core/sweeps.h"

namespace mrgraph::detail {
namespace {

// The best known way from one climb to the other: they share a vertex, or the core joins them.
struct Junction {
  Label length = kUnreached;
  const Climb::Step* from_source = nullptr;  // Null for a way through the core.
  const Climb::Step* from_target = nullptr;
};

Junction best_shared_vertex(const Removals& removed, const Climb& source, const Climb& target) {
  Junction best;
  auto other = target.steps().begin();
  for (const Climb::Step& step : source.steps()) {
    other = std::find_if(other, target.steps().end(), [&](const Climb::Step& later) {
      return removed.places[later.vertex] >= removed.places[step.vertex];
    });
    if (other == target.steps().end()) break;
    if (other->vertex == step.vertex && step.label + other->label < best.length)
      best = {step.label + other->label, &step, &*other};
  }
  return best;
}

// From the target back to the source, with labels that differ by the weights between them.
template <Graph G>
std::vector<Seed> stops_of(Junction junction, const Removals& removed, const SearchState<G>& core,
                           const Climb& source, const Climb& target) {
  std::vector<Seed> stops = target.way_back(*junction.from_target);
  std::ranges::reverse(stops);
  stops.push_back({junction.from_target->vertex, junction.from_target->label});
  for (Seed& stop : stops) stop.label = junction.length - stop.label;
  if (junction.from_source == nullptr) {
    // The arcs' own weights count: a heuristic that is too high can leave the labels out of step.
    const Route<G> middle =
        core.route_along(core.path_to(removed.index_in_core(stops.back().vertex)));
    for (std::size_t i = middle.arcs.size(); i-- > 0;) {
      const auto weight =
          static_cast<Label>(CsrAccess::rows(core.space.graph()).arcs[middle.arcs[i]].weight);
      stops.push_back({removed.ids[middle.vertices[i]], stops.back().label - weight});
    }
    junction.from_source =
        &*std::ranges::find(source.steps_in_core(), stops.back().vertex, &Climb::Step::vertex);
  }
  const Label slack = stops.back().label - junction.from_source->label;
  for (const Seed stop : source.way_back(*junction.from_source))
    stops.push_back({stop.vertex, stop.label + slack});
  return stops;
}

template <Graph G>
class CoreSearch final : public ReducedSearch<G> {
 public:
  CoreSearch(const Search<G>& whole, std::shared_ptr<const Reduction<WeightOf<G>>> reduction)
      : reduction_(std::move(reduction)), core_(whole, reduction_->core, reduction_->ids.data()) {}

  bool try_finish(Search<G>& whole) override;
  std::optional<Route<G>> try_route(Search<G>& whole, const Sources<VertexOf<G>>& sources,
                                    const VertexOf<G>& target) override;

 private:
  template <class L>
  std::optional<SearchStats> fill(std::span<const Seed> sources, Labels& labels);

  std::shared_ptr<const Reduction<WeightOf<G>>> reduction_;
  Search<G> core_;
};

// The sweeps cost O(n), so a search must first show that it is not confined to a small component.
template <Graph G>
bool CoreSearch<G>::try_finish(Search<G>& whole) {
  for (Label bound = 0; whole.stats().reached < whole.state()->space.size() / 64;) {
    bound = whole.advance({.bound = bound + 1});
    if (bound == kUnreached) return false;
  }
  whole.finish_by([this](std::span<const Seed> sources, Labels& labels) {
    return labels.is_wide() ? fill<Label>(sources, labels) : fill<std::uint32_t>(sources, labels);
  });
  return true;
}

template <Graph G>
std::optional<Route<G>> CoreSearch<G>::try_route(Search<G>& whole,
                                                 const Sources<VertexOf<G>>& sources,
                                                 const VertexOf<G>& target) {
  const Removals& removed = *reduction_;
  const std::size_t size = removed.places.size();
  if (sources.vertices().size() != 1 || sources.vertices()[0] >= size || target >= size)
    return std::nullopt;
  const Climb up(removed, sources.vertices()[0]);
  if (up.gave_up()) return std::nullopt;
  const Climb down(removed, target);
  if (down.gave_up()) return std::nullopt;

  std::vector<Seed> seeds;
  for (const Climb::Step& step : up.steps_in_core())
    seeds.push_back({removed.index_in_core(step.vertex), step.label});
  core_.start_from(std::move(seeds));
  const Junction shared = best_shared_vertex(removed, up, down);
  Junction best = shared;
  for (Label bound = 0; bound < best.length;) {
    // A removed target has up to two ways in, so the search is asked for one step at a time.
    bound = core_.advance(removed.contains(target) ? Goal{.bound = bound + 1}
                                                   : Goal{.target = removed.index_in_core(target)});
    best = shared;  // The search may have started over, with wider labels.
    for (const Climb::Step& step : down.steps_in_core()) {
      const Label label = core_.state()->labels[removed.index_in_core(step.vertex)];
      if (label != kUnreached && label + step.label < best.length)
        best = {label + step.label, nullptr, &step};
    }
  }
  whole.note_answered_elsewhere(core_.stats());
  if (best.length == kUnreached) return Route<G>{};
  const SearchState<G>& state = *whole.state();
  return state.route_along(
      unpack(state.space.graph(), removed, stops_of(best, removed, *core_.state(), up, down)));
}

// Fills labels that have just been reset. Returns nothing if they are too narrow.
template <Graph G>
template <class L>
std::optional<SearchStats> CoreSearch<G>::fill(std::span<const Seed> sources, Labels& labels) {
  Sweeps<L> sweeps(*reduction_, labels);
  std::vector<Seed> seeds = sweeps.climb(sources);
  if (!sweeps.fits()) return std::nullopt;
  core_.start_from(std::move(seeds));
  core_.advance({});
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

}  // namespace

template <Graph G>
std::unique_ptr<ReducedSearch<G>> ReducedSearch<G>::make(const Search<G>& whole) {
  if (whole.refuses()) return nullptr;
  const G& graph = whole.state()->space.graph();
  try {
    auto reduction = shared_per_graph<Reduction<WeightOf<G>>>(CsrAccess::identity(graph),
                                                              [&] { return reduce(graph); });
    if (!reduction) return nullptr;
    return std::make_unique<CoreSearch<G>>(whole, std::move(reduction));
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

template class ReducedSearch<CsrGraph<int>>;
template class ReducedSearch<CsrGraph<unsigned>>;
template class ReducedSearch<CsrGraph<long>>;
template class ReducedSearch<CsrGraph<unsigned long>>;
template class ReducedSearch<CsrGraph<long long>>;
template class ReducedSearch<CsrGraph<unsigned long long>>;

}  // namespace mrgraph::detail
