// A vertex's caliber is the least weight of an arc into it. A queue that knows them can tell that a
// label is final before its turn. O(n + m).
//
// Goldberg, "A Practical Shortest Path Algorithm with Linear Expected Time", 2008.
#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "mrgraph/graph/detail/csr_rows.h"

namespace mrgraph::detail {

// The weights are 0 or more, and fit a key.
template <class Key, Weight W>
[[gnu::cold, gnu::noinline]] std::vector<Key> calibers_of(const CsrRows<W>& rows) {
  std::vector<Key> calibers(rows.first.size() - 1, std::numeric_limits<Key>::max());
  for (const OutArc<W>& arc : rows.arcs)
    calibers[arc.head] = std::min(calibers[arc.head], static_cast<Key>(arc.weight));
  return calibers;
}

}  // namespace mrgraph::detail
