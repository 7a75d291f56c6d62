// Maps a key to an unsigned integer that orders the same way, for queues that work on bits.
#pragma once

#include <bit>
#include <concepts>
#include <cstdint>
#include <type_traits>

#include "mrgraph/queues/concepts.h"
#include "mrgraph/queues/detail/grouping.h"
#include "mrgraph/queues/detail/ticks.h"

namespace mrgraph::detail {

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

}  // namespace mrgraph::detail
