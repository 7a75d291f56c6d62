// Reports the progress of one call from all its threads, and ends the call early. O(1).
#pragma once

#include <absl/status/status.h>

#include <cstddef>
#include <mutex>
#include <new>
#include <string_view>
#include <type_traits>

#include "mrgraph/progress.h"

namespace mrgraph::detail {

// Unwinds to `caught`, and never leaves the library.
struct GiveUp {
  absl::Status status;
};

// What `work` returns, or why it could not finish.
template <std::invocable Work>
std::invoke_result_t<Work> caught(Work work) {
  try {
    return work();
  } catch (const GiveUp& reason) {
    return reason.status;
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError("there is not enough memory");
  }
}

class Watch {
 public:
  explicit Watch(const OnProgress& on_progress) : on_progress_(on_progress) {}

  void begin(std::string_view stage, std::size_t total) {
    progress_ = {stage, 0, total};
    advance(0);
  }

  // Throws GiveUp once the caller has cancelled.
  void advance(std::size_t amount) {
    if (!on_progress_) return;
    const std::lock_guard lock(mutex_);
    progress_.done += amount;
    cancelled_ = cancelled_ || !on_progress_(progress_);
    if (cancelled_) throw GiveUp{absl::CancelledError("the work was cancelled")};
  }

 private:
  const OnProgress& on_progress_;
  std::mutex mutex_;
  Progress progress_;
  bool cancelled_ = false;
};

}  // namespace mrgraph::detail
