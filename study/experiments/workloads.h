// What the experiments share that replay a list of pushes and pops.
#pragma once

#include <functional>
#include <initializer_list>

#include "study/experiments/experiments.h"
#include "study/experiments/increments.h"

namespace mrgraph::study {

using detail::kPop;
using detail::Replay;
using detail::Workload;
using Keys = std::vector<std::uint64_t>;
using Replayer = std::function<Replay(const Workload&, std::size_t stretch, Keys* popped)>;

inline constexpr double kMean = 1 << 20;  // Of the increments.
inline constexpr std::size_t kHolds = 200'000;

// Uniform increments then span 512 groups.
Workload empty_workload(const StudyOptions& options, std::size_t size);

// Fills the queue, and holds until every entry has probably left once.
Workload hold_workload(const StudyOptions& options, std::size_t size,
                       absl::FunctionRef<detail::Operation()> draw);

// Entrants borrow the workload.
Entrant replay_entrant(const std::string& name, const Replayer& replay, const Workload& workload,
                       const Order& order);
std::vector<Entrant> replay_entrants(const std::vector<Contender>& queues,
                                     const Workload& workload);

Replayer replayer_of(const Contender& queue);
std::vector<Contender> queues_or(const StudyOptions& options,
                                 std::initializer_list<const char*> usual);

// Adds the model to the report's method, with what all models have in common.
void note_model(Report& report, const std::string& model);

}  // namespace mrgraph::study
