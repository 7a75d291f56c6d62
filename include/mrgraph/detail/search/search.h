// What every query of Dijkstra and A* goes through: it checks the input, resets the labels, picks
// their width and tells an overflow from an unreachable vertex. It knows nothing of queues.
#pragma once

#include <absl/status/statusor.h>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "mrgraph/detail/search/batch_turn.h"
#include "mrgraph/detail/search/frontier.h"
#include "mrgraph/detail/search/loop_maker.h"
#include "mrgraph/detail/search/search_state.h"
#include "mrgraph/graph/detail/overflow.h"
#include "mrgraph/queues/mr_batch.h"
#include "mrgraph/sources.h"

namespace mrgraph::detail {

template <Graph G>
class Search {
  using V = VertexOf<G>;
  using W = WeightOf<G>;
  using Distance = DistanceOf<G>;
  using MakeFrontier =
      std::function<std::unique_ptr<Frontier>(SearchState<G>&, const WeightProfile&)>;

 public:
  template <QueuePolicy Policy, class Guide = NoGuide>
  Search(GraphRef<G> graph, const Policy& policy, Guide guide = {})
      : Search(std::move(graph), given_resolution(policy),
               MakeFrontier(LoopMaker<G, Policy, Guide>{policy, guide})) {
    if constexpr (std::same_as<Policy, MrBatch> && std::same_as<Guide, NoGuide>)
      default_queue_ = policy;
  }

  // The same queue and guide on a core, whose vertex i is ids[i] in the model's graph.
  Search(const Search& model, GraphRef<G> core, const Vertex* ids)
      : state_(std::make_shared<SearchState<G>>(std::move(core))),
        make_frontier_(model.make_frontier_) {
    state_->ids = ids;
    set_up();
  }

  Search(Search&&) noexcept;
  Search& operator=(Search&&) noexcept;
  ~Search();

  // Goes on with new labels if a tree of the present ones has been kept from a batch's earlier
  // call.
  void spare_kept_trees();

  // Starts a query. No vertex beyond `radius` is scanned.
  absl::Status start(const Sources<V>& sources, Label radius = kUnreached,
                     bool log_everything = false);

  // The index of a target of the query under way.
  absl::StatusOr<Vertex> target(const V& vertex);

  // Scans until the goal and returns the lower bound. Should 32-bit labels run out first, the
  // query starts over with 64-bit ones, which also empties the log, and they stay.
  Label advance(Goal goal) {
    Label bound = frontier_->advance(goal);
    if (bound == kUnreached && cut_short() && !state_->labels.is_wide() && !is_final(goal.target)) {
      build(/*wide=*/true);
      restart();
      bound = frontier_->advance(goal);
    }
    return bound;
  }

  // Searches on for as long as it has reached fewer vertices. Returns false if it has run out.
  bool probe(std::size_t vertices) {
    for (Label bound = 0; stats().reached < vertices;) {
      bound = advance({.bound = bound + 1});
      if (bound == kUnreached) return false;
    }
    return true;
  }

  // Makes every label up to the radius final.
  absl::Status finish();

  // Lets `fill(seeds, labels)` write every label in the loop's place. It returns its statistics, or
  // nothing if it needs wider labels.
  template <class Fill>
  void finish_by(Fill fill) {
    Labels& labels = state_->labels;
    std::optional<SearchStats> stats;
    while (true) {
      labels.reset(/*log_everything=*/false);
      labels.log_limit = 0;
      if ((stats = fill(seeds_, labels))) break;
      build(/*wide=*/true);
    }
    stats_elsewhere_ = stats;
    state_->horizon = kUnreached;
  }

  // For a core, whose weights are fit and cannot overflow.
  void start_from(std::vector<Seed> seeds, bool log_everything = false) {
    log_everything_ = log_everything;
    seeds_ = std::move(seeds);
    if (std::ranges::any_of(seeds_, [&](Seed seed) { return seed.label > ceiling_; }))
      build(/*wide=*/true);
    restart();
  }

  // Another search has answered the query, so no label here is final. If this one has started too,
  // it may owe the labels up to a vertex, for catch_up to make final.
  void note_answered_elsewhere(const SearchStats& stats, Vertex owed = kNoVertex) {
    state_->horizon = 0;
    state_->last = kNoVertex;
    stats_elsewhere_ = stats;
    owed_ = owed;
  }

