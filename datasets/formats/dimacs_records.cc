#include "datasets/formats/dimacs_records.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <array>

#include "datasets/formats/column_names.h"
#include "datasets/io/text.h"

namespace mrgraph::formats {
namespace {

// Lines that a title may run to.
constexpr std::size_t kTitleLines = 8;

bool is_dimacs_comment(std::string_view line) {
  line = io::trim(line);
  if (line.starts_with('"')) line.remove_prefix(1);
  return line.empty() || std::string_view("cC#%").find(line[0]) != std::string_view::npos;
}

bool is_problem_line(const io::Fields& fields) {
  constexpr std::array<std::string_view, 9> kProblems{"sp", "aux", "edge", "edges", "col",
                                                      "tw", "td",  "max",  "min"};
  return record_letter(fields) == 'p' && fields.size() >= 4 &&
         std::ranges::count(kProblems, io::lower_case(fields[1])) > 0;
}

// The numbers that follow a record's letter, or make up the line.
bool has_numbers(const io::Fields& fields) {
  return fields.size() > 1 && io::looks_numeric(fields[1]) &&
         (record_letter(fields) != 0 || io::looks_numeric(fields[0]));
}

// The number of the problem line or, if there is none, of the first with numbers; else 0.
std::size_t find_first_line(const io::Lines& lines) {
  io::Fields fields;
  std::size_t numbered = 0;
  std::size_t others = 0;
  for (std::size_t i = 0; i < lines.head().size() && others <= kTitleLines; ++i) {
    if (is_dimacs_comment(lines.head()[i])) continue;
    fields.split_record(lines.head()[i]);
    if (is_problem_line(fields)) return i + 1;
    // Without a problem line, one line may be a title, unless it is a table's header.
    if (numbered == 0 && others < 2 && has_numbers(fields)) numbered = i + 1;
    others +=
        fields.empty() ? 0 : (fields.size() > 2 && numbered == 0 && role_of(fields[1]) ? 2 : 1);
  }
  return numbered;
}

}  // namespace

char record_letter(const io::Fields& fields) {
  const bool is_letter = fields[0].size() == 1 && absl::ascii_isalpha(fields[0][0]);
  return is_letter ? absl::ascii_tolower(fields[0][0]) : '\0';
}

bool has_dimacs_records(const io::Lines& lines, char letter, std::size_t width) {
  const std::size_t first = find_first_line(lines);
  if (first == 0) return false;
  io::Fields fields;
  fields.split_record(lines.head()[first - 1]);
  if (is_problem_line(fields)) return true;
  if (record_letter(fields) != letter || fields.size() != width) return false;
  // The rows of a small matrix may have the labels A, B and C.
  fields.split_record(first < lines.head().size() ? lines.head()[first] : "");
  return record_letter(fields) != 'b';
}

DimacsRecords::DimacsRecords(io::Lines& lines)
    : lines_(lines), first_line_(find_first_line(lines)) {}

bool DimacsRecords::next() {
  while (lines_.next(line_)) {
    if (is_dimacs_comment(line_)) continue;
    fields_.split_record(line_);
    if (fields_.empty()) continue;
    if (lines_.number() < first_line_ && !has_numbers(fields_)) {
      lines_.note_title(lines_.number(), line_);
      continue;
    }
    if (letter() == 'p' && std::exchange(seen_problem_, true)) {
      lines_.fail("a second problem line; a file holds only one");
    }
    return true;
  }
  return false;
}

void DimacsRecords::fail_form(std::string_view form) const {
  lines_.fail("expected '", form, "', found ", io::quoted(line_));
}

std::uint64_t DimacsRecords::auxiliary_count(std::string_view kind) const {
  const std::size_t size = fields_.size();
  if (size < 4 || size > 5 || io::lower_case(fields_[size - 2]) != kind) {
    fail_form(io::cat("p aux sp ", kind, " COUNT"));
  }
  return lines_.count(fields_[size - 1], "the count");
}

}  // namespace mrgraph::formats
