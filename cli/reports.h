// What compare and study share: the flags of a run, its queues, and where its report goes.
#pragma once

#include <optional>
#include <vector>

#include "cli/command.h"
#include "cli/terminal.h"
#include "mrgraph/datasets/output_file.h"
#include "mrgraph/study/compare.h"

namespace mrgraph::cli {

std::vector<Flag> report_flags(double budget = study::RunOptions().budget_seconds);

// The queues with these names, each once; "all" stands for every one.
std::vector<study::Contender> queues_named(const std::vector<std::string>& names);

// Each of a list's items must be one of the choices.
std::vector<std::string> list_of(const Arguments& arguments, const std::string& flag,
                                 const std::vector<std::string>& choices);

// Opens the outputs first, so that a bad path is known before the run and not after it.
class Publisher {
 public:
  explicit Publisher(const Arguments& arguments);

  const study::RunOptions& run_options() const { return options_; }
  void publish(const study::Report& report);

 private:
  const Arguments& arguments_;
  ProgressBar progress_{"measuring"};
  study::RunOptions options_;
  OutputFile output_;
  std::optional<OutputFile> page_;
};

}  // namespace mrgraph::cli
