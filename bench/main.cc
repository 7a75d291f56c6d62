#include <absl/strings/str_join.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "bench/parts.h"
#include "cli/inputs.h"
#include "cli/reports.h"
#include "mrgraph/study/huge_pages.h"

namespace mrgraph::cli {
namespace {

constexpr int kBudget = 3600;  // Seconds.

using Part = std::pair<std::string, void (*)(const study::Bench&)>;

const std::vector<Part>& parts() {
  static const std::vector<Part> kAll{
      {"dijkstra", study::bench_dijkstra}, {"sweep", study::bench_sweep},
      {"routes", study::bench_routes},     {"short", study::bench_short_routes},
      {"prim", study::bench_prim},         {"load", study::bench_loading},
      {"threads", study::bench_threads},   {"hierarchy", study::bench_hierarchy},
      {"planner", study::bench_planner},   {"scenarios", study::bench_scenarios},
      {"batch", study::bench_batch},       {"team", study::bench_team},
      {"maps", study::bench_maps},         {"k-shortest", study::bench_alternatives}};
  return kAll;
}

std::vector<std::string> part_names() {
  std::vector<std::string> names;
  for (const Part& part : parts()) names.push_back(part.first);
  return names;
}

void run_bench(const Arguments& arguments, const std::string& tool_folder) {
  std::vector<std::string> chosen = list_of(arguments, "--parts", part_names());
  if (chosen.empty()) chosen = part_names();
  std::vector<std::string> shapes = list_of(arguments, "--shapes", study::shape_names());
  if (shapes.empty()) shapes.emplace_back();
  std::vector<std::string> queues = arguments.list("--queues");
  if (queues.empty())
    queues = {"mr-batch", "mr-pq", "bt-mr-pq", "binary", "4-ary", "8-ary", "4-ary-indexed"};
  study::give_all_huge_pages();
  Publisher publisher(arguments);
  study::RunOptions options = publisher.run_options();
  options.budget_seconds = arguments.positive("--budget").value_or(kBudget);
  study::Schedule schedule(options, chosen.size() * shapes.size() * arguments.all("GRAPH").size());
  study::Report report{"Benchmark"};
  for (const std::string& path : arguments.all("GRAPH")) {
    AnyGraphFile file = load_graph(arguments, path, {.non_negative = true, .coordinates = true});
    if (std::ranges::count(chosen, "routes") > 0) attach_coordinates(arguments, path, file);
    for (const std::string& shape : shapes) {
      const std::string name =
          std::filesystem::path(path).filename().string() + (shape.empty() ? "" : ", " + shape);
      const study::Bench bench{{name, shape.empty() ? file : study::reshape(file, shape)},
                               path,
                               study::starts_at_first_vertex(shape),
                               queues_named(queues),
                               tool_folder,
                               options,
                               schedule,
                               report};
      report.graphs.push_back(study::describe_graph(bench.graph));
      for (const std::string& part : chosen)
        std::ranges::find(parts(), part, &Part::first)->second(bench);
    }
  }
  study::finish_comparison(report, options, schedule);
  publisher.publish(report);
}

}  // namespace
}  // namespace mrgraph::cli

int main(int argc, char** argv) {
  using namespace mrgraph::cli;
  const std::vector<Flag> own{
      {.name = "GRAPH", .value = "", .help = "One graph file or more", .repeats = true},
      {"--parts", "A,B", absl::StrJoin(part_names(), ", ") + " (default: all)"},
      {"--shapes", "A,B",
       "Use these in place of the graph: " + absl::StrJoin(mrgraph::study::shape_names(), ", ")},
      {"--queues", "A,B", "Queues, or all"},
      coordinates_flag()};
  const std::string folder = std::filesystem::absolute(argv[0]).parent_path();
  const Command bench{"mrgraph-bench",
                      "Time mrgraph beside its peers",
                      own + report_flags(kBudget) + reading_flags(),
                      {"USA-road-d.NY.gr.gz --parts dijkstra,prim"},
                      [&](const Arguments& arguments) { run_bench(arguments, folder); }};
  return run_tool(argc, argv, {bench});
}
