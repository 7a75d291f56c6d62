// The quickheap's two inner loops: parting entries around a pivot in O(n), and sorting a few in
// O(n²) with no branch on a key. Each comes in portable form and for AVX2, which is used if the
// processor turns out to have it.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <limits>
#include <type_traits>
#include <utility>

#include "mrgraph/queues/detail/rank.h"

#if defined(__x86_64__) && defined(__GNUC__)
#define MRGRAPH_QUICK_VECTORS
#endif

namespace mrgraph::detail {

enum class VectorUnit : std::uint8_t { kNone, kAvx2 };

inline VectorUnit widest_vector_unit() {
#ifdef MRGRAPH_QUICK_VECTORS
  __builtin_cpu_init();  // A queue may be a global.
  if (__builtin_cpu_supports("avx2")) return VectorUnit::kAvx2;
#endif
  return VectorUnit::kNone;
}

inline constexpr std::size_t kQuickSort = 32;  // The most entries that are sorted.
inline constexpr std::size_t kQuickSlack = 8;  // Entries past an array's end that may be touched.

// Entries below the pivot go to `low`, and the others close up where they are. Those equal to it go
// to `low` if they lie before `ties`, a multiple of kQuickSlack, so that equal keys are halved too.
template <class Item>
struct Parting {
  Item* items;
  std::size_t size;
  std::size_t ties;
  decltype(Item::key) pivot;
  Item* low;
};

// Returns how many went to `low`.
template <class Item>
std::size_t part_plainly(const Parting<Item> job) {
  Item* low = job.low;
  Item* high = job.items;
  const auto run = [&](std::size_t begin, std::size_t end, auto goes_low) {
    for (std::size_t i = begin; i < end; ++i) {
      const bool is_low = goes_low(job.items[i].key, job.pivot);
      if constexpr (std::is_trivially_copyable_v<Item>) {
        std::memcpy(low, job.items + i, sizeof(Item));
        std::memmove(high, job.items + i, sizeof(Item));
      } else if (Item* const to = is_low ? low : high; to != job.items + i) {
        *to = std::move(job.items[i]);
      }
      low += is_low;
      high += !is_low;
    }
  };
  const std::size_t ties = std::min(job.ties, job.size);
  run(0, ties, std::less_equal());
  run(ties, job.size, std::less());
  return static_cast<std::size_t>(low - job.low);
}

// Moves the entries to `to`, the least last. An entry's place is the number of greater keys, which
// is counted for `Bytes` of keys at a time.
template <std::size_t Bytes, class Item>
[[gnu::always_inline]] inline void sort_by_counting(Item* from, std::size_t size, Item* to) {
  using Rank = std::make_signed_t<decltype(rank_of(from->key))>;
  using Vector [[gnu::vector_size(Bytes)]] = Rank;
  constexpr std::size_t kLanes = Bytes / sizeof(Rank);
  constexpr std::size_t kStep = 2 * kLanes;
  std::array<Rank, kQuickSort> ranks{};
  for (std::size_t i = 0; i < size; ++i)
    ranks[i] = static_cast<Rank>(rank_of(from[i].key)) ^ std::numeric_limits<Rank>::min();
  std::array<Rank, kQuickSort> greater;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  for (std::size_t start = 0; start < size; start += kStep) {
    Vector first;
    Vector second;
    std::memcpy(&first, &ranks[start], Bytes);
    std::memcpy(&second, &ranks[start + kLanes], Bytes);
    Vector above_first{};
    Vector above_second{};
    for (std::size_t i = 0; i < size; ++i) {
      above_first -= ranks[i] > first;
      above_second -= ranks[i] > second;
    }
    std::memcpy(&greater[start], &above_first, Bytes);
    std::memcpy(&greater[start + kLanes], &above_second, Bytes);
  }
  std::array<std::uint8_t, kQuickSort> equal{};
  for (std::size_t i = 0; i < size; ++i) {
    const auto place = static_cast<std::size_t>(greater[i]);
    to[place + equal[place]++] = std::move(from[i]);
  }
}

#ifdef MRGRAPH_QUICK_VECTORS

// A word that starts with its key, four to a vector. Wider entries are parted as fast one by one.
template <class Item>
concept PackedItem = std::is_trivially_copyable_v<Item> && sizeof(Item) == 8 &&
                     sizeof(Item::key) >= 4;

// For each set of words in a vector, the shuffle of 32-bit lanes that brings it to the front.
alignas(32) inline constexpr auto kCompressions = [] {
  std::array<std::array<int, 8>, 16> table{};
  for (std::size_t set = 0; set < table.size(); ++set) {
    for (int lane = 0, to = 0; lane < 8; ++lane) {
      if ((set >> lane / 2 & 1) != 0) table[set][static_cast<std::size_t>(to++)] = lane;
    }
  }
  return table;
}();

// The compilers' builtins stand in for <immintrin.h>, which takes a second to compile.
template <PackedItem Item>
class Avx2Parter {
  using Key = decltype(Item::key);
  using Lanes [[gnu::vector_size(32)]] = int;
  using Words [[gnu::vector_size(32)]] = std::uint64_t;
  using Reals [[gnu::vector_size(32)]] = double;
  using Keys [[gnu::vector_size(32)]] = Key;

