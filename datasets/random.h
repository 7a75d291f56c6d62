// Random numbers that are the same on every platform, which the standard distributions are not.
//
// Steele, Lea and Flood, "Fast Splittable Pseudorandom Number Generators", 2014.
#pragma once

#include <absl/numeric/int128.h>

#include <cstdint>

namespace mrgraph::detail {

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(mix(seed)) {}

  // The same numbers for the same seed and item, in whatever order items are visited.
  Random(std::uint64_t seed, std::uint64_t item) : state_(mix(mix(seed) + item)) {}

  std::uint64_t next() { return mix(state_ += 0x9E3779B97F4A7C15); }
  std::uint64_t below(std::uint64_t limit) {
    return absl::Uint128High64(absl::uint128(next()) * limit);
  }
  bool percent(std::uint64_t chance) { return below(100) < chance; }

  // In [0, 1).
  double fraction() { return static_cast<double>(next() >> 11) * 0x1p-53; }

 private:
  static std::uint64_t mix(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
    return bits ^ (bits >> 31);
  }

  std::uint64_t state_;
};

}  // namespace mrgraph::detail
