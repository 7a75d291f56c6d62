// What leads a search. A guide maps a vertex's index to a lower bound, 0 or more, on its distance
// to the target. Dijkstra's is 0; A*'s adapts the user's heuristic at no cost.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <limits>

#include "mrgraph/detail/search/labels.h"
#include "mrgraph/graph/detail/own_heuristic.h"
#include "mrgraph/graph/detail/space.h"

namespace mrgraph::detail {

struct NoGuide {
  int operator()(const auto& /*space*/, Vertex /*index*/) const { return 0; }
  static double looseness() { return 1; }
  static void prefetch(Vertex /*vertex*/) {}
};

inline constexpr double kUsualLooseness = 0.25;

// Whether a heuristic can serve a graph, as far as it tells.
template <class H, FiniteGraph G>
absl::Status check_heuristic(H& heuristic, const G& graph) {
  if constexpr (requires { heuristic.vertex_count(); }) {
    if (heuristic.vertex_count() < graph.vertex_count()) {
      return absl::InvalidArgumentError(
          absl::StrCat("the heuristic was made for a graph of ", heuristic.vertex_count(),
                       " vertices, and this one has ", graph.vertex_count()));
    }
  }
  if constexpr (requires { heuristic.holds_on(OwnHeuristic{}, graph); }) {
    if (!heuristic.holds_on(OwnHeuristic{}, graph)) {
      return absl::FailedPreconditionError(
          "the heuristic was made for another graph or other weights, and may be too high on "
          "this one; make it again");
    }
  }
  return absl::OkStatus();
}

// Rounds down, so that the bound stays one.
template <class Distance, class Number>
[[gnu::always_inline]] inline Distance to_bound(Number estimate) {
  using Limits = std::numeric_limits<Distance>;
  if (!(estimate > 0)) return 0;
  if constexpr (std::floating_point<Distance>) {
    return static_cast<Distance>(estimate);
  } else if constexpr (std::floating_point<Number>) {
    if (estimate < Number{0x1p63}) return static_cast<Distance>(estimate);
    return estimate == kUnreachable<Number> ? kUnreachable<Distance> : Limits::max() - 1;
  } else {
    return static_cast<Distance>(std::min<Label>(static_cast<Label>(estimate), Limits::max()));
  }
}

// A heuristic and its target. H is a pointer, or a shared one.
template <Graph G, class H>
struct HeuristicGuide {
  H heuristic;
  const VertexOf<G>* target;
  const Vertex* ids = nullptr;  // In a core: those by which the heuristic knows its vertices.

  [[gnu::always_inline]] DistanceOf<G> operator()(const Space<G>& space, Vertex index) const {
    const VertexOf<G> vertex = space.vertex(outside(index));
    return vertex == *target ? 0 : to_bound<DistanceOf<G>>((*heuristic)(vertex, *target));
  }

  [[gnu::always_inline]] Vertex outside(Vertex index) const {
    return Csr<G> && ids != nullptr ? ids[index] : index;
  }

  // The tighter a heuristic, the closer the keys lie, and the finer the resolution must be. It may
  // say by what share.
  double looseness() const {
    if constexpr (requires { heuristic->looseness(); }) return heuristic->looseness();
    return kUsualLooseness;
  }

  // A heuristic that reads a table may offer to fetch a vertex's row ahead of its use. GCC drops a
  // call that only prefetches, so every function on the way must be inlined.
  [[gnu::always_inline]] void prefetch([[maybe_unused]] Vertex vertex) const {
    if constexpr (requires { heuristic->prefetch(vertex); }) heuristic->prefetch(outside(vertex));
  }

  // Calls use(guide) with an equal guide that is quicker in a loop: a heuristic that stands for one
  // of several types reveals which, once.
  template <class Use>
  [[gnu::always_inline]] std::size_t pinned(Use use) const {
    const VertexOf<G> copy = *target;
    const auto with = [&]<class Known>(Known& known) {
      return use(HeuristicGuide<G, Known*>{&known, &copy, ids});
    };
    if constexpr (requires { heuristic->reveal(OwnHeuristic{}, with); }) {
      return heuristic->reveal(OwnHeuristic{}, with);
    } else {
      return with(*heuristic);
    }
  }
};

}  // namespace mrgraph::detail
