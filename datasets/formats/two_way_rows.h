// The rows that run both ways, kept until the file ends, so that a reverse which the file lists
// itself is not added again. It takes 24 bytes per row, and sorts them once.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "datasets/formats/arc_list.h"

namespace mrgraph::formats {

class TwoWayRows {
 public:
  struct Outcome {
    std::uint64_t added = 0;
    std::uint64_t unequal = 0;  // Rows whose only opposite rows have other weights.
    bool unequal_are_reverses = false;
    bool is_clear = false;  // Hardly any row speaks against that.
  };

  void add(Vertex tail, Vertex head, io::Number weight) {
    if (tail != head) rows_.push_back({tail, head, weight});
  }

  // A row that runs one way, which may yet be the reverse that a file lists.
  void add_one_way(Vertex tail, Vertex head) { one_way_.emplace_back(tail, head); }

  // Opposite rows of one weight are each other's reverse. With `weights_may_differ` so are any
  // opposite rows, if at least half of the two-way rows come in pairs; otherwise they are parallel
  // edges.
  Outcome add_reverses(ArcList& arcs, bool weights_may_differ) &&;

 private:
  struct Row {
    Vertex tail;
    Vertex head;
    io::Number weight;
  };

  std::vector<Row> rows_;
  std::vector<std::pair<Vertex, Vertex>> one_way_;
};

}  // namespace mrgraph::formats
