#include "datasets/formats/row_syntax.h"

#include <algorithm>
#include <map>
#include <span>

#include "datasets/formats/attribute_text.h"
#include "datasets/io/text.h"

namespace mrgraph::formats {
namespace {

bool is_rule(std::string_view line) {
  line = io::trim(line);
  if (line.starts_with("```")) return true;
  return line.find_first_not_of("-=+|: \t") == io::kNone &&
         (line.find("--") != io::kNone || line.find("==") != io::kNone ||
          (line.starts_with('|') && line.find('-') != io::kNone));
}

std::string name_of_separator(char separator) {
  constexpr std::pair<char, const char*> kNamed[] = {
      {',', "comma"}, {';', "semicolon"}, {'\t', "tab"}, {' ', "space"}, {'|', "bar"}};
  for (const auto& [known, name] : kNamed) {
    if (known == separator) return name;
  }
  return io::printable({&separator, 1});
}

// A cell that another separator would split, or unquote. A comma before a space is only prose.
bool holds_a_separator(std::string_view cell) {
  const std::size_t comma = cell.find(',');
  return cell.find_first_of(";|\t\"") != io::kNone ||
         (comma != io::kNone && cell.substr(comma + 1, 1) != " ");
}

// How much like a table the sample is under one separator. Shares run from 0 to 1.
struct SeparatorEvidence {
  char separator;
  bool splits = false;     // Most rows have several cells.
  bool header = false;     // A row of known names is as wide as the data.
  bool plain_ids = false;  // Most rows start with two numbers, or a quote.
  std::size_t width = 0;
  double even = 0;     // The share of rows with the usual width.
  double numbers = 0;  // The share of cells that are numbers.
  double unsplit = 0;  // The share that hold another separator.

