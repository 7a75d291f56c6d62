// Runs numbered jobs on several threads, or on as many of them as the system lets start. Each job
// is told its worker, which runs nothing else meanwhile, so it can use that worker's search.
#pragma once

#include <absl/functional/function_ref.h>

#include <concepts>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace mrgraph::detail {

using Task = absl::FunctionRef<void(std::size_t job, std::size_t worker)>;
using Delivery = absl::FunctionRef<void(std::size_t job)>;

// How many workers to use: those asked for, or every available core for 0; at most one per job.
std::size_t thread_count(std::size_t asked, std::size_t jobs);

void run_unordered(std::size_t jobs, std::size_t workers, Task work);

// How many jobs run_ordered keeps between their start and their delivery.
constexpr std::size_t jobs_in_flight(std::size_t workers) { return 4 * workers; }

// Calls deliver(job) after work(job), one at a time and in order. An exception ends the run, and is
// thrown again here.
void run_ordered(std::size_t jobs, std::size_t workers, Task work, Delivery deliver);

// Calls use(job, work(job, worker)) in the same way. Memory does not grow with the number of jobs.
template <std::invocable<std::size_t, std::size_t> Work, class Use>
void run_with_results(std::size_t jobs, std::size_t workers, Work work, Use use) {
  using Result = std::invoke_result_t<Work, std::size_t, std::size_t>;
  std::vector<std::optional<Result>> results(jobs_in_flight(workers));
  run_ordered(
      jobs, workers,
      [&](std::size_t job, std::size_t worker) {
        results[job % results.size()].emplace(work(job, worker));
      },
      [&](std::size_t job) {
        use(job, *std::exchange(results[job % results.size()], std::nullopt));
      });
}

}  // namespace mrgraph::detail
