// Graphs as tables with an arc in each row.
#include <algorithm>
#include <array>
#include <optional>

#include "datasets/formats/arc_list.h"
#include "datasets/formats/formats.h"
#include "datasets/formats/id_collector.h"
#include "datasets/formats/table.h"

namespace mrgraph::formats {
namespace {

constexpr std::string_view kRemedy =
    "Choose with --columns TAIL,HEAD,WEIGHT, by name or position; leave out WEIGHT for weight 1";

struct Columns {
  std::size_t tail = 0;
  std::size_t head = 1;
  std::optional<std::size_t> weight = std::nullopt;
};

// KONECT's files start with "% sym", "% asym" or "% bip", and may end their rows in a time.
std::string konect_kind(const io::Lines& lines) {
  io::Fields fields;
  if (!lines.head().empty()) fields.split(lines.head()[0], ' ');
  const bool known = fields[1] == "sym" || fields[1] == "asym" || fields[1] == "bip";
  return std::string(fields[0] == "%" && known ? fields[1] : "");
}

std::size_t find_column(const Table& table, const std::string& wanted) {
  if (const auto position = io::parse_exactly<std::size_t>(wanted)) {
    if (*position >= 1 && *position <= table.width()) return *position - 1;
  }
  const auto& header = table.header();
  const auto same = [&](const std::string& name) {
    return io::lower_case(name) == io::lower_case(wanted);
  };
  if (std::ranges::count(header, wanted) == 1)
    return std::ranges::find(header, wanted) - header.begin();
  const auto matches = std::ranges::count_if(header, same);
  if (matches == 1) return std::ranges::find_if(header, same) - header.begin();
  table.fail_ambiguous(io::cat(matches == 0 ? "there is no column " : "several columns are named ",
                               io::quoted(wanted)),
                       kRemedy);
}

Columns given_columns(const Table& table, const std::vector<std::string>& wanted) {
  if (wanted.size() != 2 && wanted.size() != 3)
    table.fail_ambiguous("two or three columns are needed", kRemedy);
  Columns columns{find_column(table, wanted[0]), find_column(table, wanted[1])};
  if (wanted.size() == 3) columns.weight = find_column(table, wanted[2]);
  if (columns.tail == columns.head)
    table.fail_ambiguous("tail and head are the same column", kRemedy);
  return columns;
}

Columns guessed_columns(const Table& table, bool konect) {
  if (table.width() < 2)
    table.fail_ambiguous("this is no graph: an arc needs two columns", "See --input-format");
  if (table.header().empty()) {
    if (table.width() == 2) return {};
    if (table.width() == 3 || konect) return {.weight = 2};
    table.fail_ambiguous(io::cat(table.width(), " unnamed columns are ambiguous"), kRemedy);
  }
  const auto tails = table.columns(Role::kTail);
  const auto heads = table.columns(Role::kHead);
  const auto weights = table.columns(Role::kWeight);
  Columns columns;
  if (tails.size() == 1 && heads.size() == 1) {
    columns = {tails[0], heads[0]};
  } else if (!tails.empty() || !heads.empty() || table.width() != 2 + weights.size() ||
             std::ranges::any_of(weights, [](std::size_t column) { return column != 2; })) {
    table.fail_ambiguous("it is not clear which columns are the tail and the head", kRemedy);
  }
  if (weights.size() == 1) columns.weight = weights[0];
  if (!columns.weight && table.width() > 2)
    table.fail_ambiguous("it is not clear which column is the weight", kRemedy);
  return columns;
}

// A header's name that is also a vertex's suggests that the row was an arc.
void check_header(const io::Lines& lines, const Table& table, Columns columns,
                  const VertexIds& ids) {
  if (table.header().empty()) return;
  for (const std::string& name : {table.header()[columns.tail], table.header()[columns.head]}) {
    if (ids.are_numbers() || ids.find(name) == kNoVertex) continue;
    const std::string cause =
        io::cat("the first row looks like a header, but ", io::quoted(name), " is also a vertex");
    if (table.header_is_guessed())
      table.fail_ambiguous(cause, "If it is an arc, put the header source,target,weight above it");
    lines.warn(cause, "; it is taken for a header");
    return;
  }
}

// "5 4" above four pairs of ids up to 5 is more likely the graph's size than an arc.
void check_for_sizes(const Table& table, const std::array<std::string, 2>& first_row,
                     std::uint64_t rows, const VertexIds& ids) {
  if (table.width() != 2 || !table.header().empty() || table.separator() == ',' || rows < 3 ||
      io::parse_count(first_row[1]) != rows - 1 || !ids.are_numbers() ||
      ids.find(first_row[0]) + 2 < ids.size()) {
    return;
  }
  table.fail_ambiguous("the first row may be an arc or the counts of vertices and arcs",
                       "Remove it, or keep it as an arc with --columns 1,2");
}

}  // namespace

AnyGraphFile read_edge_table(io::Lines& lines) {
  const std::vector<std::string>& wanted = lines.options().columns;
  const std::string konect = konect_kind(lines);
  if (konect == "bip")
    io::fail(lines.name(), ":1: the two sides of a bipartite KONECT file share their ids");
  Table table(lines, wanted);
  if (table.width() == 0 && !table.next()) io::fail(lines.name(), ": holds no graph");
  const Columns columns =
      wanted.empty() ? guessed_columns(table, !konect.empty()) : given_columns(table, wanted);
  ArcList arcs(lines);
  IdCollector ids(lines);
  io::NumberReader weights(lines, "weight", table.separator() == ';');
  std::uint64_t rows = 0;
  std::array<std::string, 2> first_row;
  for (; table.next(); ++rows) {
    const io::Fields& row = table.row();
    if (rows == 0) first_row = {std::string(row[0]), std::string(row[1])};
    const Vertex tail = ids.meet(row[columns.tail]);
    const Vertex head = ids.meet(row[columns.head]);
    arcs.add(tail, head, columns.weight ? weights.read(row[*columns.weight]) : std::int64_t{1},
             konect == "sym");
  }
  weights.finish();
  if (rows == 0 && table.columns(Role::kTail).empty()) io::fail(lines.name(), ": holds no graph");
  if (const auto declared = table.declared_rows(); declared && rows > *declared) {
    io::fail(lines.name(), ":1: the first row has 2 columns, and the others have 3");
  } else if (declared) {
    lines.check_count(*declared, rows, "arcs");
  }
  IdCollector::Sorted sorted = std::move(ids).finish();
  check_header(lines, table, columns, sorted.ids);
  if (wanted.empty()) check_for_sizes(table, first_row, rows, sorted.ids);
  return std::move(arcs).build(std::move(sorted.ids), 0, sorted.renumber);
}

// An edge list's header is a comment, and keeps it from being taken for another format.
void write_edge_table(const AnyGraphFile& file, char separator, Writer& writer) {
  const VertexIds& ids = ids_of(file);
  const std::string_view gap(&separator, 1);
  writer.put(separator == ' ' && ids.are_numbers() ? "# " : "", "source", gap, "target", gap,
             "weight\n");
  std::vector<bool> written(ids.size());
  std::string row;
  for_all_arcs(file, [&](Vertex tail, Vertex head, auto weight) {
    row.clear();
    for (const Vertex end : {tail, head}) {
      written[end] = true;
      io::append_field(row, ids.name(end), separator);
      row += separator;
    }
    writer.put(row, weight, "\n");
  });
  if (const auto lost = std::count(written.begin(), written.end(), false); lost > 0) {
    writer.warn(io::cat("the format has no place for the ", lost, " vertices without arcs"));
  }
}

}  // namespace mrgraph::formats
