// A table of text: an edge list, CSV or TSV. Its title, counts and header are judged from a sample
// of its first rows; then it is read row by row, in one pass.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "datasets/formats/row_syntax.h"

namespace mrgraph::formats {

class Table {
 public:
  enum class Header : std::uint8_t {
    kNone,
    kKnown,    // By its names, or by how it is printed.
    kGuessed,  // It alone has no numbers, or its names could be vertices too.
    kGiven,    // By the option `header`.
  };

  // What the lines above the rows declare.
  struct Counts {
    std::optional<std::uint64_t> vertices;
    std::optional<std::uint64_t> rows;
    std::optional<std::uint64_t> either;  // A lone number.
    bool on_own_lines = false;
  };

  Table(io::Lines& lines, const TableHints& hints);

  // Moves to the next row, which has the table's width.
  bool next();

  const io::Fields& row() const { return row_; }
  std::uint64_t row_number() const { return row_number_; }  // From 1; in the end, the row count.

  const Texts& header() const { return header_; }  // Empty if there is none.
  Header header_kind() const { return header_kind_; }
  std::size_t width() const { return width_; }  // 0 if there are no rows.
  const RowSyntax& syntax() const { return syntax_; }
  const Counts& counts() const { return counts_; }
  const io::Lines& lines() const { return lines_; }

  // The first rows of data.
  std::span<const SampleRow> sample() const { return sample_; }

  // 1 if the rows start with their own names or numbers, as from R and pandas; else 0.
  std::size_t first_column() const { return width_ > 1 && !header_.empty() && header_[0].empty(); }

  // Whether the sample has numbers in this column, and otherwise only gaps.
  bool is_numeric(std::size_t column) const;

  // Whether the user has left it to the reader to say if the first row is data, and it has said so.
  bool first_row_is_in_doubt() const { return header_.empty() && !lines_.options().header; }

  // A column's name in quotes, or its position.
  std::string label(std::size_t column) const;

  // Tells the options' on_note about the separator and the header.
  void note_layout() const;

  // Fails with the cause, the columns and the remedy.
  [[noreturn]] void fail_ambiguous(std::string_view cause, std::string_view remedy) const;

 private:
  bool is_title(const Texts& names) const;
  bool lacks_a_name_for_row_names() const;
  void take_counts();
  Header judge_top_row(const Texts& names, bool skipped_lines) const;
  void take_header(Header kind);
  void drop_top_row();
  void find_commented_header();
  void doubt_default_names() const;
  bool is_comment(std::string_view line);

  io::Lines& lines_;
  RowSyntax syntax_;
  std::vector<SampleRow> sample_;
  std::size_t width_ = 0;
  std::size_t first_line_;  // Of the data.
  Texts header_;
  Header header_kind_ = Header::kNone;
  std::size_t header_line_ = 0;
  Counts counts_;
  bool doubted_a_comment_ = false;
  io::Fields row_;
  std::uint64_t row_number_ = 0;
};

// Whether the cells from `first` on are the numbers from `start` on.
bool counts_up(const Texts& cells, std::size_t first, std::uint64_t start);

}  // namespace mrgraph::formats
