#include "algorithms/core/reduction.h"

#include <algorithm>
#include <bit>
#include <span>
#include <utility>
#include <vector>

namespace mrgraph::detail {
namespace {

// A row that can be edited. Its heads differ, and kNoVertex fills the places after the last.
struct alignas(32) ShortRow {
  using Lanes [[gnu::vector_size(16)]] = std::uint32_t;
  using Halves [[gnu::vector_size(16)]] = std::uint64_t;
  static_assert(kArcStride == 4);

  ShortRow() {}  // With `= default`, a vector would first fill every row with zeros.

  // Returns false for a row that is too long, or has a loop or parallel arcs.
  template <Weight W>
  bool assign(Vertex tail, std::span<const OutArc<W>> row) {
    const OutArc<W>* const arcs = row.data();
    const auto degree = static_cast<std::uint32_t>(row.size());
    const auto weight = [&](int i) { return static_cast<std::uint32_t>(arcs[i].weight); };
    const Lanes used = Lanes{0, 1, 2, 3} < degree;
    const Lanes all = Lanes{arcs[0].head, arcs[1].head, arcs[2].head, arcs[3].head} | ~used;
    const Lanes repeats = (all == tail) | (all == __builtin_shufflevector(all, all, 1, 2, 3, 0)) |
                          (all == __builtin_shufflevector(all, all, 2, 3, 0, 1));
    heads = std::bit_cast<decltype(heads)>(all);
    weights = {weight(0), weight(1), weight(2), weight(3)};
    const auto faults = std::bit_cast<Halves>(repeats & used);
    return (faults[0] | faults[1]) == 0 && degree <= kArcStride;
  }

  // The place of the arc to `head`, or kArcStride. It takes no branch.
  std::size_t find(Vertex head) const {
    return kArcStride - 4 * std::size_t{heads[0] == head} - 3 * std::size_t{heads[1] == head} -
           2 * std::size_t{heads[2] == head} - std::size_t{heads[3] == head};
  }

  std::array<Vertex, kArcStride> heads;
  std::array<std::uint32_t, kArcStride> weights;
};

// A vertex's state is the length of its short row, and these flags.
constexpr std::uint8_t kDegreeBits = 7;
constexpr std::uint8_t kStays = 8;    // It may have an arc with no reverse.
constexpr std::uint8_t kFrozen = 16;  // It has no short row, so its neighbours stay too.
constexpr std::uint8_t kRemoved = 32;

// Takes vertices out of a copy of the graph.
class Reducer {
 public:
  template <Weight W>
  explicit Reducer(const CsrGraph<W>& graph)
      : rows_(graph.vertex_count()), states_(graph.vertex_count()), places_(graph.vertex_count()) {
    LargeVector<Vertex>& in_degrees = places_;
    for (const OutArc<W>& arc : CsrAccess::rows(graph).arcs) ++in_degrees[arc.head];

    for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
      const std::span<const OutArc<W>> arcs = graph.arcs(vertex);
      const bool simple = rows_[vertex].assign(vertex, arcs);
      const std::size_t stays = in_degrees[vertex] == arcs.size() ? 0 : kStays;
      states_[vertex] = simple ? static_cast<std::uint8_t>(arcs.size() | stays) : kFrozen;
    }
  }

  // Removes the vertices of this degree or less, and those that come down to it.
  template <std::size_t Degree>
  LargeVector<Removal<Degree>> remove_all() {
    LargeVector<Removal<Degree>> removals;
    removals.reserve(states_.size());
    std::array<Vertex, kBlock + 2 * kAhead> block{};
    for (Vertex next = 0; next < states_.size();) {
      std::size_t count = 0;
      for (; next < states_.size() && count < kBlock; ++next) {
        block[count] = next;
        count += may_go<Degree>(next);
      }
      for (std::size_t i = 0; i < count; ++i) {
        __builtin_prefetch(&rows_[block[i + 2 * kAhead]]);
        for (std::size_t j = 0; j < Degree; ++j)
          __builtin_prefetch(&rows_[in_range(rows_[block[i + kAhead]].heads[j])]);
        for (waiting_.push_back(block[i]); !waiting_.empty();) {
          const Vertex vertex = waiting_.back();
          waiting_.pop_back();
          if (may_go<Degree>(vertex)) remove(vertex, removals);
        }
      }
    }
    removals.shrink_to_fit();
    return removals;
  }

