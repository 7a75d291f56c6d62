// Work for a queue that may not fit in memory. It is drawn and checked as it goes, in O(1) space:
// keys never fall below one that has left, so they must leave in order.
#pragma once

#include <cstdint>
#include <fstream>
#include <optional>
#include <string>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "datasets/random.h"

namespace mrgraph::study {

struct ExternalWork {
  const char* name;
  std::uint64_t
      holds;  // Pairs of a pop and a push, beside each push that fills or pop that drains.

  std::uint64_t pushes(std::uint64_t size) const { return size * (1 + 2 * holds); }

  // Returns whether every entry left once, in order and with its value. Keys and values have 64
  // bits.
  template <class Queue>
  bool run(Queue& queue, std::uint64_t size, std::uint64_t seed) const {
    mrgraph::detail::Random random(seed);
    std::uint64_t now = 0;
    std::uint64_t balance = 0;
    bool in_order = true;
    const auto push = [&] {
      const std::uint64_t value = random.next();
      const std::uint64_t key = now + (value >> 16);
      queue.push(key, value);
      balance += key * (value | 1);
    };
    const auto pop = [&] {
      const auto entry = queue.pop();
      in_order &= now <= entry.key;
      now = entry.key;
      balance -= entry.key * (entry.value | 1);
    };
    for (std::uint64_t i = 0; i < 2 * size; ++i) {
      if (i < size) push();
      for (std::uint64_t hold = 0; hold < holds; ++hold) {
        pop();
        push();
      }
      if (i >= size) pop();
    }
    return in_order && balance == 0 && queue.empty();
  }
};

inline constexpr ExternalWork kExternalWorks[] = {{"fill, then drain", 0},
                                                  {"grow, then shrink", 1}};

// How far the process's resident memory rises, where Linux tells.
class MemoryRise {
 public:
  MemoryRise() {
#ifdef __GLIBC__
    malloc_trim(0);  // Or memory that is free but resident would hide a rise.
#endif
    if (std::ofstream("/proc/self/clear_refs") << "5" << std::flush) before_ = peak();
  }

  std::optional<std::uint64_t> bytes() const {
    const std::optional<std::uint64_t> after = peak();
    if (!before_ || !after || *after < *before_) return std::nullopt;
    return *after - *before_;
  }

 private:
  static std::optional<std::uint64_t> peak() {
    std::ifstream status("/proc/self/status");
    for (std::string line; std::getline(status, line);) {
      if (line.rfind("VmHWM:", 0) == 0) return 1024 * std::stoull(line.substr(6));
    }
    return std::nullopt;
  }

  std::optional<std::uint64_t> before_;
};

}  // namespace mrgraph::study
