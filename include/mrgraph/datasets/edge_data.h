// What a file says of its edges besides their ends: their ids, and named columns of numbers. All is
// by EdgeIndex, so CsrGraph::edge_of leads to it in O(1).
//
//   auto file = read_graph("roads.csv", {.weight = "time", .edge_columns = {"toll"}});
//   for (ArcIndex arc : route.arcs) print(file->edges.ids.name(file->graph.edge_of(arc)));
//   auto toll = file->sum("toll", route.arcs);
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "mrgraph/graph/arc.h"

namespace mrgraph {
namespace detail {
struct EdgeIdAccess;
}  // namespace detail

// Several edges may have one id, as the pieces of a street do.
class EdgeIds {
 public:
  // The edge's own id. In a file without ids it is the edge's place from 1, and for an edge that
  // alone has none, that place behind a #.
  std::string name(EdgeIndex edge) const;

  bool are_own() const { return !ends_.empty(); }
  bool are_numbers() const { return are_numbers_; }  // Whole ones, written the shortest way.

 private:
  friend detail::EdgeIdAccess;

  std::vector<std::uint64_t> ends_;  // Of each id in text_.
  std::string text_;
  bool are_numbers_ = true;
};

struct EdgeColumn {
  std::string name;
  std::vector<double> values = {};  // NaN where the file has a gap.
  // The values from head to tail, if the file has a second column for them, such as reverse_cost.
  std::vector<double> backward = {};
};

struct EdgeData {
  std::size_t count = 0;  // The graph's edge_count(); 0 unless read with ReadOptions::edges.
  EdgeIds ids = {};
  std::vector<EdgeColumn> columns = {};
  std::vector<Vertex> tails = {};  // Of each edge as written. Empty unless a column has `backward`.

  // The column with this name, or else the only one that has it in another case or before _ab.
  // Null if there is none.
  const EdgeColumn* column(std::string_view name) const;
};

}  // namespace mrgraph
