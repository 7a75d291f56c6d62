// Scans a whole group of a CSR graph in straight loops. A textbook scan mispredicts on the degree
// of each vertex and on the outcome of each arc; these passes branch on neither, so the processor
// overlaps their cache misses. O(1) per arc, in fixed scratch space that stays in the first cache.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <span>
#include <type_traits>
#include <utility>

#include "mrgraph/detail/search/label_ceiling.h"
#include "mrgraph/detail/search/labels.h"
#include "mrgraph/detail/search/scan_budget.h"
#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/queues/concepts.h"

namespace mrgraph::detail {

// The rows of a longer queue leave the cache before their turn.
inline constexpr std::size_t kCachedRows = 16384;

template <Weight W, class Key>
class OfferBatch {
  using L = LabelFor<Key>;

  static constexpr std::size_t kCapacity = 512;
  static constexpr std::size_t kLookAhead = 48;  // Offers between a label's fetch and its use.
  static constexpr std::ptrdiff_t kRowsAhead = 16;
  static constexpr std::ptrdiff_t kNearRowsAhead = 12;
  static constexpr std::size_t kLongRowStep = 64;

 public:
  static constexpr std::size_t kRoom = kCapacity + kLongRowStep + kLookAhead + 2 * kArcStride;

  // A head, and its label if reached through the arc.
  struct Offer {
    Vertex head;
    L label;
  };

  explicit OfferBatch(const WeightProfile& profile) : ceiling_(profile) {}

  void reset() { ceiling_.reset(); }

  // Lists an offer for each arc of the entries whose key is still their vertex's label, and calls
  // `flush` whenever the list is full, and at the end. A whole stride is copied and the cursor
  // moves by the true degree, which counts as 0 for a stale entry.
  // With FetchAhead, rows are fetched here, for a queue so long that they would leave the cache.
  template <bool FetchAhead, class Flush>
  [[gnu::noinline]] ScanCount expand(const CsrRows<W>& rows,
                                     std::span<const Entry<Key, Vertex>> group, const L* labels,
                                     Flush flush) {
    const ArcIndex* const first = rows.first.data();
    const OutArc<W>* const arcs = rows.arcs.data();
    ScanCount scanned;
    std::size_t count = 0;
    std::size_t stale = 0;
    for (const Entry<Key, Vertex>& entry : group) {
      if (FetchAhead && &group.back() - &entry >= 2 * kRowsAhead)
        fetch_ahead(first, arcs, labels, &entry);
      // With wide labels, even a short queue's rows leave the nearer caches.
      if (!FetchAhead && sizeof(L) == 8 && &group.back() - &entry >= kNearRowsAhead)
        prefetch_row(arcs + first[(&entry)[kNearRowsAhead].value]);
      const std::size_t tail = entry.value;
      const auto label = std::bit_cast<L>(entry.key);
      const std::size_t is_stale = labels[tail] < label;
      const OutArc<W>* const row = arcs + first[tail];
      const std::size_t degree = (first[tail + 1] - first[tail]) & (is_stale - 1);
      stale += is_stale;
      if (degree > 2 * kArcStride) [[unlikely]] {
        scanned.arcs += count + degree;
        count =
            add_long_row({row, degree}, entry.value, {labels, rows.first.size() - 1}, count, flush);
        scanned.arcs -= count;
      } else {
        copy_stride(row, entry.value, label, count);
        if (degree > kArcStride) [[unlikely]] {
          copy_stride(row + kArcStride, entry.value, label, count + kArcStride);
        }
        count += degree;
      }
      if (count >= kCapacity) [[unlikely]] {
        scanned.arcs += count;
        flush(std::exchange(count, 0));
      }
    }
    flush(count);
    return {group.size() - stale, scanned.arcs + count};
  }

  // Lowers each head's label to its offers, and lists those that have lowered one. `fetch(head)`
  // asks for all that a winner will need: asking for the losers too costs less than waiting, or
  // than a pass of its own. `reached` grows by the heads that had no label.
  template <class Fetch>
  [[gnu::always_inline]] std::size_t lower(std::size_t count, L* labels, std::size_t& reached,
                                           Fetch fetch) {
    constexpr std::size_t kUnroll = 4;
    std::fill_n(&offers_[count], kUnroll, offers_[0]);  // It cannot win twice.
    std::size_t winners = 0;
    std::size_t known = 0;
    std::size_t block = 0;
    for (; block < count; block += kUnroll) {
#pragma GCC unroll kUnroll
      for (std::size_t lane = 0; lane < kUnroll; ++lane) {
        const std::size_t i = block + lane;
        const std::size_t head = offers_[i].head;
        __builtin_prefetch(labels + offers_[i + kLookAhead].head);
        fetch(head);
        const L old = labels[head];
        const L offer = offers_[i].label;
        places_[winners] = static_cast<std::uint32_t>(i);
        winners += offer < old;
        known += old < std::numeric_limits<L>::max();
        labels[head] = std::min(old, offer);
      }
    }
    reached += block - known;
    return winners;
  }

