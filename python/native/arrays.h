// NumPy's arrays as spans, and vectors as NumPy's arrays, with no copy either way.
#pragma once

#include <absl/strings/str_cat.h>
#include <nanobind/ndarray.h>

#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "mrgraph/graph/concepts.h"
#include "python/native/calls.h"

namespace mrgraph::python {

template <class T>
using Given = nb::ndarray<T, nb::c_contig, nb::device::cpu>;

using Array = nb::ndarray<nb::numpy>;

// All its elements, whatever its shape.
template <class T>
std::span<T> span_of(const Given<T>& array) {
  return {array.data(), array.size()};
}

template <class T>
Array array_of(std::vector<T> values) {
  values.reserve(1);  // So that it has an address.
  auto own = std::make_unique<std::vector<T>>(std::move(values));
  const nb::capsule owner(own.get(),
                          [](void* all) noexcept { delete static_cast<std::vector<T>*>(all); });
  std::vector<T>& all = *own.release();
  return Array(all.data(), {all.size()}, owner, {}, nb::dtype<T>());
}

inline void require_size(std::size_t size, std::size_t wanted) {
  if (size == wanted) return;
  throw Failure(absl::InvalidArgumentError(
      absl::StrCat("an array has ", size, " elements where ", wanted, " are needed")));
}

// Python gets every distance as a float64, and so none that this would round.
inline double as_real(double distance) { return distance; }
inline double as_real(std::int64_t distance) {
  constexpr std::int64_t kExact = std::int64_t{1} << 53;
  if (distance >= -kExact && distance <= kExact) [[likely]]
    return static_cast<double>(distance);
  if (distance == kUnreachable<std::int64_t>) return std::numeric_limits<double>::infinity();
  throw Failure(absl::OutOfRangeError(absl::StrCat(
      "the sum ", distance, " is past 2^53, where float64 rounds; give the weights as floats")));
}

}  // namespace mrgraph::python
