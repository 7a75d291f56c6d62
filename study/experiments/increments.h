// The distributions from which the event models draw how far ahead an event lies.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <string_view>

#include "datasets/random.h"

namespace mrgraph::study {

class Increments {
 public:
  Increments(std::uint64_t seed, double mean) : random_(seed), mean_(mean) {}

  std::uint32_t draw(std::string_view distribution) {
    if (distribution == "exponential") return scaled(-std::log(1 - random_.fraction()));
    if (distribution == "normal") return normal(0.25);
    if (distribution == "triangular")
      return scaled(1.5 * std::sqrt(random_.fraction()));  // Denser towards its end.
    if (distribution == "piecewise") return piecewise(0.1);
    return scaled(2 * random_.fraction());
  }

  // The deviation is a share of the mean.
  std::uint32_t normal(double deviation) {
    const double radius = std::sqrt(-2 * std::log(1 - random_.fraction()));
    return scaled(1 + deviation * radius * std::cos(2 * std::numbers::pi * random_.fraction()));
  }

  // Uniform up to the mean, but for a share that is uniform from there to `reach` times as far.
  std::uint32_t piecewise(double far_share, double reach = 10) {
    const bool far = random_.fraction() < far_share;
    return scaled(far ? 1 + (reach - 1) * random_.fraction() : random_.fraction());
  }

  bool chance(double probability) { return random_.fraction() < probability; }

 private:
  std::uint32_t scaled(double means) const {
    return static_cast<std::uint32_t>(std::clamp(means * mean_, 0.0, 0x1p32 - 2));
  }

  mrgraph::detail::Random random_;
  double mean_;
};

}  // namespace mrgraph::study
