// Distances from several sources to every vertex, in one pass from the roots down: O(n + steps).
// Each source has a lane of the vectors. Only the labels of the ancestors of the vertex at hand are
// kept, by depth, so they stay in the cache.
//
// Delling, Goldberg, Nowatzyk and Werneck, "PHAST: Hardware-Accelerated Shortest Path Trees", 2011.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "algorithms/hierarchy/pairs.h"
#include "algorithms/hierarchy/queries.h"

namespace mrgraph::detail::hierarchy {

template <Length L, std::size_t Lanes>
using Packs = std::array<Pack<L>, Lanes / kWidth<L>>;

// Calls sink(rank, packs) for each rank. There are at most `Lanes` sources.
template <std::size_t Lanes, Length L, class Sink>
MRGRAPH_INLINE inline void sweep(const Metric<L>& metric, std::span<const Vertex> sources,
                                 Sink sink) {
  constexpr std::size_t kPacks = Lanes / kWidth<L>;
  const Topology& tree = *metric.tree;
  RawArray<L> climbs(Lanes * tree.height);
  fill_far(climbs.data(), climbs.size());
  std::array<Tag<L>, Lanes> ranks;
  ranks.fill(-1);
  std::vector<L> labels = metric.labels();
  for (std::size_t lane = 0; lane < sources.size(); ++lane) {
    const Rank rank = tree.places[sources[lane]].rank;
    ranks[lane] = static_cast<Tag<L>>(rank);
    metric.climb(metric.up(), rank, tree.depths[rank] + 1, labels.data());
    for (std::size_t d = 0; d <= tree.depths[rank]; ++d) climbs[d * Lanes + lane] = labels[d];
  }
  std::vector<std::int64_t> ahead(ranks.begin(), ranks.end());
  ahead.push_back(-1);
  std::ranges::sort(ahead, std::greater());
  const std::int64_t* next_source = ahead.data();

  RawArray<L> stack(climbs.size());
  L* const above = stack.data();
  const Node* const nodes = metric.down().nodes.data();
  const Rank* const sizes = tree.sizes.data();
  const Step<L>* const steps = metric.down().steps.data();
  const Step<L>* step = steps + metric.down().steps.size();
  for (std::int64_t rank = std::int64_t{tree.size()} - 1; rank >= 0; --rank) {
    const std::size_t depth = nodes[rank].depth;
    Packs<L, Lanes> best;
#pragma GCC unroll 8
    for (std::size_t p = 0; p < kPacks; ++p) best[p] = Pack<L>::all(kFar<L>);
    if (const std::int64_t before = rank - sizes[rank]; *next_source > before) [[unlikely]] {
#pragma GCC unroll 8
      for (std::size_t p = 0; p < kPacks; ++p) {
        const auto own = Pack<Tag<L>>::load(&ranks[p * kWidth<L>]);
        const auto climbed = Pack<L>::load(&climbs[depth * Lanes + p * kWidth<L>]);
        const auto is_below =
            (own.lanes > static_cast<Tag<L>>(before)) & (own.lanes <= static_cast<Tag<L>>(rank));
        best[p].lanes = is_below ? climbed.lanes : best[p].lanes;
      }
      while (*next_source == rank) ++next_source;
    }
    for (const Step<L>* const first = steps + nodes[rank].first_step; step != first;) {
      const auto length = Pack<L>::all((--step)->length);
      const L* const from = above + step->depth * Lanes;
#pragma GCC unroll 8
      for (std::size_t p = 0; p < kPacks; ++p)
        best[p] = best[p].min(length + Pack<L>::load(from + p * kWidth<L>));
    }
#pragma GCC unroll 8
    for (std::size_t p = 0; p < kPacks; ++p) best[p].store(above + depth * Lanes + p * kWidth<L>);
    sink(static_cast<Rank>(rank), best);
  }
}

inline constexpr std::size_t kSummaryLanes = Queries<double>::kSummaryLanes;

// Adds up each lane. Whole numbers wrap around, and 32-bit ones are carried now and then.
template <Length L>
class LaneSums {
 public:
  MRGRAPH_INLINE void add(const Packs<L, kSummaryLanes>& packs) {
#pragma GCC unroll 8
    for (std::size_t p = 0; p < packs.size(); ++p) {
      const auto unreached = packs[p].lanes == kFar<L>;
      const auto length = unreached ? typename Pack<L>::Lanes{} : packs[p].lanes;
      missed_[p].lanes -= unreached;
      sums_[p].lanes += reinterpret_cast<typename Pack<Sum>::Lanes>(length);
      if constexpr (sizeof(L) == 4) highs_[p].lanes += length >> 16;
    }
  }

  // At least once in kMostAdded vertices.
  void carry(std::span<SourceSummary<DistanceFor<L>>> summaries) {
    for (std::size_t i = 0; i < summaries.size(); ++i) {
      const std::size_t p = i / kWidth<L>;
      const std::size_t lane = i % kWidth<L>;
      summaries[i].reached -= missed_[p].lanes[lane];
      if constexpr (sizeof(L) == 4) {
        const std::uint32_t high = highs_[p].lanes[lane];
        summaries[i].sum += (std::uint64_t{high} << 16) + (sums_[p].lanes[lane] - (high << 16));
      } else {
        summaries[i].sum += sums_[p].lanes[lane];
      }
    }
    *this = {};
  }

