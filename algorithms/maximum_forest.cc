#include "mrgraph/maximum_forest.h"

#include <algorithm>
#include <limits>

namespace mrgraph {

template <detail::CompiledWeight W>
absl::StatusOr<Forest<CsrGraph<W>>> maximum_spanning_forest(const CsrGraph<W>& graph,
                                                            const AnyPolicy& queue,
                                                            bool approximate) {
  const auto arcs = detail::CsrAccess::rows(graph).arcs;
  // The lowest integer has no negative, but each has a mirror image about −1/2.
  const auto is_lowest = [](OutArc<W> arc) { return arc.weight == std::numeric_limits<W>::min(); };
  const W axis = std::integral<W> && std::ranges::any_of(arcs, is_lowest) ? -1 : 0;
  const auto mirrored = graph.with_weights([&](ArcIndex i) -> W { return axis - arcs[i].weight; });
  if (!mirrored.ok()) return mirrored.status();
  auto forest = queue.prim(*mirrored, approximate);
  if (!forest.ok()) return forest;
  for (Arc<W>& edge : forest->edges) edge.weight = axis - edge.weight;
  if (absl::Status status = detail::add_up(*forest); !status.ok()) return status;
  return forest;
}

template auto maximum_spanning_forest(const CsrGraph<std::int32_t>&, const AnyPolicy&, bool)
    -> absl::StatusOr<Forest<CsrGraph<std::int32_t>>>;
template auto maximum_spanning_forest(const CsrGraph<std::int64_t>&, const AnyPolicy&, bool)
    -> absl::StatusOr<Forest<CsrGraph<std::int64_t>>>;
template auto maximum_spanning_forest(const CsrGraph<double>&, const AnyPolicy&, bool)
    -> absl::StatusOr<Forest<CsrGraph<double>>>;

}  // namespace mrgraph
