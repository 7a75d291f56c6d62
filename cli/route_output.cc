#include "cli/route_output.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "mrgraph/datasets/text.h"

namespace mrgraph::cli {
namespace {

// Adds the steps to the line, which is broken where it gets too long.
std::string wrapped(std::string line, const std::vector<std::string>& steps) {
  constexpr std::size_t kLine = 78;
  std::string text;
  for (const std::string& step : steps) {
    if (io::display_width(line + step) > kLine) text += std::exchange(line, " ") + "\n";
    line += step;
  }
  return text + line + "\n";
}

}  // namespace

RouteWriter::RouteWriter(const Arguments& arguments, const VertexIds& ids, const EdgeIds& edge_ids,
                         const Queries& queries)
    : layout_(pair_layout(arguments, ids)),
      edge_ids_(edge_ids),
      queries_(queries),
      has_path_(
          layout_.format != Format::kDimacs &&
          (!arguments.has("--pairs") || arguments.has("--paths") || arguments.has("--k-shortest"))),
      has_edges_(arguments.has("--edges")) {
  if (has_path_) layout_.columns.push_back({"path"});
  if (has_edges_) layout_.columns.push_back({"edges"});
  std::vector<std::string> titles{"source", "target", "distance", "path", "edges"};
  for (const Column& column : queries.columns()) titles.push_back(column.name);
  for (const std::string& column : arguments.all("--sum")) {
    if (std::ranges::count(sums_, column, &Sum::column) > 0) continue;
    std::string title = column;
    while (std::ranges::count(titles, title) > 0) title.insert(0, "sum_");
    titles.push_back(title);
    sums_.push_back({column, title});
    const std::string quoted = io::json_string(title);
    layout_.columns.push_back(number_column(
        layout_.format == Format::kJson ? quoted.substr(1, quoted.size() - 2) : title));
  }
  layout_ = queries.extended(std::move(layout_));
}

void RouteWriter::write(const Found& route, std::size_t query, Row row) const {
  row.vertex(route.ends.source).vertex(route.ends.target);
  route.vertices.empty() ? row.distance(kUnreachable<double>) : row.literal(route.distance);
  if (has_path_) row.path(route.vertices);
  if (has_edges_) row.edges(edge_ids_, route.edges);
  for (const double total : route.totals) row.total(total);
  queries_.write(query, row);
}

std::string RouteWriter::as_text(const Found& route) const {
  const auto name = [&](Vertex vertex) { return io::printable(layout_.ids.name(vertex)); };
  std::string text = cat("From ", name(route.ends.source), " to ", name(route.ends.target), ": ");
  if (route.vertices.empty()) return text + "unreachable, there is no path\n";
  const std::size_t arcs = route.arcs.size();
  text += cat("distance ", route.distance, ", ", arcs, arcs == 1 ? " arc" : " arcs");
  for (std::size_t i = 0; i < sums_.size(); ++i) {
    text += cat(", ", io::printable(sums_[i].title), " ",
                std::isnan(route.totals[i]) ? "unknown" : total_as_text(route.totals[i]));
  }
  std::vector<std::string> steps;
  for (const Vertex vertex : std::span(route.vertices).subspan(1))
    steps.push_back(" > " + name(vertex));
  text += "\n" + wrapped("  " + name(route.vertices.front()), steps);
  if (!has_edges_) return text;
  steps.clear();
  for (const EdgeIndex& edge : route.edges)
    steps.push_back(" " + io::printable(joined_ids(edge_ids_, {&edge, 1}, /*json=*/false)));
  return text + wrapped("Edges:", steps);
}

}  // namespace mrgraph::cli
