// A choice without a branch, for conditions that are coin tosses. O(1).
#pragma once

#include <concepts>

namespace mrgraph::detail {

// Hiding the values keeps the compiler from giving each outcome code of its own.
template <std::integral T>
[[gnu::always_inline]] inline T pick(bool first, T a, T b) {
  asm("" : "+r"(a), "+r"(b));
  T picked = first ? a : b;
  asm("" : "+r"(picked));
  return picked;
}

}  // namespace mrgraph::detail
