#include "mrgraph/study/compare.h"

#include <algorithm>
#include <filesystem>

#include "cli/coordinate_unit.h"
#include "cli/inputs.h"
#include "cli/reports.h"
#include "mrgraph/study/huge_pages.h"

namespace mrgraph::cli {
namespace {

study::CompareOptions compare_options(const Arguments& arguments) {
  study::CompareOptions options;
  std::vector<std::string> names = arguments.list("--queues");
  if (names.empty())
    names = {"boost", "mr-batch", "mr-pq", "bt-mr-pq", "binary", "4-ary", "sequence"};
  options.boost = std::erase(names, "boost") > 0 || std::ranges::count(names, "all") > 0;
  options.queues = queues_named(names);
  options.sweep = arguments.has("--report") && !arguments.has("--resolutions");
  for (const std::string& item : arguments.list("--resolutions")) {
    item == "sweep" ? void(options.sweep = true)
                    : options.resolutions.push_back(parse_positive("--resolutions", item));
  }
  if (arguments.has("--algorithms")) {
    options.algorithms =
        list_of(arguments, "--algorithms",
                {"dijkstra", "astar", "prim", "prim-approximate", "parallel-dijkstra"});
  } else if (options.sweep) {
    options.algorithms.emplace_back("prim-approximate");
  }
  options.queries = arguments.count("--queries", 1).value_or(0);
  return options;
}

void run_compare(const Arguments& arguments) {
  study::CompareOptions options = compare_options(arguments);
  if (options.algorithms == std::vector<std::string>{"prim"} && options.queues.size() == 1 &&
      !options.boost) {
    require_serves_prim(options.queues.front());
  }
  study::give_all_huge_pages();
  Publisher publisher(arguments);
  options.run = publisher.run_options();
  const bool guided = std::ranges::count(options.algorithms, "astar") > 0;
  std::vector<study::NamedGraph> graphs;
  for (const std::string& path : arguments.all("GRAPH")) {
    graphs.push_back({std::filesystem::path(path).filename(),
                      load_graph(arguments, path, {.coordinates = guided})});
    if (guided) attach_coordinates(arguments, path, graphs.back().file);
  }
  publisher.publish(value_of(study::compare(graphs, options)));
}

}  // namespace

Command compare_command() {
  const std::vector<Flag> own{
      {.name = "GRAPH", .value = "", .help = "One graph file or more", .repeats = true},
      {"--queues", "A,B", "Queues, boost among them, or all (default: boost and six of ours)"},
      {"--algorithms", "A,B",
       "dijkstra, astar and prim (the default); prim-approximate, parallel-dijkstra"},
      {"--resolutions", "A,B",
       "Run at these in place of the automatic one; sweep, as with --report, adds a range"},
      {"--queries", "N", "Queries in a round (default: by the graph's size)"},
      coordinates_flag(),
      coordinate_unit_flag()};
  return {"compare",
          "Time queues side by side on a graph, with every result checked",
          own + report_flags() + reading_flags(),
          {"compare USA-road-d.NY.gr.gz --report study.html",
           "compare a.gr b.gr --queues all --algorithms dijkstra --format csv",
           "compare roads.gr.gz --queues mr-pq,bt-mr-pq --resolutions 1,16,256"},
          run_compare};
}

}  // namespace mrgraph::cli
