#include <absl/strings/str_join.h>

#include <algorithm>

#include "cli/inputs.h"
#include "cli/reports.h"
#include "mrgraph/study/experiments.h"

namespace mrgraph::cli {
namespace {

std::vector<std::string> distribution_names() {
  return {study::kDistributions.begin(), study::kDistributions.end()};
}

void run_study(const Arguments& arguments) {
  const std::vector<study::Experiment> all = study::experiments();
  const study::Experiment& experiment =
      *std::ranges::find(all, arguments.text("EXPERIMENT"), &study::Experiment::name);
  for (const char* flag : {"--queues", "--distributions", "--sizes", "--work"}) {
    if (arguments.has(flag) && std::ranges::count(experiment.takes, flag + 2) == 0)
      throw UsageError(experiment.name + " does not take " + flag);
  }
  study::StudyOptions options;
  options.queues = queues_named(arguments.list("--queues"));
  options.distributions = list_of(arguments, "--distributions", distribution_names());
  for (const std::string& size : arguments.list("--sizes"))
    options.sizes.push_back(parse_count("--sizes", size, 1));
  options.outside_work = arguments.count("--work").value_or(0);
  Publisher publisher(arguments);
  options.run = publisher.run_options();
  publisher.publish(value_of(study::run_experiment(experiment.name, options)));
}

}  // namespace

Command study_command() {
  std::vector<std::string> names;
  for (const study::Experiment& experiment : study::experiments()) names.push_back(experiment.name);
  const std::vector<Flag> own{
      {"EXPERIMENT", "", absl::StrJoin(names, ", "), names},
      {"--queues", "A,B", "Queues, or all; the first is the baseline"},
      {"--sizes", "A,B", "Entries in the queue"},
      {"--distributions", "A,B", "Of the increments: " + absl::StrJoin(distribution_names(), ", ")},
      {"--work", "W", "Random reads of other memory after each pop"}};
  return {"study",
          "Run one of the papers' experiments on the queues alone",
          own + report_flags(),
          {"study hold --report hold.html",
           "study grow-shrink --queues std,sequence --sizes 1000000", "study cache --format csv"},
          run_study};
}

}  // namespace mrgraph::cli
