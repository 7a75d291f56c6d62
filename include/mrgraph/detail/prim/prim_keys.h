// Maps Prim's weights to a queue's keys, in O(1). Integers are moved up to 0 or more, so that Prim
// takes the same queue types as the searches, and fewer are compiled.
#pragma once

#include <concepts>
#include <limits>
#include <type_traits>

#include "mrgraph/graph/concepts.h"

namespace mrgraph::detail {

template <Weight W>
using PrimKey = typename std::conditional_t<std::integral<W>, std::make_unsigned<W>,
                                            std::type_identity<W>>::type;

template <Weight W>
class PrimKeys {
  using Key = PrimKey<W>;

 public:
  PrimKeys([[maybe_unused]] double lightest, [[maybe_unused]] Key resolution) {
    if constexpr (std::signed_integral<W>) {
      if (lightest >= 0) return;
      constexpr Key kHalf = Key{1} << std::numeric_limits<W>::digits;
      const Key depth = lightest > -0x1p53 ? static_cast<Key>(-lightest) : kHalf;
      const Key groups = (depth - 1) / resolution + 1;
      keeps_groups_ = groups <= kHalf / resolution;
      shift_ = keeps_groups_ ? groups * resolution : kHalf;
    }
  }

  Key operator()(W weight) const {
    if constexpr (std::signed_integral<W>) return static_cast<Key>(weight) + shift_;
    return static_cast<Key>(weight);
  }

  W weight(Key key) const {
    if constexpr (std::signed_integral<W>) return static_cast<W>(key - shift_);
    return static_cast<W>(key);
  }

  // Whether the move is by whole groups. A huge resolution or negative weight can prevent it.
  bool keeps_groups() const { return keeps_groups_; }

 private:
  Key shift_ = 0;
  bool keeps_groups_ = true;
};

}  // namespace mrgraph::detail
