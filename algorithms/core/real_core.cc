#include "algorithms/core/real_core.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace mrgraph::detail {
namespace {

template <Weight W>
class RealReducer {
 public:
  RealReducer(const CsrGraph<W>& graph, double least_step, RealCore& core)
      : graph_(graph), least_step_(least_step), core_(core), states_(graph.vertex_count()) {
    LargeVector<Vertex>& in_degrees = core.ranks;
    in_degrees.resize(graph.vertex_count());
    for (const OutArc<W>& arc : CsrAccess::rows(graph).arcs) ++in_degrees[arc.head];
    for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
      const std::size_t degree = graph.arcs(vertex).size();
      const bool even = degree <= kMostArcs && degree == in_degrees[vertex];
      states_[vertex] = even ? static_cast<std::uint8_t>(degree) : kStays;
    }
  }

  void remove_dead_ends() {
    for (Vertex start = 0; start < states_.size(); ++start) {
      for (Vertex vertex = start; states_[vertex] == 1;) {
        const Vertex from = neighbours(vertex)[0].head;
        const std::optional<double> weight = weight_of(from, vertex);
        if (!weight) break;
        core_.dead_ends.push_back({vertex, from, *weight});
        states_[vertex] = kRemoved;
        if (states_[from] != kStays) --states_[from];
        vertex = from;
      }
    }
  }

  void remove_stretches() {
    for (Vertex vertex = 0; vertex < states_.size(); ++vertex) {
      if (states_[vertex] != 2) continue;
      const auto [left, right] = neighbours(vertex);
      if (!remove_pair(left.head, vertex, right.head) &&
          !remove_pair(right.head, vertex, left.head))
        remove<1>({left.head, vertex, right.head}, core_.singles);
    }
  }

  void build_graph() {
    LargeVector<Vertex>& ranks = core_.ranks;
    const Vertex first = core_.first_in_core();
    for (Vertex vertex = 0; vertex < states_.size(); ++vertex) {
      const bool removed = states_[vertex] == kRemoved;
      ranks[vertex] = removed ? first - 1 : first + static_cast<Vertex>(core_.ids.size());
      if (!removed) core_.ids.push_back(vertex);
    }
    for (Vertex place = 0; place + 1 < first; ++place) ranks[core_.dead_ends[place].vertex] = place;
    core_.graph = CsrAccess::adopt(sort_into_rows<Steps>(core_.ids.size(), [&](auto add) {
      const auto join = [&](Vertex tail, Vertex head, const std::array<double, 3>& weights) {
        add(ranks[tail] - first, ranks[head] - first, Steps{weights});
      };
      for (const Vertex tail : core_.ids) {
        for (const auto [head, weight] : graph_.arcs(tail)) {
          if (ranks[head] >= first) join(tail, head, {weight, 0, 0});
        }
      }
      for (const auto& [at, forward, backward] : core_.singles) {
        join(at[0], at[2], {forward[0], forward[1], 0});
        join(at[2], at[0], {backward[1], backward[0], 0});
      }
      for (const auto& [at, forward, backward] : core_.pairs) {
        join(at[0], at[3], forward);
        join(at[3], at[0], {backward[2], backward[1], backward[0]});
      }
    }));
    core_.ids.push_back(kNoVertex);
  }

 private:
  // Any other state counts the arcs that leave the vertex, and as many enter it.
  static constexpr std::uint8_t kMostArcs = 16;
  static constexpr std::uint8_t kStays = 254;
  static constexpr std::uint8_t kRemoved = 255;

  // The one or two arcs that are left of a vertex with that state.
  std::array<OutArc<W>, 2> neighbours(Vertex vertex) const {
    std::array<OutArc<W>, 3> left{};
    std::size_t count = 0;
    for (const OutArc<W>& arc : graph_.arcs(vertex)) {
      left[count] = arc;
      count += states_[arc.head] != kRemoved;
    }
    return {left[0], left[1]};
  }

  // Nothing unless exactly one arc of a short row joins the two, which must differ.
  std::optional<double> weight_of(Vertex tail, Vertex head) const {
    const std::span<const OutArc<W>> row = graph_.arcs(tail);
    if (tail == head || row.size() > kMostArcs ||
        std::ranges::count(row, head, &OutArc<W>::head) != 1) {
      return std::nullopt;
    }
    return std::ranges::find(row, head, &OutArc<W>::head)->weight;
  }

  bool remove_pair(Vertex end, Vertex vertex, Vertex next) {
    if (states_[next] != 2) return false;
    const auto [one, other] = neighbours(next);
    return remove<2>({end, vertex, next, one.head == vertex ? other.head : one.head}, core_.pairs);
  }

  // The arcs that it finds are all that the inner vertices have left, in either direction.
  template <std::size_t Removed>
  bool remove(const std::array<Vertex, Removed + 2>& vertices,
              LargeVector<Stretch<Removed>>& into) {
    if (vertices.front() == vertices.back()) return false;
    Stretch<Removed> stretch{vertices, {}, {}};
    for (std::size_t i = 0; i <= Removed; ++i) {
      stretch.forward[i] = weight_of(vertices[i], vertices[i + 1]).value_or(0);
      stretch.backward[i] = weight_of(vertices[i + 1], vertices[i]).value_or(0);
      if (std::min(stretch.forward[i], stretch.backward[i]) <= least_step_) return false;
    }
    into.push_back(stretch);
    for (const Vertex vertex : vertices) states_[vertex] = kRemoved;
    states_[vertices.front()] = states_[vertices.back()] = kStays;
    return true;
  }

  const CsrGraph<W>& graph_;
  double least_step_;
  RealCore& core_;
  std::vector<std::uint8_t> states_;
};

}  // namespace

template <std::floating_point W>
std::shared_ptr<const RealCore> reduce_real(const CsrGraph<W>& graph) {
  double total = 0;  // Twice this is more than any label.
  for (const OutArc<W>& arc : CsrAccess::rows(graph).arcs) total += arc.weight;
  if (CsrAccess::profile(graph).min < 0 || !(total > 0 && total < 0x1p1000)) return nullptr;
  const std::size_t vertices = graph.vertex_count();
  const std::size_t least = vertices * 9 / 20;  // Fewer removals do not repay the wider arcs.
  std::size_t thin = 0;
  for (Vertex vertex = 0; vertex < vertices; ++vertex)
    thin += graph.arcs(vertex).size() - 1 < 2;  // One or two arcs.
  if (3 * thin < 2 * least) return nullptr;
  const auto core = std::make_shared<RealCore>();
  RealReducer<W> reducer(graph, /*least_step=*/total * 0x1p-51, *core);
  reducer.remove_dead_ends();
  reducer.remove_stretches();
  const std::size_t removed =
      core->dead_ends.size() + core->singles.size() + 2 * core->pairs.size();
  if (removed < least || vertices - removed <= vertices / 64) return nullptr;
  reducer.build_graph();
  return core;
}

template std::shared_ptr<const RealCore> reduce_real(const CsrGraph<float>&);
template std::shared_ptr<const RealCore> reduce_real(const CsrGraph<double>&);

}  // namespace mrgraph::detail
