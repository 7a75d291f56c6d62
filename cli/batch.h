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

void run_batch(const Arguments& arguments, std::size_t jobs, std::function<Worker()> make_worker,
               Deliver deliver);

// For jobs whose results are rows: writes them as they come, and commits.
void stream_batch(const Arguments& arguments, std::size_t jobs, std::function<Worker()> make_worker,
                  Results& results);

}  // namespace mrgraph::cli
