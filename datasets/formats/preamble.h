// What the comments above an edge list declare, in the manner of KONECT and of SNAP.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "datasets/io/lines.h"

namespace mrgraph::formats {

struct Preamble {
  bool is_konect = false;           // Then a third column is the weight, and a fourth a time.
  std::size_t undirected_line = 0;  // The line that calls the graph undirected, or 0.
  std::optional<std::uint64_t> edges;
};

// Looks at the first lines, and consumes none. Fails for a bipartite KONECT file.
Preamble read_preamble(const io::Lines& lines);

}  // namespace mrgraph::formats
