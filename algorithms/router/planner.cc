#include "algorithms/router/planner.h"

#include <absl/strings/str_cat.h>
#include <unistd.h>

#include <cmath>
#include <utility>

#include "algorithms/growth.h"
#include "algorithms/router/survey.h"
#include "mrgraph/detail/parallel.h"

namespace mrgraph::detail {
namespace {

// At their peaks on a road map, in bytes per vertex.
constexpr std::size_t kCoreBytes = 70;
constexpr std::size_t kLandmarkBytes = 200;
constexpr std::size_t kHierarchyBytes = 300;

// A cheaper job is not worth a sample.
constexpr double kLeastToSample = 8;

std::size_t half_the_memory() {
  const long pages = sysconf(_SC_PHYS_PAGES);
  return pages > 0 ? static_cast<std::size_t>(pages) / 2 * sysconf(_SC_PAGESIZE) : SIZE_MAX;
}

std::string describe(const Choice& choice) {
  constexpr std::array kNames{"",   "Dijkstra's search", "bidirectional search",
                              "A*", "A* with landmarks", "a hierarchy"};
  return absl::StrCat(kNames[static_cast<std::size_t>(choice.method)],
                      choice.on_core ? " on the core" : "",
                      choice.by_target ? " from the targets" : "");
}

// Whether no arc is lighter than the bound between its ends.
template <Weight W>
bool is_consistent(const OctileBound& bound, const CsrGraph<W>& graph) {
  for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
    for (const OutArc<W>& arc : graph.arcs(tail)) {
      if (static_cast<double>(arc.weight) < bound(tail, arc.head) * (1 - 1e-15)) return false;
    }
  }
  return true;
}

std::string rounded(double searches) {
  return absl::StrCat(searches < 10 ? std::round(searches * 100) / 100 : std::round(searches));
}

}  // namespace

template <Weight W>
Planner<W>::Planner(const CsrGraph<W>& graph, std::optional<Hierarchy<W>> hierarchy,
                    RouterOptions options)
    : graph_(graph),
      options_(std::move(options)),
      searches_(graph, options_.queue ? *options_.queue : AnyPolicy()),
      hierarchy_(std::move(hierarchy)) {}

template <Weight W>
void Planner<W>::survey() {
  const std::size_t vertices = graph_.vertex_count();
  const std::size_t memory = options_.memory.value_or(half_the_memory());
  const auto possible_if = [](bool possible) {
    return possible ? Preparedness::kPossible : Preparedness::kImpossible;
  };
  const auto fits = [&](std::size_t bytes, Method method) {
    return vertices * bytes <= memory || options_.method == method;
  };
  situation_ = {
      .degree =
          static_cast<double>(graph_.arc_count()) / std::max(1.0, static_cast<double>(vertices)),
      .spreads_fast = spreads_fast(graph_),
      .has_order = !options_.order.empty(),
      .is_grid = options_.grid_width > 0 && !options_.coordinates,
      .is_real = std::floating_point<W>,
      .core = possible_if(vertices * kCoreBytes * (std::integral<W> ? 1 : 2) <= memory),
      .bound = possible_if(options_.grid_width > 0 || options_.coordinates),
      .landmarks = possible_if(fits(kLandmarkBytes, Method::kLandmarks)),
      .hierarchy = possible_if(!options_.queue && fits(kHierarchyBytes, Method::kHierarchy))};
  if (hierarchy_ && !options_.queue) situation_->hierarchy = Preparedness::kDone;
}

