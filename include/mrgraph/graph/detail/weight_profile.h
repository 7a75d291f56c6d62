// What one pass over a graph's arcs tells an algorithm: whether the weights are usable, and how
// they are spread, from which it picks a resolution. O(1) per arc and a fixed-size sample.
#pragma once

#include <absl/status/status.h>
#include <absl/strings/str_cat.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "mrgraph/graph/arc.h"
#include "mrgraph/graph/concepts.h"

namespace mrgraph::detail {

// Whether a weight is a value of its distance type: not NaN, infinite or above 2^63 − 1.
template <Weight W>
bool is_finite(W weight) {
  if constexpr (std::integral<W>) {
    return std::in_range<std::int64_t>(weight);
  } else {
    return std::isfinite(weight);
  }
}

template <Weight W>
bool is_length(W weight) {
  return is_finite(weight) && !(weight < W{});
}

template <Weight W>
absl::Status weight_error(absl::string_view arc, W weight) {
  const char* cause = is_finite(weight) ? "shortest paths need weights of 0 or more"
                                        : (std::integral<W> ? "weights must be below 2^63"
                                                            : "weights must be finite");
  return absl::InvalidArgumentError(absl::StrCat(arc, " has weight ", +weight, ": ", cause));
}

struct WeightProfile {
  std::size_t arcs = 0;
  std::size_t tails = 0;  // Vertices that have arcs.
  std::size_t max_degree = 0;
  std::size_t hub_degree = 0;  // Three in five arcs lie in rows this long; 0 if that is below 16.
  double min = 0;
  double max = 0;
  std::vector<double> sample;  // Sorted.
  absl::Status usable;         // The first arc that no algorithm takes.
  absl::Status non_negative;   // The first arc that shortest paths do not take.

  double degree() const {
    return tails == 0 ? 1 : static_cast<double>(arcs) / static_cast<double>(tails);
  }
};

class WeightProfiler {
 public:
  // `name` is called only for a faulty arc.
  template <Weight W, class Name>
  void add_arc(W weight, Name name) {
    if (!is_length(weight)) [[unlikely]] {
      if (profile_.non_negative.ok()) profile_.non_negative = weight_error(name(), weight);
      if (!is_finite(weight)) {
        reject(weight_error(name(), weight));
        return;
      }
    }
    const auto value = static_cast<double>(weight);
    min_ = std::min(min_, value);
    max_ = std::max(max_, value);
    if (profile_.arcs++ == next_sample_) take_sample(value);
  }

  // Does what add_arc does for each, only faster. `name` takes an arc's index.
  template <Weight W, class Name>
  void add_arcs(std::span<const OutArc<W>> arcs, Name name) {
    constexpr std::size_t kBlock = 1024;
    for (std::size_t start = 0; start < arcs.size(); start += kBlock) {
      const auto block = arcs.subspan(start, std::min(kBlock, arcs.size() - start));
      if (add_lengths(block)) continue;
      for (std::size_t i = 0; i < block.size(); ++i)
        add_arc(block[i].weight, [&] { return name(start + i); });
    }
  }

  void add_vertex(std::size_t degree) {
    profile_.tails += degree > 0;
    profile_.max_degree = std::max(profile_.max_degree, degree);
    if (degree >= 16) arcs_in_long_rows_[std::bit_width(degree) - 1] += degree;
  }

  void reject(const absl::Status& error) {
    profile_.usable.Update(error);
    profile_.non_negative.Update(error);
  }

  WeightProfile finish() && {
    if (profile_.arcs > 0) {
      profile_.min = min_;
      profile_.max = max_;
    }
    std::size_t longer = 0;
    for (std::size_t power = 63; power > 0 && profile_.hub_degree == 0; --power) {
      longer += arcs_in_long_rows_[power];
      if (5 * longer > 3 * profile_.arcs) profile_.hub_degree = std::size_t{1} << power;
    }
    std::sort(profile_.sample.begin(), profile_.sample.end());
    return std::move(profile_);
  }

 private:
  static constexpr std::size_t kSampleSize = 4096;

  // Adds nothing, and returns false, unless every weight is a length.
  template <Weight W>
  bool add_lengths(std::span<const OutArc<W>> arcs) {
    W least = arcs[0].weight;
    W most = least;
    for (const OutArc<W>& arc : arcs) {
      if (std::floating_point<W> && !is_finite(arc.weight)) return false;
      least = std::min(least, arc.weight);
      most = std::max(most, arc.weight);
    }
    if (!is_length(least) || !is_length(most)) return false;
    min_ = std::min(min_, static_cast<double>(least));
    max_ = std::max(max_, static_cast<double>(most));
    while (next_sample_ < profile_.arcs + arcs.size())
      take_sample(static_cast<double>(arcs[next_sample_ - profile_.arcs].weight));
    profile_.arcs += arcs.size();
    return true;
  }

  // Thins the sample as the graph turns out larger. Steps vary, so no pattern in the arcs aliases.
  void take_sample(double value) {
    std::vector<double>& sample = profile_.sample;
    sample.push_back(value);
    if (sample.size() == kSampleSize) {
      for (std::size_t i = 0; i < kSampleSize / 2; ++i) sample[i] = sample[2 * i + (random() & 1)];
      sample.resize(kSampleSize / 2);
      stride_ *= 2;
    }
    next_sample_ += 1 + random() % (2 * stride_ - 1);
  }

  std::uint64_t random() {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return state_ >> 32;
  }

  WeightProfile profile_;
  std::array<std::size_t, 64> arcs_in_long_rows_{};  // By the logarithm of the degree.
  double min_ = std::numeric_limits<double>::infinity();
  double max_ = -std::numeric_limits<double>::infinity();
  std::size_t next_sample_ = 0;
  std::size_t stride_ = 1;
  std::uint64_t state_ = 1;
};

}  // namespace mrgraph::detail
