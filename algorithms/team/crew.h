// Threads that take many short steps together. Between steps they spin, since waking one would take
// longer than a step. A step costs a few transfers of a cache line.
#pragma once

#include <absl/functional/function_ref.h>

#include <atomic>
#include <cstddef>
#include <exception>
#include <new>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace mrgraph::detail {

class Crew {
 public:
  using Step = absl::FunctionRef<void(std::size_t member)>;

  // The caller is member 0. There are fewer members if the system lets no more threads start.
  explicit Crew(std::size_t members) {
    errors_.resize(members);
    try {
      for (std::size_t member = 1; member < members; ++member)
        threads_.emplace_back([this, member] { serve(member); });
    } catch (const std::system_error&) {
    } catch (const std::bad_alloc&) {
    }
  }

  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  ~Crew() { announce(nullptr); }

  std::size_t size() const { return threads_.size() + 1; }

  // Returns once every member has taken the step, and throws again what any of them has thrown.
  void take(Step step) {
    busy_.store(threads_.size(), std::memory_order_relaxed);
    announce(&step);
    attempt(step, 0);
    wait_until([&] { return busy_.load(std::memory_order_acquire) == 0; });
    for (std::exception_ptr& error : errors_) {
      if (error) std::rethrow_exception(std::exchange(error, nullptr));
    }
  }

 private:
  // It soon offers its core, in case the thread that it waits for has none.
  template <class Condition>
  static void wait_until(Condition condition) {
    for (std::size_t tries = 0; !condition(); ++tries) {
      if (tries > 4096) std::this_thread::yield();
    }
  }

  void announce(const Step* step) {
    step_ = step;
    steps_.fetch_add(1, std::memory_order_release);
  }

  void attempt(Step step, std::size_t member) {
    try {
      step(member);
    } catch (...) {
      errors_[member] = std::current_exception();
    }
  }

  void serve(std::size_t member) {
    for (std::size_t taken = 0;; ++taken) {
      wait_until([&] { return steps_.load(std::memory_order_acquire) != taken; });
      if (step_ == nullptr) return;
      attempt(*step_, member);
      busy_.fetch_sub(1, std::memory_order_release);
    }
  }

  alignas(64) std::atomic<std::size_t> steps_ = 0;
  const Step* step_ = nullptr;  // Null once the crew is dismissed.
  std::vector<std::exception_ptr> errors_;
  alignas(64) std::atomic<std::size_t> busy_ = 0;
  std::vector<std::jthread> threads_;
};

}  // namespace mrgraph::detail
