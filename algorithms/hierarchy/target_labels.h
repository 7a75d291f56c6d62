// A table for few targets. Each target climbs once. Their labels are stored depth by depth, in
// blocks of neighbours, so that a source meets a whole block in a few operations per ancestor.
// O(height) per cell and in memory per target.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "algorithms/hierarchy/pairs.h"

namespace mrgraph::detail::hierarchy {

template <Length L>
class TargetLabels {
 public:
  TargetLabels(const Metric<L>& metric, std::span<const Vertex> targets, std::size_t threads)
      : metric_(metric), columns_(targets.size()), places_(targets.size()) {
    const Topology& tree = *metric.tree;
    std::iota(columns_.begin(), columns_.end(), 0);
    std::ranges::sort(columns_, {}, [&](std::size_t i) { return tree.places[targets[i]].rank; });
    starts_.push_back(0);
    for (std::size_t i = 0; i < targets.size(); ++i) {
      places_[i] = tree.places[targets[columns_[i]]];
      if (i % kBlock == 0) starts_.push_back(starts_.back());
      starts_.back() = std::max(starts_.back(),
                                starts_[i / kBlock] + kBlock * (tree.depths[places_[i].rank] + 1));
    }
    labels_.resize(starts_.back());
    run_unordered(starts_.size() - 1, targets.size() > 4096 ? threads : 1,
                  [&](std::size_t block, std::size_t /*worker*/) { climb_block(block); });
  }

  // One row after another.
  void fill(std::span<const Vertex> sources, DistanceFor<L>* cells) const {
    constexpr std::size_t kTogether = 16;  // Sources that meet a block while it is in the cache.
    const Topology& tree = *metric_.tree;
    std::vector<std::vector<L>> labels(std::min(kTogether, sources.size()), metric_.labels());
    with_vectors([&]() MRGRAPH_INLINE {
      for (std::size_t begin = 0; begin < sources.size(); begin += kTogether) {
        const std::size_t end = std::min(sources.size(), begin + kTogether);
        for (std::size_t i = begin; i < end; ++i) {
          const Rank rank = tree.places[sources[i]].rank;
          metric_.climb(metric_.up(), rank, tree.depths[rank] + 1, labels[i - begin].data());
        }
        for (std::size_t block = 0; block + 1 < starts_.size(); ++block) {
          for (std::size_t i = begin; i < end; ++i)
            meet(tree.places[sources[i]], labels[i - begin].data(), block,
                 cells + i * places_.size());
        }
      }
    });
  }

 private:
  static constexpr std::size_t kPacks = 4;
  static constexpr std::size_t kBlock = kPacks * kWidth<L>;

  std::span<const Place> places_in(std::size_t block) const {
    return std::span(places_).subspan(block * kBlock,
                                      std::min(kBlock, places_.size() - block * kBlock));
  }

  void climb_block(std::size_t block) {
    std::vector<L> labels = metric_.labels();
    L* lane = labels_.data() + starts_[block];
    with_vectors([&]() MRGRAPH_INLINE {
      fill_far(lane, starts_[block + 1] - starts_[block]);
      for (const Place place : places_in(block)) {
        const std::uint32_t count = metric_.tree->depths[place.rank] + 1;
        metric_.climb(metric_.down(), place.rank, count, labels.data());
        for (std::size_t d = 0; d < count; ++d) lane[d * kBlock] = labels[d];
        ++lane;
      }
    });
  }

  MRGRAPH_INLINE void meet(Place source, const L* up, std::size_t block,
                           DistanceFor<L>* row) const {
    const Topology& tree = *metric_.tree;
    const std::span<const Place> targets = places_in(block);
    const L* const down = labels_.data() + starts_[block];
    const std::uint32_t first = tree.shared(source, targets.front());
    const std::uint32_t last = tree.shared(source, targets.back());
    std::array<Pack<L>, kPacks> best;
    best.fill(Pack<L>::all(kFar<L>));
    std::size_t d = 0;
    for (const std::size_t common = std::min(first, last); d < common; ++d) {
      const auto label = Pack<L>::all(up[d]);
#pragma GCC unroll 4
      for (std::size_t p = 0; p < kPacks; ++p)
        best[p] = best[p].min(label + Pack<L>::load(down + d * kBlock + p * kWidth<L>));
    }
    std::array<L, kBlock> results;
#pragma GCC unroll 4
    for (std::size_t p = 0; p < kPacks; ++p) best[p].store(&results[p * kWidth<L>]);
    // The nearer a target's rank is to the source's, the more ancestors they share.
    if (first != last ||
        (targets.front().rank <= source.rank && source.rank <= targets.back().rank))
      meet_deeper(source, up, targets, down, d, results.data());
    const std::size_t* const columns = columns_.data() + block * kBlock;
    for (std::size_t i = 0; i < targets.size(); ++i) row[columns[i]] = as_distance(results[i]);
  }

  MRGRAPH_INLINE void meet_deeper(Place source, const L* up, std::span<const Place> targets,
                                  const L* down, std::size_t from, L* results) const {
    std::array<Tag<L>, kBlock> shared{};
    for (std::size_t i = 0; i < targets.size(); ++i)
      shared[i] = static_cast<Tag<L>>(metric_.tree->shared(source, targets[i]));
    for (std::size_t lane = 0; lane < kBlock; lane += kWidth<L>) {
      const auto limits = Pack<Tag<L>>::load(&shared[lane]);
      const Tag<L> most = *std::max_element(&shared[lane], &shared[lane] + kWidth<L>);
      auto best = Pack<L>::load(results + lane);
      for (auto d = static_cast<Tag<L>>(from); d < most; ++d) {
        const Pack<L> offer = Pack<L>::all(up[d]) + Pack<L>::load(down + d * kBlock + lane);
        best = best.min({limits.lanes > d ? offer.lanes : Pack<L>::all(kFar<L>).lanes});
      }
      best.store(results + lane);
    }
  }

  const Metric<L>& metric_;
  std::vector<std::size_t> columns_;  // Of the targets, by rising rank.
  std::vector<Place> places_;
  std::vector<std::size_t> starts_;  // Of each block's labels.
  RawArray<L> labels_;
};

}  // namespace mrgraph::detail::hierarchy
