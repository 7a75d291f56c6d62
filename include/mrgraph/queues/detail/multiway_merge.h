// Merges sorted runs at O(log k) per entry, with no branch on a key. Two streams have a loop of
// their own, three or four are compared directly, and more go through a loser tree. Keys that
// have no rank, such as strings or those in a caller's own order, go through a heap of the streams.
//
// Sanders, "Fast Priority Queues for Cached Memory", 2000.
#pragma once

#include <absl/numeric/int128.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>

#include "mrgraph/queues/detail/rank.h"

namespace mrgraph::detail {

template <class Item>
struct Stream {
  Item* next;
  Item* end;

  std::size_t size() const { return static_cast<std::size_t>(end - next); }
};

// A stream's next key above the stream's index, so that one comparison plays a match and carries
// the winner's name. A dry stream's ticket is all ones, which no real ticket is; that leaves the
// extreme keys free, where the paper takes them for sentinels.
struct NarrowTicket {
  static NarrowTicket of(std::uint64_t rank, std::uint64_t index) { return {rank << 32 | index}; }
  std::size_t index() const { return static_cast<std::uint32_t>(bits); }

  // Leaves the lesser in `winner`.
  friend void play(NarrowTicket& winner, NarrowTicket& loser) {
    const std::uint64_t both = winner.bits ^ loser.bits;
    winner.bits = std::min(winner.bits, loser.bits);
    loser.bits = both ^ winner.bits;
  }

  std::uint64_t bits;
};

// The same in two words. Compilers branch on a minimum of 128-bit integers, so it uses masks.
struct WideTicket {
  static WideTicket of(std::uint64_t rank, std::uint64_t index) { return {rank, index}; }
  static WideTicket of(absl::uint128 rank, std::uint64_t index) {  // A rank of up to 96 bits.
    return {absl::Uint128Low64(rank >> 32), absl::Uint128Low64(rank << 32) | index};
  }
  std::size_t index() const { return static_cast<std::uint32_t>(low); }

  friend void play(WideTicket& winner, WideTicket& loser) {
    const bool upset =
        absl::MakeUint128(loser.high, loser.low) < absl::MakeUint128(winner.high, winner.low);
    const std::uint64_t high = (winner.high ^ loser.high) & -std::uint64_t{upset};
    const std::uint64_t low = (winner.low ^ loser.low) & -std::uint64_t{upset};
    winner = {winner.high ^ high, winner.low ^ low};
    loser = {loser.high ^ high, loser.low ^ low};
  }

  std::uint64_t high;
  std::uint64_t low;
};

template <class Item, class Compare>
class Tickets {
 public:
  using Ticket = std::conditional_t<sizeof(rank_of(Item().key)) == 4, NarrowTicket, WideTicket>;

  explicit Tickets(std::span<Stream<Item>> streams) : streams_(streams) {}

  static Ticket dry() { return Ticket::of(~std::uint64_t{0}, ~std::uint64_t{0}); }

  Ticket of(std::size_t index) const {
    const Stream<Item>& stream = streams_[index];
    if (stream.next == stream.end) [[unlikely]] {
      return dry();
    }
    return Ticket::of(rank_in<Compare>(stream.next->key), index);
  }

  // Moves the winner's entry out, and returns its stream's index. There are more streams than the
  // processor follows by itself.
  std::size_t take(Ticket winner, Item& out) const {
    Stream<Item>& stream = streams_[winner.index()];
    __builtin_prefetch(stream.next + std::min<std::size_t>(stream.size(), 128 / sizeof(Item) + 1));
    out = std::move(*stream.next++);
    return winner.index();
  }

