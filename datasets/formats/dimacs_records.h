// The lines of any DIMACS file: comments, at most one problem line, and records that start with a
// letter. Text above the problem line is taken for a title.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "datasets/io/fields.h"
#include "datasets/io/lines.h"

namespace mrgraph::formats {

// The letter that starts a record, in lower case, or 0 if the first field is something else.
char record_letter(const io::Fields& fields);

// Whether the first lines hold a problem line, or start with a record of this letter and width.
bool has_dimacs_records(const io::Lines& lines, char letter, std::size_t width);

class DimacsRecords {
 public:
  explicit DimacsRecords(io::Lines& lines);

  // Moves to the problem line or the next record.
  bool next();

  const io::Fields& fields() const { return fields_; }
  char letter() const { return record_letter(fields_); }

  // Fails with the form that the line should have had.
  [[noreturn]] void fail_form(std::string_view form) const;

  // Calls visit(fields) for each record of an auxiliary file, such as "s SOURCE" in one of the
  // kind "ss", and returns how many its problem line declares.
  template <class Visit>
  std::optional<std::uint64_t> read_auxiliary(std::string_view kind, std::string_view form,
                                              std::size_t width, Visit visit) {
    std::optional<std::uint64_t> declared;
    while (next()) {
      if (letter() == 'p') {
        declared = auxiliary_count(kind);
      } else if (letter() == form[0] && fields_.size() == width) {
        visit(fields_);
      } else {
        fail_form(form);
      }
    }
    return declared;
  }

 private:
  std::uint64_t auxiliary_count(std::string_view kind) const;

  io::Lines& lines_;
  io::Fields fields_;
  std::string_view line_;
  std::size_t first_line_;  // Text above it is a title.
  bool seen_problem_ = false;
};

}  // namespace mrgraph::formats
