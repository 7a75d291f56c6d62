// The ways between a vertex and a graph's core, in O(1) up to a cap, and the arcs behind shortcuts,
// in about the time that it takes to list them.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "algorithms/core/reduction.h"
#include "mrgraph/detail/search/frontier.h"

namespace mrgraph::detail {

// Every vertex that the arcs of removed vertices lead to from one start, in the order of their
// places. The arcs run both ways, so it serves a target as it does a source.
class Climb {
 public:
  struct Step {
    Vertex vertex;
    Label label;
    std::size_t previous;  // An earlier step.
  };

  static constexpr std::size_t kLongest = 256;

  Climb() = default;

  // A removal joins its two neighbours, so at most two steps are open at a time. It gives up in a
  // very long chain, which a search of the whole graph may leave sooner.
  Climb(const Removals& removed, Vertex start, std::size_t longest = kLongest) {
    restart(removed, start, longest);
  }

  // Another climb in the same memory.
  void restart(const Removals& removed, Vertex start, std::size_t longest) {
    steps_.assign(1, {start, 0, 0});
    open_ = 0;
    for (; open_ < steps_.size() && removed.contains(steps_[open_].vertex); ++open_) {
      if (open_ == longest) {
        steps_.clear();
        return;
      }
      for (const auto [head, weight] : removed.arcs_of(steps_[open_].vertex)) {
        const Step step{head, steps_[open_].label + weight, open_};
        const auto known =
            std::find_if(steps_.begin() + open_, steps_.end(),
                         [&](const Step& other) { return other.vertex == step.vertex; });
        if (known == steps_.end()) {
          steps_.push_back(step);
        } else if (step.label < known->label) {
          *known = step;
        }
      }
      std::sort(steps_.begin() + open_ + 1, steps_.end(), [&](const Step& a, const Step& b) {
        return removed.places[a.vertex] < removed.places[b.vertex];
      });
    }
  }

  std::size_t length() const { return open_; }  // In removed vertices.
  bool gave_up() const { return steps_.empty(); }
  std::span<const Step> steps() const { return steps_; }
  std::span<const Step> steps_in_core() const { return steps().subspan(open_); }

  // From the step before this one, which must be one of steps(), back to the start.
  std::vector<Seed> way_back(const Step& step) const {
    std::vector<Seed> way;
    for (const Step* at = &step; at != steps_.data();) {
      at = &steps_[at->previous];
      way.push_back({at->vertex, at->label});
    }
    return way;
  }

 private:
  std::vector<Step> steps_;
  std::size_t open_ = 0;
};

// A shortcut grew out of an arc of its tail, as one neighbour after another was removed. Follows
// that growth from `first`, and adds the stops to `stops` if it ends as the shortcut to the last
// one.
template <Weight W>
bool retrace(const Removals& removed, Seed tail, OutArc<W> first, std::vector<Seed>& stops) {
  const std::size_t known = stops.size();
  const Seed goal = stops.back();
  Seed at{first.head, tail.label + first.weight};
  while (at.vertex != goal.vertex && at.label < goal.label && removed.contains(at.vertex)) {
    const auto arcs = removed.arcs_of(at.vertex);
    const bool turned = arcs.front().head != tail.vertex;
    const auto [back, on] =
        turned ? std::pair(arcs.back(), arcs.front()) : std::pair(arcs.front(), arcs.back());
    if (back.head != tail.vertex || on.head == tail.vertex || tail.label + back.weight != at.label)
      break;
    stops.push_back(at);
    at = {on.head, at.label + on.weight};
  }
  const bool found = at.vertex == goal.vertex && at.label == goal.label;
  if (!found) stops.resize(known);
  std::reverse(stops.begin() + known, stops.end());
  return found;
}

// The vertices of a shortest path, from stops that arcs or shortcuts join. The first stop is last.
template <Weight W>
std::vector<Vertex> unpack(const CsrGraph<W>& graph, const Removals& removed,
                           std::vector<Seed> stops) {
  std::vector<Vertex> path;
  while (!stops.empty()) {
    const Seed tail = stops.back();
    stops.pop_back();
    path.push_back(tail.vertex);
    const auto leads_on = [&](OutArc<W> arc) { return retrace(removed, tail, arc, stops); };
    [[maybe_unused]] const bool joined =
        stops.empty() || std::ranges::any_of(graph.arcs(tail.vertex), leads_on);
    assert(joined);
  }
  return path;
}

}  // namespace mrgraph::detail
