// One of the processor's event counters for this thread, on Linux where the kernel allows it.
#pragma once

#include <cstdint>
#include <optional>

#if __has_include(<linux/perf_event.h>)
#include <linux/perf_event.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>
#endif

namespace mrgraph::study {

enum class HardwareEvent : std::uint8_t { kCacheMiss, kBranchMiss };

class HardwareCounter {
 public:
  HardwareCounter(const HardwareCounter&) = delete;
  HardwareCounter& operator=(const HardwareCounter&) = delete;

#ifdef PERF_EVENT_IOC_ENABLE
  explicit HardwareCounter(HardwareEvent event) {
    perf_event_attr wanted{};
    wanted.size = sizeof wanted;
    wanted.type = PERF_TYPE_HARDWARE;
    wanted.config = event == HardwareEvent::kCacheMiss ? PERF_COUNT_HW_CACHE_MISSES
                                                       : PERF_COUNT_HW_BRANCH_MISSES;
    wanted.disabled = 1;
    wanted.exclude_kernel = 1;
    wanted.exclude_hv = 1;
    file_ =
        static_cast<int>(syscall(SYS_perf_event_open, &wanted, 0, -1, -1, PERF_FLAG_FD_CLOEXEC));
  }
  ~HardwareCounter() {
    if (file_ >= 0) close(file_);
  }

  void start() const { ioctl(file_, PERF_EVENT_IOC_ENABLE, 0); }
  void stop() const { ioctl(file_, PERF_EVENT_IOC_DISABLE, 0); }

  // Nothing if there is no such counter.
  std::optional<double> read() const {
    std::uint64_t count = 0;
    if (file_ < 0 || ::read(file_, &count, sizeof count) != sizeof count) return std::nullopt;
    return static_cast<double>(count);
  }

 private:
  int file_;
#else
  explicit HardwareCounter(HardwareEvent /*event*/) {}
  void start() const {}
  void stop() const {}
  std::optional<double> read() const { return std::nullopt; }
#endif
};

}  // namespace mrgraph::study
