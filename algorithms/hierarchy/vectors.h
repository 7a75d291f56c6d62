// The lengths that a hierarchy computes with, and packs of them that fill a vector register.
// Code that uses packs is compiled twice on x86-64, and runs with AVX2 where there is that.
#pragma once

#include <algorithm>
#include <atomic>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>

#ifdef __x86_64__
#include <emmintrin.h>
#endif

// For all that `with_vectors` calls: only what is inlined there gets its instructions.
#define MRGRAPH_INLINE __attribute__((always_inline))

namespace mrgraph::detail::hierarchy {

template <class L>
concept Length =
    std::same_as<L, std::uint32_t> || std::same_as<L, std::int64_t> || std::same_as<L, double>;

// No path. No stored length is larger, so that any two add up without wrapping.
template <Length L>
inline constexpr L kFar = std::floating_point<L> ? std::numeric_limits<L>::infinity()
                                                 : std::numeric_limits<L>::max() / 2;

// Each way up or down the hierarchy is shorter than this, so that no two add up to kFar.
template <Length L>
inline constexpr L kLongest = std::numeric_limits<L>::max() / 4;

// An integer as wide as a length, for a lane beside it.
template <Length L>
using Tag = std::conditional_t<sizeof(L) == 4, std::int32_t, std::int64_t>;

template <class T>
inline constexpr std::size_t kWidth = 32 / sizeof(T);

template <class T>
constexpr std::size_t round_up(std::size_t count) {
  return (count + kWidth<T> - 1) / kWidth<T> * kWidth<T>;
}

template <class T>
struct Pack {
  using Lanes [[gnu::vector_size(32)]] = T;
  Lanes lanes;

  MRGRAPH_INLINE static Pack all(T value) { return {value - Lanes{}}; }
  MRGRAPH_INLINE static Pack load(const T* from) {
    Lanes lanes;
    __builtin_memcpy(&lanes, from, sizeof lanes);
    return {lanes};
  }
  MRGRAPH_INLINE void store(T* to) const { *reinterpret_cast<Loose*>(to) = lanes; }
  MRGRAPH_INLINE Pack operator+(const Pack& other) const { return {lanes + other.lanes}; }
  MRGRAPH_INLINE Pack min(const Pack& other) const {
    const Lanes a = lanes;
    const Lanes b = other.lanes;
    return {a < b ? a : b};
  }
  MRGRAPH_INLINE T least() const {
    T result = lanes[0];
    for (std::size_t i = 1; i < kWidth<T>; ++i) result = std::min<T>(result, lanes[i]);
    return result;
  }

 private:
  // Unlike memcpy, a store of this type is known to change only values of type T.
  using Loose [[gnu::vector_size(32), gnu::aligned(sizeof(T))]] = T;
};

// labels[d] = min(labels[d], offset + row[d]), for whole packs until `count` is covered.
template <Length L>
MRGRAPH_INLINE inline void lower_by_row(L* labels, const L* row, L offset, std::size_t count) {
  const auto added = Pack<L>::all(offset);
  for (std::size_t d = 0; d < count; d += kWidth<L>)
    Pack<L>::load(labels + d).min(Pack<L>::load(row + d) + added).store(labels + d);
}

template <Length L>
MRGRAPH_INLINE inline void fill_far(L* labels, std::size_t count) {
  for (std::size_t d = 0; d < count; d += kWidth<L>) Pack<L>::all(kFar<L>).store(labels + d);
}

// For large results, which the cache would first read from memory and then have to give back.
// Other threads see them after finish_stores().
template <class T>
requires(sizeof(T) == 8) MRGRAPH_INLINE inline void store_past_cache(T* to, T value) {
#ifdef __x86_64__
  _mm_stream_si64(reinterpret_cast<long long*>(to), std::bit_cast<long long>(value));
#else
  *to = value;
#endif
}

inline void finish_stores() {
#ifdef __x86_64__
  _mm_sfence();
#endif
}

// Tests turn it off, to run the other copy.
inline std::atomic<bool> may_use_avx2 = true;

#ifdef __x86_64__
template <std::invocable Work>
[[gnu::target("avx2"), gnu::noinline]] void with_avx2(Work& work) {
  work();
}
#endif

template <std::invocable Work>
void with_vectors(Work work) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && may_use_avx2.load(std::memory_order_relaxed))
    return with_avx2(work);
#endif
  work();
}

}  // namespace mrgraph::detail::hierarchy
