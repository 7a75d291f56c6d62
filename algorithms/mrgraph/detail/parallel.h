// Runs numbered jobs on oneTBB's threads, without bringing its headers into users' programs.
// Each job is told which of the workers it is, so that it can use that worker's search.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstddef>

namespace mrgraph::detail {

using Job = absl::FunctionRef<void(std::size_t job, std::size_t worker)>;

// How many workers to use: those asked for, or every available core for 0; at most one per job.
std::size_t thread_count(std::size_t asked, std::size_t jobs);

void run_unordered(std::size_t jobs, std::size_t workers, Job work);

// How many jobs run_ordered keeps between their start and their delivery.
constexpr std::size_t jobs_in_flight(std::size_t workers) { return 4 * workers; }

// Calls deliver(job) after work(job), one at a time and in order, until it returns false. So job j
// may keep its result in place j % jobs_in_flight(workers). An exception ends the run, and is
// thrown again here.
void run_ordered(std::size_t jobs, std::size_t workers, Job work,
                 absl::FunctionRef<bool(std::size_t job)> deliver);

}  // namespace mrgraph::detail
