#include "cli/routing.h"

#include <absl/strings/str_join.h>

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

#include "cli/terminal.h"
#include "mrgraph/datasets/memory.h"

namespace mrgraph::cli {
namespace {

// In the order of Method.
constexpr std::array<std::string_view, 6> kMethodNames{"",      "dijkstra", "bidirectional",
                                                       "astar", "alt",      "hierarchy"};

}  // namespace

Flag bytes_per_vertex_flag() {
  return {"--bytes-per-vertex", "N", "The memory that a hierarchy may keep (default: about 250)"};
}

std::vector<Flag> routing_flags(const std::vector<std::string>& methods) {
  return {{"--method", "NAME",
           absl::StrJoin(methods, ", ") + " (default: the quickest for the job)", methods},
          {"--explain", "", "Say which method was chosen, and why"},
          bytes_per_vertex_flag(),
          threads_flag()};
}

RouterOptions router_options(const Arguments& arguments) {
  RouterOptions options{
      .method = static_cast<Method>(std::ranges::find(kMethodNames, arguments.text("--method")) -
                                    kMethodNames.begin()),
      .threads = thread_limit(arguments),
      .memory = usable_memory() / 2,
      .bytes_per_vertex = arguments.count("--bytes-per-vertex", 1),
      .on_progress = progress_bars()};
  if (!arguments.has("--queue") && !arguments.has("--resolution")) return options;
  if (options.method == Method::kHierarchy)
    throw UsageError("a hierarchy uses no queue: drop --queue and --resolution, or --method");
  options.queue = chosen_queue(arguments);
  return options;
}

RadiusFlag::RadiusFlag(const Arguments& arguments) {
  if (!arguments.has("--radius")) return;
  const std::string text = arguments.text("--radius");
  real_ = io::parse_exactly<double>(text);
  if (!real_ || !(*real_ >= 0))
    throw UsageError("--radius needs a number of 0 or more, not " + io::quoted(text));
  whole_ = io::parse_exactly<std::int64_t>(text);
  if (!whole_ && *real_ < 0x1p63) whole_ = static_cast<std::int64_t>(*real_);
}

OnProgress progress_bars() {
  struct Stage {
    std::string_view name;
    std::optional<ProgressBar> bar;
  };
  return [stage = std::make_shared<Stage>()](const Progress& progress) {
    if (std::exchange(stage->name, progress.stage) != progress.stage)
      stage->bar.emplace(std::string(progress.stage));
    stage->bar->update(static_cast<double>(progress.done) /
                       static_cast<double>(std::max<std::size_t>(progress.total, 1)));
    return true;
  };
}

void announce(const Arguments& arguments, const Plan& plan, std::size_t part_size) {
  if (arguments.has("--explain")) print_note(plan.reason);
  const Cluster* const cluster = arguments.cluster();
  if (cluster != nullptr && !cluster->agrees_on(2 * part_size + (plan.by_target ? 1 : 0)))
    fail("the ranks chose different methods, since their memory or files differ; give --method");
}

}  // namespace mrgraph::cli
