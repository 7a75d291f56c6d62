// A list of operations for a queue on its own, drawn before any clock starts, and the loop that
// replays it.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "mrgraph/queues/concepts.h"

namespace mrgraph::study::detail {

// A push has the key last popped plus its increment.
using Operation = std::uint32_t;
inline constexpr Operation kPop = 0xFFFFFFFF;

struct Workload {
  QueueHints<std::uint64_t> hints;
  std::vector<Operation> setup;  // Not timed.
  std::vector<Operation> timed;
  bool absolute = false;         // Increments are the keys themselves.
  std::size_t outside_work = 0;  // Random reads of a large array after each pop.
};

struct Replay {
  std::vector<double> laps;  // Nanoseconds for each stretch of timed operations.
  // With `popped`: whether the values that left are the ones that were pushed.
  bool conserved = false;
  std::size_t overflows = 0;
};

// Reads `count` random places of an array larger than the caches.
void work_outside(std::size_t count);

// `popped`, if given, receives the keys in the order in which they left, and the queue is drained.
template <PriorityQueue Queue>
Replay replay(Queue queue, const Workload& workload, std::size_t stretch,
              std::vector<std::uint64_t>* popped) {
  using Clock = std::chrono::steady_clock;
  Replay result;
  std::uint64_t now = 0;
  std::uint32_t pushes = 0;
  std::uint64_t balance = 0;
  const auto run = [&](std::span<const Operation> operations) __attribute__((noinline)) {
    for (const Operation operation : operations) {
      if (operation != kPop) {
        queue.push(now + operation, ++pushes);
        balance += pushes;
        continue;
      }
      const auto entry = queue.pop();
      if (!workload.absolute) now = entry.key;
      balance -= entry.value;
      if (popped != nullptr) popped->push_back(entry.key);
      if (workload.outside_work != 0) work_outside(workload.outside_work);
    }
  };
  run(workload.setup);
  result.laps.reserve(workload.timed.size() / stretch + 1);
  for (std::span<const Operation> rest = workload.timed; !rest.empty();) {
    const auto lap = rest.first(std::min(stretch, rest.size()));
    const Clock::time_point start = Clock::now();
    run(lap);
    result.laps.push_back(std::chrono::duration<double, std::nano>(Clock::now() - start).count());
    rest = rest.subspan(lap.size());
  }
  if constexpr (requires { queue.overflows(); }) result.overflows = queue.overflows();
  if (popped != nullptr) run(std::vector<Operation>(queue.size(), kPop));
  result.conserved = balance == 0;
  return result;
}

}  // namespace mrgraph::study::detail
