// A test-and-test-and-set lock. A waiter soon yields, so that the holder runs even when there are
// more threads than cores.
#pragma once

#include <atomic>
#include <thread>

namespace mrgraph::detail {

template <class Done>
void spin_until(Done done) {
  constexpr int kSpins = 200;
  for (int tries = 0; !done(); tries += tries < kSpins ? 1 : 0) {
    if (tries == kSpins) std::this_thread::yield();
  }
}

class SpinLock {
 public:
  [[gnu::always_inline]] bool try_lock() {
    return !held_.load(std::memory_order_relaxed) &&
           !held_.exchange(true, std::memory_order_acquire);
  }
  [[gnu::always_inline]] void lock() {
    if (!try_lock()) wait();
  }
  void unlock() { held_.store(false, std::memory_order_release); }

 private:
  [[gnu::noinline]] void wait() {
    spin_until([&] { return try_lock(); });
  }

  std::atomic<bool> held_ = false;
};

}  // namespace mrgraph::detail
