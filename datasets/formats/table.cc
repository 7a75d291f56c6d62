#include "datasets/formats/table.h"

#include <absl/strings/str_join.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "datasets/io/text.h"

namespace mrgraph::formats {
namespace {

// Inf and NA stand in columns of numbers, and not in headers.
bool stands_for_a_number(std::string_view cell) {
  return io::looks_numeric(cell) || io::is_infinity(cell) || (!cell.empty() && io::is_gap(cell));
}

bool has_no_numbers(const SampleRow& row) {
  return std::ranges::none_of(row.fields, stands_for_a_number);
}

bool is_numeric_in(std::span<const SampleRow> rows, std::size_t column) {
  const auto is_number = [&](const SampleRow& row) { return io::looks_numeric(row[column]); };
  return std::ranges::any_of(rows, is_number) && std::ranges::all_of(rows, [&](const auto& row) {
           return row[column].empty() || stands_for_a_number(row[column]);
         });
}

}  // namespace

bool counts_up(const Texts& cells, std::size_t first, std::uint64_t start) {
  for (std::size_t i = first; i < cells.size(); ++i) {
    if (cells[i] != io::to_text(start + i - first)) return false;
  }
  return first < cells.size();
}

Table::Table(io::Lines& lines, const TableHints& hints)
    : lines_(lines),
      syntax_(lines, hints),
      sample_(syntax_.sample(lines)),
      first_line_(syntax_.first_line()) {
  if (sample_.empty()) return;
  if (!syntax_.attributes().empty()) {
    header_ = {"source", "target"};
    header_.insert(header_.end(), syntax_.attributes().begin(), syntax_.attributes().end());
    header_kind_ = Header::kKnown;
    width_ = header_.size();
    return;
  }
  std::map<std::size_t, std::size_t> widths;
  for (const SampleRow& row : sample_) {
    if (row.is_lone_count() && sample_.back().width > 1) continue;
    if (++widths[row.fields.size()] >= widths[width_]) width_ = row.fields.size();
  }
  const std::size_t sampled = sample_.size();
  while (sampled - sample_.size() < RowSyntax::kTitleRows && is_title(hints.names)) {
    lines_.note_title(sample_[0].line, lines_.head()[sample_[0].line - 1]);
    drop_top_row();
  }
  take_counts();
  find_commented_header();
  take_header(judge_top_row(hints.names, sample_.size() < sampled || !header_.empty()));
  doubt_default_names();
}

// A row of another width is a title if it is not like the data, and so is any row right above a
// known header.
bool Table::is_title(const Texts& names) const {
  const SampleRow& row = sample_[0];
  const Texts& fields = row.fields;
  if (sample_.size() == 1 || names_columns(fields, names) || lacks_a_name_for_row_names()) {
    return false;
  }
  const SampleRow& below = sample_[1];
  if (names_columns(below.fields, names))
    return fields.size() != width_ || (width_ > 2 && has_no_numbers(row));
  const bool padded = fields.size() > 1 &&
                      (row.width == width_ || (fields.size() > width_ && row.width == below.width));
  const Texts& last = sample_.back().fields;
  return fields.size() != width_ && !padded && !io::looks_numeric(fields[0]) &&
         (fields.size() < 2 || !io::looks_numeric(fields.back()) ||
          (last.size() == width_ && std::ranges::all_of(last, io::looks_numeric)));
}

// R's write.table starts each row with its name, and gives that column none. A short header could
// as well lack its last name, so the first column has to look the part.
bool Table::lacks_a_name_for_row_names() const {
  const SampleRow& top = sample_[0];
  const auto below = std::span(sample_).subspan(1);
  const bool by_pandas = top.width > 1 && counts_up(top.fields, 0, 0);
  if (below.empty() || !(by_pandas || has_no_numbers(top))) return false;
  Texts names;
  for (const SampleRow& row : below) {
    if (row.width != top.width + 1 || row.starts_quoted != top.starts_quoted) return false;
    names.emplace_back(row[0]);
  }
  const bool numbered = counts_up(names, 0, 0) || counts_up(names, 0, 1);
  if (!top.starts_quoted)
    return numbered && (by_pandas || (top.width > 2 && names_columns(top.fields)));
  return std::set(names.begin(), names.end()).size() == names.size() && width_ == top.width + 1 &&
         (top.width > 1 || numbered) && std::ranges::all_of(names, [](const auto& name) {
           return io::parse_count(name).has_value();
         });
}

// Whole numbers in lines of another width than the rows': N, N and M, "N M" or "N N M".
void Table::take_counts() {
  if (sample_.size() < 2 || width_ < 2 || lacks_a_name_for_row_names()) return;
  const SampleRow top = sample_[0];
  const auto first = io::parse_count(top[0]);
  const auto last = io::parse_count(top.fields.back());
  if (top.is_lone_count() && sample_.size() > 2 && sample_[1].is_lone_count()) {
    counts_ = {first, io::parse_count(sample_[1][0]), std::nullopt, true};
    lines_.warn("lines ", top.line, " and ", sample_[1].line,
                " are taken for the counts of vertices and arcs");
    drop_top_row();
  } else if (top.is_lone_count()) {
    counts_.either = first;
    lines_.warn("line ", top.line, " is taken for a count");
  } else if (first && last && top.width == top.fields.size() && top.width != sample_[1].width &&
             (top.width == 2 ? width_ > 2 : top.width == 3 && width_ != 3 && top[0] == top[1])) {
    if (lines_.options().header != true) {
      counts_ = {first, last, std::nullopt};
      lines_.warn("line ", top.line, " is taken for the counts of vertices and arcs");
    }
  } else {
    return;
  }
  drop_top_row();
}

// One option serves a graph and its queries, so it does not overrule what cannot be otherwise.
Table::Header Table::judge_top_row(const Texts& names, bool skipped_lines) const {
  const SampleRow& top = sample_[0];
  const auto below = std::span(sample_).subspan(1);
  const std::optional<bool> given = lines_.options().header;
  const bool named = names_columns(top.fields, names);
  if (given == false) {
    if (!named || top.width < 3 || columns_of(top.fields, Role::kWeight).empty())
      return Header::kNone;
    lines_.warn("line ", top.line, " has no weight, so it is a header in spite of --no-header");
    return Header::kKnown;
  }
  // Names such as "Trail start" and "Trail end" could be two vertices.
  if (named && !given && top.width == 2 && names.empty() &&
      columns_of(top.fields, Role::kTail).empty() && !is_numeric_in(below, 0))
    return Header::kGuessed;
  if (named) return Header::kKnown;
  if (given == true && (!skipped_lines || has_no_numbers(top))) return Header::kGiven;
  const bool numbered_by_pandas = top[0].empty() && counts_up(top.fields, 1, 0);
  const bool labels_a_matrix = top[0].empty() && below.size() > 1 && top[1] == below[0][0] &&
                               top[2] == below[1][0] && top.width > 3;
  if (numbered_by_pandas || labels_a_matrix || lacks_a_name_for_row_names() ||
      (top.underlined && (has_no_numbers(top) || counts_up(top.fields, 0, 0)))) {
    return Header::kKnown;
  }
  if (!has_no_numbers(top) || below.empty()) return Header::kNone;
  if (top.fields.size() != width_ && top.fields.size() != below[0].width) return Header::kNone;
  for (std::size_t column = 0; column < top.fields.size(); ++column) {
    if (!top[column].empty() && is_numeric_in(below, column)) return Header::kGuessed;
  }
  return Header::kNone;
}

void Table::take_header(Header kind) {
  if (kind == Header::kNone) return;
  const SampleRow& top = sample_[0];
  const std::string line = io::quoted(lines_.head()[top.line - 1]);
  const bool numbers = std::ranges::all_of(top.fields, io::looks_numeric);
  if (kind == Header::kGuessed) {
    lines_.warn("line ", top.line, " is taken for a header: ", line,
                "; --no-header makes it a row");
  } else if (kind == Header::kGiven && !has_no_numbers(top) && !counts_up(top.fields, 0, 0)) {
    lines_.warn("--header skips line ", top.line, ", which holds numbers: ", line);
  }
  header_ = top.fields;
  if (kind == Header::kGiven && numbers && sample_.size() > 1 && !lacks_a_name_for_row_names())
    header_.resize(width_, "0");
  if (lacks_a_name_for_row_names()) {
    header_.insert(header_.begin(), "");
    lines_.warn("the header is one name short, so the first column is taken for the rows' names");
  }
  header_kind_ = kind;
  header_line_ = top.line;
  width_ = header_.size();
  drop_top_row();
}

void Table::drop_top_row() {
  first_line_ = sample_[0].last_line + 1;
  sample_.erase(sample_.begin());
}

// As in "# src dst weight".
void Table::find_commented_header() {
  io::Fields fields;
  for (std::size_t i = 0; i < lines_.head().size(); ++i) {
    std::string_view line = io::trim(lines_.head()[i]);
    if (!line.empty() && !starts_comment(line)) return;
    line.remove_prefix(std::min(line.find_first_not_of("#%/ "), line.size()));
    for (const char separator : {syntax_.separator(), ' '}) {
      if (!fields.split(line, separator)) continue;
      Texts names(fields.begin(), fields.end());
      if (names.size() != width_ || !names_columns(names)) continue;
      header_ = std::move(names);
      header_kind_ = Header::kKnown;
      header_line_ = i + 1;
    }
  }
}

// pandas calls its columns 0, 1, 2. But many a plain list of pairs starts with "0 1".
void Table::doubt_default_names() const {
  if (!first_row_is_in_doubt() || sample_.size() < 2 || sample_[0].line != 1 ||
      !counts_up(sample_[0].fields, 0, 0) || (width_ == 2 && syntax_.separator() == ' ')) {
    return;
  }
  lines_.warn("line 1 is read as a row, but may be the column names that pandas writes: ",
              io::quoted(lines_.head()[0]), "; --header skips it, and --no-header keeps it");
}

// A name may start with # or %, and a row may be commented out. Where a line could be either, the
// first row's id decides, and a warning says how.
bool Table::is_comment(std::string_view line) {
  line = io::trim(line);
  if (!starts_comment(line)) return false;
  io::Fields fields;
  if (line.size() < 2 || line[1] == ' ' || line[1] == line[0] || !syntax_.split(line, fields) ||
      fields.size() != width_)
    return true;
  if (names_columns({fields.begin(), fields.end()}) || role_of(fields[0].substr(1))) return true;
  const bool numeric_ids = !sample_.empty() && io::looks_numeric(sample_[0][0]);
  if (!std::exchange(doubted_a_comment_, true)) {
    lines_.warn("line ", lines_.number(), " and others like it are taken for ",
                numeric_ids ? "comments" : "rows", ": ", io::quoted(line),
                numeric_ids ? "; put a name in quotes to keep it"
                            : "; put a space behind the mark for a comment");
  }
  return numeric_ids;
}

bool Table::next() {
  for (std::string_view line; lines_.next(line);) {
    if (lines_.number() < first_line_ || (!io::starts_with_digit(line) && is_comment(line)))
      continue;
    if (const auto rows =
            line.starts_with('(') || syntax_.is_printed() ? footer_rows(line) : std::nullopt) {
      lines_.check_count(*rows, row_number_, "rows");
      continue;
    }
    syntax_.read(lines_, line, row_);
    if (row_.empty()) continue;

    if (width_ == 0) lines_.fail("the table's first row must lie within the file's first 128 KB");
    if (row_.size() > width_ || row_.width() < width_) {
      lines_.fail("expected ", width_, " columns, found ", row_.size(), " in ", io::quoted(line),
                  " (separator: ", syntax_.separator_name(), ")");
    }
    ++row_number_;
    return true;
  }
  return false;
}

bool Table::is_numeric(std::size_t column) const { return is_numeric_in(sample_, column); }

std::string Table::label(std::size_t column) const {
  return header_.empty() || header_[column].empty() || io::looks_numeric(header_[column])
             ? io::cat(column + 1)
             : io::quoted(header_[column]);
}

void Table::note_layout() const {
  lines_.note("separator", syntax_.separator_name());
  lines_.note("header", header_line_ == 0 ? "none" : io::cat("line ", header_line_));
}

void Table::fail_ambiguous(std::string_view cause, std::string_view remedy) const {
  Texts shown;
  for (const std::string& field :
       header_.empty() && !sample_.empty() ? sample_[0].fields : header_) {
    if (shown.size() < 30) shown.push_back(io::cat(shown.size() + 1, ": ", io::quoted(field)));
  }
  io::fail(lines_.name(), ":", header_line_ == 0 ? first_line_ : header_line_, ": ", cause,
           ". The columns are ", absl::StrJoin(shown, ", "), ". ", remedy);
}

}  // namespace mrgraph::formats
