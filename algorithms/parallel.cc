#include "mrgraph/detail/parallel.h"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <optional>

namespace mrgraph::detail {
namespace {

std::size_t cores() { return static_cast<std::size_t>(tbb::info::default_concurrency()); }

}  // namespace

std::size_t thread_count(std::size_t asked, std::size_t jobs) {
  constexpr std::size_t kMost = 1024;
  if (jobs <= 1) return 1;
  return std::min({asked == 0 ? cores() : asked, jobs, kMost});
}

void run_unordered(std::size_t jobs, std::size_t workers, Job work) {
  run_ordered(jobs, workers, work, [](std::size_t /*job*/) {});
}

void run_ordered(std::size_t jobs, std::size_t workers, Job work,
                 absl::FunctionRef<void(std::size_t job)> deliver) {
  if (workers <= 1) {
    for (std::size_t job = 0; job < jobs; ++job) {
      work(job, 0);
      deliver(job);
    }
    return;
  }
  std::optional<tbb::global_control> beyond_the_cores;
  if (workers > cores())
    beyond_the_cores.emplace(tbb::global_control::max_allowed_parallelism, workers);
  std::size_t next = 0;

  const auto hand_out = [&](tbb::flow_control& flow) {
    if (next == jobs) flow.stop();
    return next++;
  };
  const auto run = [&](std::size_t job) {
    work(job, static_cast<std::size_t>(tbb::this_task_arena::current_thread_index()));
    return job;
  };
  tbb::task_arena(static_cast<int>(workers)).execute([&] {
    using Mode = tbb::filter_mode;
    tbb::parallel_pipeline(jobs_in_flight(workers),
                           tbb::make_filter<void, std::size_t>(Mode::serial_in_order, hand_out) &
                               tbb::make_filter<std::size_t, std::size_t>(Mode::parallel, run) &
                               tbb::make_filter<std::size_t, void>(Mode::serial_in_order, deliver));
  });
}

}  // namespace mrgraph::detail
