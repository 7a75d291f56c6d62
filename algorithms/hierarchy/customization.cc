#include "algorithms/hierarchy/customization.h"

#include <mutex>
#include <optional>
#include <span>
#include <utility>

#include "mrgraph/graph/detail/pick.h"

namespace mrgraph::detail::hierarchy {
namespace {

// One value for each two depths. Row d has the depths less than d, and is padded to whole packs.
template <class T>
class DepthTable {
 public:
  DepthTable(std::uint32_t height, T value) : starts_(height + 1) {
    for (std::uint32_t d = 0; d < height; ++d) starts_[d + 1] = starts_[d] + round_up<T>(d);
    cells_.resize(starts_.back());
    std::ranges::fill(cells_, value);
  }

  MRGRAPH_INLINE T* operator[](Depth depth) { return cells_.data() + starts_[depth]; }

 private:
  std::vector<std::size_t> starts_;
  RawArray<T> cells_;
};

// One vertex's shortcuts.
struct Row {
  MRGRAPH_INLINE Row(const Topology& tree, Rank rank)
      : first(tree.first[rank]),
        size(tree.first[rank + 1] - first),
        ends(tree.ends.data() + first) {}

  // The first depth of the packs that cover it.
  template <Length L>
  std::size_t low() const {
    return ends[size - 1] / kWidth<L> * kWidth<L>;
  }

  // Whether it pays to spread it over all the depths in its range.
  template <Length L>
  MRGRAPH_INLINE bool is_dense() const {
    return size >= 12 && ends[0] - low<L>() <= size * (kWidth<L> - 1);
  }

  std::uint32_t first;
  std::uint32_t size;
  const Depth* ends;
};

// Calls visit(shortcut, lower depth, upper depth) for the shortcuts of the vertices to which the
// stretch's lead outside it.
template <class Visit>
void for_each_shortcut_above(const Topology& tree, Stretch stretch, Visit visit) {
  std::vector<Rank> path = tree.empty_path();
  tree.trace(stretch.end - 1, path);
  for (const Depth lower : tree.row(stretch.end - 1)) {
    for (std::uint32_t k = tree.first[path[lower]]; k < tree.first[path[lower] + 1]; ++k)
      visit(k, lower, tree.ends[k]);
  }
}

// The first pass: each vertex takes what its descendants have offered for its own shortcuts, and
// then offers the way through itself to each two of its upper neighbours.
template <Length L>
class Offers {
 public:
  Offers(const Topology& tree, Directions<L>& directions)
      : tree_(tree),
        directions_(directions),
        sides_(directions.size(), {{tree.height, kFar<L>}, {tree.height, 0}}),
        spread_(round_up<L>(tree.height)),
        spread_vias_(spread_.size()) {}

  void pass(Stretch stretch, std::mutex& above) {
    with_vectors([&]() MRGRAPH_INLINE {
      for (Rank rank = stretch.begin; rank < stretch.end; ++rank) pass_vertex(rank);
    });
    const std::lock_guard lock(above);
    for_each_shortcut_above(tree_, stretch, [&](std::uint32_t k, Depth lower, Depth upper) {
      for (std::size_t side = 0; side < sides_.size(); ++side) take(side, k, lower, upper);
    });
  }

 private:
  struct Side {
    DepthTable<L> lengths;
    DepthTable<Tag<L>> vias;
  };

  MRGRAPH_INLINE L take(std::size_t side, std::uint32_t k, Depth lower, Depth upper) {
    const L length = std::exchange(sides_[side].lengths[lower][upper], kFar<L>);
    const auto via = static_cast<std::uint32_t>(sides_[side].vias[lower][upper]) | kThroughLower;
    Shortcuts<L>& own = directions_[side];
    const L known = own.lengths[k];
    const bool better = (length < known) | ((length == known) & (via < own.vias[k]));
    own.vias[k] = pick(better, via, own.vias[k]);
    return own.lengths[k] = std::min(length, known);
  }

  MRGRAPH_INLINE void pass_vertex(Rank rank) {
    const Row row(tree_, rank);
    bool too_long = false;
    for (std::size_t side = 0; side < sides_.size(); ++side) {
      for (std::uint32_t i = 0; i < row.size; ++i) {
        const L length = take(side, row.first + i, tree_.depths[rank], row.ends[i]);
        too_long |= (length >= kLongest<L>)&(length < kFar<L>);
      }
    }
    if (too_long) throw TooLong{};
    for (std::size_t side = 0; side < sides_.size(); ++side) {
      const L* const near = directions_[sides_.size() - 1 - side].lengths.data() + row.first;
      const L* const far = directions_[side].lengths.data() + row.first;
      row.is_dense<L>() ? offer_dense(row, near, far, sides_[side])
                        : offer_sparse(row, near, far, sides_[side]);
    }
  }

