// What a search from one source has found, in two numbers.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace mrgraph {

template <class Distance>
struct SourceSummary {
  std::size_t reached = 0;  // The source included.
  // Of their distances. Whole numbers are summed modulo 2^64.
  std::conditional_t<std::integral<Distance>, std::uint64_t, double> sum = 0;

  void add(Distance distance) {
    ++reached;
    sum += distance;
  }

  friend bool operator==(const SourceSummary&, const SourceSummary&) = default;
};

}  // namespace mrgraph
