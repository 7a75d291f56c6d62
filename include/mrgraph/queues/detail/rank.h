// Maps a key to an unsigned integer that orders the same way, for queues that work on bits.
#pragma once

#include <bit>
#include <concepts>
#include <cstdint>
#include <functional>
#include <limits>
#include <type_traits>

#include "mrgraph/queues/concepts.h"
#include "mrgraph/queues/detail/grouping.h"
#include "mrgraph/queues/detail/ticks.h"

namespace mrgraph::detail {

template <QueueKey Key>
inline constexpr Key kLowestKey = std::numeric_limits<Key>::has_infinity
                                      ? -std::numeric_limits<Key>::infinity()
                                      : std::numeric_limits<Key>::lowest();

template <QueueKey Key>
constexpr auto rank_of(Key key) {
  using Rank = std::conditional_t<sizeof(Key) <= 4, std::uint32_t, std::uint64_t>;
  if constexpr (std::integral<Key>) {
    return static_cast<Rank>(ordinal(key));
  } else {
    constexpr Rank kSign = ~(~Rank{0} >> 1);
    const auto bits = std::bit_cast<Rank>(key + Key{0});  // Adding 0 turns −0.0 into 0.0.
    return static_cast<Rank>((bits & kSign) != 0 ? ~bits : bits | kSign);
  }
}

template <CountedKey Time>
requires(!QueueKey<Time>) constexpr auto rank_of(Time time) {
  return rank_of(Ticks<Time>::count(time));
}

template <class Key>
concept RankedKey = requires(Key key) {
  rank_of(key);
};

template <class Compare, template <class> class Standard, class Key>
concept IsOrder = std::same_as<Compare, Standard<void>> || std::same_as<Compare, Standard<Key>>;

// An order that ranks can stand in for.
template <class Compare, class Key>
concept RankedOrder = RankedKey<Key> &&
    (IsOrder<Compare, std::less, Key> || IsOrder<Compare, std::greater, Key>);

template <class Compare, class Key>
requires RankedOrder<Compare, Key>
constexpr auto rank_in(const Key& key) {
  return IsOrder<Compare, std::less, Key> ? rank_of(key) : ~rank_of(key);
}

}  // namespace mrgraph::detail
