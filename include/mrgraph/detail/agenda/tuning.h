// Picks a queue's resolution and range from a graph's weights. It reads quantiles of a sample, so
// a few huge weights do not move it. O(log sample).
#pragma once

#include <absl/status/status.h>
#include <absl/strings/str_cat.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

#include "mrgraph/graph/detail/weight_profile.h"
#include "mrgraph/queues/concepts.h"

namespace mrgraph::detail {

template <QueuePolicy Policy>
std::optional<double> given_resolution(const Policy& policy) {
  if constexpr (ResolutionPolicy<Policy>) {
    return policy.resolution;
  } else {
    return std::nullopt;
  }
}

inline absl::Status check_resolution(std::optional<double> resolution) {
  if (!resolution || (*resolution > 0 && std::isfinite(*resolution))) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat("the resolution is ", *resolution, ": it must be positive and finite"));
}

// Integer keys take the whole part of the resolution, and at least 1.
template <QueueKey Key>
QueueHints<Key> make_hints(double resolution, double span) {
  using Limits = std::numeric_limits<Key>;
  constexpr double kLeast = Limits::is_integer ? 1 : static_cast<double>(Limits::min());
  const Key width = resolution >= static_cast<double>(Limits::max())
                        ? Limits::max()
                        : static_cast<Key>(std::max(resolution, kLeast));
  const double groups = std::clamp(span / static_cast<double>(width) + 2, 64.0, 65536.0);
  return {width, static_cast<std::size_t>(groups)};
}

inline double nearest_power_of_two(double value) {
  return std::exp2(std::clamp(std::round(std::log2(value)), -1000.0, 1000.0));
}

// The weight below which lie this share of the positive weights.
inline double positive_quantile(const WeightProfile& profile, double share) {
  const auto first = std::upper_bound(profile.sample.begin(), profile.sample.end(), 0.0);
  if (first == profile.sample.end()) return 1;
  return first[static_cast<std::ptrdiff_t>(share *
                                           static_cast<double>(profile.sample.end() - first - 1))];
}

// Rescans stay rare while a vertex has only about two arcs lighter than the resolution. A queue
// that serves one entry at a time gains nothing from large groups, so it gets a finer one.
template <QueueKey Key>
QueueHints<Key> search_hints(const WeightProfile& profile, std::optional<double> given,
                             bool whole_groups, double looseness) {
  const double degree = std::max(profile.degree(), 2 * static_cast<double>(profile.hub_degree));
  const double light = positive_quantile(profile, std::min(0.75, 2 / degree));
  const double scale = whole_groups ? 0.7 * looseness : 0.25 * std::sqrt(looseness);
  const double heavy = std::min(profile.max, 16 * positive_quantile(profile, 0.99));
  return make_hints<Key>(given.value_or(nearest_power_of_two(light * scale)),
                         looseness < 1 ? 2 * heavy : heavy);
}

// Prim's keys spread as the weights do. More groups would each have too few entries to repay
// them.
template <QueueKey Key>
QueueHints<Key> forest_hints(const WeightProfile& profile, std::optional<double> given) {
  const std::vector<double>& sample = profile.sample;
  const std::size_t fringe = sample.size() / 100;
  const double bulk = sample.empty() ? 0 : sample[sample.size() - 1 - fringe] - sample[fringe];

  return make_hints<Key>(
      given.value_or(bulk > 0 ? nearest_power_of_two(bulk / 128) : 1),
      std::min({profile.max - profile.min, 8 * bulk, std::numeric_limits<double>::max()}));
}

}  // namespace mrgraph::detail