  // Gives each vertex its place, and copies the rows that are left.
  template <Weight W>
  void build_core(const CsrGraph<W>& graph, Reduction<W>& into) {
    const std::size_t size = states_.size() - into.size();
    const auto first_place = static_cast<Vertex>(into.size());
    into.ids.resize(size + 1);
    for (Vertex vertex = 0, count = 0; vertex < states_.size(); ++vertex) {
      places_[vertex] = first_place + count;
      into.ids[count] = vertex;
      count += states_[vertex] != kRemoved;
    }
    into.ids[size] = kNoVertex;
    RowArrays<W> core;
    core.first.resize(size + 1);
    for (std::size_t i = 0; i < size; ++i) {
      const std::uint8_t state = states_[into.ids[i]];
      const std::size_t degree =
          state & kFrozen ? graph.arcs(into.ids[i]).size() : state & kDegreeBits;
      core.first[i + 1] = core.first[i] + static_cast<ArcIndex>(degree);
    }
    core.arcs.resize(core.first[size] + kArcStride);

    for (std::size_t i = 0; i < size; ++i) {
      const Vertex vertex = into.ids[i];
      OutArc<W>* out = &core.arcs[core.first[i]];
      const auto add = [&](Vertex head, auto weight) {
        *out++ = {places_[head] - first_place, static_cast<W>(weight)};
      };
      if (states_[vertex] & kFrozen) {
        graph.for_each_arc(vertex, add);
        continue;
      }
      // The next row overwrites what this one has too much.
      const ShortRow& row = rows_[vertex];
      for (std::size_t j = 0; j < kArcStride; ++j) add(in_range(row.heads[j]), row.weights[j]);
    }
    into.core = CsrAccess::adopt(share(std::move(core)));
    Vertex place = 0;
    for (const Removal<1>& removal : into.dead_ends) places_[removal.vertex] = place++;
    for (const Removal<2>& removal : into.chains) places_[removal.vertex] = place++;
    into.places = std::move(places_);
  }

 private:
  static constexpr std::size_t kBlock = 1024;
  static constexpr std::size_t kAhead = 8;

  // Any vertex for the filling of a row.
  Vertex in_range(Vertex head) const {
    return std::min(head, static_cast<Vertex>(states_.size() - 1));
  }

  // It has 1 to Degree arcs, and no flag.
  template <std::size_t Degree>
  bool may_go(Vertex vertex) const {
    return states_[vertex] - 1U < Degree;
  }

  // The place of the arc's reverse in its head's row, or kArcStride if it cannot be edited. Weights
  // of 0 stay, so that parents chosen afterwards cannot form a cycle.
  std::size_t find_reverse(Vertex tail, OutArc<std::uint32_t> arc) const {
    if (states_[arc.head] & kFrozen || arc.weight == 0) return kArcStride;
    const ShortRow& row = rows_[arc.head];
    const std::size_t place = row.find(tail);
    return place < kArcStride && row.weights[place] == arc.weight ? place : kArcStride;
  }

  template <std::size_t Degree>
  void remove(Vertex vertex, LargeVector<Removal<Degree>>& removals) {
    const ShortRow& row = rows_[vertex];
    const std::size_t last = Degree == 1 ? 0 : states_[vertex] - 1;
    const OutArc<std::uint32_t> left{row.heads[0], row.weights[0]};
    const OutArc<std::uint32_t> right{row.heads[last], row.weights[last]};
    if (!(last == 0 ? cut_off(vertex, left) : bypass(vertex, left, right))) return;
    states_[vertex] = kRemoved;
    Removal<Degree>& removal = removals.emplace_back();
    removal.vertex = vertex;
    removal.arcs.front() = left;
    removal.arcs.back() = right;
  }

