#include "datasets/formats/table.h"

#include <absl/strings/str_join.h>

#include <algorithm>
#include <map>
#include <utility>

#include "datasets/io/text.h"

namespace mrgraph::formats {
namespace {

using Texts = std::vector<std::string>;

constexpr std::size_t kSampleRows = 200;
constexpr std::size_t kTitleRows = 8;

std::size_t count_numbers(const Texts& fields) {
  return static_cast<std::size_t>(std::ranges::count_if(fields, io::looks_numeric));
}

bool starts_comment(std::string_view line) {
  return line.starts_with('#') || line.starts_with('%') || line.starts_with("//");
}

// As in "from_city,to_city".
bool has_end_prefixes(const Texts& fields) {
  return fields.size() > 1 && io::lower_case(fields[0]).starts_with("from_") &&
         io::lower_case(fields[1]).starts_with("to_");
}

// Whether a row names the ends of an arc, or a lone column of vertices.
bool names_columns(const Texts& fields, const Texts& wanted) {
  const auto has = [&](Role role) {
    return std::ranges::any_of(fields,
                               [&](const std::string& name) { return role_of(name) == role; });
  };
  const auto is_wanted = [&](const std::string& name) {
    return !io::parse_count(name) && std::ranges::any_of(wanted, [&](const std::string& other) {
      return io::lower_case(other) == io::lower_case(name);
    });
  };
  return (has(Role::kTail) && has(Role::kHead) &&
          (count_numbers(fields) == 0 || fields[0].size() > 1)) ||
         (fields.size() == 1 && role_of(fields[0])) || std::ranges::any_of(fields, is_wanted) ||
         has_end_prefixes(fields);
}

}  // namespace

std::optional<Role> role_of(std::string_view name) {
  using enum Role;
  static const std::map<std::string, Role> kRoles{
      {"start", kTail},    {"end", kHead},         {"node1", kTail},      {"node2", kHead},
      {"source", kTail},   {"src", kTail},         {"from", kTail},       {"u", kTail},
      {"tail", kTail},     {"origin", kTail},      {"fromnode", kTail},   {"target", kHead},
      {"dst", kHead},      {"to", kHead},          {"v", kHead},          {"head", kHead},
      {"dest", kHead},     {"destination", kHead}, {"tonode", kHead},     {"weight", kWeight},
      {"length", kWeight}, {"cost", kWeight},      {"distance", kWeight}, {"dist", kWeight},
      {"w", kWeight},      {"vertex", kVertex},    {"node", kVertex},     {"id", kVertex}};
  std::string key = io::lower_case(name);
  std::erase_if(key, [](char c) { return c == '_' || c == ' '; });
  if (key.size() > 3 && key.ends_with("id")) key.resize(key.size() - 2);
  const auto at = kRoles.find(key);
  if (at != kRoles.end()) return at->second;
  return std::nullopt;
}

Table::Table(io::Lines& lines, const Texts& names, bool spaces) : lines_(lines) {
  choose_separator(spaces);
  find_header(sample(separator_), names);
  if (header_.empty()) find_commented_header();
}

// The first rows that are no comments. One with an open quote goes on in the next line.
std::vector<Table::Sample> Table::sample(char separator) const {
  std::vector<Sample> rows;
  io::Fields fields;
  const auto& head = lines_.head();
  for (std::size_t i = first_line_ - 1; i < head.size() && rows.size() < kSampleRows; ++i) {
    if (starts_comment(io::trim(head[i]))) continue;
    const std::size_t line = i + 1;
    std::string text(head[i]);
    while (!fields.split(text, separator) && i + 1 < std::min(head.size(), line + kTitleRows)) {
      (text += '\n') += head[++i];
    }
    if (!fields.empty()) rows.push_back({line, fields.width(), {fields.begin(), fields.end()}});
  }
  return rows;
}

// A separator fits if it splits most rows. White space between numbers comes first, since a comma
// there is a decimal mark; semicolons come before commas for the same reason.
void Table::choose_separator(bool spaces) {
  if (!lines_.head().empty() && lines_.head()[0].size() == 5 &&
      lines_.head()[0].starts_with("sep=")) {
    separator_ = lines_.head()[0][4];
    first_line_ = 2;
    return;
  }
  const auto fits = [&](char separator, bool numbers) {
    const std::vector<Sample> rows = sample(separator);
    const auto split = [&](const Sample& row) {
      return row.fields.size() > 1 && (!numbers || count_numbers(row.fields) == row.fields.size());
    };
    return !rows.empty() && 2 * static_cast<std::size_t>(std::ranges::count_if(rows, split)) +
                                    (split(rows.back()) ? 1 : 0) >
                                rows.size();
  };
  // With tabs alone between them, cells may be empty and names may hold spaces.
  const auto only_tabs = [&] {
    return sample('\t').back().fields.size() == sample(' ').back().fields.size();
  };
  if (spaces && fits(' ', true)) {
    separator_ = only_tabs() && fits('\t', true) ? '\t' : ' ';
    return;
  }
  for (const char separator : {'\t', ';', ',', '|', ' '}) {
    if ((spaces || separator != ' ') && fits(separator, false)) {
      separator_ = separator;
      return;
    }
  }
}

// A row of another width is a title if it is not like the data, and so is any row right above a
// known header. A row of the table's width is a header if it has no numbers where all others do.
void Table::find_header(const std::vector<Sample>& rows, const Texts& names) {
  if (rows.empty()) return;
  std::map<std::size_t, std::size_t> widths;
  for (const Sample& row : rows) {
    if (++widths[row.fields.size()] >= widths[width_]) width_ = row.fields.size();
  }
  const auto is_title = [&](std::size_t i) {
    const Texts& fields = rows[i].fields;
    if (i + 1 == rows.size() || i == kTitleRows || names_columns(fields, names)) return false;
    if (names_columns(rows[i + 1].fields, names))
      return fields.size() != width_ || (width_ > 2 && count_numbers(fields) == 0);
    const bool padded_row = fields.size() > 1 && rows[i].width == width_;
    return fields.size() != width_ && !padded_row && !io::looks_numeric(fields[0]) &&
           (fields.size() < 2 || !io::looks_numeric(fields.back()) ||
            count_numbers(rows.back().fields) == width_);
  };
  std::size_t first = 0;
  for (; is_title(first); ++first)
    lines_.note_title(rows[first].line, lines_.head()[rows[first].line - 1]);

  const Texts& top = rows[first].fields;
  const std::span<const Sample> below = std::span(rows).subspan(first + 1);
  if (names_columns(top, names)) {
    header_ = top;
  } else if (top.size() == width_ && count_numbers(top) == 0 && has_numeric_column(below)) {
    header_ = top;
    header_is_guessed_ = true;
    lines_.warn("line ", rows[first].line,
                " is taken for a header: ", io::quoted(lines_.head()[rows[first].line - 1]));
  } else if (!below.empty() && width_ == 3 && rows[first].width == 2 && top.size() == 2 &&
             io::parse_count(top[0]) && (declared_rows_ = io::parse_count(top[1]))) {
    lines_.warn("line ", rows[first].line, " is taken for the counts of vertices and arcs");
  }
  if (!header_.empty()) width_ = header_.size();
  if (!header_.empty() || declared_rows_) ++first;
  if (first > 0) first_line_ = rows[first - 1].line + 1;
  if (first < rows.size()) example_ = rows[first].fields;
  numeric_ids_ = !example_.empty() && io::looks_numeric(example_[0]);
}

bool Table::has_numeric_column(std::span<const Sample> rows) const {
  for (std::size_t column = 0; column < width_ && !rows.empty(); ++column) {
    const auto is_number = [&](const Sample& row) {
      return column < row.fields.size() && io::looks_numeric(row.fields[column]);
    };
    if (std::ranges::all_of(rows, is_number)) return true;
  }
  return false;
}

// As in "# src dst weight".
void Table::find_commented_header() {
  io::Fields fields;
  for (std::string_view line : lines_.head()) {
    line = io::trim(line);
    if (!line.empty() && !starts_comment(line)) return;
    line.remove_prefix(std::min(line.find_first_not_of("#%/ "), line.size()));
    for (const char separator : {separator_, ' '}) {
      if (!fields.split(line, separator)) continue;
      Texts names(fields.begin(), fields.end());
      if (names.size() == width_ && names_columns(names, {})) header_ = std::move(names);
    }
  }
}

// A name may start with # or %, and a row may be commented out. Where a line could be either, the
// first row's id decides, and a warning says how.
bool Table::is_comment(std::string_view line) {
  line = io::trim(line);
  if (!starts_comment(line)) return false;
  io::Fields fields;
  if (line.size() < 2 || line[1] == ' ' || line[1] == line[0] || !fields.split(line, separator_) ||
      fields.size() != width_)
    return true;
  if (names_columns({fields.begin(), fields.end()}, {}) || role_of(fields[0].substr(1)))
    return true;
  if (!std::exchange(doubted_a_comment_, true)) {
    lines_.warn("line ", lines_.number(), " and others like it are taken for ",
                numeric_ids_ ? "comments" : "rows", ": ", io::quoted(line),
                numeric_ids_ ? "; put a name in quotes to keep it"
                             : "; put a space behind the mark for a comment");
  }
  return numeric_ids_;
}

bool Table::next() {
  for (std::string_view line; lines_.next(line);) {
    if (lines_.number() < first_line_ || is_comment(line)) continue;
    if (!row_.split(line, separator_)) {
      const std::string place = lines_.place();
      joined_ = line;
      do {
        if (joined_.size() > (std::size_t{1} << 20) || !lines_.next(line)) {
          io::fail(place, ": a quote is opened and never closed");
        }
        (joined_ += '\n') += line;
      } while (std::ranges::count(line, '"') % 2 == 0 || !row_.split(joined_, separator_));
    }
    if (row_.empty()) continue;
    if (width_ == 0) lines_.fail("the table's first row must lie within the file's first 128 KB");
    if (row_.size() > width_ || row_.width() < width_) {
      lines_.fail("expected ", width_, " columns, found ", row_.size(), " in ", io::quoted(line));
    }
    return true;
  }
  return false;
}

std::vector<std::size_t> Table::columns(Role role) const {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < header_.size(); ++i) {
    if (role_of(header_[i]) == role) found.push_back(i);
  }
  return found;
}

void Table::fail_ambiguous(std::string_view cause, std::string_view remedy) const {
  Texts shown;
  for (const std::string& field : header_.empty() ? example_ : header_) {
    if (shown.size() < 30) shown.push_back(io::cat(shown.size() + 1, ": ", io::quoted(field)));
  }
  io::fail(lines_.name(), ":",
           header_.empty() ? first_line_ : std::max<std::size_t>(first_line_ - 1, 1), ": ", cause,
           ". The columns are ", absl::StrJoin(shown, ", "), ". ", remedy);
}

}  // namespace mrgraph::formats
