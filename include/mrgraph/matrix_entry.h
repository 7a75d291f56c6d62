// A cell of a table of distances, for a table that lists only some.
#pragma once

#include <cstddef>

namespace mrgraph {

template <class Distance>
struct MatrixEntry {
  std::size_t row = 0;     // A place among the sources.
  std::size_t column = 0;  // A place among the targets.
  Distance distance = 0;

  friend bool operator==(const MatrixEntry&, const MatrixEntry&) = default;
};

}  // namespace mrgraph
