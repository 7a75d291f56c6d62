#include "mrgraph/detail/search/reduced_search.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <new>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "algorithms/core/core_paths.h"
#include "algorithms/core/real_core_search.h"
#include "algorithms/core/reduction.h"
#include "algorithms/core/shared_per_graph.h"
#include "algorithms/core/sweeps.h"
#include "mrgraph/detail/search/meeting.h"

namespace mrgraph::detail {
namespace {

// The best known way from one climb to the other: they share a vertex, or the core joins them.
struct Junction {
  Label length = kUnreached;
  const Climb::Step* from_source = nullptr;  // Null for a way through the core.
  const Climb::Step* from_target = nullptr;
};

void add_seeds(const Removals& removed, const Climb& climb, std::vector<Seed>& seeds) {
  for (const Climb::Step& step : climb.steps_in_core())
    seeds.push_back({removed.index_in_core(step.vertex), step.label});
}

std::vector<Seed> seeds_of(const Removals& removed, const Climb& climb) {
  std::vector<Seed> seeds;
  add_seeds(removed, climb, seeds);
  return seeds;
}

const Climb::Step* step_in_core(const Climb& climb, Vertex vertex) {
  return &*std::ranges::find(climb.steps_in_core(), vertex, &Climb::Step::vertex);
}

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
// `path` is the part in the core, if the way leads through it.
template <Graph G>
std::vector<Seed> stops_of(Junction junction, const Removals& removed, const SearchState<G>& core,
                           std::span<const Vertex> path, const Climb& source, const Climb& target) {
  std::vector<Seed> stops = target.way_back(*junction.from_target);
  std::ranges::reverse(stops);
  stops.push_back({junction.from_target->vertex, junction.from_target->label});
  for (Seed& stop : stops) stop.label = junction.length - stop.label;
  if (junction.from_source == nullptr) {
    // The arcs' own weights count: a heuristic that is too high can leave the labels out of step.
    const Route<G> middle = core.route_along(path);
    for (std::size_t i = middle.arcs.size(); i-- > 0;) {
      const auto weight =
          static_cast<Label>(CsrAccess::rows(core.space.graph()).arcs[middle.arcs[i]].weight);
      stops.push_back({removed.ids[middle.vertices[i]], stops.back().label - weight});
    }
    junction.from_source = step_in_core(source, stops.back().vertex);
  }
  const Label slack = stops.back().label - junction.from_source->label;
  for (const Seed stop : source.way_back(*junction.from_source))
    stops.push_back({stop.vertex, stop.label + slack});
  return stops;
}

// Whether the targets crowd round the sources, so that the whole graph's search reaches them in
// less time than it takes to climb from each. The share of them among its first vertices tells.
template <Graph G>
bool are_close(Search<G>& whole, std::span<const Vertex> targets) {
  const Labels& labels = whole.state()->labels;
  if (!whole.probe(std::min(2 * targets.size(), labels.size() / 64))) return true;
  const auto met = static_cast<std::size_t>(
      std::ranges::count_if(targets, [&](Vertex target) { return labels[target] != kUnreached; }));
  return met > 0 && targets.size() * whole.stats().reached / met <=
                        std::min(4 * targets.size(), labels.size() / 2);
}

template <Graph G>
class CoreSearch final : public ReducedSearch<G> {
  using Distance = DistanceOf<G>;
  using Distances = std::vector<Distance>;

 public:
  CoreSearch(const Search<G>& whole, std::shared_ptr<const Reduction<WeightOf<G>>> reduction,
             Ends ends)
      : reduction_(std::move(reduction)), core_(whole, reduction_->core, reduction_->ids.data()) {
    if (ends == Ends::kBoth)
      backward_.emplace(whole, reduction_->core.reversed(), reduction_->ids.data());
  }

