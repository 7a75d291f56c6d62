// Advances a search and one on the reversed graph in turn, until no shorter way between their seeds
// can be left. Beyond the scans it costs O(1) for each label that falls.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <vector>

#include "mrgraph/detail/search/search.h"

namespace mrgraph::detail {

template <Graph G>
class Meeting {
  using W = WeightOf<G>;
  using Distance = DistanceOf<G>;

 public:
  // Both searches have just started, with full logs. Only a way shorter than `known` is sought.
  Meeting(Search<G>& forward, Search<G>& backward, Label known = kUnreached)
      : forward_{forward}, backward_{backward}, known_(known), best_(known) {
    // Once the two lower bounds add up to the best meeting, no better one is left.
    while (sum(forward_.bound, backward_.bound) < best_) {
      const bool forwards = forward.stats().scans <= backward.stats().scans;
      forwards ? step(forward_, backward_) : step(backward_, forward_);
    }
  }

  // `known` if there is no shorter way, and kMaxLabel + 1 if the way's length does not fit.
  Label length() const { return best_; }

  // Of a shorter way. Its halves are joined at the first vertex that they share, which drops any
  // loop of length 0.
  std::vector<Vertex> path() const {
    std::vector<Vertex> path = forward_.state().path_to(vertex_);
    const std::vector<Vertex> back = backward_.state().path_to(vertex_);
    const absl::flat_hash_set<Vertex> shared(back.begin(), back.end());
    const auto join = std::ranges::find_if(path, [&](Vertex v) { return shared.contains(v); });
    const auto rest = std::find(back.rbegin(), back.rend(), *join);
    path.erase(join, path.end());
    path.insert(path.end(), rest, back.rend());
    return path;
  }

 private:
  struct Side {
    Search<G>& search;
    Label bound = 0;
    std::size_t checked = 0;  // How much of the log has been held against the other side.

    const SearchState<G>& state() const { return *search.state(); }
  };

  // A sum that does not fit is kMaxLabel + 1.
  static Label sum(Label a, Label b) {
    constexpr Label kMax = kMaxLabel<Distance>;
    if (a == kUnreached || b == kUnreached) return kUnreached;
    if (a > kMax || b > kMax) return kMax + 1;
    return std::min(extend<WideKeyFor<W>>(a, std::bit_cast<Distance>(b)), kMax + 1);
  }

  void step(Side& side, const Side& other) {
    const Labels& labels = side.state().labels;
    const bool was_wide = labels.is_wide();
    side.bound = side.search.advance({.bound = side.bound + 1});
    if (labels.is_wide() != was_wide) {
      side.checked = 0;
      best_ = known_;
    }
    for (; side.checked < labels.log.size(); ++side.checked) {
      const Vertex vertex = labels.log[side.checked];
      const Label length = sum(other.state().labels[vertex], labels[vertex]);
      if (length < best_) {
        best_ = length;
        vertex_ = vertex;
      }
    }
  }

  Side forward_;
  Side backward_;
  Label known_;
  Label best_;
  Vertex vertex_ = kNoVertex;
};

// Of two searches together.
inline SearchStats sum_of(const SearchStats& a, const SearchStats& b) {
  return {a.reached + b.reached, a.scans + b.scans, a.arc_scans + b.arc_scans,
          a.refined + b.refined, a.resolution};
}

}  // namespace mrgraph::detail
