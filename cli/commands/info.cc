#include <absl/strings/str_format.h>

#include <algorithm>
#include <array>
#include <limits>
#include <map>
#include <utility>

#include "cli/inputs.h"
#include "cli/rows.h"
#include "mrgraph/datasets/text.h"
#include "mrgraph/graph/components.h"

namespace mrgraph::cli {
namespace {

// How the file was read, by topic.
using ReadingNotes = std::map<std::string, std::string>;
constexpr std::array kTopics{"format", "separator", "header", "columns", "ignored", "direction"};
constexpr std::array kRareTopics{"zones", "profile", "kept"};  // Columns only where they apply.

std::vector<const char*> topics_of(const ReadingNotes& notes) {
  std::vector<const char*> topics(kTopics.begin(), kTopics.end());
  for (const char* topic : kRareTopics) {
    if (notes.contains(topic)) topics.push_back(topic);
  }
  return topics;
}

std::string note_lines(const ReadingNotes& notes) {
  std::string text;
  for (const char* topic : topics_of(notes)) {
    if (notes.contains(topic)) absl::StrAppendFormat(&text, "%-12s%s\n", topic, notes.at(topic));
  }
  return text;
}

// Meaningless for a graph without arcs.
template <FileWeight W>
std::pair<W, W> weight_range(const CsrGraph<W>& graph) {
  W lightest = std::numeric_limits<W>::max();
  W heaviest = std::numeric_limits<W>::lowest();
  for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
    for (const OutArc<W>& arc : graph.arcs(tail)) {
      lightest = std::min(lightest, arc.weight);
      heaviest = std::max(heaviest, arc.weight);
    }
  }
  return {lightest, heaviest};
}

template <FileWeight W>
void describe_graph(const Arguments& arguments, const GraphFile<W>& file,
                    const ReadingNotes& notes) {
  const CsrGraph<W>& graph = file.graph;
  const std::size_t components = count_components(graph);
  const std::size_t arcs = graph.arc_count();
  const auto [lightest, heaviest] = weight_range(graph);
  if (format_of(arguments) == Format::kText) {
    const std::string ids =
        graph.vertex_count() == 0
            ? ""
            : io::printable(
                  absl::StrCat(", ids ", file.ids.name(0), " to ",
                               file.ids.name(static_cast<Vertex>(graph.vertex_count() - 1))));
    const std::string weights =
        arcs == 0 ? "none"
                  : absl::StrCat(io::to_text(lightest), " to ", io::to_text(heaviest),
                                 std::integral<W> ? ", integers" : ", floating point");
    write_whole(
        output_path(arguments),
        absl::StrFormat(
            "vertices    %d%s\narcs        %d\nweights     %s\ncomponents  %d\nsymmetric   %s\n",
            graph.vertex_count(), ids, arcs, weights, components,
            graph.is_symmetric() ? "yes" : "no") +
            (file.order.empty() ? "" : "prepared    yes\n") + note_lines(notes));
    return;
  }
  Layout layout{
      format_of(arguments),
      {{"vertices"}, {"arcs"}, {"min_weight"}, {"max_weight"}, {"components"}, {"symmetric"}}};
  const auto topics = arguments.has("--reading") ? topics_of(notes) : std::vector<const char*>();
  for (const char* topic : topics) layout.columns.push_back({topic});
  Results results(arguments, std::move(layout));
  Row row = results.row();
  row.number(graph.vertex_count()).number(arcs);
  arcs == 0 ? row.nothing().nothing() : row.number(lightest).number(heaviest);
  row.number(components).truth(graph.is_symmetric());
  for (const char* topic : topics)
    notes.contains(topic) ? row.text(notes.at(topic)) : row.nothing();
  results.commit();
}

void run_info(const Arguments& arguments) {
  ReadingNotes notes;
  const auto keep = [&](const std::string& topic, const std::string& text) { notes[topic] = text; };
  const AnyGraphFile any =
      load_graph(arguments, arguments.text("GRAPH"), {.on_note = keep, .zones = Zones::kOpen});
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
