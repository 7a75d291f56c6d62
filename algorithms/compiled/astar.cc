// A* on the default queue, with any of the library's bounds.
#include "mrgraph/astar.h"

namespace mrgraph::detail {

double AnyBound::other_bound(Vertex vertex, Vertex target) const {
  if (const auto* landmarks = std::get_if<Landmarks>(&bound)) return (*landmarks)(vertex, target);
  return (*std::get_if<OctileBound>(&bound))(vertex, target);
}

template struct LoopMaker<CsrGraph<std::int32_t>, MrBatch, CompiledGuide<CsrGraph<std::int32_t>>>;
template struct LoopMaker<CsrGraph<std::int64_t>, MrBatch, CompiledGuide<CsrGraph<std::int64_t>>>;
template struct LoopMaker<CsrGraph<double>, MrBatch, CompiledGuide<CsrGraph<double>>>;

}  // namespace mrgraph::detail
