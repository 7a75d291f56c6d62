// The two kinds of graph in JSON. Which one a file holds shows only as it is read.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "datasets/formats/json.h"
#include "datasets/formats/network.h"

namespace mrgraph::formats {

// A node's id or an edge's end as text: 7.0 is 7, and a list is written as Python's tuple.
std::string json_id(Json value);

// The text of an attribute, which for a list or an object is neither a number nor a gap.
std::string_view json_cell(Json value);

// Node-link JSON, as NetworkX, D3, vis.js and graphology write it.
class NodeLinkReader {
 public:
  explicit NodeLinkReader(io::Lines& lines) : lines_(lines), network_(lines) {}

  void read_node(Json node);
  void read_link(std::string_view list, Json link);
  AnyGraphFile finish(Json top) &&;

 private:
  struct Coordinate {
    Vertex place;
    Axis axis;
    double value;
  };

  Vertex meet_end(Json end);
  void read_attributes(Json link, std::string_view tail_key, std::string_view head_key);
  void read_position(Json node);
  bool ends_are_places() const;

  io::Lines& lines_;
  Network network_;
  std::vector<std::string> ids_;  // Of the nodes, which the links may name by their places.
  std::vector<Coordinate> coordinates_;
  std::string list_;
  std::size_t string_ids_ = 0;
  std::size_t names_ = 0;  // Nodes with no id, which go by their name or their place.
  bool ends_are_counts_ = true;
  std::vector<std::uint64_t> ends_;  // Each once, while they are all counts.
};

// The lines of GeoJSON (RFC 7946). Those whose properties name their two ends are arcs between
// these. Otherwise each distinct position is a vertex, and each segment an edge.
class GeoJsonReader {
 public:
  explicit GeoJsonReader(io::Lines& lines) : lines_(lines), network_(lines) {}

  // Takes a bare geometry too. `top` may have a "crs".
  void read_feature(Json feature, Json top);
  AnyGraphFile finish(CoordinateUnit declared) &&;

 private:
  void add_lines(Json geometry);
  void add_line(Json positions);
  void start(Json properties);
  void choose_unit(Json top);
  Runs runs_of(Json properties);
  void add_link(Json properties, const std::string& id, double length);
  void add_segments(Json properties, const std::string& id, double length);
  void list_values(Json properties);
  void set_values(double length, double share);
  std::string_view measure() const;
  void place(Vertex node, Point point);
  double distance(Point a, Point b) const;

  io::Lines& lines_;
  Network network_;
  std::vector<Point> points_;  // Of the feature's lines, one after the other.
  std::vector<bool> joined_;   // Whether a segment leads to that point.
  std::vector<Json> values_;   // Its properties, but for the ends.
  bool started_ = false;
  std::optional<std::pair<std::string, std::string>> ends_;
  CoordinateUnit unit_ = CoordinateUnit::kAuto;
  std::string direction_;  // The property that has said which way a line runs.
  std::uint64_t features_ = 0;
  std::uint64_t skipped_ = 0;
  std::uint64_t rejoined_ = 0;  // Ends at a node that had one before.
  std::uint64_t parted_ = 0;    // Those of them that lie far from it.
  std::vector<std::optional<Point>> known_ends_;
  absl::flat_hash_map<std::string, bool> tells_direction_;  // By a property's name.
};

CoordinateUnit geojson_unit(Json top);

}  // namespace mrgraph::formats
