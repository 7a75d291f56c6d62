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
#include <utility>

#include "mrgraph/detail/search/labels.h"
#include "mrgraph/detail/search/scan_budget.h"
#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/queues/concepts.h"

namespace mrgraph::detail {

template <Weight W, class Key>
class OfferBatch {
  using L = LabelFor<Key>;

  static constexpr std::size_t kCapacity = 384;
  static constexpr std::size_t kLookAhead = 24;  // Offers between a label's fetch and its use.
  static constexpr std::ptrdiff_t kRowsAhead = 8;
  static constexpr std::size_t kLongRowStep = 64;

 public:
  static constexpr std::size_t kRoom = kCapacity + kLongRowStep + kLookAhead + 2 * kArcStride;

  // A head, and its label if reached through the arc.
  struct Offer {
    Vertex head;
    L label;
  };

  // Lists an offer for each arc of the entries whose key is still their vertex's label, and calls
  // `flush` whenever the list is full, and at the end. A whole stride is copied and the cursor
  // moves by the true degree, which counts as 0 for a stale entry.
  // With FetchAhead, rows are fetched again, for a queue so long that they have left the cache.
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
      const std::size_t tail = entry.value;
      const auto label = std::bit_cast<L>(entry.key);
      const std::size_t is_stale = labels[tail] < label;
      const OutArc<W>* const row = arcs + first[tail];
      const std::size_t degree = (first[tail + 1] - first[tail]) & (is_stale - 1);
      stale += is_stale;
      if (degree > kArcStride) [[unlikely]] {
        scanned.arcs += count + degree;
        count = add_long_row({row, degree}, entry.value, labels, count, flush);
        scanned.arcs -= count;
      } else {
        copy_stride(row, entry.value, label, count);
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

  // Counts and lists the offers that beat their heads' labels; several for one head may all pass.
  // It writes no label, so no load waits for a store. `fetch(head)` asks for all that a winner will
  // need: asking for the losers too costs less than waiting, or than a pass of its own.
  template <class Fetch>
  [[gnu::always_inline]] std::size_t filter(std::size_t count, Labels& from, Fetch fetch) {
    const L* const labels = from.data<L>();
    constexpr std::size_t kUnroll = 4;
    std::fill_n(&offers_[count], kUnroll, Offer{0, std::numeric_limits<L>::max()});
    std::size_t kept = 0;
    for (std::size_t block = 0; block < count; block += kUnroll) {
#pragma GCC unroll kUnroll
      for (std::size_t lane = 0; lane < kUnroll; ++lane) {
        const std::size_t i = block + lane;
        const std::size_t head = offers_[i].head;
        __builtin_prefetch(labels + offers_[i + kLookAhead].head);
        fetch(head);
        places_[kept] = static_cast<std::uint32_t>(i);
        kept += offers_[i].label < labels[head];
      }
    }
    return kept;
  }

  // Writes the labels and parents of the offers that passed and still win, which nearly all do, and
  // calls won(head, label, turn) for each. Returns how many heads had no label before.
  template <class Won>
  [[gnu::always_inline]] std::size_t lower(std::size_t passed, Labels& into, Won won) {
    L* const labels = into.data<L>();
    Vertex* const parents = into.parents.data();
    std::size_t known = 0;
    for (std::size_t turn = 0; turn < passed; ++turn) {
      const std::size_t place = places_[turn];
      const Vertex head = offers_[place].head;
      L label = offers_[place].label;
      asm("" : "+r"(label));  // Or GCC moves the pair through a vector register, a tenth slower.
      const L old = labels[head];
      known += old < std::numeric_limits<L>::max();
      if (label >= old) [[unlikely]] {
        continue;
      }
      labels[head] = label;
      parents[head] = tails_[place];
      won(head, label, turn);
    }
    return passed - known;
  }

  Vertex passed_head(std::size_t turn) const { return offers_[places_[turn]].head; }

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
                                             const L* labels, std::size_t count, Flush flush) {
    const L label = labels[tail];
    if (row.size() <= kLongRowStep / 2) {
      for (std::size_t i = 0; i < row.size(); i += kArcStride)
        copy_stride(&row[i], tail, label, count + i);
      return count + row.size();
    }
    for (std::size_t done = 0; done < row.size(); done += kLongRowStep) {
      if (count >= kCapacity) flush(std::exchange(count, 0));
      const std::size_t start = count;
#pragma GCC unroll 2
      for (const OutArc<W> arc : row.subspan(done, std::min(kLongRowStep, row.size() - done))) {
        const L offer = extend<Key>(label, arc.weight);
        offers_[count] = {arc.head, offer};
        count += offer < labels[arc.head];
      }
      std::fill(&tails_[start], &tails_[count], tail);
    }
    return count;
  }

  std::array<Offer, kRoom> offers_{};
  std::array<Vertex, kRoom> tails_{};
  std::array<std::uint32_t, kRoom> places_{};
};

}  // namespace mrgraph::detail
