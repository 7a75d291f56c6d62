// Which ways each row of a table runs, by its columns. The words of a direction column are judged
// from the sample; a row then costs a look through a dozen of them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "datasets/formats/edge_columns.h"

namespace mrgraph::formats {

struct Ways {
  bool forward = true;
  bool backward = false;
  friend bool operator==(Ways, Ways) = default;
};

// Such as oneway or directed.
bool names_a_direction(std::string_view name);

struct DirectionWord {
  Ways ways;
  std::size_t rank;  // Of two attributes, the one with the lower rank decides.
};

// For a value on its own, where there is no sample to judge by. F and T are a shapefile's, and f
// and t are false and true.
std::optional<DirectionWord> direction_word(std::string_view name, std::string_view word);

// The column that holds this one's value for the other way: reverse_cost for cost, x_ba for x_ab.
std::optional<std::size_t> reverse_column(const Texts& header, std::size_t column);

class Directions {
 public:
  Directions(const Table& table, const EdgeColumns& columns);

  // Of the table's current row. Fails at a word that it does not know.
  Ways of_row() const { return word_column_ || signs_ ? read_row() : Ways(); }

  // Where the weight against the row's direction stands, if not in the weight's own column.
  std::optional<std::size_t> reverse_weight() const { return reverse_weight_; }

  // Whether a two-way street may have a row for each way, each with its own weight, as in OSMnx.
  bool may_list_both_ways() const { return is_oneway_; }

  // The columns that decide, apart from the weight; none if every row is one arc.
  std::vector<std::size_t> columns() const;

 private:
  using Words = std::vector<std::pair<std::string, Ways>>;

  void find_word_column(const EdgeColumns& columns);
  Ways read_row() const;

  const Table& table_;
  std::optional<std::size_t> word_column_;
  Words words_;
  bool is_oneway_ = false;
  mutable bool warned_of_a_blank_ = false;
  // A cost for each way, where a negative or missing one closes that way.
  std::optional<std::pair<std::size_t, std::size_t>> signs_;
  std::optional<std::size_t> reverse_weight_;
};

}  // namespace mrgraph::formats
