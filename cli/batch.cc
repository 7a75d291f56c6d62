#include "cli/batch.h"

#include <chrono>
#include <mutex>

#include "cli/failure.h"
#include "cli/terminal.h"
#include "mrgraph/batch.h"

namespace mrgraph::cli {

void Workers::run(std::size_t first, std::size_t last, Deliver deliver) {
  std::mutex mutex;
  std::size_t taken = 0;
  const auto take_worker = [&] {
    const std::lock_guard lock(mutex);
    if (taken == workers_.size()) workers_.emplace_back();
    return &workers_[taken++];
  };
  const auto work = [&](Worker* worker, std::size_t job) {
    if (!*worker) *worker = make_();
    std::string result;
    (*worker)(first + job, result);
    return result;
  };
  for_each_query(
      last - first, take_worker, work,
      [&](std::size_t job, const std::string& result) { deliver(first + job, result); }, threads_);
}

Flag threads_flag() {
  return {"--threads", "N", "Threads for a batch (default: every core; under MPI, 1 per rank)"};
}

std::size_t thread_limit(const Arguments& arguments) {
  return arguments.count("--threads", 1).value_or(arguments.cluster() != nullptr ? 1 : 0);
}

void run_batch(const Arguments& arguments, const Batch& batch, Deliver deliver) {
  const std::size_t jobs = batch.jobs;
  ProgressBar progress("searching");
  Workers workers(batch.threads, batch.make_worker);
  const auto advance = [&](std::size_t job, const std::string& result) {
    deliver(job, result);
    progress.update(static_cast<double>(job + 1) / static_cast<double>(jobs));
  };
  if (Cluster* const cluster = arguments.cluster()) {
    cluster->run(jobs, workers, advance);
  } else {
    workers.run(0, jobs, advance);
  }
  progress.finish(
      cat("searched on ", workers.made(), workers.made() == 1 ? " thread" : " threads"));
}

void stream_batch(const Arguments& arguments, const Batch& batch, Results& results) {
  using Clock = std::chrono::steady_clock;
  Clock::time_point flushed = Clock::now();
  const auto write_all = [&](std::size_t job, const std::string& rows) {
    results.write(rows);
    if (job + 1 < batch.jobs && Clock::now() - flushed < std::chrono::milliseconds(200)) return;
    results.flush();
    flushed = Clock::now();
  };
  run_batch(arguments, batch, write_all);
  results.commit();
}

}  // namespace mrgraph::cli
