// Maps keys to resolution groups, ⌊(key − origin) / resolution⌋, in O(1). Groups are numbered by
// unsigned integers in the order of their keys, and no key wraps around.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <stdexcept>

#include "mrgraph/queues/concepts.h"

namespace mrgraph::detail {

using Group = std::uint64_t;
inline constexpr Group kLastGroup = std::numeric_limits<Group>::max();

// The rank of a key among all values of its type.
template <std::integral Key>
constexpr std::uint64_t ordinal(Key key) {
  return static_cast<std::uint64_t>(key) -
         static_cast<std::uint64_t>(std::numeric_limits<Key>::min());
}

template <QueueKey Key>
Key checked_resolution(Key resolution) {
  if (!(resolution > 0 && resolution <= std::numeric_limits<Key>::max())) {
    throw std::invalid_argument("a queue's resolution must be positive and finite");
  }
  return resolution;
}

template <QueueKey Key>
class Grouping;

template <QueueKey Key>
requires std::integral<Key>
class Grouping<Key> {
 public:
  explicit Grouping(Key resolution, Key origin = 0)
      : width_(static_cast<std::uint64_t>(checked_resolution(resolution))),
        phase_(ordinal(origin) % width_),
        shift_(static_cast<std::int16_t>(
            phase_ == 0 && std::has_single_bit(width_) ? std::countr_zero(width_) : -1)) {}

  [[gnu::always_inline]] Group group(Key key) const {
    const std::uint64_t rank = ordinal(key);
    if (shift_ >= 0) [[likely]] {
      return rank >> shift_;
    }
    return rank / width_ + Group{phase_ != 0 && rank % width_ >= phase_};
  }

  // Calls use(f), where f is the quickest function that equals `group`.
  template <class Use>
  [[gnu::always_inline]] void with_mapping(Use use) const {
    if (shift_ >= 0) return use([shift = shift_](Key key) { return ordinal(key) >> shift; });
    use([this](Key key) { return group(key); });
  }

  // At most every key of this group and the later ones.
  Key lower_bound(Group group) const {
    std::uint64_t rank = group * width_;
    if (phase_ != 0 && group != 0) rank -= width_ - phase_;
    return static_cast<Key>(rank + static_cast<std::uint64_t>(std::numeric_limits<Key>::min()));
  }

 private:
  std::uint64_t width_;
  std::uint64_t phase_;
  std::int16_t shift_;  // Not an int, which stores of 32-bit entries could alias.
};

// Keys more than 2^62 groups from the origin share the first or the last group.
template <QueueKey Key>
requires std::floating_point<Key>
class Grouping<Key> {
 public:
  explicit Grouping(Key resolution, Key origin = 0)
      : width_(checked_resolution(resolution)), origin_(origin) {
    int exponent = 0;
    if (origin == 0 && std::frexp(width_, &exponent) == 0.5 && std::abs(exponent) < 900) {
      inverse_ = 1 / width_;
      quick_end_ = std::bit_cast<std::uint64_t>(kReach * width_);
    }
  }

  Group group(Key key) const {
    const double quotient = (static_cast<double>(key) - origin_) / width_;
    if (!(std::abs(quotient) < kReach)) [[unlikely]] {
      return quotient < 0 ? 0 : 2 * kZero;
    }
    const auto whole = static_cast<std::int64_t>(quotient);
    return kZero + static_cast<Group>(whole) - Group{quotient < static_cast<double>(whole)};
  }

  template <class Use>
  [[gnu::always_inline]] void with_mapping(Use use) const {
    use([ this, inverse = inverse_, end = quick_end_ ](Key key) __attribute__((always_inline)) {
      const auto wide = static_cast<double>(key);
      if (std::bit_cast<std::uint64_t>(wide) >= end) [[unlikely]] {
        return group(key);
      }
      return kZero + static_cast<Group>(static_cast<std::int64_t>(wide * inverse));
    });
  }

  // At most every key of this group and the later ones. Rounding can move a group's edge, so the
  // bound steps down until it lies in an earlier group.
  Key lower_bound(Group first) const {
    using Limits = std::numeric_limits<Key>;
    if (first == 0) return -Limits::infinity();
    const double edge =
        origin_ + static_cast<double>(static_cast<std::int64_t>(first - kZero)) * width_;
    auto bound = static_cast<Key>(std::clamp<double>(edge, Limits::lowest(), Limits::max()));
    auto step = static_cast<Key>(std::max<double>(std::abs(bound), width_) * Limits::epsilon());
    step = std::max(step, Limits::min());
    do {
      bound -= step;
      step *= 2;
    } while (group(bound) >= first);
    return bound;
  }

 private:
  static constexpr Group kZero = Group{1} << 62;
  static constexpr double kReach = 0x1p62;

  double width_;
  double origin_;
  // A power of two divides exactly by a product, for keys from 0 up to the double of these bits.
  double inverse_ = 0;
  std::uint64_t quick_end_ = 0;
};

}  // namespace mrgraph::detail
