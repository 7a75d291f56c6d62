#include "mrgraph/study/trace.h"

#include "cli/coordinate_unit.h"
#include "cli/inputs.h"

namespace mrgraph::cli {
namespace {

void run_trace(const Arguments& arguments) {
  study::TraceOptions options;
  options.algorithm = arguments.text("--algorithm", options.algorithm);
  options.queue = queue_named(arguments.text("--queue", options.queue.name));
  options.queries = arguments.count("--queries", 1).value_or(options.queries);
  options.seed = arguments.count("--seed").value_or(options.seed);
  const bool guided = options.algorithm == "astar";
  const bool prim = options.algorithm == "prim";
  if (prim) require_serves_prim(options.queue);
  const std::string path = arguments.text("GRAPH");
  AnyGraphFile graph = load_graph(arguments, path, {.non_negative = !prim, .coordinates = guided});
  if (guided) attach_coordinates(arguments, path, graph);
  require_ok(study::record_trace(graph, arguments.text("--output", "-"), options));
}

}  // namespace

Command trace_command() {
  const std::vector<Flag> own{
      graph_flag(),
      {"--algorithm",
       "NAME",
       "dijkstra (the default), astar or prim",
       {"dijkstra", "astar", "prim"}},
      {"--queue", "NAME", "The queue; one with handles records decreases (default: binary)"},
      {"--queries", "N", "Random sources, or pairs for astar (default: 1)"},
      {"--seed", "S", "The seed of the queries (default: 1)"},
      coordinates_flag(),
      coordinate_unit_flag(),
      output_flag("The trace; a name that ends in .gz or .zst is compressed")};
  return {"trace",
          "Record the queue operations of real searches, for study replay",
          own + reading_flags(),
          {"trace roads.gr.gz --algorithm dijkstra --output roads.trace.zst",
           "trace roads.gr.gz --algorithm prim --queue pairing --output prim.trace"},
          run_trace};
}

}  // namespace mrgraph::cli