  bool try_finish(Search<G>& whole) override;
  std::optional<Route<G>> try_route(Search<G>& whole, const Sources<Vertex>& sources,
                                    const Vertex& target) override;
  std::optional<Distances> try_distances(Search<G>& whole, std::span<const Vertex> sources,
                                         std::span<const Vertex> targets) override;

 private:
  Junction reach(const Climb& down, Junction known);
  std::optional<Distances> climb_to_each(std::span<const Vertex> sources,
                                         std::span<const Vertex> targets, std::size_t budget);
  template <class L>
  std::optional<SearchStats> fill(std::span<const Seed> sources, Labels& labels);

  std::shared_ptr<const Reduction<WeightOf<G>>> reduction_;
  Search<G> core_;
  std::optional<Search<G>> backward_;  // For routes from both ends.
};

// The sweeps cost O(n), so a search must first show that it is not confined to a small component.
template <Graph G>
bool CoreSearch<G>::try_finish(Search<G>& whole) {
  if (!whole.probe(whole.state()->space.size() / 64)) return false;
  whole.finish_by([this](std::span<const Seed> sources, Labels& labels) {
    return labels.is_wide() ? fill<Label>(sources, labels) : fill<std::uint32_t>(sources, labels);
  });
  return true;
}

template <Graph G>
std::optional<Route<G>> CoreSearch<G>::try_route(Search<G>& whole, const Sources<Vertex>& sources,
                                                 const Vertex& target) {
  const Removals& removed = *reduction_;
  const std::size_t size = removed.places.size();
  if (sources.vertices().size() != 1 || sources.vertices()[0] >= size || target >= size)
    return std::nullopt;
  const Climb up(removed, sources.vertices()[0]);
  if (up.gave_up()) return std::nullopt;
  const Climb down(removed, target);
  if (down.gave_up()) return std::nullopt;

  core_.start_from(seeds_of(removed, up), /*log_everything=*/backward_.has_value());
  Junction best = best_shared_vertex(removed, up, down);
  std::vector<Vertex> path;
  if (backward_) {
    backward_->start_from(seeds_of(removed, down), /*log_everything=*/true);
    if (const Meeting<G> meeting(core_, *backward_, best.length); meeting.length() < best.length) {
      path = meeting.path();
      best = {meeting.length(), nullptr, step_in_core(down, removed.ids[path.back()])};
    }
  } else if (const Junction found = reach(down, best); found.length < best.length) {
    best = found;
    path = core_.state()->path_to(removed.index_in_core(best.from_target->vertex));
  }
  whole.note_answered_elsewhere(
      sum_of(core_.stats(), backward_ ? backward_->stats() : SearchStats{}));
  if (best.length == kUnreached) return Route<G>{};
  const SearchState<G>& state = *whole.state();
  return state.route_along(unpack(state.space.graph(), removed,
                                  stops_of(best, removed, *core_.state(), path, up, down)));
}

// A few targets are read off the core one by one, and many off a whole tree.
template <Graph G>
auto CoreSearch<G>::try_distances(Search<G>& whole, std::span<const Vertex> sources,
                                  std::span<const Vertex> targets) -> std::optional<Distances> {
  const std::size_t size = reduction_->places.size();
  if (targets.empty() || std::ranges::max(targets) >= size || are_close(whole, targets))
    return std::nullopt;
  const std::size_t ends = sources.size() + targets.size();
  const std::size_t worth_of_sweeps = size / 8;  // In steps of a climb.
  if (2 * ends < worth_of_sweeps) {
    if (auto found =
            climb_to_each(sources, targets, std::min(Climb::kLongest * ends, worth_of_sweeps))) {
      const Vertex farthest = targets[std::ranges::max_element(*found) - found->begin()];
      whole.note_answered_elsewhere(core_.stats(), /*owed=*/farthest);
      return found;
    }
  }
  if (Climb::kLongest * ends < worth_of_sweeps || !try_finish(whole)) return std::nullopt;
  Distances found(targets.size());
  const Labels& labels = whole.state()->labels;
  std::ranges::transform(targets, found.begin(),
                         [&](Vertex target) { return to_distance<Distance>(labels[target]); });
  return found;
}

// Searches the core until no way through it to the climb's start can beat the best one.
template <Graph G>
Junction CoreSearch<G>::reach(const Climb& down, Junction known) {
  const Removals& removed = *reduction_;
  Junction best = known;
  for (Label bound = 0; bound < best.length;) {
    // A removed target has up to two ways in, so the search is asked for one step at a time.
    bound = core_.advance(down.length() > 0
                              ? Goal{.bound = bound + 1}
                              : Goal{.target = removed.index_in_core(down.steps()[0].vertex)});
    best = known;  // The search may have started over, with wider labels.
    for (const Climb::Step& step : down.steps_in_core()) {
      const Label label = core_.state()->labels[removed.index_in_core(step.vertex)];
      if (label != kUnreached && label + step.label < best.length)
        best = {label + step.label, nullptr, &step};
    }
  }
  return best;
}

// Nothing if the climbs take more steps in all than the budget.
template <Graph G>
auto CoreSearch<G>::climb_to_each(std::span<const Vertex> sources, std::span<const Vertex> targets,
                                  std::size_t budget) -> std::optional<Distances> {
  const Removals& removed = *reduction_;
  Climb climb;
  const auto climb_from = [&](Vertex start) {
    climb.restart(removed, start, budget);
    budget -= climb.length();
    return !climb.gave_up();
  };
  absl::flat_hash_map<Vertex, Label> climbed;
  std::vector<Seed> seeds;
  for (const Vertex source : sources) {
    if (!climb_from(source)) return std::nullopt;
    add_seeds(removed, climb, seeds);
    for (const Climb::Step& step : climb.steps()) {
      Label& label = climbed.try_emplace(step.vertex, step.label).first->second;
      label = std::min(label, step.label);
    }
  }
  core_.start_from(std::move(seeds));

  Distances found;
  found.reserve(targets.size());
  for (const Vertex target : targets) {
    if (!climb_from(target)) return std::nullopt;
    Junction shared;
    for (const Climb::Step& step : climb.steps()) {
      if (const auto at = climbed.find(step.vertex); at != climbed.end())
        shared.length = std::min(shared.length, at->second + step.label);
    }
    found.push_back(to_distance<Distance>(reach(climb, shared).length));
  }
  return found;
}

// Fills labels that have just been reset. Returns nothing if they are too narrow.
template <Graph G>
template <class L>
std::optional<SearchStats> CoreSearch<G>::fill(std::span<const Seed> sources, Labels& labels) {
  Sweeps<L> sweeps(*reduction_, labels);
  std::vector<Seed> seeds = sweeps.climb(sources);
  if (!sweeps.fits()) return std::nullopt;
  core_.start_from(std::move(seeds));
  core_.state()->labels.wants_parents = labels.wants_parents;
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
std::unique_ptr<ReducedSearch<G>> ReducedSearch<G>::make(const Search<G>& whole, Ends ends) {
  if (whole.refuses()) return nullptr;
  const G& graph = whole.state()->space.graph();
  const GraphIdentity identity = CsrAccess::identity(graph);
  try {
    if constexpr (std::integral<WeightOf<G>>) {
      auto core = shared_per_graph<Reduction<WeightOf<G>>>(identity, [&] { return reduce(graph); });
      return core ? std::make_unique<CoreSearch<G>>(whole, std::move(core), ends) : nullptr;
    } else {
      if (!whole.default_queue() || ends == Ends::kBoth) return nullptr;
      auto core = shared_per_graph<RealCore>(identity, [&] { return reduce_real(graph); });
      return core ? std::make_unique<RealCoreSearch<G>>(core, *whole.default_queue()) : nullptr;
    }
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
template class ReducedSearch<CsrGraph<float>>;
template class ReducedSearch<CsrGraph<double>>;

}  // namespace mrgraph::detail
