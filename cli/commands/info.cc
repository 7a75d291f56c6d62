#include <absl/strings/str_format.h>

#include <algorithm>

#include "cli/inputs.h"
#include "cli/rows.h"
#include "datasets/components.h"

namespace mrgraph::cli {
namespace {

template <FileWeight W>
void describe_graph(const Arguments& arguments, const GraphFile<W>& file) {
  const CsrGraph<W>& graph = file.graph;
  detail::Components components(graph.vertex_count());
  for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
    for (const OutArc<W>& arc : graph.arcs(tail)) components.join(tail, arc.head);
  }
  const auto arcs = detail::CsrAccess::rows(graph).arcs;
  const auto [lightest, heaviest] = std::ranges::minmax_element(arcs, {}, &OutArc<W>::weight);
  if (format_of(arguments) == Format::kText) {
    const std::string ids =
        graph.vertex_count() == 0
            ? ""
            : io::printable(
                  absl::StrCat(", ids ", file.ids.name(0), " to ",
                               file.ids.name(static_cast<Vertex>(graph.vertex_count() - 1))));
    const std::string weights =
        arcs.empty()
            ? "none"
            : absl::StrCat(io::to_text(lightest->weight), " to ", io::to_text(heaviest->weight),
                           std::integral<W> ? ", integers" : ", floating point");
    write_whole(
        output_path(arguments),
        absl::StrFormat(
            "vertices    %d%s\narcs        %d\nweights     %s\ncomponents  %d\nsymmetric   %s\n",
            graph.vertex_count(), ids, arcs.size(), weights, components.count(),
            graph.is_symmetric() ? "yes" : "no"));
    return;
  }
  Results results(
      arguments,
      {format_of(arguments),
       {{"vertices"}, {"arcs"}, {"min_weight"}, {"max_weight"}, {"components"}, {"symmetric"}}});
  Row row = results.row();
  row.number(graph.vertex_count()).number(arcs.size());
  arcs.empty() ? row.nothing().nothing() : row.number(lightest->weight).number(heaviest->weight);
  row.number(components.count()).truth(graph.is_symmetric());
  results.commit();
}

}  // namespace

Command info_command() {
  return {"info",
          "Size, weights, components and symmetry of a graph",
          std::vector{graph_flag()} + output_flags() + reading_flags(),
          {"info roads.gr.gz", "info edges.csv --columns from,to,minutes --format json"},
          [](const Arguments& arguments) {
            std::visit([&](const auto& file) { describe_graph(arguments, file); },
                       load_graph(arguments, arguments.text("GRAPH"), {}));
          }};
}

}  // namespace mrgraph::cli