  // It cannot fail, since only a graph with a core has labels owed.
  void catch_up() {
    if (owed_ != kNoVertex) reach(std::exchange(owed_, kNoVertex)).IgnoreError();
  }

  // Makes the target's label final and returns it: kUnreached if there is no path.
  absl::StatusOr<Label> reach(Vertex target);

  absl::StatusOr<Route<G>> route(const Sources<V>& sources, const V& to);

  // Once nothing is queued: whether a bad weight or an overflow ended the search.
  absl::Status check_exhausted() const;

  // Makes every query fail.
  void refuse(const absl::Status& error) { status_.Update(error); }

  // The largest label that may be scanned.
  Label limit() const { return std::min(radius_, ceiling_); }
  // Whether the labels' width, and not the radius, has kept a vertex from the queue.
  bool cut_short() const { return frontier_->clipped && ceiling_ < radius_; }
  // The policy, if this is Dijkstra's search on the queue for which the library holds more loops.
  const std::optional<MrBatch>& default_queue() const { return default_queue_; }
  bool refuses() const { return !status_.ok(); }
  const absl::Status& fault() const { return frontier_->fault; }
  SearchStats stats() const {
    return stats_elsewhere_.value_or(frontier_ ? frontier_->stats : SearchStats{});
  }
  const std::shared_ptr<SearchState<G>>& state() const { return state_; }

 private:
  Search(GraphRef<G> graph, std::optional<double> resolution, MakeFrontier make_frontier);

  // A graph that grows is only sampled here; its weights are checked as they are scanned.
  void set_up();

  void build(bool wide);

  void restart();

  void show(Label bound) { state_->horizon = std::min(bound, limit()) + 1; }

  // After a search has rested for this target.
  bool is_final(Vertex target) const {
    return target != kNoVertex && state_->labels[target] <= limit();
  }

  // Ignores weights, so it sees past an overflow.
  bool is_reachable(Vertex target);

  absl::Status overflow(Vertex vertex) const;