 private:
  std::span<Stream<Item>> streams_;
};

template <class Compare, class Item>
void merge_two(Stream<Item>& first, Stream<Item>& second, std::span<Item> out) {
  Item* a = first.next;
  Item* b = second.next;
  auto to = out.begin();
  for (; to != out.end() && a != first.end && b != second.end; ++to) {
    const bool from_b = Compare{}(b->key, a->key);
    *to = std::move(*(from_b ? b : a));
    a += !from_b;
    b += from_b;
  }
  for (Item*& rest = a != first.end ? a : b; to != out.end(); ++to) *to = std::move(*rest++);
  first.next = a;
  second.next = b;
}

template <std::size_t Ways, class Compare, class Item>
void merge_few(std::span<Stream<Item>> streams, std::span<Item> out) {
  const Tickets<Item, Compare> tickets(streams);
  std::array<typename Tickets<Item, Compare>::Ticket, Ways> heads{};
  for (std::size_t i = 0; i < Ways; ++i) heads[i] = tickets.of(i);
  for (Item& item : out) {
    auto rivals = heads;
    play(rivals[0], rivals[1]);
    if constexpr (Ways == 4) play(rivals[2], rivals[3]);
    play(rivals[0], rivals[2]);
    const std::size_t index = tickets.take(rivals[0], item);
    heads[index] = tickets.of(index);
  }
}

// Each inner node keeps the loser of its match, so a replay reads one node per level, at addresses
// known in advance. The tree is built anew for each call, which a batch of entries repays.
template <std::size_t MaxWays, class Compare, class Item>
void merge_by_loser_tree(std::span<Stream<Item>> streams, std::span<Item> out) {
  using Ticket = typename Tickets<Item, Compare>::Ticket;
  const Tickets<Item, Compare> tickets(streams);
  const std::size_t leaves = std::bit_ceil(streams.size());
  std::array<Ticket, std::bit_ceil(MaxWays)> tree{};
  std::array<Ticket, std::bit_ceil(MaxWays)> winners{};
  for (std::size_t i = 0; i < leaves; ++i) {
    winners[i] = i < streams.size() ? tickets.of(i) : tickets.dry();
  }
  for (std::size_t matches = leaves / 2; matches > 0; matches /= 2) {
    for (std::size_t i = 0; i < matches; ++i)
      play(winners[i] = winners[2 * i], tree[matches + i] = winners[2 * i + 1]);
  }
  Ticket winner = winners[0];
  for (Item& item : out) {
    const std::size_t index = tickets.take(winner, item);
    winner = tickets.of(index);
    for (std::size_t node = (leaves + index) / 2; node > 0; node /= 2) play(winner, tree[node]);
  }
}

template <std::size_t MaxWays, class Compare, class Item>
void merge_by_heap(std::span<Stream<Item>> streams, std::span<Item> out) {
  const auto later = [](const Stream<Item>* a, const Stream<Item>* b) {
    return Compare{}(b->next->key, a->next->key);
  };
  std::array<Stream<Item>*, MaxWays> heap{};
  auto end = heap.begin();
  for (Stream<Item>& stream : streams) {
    if (stream.size() > 0) *end++ = &stream;
  }
  std::make_heap(heap.begin(), end, later);
  for (Item& item : out) {
    std::pop_heap(heap.begin(), end, later);
    item = std::move(*end[-1]->next++);
    end[-1]->size() == 0 ? void(--end) : std::push_heap(heap.begin(), end, later);
  }
}

// Fills `out` with the least entries. The streams, MaxWays at most, must hold that many.
template <std::size_t MaxWays, class Compare, class Item>
void merge_streams(std::span<Stream<Item>> streams, std::span<Item> out) {
  Stream<Item> none{nullptr, nullptr};
  if (streams.empty()) return;
  if (streams.size() <= 2)
    return merge_two<Compare>(streams[0], streams.size() == 2 ? streams[1] : none, out);
  if constexpr (RankedOrder<Compare, decltype(Item::key)>) {
    if (streams.size() == 3) return merge_few<3, Compare>(streams, out);
    if (streams.size() == 4) return merge_few<4, Compare>(streams, out);
    merge_by_loser_tree<MaxWays, Compare>(streams, out);
  } else {
    merge_by_heap<MaxWays, Compare>(streams, out);
  }
}

// Merge sort of a power of two of entries, which ends in one of the two arrays and returns it.
// Halves of equal length can be merged from both ends at once, with no test for the end. That
// compares keys that have been moved, so it is only for those that a move leaves as they were.
template <class Compare, class Item>
Item* sort_power_of_two(Item* from, Item* to, std::size_t size) {
  if constexpr (!std::is_trivially_copyable_v<decltype(Item::key)>) {
    std::sort(from, from + size,
              [](const Item& a, const Item& b) { return Compare{}(a.key, b.key); });
    return from;
  }
  for (std::size_t half = 1; half < size; half *= 2, std::swap(from, to)) {
    for (std::size_t start = 0; start < size; start += 2 * half) {
      std::size_t low_a = start;
      std::size_t low_b = start + half;
      std::size_t high_a = low_b - 1;
      std::size_t high_b = high_a + half;
      for (std::size_t low = start, high = high_b; low < high; ++low, --high) {
        const bool b_is_less = Compare{}(from[low_b].key, from[low_a].key);
        const bool a_is_greater = Compare{}(from[high_b].key, from[high_a].key);
        to[low] = std::move(from[low_a + ((low_b - low_a) & -std::size_t{b_is_less})]);
        to[high] = std::move(from[high_b + ((high_a - high_b) & -std::size_t{a_is_greater})]);
        low_a += !b_is_less;
        low_b += b_is_less;
        high_a -= a_is_greater;
        high_b -= !a_is_greater;
      }
    }
  }
  return from;
}

}  // namespace mrgraph::detail
