// Counts through each level of a heap with the bits reversed: 8, 12, 10, 14, 9 and so on. The paths
// from two places in a row then share only the root. O(1) amortised.
//
// Hunt, Michael, Parthasarathy and Scott, "An Efficient Algorithm for Concurrent Priority Queue
// Heaps", 1994.
#pragma once

#include <bit>
#include <cstddef>

namespace mrgraph::detail {

class BitReversedCounter {
 public:
  std::size_t count() const { return count_; }

  // The next free place.
  std::size_t increment() {
    const std::size_t level = std::bit_floor(++count_);
    std::size_t bit = level / 2;
    while (count_ != level && ((place_ ^= bit) & bit) == 0) bit /= 2;
    return place_ = count_ == level ? level : place_;
  }

  // The last place in use.
  std::size_t decrement() {
    const std::size_t last = place_;
    const std::size_t level = std::bit_floor(count_);
    std::size_t bit = level / 2;
    while (count_ != level && ((place_ ^= bit) & bit) != 0) bit /= 2;
    if (count_-- == level) place_ = count_;
    return last;
  }

 private:
  std::size_t count_ = 0;
  std::size_t place_ = 0;
};

}  // namespace mrgraph::detail
