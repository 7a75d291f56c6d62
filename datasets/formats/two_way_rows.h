// The rows that run both ways, kept until the file ends, so that a reverse which the file lists
// itself is not added again. It takes 24 bytes per row, and sorts them once.
#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <variant>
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

  void add(std::uint64_t place, Vertex tail, Vertex head, io::Number weight) {
    if (tail == head) return;
    const auto bits = std::visit([](auto w) { return std::bit_cast<std::uint64_t>(w); }, weight);
    rows_.push_back({tail, head, static_cast<EdgeIndex>(place),
                     std::holds_alternative<std::int64_t>(weight), bits});
  }

  // A row that runs one way, which may yet be the reverse that a file lists.
  void add_one_way(Vertex tail, Vertex head) { one_way_.emplace_back(tail, head); }

  // Opposite rows of one weight are each other's reverse. With `weights_may_differ` so are any
  // opposite rows, if at least half of the two-way rows come in pairs; otherwise they are parallel
  // edges.
  Outcome add_reverses(ArcList& arcs, bool weights_may_differ) &&;

 private:
  // The weight is kept in two parts, so that the place takes what would be its padding.
  struct Row {
    Vertex tail;
    Vertex head;
    EdgeIndex place;
    bool is_whole;
    std::uint64_t bits;

    io::Number weight() const {
      if (is_whole) return std::bit_cast<std::int64_t>(bits);
      return std::bit_cast<double>(bits);
    }
  };

  std::vector<Row> rows_;
  std::vector<std::pair<Vertex, Vertex>> one_way_;
};

}  // namespace mrgraph::formats
