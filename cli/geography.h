// What the commands do with a graph's coordinates: find the vertices for points, and draw.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "cli/inputs.h"
#include "cli/rows.h"
#include "mrgraph/datasets/pictures.h"
#include "mrgraph/datasets/places.h"

namespace mrgraph::cli {

// --max-move and --landings, and those of the coordinates.
std::vector<Flag> place_flags();

// Whether --format is geojson or svg.
bool is_drawn(const Arguments& arguments);

// Adds what the points and the pictures that are asked for need. Checks their flags' form.
Needs with_geography(const Arguments& arguments, Needs needs);

// The vertices of some queries, and the cells that their rows get at the end: labels, and under
// --landings where the points came to lie.
class Queries {
 public:
  // A role is "source" or "target"; each row has one vertex for each.
  Queries(const Arguments& arguments, Places places, const std::vector<std::string>& roles);

  const std::vector<Vertex>& vertices() const { return places_.vertices; }
  std::vector<VertexPair> pairs() const;
  const std::vector<std::string>& labels() const { return places_.labels; }

  const std::vector<Column>& columns() const { return columns_; }
  Layout extended(Layout layout) const;

  // `query` counts the rows from 0. One past the last has empty cells.
  void write(std::size_t query, Row& row) const;

 private:
  Places places_;
  std::size_t per_row_;
  bool has_landings_;
  std::vector<Column> columns_;
};

// It borrows the graph, and gives it its coordinates when they are first needed.
class Geography {
 public:
  Geography(const Arguments& arguments, AnyGraphFile& file) : arguments_(arguments), file_(file) {}

  // Fails if there are none, and says what they are needed for.
  const Coordinates& coordinates(const std::string& purpose, const std::string& way_out = "");

  // The places of --from and --to, or of each --source, whether ids or points.
  Queries ends();
  Queries sources();

  // Those in the file that the flag names.
  Queries listed(const std::string& flag, const std::vector<std::string>& roles);

  // Writes the output, in the format asked for.
  void draw(const Drawing& drawing);

 private:
  const VertexIds& ids() const;
  absl::StatusOr<Landing> locate(Point point);
  void add_named(const std::string& flag, Places& places);
  std::string length(double moved);

  const Arguments& arguments_;
  AnyGraphFile& file_;
  const Coordinates* coordinates_ = nullptr;
  std::optional<Locator> locator_;
};

}  // namespace mrgraph::cli