  MRGRAPH_INLINE static void offer_sparse(Row row, const L* near, const L* far, Side& side) {
    using Via = std::make_unsigned_t<Tag<L>>;
    for (std::uint32_t i = 0; i + 1 < row.size; ++i) {
      L* const lengths = side.lengths[row.ends[i]];
      Tag<L>* const vias = side.vias[row.ends[i]];
      const L start = near[i];
      for (std::uint32_t j = i + 1; j < row.size; ++j) {
        const Depth d = row.ends[j];
        const L sum = start + far[j];
        const L known = lengths[d];
        vias[d] = static_cast<Tag<L>>(pick<Via>(sum < known, row.first + j, vias[d]));
        lengths[d] = std::min(sum, known);
      }
    }
  }

  MRGRAPH_INLINE void offer_dense(Row row, const L* near, const L* far, Side& side) {
    const std::size_t low = row.low<L>();
    L* const spread = spread_.data();
    Tag<L>* const spread_vias = spread_vias_.data();
    fill_far(spread + low, row.ends[0] + 1 - low);
    for (std::uint32_t j = 0; j < row.size; ++j) {
      spread[row.ends[j]] = far[j];
      spread_vias[row.ends[j]] = static_cast<Tag<L>>(std::size_t{row.first} + j);
    }
    for (std::uint32_t i = 0; i + 1 < row.size; ++i) {
      L* const lengths = side.lengths[row.ends[i]];
      Tag<L>* const vias = side.vias[row.ends[i]];
      const auto start = Pack<L>::all(near[i]);
      for (std::size_t d = low, last = row.ends[i + 1]; d <= last; d += kWidth<L>) {
        const auto known = Pack<L>::load(lengths + d);
        const Pack<L> least = (start + Pack<L>::load(spread + d)).min(known);
        const auto old_via = Pack<Tag<L>>::load(vias + d);
        const auto new_via = Pack<Tag<L>>::load(spread_vias + d);
        Pack<Tag<L>>{least.lanes == known.lanes ? old_via.lanes : new_via.lanes}.store(vias + d);
        least.store(lengths + d);
      }
    }
  }

  const Topology& tree_;
  Directions<L>& directions_;
  std::vector<Side> sides_;
  RawArray<L> spread_;
  std::vector<Tag<L>> spread_vias_;
};

// The second pass: a shortest path to an ancestor leaves by one shortcut and goes on by another,
// whose true length is known by then.
template <Length L>
class Pruning {
 public:
  Pruning(const Topology& tree, Directions<L>& directions)
      : tree_(tree),
        directions_(directions),
        exact_(directions.size(), {tree.height, kFar<L>}),
        spread_(round_up<L>(tree.height)),
        found_(spread_.size()) {}

  void pass(Stretch stretch) {
    for_each_shortcut_above(tree_, stretch, [&](std::uint32_t k, Depth lower, Depth upper) {
      for (std::size_t side = 0; side < exact_.size(); ++side)
        exact_[side][lower][upper] = directions_[side].lengths[k];
    });
    with_vectors([&]() MRGRAPH_INLINE {
      for (Rank rank = stretch.end; rank-- > stretch.begin;) {
        for (std::size_t side = 0; side < exact_.size(); ++side) pass_vertex(rank, side);
      }
    });
  }

 private:
  MRGRAPH_INLINE void pass_vertex(Rank rank, std::size_t side) {
    const Row row(tree_, rank);
    const std::size_t other = exact_.size() - 1 - side;
    L* const lengths = directions_[side].lengths.data() + row.first;
    L* const found = exact_[side][tree_.depths[rank]];
    row.is_dense<L>() ? find_dense(row, lengths, exact_[side], exact_[other], found)
                      : find_sparse(row, lengths, exact_[side], exact_[other], found);
    std::uint8_t* const kept = directions_[side].kept.data() + row.first;
    for (std::uint32_t i = 0; i < row.size; ++i) {
      const L exact = found[row.ends[i]];
      if constexpr (std::integral<L>) {
        kept[i] = (exact == lengths[i]) & (exact < kFar<L>);
        lengths[i] = exact;
      } else if (kept[i] != 0 || (exact == lengths[i] && exact < kFar<L>)) {
        kept[i] = 1;
        keep_halves(side, row.first + i, tree_.depths[rank]);
      } else {
        lengths[i] = exact;
      }
    }
  }

