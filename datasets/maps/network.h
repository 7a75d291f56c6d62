// A graph with coordinates, seen with no regard to the type of its weights, so that what works on
// places and pictures is compiled once. It borrows the file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "mrgraph/datasets/graph_file.h"

namespace mrgraph::maps {

// Holds a distance of any graph exactly.
using Exact = long double;

class Network {
 public:
  // Fails unless each vertex has a point. `purpose` is what needs them, for the message.
  Network(const AnyGraphFile& file, std::string_view purpose);

  std::size_t vertex_count() const { return first_.size() - 1; }
  std::size_t arc_count() const { return first_.back(); }
  ArcIndex begin(Vertex tail) const { return first_[tail]; }
  ArcIndex end(Vertex tail) const { return first_[tail + 1]; }

  Vertex tail(ArcIndex arc) const;  // O(log n).
  Vertex head(ArcIndex arc) const;
  Exact weight(ArcIndex arc) const;
  EdgeIndex edge(ArcIndex arc) const;

  Geometry geometry() const { return coordinates_->geometry; }
  Point point(Vertex vertex) const { return coordinates_->points[vertex]; }
  const std::vector<Point>& points() const { return coordinates_->points; }

  // From the arc's tail to its head: its street's shape, or else a straight line.
  std::vector<Point> line(Vertex tail, ArcIndex arc) const;
  bool has_shapes() const;

  // A weight or a distance, with all its digits.
  std::string text(Exact distance) const;
  bool has_whole_weights() const { return !std::holds_alternative<GraphFile<double>>(file_); }

  const AnyGraphFile& file() const { return file_; }
  const VertexIds& ids() const { return *ids_; }
  const EdgeData& edges() const { return *edges_; }
  const Streets* streets() const { return streets_; }  // Null if it is no map.

 private:
  const AnyGraphFile& file_;
  std::span<const ArcIndex> first_;
  const VertexIds* ids_ = nullptr;
  const Coordinates* coordinates_ = nullptr;
  const EdgeData* edges_ = nullptr;
  const Streets* streets_ = nullptr;
};

// Its vertices, in ascending order. Of several of one size, the one with the lowest vertex. O(n +
// m).
//
// Tarjan, "Depth-First Search and Linear Graph Algorithms", 1972.
std::vector<Vertex> largest_strong_component(const Network& network);

}  // namespace mrgraph::maps
