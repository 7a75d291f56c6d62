// From points to vertices. A point goes to the nearest vertex of the largest strongly connected
// component, so there is a route between any two. A k-d tree finds it in about O(log n), and is
// built in O(m + n log n).
//
//   auto locator = Locator::make(file);
//   auto landing = locator->locate({9.5215, 47.1410});
#pragma once

#include <absl/status/statusor.h>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "mrgraph/datasets/read.h"

namespace mrgraph {

struct Landing {
  Vertex vertex = kNoVertex;
  Point point = {};  // The vertex's.
  double moved = 0;  // In metres, or on a plane in the coordinates' unit.
};

// Copies share their data, and any number of threads may use one.
class Locator {
 public:
  // Fails if the file has no coordinates or no vertices. By default a point may move 5 km, or on a
  // plane a tenth of the network's diagonal, or else as far as its vertex's longest arc.
  static absl::StatusOr<Locator> make(const AnyGraphFile& file,
                                      std::optional<double> max_move = std::nullopt);

  // Of vertices at one position it takes the lowest. A point that would move too far is an error,
  // which gives the distance and says if the two numbers seem to be swapped.
  absl::StatusOr<Landing> locate(Point point) const;

 private:
  class Index;

  std::shared_ptr<const Index> index_;
};

// What a file of queries asks about: a vertex for each row, or two.
struct Places {
  std::vector<Vertex> vertices;
  std::vector<Landing> landings = {};  // One for each vertex, if the file gave points.
  // A file with points may have labels, under these names: "label" for a whole row, "source_label"
  // and "target_label". Their cells follow each other row by row.
  std::vector<std::string> label_names = {};
  std::vector<std::string> labels = {};
};

// Called for each point, as Locator::locate may be. So a file of ids needs no locator.
using Locate = std::function<absl::StatusOr<Landing>(Point)>;

// As read_vertices, but also a table with the columns lon and lat, or x and y.
absl::StatusOr<Places> read_places(const std::string& path, const VertexIds& ids,
                                   const Locate& locate, const ReadOptions& options = {});

// As read_pairs, but also a table with source_lon, source_lat, target_lon and target_lat. Each
// source is followed by its target.
absl::StatusOr<Places> read_place_pairs(const std::string& path, const VertexIds& ids,
                                        const Locate& locate, const ReadOptions& options = {});

// Whether these two may need coordinates for this file: its header names points, or it is a pipe,
// which cannot be looked at beforehand.
bool may_hold_points(const std::string& path);

}  // namespace mrgraph