  std::shared_ptr<SearchState<G>> state_;
  absl::Status status_;
  MakeFrontier make_frontier_;
  std::optional<MrBatch> default_queue_;
  std::unique_ptr<Frontier> frontier_;
  WeightProfile profile_;
  std::vector<Seed> seeds_;
  std::optional<SearchStats> stats_elsewhere_;
  Label ceiling_ = 0;  // The largest label of this width from which no arc wraps around.
  Label radius_ = kUnreached;
  Vertex owed_ = kNoVertex;
  bool log_everything_ = false;
  std::uint64_t turn_ = 0;  // Of the latest query.
};

template <Graph G>
Search<G>::Search(GraphRef<G> graph, std::optional<double> resolution, MakeFrontier make_frontier)
    : state_(std::make_shared<SearchState<G>>(std::move(graph))),
      status_(check_resolution(resolution)),
      make_frontier_(std::move(make_frontier)) {}

template <Graph G>
Search<G>::Search(Search&&) noexcept = default;
template <Graph G>
Search<G>& Search<G>::operator=(Search&&) noexcept = default;
template <Graph G>
Search<G>::~Search() = default;

template <Graph G>
void Search<G>::spare_kept_trees() {
  const std::uint64_t earlier = std::exchange(turn_, BatchTurn::current());
  if (earlier == 0 || earlier == turn_) return;
  if (state_.use_count() == 1) {
    std::shared_ptr(state_).reset();  // Unlike reading the count, this follows the last reader.
    return;
  }
  const bool wide = state_->labels.is_wide();
  const bool was_built = std::exchange(frontier_, nullptr) != nullptr;
  state_ = std::make_shared<SearchState<G>>(state_->space.graph_ref());
  owed_ = kNoVertex;
  if (was_built) build(wide);
}

template <Graph G>
absl::Status Search<G>::start(const Sources<V>& sources, Label radius, bool log_everything) {
  Space<G>& space = state_->space;
  state_->horizon = 0;
  state_->last = kNoVertex;
  stats_elsewhere_.reset();
  owed_ = kNoVertex;
  space.forget();
  seeds_.clear();
  if (!sources.misfit().empty()) return misfit_error("source", sources.misfit());
  for (const V& source : sources.vertices()) {
    seeds_.push_back({space.meet(source), 0});
    if (seeds_.back().vertex == kNoVertex) return space.unknown("source", source);
  }
  if (!frontier_ && status_.ok()) set_up();
  if (!status_.ok()) return status_;
  radius_ = radius;
  log_everything_ = log_everything;
  restart();
  return absl::OkStatus();
}

template <Graph G>
absl::StatusOr<Vertex> Search<G>::target(const V& vertex) {
  const Vertex index = state_->space.meet(vertex);
  if (index == kNoVertex) return state_->space.unknown("target", vertex);
  return index;
}

template <Graph G>
absl::Status Search<G>::finish() {
  advance({});
  if (absl::Status status = check_exhausted(); !status.ok()) return status;
  show(kUnreached);
  return absl::OkStatus();
}

template <Graph G>
absl::StatusOr<Label> Search<G>::reach(Vertex target) {
  const Label bound = advance({.target = target});
  if (!frontier_->fault.ok()) return frontier_->fault;
  if (!is_final(target) && cut_short() && is_reachable(target)) return overflow(target);
  show(bound);
  return is_final(target) ? state_->labels[target] : kUnreached;
}

template <Graph G>
absl::StatusOr<Route<G>> Search<G>::route(const Sources<V>& sources, const V& to) {
  // Checked first, since a heuristic sees the target as soon as the search starts.
  if (state_->space.meet(to) == kNoVertex) return state_->space.unknown("target", to);
  if (absl::Status status = start(sources); !status.ok()) return status;
  const absl::StatusOr<Vertex> index = target(to);
  if (!index.ok()) return index.status();
  const absl::StatusOr<Label> label = reach(*index);
  if (!label.ok()) return label.status();
  if (*label == kUnreached) return Route<G>{};
  return state_->route_along(state_->path_to(*index));
}

template <Graph G>
absl::Status Search<G>::check_exhausted() const {
  absl::Status status = frontier_->fault;
  if (cut_short()) {
    state_->labels.for_each_labelled([&](Vertex vertex) {
      if (status.ok() && state_->labels[vertex] > limit()) status = overflow(vertex);
    });
  }
  return status;
}

template <Graph G>
void Search<G>::set_up() {
  profile_ = state_->space.profile();
  if constexpr (!Space<G>::kGrows) status_ = profile_.non_negative;
  if (status_.ok()) build(/*wide=*/!kMayBeNarrow<G> || profile_.max >= 0x1p31);
}

template <Graph G>
void Search<G>::build(bool wide) {
  frontier_.reset();
  state_->labels.assign(state_->space.size(), wide);
  ceiling_ = wide
                 ? kMaxLabel<Distance>
                 : std::numeric_limits<std::uint32_t>::max() - 1 - static_cast<Label>(profile_.max);
  frontier_ = make_frontier_(*state_, profile_);
}

template <Graph G>
void Search<G>::restart() {
  if constexpr (Space<G>::kGrows) state_->labels.assign(0, /*wide=*/true);
  state_->labels.reset(log_everything_);
  state_->labels.wants_parents = true;
  frontier_->start(seeds_, limit());
}

template <Graph G>
bool Search<G>::is_reachable(Vertex target) {
  std::vector<bool> seen;
  std::vector<Vertex> found;
  const auto meet = [&](Vertex vertex, W /*weight*/) {
    if (vertex >= seen.size()) seen.resize(state_->space.size());
    if (!seen[vertex]) found.push_back(vertex);
    seen[vertex] = true;
  };
  for (const Seed seed : seeds_) meet(seed.vertex, 0);
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (found[i] == target) return true;
    state_->space.for_each_arc(found[i], meet);
  }
  return false;
}

template <Graph G>
absl::Status Search<G>::overflow(Vertex vertex) const {
  return overflow_error(state_->space.name(vertex), vertex);
}

#ifdef MRGRAPH_COMPILED
extern template class Search<CsrGraph<std::int32_t>>;
extern template class Search<CsrGraph<std::int64_t>>;
extern template class Search<CsrGraph<double>>;
#endif

}  // namespace mrgraph::detail
