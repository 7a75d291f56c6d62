#include <absl/strings/ascii.h>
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

// A count, with K, M or G for a power of 1,024.
std::size_t parse_bytes(const std::string& text) {
  const std::size_t unit =
      std::string_view("KMG").find(absl::ascii_toupper(text.empty() ? ' ' : text.back()));
  const std::size_t shift = unit == std::string_view::npos ? 0 : 10 * (unit + 1);
  const std::uint64_t count =
      parse_count("--memory", text.substr(0, text.size() - (shift > 0 ? 1 : 0)), 1);
  if (count > SIZE_MAX >> shift) throw UsageError("--memory is too large");
  return count << shift;
}

void run_study(const Arguments& arguments) {
  const std::vector<study::Experiment> all = study::experiments();
  const study::Experiment& experiment =
      *std::ranges::find(all, arguments.text("EXPERIMENT"), &study::Experiment::name);
  for (const char* flag : {"--queues", "--distributions", "--sizes", "--work", "--memory",
                           "--folder", "--trace", "--resolution"}) {
    if (arguments.has(flag) && std::ranges::count(experiment.takes, flag + 2) == 0)
      throw UsageError(experiment.name + " does not take " + flag);
  }
  study::StudyOptions options;
  options.queues = queues_named(arguments.list("--queues"));
  options.distributions = list_of(arguments, "--distributions", distribution_names());
  for (const std::string& size : arguments.list("--sizes"))
    options.sizes.push_back(parse_count("--sizes", size, 1));
  options.outside_work = arguments.count("--work").value_or(0);
  if (arguments.has("--memory")) options.memory = parse_bytes(arguments.text("--memory"));
  options.folder = arguments.text("--folder");
  options.trace = arguments.text("--trace");
  if (arguments.has("--trace") && options.trace.empty()) throw UsageError("--trace needs a file");
  options.resolution = arguments.positive("--resolution");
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
      {"--work", "W", "Random reads of other memory after each pop"},
      {"--memory", "BYTES", "The budget of external, such as 64M (default: 16M)"},
      {"--folder", "DIR", "Where external keeps its files (default: the temporary folder)"},
      {"--trace", "FILE", "What replay replays (default: a search of a generated graph)"},
      {"--resolution", "DELTA", "The width of groups in replay (default: chosen from the trace)"}};
  return {"study",
          "Run one of the papers' experiments on the queues alone",
          own + report_flags(),
          {"study hold --report hold.html",
           "study grow-shrink --queues std,sequence --sizes 1000000", "study cache --format csv",
           "study replay --trace roads.trace.zst", "study external --memory 64M"},
          run_study};
}

}  // namespace mrgraph::cli
