// A key as the plain number behind it, so that std::chrono's times go where numbers do. O(1).
// <chrono> is slow to compile, so its types are known by their members.
#pragma once

#include "mrgraph/queues/concepts.h"

namespace mrgraph::detail {

// `Span` is the type of a difference of two keys.
template <class Key>
struct Ticks {};

template <QueueKey Number>
struct Ticks<Number> {
  using Count = Number;
  using Span = Number;
  static constexpr Count count(Number number) { return number; }
  static constexpr Number key(Count count) { return count; }
};

template <class Duration>
requires QueueKey<typename Duration::rep> && requires(Duration duration) {
  typename Duration::period;
  duration.count();
}
struct Ticks<Duration> {
  using Count = typename Duration::rep;
  using Span = Duration;
  static constexpr Count count(Duration duration) { return duration.count(); }
  static constexpr Duration key(Count count) { return Duration(count); }
};

template <class Point>
requires QueueKey<typename Point::rep> && requires(Point point) { point.time_since_epoch(); }
struct Ticks<Point> {
  using Count = typename Point::rep;
  using Span = typename Point::duration;
  static constexpr Count count(Point point) { return point.time_since_epoch().count(); }
  static constexpr Point key(Count count) { return Point(Span(count)); }
};

// A number, a duration or a point in time.
template <class Key>
concept CountedKey = requires {
  typename Ticks<Key>::Count;
};

}  // namespace mrgraph::detail
