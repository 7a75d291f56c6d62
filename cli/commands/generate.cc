#include "mrgraph/datasets/generate.h"

#include <algorithm>

#include "cli/graph_output.h"
#include "cli/inputs.h"

namespace mrgraph::cli {

Command generate_command() {
  const std::vector<std::string> kinds{"road", "grid", "random", "rmat"};  // In GraphKind's order.
  return {
      "generate",
      "Make a graph; a seed gives the same one everywhere",
      {{"KIND", "", "road, grid, random or rmat", kinds},
       {"--vertices", "N", "How many vertices (required)"},
       {"--seed", "S", "The seed (default: 1)"},
       output_flag("The file; coordinates go into a .mrg, or beside a .gr"),
       graph_format_flag()},
      {"generate road --vertices 100000 --seed 7 --output roads.gr.gz"},
      [kinds](const Arguments& arguments) {
        const auto kind = static_cast<GraphKind>(std::ranges::find(kinds, arguments.text("KIND")) -
                                                 kinds.begin());
        const std::size_t vertices = parse_count("--vertices", arguments.required("--vertices"), 1);
        const std::string path = arguments.text("--output", "-");
        const WriteOptions options = write_options(arguments, path);
        require_ok(write_graph(
            path, value_of(generate_graph(kind, vertices, arguments.count("--seed").value_or(1))),
            options));
      }};
}

}  // namespace mrgraph::cli
