// What one pass over a graph's arcs tells an algorithm: whether the weights are usable, and how
// they are spread, from which it picks a resolution. O(1) per arc and a fixed-size sample.
#pragma once

#include <absl/status/status.h>
#include <absl/strings/str_cat.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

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
  return is_finite(weight) && !(weight < W{0});
}

template <Weight W>
absl::Status weight_error(absl::string_view arc, W weight) {
  const char* cause = is_finite(weight) ? "shortest paths need weights of 0 or more"
                                        : (std::integral<W> ? "weights must be below 2^63"
                                                            : "weights must be finite");
  return absl::InvalidArgumentError(absl::StrCat(arc, " has weight ", weight, ": ", cause));
}

struct WeightProfile {
  std::size_t arcs = 0;
  std::size_t tails = 0;  // Vertices that have arcs.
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

  void add_tails(std::size_t count) { profile_.tails += count; }

  void reject(const absl::Status& error) {
    profile_.usable.Update(error);
    profile_.non_negative.Update(error);
  }

  WeightProfile finish() && {
    if (profile_.arcs > 0) {
      profile_.min = min_;
      profile_.max = max_;
    }
    std::sort(profile_.sample.begin(), profile_.sample.end());
    return std::move(profile_);
  }

 private:
  static constexpr std::size_t kSampleSize = 4096;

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
  double min_ = std::numeric_limits<double>::infinity();
  double max_ = -std::numeric_limits<double>::infinity();
  std::size_t next_sample_ = 0;
  std::size_t stride_ = 1;
  std::uint64_t state_ = 1;
};

}  // namespace mrgraph::detail