 public:
  [[gnu::target("avx2,popcnt"), gnu::noinline]] static std::size_t part(const Parting<Item> job) {
    Item* low = job.low;
    Item* high = job.items;
    const std::size_t whole = job.size & ~std::size_t{3};
    std::size_t i = 0;
    for (; i < std::min(job.ties, whole); i += 4)
      step(job.items + i, job.pivot, true, 15, low, high);
    for (; i < whole; i += 4) step(job.items + i, job.pivot, false, 15, low, high);
    step(job.items + i, job.pivot, i < job.ties, (1U << (job.size - i)) - 1, low, high);
    return static_cast<std::size_t>(low - job.low);
  }

 private:
  // Parts those of four entries that are `present`.
  [[gnu::target("avx2,popcnt"), gnu::always_inline]] static void step(const Item* from, Key pivot,
                                                                      bool ties_go_low,
                                                                      unsigned present, Item*& low,
                                                                      Item*& high) {
    Words words;
    std::memcpy(&words, from, sizeof words);
    const auto keys = (Keys)(words << (64 - 8 * sizeof(Key)));  // Where the words' signs are.
    const auto lower = ties_go_low ? keys <= pivot : keys < pivot;
    const unsigned set = static_cast<unsigned>(__builtin_ia32_movmskpd256((Reals)lower)) & present;
    append(words, set, low);
    append(words, set ^ present, high);
  }

  [[gnu::target("avx2,popcnt"), gnu::always_inline]] static void append(const Words& words,
                                                                        unsigned set, Item*& to) {
    Lanes shuffle;
    std::memcpy(&shuffle, &kCompressions[set], sizeof shuffle);
    const Lanes packed = __builtin_ia32_permvarsi256((Lanes)words, shuffle);
    std::memcpy(static_cast<void*>(to), &packed, sizeof packed);
    to += __builtin_popcount(set);
  }
};

template <class Item>
[[gnu::target("avx2"), gnu::noinline]] void sort_with_avx2(Item* from, std::size_t size, Item* to) {
  sort_by_counting<32>(from, size, to);
}

#endif

template <class Item>
std::size_t part_entries([[maybe_unused]] VectorUnit unit, const Parting<Item>& job) {
#ifdef MRGRAPH_QUICK_VECTORS
  if constexpr (PackedItem<Item>) {
    if (unit == VectorUnit::kAvx2) return Avx2Parter<Item>::part(job);
  }
#endif
  return part_plainly(job);
}

template <class Item>
void sort_few([[maybe_unused]] VectorUnit unit, Item* from, std::size_t size, Item* to) {
#ifdef MRGRAPH_QUICK_VECTORS
  if (unit == VectorUnit::kAvx2) return sort_with_avx2(from, size, to);
#endif
  sort_by_counting<16>(from, size, to);
}

}  // namespace mrgraph::detail
