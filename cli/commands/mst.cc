#include "cli/batch.h"
#include "cli/coordinate_unit.h"
#include "cli/failure.h"
#include "cli/geography.h"
#include "cli/rows.h"
#include "cli/terminal.h"
#include "mrgraph/datasets/text.h"
#include "mrgraph/maximum_forest.h"

namespace mrgraph::cli {
namespace {

template <FileWeight W>
void write_forest(const Arguments& arguments, const GraphFile<W>& file, Geography& geography,
                  const study::Contender& queue) {
  const bool approximate = arguments.has("--approximate");
  const bool maximum = arguments.has("--maximum");
  const auto forest = value_of(maximum ? maximum_spanning_forest(file.graph, queue, approximate)
                                       : queue.prim(file.graph, approximate));
  const double bound = forest.error_per_edge * static_cast<double>(forest.edges.size());
  if (!forest.symmetric)
    print_note("the graph is not symmetric; each arc counts as an undirected edge");
  if (approximate && bound == 0) {
    print_note("the forest is exact all the same, with this queue and resolution");
  } else if (approximate) {
    print_note(cat("approximate: the weight is at most ", io::to_text(bound),
                   maximum ? " below the maximum" : " above the minimum", ", a bound of ",
                   io::to_text(forest.error_per_edge), " per edge"));
  }
  if (is_drawn(arguments)) {
    return geography.draw(
        DrawnForest{value_of(forest.arcs(file.graph)), maximum, arguments.has("--edges")});
  }
  if (arguments.has("--summary")) {
    Layout layout{format_of(arguments),
                  {number_column("weight"), number_column("edges"), {"components"}}};
    if (approximate) layout.columns.push_back(number_column("error_bound"));
    Results results(arguments, layout);
    Row row = results.row();
    row.number(forest.weight).number(forest.edges.size()).number(forest.components);
    if (approximate) row.distance(bound);
    results.commit();
    return;
  }
  Layout layout{
      format_of(arguments),
      {vertex_column("u", file.ids), vertex_column("v", file.ids), number_column("weight")},
      file.ids};
  std::vector<ArcIndex> arcs;
  if (arguments.has("--edges")) {
    layout.columns.push_back({"edges"});
    arcs = value_of(forest.arcs(file.graph));
  }
  Results results(arguments, layout);
  for (std::size_t i = 0; i < forest.edges.size(); ++i) {
    const Arc<W>& edge = forest.edges[i];
    Row row = results.row();
    row.vertex(edge.tail).vertex(edge.head).number(edge.weight);
    if (!arcs.empty()) row.edge(file.edges.ids, file.graph.edge_of(arcs[i]));
  }
  results.commit();
}

void run_mst(const Arguments& arguments) {
  arguments.exclude("--edges", "--summary");
  const study::Contender queue = chosen_queue(arguments);
  require_serves_prim(queue);
  AnyGraphFile any = load_graph(arguments, arguments.text("GRAPH"),
                                with_geography(arguments, {.zones = Zones::kOpen}));
  Geography geography(arguments, any);
  std::visit([&](const auto& file) { write_forest(arguments, file, geography, queue); }, any);
}

}  // namespace

Command mst_command() {
  const std::vector<Flag> own{
      {"--maximum", "", "The heaviest forest instead"},
      {"--edges", "", "Add each edge's id in the file, or else its place there from 1"},
      {"--summary", "", "One row: the weight and the numbers of edges and components"},
      {"--approximate", "",
       "Keep the queue's relaxed order: at most one resolution per edge too heavy"},
      {"--threads", "N", "Accepted as elsewhere; Prim runs on one thread"},
      coordinates_flag(),
      coordinate_unit_flag()};
  return {"mst",
          "A minimum spanning forest",
          own + search_flags() + output_flags({"geojson", "svg"}) + reading_flags(),
          {"mst roads.gr.gz --summary", "mst roads.gr.gz --maximum --edges",
           "mst roads.gr.gz --approximate --resolution 64 --format csv"},
          run_mst};
}

}  // namespace mrgraph::cli
