// A minimum spanning forest by Prim's algorithm, on any queue that takes keys in any order. Arcs
// count as undirected edges, and weights may be negative. O(m log n) at worst, and about O(m) with
// the default queue on small integer weights.
//
//   auto forest = prim(graph);                      // or prim(graph, BtMrPq{})
//   if (forest.ok()) show(forest->weight, forest->edges);
//
// Prim, "Shortest Connection Networks and Some Generalizations", 1957.
#pragma once

#include <absl/functional/function_ref.h>
#include <absl/numeric/int128.h>
#include <absl/status/statusor.h>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <type_traits>
#include <utility>

#include "mrgraph/detail/agenda/tuning.h"
#include "mrgraph/detail/prim/prim_loop.h"
#include "mrgraph/forest.h"
#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/graph/detail/space.h"
#include "mrgraph/queues/mr_batch.h"

namespace mrgraph {

namespace detail {

// Up to this mean degree, queueing every edge is quicker than knowing each vertex's best.
inline constexpr double kSparseForestDegree = 6;

// The reverses that the graph lacks.
template <FiniteGraph G>
std::optional<CsrRows<WeightOf<G>>> missing_reverses(Space<G>& space) {
  if constexpr (Csr<G>) {
    return CsrAccess::one_way_arcs(space.graph());
  } else if constexpr (requires { requires G::kUndirected; }) {
    return std::nullopt;
  } else {
    return reverse_one_way_arcs<WeightOf<G>>(space.size(), space);
  }
}

// Partial sums may leave the distance type, as long as the total does not.
template <FiniteGraph G>
absl::Status add_up(Forest<G>& forest) {
  using Limits = std::numeric_limits<DistanceOf<G>>;
  std::conditional_t<Limits::is_integer, absl::int128, long double> total = 0;
  for (const auto& edge : forest.edges) total += static_cast<DistanceOf<G>>(edge.weight);
  if (total < Limits::lowest() || total > Limits::max()) {
    return absl::OutOfRangeError(Limits::is_integer
                                     ? "the forest's weight does not fit in 64 bits"
                                     : "the forest's weight is too large for a double");
  }
  forest.weight = static_cast<DistanceOf<G>>(total);
  return absl::OkStatus();
}

// What a policy's queue offers Prim.
struct PrimQueue {
  std::optional<double> given_resolution;
  bool has_resolution;
  QueueTraits traits;
};

template <FiniteGraph G>
using GrowForest =
    absl::FunctionRef<void(PrimTree<G>&, const PrimPlan<WeightOf<G>>&, ForestStats&)>;

// All that does not depend on the queue's type. `grow` runs the loop.
template <FiniteGraph G>
absl::StatusOr<Forest<G>> spanning_forest(const G& graph, const PrimQueue& queue, bool approximate,
                                          GrowForest<G> grow) {
  using W = WeightOf<G>;
  if (absl::Status status = check_resolution(queue.given_resolution); !status.ok()) return status;
  Space<G> space(graph);
  const WeightProfile profile = space.profile();
  if (!profile.usable.ok()) return profile.usable;
  const auto hints = forest_hints<PrimKey<W>>(profile, queue.given_resolution);
  const PrimKeys<W> keys(profile.min, hints.resolution);
  const auto width = static_cast<double>(hints.resolution);

  // Only a resolution says how relaxed a queue is, and only while rounding keeps groups apart.
  const bool grouped = !queue.traits.exact && queue.has_resolution &&
                       (std::integral<W> || std::max(profile.max, -profile.min) < 0x1p40 * width);
  const bool one_key_per_group = grouped && std::integral<W> && width == 1;
  const bool relaxed = grouped && approximate && !one_key_per_group && keys.keeps_groups();

  std::optional<CsrRows<W>> one_way = missing_reverses(space);
  const bool list_all =
      Csr<G> && !one_way && !queue.traits.handles && profile.degree() <= kSparseForestDegree;
  Forest<G> forest;
  forest.symmetric = !one_way;
  forest.stats.resolution = queue.has_resolution ? width : 0;
  forest.error_per_edge = relaxed ? width : 0;
  forest.edges.reserve(space.size());
  PrimTree<G> tree(space, {.one_way = std::move(one_way), .list_all = list_all}, forest);
  grow(tree, {.hints = hints, .keys = keys, .refine = !relaxed && !one_key_per_group},
       forest.stats);
  if (absl::Status status = add_up(forest); !status.ok()) return status;
  return forest;
}

template <FiniteGraph G, NonMonotonePolicy Policy>
absl::StatusOr<Forest<G>> spanning_forest(const G& graph, const Policy& policy, bool approximate) {
  constexpr QueueTraits kTraits = QueueOf<Policy, PrimKey<WeightOf<G>>, Vertex>::traits;
  return spanning_forest<G>(
      graph, {given_resolution(policy), ResolutionPolicy<Policy>, kTraits}, approximate,
      [&](PrimTree<G>& tree, const PrimPlan<WeightOf<G>>& plan, ForestStats& stats) {
        PrimLoop<G, Policy>(tree, policy, plan, stats).grow_forest();
      });
}

#ifdef MRGRAPH_COMPILED
extern template absl::StatusOr<Forest<CsrGraph<std::int32_t>>> spanning_forest(
    const CsrGraph<std::int32_t>&, const PrimQueue&, bool, GrowForest<CsrGraph<std::int32_t>>);
extern template absl::StatusOr<Forest<CsrGraph<std::int64_t>>> spanning_forest(
    const CsrGraph<std::int64_t>&, const PrimQueue&, bool, GrowForest<CsrGraph<std::int64_t>>);
extern template absl::StatusOr<Forest<CsrGraph<double>>> spanning_forest(
    const CsrGraph<double>&, const PrimQueue&, bool, GrowForest<CsrGraph<double>>);
extern template absl::StatusOr<Forest<CsrGraph<std::int32_t>>> spanning_forest(
    const CsrGraph<std::int32_t>&, const MrBatch&, bool);
extern template absl::StatusOr<Forest<CsrGraph<std::int64_t>>> spanning_forest(
    const CsrGraph<std::int64_t>&, const MrBatch&, bool);
extern template absl::StatusOr<Forest<CsrGraph<double>>> spanning_forest(const CsrGraph<double>&,
                                                                         const MrBatch&, bool);
#endif

}  // namespace detail

// Fails for a weight that is not finite or is an integer of 2^63 or more, a resolution that is not
// positive, or a total that does not fit its type.
template <FiniteGraph G, NonMonotonePolicy Policy = MrBatch>
absl::StatusOr<Forest<G>> prim(const G& graph, const Policy& policy = {}) {
  return detail::spanning_forest(graph, policy, /*approximate=*/false);
}

// Keeps a relaxed queue's own order. The forest is minimal for the weights rounded down to a
// multiple of the resolution, so it is at most one resolution per edge too heavy.
template <FiniteGraph G, NonMonotonePolicy Policy = MrBatch>
absl::StatusOr<Forest<G>> approximate_prim(const G& graph, const Policy& policy = {}) {
  return detail::spanning_forest(graph, policy, /*approximate=*/true);
}

}  // namespace mrgraph
