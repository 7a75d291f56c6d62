// Tells a search which call of for_each_query's `ask` it is in, so that it can leave alone a tree
// that an earlier call has kept. O(1).
#pragma once

#include <atomic>
#include <cstdint>
#include <utility>

namespace mrgraph::detail {

// Marks one call, for as long as it lives.
class BatchTurn {
 public:
  BatchTurn()
      : outer_(std::exchange(current_, last_.fetch_add(1, std::memory_order_relaxed) + 1)) {}
  BatchTurn(const BatchTurn&) = delete;
  BatchTurn& operator=(const BatchTurn&) = delete;
  ~BatchTurn() { current_ = outer_; }

  // This thread's call, or 0 outside a batch.
  static std::uint64_t current() { return current_; }

 private:
  static inline std::atomic<std::uint64_t> last_ = 0;
  static inline thread_local std::uint64_t current_ = 0;

  std::uint64_t outer_;
};

}  // namespace mrgraph::detail
