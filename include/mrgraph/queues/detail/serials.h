// Numbers that no other source in the process gives out, a copy of this one included. They are
// drawn in blocks, so threads seldom meet. O(1).
#pragma once

#include <atomic>
#include <cstdint>

namespace mrgraph::detail {

class Serials {
 public:
  Serials() = default;
  Serials(const Serials& /*other*/) noexcept {}
  Serials& operator=(const Serials& /*other*/) noexcept { return *this; }

  // Never 0.
  std::uint64_t next() {
    if (next_ % kBlock == 0) next_ = drawn_.fetch_add(kBlock, std::memory_order_relaxed);
    return ++next_;
  }

 private:
  static constexpr std::uint64_t kBlock = 1 << 16;
  static inline std::atomic<std::uint64_t> drawn_ = 0;

  std::uint64_t next_ = 0;
};

}  // namespace mrgraph::detail