  // Rounding could otherwise drop a half of a shortcut that is kept.
  void keep_halves(std::size_t side, std::uint32_t k, Depth depth) {
    const std::uint32_t via = directions_[side].vias[k];
    if (via < kThroughLower) return;
    directions_[side].kept[via - kThroughLower] = 1;
    directions_[exact_.size() - 1 - side].kept[near_half(tree_, via - kThroughLower, depth)] = 1;
  }

  MRGRAPH_INLINE static void find_sparse(Row row, const L* lengths, DepthTable<L>& same,
                                         DepthTable<L>& opposite, L* found) {
    for (std::uint32_t i = 0; i < row.size; ++i) found[row.ends[i]] = lengths[i];
    for (std::uint32_t i = 0; i + 1 < row.size; ++i) {
      const L* const onwards = same[row.ends[i]];
      const L* const back = opposite[row.ends[i]];
      const L start = lengths[i];
      L best = found[row.ends[i]];
      for (std::uint32_t j = i + 1; j < row.size; ++j) {
        const Depth d = row.ends[j];
        best = std::min<L>(best, lengths[j] + back[d]);
        found[d] = std::min<L>(found[d], start + onwards[d]);
      }
      found[row.ends[i]] = best;
    }
  }

  // The tables' padding is kFar, and their stale values meet kFar in `spread` or are never read.
  MRGRAPH_INLINE void find_dense(Row row, const L* lengths, DepthTable<L>& same,
                                 DepthTable<L>& opposite, L* result) {
    const std::size_t low = row.low<L>();
    L* const spread = spread_.data();
    L* const found = found_.data();
    fill_far(spread + low, row.ends[0] + 1 - low);
    fill_far(found + low, row.ends[0] + 1 - low);
    for (std::uint32_t j = 0; j < row.size; ++j) spread[row.ends[j]] = lengths[j];
    result[row.ends[row.size - 1]] = lengths[row.size - 1];
    for (std::uint32_t i = 0; i + 1 < row.size; ++i) {
      const L* const onwards = same[row.ends[i]];
      const L* const back = opposite[row.ends[i]];
      const auto start = Pack<L>::all(lengths[i]);
      Pack<L> best = start;
      for (std::size_t d = low, last = row.ends[i + 1]; d <= last; d += kWidth<L>) {
        best = best.min(Pack<L>::load(spread + d) + Pack<L>::load(back + d));
        Pack<L>::load(found + d).min(start + Pack<L>::load(onwards + d)).store(found + d);
      }
      result[row.ends[i]] = best.least();
    }
    for (const Depth d : std::span(row.ends, row.size)) result[d] = std::min(result[d], found[d]);
  }

  const Topology& tree_;
  Directions<L>& directions_;
  std::vector<DepthTable<L>> exact_;
  RawArray<L> spread_;
  RawArray<L> found_;
};

template <Length L>
void find_lower_ways(const Topology& tree, Directions<L>& directions, std::size_t threads,
                     Watch& watch) {
  std::mutex above;
  std::vector<std::optional<Offers<L>>> offers(threads);
  tree.bottom_up(threads, [&](Stretch stretch, std::size_t worker) {
    if (!offers[worker]) offers[worker].emplace(tree, directions);
    offers[worker]->pass(stretch, above);
    watch.advance(stretch.end - stretch.begin);
  });
}

template <Length L>
void prune(const Topology& tree, Directions<L>& directions, std::size_t threads, Watch& watch) {
  std::vector<std::optional<Pruning<L>>> prunings(threads);
  tree.top_down(threads, [&](Stretch stretch, std::size_t worker) {
    if (!prunings[worker]) prunings[worker].emplace(tree, directions);
    prunings[worker]->pass(stretch);
    watch.advance(stretch.end - stretch.begin);
  });
}

}  // namespace

template <Length L>
void customize(const Topology& tree, Directions<L>& directions, std::size_t threads, Watch& watch) {
  watch.begin("weighting", 2 * std::size_t{tree.size()});
  find_lower_ways(tree, directions, threads, watch);
  prune(tree, directions, threads, watch);
}

template void customize(const Topology&, Directions<std::uint32_t>&, std::size_t, Watch&);
template void customize(const Topology&, Directions<std::int64_t>&, std::size_t, Watch&);
template void customize(const Topology&, Directions<double>&, std::size_t, Watch&);

}  // namespace mrgraph::detail::hierarchy
