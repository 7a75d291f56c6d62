#include "datasets/formats/rival_readings.h"

#include <algorithm>

#include "datasets/io/text.h"

namespace mrgraph::formats {
namespace {

bool columns_are_given(const Table& table) { return !table.lines().options().columns.empty(); }

// Seconds, milliseconds, microseconds or nanoseconds from 1970 to the years 1990 to 2033, or a date
// such as 20240131.
bool looks_like_a_time(std::string_view cell) {
  const double value = io::parse_exactly<double>(cell).value_or(0);
  for (const double unit : {1.0, 1e3, 1e6, 1e9}) {
    if (value > 6.3e8 * unit && value < 2e9 * unit) return value != 1e9 * unit;
  }
  const std::uint64_t date = io::parse_count(cell).value_or(0);
  return date / 10000 - 1970 < 70 && date / 100 % 100 - 1 < 12 && date % 100 - 1 < 31;
}

// A header's name that is also a vertex's suggests that the row was an arc.
void doubt_header(const Table& table, const EdgeColumns& columns, const VertexIds& ids) {
  if (ids.are_numbers() || table.lines().options().header || !table.syntax().attributes().empty())
    return;
  for (const std::string& name : {table.header()[columns.tail], table.header()[columns.head]}) {
    if (ids.find(name) == kNoVertex) continue;
    const std::string cause =
        io::cat("the first row looks like a header, but ", io::quoted(name), " is also a vertex");
    if (table.header_kind() == Table::Header::kGuessed)
      table.fail_ambiguous(cause, "Say which with --header or --no-header");
    table.lines().warn(cause, "; it is taken for a header, and --no-header makes it an arc");
    return;
  }
}

// Whether the first row is "N M ..." or "N N M", above M rows among N vertices.
bool holds_the_counts(const Table& table, const VertexIds& ids) {
  const SampleRow& top = table.sample()[0];
  const std::uint64_t rows = table.row_number() - 1;
  const auto vertices = io::parse_count(top[0]);
  if (!vertices || rows < 2 ||
      (io::parse_count(top[1]) != rows && (top[0] != top[1] || io::parse_count(top[2]) != rows))) {
    return false;
  }
  // The row's own two numbers are among the ids, and some vertices may have no arcs.
  const bool is_highest = ids.are_numbers() && ids.find(*vertices) + std::size_t{2} >= ids.size();
  return ids.size() - *vertices <= 2 || (is_highest && (table.width() == 2 || rows >= 8));
}

enum class Squareness : std::uint8_t { kNone, kOrArcs, kOnly };

// By a zero or blank diagonal, or by the same labels above and at the left.
Squareness squareness(const Table& table) {
  const auto rows = table.sample();
  const Texts& header = table.header();
  if (columns_are_given(table) || rows.size() < 2 || names_columns(header))
    return Squareness::kNone;
  const bool whole = table.lines().head_is_whole_file() && rows.size() + 1 < RowSyntax::kSampleRows;
  for (const std::size_t labels : {0, 1}) {
    const std::size_t size = table.width() - labels;
    if (whole ? rows.size() != size : rows.size() > size) continue;
    const bool may_be_arcs = table.width() <= 3;
    bool has_diagonal = true;
    bool has_labels = labels == 1 && !header.empty() && !may_be_arcs;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const std::string_view cell = rows[i][i + labels];
      has_diagonal &= io::parse_exactly<double>(cell) == 0.0 ||
                      (!may_be_arcs && (io::is_gap(cell) || cell == "-"));
      has_labels = has_labels && rows[i][0] == header[i + 1];
    }
    if (!(has_diagonal || has_labels) || (labels == 1 && size == 2 && header.empty())) continue;
    return may_be_arcs && labels == 0 ? Squareness::kOrArcs : Squareness::kOnly;
  }
  return Squareness::kNone;
}

}  // namespace

bool can_only_be_a_matrix(const Table& table) {
  const std::string& weight = table.lines().options().weight;
  const bool has_ends = !find_ends(table.header()).empty();
  return (weight.empty() || weight == "none" || weight == "weight") && !has_ends &&
         squareness(table) == Squareness::kOnly;
}

void doubt_shape(const Table& table) {
  const Squareness square = squareness(table);
  if (square == Squareness::kOnly) {
    table.fail_ambiguous("this looks like a square matrix",
                         "Read it with --input-format matrix, or as a list of arcs with --columns");
  }
  if (square == Squareness::kNone) return;
  table.lines().warn(
      "each row is read as an arc, but they make a square matrix with a zero "
      "diagonal; --input-format matrix reads that, and --columns 1,2",
      table.width() == 3 ? ",3" : "", " confirms arcs");
}

void doubt_weights(const Table& table, const EdgeColumns& columns) {
  if (!columns.weight || columns_are_given(table) || !table.lines().options().weight.empty() ||
      (!table.header().empty() && role_of(table.header()[*columns.weight]))) {
    return;
  }
  const auto is_time = [&](const SampleRow& row) {
    return looks_like_a_time(row[*columns.weight]);
  };
  if (table.sample().empty() || !std::ranges::all_of(table.sample(), is_time)) return;
  const std::string ends = io::cat("--columns ", columns.tail + 1, ",", columns.head + 1);
  table.lines().warn("column ", table.label(*columns.weight),
                     " is read as the weight, but looks like timestamps; ", ends,
                     " leaves it out, and ", ends, ",", *columns.weight + 1, " confirms it");
}

void doubt_first_row(const Table& table, const EdgeColumns& columns, const VertexIds& ids,
                     bool first_row_is_joined) {
  if (!table.header().empty()) return doubt_header(table, columns, ids);
  if (!table.first_row_is_in_doubt() || table.sample().empty() || table.counts().rows) return;
  const SampleRow& top = table.sample()[0];
  const auto warn = [&](std::string_view rival) {
    table.lines().warn("line ", top.line, " is read as an arc, but may be ", rival, ": ",
                       io::quoted(table.lines().head()[top.line - 1]),
                       "; --header skips it, and --no-header keeps it");
  };
  if (holds_the_counts(table, ids)) {
    if (table.width() == 2 && table.syntax().separator() != ',' && ids.are_numbers() &&
        !columns_are_given(table) && ids.find(top[0]) + std::size_t{2} >= ids.size()) {
      table.fail_ambiguous("the first row may be an arc or the counts of vertices and arcs",
                           "Skip it with --header, or keep it with --no-header");
    }
    warn("the counts of vertices and arcs");
  } else if (!first_row_is_joined && table.row_number() > 2 &&
             ids.size() <= table.row_number() + 2 &&
             std::ranges::none_of(top.fields, io::looks_numeric)) {
    warn("a header, as no other row has its names");
  }
}

}  // namespace mrgraph::formats
