// What a study searches for on a graph, and with which heuristic.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "datasets/io/failure.h"
#include "datasets/random.h"
#include "mrgraph/datasets/graph_file.h"
#include "mrgraph/detail/search/any_bound.h"

namespace mrgraph::study {

// Random vertices that have arcs, where any has.
template <Weight W>
std::vector<Vertex> draw_vertices(const CsrGraph<W>& graph, std::size_t count, std::uint64_t seed,
                                  std::uint64_t stream) {
  mrgraph::detail::Random random(seed, stream);
  std::vector<Vertex> drawn;
  for (std::size_t misses = 0; drawn.size() < count;) {
    const auto vertex = static_cast<Vertex>(random.below(graph.vertex_count()));
    if (!graph.arcs(vertex).empty() || ++misses > 1000 * count) drawn.push_back(vertex);
  }
  return drawn;
}

// Straight lines if the file has coordinates, and else landmarks.
template <FileWeight W>
mrgraph::detail::AnyBound bound_for(const GraphFile<W>& file) {
  if (!file.coordinates) return io::value_of(Landmarks::build(file.graph));
  return io::value_of(StraightLineBound::calibrate(file.graph, *file.coordinates));
}

}  // namespace mrgraph::study
