#include "python/native/calls.h"

#include <unistd.h>

#include <stdexcept>
#include <thread>

namespace mrgraph::python {
namespace {

constexpr std::chrono::milliseconds kSignalInterval(20);

thread_local Call* current_call = nullptr;
int running_calls = 0;  // The GIL guards these two.
int waiting_forks = 0;

// An interpreter that is ending unwinds a daemon thread here, which would abort in a destructor.
void take_gil(PyThreadState* state) {
  try {
    PyEval_RestoreThread(state);
  } catch (...) {
    while (true) pause();
  }
}

void let_others_run() {
  PyThreadState* const state = PyEval_SaveThread();
  std::this_thread::sleep_for(std::chrono::milliseconds(1));
  take_gil(state);
}

PyObject* exception_for(absl::StatusCode code) {
  switch (code) {
    case absl::StatusCode::kInvalidArgument:
    case absl::StatusCode::kFailedPrecondition:
      return PyExc_ValueError;
    case absl::StatusCode::kNotFound:
      return PyExc_FileNotFoundError;
    case absl::StatusCode::kUnavailable:
      return PyExc_OSError;
    case absl::StatusCode::kResourceExhausted:
      return PyExc_MemoryError;
    case absl::StatusCode::kOutOfRange:
      return PyExc_OverflowError;
    default:
      return PyExc_RuntimeError;
  }
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const Failure& failure) {
    if (PyErr_Occurred() != nullptr) return;  // From a signal handler.
    const std::string message(failure.status.message());
    PyErr_Format(exception_for(failure.status.code()), "%s", message.c_str());
  }
}

}  // namespace

Call::Call() {
  if (current_call != nullptr)
    throw std::runtime_error("a signal handler cannot call mrgraph while it interrupts mrgraph");
  while (waiting_forks > 0) let_others_run();
  ++running_calls;
  current_call = this;
  state_ = PyEval_SaveThread();
}

Call::~Call() {
  take_gil(state_);
  current_call = nullptr;
  --running_calls;
}

bool Call::may_go_on() {
  Call* const call = current_call;
  if (call == nullptr) return true;
  const auto now = std::chrono::steady_clock::now();
  if (call->interrupted_ || now - call->checked_ < kSignalInterval) return !call->interrupted_;
  call->checked_ = now;
  if (gettid() != getpid()) return true;
  take_gil(call->state_);
  call->interrupted_ = PyErr_CheckSignals() != 0;
  call->state_ = PyEval_SaveThread();
  return !call->interrupted_;
}

void Call::stop_if_interrupted() {
  if (!may_go_on()) throw Failure(absl::CancelledError("the work was interrupted"));
}

void set_up_calls() {
  nb::register_exception_translator(translate);
  const auto before = [] {
    ++waiting_forks;
    while (current_call == nullptr && running_calls > 0) let_others_run();
  };
  nb::module_::import_("os").attr("register_at_fork")(
      nb::arg("before") = nb::cpp_function(before),
      nb::arg("after_in_parent") = nb::cpp_function([] { --waiting_forks; }),
      nb::arg("after_in_child") = nb::cpp_function([] { waiting_forks = 0; }));
}

}  // namespace mrgraph::python
