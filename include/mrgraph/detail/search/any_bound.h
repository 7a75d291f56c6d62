// Any of the built-in heuristics behind one type, so that A* is compiled once per queue.
#pragma once

#include <concepts>
#include <cstddef>
#include <memory>
#include <variant>

#include "mrgraph/detail/search/guide.h"
#include "mrgraph/graph/grid.h"
#include "mrgraph/landmarks.h"
#include "mrgraph/straight_line_bound.h"

namespace mrgraph::detail {

template <class H>
concept OwnBound = std::same_as<H, StraightLineBound> || std::same_as<H, Landmarks> ||
    std::same_as<H, OctileBound>;

struct AnyBound {
  template <OwnBound H>
  AnyBound(const H& heuristic) : bound(heuristic) {}

  std::variant<StraightLineBound, Landmarks, OctileBound> bound;

  [[gnu::always_inline]] double operator()(Vertex vertex, Vertex target) const {
    if (const auto* line = std::get_if<StraightLineBound>(&bound)) return (*line)(vertex, target);
    return other_bound(vertex, target);
  }
  double other_bound(Vertex vertex, Vertex target) const;

  template <class Use>
  [[gnu::always_inline]] std::size_t reveal(OwnHeuristic /*tag*/, Use use) const {
    if (const auto* line = std::get_if<StraightLineBound>(&bound)) return use(*line);
    if (const auto* landmarks = std::get_if<Landmarks>(&bound)) return use(*landmarks);
    return use(*std::get_if<OctileBound>(&bound));
  }

  template <FiniteGraph G>
  bool holds_on(OwnHeuristic /*tag*/, const G& graph) const {
    return std::visit([&](const auto& known) { return check_heuristic(known, graph).ok(); }, bound);
  }

  double looseness() const {
    if (std::holds_alternative<OctileBound>(bound)) return OctileBound::looseness();
    return std::holds_alternative<Landmarks>(bound) ? Landmarks::looseness() : kUsualLooseness;
  }

  [[gnu::always_inline]] void prefetch(Vertex vertex) const {
    if (const auto* line = std::get_if<StraightLineBound>(&bound)) line->prefetch(vertex);
    if (const auto* landmarks = std::get_if<Landmarks>(&bound)) landmarks->prefetch(vertex);
  }
};

// Inlines the landmarks too. That would take too long to compile for every queue.
struct InlinedBound : AnyBound {
  [[gnu::always_inline]] double operator()(Vertex vertex, Vertex target) const {
    if (const auto* landmarks = std::get_if<Landmarks>(&bound)) return (*landmarks)(vertex, target);
    return AnyBound::operator()(vertex, target);
  }
};

// Of the loop that the library holds for the default queue.
template <Graph G>
using CompiledGuide = HeuristicGuide<G, std::shared_ptr<InlinedBound>>;

}  // namespace mrgraph::detail
