#include "datasets/formats/mrg_edges.h"

#include <algorithm>
#include <array>

#include "datasets/formats/edge_collector.h"
#include "datasets/io/failure.h"
#include "datasets/io/memory.h"
#include "datasets/io/text.h"

namespace mrgraph::formats {
namespace {

EdgeIds take_edge_ids(MrgSections& sections, std::size_t count) {
  const auto ends = sections.take<std::uint64_t>("edge-ids");
  const auto bytes = sections.take<char>("edge-txt");
  if (ends.empty()) return {};
  std::string text(bytes.begin(), bytes.end());
  sections.require(ends.size() == count && std::ranges::is_sorted(ends) &&
                       ends.back() == text.size() && io::is_utf8(text),
                   "its edges' ids are not valid");
  return detail::EdgeIdAccess::adopt({ends.begin(), ends.end()}, std::move(text));
}

void take_edge_columns(MrgSections& sections, const ReadOptions& options, EdgeData& edges) {
  const auto tails = sections.take<Vertex>("tails");
  std::vector<std::string> names;
  while (sections.has("col-name")) {
    const auto letters = sections.take<char>("col-name");
    const auto values = sections.take<double>("col-data");
    const auto backward = sections.take<double>("col-back");
    const std::string& name = names.emplace_back(letters.begin(), letters.end());
    sections.require(
        io::is_utf8(name) && values.size() == edges.count &&
            (backward.empty() || (backward.size() == edges.count && tails.size() == edges.count)),
        "a column of its edges is not valid");
    const auto means_it = [&](const std::string& wanted) { return may_mean_column(wanted, name); };
    if (!options.all_edge_columns && std::ranges::none_of(options.edge_columns, means_it)) continue;
    io::require_memory(sections.file(), values.size_bytes() + backward.size_bytes());
    edges.columns.push_back(
        {name, {values.begin(), values.end()}, {backward.begin(), backward.end()}});
    if (!backward.empty()) edges.tails.assign(tails.begin(), tails.end());
  }
  require_edge_columns(sections.file(), options, edges, names);
}

}  // namespace

void add_edge_sections(const EdgeData& edges, std::size_t arcs,
                       absl::FunctionRef<EdgeIndex(ArcIndex)> edge_of, MrgSections& sections) {
  const std::size_t count = edges.count;
  if (count == 0 && edges.columns.empty()) return;
  const auto require = [&](bool holds) {
    if (!holds) io::fail(sections.file(), ": the edges' data do not fit the graph's edges");
  };
  std::vector<EdgeIndex> of_arc(arcs);
  bool in_order = count == arcs;
  for (ArcIndex arc = 0; arc < arcs; ++arc) {
    of_arc[arc] = edge_of(arc);
    require(of_arc[arc] < count);
    in_order &= of_arc[arc] == arc;
  }
  if (!in_order) {
    sections.add_owned("edges", std::array<std::uint64_t, 1>{count});
    sections.add_owned("edge-of", std::move(of_arc));
  }
  if (edges.ids.are_own()) {
    require(detail::EdgeIdAccess::ends(edges.ids).size() == count);
    sections.add("edge-ids", detail::EdgeIdAccess::ends(edges.ids));
    sections.add("edge-txt", detail::EdgeIdAccess::text(edges.ids));
  }
  if (!edges.tails.empty()) sections.add("tails", edges.tails);
  for (const auto& [name, values, backward] : edges.columns) {
    require(values.size() == count &&
            (backward.empty() || (backward.size() == count && edges.tails.size() == count)));
    sections.add_owned("col-name", io::to_utf8(name));
    sections.add("col-data", values);
    sections.add("col-back", backward);
  }
}

StoredEdges take_edge_sections(MrgSections& sections, std::size_t arcs,
                               const ReadOptions& options) {
  StoredEdges stored{{arcs}, {}};
  if (const auto count = sections.take<std::uint64_t>("edges"); !count.empty()) {
    stored = {{count[0]}, sections.take<EdgeIndex>("edge-of")};
    sections.require(
        count[0] <= kNoEdge && stored.of_arc.size() == arcs &&
            std::ranges::all_of(stored.of_arc, [&](EdgeIndex edge) { return edge < count[0]; }),
        "an arc belongs to no edge");
  }
  stored.data.ids = take_edge_ids(sections, stored.data.count);
  take_edge_columns(sections, options, stored.data);
  return stored;
}

}  // namespace mrgraph::formats
