// How a call leaves the interpreter and comes back: without the GIL, with an eye on Ctrl-C, and
// with the library's errors as Python's.
#pragma once

#include <absl/status/statusor.h>
#include <nanobind/nanobind.h>

#include <chrono>
#include <concepts>
#include <exception>
#include <type_traits>
#include <utility>

namespace mrgraph::python {

namespace nb = nanobind;

struct Failure : std::exception {
  explicit Failure(absl::Status error) : status(std::move(error)) {}

  absl::Status status;
};

inline void require_ok(const absl::Status& status) {
  if (!status.ok()) throw Failure(status);
}

template <class T>
T value_of(absl::StatusOr<T> result) {
  require_ok(result.status());
  return *std::move(result);
}

// Releases the GIL while it lives. A fork waits for all calls to end, since the child would
// inherit their locks.
class Call {
 public:
  Call();
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call();

  // Now and then runs Python's signal handlers, if this is the main thread. False once one has
  // raised. The Failure that follows then becomes that exception.
  static bool may_go_on();
  static void stop_if_interrupted();

 private:
  PyThreadState* state_;
  std::chrono::steady_clock::time_point checked_ = std::chrono::steady_clock::now();
  bool interrupted_ = false;
};

// `work` must touch no Python object.
template <std::invocable Work>
std::invoke_result_t<Work> unlocked(Work work) {
  const Call call;
  return work();
}

// Registers the translation of a Failure, and the hooks around a fork.
void set_up_calls();

}  // namespace mrgraph::python
