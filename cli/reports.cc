#include "cli/reports.h"

#include <absl/strings/str_join.h>

#include <algorithm>

#include "cli/failure.h"
#include "cli/inputs.h"
#include "cli/rows.h"

namespace mrgraph::cli {

std::vector<Flag> report_flags(double budget) {
  const std::vector<Flag> own{
      {"--seed", "S", "The seed of the queries (default: 1)"},
      {"--rounds", "N", "Timed rounds after the warm-up (default: 9)"},
      {"--budget", "SECONDS",
       absl::StrCat("Drop rounds beyond the third to stay near this time (default: ", budget, ")")},
      {"--threads", "N", "Threads that share a concurrent heap (default: every core)"},
      {.name = "--report",
       .value = "FILE.html",
       .help = "Also write a page with charts",
       .writes = true}};
  return own + output_flags({"markdown"});
}

std::vector<study::Contender> queues_named(const std::vector<std::string>& names) {
  if (std::ranges::count(names, "all") > 0) return study::contenders();
  std::vector<study::Contender> queues;
  for (const std::string& name : names) {
    if (std::ranges::count(queues, name, &study::Contender::name) == 0)
      queues.push_back(queue_named(name));
  }
  return queues;
}

std::vector<std::string> list_of(const Arguments& arguments, const std::string& flag,
                                 const std::vector<std::string>& choices) {
  std::vector<std::string> items;
  for (const std::string& item : arguments.list(flag)) {
    require_choice(flag, item, choices);
    if (std::ranges::count(items, item) == 0) items.push_back(item);
  }
  return items;
}

Publisher::Publisher(const Arguments& arguments)
    : arguments_(arguments), output_(value_of(OutputFile::open(output_path(arguments)))) {
  options_.seed = arguments.count("--seed").value_or(options_.seed);
  options_.rounds = arguments.count("--rounds", 1).value_or(options_.rounds);
  options_.budget_seconds = arguments.positive("--budget").value_or(options_.budget_seconds);
  options_.threads = arguments.count("--threads", 1).value_or(0);
  options_.on_progress = [this](double share) { progress_.update(share); };
  if (arguments.has("--report")) page_ = value_of(OutputFile::open(arguments.text("--report")));
}

void Publisher::publish(const study::Report& report) {
  progress_.finish("measured");
  if (page_) {
    require_ok(page_->write(study::to_html(report)));
    require_ok(page_->commit());
  }
  const std::string format = arguments_.text("--format", "text");
  require_ok(output_.write(format == "csv"        ? study::to_csv(report)
                           : format == "json"     ? study::to_json(report)
                           : format == "markdown" ? study::to_markdown(report)
                                                  : study::to_text(report)));
  require_ok(output_.commit());
  for (const std::string& warning : report.warnings) print_warning(warning);
}

}  // namespace mrgraph::cli
