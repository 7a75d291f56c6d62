// What a search object's last query did.
#pragma once

#include <cstddef>

namespace mrgraph {

// After prepare(), they leave out the dead ends and chains; only a tree's `reached` has them.
struct SearchStats {
  std::size_t reached = 0;    // Vertices given a label, final or not.
  std::size_t scans = 0;      // Times that a vertex's arcs were read, rescans included.
  std::size_t arc_scans = 0;  // Arcs read.
  std::size_t refined = 0;    // Entries put in exact order because rescans had grown too many.
  double resolution = 0;      // The queue's group width; 0 if it has none.
};

}  // namespace mrgraph
