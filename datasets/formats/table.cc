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
  return (has(Role::kTail) && has(Role::kHead) && count_numbers(fields) == 0) ||
         (fields.size() == 1 && role_of(fields[0])) || std::ranges::any_of(fields, is_wanted);
}

}  // namespace

std::optional<Role> role_of(std::string_view name) {
  using enum Role;
  static const std::map<std::string, Role> kRoles{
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
  return at == kRoles.end() ? std::nullopt : std::optional(at->second);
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
    if (!fields.empty()) rows.push_back({line, {fields.begin(), fields.end()}});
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

void Table::find_header(std::vector<Sample> rows, const Texts& names) {
  if (rows.empty()) return;
  std::map<std::size_t, std::size_t> widths;
  for (const Sample& row : rows)
    width_ = ++widths[row.fields.size()] >= widths[width_] ? row.fields.size() : width_;
  example_ = rows.back().fields;
  const bool has_numbers = count_numbers(example_) > 0;
  // A row above the data is a title if it has words where the data has numbers, or another width.
  const auto is_wordy = [&](const Texts& fields) {
    return fields.size() == width_ ? has_numbers && count_numbers(fields) == 0
                                   : !io::looks_numeric(fields[0]) &&
                                         (fields.size() < 2 || !io::looks_numeric(fields.back()) ||
                                          count_numbers(example_) == width_);
  };
  std::size_t first = 0;
  for (; first < std::min(rows.size(), kTitleRows); ++first) {
    if (names_columns(rows[first].fields, names)) {
      header_ = rows[first++].fields;
      break;
    }
    if (!is_wordy(rows[first].fields) &&
        !(first + 1 < rows.size() && rows[first].fields.size() != width_ &&
          names_columns(rows[first + 1].fields, names))) {
      break;
    }
  }
  if (header_.empty() && first > 0 && rows[first - 1].fields.size() == width_)
    header_ = rows[first - 1].fields;
  for (std::size_t i = 0; i + (header_.empty() ? 0 : 1) < first; ++i) {
    lines_.warn("line ", rows[i].line,
                " is taken for a title: ", io::quoted(lines_.head()[rows[i].line - 1]));
  }
  if (header_.empty() && first + 1 < rows.size() && width_ == 3 && rows[first].fields.size() == 2 &&
      io::parse_count(rows[first].fields[0]) &&
      (declared_rows_ = io::parse_count(rows[first].fields[1]))) {
    lines_.warn("line ", rows[first++].line, " is taken for the counts of vertices and arcs");
  }
  if (first > 0) first_line_ = rows[first - 1].line + 1;
  if (!header_.empty()) width_ = header_.size();
  if (first < rows.size()) example_ = rows[first].fields;
  numeric_ids_ = first < rows.size() && io::looks_numeric(example_[0]);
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

// Where ids are names, one may start with # or %.
bool Table::is_comment(std::string_view line) const {
  line = io::trim(line);
  if (!starts_comment(line)) return false;
  if (numeric_ids_ || line.size() < 2 || line[1] == ' ' || line[1] == line[0]) return true;
  io::Fields fields;
  return !fields.split(line, separator_) || fields.size() != width_;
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