  // A vertex that may go has as many arcs in as out, so the reverses of its own are all of them.
  bool cut_off(Vertex vertex, OutArc<std::uint32_t> arc) {
    const std::size_t reverse = find_reverse(vertex, arc);
    if (reverse < kArcStride) erase(arc.head, reverse);
    return reverse < kArcStride;
  }

  bool bypass(Vertex vertex, OutArc<std::uint32_t> left, OutArc<std::uint32_t> right) {
    const std::size_t from_left = find_reverse(vertex, left);
    const std::size_t from_right = find_reverse(vertex, right);
    const std::uint32_t weight = left.weight + right.weight;
    if (std::max(from_left, from_right) == kArcStride || !std::in_range<std::int32_t>(weight))
      return false;
    const bool left_merged = redirect(left.head, from_left, {right.head, weight});
    if (redirect(right.head, from_right, {left.head, weight}) != left_merged) {
      states_[left.head] |= kStays;
      states_[right.head] |= kStays;
    }
    return true;
  }

  // Replaces an arc with a shortcut. Returns whether that merged with an arc to the same head.
  bool redirect(Vertex tail, std::size_t place, OutArc<std::uint32_t> shortcut) {
    ShortRow& row = rows_[tail];
    const std::size_t twin = row.find(shortcut.head);
    if (twin == kArcStride) {
      row.heads[place] = shortcut.head;
      row.weights[place] = shortcut.weight;
      return false;
    }
    row.weights[twin] = std::min(row.weights[twin], shortcut.weight);
    erase(tail, place);
    return true;
  }

  void erase(Vertex tail, std::size_t place) {
    ShortRow& row = rows_[tail];
    const std::size_t last = --states_[tail] & kDegreeBits;
    row.heads[place] = row.heads[last];
    row.weights[place] = row.weights[last];
    row.heads[last] = kNoVertex;
    waiting_.push_back(tail);
  }

  LargeVector<ShortRow> rows_;
  std::vector<std::uint8_t> states_;
  LargeVector<Vertex> places_;
  std::vector<Vertex> waiting_;  // Vertices that have lost an arc.
};

}  // namespace

template <std::integral W>
std::shared_ptr<const Reduction<W>> reduce(const CsrGraph<W>& graph) {
  const WeightProfile& profile = CsrAccess::profile(graph);
  if (profile.min < 0 || profile.max >= 0x1p31 || profile.arcs == 0) return nullptr;
  const std::size_t least = graph.vertex_count() / 5;  // Fewer removals do not repay the sweeps.
  std::size_t thin = 0;
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex)
    thin += graph.arcs(vertex).size() - 1 < 2;  // One or two arcs.
  if (2 * thin < least) return nullptr;
  Reducer reducer(graph);
  const auto reduction = std::make_shared<Reduction<W>>();
  reduction->dead_ends = reducer.remove_all<1>();
  reduction->chains = reducer.remove_all<2>();
  const std::size_t removed = reduction->size();
  // With next to no core, the graph is like a path, which a search walks faster than it is swept.
  if (removed < least || graph.vertex_count() - removed < graph.vertex_count() / 64) return nullptr;
  reducer.build_core(graph, *reduction);
  return reduction;
}

template std::shared_ptr<const Reduction<int>> reduce(const CsrGraph<int>&);
template std::shared_ptr<const Reduction<unsigned>> reduce(const CsrGraph<unsigned>&);
template std::shared_ptr<const Reduction<long>> reduce(const CsrGraph<long>&);
template std::shared_ptr<const Reduction<unsigned long>> reduce(const CsrGraph<unsigned long>&);
template std::shared_ptr<const Reduction<long long>> reduce(const CsrGraph<long long>&);
template std::shared_ptr<const Reduction<unsigned long long>> reduce(
    const CsrGraph<unsigned long long>&);

}  // namespace mrgraph::detail
