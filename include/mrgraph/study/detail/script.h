// A trace as a queue is to replay it, and the loop that does.
#pragma once

#include <absl/functional/function_ref.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

#include "mrgraph/queues/concepts.h"

namespace mrgraph::study::detail {

enum class Step : std::uint8_t { kPush, kPop, kDecrease, kErase, kClear };

// An entry's value is the number of its push.
struct Change {
  std::uint32_t entry;
  std::uint64_t key;  // Of a decrease.
};

struct Script {
  QueueHints<std::uint64_t> hints;
  std::span<const Step> steps;
  std::span<const std::uint64_t> pushed;
  std::span<const Change> changes;  // For each decrease and erase.
};

struct Playback {
  double nanoseconds = 0;
  std::uint64_t digest = 0;      // Of the entries popped, in their order.
  std::size_t handle_bytes = 0;  // Which the loop holds beside the queue.
};

inline std::uint64_t extended(std::uint64_t digest, Entry<std::uint64_t, std::uint32_t> entry) {
  return 3 * digest + entry.key + (std::uint64_t{entry.value} << 32);
}

// Calls `at_end` while the queue is still there.
template <PriorityQueue Queue>
Playback play(Queue queue, const Script& script, absl::FunctionRef<void()> at_end) {
  using Clock = std::chrono::steady_clock;
  constexpr bool kHandles = AddressableQueue<Queue>;
  using Handle = std::conditional_t<kHandles, decltype(queue.push(0, 0)), int>;
  std::vector<Handle> handles(script.changes.empty() ? 0 : script.pushed.size());
  [[maybe_unused]] const Change* change = script.changes.data();
  std::uint32_t pushes = 0;
  std::uint64_t digest = 0;
  const Clock::time_point start = Clock::now();
  for (const Step step : script.steps) {
    if (step == Step::kPush) {
      if constexpr (kHandles) {
        const Handle handle = queue.push(script.pushed[pushes], pushes);
        if (!handles.empty()) handles[pushes] = handle;
      } else {
        queue.push(script.pushed[pushes], pushes);
      }
      ++pushes;
    } else if (step == Step::kPop) {
      digest = extended(digest, queue.pop());
    } else if (step == Step::kClear) {
      queue.clear();
    } else if constexpr (kHandles) {
      const auto [entry, key] = *change++;
      step == Step::kErase ? void(queue.erase(handles[entry]))
                           : queue.decrease_key(handles[entry], key);
    }
  }
  const std::chrono::duration<double, std::nano> time = Clock::now() - start;
  at_end();
  return {time.count(), digest, handles.size() * sizeof(Handle)};
}

}  // namespace mrgraph::study::detail
