// Checks the arrays from which a caller builds a graph, in O(n + m).
#pragma once

#include <absl/status/status.h>
#include <absl/strings/str_cat.h>

#include <concepts>
#include <cstddef>
#include <iterator>
#include <ranges>
#include <utility>

#include "mrgraph/graph/concepts.h"

namespace mrgraph::detail {

template <class R>
concept Array = std::ranges::random_access_range<const R> && std::ranges::sized_range<const R>;

template <class R>
concept IntegerArray = Array<R> && std::integral<std::ranges::range_value_t<R>>;

template <class R>
concept WeightArray = Array<R> && Weight<std::ranges::range_value_t<R>>;

// Small integers are promoted, so that they compare and print as numbers.
template <Array R>
auto element(const R& array, std::size_t index) {
  return +std::ranges::begin(array)[static_cast<std::ranges::range_difference_t<R>>(index)];
}

inline absl::Status check_one_each(std::size_t count, const char* things, std::size_t owner_count,
                                   const char* owners) {
  if (count == owner_count) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat("there are ", count, " ", things, " for ", owner_count, " ", owners));
}

template <IntegerArray Offsets>
absl::Status check_offsets(const Offsets& offsets, std::size_t arcs) {
  const std::size_t count = std::ranges::size(offsets);
  if (count == 0) return absl::InvalidArgumentError("there are no offsets: n vertices need n + 1");
  const auto error = [&](std::size_t index, const auto&... cause) {
    return absl::InvalidArgumentError(
        absl::StrCat("offset ", index, " is ", element(offsets, index), cause...));
  };
  if (element(offsets, 0) != 0) return error(0, ": the first must be 0");
  for (std::size_t i = 1; i < count; ++i) {
    if (element(offsets, i) < element(offsets, i - 1))
      return error(i, ", less than the ", element(offsets, i - 1), " before it");
  }
  if (std::cmp_not_equal(element(offsets, count - 1), arcs))
    return error(count - 1, ": the last must be the number of heads, ", arcs);
  return absl::OkStatus();
}

}  // namespace mrgraph::detail
