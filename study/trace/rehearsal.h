// A trace's untimed run on one queue, at O(log n) per operation. It checks every pop, measures the
// rank error, and settles which entry each decrease or erase means on this queue.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "study/experiments/order_check.h"
#include "study/trace/trace.h"

namespace mrgraph::study {

struct Rehearsal {
  std::vector<detail::Change> changes;
  std::uint64_t digest = 0;
  RankError error;
  std::size_t overflows = 0;
};

// Nothing if the queue is monotone and the trace is not. Fails if the queue breaks its promise.
std::optional<Rehearsal> rehearse(const Trace& trace, const Contender& queue,
                                  const QueueHints<std::uint64_t>& hints, const Order& order);

}  // namespace mrgraph::study
