// A choice without a branch, for conditions that are coin tosses. O(1).
#pragma once

#include <concepts>

namespace mrgraph::detail {

// Hiding the values keeps the compiler from giving each outcome code of its own.
template <std::unsigned_integral T>
[[gnu::always_inline]] inline T pick(bool first, T a, T b) {
#ifdef __clang__  // It turns even a conditional move back into a branch.
  T mask = T{0} - T{first};
  asm("" : "+r"(mask));
  return b ^ ((a ^ b) & mask);
#else
  asm("" : "+r"(a), "+r"(b));
  T picked = first ? a : b;
  asm("" : "+r"(picked));
  return picked;
#endif
}

}  // namespace mrgraph::detail
