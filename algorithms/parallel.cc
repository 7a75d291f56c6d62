// The threads are started here, and not by oneTBB. Its pool ends the process when a thread cannot
// start, and lets a job that waits in a nested loop take on another job with the same worker.
#include "mrgraph/detail/parallel.h"

#include <oneapi/tbb/global_control.h>

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <new>
#include <system_error>
#include <thread>

namespace mrgraph::detail {
namespace {

// Hands out jobs, no more than a window ahead of their delivery.
class Schedule {
 public:
  Schedule(std::size_t jobs, std::size_t window, Task work, Delivery deliver)
      : jobs_(jobs), done_(window), work_(work), deliver_(deliver) {}

  void serve(std::size_t worker) {
    std::unique_lock lock(mutex_);
    try {
      while (true) {
        changed_.wait(lock, [&] { return is_over() || next_ - delivered_ < done_.size(); });
        if (is_over()) return;
        const std::size_t job = next_++;
        lock.unlock();
        work_(job, worker);
        lock.lock();
        done_[job % done_.size()] = true;
        if (job == delivered_) deliver_ready(lock);
      }
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      if (!error_) error_ = std::current_exception();
      changed_.notify_all();
    }
  }

  void rethrow_any() const {
    if (error_) std::rethrow_exception(error_);
  }

 private:
  bool is_over() const { return error_ || next_ == jobs_; }

  // Only the thread that finished the oldest job gets here, so deliveries never overlap.
  void deliver_ready(std::unique_lock<std::mutex>& lock) {
    while (!error_ && done_[delivered_ % done_.size()]) {
      const std::size_t job = delivered_;
      lock.unlock();
      deliver_(job);
      lock.lock();
      done_[delivered_++ % done_.size()] = false;
      changed_.notify_all();
    }
  }

  std::size_t jobs_;
  std::vector<bool> done_;  // A ring over the jobs from delivered_ on.
  Task work_;
  Delivery deliver_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t next_ = 0;
  std::size_t delivered_ = 0;
  std::exception_ptr error_;
};

void run(std::size_t jobs, std::size_t workers, std::size_t window, Task work, Delivery deliver) {
  if (workers <= 1 || jobs <= 1) {
    for (std::size_t job = 0; job < jobs; ++job) {
      work(job, 0);
      deliver(job);
    }
    return;
  }
  Schedule schedule(jobs, window, work, deliver);
  std::vector<std::jthread> threads;
  try {
    for (std::size_t worker = 1; worker < std::min(workers, jobs); ++worker)
      threads.emplace_back([&schedule, worker] { schedule.serve(worker); });
  } catch (const std::system_error&) {  // Those that have started do all the work.
  } catch (const std::bad_alloc&) {
  }
  schedule.serve(0);
  threads.clear();
  schedule.rethrow_any();
}

}  // namespace

// oneTBB knows the cores that the process may use, and any limit that the program has set.
std::size_t thread_count(std::size_t asked, std::size_t jobs) {
  constexpr std::size_t kMost = 1024;
  if (jobs <= 1) return 1;
  if (asked == 0)
    asked = tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
  return std::min({asked, jobs, kMost});
}

void run_unordered(std::size_t jobs, std::size_t workers, Task work) {
  run(jobs, workers, /*window=*/jobs, work, [](std::size_t /*job*/) {});
}

void run_ordered(std::size_t jobs, std::size_t workers, Task work, Delivery deliver) {
  run(jobs, workers, jobs_in_flight(workers), work, deliver);
}

}  // namespace mrgraph::detail
