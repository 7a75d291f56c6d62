#include <algorithm>

#include "cli/coordinate_unit.h"
#include "cli/routing.h"
#include "cli/terminal.h"
#include "mrgraph/datasets/memory.h"
#include "mrgraph/datasets/write.h"

namespace mrgraph::cli {
namespace {

template <FileWeight W>
std::vector<Vertex> sorted_heads(const CsrGraph<W>& graph, Vertex tail) {
  std::vector<Vertex> heads;
  for (const OutArc<W>& arc : graph.arcs(tail)) heads.push_back(arc.head);
  std::ranges::sort(heads);
  return heads;
}

// The order of --like, whose graph must have the same arcs, in any sequence.
template <FileWeight W>
std::vector<Vertex> borrowed_order(const std::string& path, const GraphFile<W>& file) {
  AnyGraphFile any = value_of(read_any_graph(path, {.coordinates = false}));
  return std::visit(
      [&](auto& old) {
        const std::size_t vertices = old.graph.vertex_count();
        if (old.order.size() != vertices) fail(path, ": is not prepared, so --like cannot use it");
        if (vertices != file.graph.vertex_count()) {
          fail(path, ": has ", vertices, " vertices and the graph ", file.graph.vertex_count(),
               "; --like needs the same arcs");
        }
        for (Vertex v = 0; v < vertices; ++v) {
          if (sorted_heads(old.graph, v) != sorted_heads(file.graph, v)) {
            fail(path, ": other arcs leave vertex ", io::quoted(old.ids.name(v)),
                 " than in the graph; --like needs the same arcs");
          }
        }
        return std::move(old.order);
      },
      any);
}

// The hierarchy is built whole, so that a file is written only if it will serve.
template <FileWeight W>
void add_order(const Arguments& arguments, GraphFile<W>& file) {
  if (arguments.has("--like")) file.order = borrowed_order(arguments.text("--like"), file);
  const HierarchyOptions options{.threads = thread_limit(arguments),
                                 .memory = usable_memory(),
                                 .on_progress = progress_bars()};
  const ProgressBar whole("preparing");
  file.order =
      value_of(arguments.has("--like") ? Hierarchy<W>::build(file.graph, file.order, options)
                                       : Hierarchy<W>::build(file.graph, options))
          .order();
  whole.finish("prepared");
}

void run_prepare(const Arguments& arguments) {
  const std::string in = arguments.text("GRAPH");
  const std::string out = arguments.required("--output");
  if (const FileFormat format = format_of_name(out);
      format != FileFormat::kMrg && format != FileFormat::kAuto)
    throw UsageError(out + ": a prepared graph is an .mrg file, so end the name in .mrg");
  AnyGraphFile any =
      load_graph(arguments, in,
                 {.non_negative = true, .coordinates = true, .edge_data = true, .shapes = true});
  attach_coordinates(arguments, in, any);
  std::visit([&](auto& file) { add_order(arguments, file); }, any);
  require_ok(write_graph(out, any, {FileFormat::kMrg, print_warning}));
}

}  // namespace

Command prepare_command() {
  const std::vector<Flag> own{
      graph_flag(),
      output_flag("The .mrg file to write"),
      {"--like", "FILE", "A prepared file with the same arcs and other weights: reuse its order"},
      coordinates_flag(),
      coordinate_unit_flag(),
      threads_flag()};
  return {"prepare",
          "Store a road graph with the order of its hierarchy, for quicker batches",
          own + reading_flags(),
          {"prepare roads.gr.gz --output prepared.mrg",
           "prepare USA-road-t.NY.gr.gz --like lengths.mrg --output times.mrg"},
          run_prepare};
}

}  // namespace mrgraph::cli
