// Runs a command's batch on the threads or ranks that its arguments ask for, with a progress bar.
#pragma once

#include <cstddef>
#include <functional>

#include "cli/cluster.h"
#include "cli/command.h"
#include "cli/rows.h"

namespace mrgraph::cli {

Flag threads_flag();

// 0 for every core.
std::size_t thread_limit(const Arguments& arguments);

struct Batch {
  std::size_t jobs;
  std::size_t threads;  // 0 for every core.
  std::function<Worker()> make_worker;
};

void run_batch(const Arguments& arguments, const Batch& batch, Deliver deliver);

// For jobs whose results are rows: writes them as they come, and commits.
void stream_batch(const Arguments& arguments, const Batch& batch, Results& results);

}  // namespace mrgraph::cli
