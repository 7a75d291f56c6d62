// How far a search may scan out of exact order. Two budgets, each O(1) to consult:
//
// - Rescans. Each vertex reached pays for 1.5 scans of an average vertex, so the worst case is
//   O(m log n) at any resolution.
// - Guesses. A search that will stop early may scan vertices beyond its goal. Those that the lower
//   bound has not yet passed may take as much work as those that it has, and a little more.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>

#include "mrgraph/graph/detail/weight_profile.h"
#include "mrgraph/search_stats.h"

namespace mrgraph::detail {

struct ScanCount {
  std::size_t vertices = 0;
  std::size_t arcs = 0;

  static ScanCount of(const SearchStats& stats) { return {stats.scans, stats.arc_scans}; }
  std::size_t work() const { return vertices + arcs; }

  friend ScanCount operator+(ScanCount a, ScanCount b) {
    return {a.vertices + b.vertices, a.arcs + b.arcs};
  }
  friend ScanCount operator-(ScanCount a, ScanCount b) {
    return {a.vertices - b.vertices, a.arcs - b.arcs};
  }
};

class ScanBudget {
 public:
  // `vertices` is 0 for a graph that grows.
  ScanBudget(const WeightProfile& profile, std::size_t vertices)
      : allowance_(static_cast<std::size_t>(16 * kScansPerVertex * (profile.degree() + 1))),
        most_work_(vertices == 0 ? std::numeric_limits<std::size_t>::max() / 2
                                 : 2 * (vertices + profile.arcs)) {}

  void reset() { needed_ = {}; }

  bool has_rescanned_too_much(const SearchStats& stats) const {
    return ScanCount::of(stats).work() >
           std::min(allowance_ * stats.reached / 16, most_work_) + kFree.work();
  }

  bool may_guess(const SearchStats& stats, ScanCount more) const {
    const ScanCount all = ScanCount::of(stats) + more;
    const ScanCount most = needed_ + needed_ + kFree;
    return all.vertices <= most.vertices && all.work() <= most.work();
  }

  std::size_t guesses(const SearchStats& stats) const { return stats.scans - needed_.vertices; }

  void note_all_needed(const SearchStats& stats) { needed_ = ScanCount::of(stats); }
  void note_needed(ScanCount scanned) { needed_ = needed_ + scanned; }

 private:
  static constexpr double kScansPerVertex = 1.5;
  static constexpr ScanCount kFree{32, 128};

  std::size_t allowance_;  // The work that 16 vertices reached pay for.
  std::size_t most_work_;  // Vertices with no arcs pay too, so the budget needs a cap.
  ScanCount needed_;       // Of vertices that a search in exact order scans too.
};

}  // namespace mrgraph::detail
