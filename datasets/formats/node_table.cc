// Coordinates from a table of nodes, such as GMNS's node.csv or a TNTP node file.
#include <algorithm>
#include <array>

#include "datasets/formats/coordinate_units.h"
#include "datasets/formats/dimacs_records.h"
#include "datasets/formats/formats.h"
#include "datasets/formats/node_places.h"
#include "datasets/formats/table.h"
#include "datasets/io/number_reader.h"

namespace mrgraph::formats {
namespace {

struct NodeColumns {
  std::size_t id = 0;
  std::size_t x = 1;
  std::size_t y = 2;
  bool in_degrees = false;
};

// TNTP ends each row with a semicolon, and so its rows are parted by something else.
bool ends_rows_as_tntp(const io::Lines& lines) {
  const auto first = std::ranges::find_if(
      lines.head(), [](std::string_view line) { return io::starts_with_digit(io::trim(line)); });
  return first != lines.head().end() && io::trim(*first).ends_with(';') &&
         std::ranges::count(*first, ';') == 1 && first->find(',') == io::kNone;
}

std::string_view without_row_end(std::string_view cell) {
  return cell.ends_with(';') ? cell.substr(0, cell.size() - 1) : cell;
}

// Of the columns that could hold the ids, the one that names the most vertices in the sample.
std::size_t find_id_column(const Table& table, const VertexIds& ids, const NodeColumns& columns) {
  const auto rank = [&](std::size_t column) {
    const std::string name = bare_name(table.header()[column]);
    if (io::is_one_of(name, "nodeid vertexid node vertex osmid")) return 3;
    return name == "id" ? 2 : (name.empty() ? 0 : 1);
  };
  std::optional<std::size_t> best;
  std::pair<int, std::ptrdiff_t> best_score;
  for (std::size_t column = 0; column < table.width(); ++column) {
    if (axis_of(without_row_end(table.header()[column])) || column == columns.x) continue;
    const auto found = std::ranges::count_if(
        table.sample(), [&](const SampleRow& row) { return ids.find(row[column]) != kNoVertex; });
    // Any column of numbers may hit some numbered vertices, so only names speak for themselves.
    const std::pair score(ids.are_numbers() || found == 0 ? rank(column) : 4,
                          ids.are_numbers() ? 0 : found);
    if (!best || score > best_score) std::tie(best, best_score) = std::pair(column, score);
  }
  if (!best) table.fail_ambiguous("no column holds the nodes' ids", "Add one named id");
  if (best_score.first < 2)
    table.lines().warn("column ", table.label(*best), " is taken for the nodes' ids");
  return *best;
}

NodeColumns find_node_columns(const Table& table, const VertexIds& ids) {
  constexpr std::string_view kRemedy = "Name the columns id,lon,lat or id,x,y";
  if (table.header().empty()) {
    const bool ends_in_mark = table.width() == 4 && table.sample()[0][3] == ";";
    if (table.width() != 3 && !ends_in_mark)
      table.fail_ambiguous("this is no DIMACS .co file, and no table of an id, x and y", kRemedy);
    table.lines().warn("the columns have no names, and are taken for the id, x and y");
    return {};
  }
  std::array<std::vector<std::size_t>, 4> axes;
  for (std::size_t column = 0; column < table.width(); ++column) {
    if (const auto axis = axis_of(table.header()[column]))
      axes[static_cast<std::size_t>(*axis)].push_back(column);
  }
  for (const std::size_t x : {0, 2}) {
    if (axes[x].size() != 1 || axes[x + 1].size() != 1) continue;
    NodeColumns columns{.x = axes[x][0], .y = axes[x + 1][0], .in_degrees = x == 0};
    columns.id = find_id_column(table, ids, columns);
    return columns;
  }
  table.fail_ambiguous("it is not clear which columns are the coordinates", kRemedy);
}

}  // namespace

bool is_node_table(const io::Lines& lines) {
  io::Fields fields;
  const auto is_record = [&](std::string_view line) {
    fields.split_record(line);
    return record_letter(fields) == 'v';
  };
  const auto is_row = [&](std::string_view line) {
    fields.split_record(line);
    return !fields.empty() && record_letter(fields) != 'c';
  };
  const auto first = std::ranges::find_if(lines.head(), is_row);
  return first != lines.head().end() && !is_record(*first) && !has_dimacs_records(lines, 'v', 4);
}

// Nodes that no link uses are not in a graph that was read from its links.
Coordinates read_node_table(io::Lines& lines, const VertexIds& ids) {
  TableHints hints{.names = {"lon", "lng", "longitude", "latitude", "x", "x_coord"}};
  if (ends_rows_as_tntp(lines)) hints.separator = ' ';
  Table table(lines, hints);
  if (table.sample().empty()) io::fail(lines.name(), ": holds no coordinates");
  const NodeColumns columns = find_node_columns(table, ids);
  CoordinateUnit unit = lines.options().coordinate_unit;
  if (unit == CoordinateUnit::kAuto && columns.in_degrees) unit = CoordinateUnit::kDegrees;
  io::NumberReader numbers(lines, "coordinate", table.syntax().separator() == ';');
  std::vector<Point> points(ids.size());
  std::vector<bool> given(ids.size());
  while (table.next()) {
    const std::string_view id = table.row()[columns.id];
    const Vertex vertex = ids.find(id);
    if (vertex == kNoVertex) continue;
    const Point point{io::to_double(numbers.read(without_row_end(table.row()[columns.x]))),
                      io::to_double(numbers.read(without_row_end(table.row()[columns.y])))};
    if (is_angle(unit)) on_globe(lines, point, unit);  // For the line of one that is out of range.
    if (given[vertex] && points[vertex] != point)
      lines.fail("vertex ", io::quoted(id), " already has other coordinates");
    for (const Vertex same : {vertex, ids.start(vertex)}) {
      given[same] = true;
      points[same] = point;
    }
  }
  numbers.finish();
  if (const auto lacking = std::find(given.begin(), given.end(), false); lacking != given.end()) {
    io::fail(lines.name(), ": the file does not fit the graph: it has no coordinates for ",
             std::count(lacking, given.end(), false), " of its ", ids.size(), " vertices, such as ",
             io::quoted(ids.name(static_cast<Vertex>(lacking - given.begin()))));
  }
  return in_unit(lines, std::move(points), unit);
}

}  // namespace mrgraph::formats
