// Routes with what the flags add to them: as rows, or for a person.
#pragma once

#include <limits>
#include <string>
#include <vector>

#include "cli/failure.h"
#include "cli/geography.h"
#include "cli/rows.h"
#include "mrgraph/datasets/read.h"
#include "mrgraph/route.h"

namespace mrgraph::cli {

// What the writers need of a route, whatever its weights.
struct Found {
  VertexPair ends;
  std::string distance;  // Empty if there is no path.
  std::vector<Vertex> vertices;
  std::vector<ArcIndex> arcs;
  std::vector<EdgeIndex> edges = {};  // Under --edges.
  std::vector<double> totals = {};    // For each --sum; infinite if there is no path.
};

// It borrows the edges' ids and the queries. Threads may share one.
class RouteWriter {
 public:
  RouteWriter(const Arguments& arguments, const VertexIds& ids, const EdgeIds& edge_ids,
              const Queries& queries);

  template <FileWeight W>
  Found describe(const GraphFile<W>& file, VertexPair ends, const Route<CsrGraph<W>>& route) const {
    Found found{ends, route.reached() ? io::to_text(route.distance) : "", route.vertices,
                route.arcs};
    for (std::size_t i = 0; has_edges_ && i < route.arcs.size(); ++i)
      found.edges.push_back(file.graph.edge_of(route.arcs[i]));
    for (const Sum& sum : sums_) {
      found.totals.push_back(route.reached() ? value_of(file.sum(sum.column, route.arcs))
                                             : std::numeric_limits<double>::infinity());
    }
    return found;
  }

  // Whether the rows hold more than distances.
  bool needs_routes() const { return has_path_ || has_edges_ || !sums_.empty(); }

  const Layout& layout() const { return layout_; }
  void write(const Found& route, std::size_t query, Row row) const;

  std::string as_text(const Found& route) const;

 private:
  struct Sum {
    std::string column;
    std::string title;  // It differs from every other column's.
  };

  Layout layout_;
  const EdgeIds& edge_ids_;
  const Queries& queries_;
  bool has_path_;
  bool has_edges_;
  std::vector<Sum> sums_;
};

}  // namespace mrgraph::cli
