// The papers' experiments on the queues alone. One takes about RunOptions::budget_seconds.
//
//   auto report = run_experiment("hold", {.sizes = {1000}});
//   if (report.ok()) std::cout << to_text(*report);
#pragma once

#include <absl/status/statusor.h>

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mrgraph/study/compare.h"

namespace mrgraph::study {

// Of how far ahead an event lies.
inline constexpr std::array<std::string_view, 5> kDistributions{"uniform", "exponential", "normal",
                                                                "triangular", "piecewise"};

// An empty list stands for the experiment's own choice.
struct StudyOptions {
  std::vector<Contender> queues = {};   // The first is the baseline.
  std::vector<std::size_t> sizes = {};  // Entries in the queue.
  std::vector<std::string> distributions = {};
  std::size_t outside_work = 0;  // Random reads of other memory after each pop.
  RunOptions run = {};
  std::size_t memory = std::size_t{16} << 20;  // In bytes, for the heap on disk.
  std::string folder = {};  // For its files; the system's temporary one by default.
  std::string trace = {};   // The file to replay; a search of a generated graph by default.
  std::optional<double> resolution = std::nullopt;  // Of the relaxed queues in a replay.
};

struct Experiment {
  std::string name;
  std::string title;
  // Which of queues, distributions, sizes, work, memory, folder, trace and resolution it reads. It
  // ignores the others.
  std::vector<std::string> takes;
};

std::vector<Experiment> experiments();

// Fails with kInvalidArgument for an unknown name or distribution or a size of 0, and with
// kDataLoss if a queue gives a wrong result.
absl::StatusOr<Report> run_experiment(std::string_view name, const StudyOptions& options);

}  // namespace mrgraph::study
