// The layout of an implicit d-ary heap, and how it deletes.
//
// LaMarca and Ladner, "The Influence of Caches on the Performance of Heaps", 1996.
#pragma once

#include <cstddef>

namespace mrgraph {

struct HeapShape {
  std::size_t arity = 4;
  // The root's first child starts a block of this many bytes, so sibling sets straddle no more
  // cache lines than they must. With 0 the root starts a cache line, as in a plain array.
  std::size_t alignment = 64;
  // Deletion sinks the hole to a leaf and lifts the last entry from there, which saves a
  // comparison and an unpredictable branch per level. Otherwise the last entry sinks from the root.
  bool bottom_up = true;
};

}  // namespace mrgraph
