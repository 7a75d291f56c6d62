// The largest label of all, which no offer can beat. In a dense graph it soon lies so low that few
// arcs are light enough to be tried, and a row is read about as fast as memory delivers it. Finding
// it takes O(n), so that waits for 16 n arcs of long rows.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <span>

#include "mrgraph/detail/agenda/tuning.h"
#include "mrgraph/detail/search/labels.h"
#include "mrgraph/graph/arc.h"

namespace mrgraph::detail {

template <Weight W, class Key>
class LabelCeiling {
  using L = LabelFor<Key>;
  using Row = std::span<const OutArc<W>>;

 public:
  explicit LabelCeiling(const WeightProfile& profile)
      : light_(static_cast<Key>(std::min(positive_quantile(profile, 0.06), kLargest))),
        lightest_(static_cast<Key>(std::min(profile.min, kLargest))) {}

  void reset() {
    ceiling_ = std::numeric_limits<L>::max();
    arcs_ = 0;
  }

  // Calls use(part) for parts of the row, which together hold every arc that may win. The label is
  // that of the row's tail.
  template <class Use>
  [[gnu::always_inline]] void sift(Row row, L label, std::span<const L> labels, Use use) {
    if ((arcs_ += row.size()) >= 16 * labels.size()) {
      arcs_ = 0;
      ceiling_ = std::ranges::max(labels);
    }
    if (extend<Key>(label, lightest_) >= ceiling_) return;
    while (row.size() >= kBlock && extend<Key>(label, light_) >= ceiling_) {
      std::array<const OutArc<W>*, 64> blocks;
      const std::size_t size = std::min(blocks.size(), row.size() / kBlock) * kBlock;
      std::size_t kept = 0;
      for (std::size_t at = 0; at < size; at += kBlock) {
        fetch_beyond(&row[at]);
        blocks[kept] = &row[at];
        kept += any_below(&row[at], label);
      }
      for (std::size_t i = 0; i < kept; ++i) use(Row(blocks[i], kBlock));
      row = row.subspan(size);
    }
    use(row);
  }

 private:
  static constexpr std::size_t kBlock = 8;
  static constexpr double kLargest = sizeof(Key) == 4 ? 0x1p31 : 0x1p53;  // It converts exactly.

  // The address need not be part of the row.
  [[gnu::always_inline]] static void fetch_beyond(const OutArc<W>* block) {
    for (std::size_t line = 0; line < kBlock * sizeof *block; line += 64) {
      __builtin_prefetch(
          std::bit_cast<const void*>(std::bit_cast<std::uintptr_t>(block) + 2048 + line));
    }
  }

  // Whether an arc of the block offers less than the ceiling, which is a light arc away at most.
  [[gnu::always_inline]] bool any_below(const OutArc<W>* block, L label) const {
    if constexpr (sizeof(L) == 4) {
      using Lanes [[gnu::vector_size(16)]] = std::uint32_t;
      Lanes signs{};
      for (std::size_t i = 0; i < kBlock; i += 2) {
        Lanes pair;
        std::memcpy(&pair, block + i, sizeof pair);
        signs |= pair - (ceiling_ - label);
      }
      return (signs[1] | signs[3]) >> 31 != 0;
    } else {
      W least = block[0].weight;
      for (std::size_t i = 1; i < kBlock; ++i) least = std::min(least, block[i].weight);
      return extend<Key>(label, least) < ceiling_;
    }
  }

  Key light_;  // Few arcs are lighter.
  Key lightest_;
  L ceiling_ = std::numeric_limits<L>::max();
  std::size_t arcs_ = 0;
};

}  // namespace mrgraph::detail