template <Weight W>
typename Planner<W>::Decision Planner<W>::decide(const Request& request) {
  Method asked = options_.method;
  Work work = request.work;
  if (asked == Method::kHierarchy && options_.queue)
    throw GiveUp{absl::InvalidArgumentError("a hierarchy uses no queue: ask for one or the other")};
  if (!work.of_pairs && asked != Method::kAuto && asked != Method::kHierarchy)
    asked = Method::kDijkstra;
  if (asked == Method::kAStar && options_.grid_width == 0 && !options_.coordinates)
    throw GiveUp{absl::InvalidArgumentError("A* needs coordinates, or a grid's width")};

  const std::lock_guard lock(deciding_);
  if (!situation_) survey();
  if (asked == Method::kHierarchy && !no_hierarchy_.ok()) throw GiveUp{no_hierarchy_};
  double& earlier = earlier_[work.of_pairs ? 1 : 0];
  if (work.of_pairs && work.searches >= kLeastToSample) confirm_spreading();
  Choice choice = choose(*situation_, work, earlier, asked);
  if (asked != Method::kHierarchy && choice.preparation > 1 && work.searches >= kLeastToSample) {
    const double budget = std::max(0.2, choice.preparation / 25);
    searches_.with_dijkstra(
        {}, [&](Dijkstra& search) { work.searches *= request.sample(search, budget); });
    if (work.backwards) *work.backwards *= work.searches / request.work.searches;
    choice = choose(*situation_, work, earlier, asked);
  }
  while (!prepare(choice)) choice = choose(*situation_, work, earlier, asked);
  earlier += work.searches;
  if (choice.method == Method::kHierarchy && work.of_pairs) has_hierarchy_for_pairs_ = true;

  std::string reason =
      absl::StrCat(describe(choice), choice.method == options_.method ? ", as asked" : "",
                   ", should take the time of ", rounded(choice.preparation + choice.queries),
                   " plain searches of the whole graph");
  if (choice.preparation > 0) {
    absl::StrAppend(&reason, ", ", rounded(choice.preparation), " of them to prepare, against ",
                    rounded(work.searches), " with nothing prepared");
  }
  if (!no_hierarchy_.ok()) absl::StrAppend(&reason, "; ", no_hierarchy_.message());
  if (asked == Method::kLandmarks && choice.method != asked)
    absl::StrAppend(&reason, "; landmarks could not be built, as a distance overflows");
  return {choice, {choice.method, choice.on_core, choice.by_target, 1, std::move(reason)}};
}

// A hierarchy finds no parents. Whether a team searches does not depend on the threads, so neither
// do the parents.
template <Weight W>
ShortestPathTree<CsrGraph<W>> Planner<W>::tree(const Sources<Vertex>& sources) {
  Choice choice;
  std::size_t threads = 0;
  {
    const std::lock_guard lock(deciding_);
    if (!situation_) survey();
    if (suits_team(graph_.vertex_count(), graph_.arc_count(), situation_->spreads_fast) &&
        (!options_.queue || options_.queue->name == MrBatch::name)) {
      threads = thread_count(options_.threads, kLargestTeam);
    } else {
      const Work work{.searches = 1, .is_whole = true};
      do {
        choice = choose(*situation_, work, earlier_trees_, Method::kDijkstra);
      } while (!prepare(choice));
      ++earlier_trees_;
    }
  }
  Watch watch(options_.on_progress);
  auto tree = searches_.tree(choice, sources, threads, watch);
  const std::lock_guard lock(noting_);
  last_was_unplanned_ = false;
  last_plan_ = {Method::kDijkstra, choice.on_core, false, std::max<std::size_t>(threads, 1),
                absl::StrCat(describe(choice), threads > 0 ? ", in rounds that threads can share"
                                                           : ", on one thread")};
  return tree;
}

// Counting arcs can mislead: a map with a few long, heavy ones is searched like any map.
template <Weight W>
void Planner<W>::confirm_spreading() {
  if (!situation_->spreads_fast || std::exchange(confirmed_, true)) return;
  const std::vector<Vertex> ends = typical_vertices(graph_);
  std::vector<VertexPair> pairs;
  for (std::size_t i = 0; i < ends.size(); ++i)
    pairs.push_back({ends[i], ends[(i + 2) % ends.size()]});
  pairs.resize((pairs.size() + 1) / 2);
  std::size_t scans = 0;
  std::ignore = searches_.routes(
      {Method::kBidirectional}, pairs, [](std::size_t, Route<CsrGraph<W>>&&) {}, &scans);
  situation_->spreads_fast = scans < pairs.size() * graph_.vertex_count() / 20;
  situation_->reversed = Preparedness::kDone;
}