  // Lists the offers that beat their heads' labels, and writes none. Several for one head may pass.
  [[gnu::always_inline]] std::size_t filter(std::size_t count, const L* labels) {
    std::size_t winners = 0;
    for (std::size_t i = 0; i < kLookAhead; ++i) __builtin_prefetch(labels + offers_[i].head);
#pragma GCC unroll 4
    for (std::size_t i = 0; i < count; ++i) {
      __builtin_prefetch(labels + offers_[i + kLookAhead].head);
      places_[winners] = static_cast<std::uint32_t>(i);
      winners += offers_[i].label < labels[offers_[i].head];
    }
    return winners;
  }

  // Calls won(offer, tail, turn) for each winner, in the order in which they won.
  template <class Won>
  [[gnu::always_inline]] void for_each_winner(std::size_t winners, Won won) const {
    for (std::size_t turn = 0; turn < winners; ++turn) {
      const std::size_t place = places_[turn];
      L label = offers_[place].label;
      asm("" : "+r"(label));  // Or GCC moves the pair through a vector register, a tenth slower.
      won(Offer{offers_[place].head, label}, tails_[place], turn);
    }
  }

  Vertex winner(std::size_t turn) const { return offers_[places_[turn]].head; }

 private:
  // In two steps, since a row's place must arrive before the row can be asked for.
  [[gnu::always_inline]] static void fetch_ahead(const ArcIndex* first, const OutArc<W>* arcs,
                                                 const L* labels,
                                                 const Entry<Key, Vertex>* entries) {
    const Vertex later = entries[2 * kRowsAhead].value;
    __builtin_prefetch(first + later);
    __builtin_prefetch(labels + later);
    const ArcIndex* const ends = first + entries[kRowsAhead].value;
    prefetch_row(arcs + ends[0]);
    __builtin_prefetch(arcs + (std::size_t{ends[0]} + ends[1]) / 2);
    __builtin_prefetch(arcs + ends[1]);
  }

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
        pair += Lanes{label, label, label, label} & Lanes{0, ~0U, 0, ~0U};
        std::memcpy(&offers_[place + i], &pair, sizeof pair);
      }
    } else {
      for (std::size_t i = 0; i < kArcStride; ++i) {
        offers_[place + i] = {row[i].head, extend<Key>(label, row[i].weight)};
      }
    }
  }

  // Returns the new count. Most arcs of a very long row lose, so they are filtered where they lie.
  template <class Flush>
  [[gnu::noinline]] std::size_t add_long_row(std::span<const OutArc<W>> row, Vertex tail,
                                             std::span<const L> labels, std::size_t count,
                                             Flush flush) {
    const L label = labels[tail];
    if (row.size() <= kLongRowStep / 2) {
      for (std::size_t i = 0; i < row.size(); i += kArcStride)
        copy_stride(&row[i], tail, label, count + i);
      return count + row.size();
    }
    const auto add = [&](std::span<const OutArc<W>> part) __attribute__((always_inline)) {
      for (std::size_t done = 0; done < part.size(); done += kLongRowStep) {
        if (count >= kCapacity) flush(std::exchange(count, 0));
        const std::size_t start = count;
#pragma GCC unroll 2
        for (const OutArc<W> arc : part.subspan(done, std::min(kLongRowStep, part.size() - done))) {
          const L offer = extend<Key>(label, arc.weight);
          offers_[count] = {arc.head, offer};
          count += offer < labels[arc.head];
        }
        std::fill(&tails_[start], &tails_[count], tail);
      }
    };
    if constexpr (std::is_arithmetic_v<W>) {
      ceiling_.sift(row, label, labels, add);
    } else {
      add(row);
    }
    return count;
  }

  LabelCeiling<W, Key> ceiling_;
  std::array<Offer, kRoom> offers_{};
  std::array<Vertex, kRoom> tails_{};
  std::array<std::uint32_t, kRoom> places_{};
};

}  // namespace mrgraph::detail
