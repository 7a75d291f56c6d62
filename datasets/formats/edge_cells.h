// Hands the cells of a table's rows to an EdgeCollector: the edge's id, and the columns to keep.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "datasets/formats/edge_collector.h"
#include "datasets/formats/edge_columns.h"
#include "datasets/io/number_reader.h"

namespace mrgraph::formats {

class EdgeCells {
 public:
  EdgeCells(const Table& table, const EdgeColumns& columns, EdgeCollector& collector);

  // Of the table's current row.
  void read_row(std::uint64_t place, Vertex tail);

  // Rejects the columns whose decimal mark is still in doubt.
  void finish();

 private:
  struct Source {
    EdgeCollector::Column kept;
    std::size_t cell;
    std::optional<std::size_t> backward_cell;
    bool negative_is_closed;  // As in pgRouting.
    io::NumberReader numbers;
  };

  void offer(const std::string& name, std::size_t cell);
  double value(Source& source, std::size_t cell);
  void reject(const Source& source, const io::Failure& failure);

  const Table& table_;
  EdgeCollector& collector_;
  std::optional<std::size_t> id_;
  std::vector<Source> sources_;
};

}  // namespace mrgraph::formats