// Returns false, having noted it, if a part of the choice turns out to be impossible.
template <Weight W>
bool Planner<W>::prepare(const Choice& choice) {
  const auto once = [](Preparedness& state, auto make) {
    if (state == Preparedness::kPossible)
      state = make() ? Preparedness::kDone : Preparedness::kImpossible;
    return state == Preparedness::kDone;
  };
  Situation& situation = *situation_;
  const auto make_core = [&] {
    bool made = false;
    searches_.with_dijkstra(choice, [&](Dijkstra& search) { made = search.prepare(); });
    return made;
  };
  if (choice.on_core && !once(situation.core, make_core)) return false;
  if (choice.by_target || choice.method == Method::kBidirectional)
    situation.reversed = Preparedness::kDone;
  switch (choice.method) {
    case Method::kAStar:
      return once(situation.bound, [&] { return prepare_bound(); });
    case Method::kLandmarks:
      return once(situation.landmarks, [&] { return prepare_landmarks(); });
    case Method::kHierarchy:
      return once(situation.hierarchy, [&] { return prepare_hierarchy(); });
    default:
      return true;
  }
}

template <Weight W>
bool Planner<W>::prepare_bound() {
  if (!options_.coordinates) {
    const OctileBound octile(options_.grid_width);
    if (is_consistent(octile, graph_)) searches_.bound = octile;
    if (!searches_.bound && options_.method == Method::kAStar) {
      throw GiveUp{absl::FailedPreconditionError(
          "A* cannot take the graph for a grid: some arc is lighter than its move")};
    }
    return searches_.bound.has_value();
  }
  absl::StatusOr<StraightLineBound> bound =
      StraightLineBound::calibrate(graph_, *options_.coordinates);
  if (!bound.ok()) throw GiveUp{bound.status()};
  searches_.bound = *bound;
  return true;
}

// An overflow far from every route must not fail the routes, which another method then finds.
template <Weight W>
bool Planner<W>::prepare_landmarks() {
  Watch watch(options_.on_progress);
  watch.begin("landmarks", 1);
  const absl::StatusOr<Landmarks> landmarks =
      Landmarks::build(graph_, {.threads = options_.threads});
  if (landmarks.ok()) searches_.landmarks = *landmarks;
  return landmarks.ok();
}

template <Weight W>
bool Planner<W>::prepare_hierarchy() {
  const HierarchyOptions options{options_.threads, options_.bytes_per_vertex,
                                 options_.method == Method::kHierarchy
                                     ? std::nullopt
                                     : std::optional(options_.memory.value_or(half_the_memory())),
                                 options_.on_progress};
  absl::StatusOr<Hierarchy<W>> built = options_.order.empty()
                                           ? Hierarchy<W>::build(graph_, options)
                                           : Hierarchy<W>::build(graph_, options_.order, options);
  if (built.ok()) {
    hierarchy_ = *built;
    return true;
  }
  if (absl::IsCancelled(built.status()) || absl::IsInvalidArgument(built.status()))
    throw GiveUp{built.status()};
  no_hierarchy_ = built.status();
  if (options_.method == Method::kHierarchy) throw GiveUp{no_hierarchy_};
  return false;
}

// A thread costs about as much as a search on 20,000 arcs, and must save more than that.
template <Weight W>
Plan Planner<W>::settle(Decision decision, std::size_t parts) {
  const double arcs = decision.choice.queries * static_cast<double>(graph_.arc_count() + 64);
  const auto deserved = static_cast<std::size_t>(std::min(1 + arcs / 40'000, 1e6));
  decision.plan.threads =
      thread_count(options_.threads, options_.threads != 0 ? parts : std::min(parts, deserved));
  const std::lock_guard lock(noting_);
  last_was_unplanned_ = false;
  return last_plan_ = std::move(decision.plan);
}

template <Weight W>
Plan Planner<W>::last_plan() const {
  const std::lock_guard lock(noting_);
  if (last_was_unplanned_) return {Method::kHierarchy, false, false, 1, "a hierarchy is ready"};
  return last_plan_;
}

template <Weight W>
void Planner<W>::note_route(const Choice& choice, std::size_t scans) {
  // How many times more vertices a plain search scans.
  const double factor =
      (choice.method == Method::kLandmarks ? 12 : (choice.method == Method::kDijkstra ? 1 : 2)) *
      (choice.on_core ? 2.5 : 1);
  const double share =
      factor * static_cast<double>(scans + 16) / static_cast<double>(graph_.vertex_count() + 16);
  const std::lock_guard lock(deciding_);
  earlier_[1] = std::max(0.0, earlier_[1] + std::min(share, 1.0) - kUsualShare);
}

template class Planner<std::int32_t>;
template class Planner<std::int64_t>;
template class Planner<double>;

}  // namespace mrgraph::detail
