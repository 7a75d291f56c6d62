#include "algorithms/router/deviations.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "algorithms/watch.h"

namespace mrgraph {
namespace detail {
namespace {

// A sum that does not fit is kUnreachable, which puts its path last.
template <class Distance>
Distance capped_sum(Distance a, Distance b) {
  if constexpr (std::integral<Distance>) return std::min(a, kUnreachable<Distance> - b) + b;
  return a + b;
}

}  // namespace

template <CompiledWeight W>
Deviations<W>::Deviations(const CsrGraph<W>& graph, VertexPair ends,
                          std::vector<Distance> to_target, std::vector<Vertex> toward)
    : graph_(graph),
      ends_(ends),
      to_target_(std::move(to_target)),
      toward_(std::move(toward)),
      vertices_{ends.source},
      prefix_{0},
      place_(graph.vertex_count(), kNowhere),
      visits_(graph.vertex_count()) {
  if (to_target_[ends.source] != kUnreachable<Distance>) add_path(0, ends.source, {});
}

template <CompiledWeight W>
Route<CsrGraph<W>> Deviations<W>::next() {
  if (const auto path = std::exchange(unsplit_, std::nullopt)) split(*path);
  while (!classes_.empty()) {
    const Class first = classes_.top();
    classes_.pop();
    if (first.spur != kNowhere) {
      resolve(first);
      continue;
    }
    if (first.bound == kUnreachable<Distance>) {
      throw GiveUp{
          absl::OutOfRangeError("overflow: the next path's distance does not fit in 64 bits")};
    }
    load(first.path);
    unsplit_ = first.path;
    latest_ = std::max(latest_, first.bound);
    return {latest_, vertices_, paths_[first.path].arcs};
  }
  return {};
}

template <CompiledWeight W>
void Deviations<W>::load(std::size_t path) {
  if (std::exchange(loaded_, path) == path) return;
  for (const Vertex vertex : vertices_) place_[vertex] = kNowhere;
  vertices_.resize(1);
  prefix_.resize(1);
  place_[ends_.source] = 0;
  for (const ArcIndex index : paths_[path].arcs) {
    const OutArc<W>& arc = CsrAccess::rows(graph_).arcs[index];
    place_[arc.head] = static_cast<std::uint32_t>(vertices_.size());
    vertices_.push_back(arc.head);
    prefix_.push_back(capped_sum<Distance>(prefix_.back(), arc.weight));
  }
}

// The vertices, in order, to which the loaded path's class at this spur may not go on.
template <CompiledWeight W>
std::vector<Vertex> Deviations<W>::taken_at(std::uint32_t spur) const {
  const Path& path = paths_[*loaded_];
  std::vector<Vertex> taken = spur == path.spur ? path.taken : std::vector<Vertex>();
  taken.insert(std::ranges::lower_bound(taken, vertices_[spur + 1]), vertices_[spur + 1]);
  return taken;
}

// What is left of a path's class without the path is a class for each vertex from its spur on.
template <CompiledWeight W>
void Deviations<W>::split(std::size_t path) {
  load(path);
  const Path& own = paths_[path];
  for (std::uint32_t spur = own.spur; spur < own.arcs.size(); ++spur) {
    std::optional<Distance> least;
    for (const auto [head, weight] : graph_.arcs(vertices_[spur])) {
      if (place_[head] <= spur + 1 || to_target_[head] == kUnreachable<Distance> ||
          (spur == own.spur && std::ranges::binary_search(own.taken, head))) {
        continue;
      }
      const auto rest = capped_sum<Distance>(weight, to_target_[head]);
      least = std::min(least.value_or(rest), rest);
    }
    if (least) classes_.push({capped_sum(prefix_[spur], *least), path, spur, 0});
  }
}

// A* from the spur. A class with no path at all would have it scan the whole graph, so it is put
// off once another class has a lower bound. Each attempt does twice the work of the one before.
template <CompiledWeight W>
void Deviations<W>::resolve(Class open) {
  load(open.path);
  for (const Vertex vertex : touched_) visits_[vertex] = {};
  touched_.assign(1, vertices_[open.spur]);
  frontier_.clear();
  std::vector<Vertex> taken = taken_at(open.spur);
  visits_[vertices_[open.spur]].distance = prefix_[open.spur];
  scan(vertices_[open.spur], open.spur, taken);
  for (std::uint32_t scans = 0; !frontier_.empty();) {
    std::pop_heap(frontier_.begin(), frontier_.end(), std::greater());
    const auto [estimate, rest, vertex] = frontier_.back();
    frontier_.pop_back();
    if (visits_[vertex].scanned) continue;
    if (has_free_way(vertex, open.spur)) return add_path(open.spur, vertex, std::move(taken));
    if (scans / 2 > open.scans + 16 && !classes_.empty() && estimate > classes_.top().bound)
      return classes_.push({estimate, open.path, open.spur, scans});
    scan(vertex, open.spur, {});
    ++scans;
  }
}

template <CompiledWeight W>
void Deviations<W>::scan(Vertex tail, std::uint32_t spur, const std::vector<Vertex>& barred) {
  visits_[tail].scanned = true;
  for (const auto [head, weight] : graph_.arcs(tail)) {
    Visit& visit = visits_[head];
    const auto distance = capped_sum<Distance>(visits_[tail].distance, weight);
    if (place_[head] <= spur || to_target_[head] == kUnreachable<Distance> || visit.scanned ||
        (visit.reached && visit.distance <= distance) || std::ranges::binary_search(barred, head)) {
      continue;
    }
    visit = {distance, tail, true, false, visit.cut_off};
    touched_.push_back(head);
    frontier_.emplace_back(capped_sum(distance, to_target_[head]), to_target_[head], head);
    std::push_heap(frontier_.begin(), frontier_.end(), std::greater());
  }
}

// Every scanned vertex is cut off, so a free way also avoids the detour that leads to it.
template <CompiledWeight W>
bool Deviations<W>::has_free_way(Vertex vertex, std::uint32_t spur) {
  Vertex end = vertex;
  while (end != ends_.target && place_[end] > spur && !visits_[end].cut_off) end = toward_[end];
  if (end == ends_.target) return true;
  for (; vertex != end; vertex = toward_[vertex]) {
    visits_[vertex].cut_off = true;
    touched_.push_back(vertex);
  }
  return false;
}

// The loaded path up to the spur, the search's way to the joint, and the tree's from there.
template <CompiledWeight W>
void Deviations<W>::add_path(std::uint32_t spur, Vertex joint, std::vector<Vertex> taken) {
  std::vector<ArcIndex> arcs;
  if (loaded_) arcs.assign(paths_[*loaded_].arcs.begin(), paths_[*loaded_].arcs.begin() + spur);
  for (Vertex vertex = joint; vertex != vertices_[spur]; vertex = visits_[vertex].parent)
    arcs.push_back(lightest_arc(visits_[vertex].parent, vertex));
  std::reverse(arcs.begin() + spur, arcs.end());
  Distance distance = visits_[joint].distance;
  for (Vertex vertex = joint; vertex != ends_.target; vertex = toward_[vertex]) {
    arcs.push_back(lightest_arc(vertex, toward_[vertex]));
    distance = capped_sum<Distance>(distance, CsrAccess::rows(graph_).arcs[arcs.back()].weight);
  }
  paths_.push_back({std::move(arcs), spur, std::move(taken)});
  classes_.push({distance, paths_.size() - 1, kNowhere, 0});
}

template <CompiledWeight W>
ArcIndex Deviations<W>::lightest_arc(Vertex tail, Vertex head) const {
  const std::span<const OutArc<W>> row = graph_.arcs(tail);
  std::size_t best = row.size();
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (row[i].head == head && (best == row.size() || row[i].weight < row[best].weight)) best = i;
  }
  return graph_.arc_at(tail, best);
}

template class Deviations<std::int32_t>;
template class Deviations<std::int64_t>;
template class Deviations<double>;

}  // namespace detail

template <detail::CompiledWeight W>
absl::StatusOr<Route<CsrGraph<W>>> Alternatives<W>::next() {
  if (!state_->failure.ok()) return state_->failure;
  auto route =
      detail::caught([&]() -> absl::StatusOr<Route<CsrGraph<W>>> { return state_->next(); });
  state_->failure = route.status();
  return route;
}

template <detail::CompiledWeight W>
absl::StatusOr<std::vector<Route<CsrGraph<W>>>> Alternatives<W>::take(std::size_t count) {
  return detail::caught([&]() -> absl::StatusOr<std::vector<Route<CsrGraph<W>>>> {
    std::vector<Route<CsrGraph<W>>> routes;
    while (routes.size() < count) {
      auto route = next();
      if (!route.ok()) return route.status();
      if (!route->reached()) break;
      routes.push_back(*std::move(route));
    }
    return routes;
  });
}

template class Alternatives<std::int32_t>;
template class Alternatives<std::int64_t>;
template class Alternatives<double>;

}  // namespace mrgraph
