// Builds the graph of a format that lists nodes and edges with attributes. A file may say last
// which way its edges run, so they wait until its end, at 16 bytes each.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "datasets/formats/arc_list.h"
#include "datasets/formats/edge_attributes.h"
#include "datasets/formats/id_collector.h"
#include "datasets/formats/node_places.h"

namespace mrgraph::formats {

enum class Runs : std::uint8_t {
  kUnsaid,  // As the graph's edges do.
  kForward,
  kBothWays,
  kBackward,
  kNowhere,  // It keeps its place among the edges, and gives no arc.
};

class Network {
 public:
  explicit Network(io::Lines& lines)
      : lines_(lines),
        arcs_(lines),
        ids_(lines),
        attributes_(lines, arcs_.edges()),
        places_(lines) {}

  // Ids are kept as they are written. An edge may name a node before that is declared.
  Vertex meet(std::string_view id);
  Vertex declare(std::string_view id);

  // Instead of those: the vertices are 0 to count − 1, with ids from 1.
  void number_vertices(std::uint64_t count);

  // For a file whose edges turn out to name nodes by their place in `ids`, from 0. Nothing has been
  // declared yet.
  void take_ends_as_places(std::span<const std::string> ids);

  // Fails unless that many more ids fit in memory.
  void require_vertices(std::uint64_t count) const;

  void add_edge(Vertex tail, Vertex head, Runs runs, std::string_view id = "");
  void add_free_arc(Vertex tail, Vertex head);  // Its weight and all its values are 0.

  // An attribute of the edge added last, or of the one to be added next.
  void set(std::string_view name, std::string_view text) { attributes_.set(last(), name, text); }
  void set_next(std::string_view name, std::string_view text) {
    attributes_.set(last() + 1, name, text);
  }
  EdgeIndex last() const { return static_cast<EdgeIndex>(edges_.size() - 1); }

  EdgeAttributes& attributes() { return attributes_; }
  NodePlaces& places() { return places_; }

  void set_unsaid(Runs runs) { unsaid_ = runs; }

  // A two-way street may then have an edge for each way, as in a table from OSMnx.
  void allow_listed_reverses() { may_list_reverses_ = true; }

  // Fails unless the value of `name` is true, false, 1 or 0.
  bool truth(std::string_view name, std::string_view value) const;

  AnyGraphFile finish(const std::string& format) &&;

 private:
  struct Edge {
    Vertex tail;
    Vertex head;
    std::uint32_t line;
    Runs runs;
    bool is_free = false;
  };

  struct Counts {
    std::uint64_t unsaid = 0;
    std::uint64_t one_way = 0;
    std::uint64_t two_way = 0;
    std::uint64_t implied = 0;
    std::uint64_t skipped = 0;
    std::uint64_t infinite = 0;
  };

  std::optional<io::Number> take_weight(EdgeAttribute* weight, EdgeIndex edge);
  void make_arcs(EdgeAttribute* weight);
  void report(const std::string& format, const EdgeAttribute* weight) const;

  io::Lines& lines_;
  ArcList arcs_;
  IdCollector ids_;
  EdgeAttributes attributes_;
  NodePlaces places_;
  std::deque<Edge> edges_;
  std::vector<bool> declared_;  // Of each node that has been met.
  std::optional<std::uint64_t> numbered_;
  Runs unsaid_ = Runs::kUnsaid;
  bool may_list_reverses_ = false;
  std::string first_repeat_;
  Counts counts_;
};

}  // namespace mrgraph::formats