  double score() const { return (header ? 2 : 0) + even + numbers - unsplit; }
};

SeparatorEvidence weigh(char separator, std::span<const SampleRow> rows, const Texts& names) {
  SeparatorEvidence seen{separator};
  while (rows.size() > 1 && rows[0].is_lone_count() && rows.back().width > 1)
    rows = rows.subspan(1);
  if (rows.empty()) return seen;
  const auto most = [&](auto holds) {
    return 2 * std::ranges::count_if(rows, holds) + holds(rows.back()) > std::ssize(rows);
  };
  seen.splits = most([](const SampleRow& row) { return row.fields.size() > 1; });
  seen.plain_ids = most([](const SampleRow& row) {
    return row.starts_quoted || (io::looks_numeric(row[0]) && io::looks_numeric(row[1]));
  });
  std::map<std::size_t, double> widths;
  const double share = 1 / static_cast<double>(rows.size());
  for (const SampleRow& row : rows) {
    if ((widths[row.width] += share) >= seen.even) seen.width = row.width;
    seen.even = widths[seen.width];
    const double cell_share = share / static_cast<double>(row.fields.size());
    for (const std::string& cell : row.fields) {
      if (io::looks_numeric(cell)) {
        seen.numbers += cell_share;
      } else if (holds_a_separator(cell)) {
        seen.unsplit += cell_share;
      }
    }
  }
  seen.header = std::ranges::any_of(
      rows.first(std::min(rows.size(), RowSyntax::kTitleRows + 1)), [&](const SampleRow& row) {
        return row.width > 1 && seen.width - row.width <= 1 && names_columns(row.fields, names);
      });
  return seen;
}

}  // namespace

bool SampleRow::is_lone_count() const {
  return width == 1 && io::parse_exactly<std::uint64_t>((*this)[0]).has_value();
}

bool starts_comment(std::string_view line) {
  // A spreadsheet's errors, such as #N/A, are cells.
  return line.starts_with('#') ? !io::is_gap(line.substr(0, line.find_first_of(",;|\t ")))
                               : line.starts_with('%') || line.starts_with("//");
}

std::optional<std::uint64_t> footer_rows(std::string_view line) {
  line = io::trim(line);
  const bool bracketed = line.starts_with('(') && line.ends_with(')');
  if (bracketed) line = line.substr(1, line.size() - 2);
  const std::size_t gap = line.find(' ');
  if (gap == io::kNone || !line.substr(gap).starts_with(" row") ||
      (!bracketed && line.find(" in set") == io::kNone)) {
    return std::nullopt;
  }
  return io::parse_exactly<std::uint64_t>(line.substr(0, gap));
}

RowSyntax::RowSyntax(const io::Lines& lines, const TableHints& hints) {
  const std::span<const std::string_view> head = lines.head();
  printed_ = std::ranges::any_of(head.first(std::min(head.size(), 2 * kTitleRows)), is_rule);
  if (!head.empty() && head[0].size() == 5 && head[0].starts_with("sep=")) {
    separator_ = head[0][4];
    first_line_ = 2;
  } else {
    find_attributes(lines, hints.names);
    if (!hints.separator && attributes_.empty()) choose_separator(lines, hints);
  }
  separator_ = hints.separator.value_or(separator_);
}

std::string RowSyntax::separator_name() const { return name_of_separator(separator_); }

std::vector<SampleRow> RowSyntax::sample(const io::Lines& lines) const {
  std::vector<SampleRow> rows;
  io::Fields fields;
  const auto& head = lines.head();
  for (std::size_t i = first_line_ - 1; i < head.size() && rows.size() < kSampleRows; ++i) {
    if (starts_comment(io::trim(head[i])) || footer_rows(head[i])) continue;
    if (!rows.empty() && rows.back().last_line == i && is_rule(head[i]) &&
        !head[i].starts_with('`'))
      rows.back().underlined = true;
    const std::size_t line = i + 1;
    std::string text(head[i]);
    while (!split(text, fields) && i + 1 < std::min(head.size(), line + kTitleRows)) {
      (text += '\n') += head[++i];
    }
    if (fields.empty()) continue;
    rows.push_back({line, i + 1, fields.width(), Texts(fields.begin(), fields.end()),
                    io::trim(text).starts_with('"')});
  }
  return rows;
}

void RowSyntax::find_attributes(const io::Lines& lines, const Texts& wanted) {
  constexpr std::size_t kMostKeys = 256;
  Texts keys;
  const auto add = [&](std::string_view key) {
    if (keys.size() < kMostKeys && std::ranges::count(keys, key) == 0) keys.emplace_back(key);
  };
  std::optional<char> gap;
  bool has_numbers = false;
  for (std::string_view line : lines.head()) {
    line = io::trim(line);
    if (line.empty() || starts_comment(line)) continue;
    const std::size_t open = line.find('{');
    if (open == io::kNone || open == 0) return;
    const auto attributes = parse_attributes(line.substr(open));
    if (!attributes || std::string_view(" \t,;|").find(line[open - 1]) == io::kNone) return;
    gap = line[open - 1];
    io::Fields ends;
    if (!ends.split(line.substr(0, open), *gap) || ends.size() != 2) return;
    for (const auto& [key, value] : *attributes) {
      add(key);
      has_numbers |= io::looks_numeric(value);
    }
  }
  if (!gap) return;
  if (!has_numbers || std::ranges::count(wanted, "weight") > 0) add("weight");
  separator_ = *gap;
  attributes_ = std::move(keys);
}

// Names hold spaces more often than other separators, so white space competes only where it parts
// numbers or quoted cells, or is alone in finding a header. Of equals, the first here wins.
void RowSyntax::choose_separator(const io::Lines& lines, const TableHints& hints) {
  const auto try_separator = [&](char separator) {
    separator_ = separator;
    return weigh(separator, sample(lines), hints.names);
  };
  std::vector<SeparatorEvidence> rivals;
  for (const char separator : {'\t', ';', ',', '|'}) {
    if (const auto seen = try_separator(separator); seen.splits) rivals.push_back(seen);
  }
  const SeparatorEvidence spaces = try_separator(' ');
  const bool spaces_split = hints.spaces && spaces.splits;
  if (spaces_split &&
      (rivals.empty() || spaces.plain_ids ||
       (spaces.header && std::ranges::none_of(rivals, &SeparatorEvidence::header)))) {
    const bool after_tab = !rivals.empty() && rivals[0].separator == '\t';
    rivals.insert(rivals.begin() + (after_tab ? 1 : 0), spaces);
  }
  separator_ = ',';
  if (rivals.empty()) return;
  const SeparatorEvidence best = *std::ranges::max_element(rivals, {}, &SeparatorEvidence::score);
  separator_ = best.separator;

  constexpr double kClearLead = 0.1;
  std::erase_if(rivals, [&](const SeparatorEvidence& other) {
    return other.separator == best.separator || other.separator == ' ' ||
           (other.separator == '\t' && best.separator == ' ') ||
           (best.unsplit == 0 && other.unsplit > 0) || other.score() + kClearLead < best.score();
  });
  // In "A B 0,5" the only comma may be a decimal mark.
  if (best.separator == ',' && !best.header && spaces_split && spaces.width > best.width &&
      spaces.unsplit == 0 && spaces.even >= best.even) {
    rivals.push_back(spaces);
  }
  if (rivals.empty()) return;
  lines.warn("the rows are split with --separator ", separator_name(), ", but --separator ",
             name_of_separator(rivals[0].separator), " fits them too");
}

bool RowSyntax::split_decorated(std::string_view line, io::Fields& fields) const {
  if (printed_) {
    if (is_rule(line)) line = {};
    const std::string_view inner = io::trim(line);
    if (separator_ == '|' && inner.size() > 1 && inner.starts_with('|') && inner.ends_with('|'))
      line = inner.substr(1, inner.size() - 2);
  }
  const std::size_t open = attributes_.empty() ? io::kNone : line.find('{');
  const auto found = open == io::kNone ? std::nullopt : parse_attributes(line.substr(open));
  if (!found) return fields.split(line, separator_);
  if (!fields.split(line.substr(0, open), separator_)) return false;
  for (const std::string& key : attributes_) {
    const auto at = std::ranges::find(*found, key, &Attribute::key);
    fields.append(at != found->end() ? at->value : (key == "weight" ? "1" : ""));
  }
  return true;
}

void RowSyntax::read_quoted(io::Lines& lines, std::string_view line, io::Fields& fields) {
  const std::string place = lines.place();
  joined_ = line;
  do {
    if (joined_.size() > (std::size_t{1} << 20) || !lines.next(line)) {
      io::fail(place, ": a quote is opened and never closed");
    }
    (joined_ += '\n') += line;
  } while (std::ranges::count(line, '"') % 2 == 0 || !split(joined_, fields));
}

}  // namespace mrgraph::formats
