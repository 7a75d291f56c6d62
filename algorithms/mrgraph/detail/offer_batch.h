// Scans a whole group of a CSR graph in straight loops. A textbook scan mispredicts on the degree
// of each vertex and on the outcome of each arc; these passes branch on neither, so the processor
// overlaps their cache misses. O(1) per arc, in fixed scratch space that stays in the first cache.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

#include "mrgraph/detail/labels.h"
#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/queues/concepts.h"

namespace mrgraph::detail {

struct ScanCount {
  std::size_t vertices = 0;
  std::size_t arcs = 0;
};

template <Weight W, class Key>
class OfferBatch {
  using L = LabelFor<Key>;

 public:
  static constexpr std::size_t kCapacity = 768;
  static constexpr std::size_t kRoom = kCapacity + 2 * kArcStride;

  // A head, and its label if reached through the arc.
  struct Offer {
    Vertex head;
    L label;
  };

  // Lists an offer for each arc of the entries whose key is still the one in `keys`, and calls
  // `flush` whenever the list is full, and at the end. A whole stride is copied and the cursor
  // moves by the true degree, which counts as 0 for a stale entry.
  template <class Flush>
  ScanCount expand(const CsrRows<W>& rows, std::span<const Entry<Key, Vertex>> group, const L* keys,
                   const L* labels, Flush flush) {
    const ArcIndex* const first = rows.first.data();
    const OutArc<W>* const arcs = rows.arcs.data();
    ScanCount scanned;
    std::size_t count = 0;
    for (const auto [key, tail] : group) {
      const bool live = std::bit_cast<L>(key) == keys[tail];
      const L label = labels[tail];
      const OutArc<W>* row = arcs + first[tail];
      std::size_t degree = (first[tail + 1] - first[tail]) & -ArcIndex{live};
      scanned.vertices += live;
      copy_stride(row, tail, label, count);
      while (degree > kArcStride || count >= kCapacity) [[unlikely]] {
          const std::size_t copied = std::min(degree, kArcStride);
          row += copied;
          degree -= copied;
          count += copied;
          if (count >= kCapacity) {
            scanned.arcs += count;
            flush(std::exchange(count, 0));
          }
          copy_stride(row, tail, label, count);
        }
      count += degree;
    }
    scanned.arcs += count;
    flush(count);
    return scanned;
  }

  // Counts and lists the offers that beat their heads' labels. The pass writes no label, so no
  // load waits for an earlier store. Several offers for one head may all pass.
  std::size_t filter(std::size_t count, const L* labels) {
    std::size_t kept = 0;
#pragma GCC unroll 2
    for (std::size_t i = 0; i < count; ++i) {
      places_[kept] = static_cast<std::uint32_t>(i);
      kept += offers_[i].label < labels[offers_[i].head];
    }
    return kept;
  }

  // Writes the labels and parents of the offers that passed and still win, which nearly all do,
  // and returns them. Their offsets are fetched now, a pass before they are read.
  std::span<const Offer> lower(std::size_t count, Labels& into, const ArcIndex* first,
                               std::size_t& reached) {
    L* const labels = into.data<L>();
    Vertex* const parents = into.parents.data();
    std::size_t kept = 0;
    std::size_t fresh = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const Offer offer = offers_[places_[i]];
      const L old = labels[offer.head];
      if (offer.label >= old) [[unlikely]]
        continue;
      __builtin_prefetch(first + offer.head);
      labels[offer.head] = offer.label;
      parents[offer.head] = tails_[places_[i]];
      fresh += old == std::numeric_limits<L>::max();
      offers_[kept++] = offer;
    }
    reached += fresh;
    return {offers_.data(), kept};
  }

  Vertex head(std::size_t place) const { return offers_[place].head; }

 private:
  [[gnu::always_inline]] void copy_stride(const OutArc<W>* row, Vertex tail, L label,
                                          std::size_t place) {
    using Lanes [[gnu::vector_size(16)]] = std::uint32_t;
    static_assert(kArcStride == 4);
    const Lanes tails{tail, tail, tail, tail};
    std::memcpy(&tails_[place], &tails, sizeof tails);
    if constexpr (sizeof(L) == 4) {
      for (std::size_t i = 0; i < kArcStride; i += 2) {
        Lanes pair;
        std::memcpy(&pair, row + i, sizeof pair);
        pair += Lanes{0, label, 0, label};
        std::memcpy(&offers_[place + i], &pair, sizeof pair);
      }
    } else {
      for (std::size_t i = 0; i < kArcStride; ++i) {
        offers_[place + i] = {row[i].head, extend<Key>(label, row[i].weight)};
      }
    }
  }

  std::array<Offer, kRoom> offers_{};
  std::array<Vertex, kRoom> tails_{};
  std::array<std::uint32_t, kRoom> places_{};
};

}  // namespace mrgraph::detail
