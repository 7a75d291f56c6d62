// How a table's lines split into cells. Each separator is tried on a sample of the first lines, so
// choosing costs the same for a file of any size.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "datasets/formats/column_names.h"
#include "datasets/io/fields.h"
#include "datasets/io/lines.h"

namespace mrgraph::formats {

struct SampleRow {
  std::size_t line;       // From 1.
  std::size_t last_line;  // A quoted cell may hold line ends.
  std::size_t width;      // With the empty cells at its end.
  Texts fields;           // Without them.
  bool starts_quoted = false;
  bool underlined = false;

  std::string_view operator[](std::size_t column) const {
    return column < fields.size() ? std::string_view(fields[column]) : std::string_view();
  }
  bool is_lone_count() const;
};

struct TableHints {
  Texts names = {};    // Header names to look for, beside the usual ones.
  bool spaces = true;  // Whether spaces may separate cells.
  std::optional<char> separator = std::nullopt;
};

bool starts_comment(std::string_view line);

// The N of a printed table's last line, such as "(N rows)".
std::optional<std::uint64_t> footer_rows(std::string_view line);

class RowSyntax {
 public:
  static constexpr std::size_t kSampleRows = 200;
  static constexpr std::size_t kTitleRows = 8;

  // Warns if another separator fits as well as the best.
  RowSyntax(const io::Lines& lines, const TableHints& hints);

  // The first rows that are no comments.
  std::vector<SampleRow> sample(const io::Lines& lines) const;

  // Returns false if a quote is still open at the end of the line.
  bool split(std::string_view line, io::Fields& fields) const {
    return printed_ || !attributes_.empty() ? split_decorated(line, fields)
                                            : fields.split(line, separator_);
  }

  // Splits the line just read, with as many more as its quotes need.
  void read(io::Lines& lines, std::string_view line, io::Fields& fields) {
    if (!split(line, fields)) read_quoted(lines, line, fields);
  }

  char separator() const { return separator_; }
  std::string separator_name() const;
  std::size_t first_line() const { return first_line_; }

  // Whether it has rules, as from psql or in Markdown. They split into
  // nothing.
  bool is_printed() const { return printed_; }

  // The keys of the dictionaries that end NetworkX's rows. Each has become a column.
  const Texts& attributes() const { return attributes_; }

 private:
  void find_attributes(const io::Lines& lines, const Texts& wanted);
  void choose_separator(const io::Lines& lines, const TableHints& hints);
  bool split_decorated(std::string_view line, io::Fields& fields) const;
  void read_quoted(io::Lines& lines, std::string_view line, io::Fields& fields);

  char separator_ = ',';
  std::size_t first_line_ = 1;
  bool printed_ = false;
  Texts attributes_;
  std::string joined_;
};

}  // namespace mrgraph::formats
