// Writes only what METIS's graphchk accepts: a simple undirected graph with an edge, whose weights
// and counts are positive 32-bit integers.
#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "datasets/formats/formats.h"

namespace mrgraph::formats {
namespace {

constexpr std::int32_t kLargestInMetis = std::numeric_limits<std::int32_t>::max();

// The lightest arc to each other vertex, which is all that a distance or a forest depends on.
template <class W>
void simple_row(const CsrGraph<W>& graph, Vertex tail, std::vector<std::pair<Vertex, W>>& row) {
  row.clear();
  for (const auto& arc : graph.arcs(tail)) {
    if (arc.head != tail) row.emplace_back(arc.head, arc.weight);
  }
  std::ranges::sort(row);
  const auto same_head = [](const auto& a, const auto& b) { return a.first == b.first; };
  row.erase(std::unique(row.begin(), row.end(), same_head), row.end());
}

// Returns how many arcs are to be written.
template <class W>
std::size_t check_for_metis(const GraphFile<W>& file, const Writer& writer) {
  if (!file.graph.is_symmetric()) {
    io::fail(writer.path(),
             ": METIS holds only undirected graphs, and this one has one-way arcs; "
             "--undirected adds their reverses");
  }
  std::size_t arcs = 0;
  std::vector<std::pair<Vertex, W>> row;
  for (Vertex tail = 0; tail < file.ids.size(); ++tail) {
    simple_row(file.graph, tail, row);
    arcs += row.size();
    for (const auto& [head, weight] : row) {
      if (weight >= 1 && weight <= kLargestInMetis && std::fmod(weight, 1) == 0) continue;
      io::fail(writer.path(), ": METIS holds only whole weights from 1 to ", kLargestInMetis,
               ", and the edge from ", io::quoted(file.ids.name(tail)), " to ",
               io::quoted(file.ids.name(head)), " has ", io::to_text(weight),
               "; the other formats keep it");
    }
  }
  if (arcs == 0) io::fail(writer.path(), ": METIS needs an edge between two vertices");
  if (arcs > kLargestInMetis)
    io::fail(writer.path(), ": METIS holds at most ", kLargestInMetis / 2, " edges");
  return arcs;
}

template <class W>
void write_simple_graph(const GraphFile<W>& file, Writer& writer) {
  const std::size_t arcs = check_for_metis(file, writer);
  if (arcs < file.graph.arc_count()) {
    writer.warn(io::cat("METIS holds no loops and only the lightest of parallel edges, so ",
                        file.graph.arc_count() - arcs, " of ", file.graph.arc_count(),
                        " arcs are left out"));
  }
  writer.warn_if_renumbered(file.ids);
  writer.put(file.ids.size(), " ", arcs / 2, " 001\n");
  std::vector<std::pair<Vertex, W>> row;
  for (Vertex tail = 0; tail < file.ids.size(); ++tail) {
    simple_row(file.graph, tail, row);
    std::string_view gap;
    for (const auto& [head, weight] : row)
      writer.put(std::exchange(gap, " "), head + 1, " ", static_cast<std::int64_t>(weight));
    writer.put("\n");
  }
}

}  // namespace

void write_metis(const AnyGraphFile& any, Writer& writer) {
  std::visit([&](const auto& file) { write_simple_graph(file, writer); }, any);
}

}  // namespace mrgraph::formats
