// The heaviest spanning forest: Prim's algorithm on a copy of the graph with its weights mirrored.
//
//   auto backbone = maximum_spanning_forest(similarities);
#pragma once

#include <absl/status/statusor.h>

#include "mrgraph/any_policy.h"
#include "mrgraph/forest.h"

namespace mrgraph {

// As AnyPolicy::prim. An approximate forest is at most error_per_edge too light for each edge.
template <detail::CompiledWeight W>
absl::StatusOr<Forest<CsrGraph<W>>> maximum_spanning_forest(const CsrGraph<W>& graph,
                                                            const AnyPolicy& queue = {},
                                                            bool approximate = false);

}  // namespace mrgraph
