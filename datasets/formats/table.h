// A table of text: an edge list, CSV or TSV. Its separator, title and header are judged from its
// first lines; then it is read row by row.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "datasets/io/fields.h"
#include "datasets/io/lines.h"

namespace mrgraph::formats {

enum class Role : std::uint8_t { kTail, kHead, kWeight, kVertex };

// What a column with this name usually holds.
std::optional<Role> role_of(std::string_view name);

class Table {
 public:
  // `names` are header names to look for, beside the usual ones. Unless `spaces` is set, white
  // space separates nothing but tabs do.
  Table(io::Lines& lines, const std::vector<std::string>& names, bool spaces = true);

  // Moves to the next row, which has the table's width.
  bool next();

  const io::Fields& row() const { return row_; }
  const std::vector<std::string>& header() const { return header_; }  // Empty if there is none.
  std::size_t width() const { return width_; }                        // 0 if there are no rows.
  bool header_is_guessed() const { return header_is_guessed_; }       // It has no known names.
  char separator() const { return separator_; }

  // The columns whose names have this role.
  std::vector<std::size_t> columns(Role role) const;

  // The row count from a first line "VERTICES ARCS" above wider rows.
  std::optional<std::uint64_t> declared_rows() const { return declared_rows_; }

  // Fails with the cause, the columns and the remedy.
  [[noreturn]] void fail_ambiguous(std::string_view cause, std::string_view remedy) const;

 private:
  struct Sample {
    std::size_t line;   // From 1.
    std::size_t width;  // With the empty fields at its end.
    std::vector<std::string> fields;
  };

  std::vector<Sample> sample(char separator) const;
  void choose_separator(bool spaces);
  bool has_numeric_column(std::span<const Sample> rows) const;
  void find_header(const std::vector<Sample>& rows, const std::vector<std::string>& names);
  void find_commented_header();
  bool is_comment(std::string_view line);

  io::Lines& lines_;
  char separator_ = ',';
  std::size_t width_ = 0;
  std::size_t first_line_ = 1;  // Of the data.
  bool numeric_ids_ = true;
  bool header_is_guessed_ = false;
  bool doubted_a_comment_ = false;
  std::vector<std::string> header_;
  std::vector<std::string> example_;
  std::optional<std::uint64_t> declared_rows_;
  io::Fields row_;
  std::string joined_;
};

}  // namespace mrgraph::formats
