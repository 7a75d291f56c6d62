#include "cli/batch.h"

#include <chrono>
#include <utility>

#include "cli/failure.h"
#include "cli/terminal.h"
#include "mrgraph/detail/parallel.h"

namespace mrgraph::cli {

void Workers::run(std::size_t first, std::size_t last, Deliver deliver) {
  const auto work = [&](std::size_t job, std::size_t worker) {
    if (!workers_[worker]) workers_[worker] = make_();
    std::string result;
    workers_[worker](first + job, result);
    return result;
  };
  detail::run_with_results(
      last - first, count(), work,
      [&](std::size_t job, const std::string& result) { deliver(first + job, result); });
}

Flag threads_flag() {
  return {"--threads", "N", "Threads for a batch (default: every core; under MPI, 1 per rank)"};
}

std::size_t thread_limit(const Arguments& arguments) {
  return arguments.count("--threads", 1).value_or(arguments.cluster() != nullptr ? 1 : 0);
}

void run_batch(const Arguments& arguments, std::size_t jobs, std::function<Worker()> make_worker,
               Deliver deliver) {
  Progress progress("searching");
  Workers workers(detail::thread_count(thread_limit(arguments), jobs), std::move(make_worker));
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
      cat("searched on ", workers.count(), workers.count() == 1 ? " thread" : " threads"));
}

void stream_batch(const Arguments& arguments, std::size_t jobs, std::function<Worker()> make_worker,
                  Results& results) {
  using Clock = std::chrono::steady_clock;
  Clock::time_point flushed = Clock::now();
  const auto write_all = [&](std::size_t job, const std::string& rows) {
    results.write(rows);
    if (job + 1 < jobs && Clock::now() - flushed < std::chrono::milliseconds(200)) return;
    results.flush();
    flushed = Clock::now();
  };
  run_batch(arguments, jobs, std::move(make_worker), write_all);
  results.commit();
}

}  // namespace mrgraph::cli
