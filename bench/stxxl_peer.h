// STXXL's priority queue, which is Sanders' too. Its sizes are fixed when it is compiled.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string>

#include "study/experiments/external_work.h"

namespace mrgraph::bench {

inline constexpr std::size_t kDiskBudget = std::size_t{64} << 20;
inline constexpr std::uint64_t kDiskEntries = 10 * kDiskBudget / 16;

struct DiskOutcome {
  bool right;
  double seconds;
  std::uint64_t peak_bytes;
  std::uint64_t bytes_moved;
};

template <class Queue>
DiskOutcome time_on_disk(Queue& queue, const study::ExternalWork& work) {
  const auto start = std::chrono::steady_clock::now();
  const bool right = work.run(queue, kDiskEntries, 1);
  return {right, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(), 0,
          0};
}

// Once per process. `direct` goes round the system's file cache.
DiskOutcome run_stxxl(const study::ExternalWork& work, const std::string& folder, bool direct);

}  // namespace mrgraph::bench