  static constexpr Rank kMostAdded = 1 << 16;

 private:
  using Sum = std::conditional_t<std::same_as<L, std::int64_t>, std::uint64_t, L>;
  static constexpr std::size_t kPacks = kSummaryLanes / kWidth<L>;

  std::array<Pack<Tag<L>>, kPacks> missed_{};
  std::array<Pack<Sum>, kPacks> sums_{};
  std::array<Pack<Sum>, kPacks> highs_{};  // The sums of the upper 16 bits.
};

template <Length L>
void summarize(const Metric<L>& metric, std::span<const Vertex> sources,
               SourceSummary<DistanceFor<L>>* summaries) {
  std::fill_n(summaries, sources.size(), SourceSummary<DistanceFor<L>>{metric.tree->size(), 0});
  for (std::size_t begin = 0; begin < sources.size(); begin += kSummaryLanes) {
    const std::size_t count = std::min(kSummaryLanes, sources.size() - begin);
    with_vectors([&]() MRGRAPH_INLINE {
      LaneSums<L> sums;
      sweep<kSummaryLanes>(metric, sources.subspan(begin, count),
                           [&](Rank rank, const Packs<L, kSummaryLanes>& packs) MRGRAPH_INLINE {
                             sums.add(packs);
                             if (rank % LaneSums<L>::kMostAdded == 0)
                               sums.carry({summaries + begin, count});
                           });
    });
  }
}

// A table for many targets: a sweep puts each one's lanes aside, and they are then turned into
// rows.
template <Length L>
class TargetSlots {
 public:
  static constexpr std::size_t kLanes = Queries<double>::kRowLanes;

  TargetSlots(const Metric<L>& metric, std::span<const Vertex> targets)
      : metric_(metric), by_rank_(metric.tree->size(), 0), by_column_(targets.size()) {
    for (std::size_t column = 0; column < targets.size(); ++column) {
      std::uint32_t& slot = by_rank_[metric.tree->places[targets[column]].rank];
      if (slot == 0) slot = slots_++;
      by_column_[column] = slot;
    }
  }

  // One row after another. `scratch` is worth keeping for the next call.
  void fill(std::span<const Vertex> sources, DistanceFor<L>* cells, RawArray<L>& scratch) const {
    for (std::size_t begin = 0; begin < sources.size(); begin += kLanes) {
      const std::span<const Vertex> some =
          sources.subspan(begin, std::min(kLanes, sources.size() - begin));
      DistanceFor<L>* const rows = cells + begin * by_column_.size();
      some.size() <= kWidth<L> ? fill_lanes<kWidth<L>>(some, rows, scratch)
                               : fill_lanes<kLanes>(some, rows, scratch);
    }
  }

 private:
  template <std::size_t Lanes>
  void fill_lanes(std::span<const Vertex> sources, DistanceFor<L>* rows,
                  RawArray<L>& scratch) const {
    constexpr std::size_t kColumns =
        128;  // As many as stay in the cache while all rows get theirs.
    if (scratch.size() < slots_ * Lanes) scratch = RawArray<L>(slots_ * Lanes);
    L* const aside = scratch.data();
    const std::uint32_t* const by_rank = by_rank_.data();
    const std::uint32_t* const by_column = by_column_.data();
    const std::size_t width = by_column_.size();
    with_vectors([&]() MRGRAPH_INLINE {
      sweep<Lanes>(metric_, sources, [&](Rank rank, const Packs<L, Lanes>& packs) MRGRAPH_INLINE {
        __builtin_prefetch(aside + by_rank[rank - std::min<Rank>(rank, 24)] * Lanes, 1);
#pragma GCC unroll 4
        for (std::size_t p = 0; p < packs.size(); ++p)
          packs[p].store(aside + by_rank[rank] * Lanes + p * kWidth<L>);
      });
      std::array<L, Lanes * kColumns> near;
      for (std::size_t begin = 0; begin < width; begin += kColumns) {
        const std::size_t count = std::min(kColumns, width - begin);
        for (std::size_t i = 0; i < count; ++i) {
          __builtin_prefetch(aside + by_column[std::min(begin + i + kColumns, width - 1)] * Lanes);
          __builtin_memcpy(&near[i * Lanes], aside + by_column[begin + i] * Lanes,
                           Lanes * sizeof(L));
        }
        for (std::size_t lane = 0; lane < sources.size(); ++lane) {
          DistanceFor<L>* const row = rows + lane * width + begin;
          for (std::size_t i = 0; i < count; ++i)
            store_past_cache(row + i, as_distance(near[i * Lanes + lane]));
        }
      }
      finish_stores();
    });
  }

  const Metric<L>& metric_;
  RawArray<std::uint32_t> by_rank_;  // Slot 0 takes the vertices that are no targets.
  RawArray<std::uint32_t> by_column_;
  std::uint32_t slots_ = 1;
};

}  // namespace mrgraph::detail::hierarchy
