#include "algorithms/hierarchy/metric.h"

#include <absl/strings/str_cat.h>

#include <numeric>
#include <utility>

namespace mrgraph::detail::hierarchy {
namespace {

// Up and down, each with its lightest arcs.
template <Length L, Weight W>
Directions<L> lightest_arcs(const Topology& tree, const CsrGraph<W>& graph, std::size_t threads) {
  if (CsrAccess::profile(graph).max >= static_cast<double>(kLongest<L>)) throw TooLong{};
  Directions<L> directions(2);
  run_unordered(2, tree.size() > kChunk ? threads : 1, [&](std::size_t side, std::size_t) {
    directions[side].lengths.resize(tree.ends.size());
    std::ranges::fill(directions[side].lengths, kFar<L>);
    directions[side].vias.resize(tree.ends.size());
    std::ranges::fill(directions[side].vias, kNone);
    directions[side].kept.resize(tree.ends.size());
  });
  const CsrRows<W>& rows = CsrAccess::rows(graph);
  // The arcs of one slot have one tail, and so one thread.
  for_each_chunk(tree.size(), threads, [&](Vertex begin, Vertex end) {
    for (ArcIndex arc = rows.first[begin]; arc < rows.first[end]; ++arc) {
      const std::uint32_t slot = tree.slots[arc];
      if (slot == kNone) continue;
      Shortcuts<L>& shortcuts = directions[slot % 2];
      const L length = static_cast<L>(rows.arcs[arc].weight) + L{0};  // No negative zero.
      if (length >= shortcuts.lengths[slot / 2]) continue;
      shortcuts.lengths[slot / 2] = length;
      shortcuts.vias[slot / 2] = arc;
    }
  });
  return directions;
}

void require_memory(std::size_t bytes, std::optional<std::size_t> memory) {
  if (!memory || bytes <= *memory) return;
  throw GiveUp{absl::ResourceExhaustedError(absl::StrCat(
      "the hierarchy needs ", (bytes >> 20) + 1, " MB to be built, and may take ", *memory >> 20))};
}

template <Length L>
std::size_t directions_bytes(const Topology& tree) {
  return 2 * tree.ends.size() * (sizeof(L) + sizeof(std::uint32_t) + 1);
}

// Each thread takes a table of height^2 entries. Beyond the first, they get what is to spare.
template <Length L>
std::size_t customizing_threads(const Topology& tree, const Budget& budget) {
  const std::size_t table = 2 * sizeof(L) * (tree.height + 1) * (tree.height + kWidth<L>);
  const std::size_t least = tree.bytes() + directions_bytes<L>(tree) + table;
  require_memory(least, budget.memory);
  const std::size_t spare =
      std::min(std::max<std::size_t>(128 * std::size_t{tree.size()}, 64 << 20),
               budget.memory.value_or(SIZE_MAX) - least);
  return std::min(budget.threads, 1 + spare / table);
}

// Lays out the kept shortcuts, from the bottom up. Each one's via becomes the number of its step.
template <Length L>
std::vector<Side<L>> make_sides(const Topology& tree, Directions<L>& directions,
                                const RawArray<std::uint32_t>& arcs_down, std::size_t threads) {
  std::vector<Side<L>> sides(directions.size());
  for (std::size_t s = 0; s < sides.size(); ++s) {
    sides[s].nodes.resize(tree.size() + 1);
    std::vector<std::uint32_t> starts(chunks_in(tree.size()) + 1);
    const std::uint8_t* const kept = directions[s].kept.data();
    for (Rank begin = 0; begin < tree.size(); begin += kChunk) {
      const std::size_t end = std::min<std::size_t>(tree.size(), begin + kChunk);
      starts[begin / kChunk + 1] =
          std::accumulate(kept + tree.first[begin], kept + tree.first[end], starts[begin / kChunk]);
    }
    for_each_chunk(tree.size(), threads, [&](Rank begin, Rank end) {
      std::uint32_t next = starts[begin / kChunk];
      for (Rank rank = begin; rank < end; ++rank) {
        sides[s].nodes[rank].first_step = next;
        for (std::uint32_t k = tree.first[rank]; k < tree.first[rank + 1]; ++k) next += kept[k];
      }
    });
    sides[s].nodes.back().first_step = starts.back();
    sides[s].steps.resize(starts.back());
    sides[s].halves.resize(starts.back());
  }
  const auto add_steps = [&](Rank rank, std::size_t s) {
    const std::size_t other = sides.size() - 1 - s;
    Shortcuts<L>& own = directions[s];
    std::uint32_t step = sides[s].nodes[rank].first_step;
    for (std::uint32_t k = tree.first[rank]; k < tree.first[rank + 1]; ++k) {
      if (own.kept[k] == 0) continue;
      const std::uint32_t via = std::exchange(own.vias[k], step);
      Halves halves{via, via, 1};
      if (via >= kThroughLower) {
        halves.near =
            directions[other].vias[near_half(tree, via - kThroughLower, tree.depths[rank])];
        halves.far = own.vias[via - kThroughLower];
        halves.arcs = sides[other].halves[halves.near].arcs + sides[s].halves[halves.far].arcs;
        if (halves.arcs > std::min<std::size_t>(4 * std::size_t{tree.size()}, INT32_MAX))
          throw GiveUp{absl::FailedPreconditionError("rounding makes a hierarchy's paths loop")};
      } else if (!arcs_down.empty()) {
        halves.far = arcs_down[k];
      }
      sides[s].halves[step] = halves;
      sides[s].steps[step++] = {own.lengths[k], tree.ends[k],
                                static_cast<Depth>(k - tree.first[rank])};
    }
  };
  tree.bottom_up(threads, [&](Stretch stretch, std::size_t /*worker*/) {
    for (Rank rank = stretch.begin; rank < stretch.end; ++rank) {
      for (std::size_t s = 0; s < sides.size(); ++s) add_steps(rank, s);
    }
  });
  return sides;
}

// What the crown may take.
std::size_t spare_bytes(std::size_t used, std::size_t vertices, std::optional<std::size_t> limit) {
  // A graph that leaves too little of the usual amount gets a third more than it needs.
  if (!limit) return used + 16 * vertices <= 250 * vertices ? 250 * vertices - used : used / 3;
  const std::size_t allowed = std::min<std::size_t>(*limit, 1 << 20) * vertices;
  if (used <= allowed || vertices == 0) return allowed - std::min(used, allowed);
  throw GiveUp{absl::ResourceExhaustedError(
      absl::StrCat("the hierarchy needs ", (used + vertices - 1) / vertices,
                   " bytes per vertex, and may take ", *limit))};
}

// The size of the smallest subtree whose root is in the crown.
template <Length L>
Rank crown_threshold(const Topology& tree, std::size_t sides, std::size_t spare) {
  constexpr Rank kLargest = 1 << 16;
  std::vector<std::size_t> bytes_by_size(std::min(tree.size(), kLargest) + 1);
  for (Rank rank = 0; rank < tree.size(); ++rank) {
    bytes_by_size[std::min(tree.sizes[rank], kLargest)] +=
        sizeof(Member) + sides * sizeof(L) * round_up<L>(tree.depths[rank] + 1);
    if (tree.parents[rank] != kNone) {
      bytes_by_size[std::min(tree.sizes[tree.parents[rank]], kLargest)] +=
          sizeof(std::uint32_t) * (tree.row(rank).size() + 1);
    }
  }
  spare = std::min(spare, std::size_t{UINT32_MAX} * sizeof(std::uint32_t));
  Rank threshold = kNone;
  for (auto size = static_cast<Rank>(bytes_by_size.size()); size-- > 1; threshold = size) {
    if (bytes_by_size[size] > spare) break;
    spare -= bytes_by_size[size];
  }
  return threshold;
}

template <Length L>
void choose_crown(Metric<L>& metric, Rank threshold) {
  const Topology& tree = *metric.tree;
  std::vector<std::uint32_t> member_at(tree.height);  // By depth, above the rank at hand.
  std::uint32_t packs = 0;
  std::uint32_t entry = 0;
  for (Rank rank = tree.size(); rank-- > 0;) {
    const Rank parent = tree.parents[rank];
    const Depth depth = tree.depths[rank];
    const bool below_crown = parent == kNone || tree.sizes[parent] >= threshold;
    const bool in_crown = tree.sizes[rank] >= threshold;
    if (parent == kNone) {
      entry = 0;
    } else if (below_crown) {
      entry = static_cast<std::uint32_t>(metric.gates.size());
      metric.gates.push_back(static_cast<std::uint32_t>(tree.row(rank).size()));
      for (const Depth end : tree.row(rank)) metric.gates.push_back(member_at[end]);
    }
    if (in_crown) {
      metric.members.push_back({rank, depth, packs, entry});
      entry = member_at[depth] = static_cast<std::uint32_t>(metric.members.size() - 1);
      packs += static_cast<std::uint32_t>(depth / kWidth<L> + 1);
    }
    for (Side<L>& side : metric.sides)
      side.nodes[rank] = {side.nodes[rank].first_step, below_crown ? kNone : parent, entry, depth,
                          in_crown};
  }
  for (Side<L>& side : metric.sides) side.rows.resize(packs * kWidth<L>);
}

// Returns the longest way in the row.
template <Length L>
MRGRAPH_INLINE inline L fill_row(const Metric<L>& metric, Side<L>& side, const Member& member) {
  L* const row = side.rows.data() + std::size_t{member.row} * kWidth<L>;
  fill_far(row, member.depth + 1);
  const std::span<const std::uint32_t> gates = metric.gates_at(member.gates);
  for (const Step<L>& step : side.steps_of(member.rank))
    lower_by_row(row, side.row(metric.members[gates[step.place]]), step.length, step.depth + 1);
  row[member.depth] = 0;
  typename Pack<L>::Lanes longest{};
  for (std::size_t d = 0; d <= member.depth; d += kWidth<L>) {
    const auto pack = Pack<L>::load(row + d);
    longest = ((pack.lanes > longest) & (pack.lanes != kFar<L>)) ? pack.lanes : longest;
  }
  L result = 0;
  for (std::size_t i = 0; i < kWidth<L>; ++i) result = std::max<L>(result, longest[i]);
  return result;
}

// Also makes sure that no way up reaches kLongest. `reach` bounds those from each vertex.
template <Length L>
void fill_rows(Metric<L>& metric, Side<L>& side, std::size_t threads) {
  const Topology& tree = *metric.tree;
  RawArray<L> reach(tree.size());
  tree.top_down(threads, [&](Stretch stretch, std::size_t /*worker*/) {
    with_vectors([&]() MRGRAPH_INLINE {
      std::vector<Rank> path = tree.empty_path();
      for (Rank rank = stretch.end; rank-- > stretch.begin;) {
        tree.trace(rank, path);
        L longest = 0;
        if (side.nodes[rank].in_crown) {
          longest = fill_row(metric, side, metric.members[side.nodes[rank].entry]);
        } else {
          for (const Step<L>& step : side.steps_of(rank))
            longest = std::max<L>(longest, step.length + reach[path[step.depth]]);
        }
        if (longest >= kLongest<L>) throw TooLong{};
        reach[rank] = longest;
      }
    });
  });
}

}  // namespace

template <Length L>
template <Weight W>
Metric<L> Metric<L>::of(std::shared_ptr<const Topology> tree, const CsrGraph<W>& graph,
                        Budget budget, Watch& watch) {
  const std::size_t threads = customizing_threads<L>(*tree, budget);
  Directions<L> directions = lightest_arcs<L>(*tree, graph, budget.threads);
  RawArray<std::uint32_t> arcs_down;
  if (directions[0].lengths == directions[1].lengths) {
    arcs_down = std::move(directions[1].vias);
    directions.pop_back();
  }
  customize(*tree, directions, threads, watch);
  std::size_t peak = tree->bytes() + directions_bytes<L>(*tree);
  for (const Shortcuts<L>& shortcuts : directions) {
    peak += tree->size() * sizeof(Node) +
            std::ranges::count(shortcuts.kept, 1) * (sizeof(Step<L>) + sizeof(Halves));
  }
  require_memory(peak, budget.memory);
  Metric metric{tree, make_sides(*tree, directions, arcs_down, budget.threads), {}, {}};
  directions.clear();
  arcs_down = RawArray<std::uint32_t>();
  metric.gates.push_back(0);  // The list of every root.
  const std::size_t spare =
      std::min(spare_bytes(metric.bytes(), tree->size(), budget.bytes_per_vertex),
               budget.memory.value_or(SIZE_MAX) - std::min(peak, metric.bytes()));
  choose_crown(metric, crown_threshold<L>(*tree, metric.sides.size(), spare));
  for (Side<L>& side : metric.sides) {
    watch.advance(0);
    fill_rows(metric, side, budget.threads);
  }
  return metric;
}

template <Length L>
std::size_t Metric<L>::bytes() const {
  std::size_t total = tree->bytes() + bytes_of(members, gates);
  for (const Side<L>& side : sides)
    total += bytes_of(side.nodes, side.steps, side.halves, side.rows);
  return total;
}

template struct Metric<std::uint32_t>;
template struct Metric<std::int64_t>;
template struct Metric<double>;

using Tree = std::shared_ptr<const Topology>;
template auto Metric<std::uint32_t>::of(Tree, const CsrGraph<std::int32_t>&, Budget, Watch&)
    -> Metric;
template auto Metric<std::uint32_t>::of(Tree, const CsrGraph<std::int64_t>&, Budget, Watch&)
    -> Metric;
template auto Metric<std::int64_t>::of(Tree, const CsrGraph<std::int32_t>&, Budget, Watch&)
    -> Metric;
template auto Metric<std::int64_t>::of(Tree, const CsrGraph<std::int64_t>&, Budget, Watch&)
    -> Metric;
template auto Metric<double>::of(Tree, const CsrGraph<double>&, Budget, Watch&) -> Metric;

}  // namespace mrgraph::detail::hierarchy
