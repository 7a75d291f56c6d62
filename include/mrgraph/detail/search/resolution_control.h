// Corrects an automatic resolution while a query runs. A group that has to be put in exact order
// shows how close the keys really lie, and the groups are narrowed to suit. If they later come out
// nearly empty, they widen again, up to the first width. A change costs a pass over the queue, so
// it waits for as much work: O(1) amortised.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>

#include "mrgraph/detail/agenda/tuning.h"
#include "mrgraph/detail/search/scan_budget.h"

namespace mrgraph::detail {

// Whether two keys, the lower one first, differ by no more than the rounding of their sums may. On
// a grid that is all that parts most keys.
inline bool is_tie(double low, double high) { return high - low <= 0x1p-42 * high; }

class ResolutionControl {
 public:
  ResolutionControl(double widest, double finest) : widest_(widest), finest_(finest) {}

  bool is_narrowed() const { return width_ < widest_; }
  void reset() { width_ = widest_; }

  // A group goes into exact order, from this key on.
  void note_refining(double key, const SearchStats& stats) {
    first_key_ = key;
    mark(stats);
  }

  // A new width, if the exact order has lasted long enough to tell one. It must also have made as
  // many scans as are still guesses, since narrower groups soon take those for needed.
  std::optional<double> narrow(double key, const SearchStats& stats, std::size_t queued,
                               std::size_t guesses) {
    const ScanCount done = ScanCount::of(stats) - marked_;
    if (done.vertices < std::max(kLeastSample, guesses) || 2 * done.work() < queued ||
        is_tie(first_key_, key) || width_ <= finest_) {
      return std::nullopt;
    }
    mark(stats);
    const double fitting = nearest_power_of_two((key - first_key_) / 4);
    return width_ = std::max(finest_, std::min(fitting, width_ / 2));
  }

  // Called for each group while they are narrowed.
  std::optional<double> widen(const SearchStats& stats, std::size_t queued) {
    ++groups_;
    const ScanCount done = ScanCount::of(stats) - marked_;
    if (done.work() < 16 * std::max(kLeastSample, queued)) return std::nullopt;
    const bool sparse = done.vertices < groups_ * std::max(kSmallGroup, queued / 16);
    mark(stats);
    if (!sparse) return std::nullopt;
    return width_ = std::min(widest_, 4 * width_);
  }

 private:
  static constexpr std::size_t kLeastSample = 64;
  static constexpr std::size_t kSmallGroup = 8;

  void mark(const SearchStats& stats) {
    marked_ = ScanCount::of(stats);
    groups_ = 0;
  }

  double widest_;
  double finest_;
  double width_ = widest_;
  double first_key_ = 0;
  ScanCount marked_;
  std::size_t groups_ = 0;
};

}  // namespace mrgraph::detail
