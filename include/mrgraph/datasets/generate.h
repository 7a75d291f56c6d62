// Makes graphs for tests and studies in O(n + m). A seed gives the same graph on every platform.
#pragma once

#include <absl/status/statusor.h>

#include <cstddef>
#include <cstdint>

#include "mrgraph/datasets/graph_file.h"

namespace mrgraph {

enum class GraphKind : std::uint8_t {
  kRoad,    // Connected and symmetric, with real roads' degrees, lengths and coordinates.
  kGrid,    // Four neighbours, symmetric weights from 1 to 1,000, and coordinates.
  kRandom,  // Directed: a cycle through all vertices and random arcs, 4 per vertex in all.
  kRmat,    // Symmetric, with 16 arcs per vertex and a few hubs.
};

absl::StatusOr<GraphFile<std::int32_t>> generate_graph(GraphKind kind, std::size_t vertices,
                                                       std::uint64_t seed = 1);

}  // namespace mrgraph
