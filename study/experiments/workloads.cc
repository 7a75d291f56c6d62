#include "study/experiments/workloads.h"

#include <algorithm>
#include <memory>
#include <optional>

#include "datasets/io/memory.h"

namespace mrgraph::study {
namespace {

// Follows a run in which these keys left. Returns the rank error of its timed part, or nothing if
// the order is not the one promised.
std::optional<RankError> follow(const Workload& workload, const Keys& popped, const Order& order) {
  OrderCheck check(order);
  RankError error;
  std::uint64_t now = 0;
  auto next = popped.begin();
  for (const auto* operations : {&workload.setup, &workload.timed}) {
    for (const detail::Operation operation : *operations) {
      if (operation != kPop) {
        check.push(now + operation);
        continue;
      }
      if (!workload.absolute) now = *next;
      check.pop(*next++);
    }
    error = check.take_rank_error();
  }
  for (; next != popped.end(); ++next) check.pop(*next);
  return check.passed() ? std::optional(error) : std::nullopt;
}

}  // namespace

Workload empty_workload(const StudyOptions& options, std::size_t size) {
  io::require_memory("the experiment", 160 * std::min<std::uint64_t>(size, std::uint64_t{1} << 40));
  return {
      {.resolution = 4096, .groups = 4096, .entries = size}, {}, {}, false, options.outside_work};
}

Workload hold_workload(const StudyOptions& options, std::size_t size,
                       absl::FunctionRef<detail::Operation()> draw) {
  Workload workload = empty_workload(options, size);
  for (std::size_t i = 0; i < size; ++i) workload.setup.push_back(draw());
  for (std::size_t i = 0; i < size + kHolds; ++i) {
    auto& operations = i < size ? workload.setup : workload.timed;
    operations.insert(operations.end(), {kPop, draw()});
  }
  return workload;
}

// The warm-up is the checked run. The tail comes from a pass that reads the clock around every two
// operations, and so includes the clock's own cost.
Entrant replay_entrant(const std::string& name, const Replayer& replay, const Workload& workload,
                       const Order& order) {
  const auto error = std::make_shared<RankError>();
  const auto lap = [=, &workload](std::size_t round) {
    Keys popped;
    const Replay run = replay(workload, SIZE_MAX, round == 0 ? &popped : nullptr);
    if (round == 0) {
      const std::optional<RankError> found = follow(workload, popped, order);
      require_verified(run.conserved && found, name);
      *error = *found;
    }
    return 2 * run.laps.front() / static_cast<double>(workload.timed.size());
  };
  const auto tail = [=, &workload] {
    Replay run = replay(workload, 2, nullptr);
    std::ranges::sort(run.laps);
    const auto quantile = [&](double share) {
      return run.laps[static_cast<std::size_t>(share * static_cast<double>(run.laps.size() - 1))];
    };
    return Record{{"p99_ns", quantile(0.99)},
                  {"p999_ns", quantile(0.999)},
                  {"max_ns", run.laps.back()},
                  {"overflows", static_cast<std::int64_t>(run.overflows)}};
  };
  return {name, lap, tail, order.kind != Order::Kind::kUnknown, order.is_exact() ? nullptr : error};
}

Replayer replayer_of(const Contender& queue) {
  return [queue](const Workload& workload, std::size_t stretch, Keys* popped) {
    return replay_on(queue, workload, stretch, popped);
  };
}

std::vector<Contender> queues_or(const StudyOptions& options,
                                 std::initializer_list<const char*> usual) {
  std::vector<Contender> queues = options.queues;
  for (const char* name : usual) {
    if (options.queues.empty()) queues.push_back(*find_contender(name));
  }
  return queues;
}

std::vector<Entrant> replay_entrants(const std::vector<Contender>& queues,
                                     const Workload& workload) {
  std::vector<Entrant> entrants;
  for (const Contender& queue : queues) {
    const Order order =
        promised_order(queue.name, queue.traits.exact, queue.has_resolution, workload.hints);
    if (!workload.absolute || !queue.traits.monotone)
      entrants.push_back(replay_entrant(queue.name, replayer_of(queue), workload, order));
  }
  return entrants;
}

void note_model(Report& report, const std::string& model) {
  report.method.push_back(
      model +
      " Keys have 64 bits and values 32. Increments average about 2^20, and multiresolution queues "
      "run at a resolution of 4,096, so they keep a coarser order than the others. The warm-up's "
      "order is checked against the standard library's heap; a pop's rank error is the number of "
      "smaller keys that it leaves behind. Tail latencies are of two operations, "
      "and include a reading of the clock.");
}

}  // namespace mrgraph::study
