// Copies any finite graph into a CsrGraph, on which searches are fastest. O(n + m).
#pragma once

#include <absl/status/statusor.h>

#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/graph/detail/space.h"

namespace mrgraph {

// Vertex v of an indexed graph becomes graph.index_of(v). Arcs keep their order, and each is its
// own edge.
template <FiniteGraph G>
absl::StatusOr<CsrGraph<WeightOf<G>>> to_csr(const G& graph) {
  using W = WeightOf<G>;
  detail::Space<G> space(graph);
  const detail::WeightProfile profile = space.profile();
  if (!profile.usable.ok()) return profile.usable;
  if (absl::Status status = detail::check_size(space.size(), profile.arcs); !status.ok()) {
    return status;
  }
  return detail::CsrAccess::adopt(detail::sort_into_rows<W>(space.size(), [&](auto add) {
    for (Vertex tail = 0; tail < space.size(); ++tail) {
      space.for_each_arc(tail, [&](Vertex head, W weight) { add(tail, head, weight); });
    }
  }));
}

}  // namespace mrgraph
