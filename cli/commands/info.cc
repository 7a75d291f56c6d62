#include <absl/strings/str_format.h>

#include <algorithm>
#include <array>
#include <map>

#include "cli/inputs.h"
#include "cli/rows.h"
#include "mrgraph/graph/components.h"

namespace mrgraph::cli {
namespace {

// How the file was read, by topic.
using ReadingNotes = std::map<std::string, std::string>;
constexpr std::array kTopics{"format", "separator", "header", "columns", "ignored", "direction"};

std::string note_lines(const ReadingNotes& notes) {
  std::string text;
  for (const char* topic : kTopics) {
    if (notes.contains(topic)) absl::StrAppendFormat(&text, "%-12s%s\n", topic, notes.at(topic));
  }
  return text;
}

template <FileWeight W>
void describe_graph(const Arguments& arguments, const GraphFile<W>& file,
                    const ReadingNotes& notes) {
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
            graph.is_symmetric() ? "yes" : "no") +
            note_lines(notes));
    return;
  }
  Layout layout{
      format_of(arguments),
      {{"vertices"}, {"arcs"}, {"min_weight"}, {"max_weight"}, {"components"}, {"symmetric"}}};
  const auto topics = std::span(kTopics).first(arguments.has("--reading") ? kTopics.size() : 0);
  for (const char* topic : topics) layout.columns.push_back({topic});
  Results results(arguments, std::move(layout));
  Row row = results.row();
  row.number(graph.vertex_count()).number(arcs.size());
  arcs.empty() ? row.nothing().nothing() : row.number(lightest->weight).number(heaviest->weight);
  row.number(components.count()).truth(graph.is_symmetric());
  for (const char* topic : topics)
    notes.contains(topic) ? row.text(notes.at(topic)) : row.nothing();
  results.commit();
}

void run_info(const Arguments& arguments) {
  ReadingNotes notes;
  const auto keep = [&](const std::string& topic, const std::string& text) { notes[topic] = text; };
  const AnyGraphFile any = load_graph(arguments, arguments.text("GRAPH"), {.on_note = keep});
  std::visit([&](const auto& file) { describe_graph(arguments, file, notes); }, any);
}

}  // namespace

Command info_command() {
  return {"info",
          "Size, weights, components and symmetry of a graph, and how its file was read",
          std::vector{graph_flag(),
                      Flag{"--reading", "", "In CSV and JSON, add how the file was read"}} +
              output_flags() + reading_flags(),
          {"info roads.gr.gz", "info edges.csv --columns from,to,minutes --format json"},
          run_info};
}

}  // namespace mrgraph::cli
