// Distances between pairs: two climbs, and the least sum over the ancestors that the two ends
// share. O(cell + gates * height) each, and bound by the memory's latency.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "algorithms/hierarchy/metric.h"

namespace mrgraph::detail::hierarchy {

template <Length L>
MRGRAPH_INLINE inline DistanceFor<L> as_distance(L length) {
  return length < kFar<L> ? length : kUnreachable<DistanceFor<L>>;
}

// The two climbs of one pair.
template <Length L>
struct Meeting {
  explicit Meeting(const Metric<L>& metric) : up(metric.labels()), down(metric.labels()) {}

  MRGRAPH_INLINE L find(const Metric<L>& metric, Place source, Place target) {
    shared = metric.tree->shared(source, target);
    metric.climb(metric.up(), source.rank, shared, up.data());
    metric.climb(metric.down(), target.rank, shared, down.data());
    fill_far(up.data() + shared, 1);
    auto best = Pack<L>::all(kFar<L>);
    for (std::size_t d = 0; d < shared; d += kWidth<L>)
      best = best.min(Pack<L>::load(&up[d]) + Pack<L>::load(&down[d]));
    return best.least();
  }

  std::vector<L> up;
  std::vector<L> down;
  std::uint32_t shared = 0;
};

// What a pair reads is fetched in four stages, while earlier pairs are answered.
template <Length L>
void pair_distances(const Metric<L>& metric, std::span<const VertexPair> pairs,
                    DistanceFor<L>* distances) {
  const Place* const places = metric.tree->places.data();
  const auto ahead = [&](std::size_t i, auto fetch) MRGRAPH_INLINE {
    if (i >= pairs.size()) return;
    fetch(metric.up(), places[pairs[i].source]);
    fetch(metric.down(), places[pairs[i].target]);
  };
  Meeting<L> meeting(metric);
  with_vectors([&]() MRGRAPH_INLINE {
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      ahead(i + 4, [](const Side<L>& /*side*/, const Place& place)
                       MRGRAPH_INLINE { __builtin_prefetch(&place); });
      ahead(i + 3, [](const Side<L>& side, Place place)
                       MRGRAPH_INLINE { __builtin_prefetch(&side.nodes[place.rank]); });
      ahead(i + 2, [&](const Side<L>& side, Place place) MRGRAPH_INLINE {
        const Node& node = side.nodes[place.rank];
        if (node.in_crown) return;
        __builtin_prefetch(&metric.gates[node.entry]);
        __builtin_prefetch(side.steps.data() + node.first_step);
        if (node.parent != kNone) __builtin_prefetch(&side.nodes[node.parent]);
      });
      ahead(i + 1, [&](const Side<L>& side, Place place) MRGRAPH_INLINE {
        const Node& node = side.nodes[place.rank];
        if (node.in_crown) return;
        const std::uint32_t shared =
            metric.tree->shared(places[pairs[i + 1].source], places[pairs[i + 1].target]);
        for (const std::uint32_t gate : metric.gates_at(node.entry)) {
          const L* const row = side.row(metric.members[gate]);
          for (std::size_t d = 0; d < shared; d += 2 * kWidth<L>) __builtin_prefetch(row + d);
        }
      });
      distances[i] =
          as_distance(meeting.find(metric, places[pairs[i].source], places[pairs[i].target]));
    }
  });
}

}  // namespace mrgraph::detail::hierarchy
