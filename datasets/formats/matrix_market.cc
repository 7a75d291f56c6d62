// Matrix Market's coordinate format. Entry (i, j) is an arc from i to j.
#include <algorithm>

#include "datasets/formats/arc_list.h"
#include "datasets/formats/formats.h"
#include "datasets/io/fields.h"

namespace mrgraph::formats {
namespace {

constexpr std::size_t kBannerLines = 8;  // A title may stand above it.

bool is_banner(std::string_view line) {
  return io::lower_case(line.substr(0, 32)).find("%matrixmarket") < 8;
}

struct Banner {
  bool pattern = false;
  bool symmetric = false;
  bool skew = false;
};

Banner read_banner(io::Lines& lines) {
  std::string_view line;
  while (lines.next(line) && !is_banner(line)) {
    if (lines.number() == kBannerLines) break;
  }
  const std::string text = io::lower_case(line);
  io::Fields fields;
  fields.split_record(text);
  const Banner banner{fields[3] == "pattern", fields[4] == "symmetric",
                      fields[4] == "skew-symmetric"};
  const bool real = fields[3] == "real" || fields[3] == "double" || fields[3] == "integer";
  if (!is_banner(text) || fields[1] != "matrix" || fields[2] != "coordinate" ||
      !(real || banner.pattern) || !(fields[4] == "general" || banner.symmetric || banner.skew)) {
    lines.fail(
        "expected '%%MatrixMarket matrix coordinate', then real, integer or pattern, then general, "
        "symmetric or skew-symmetric; found ",
        io::quoted(line));
  }
  return banner;
}

bool next_row(io::Lines& lines, io::Fields& fields) {
  for (std::string_view line; lines.next(line);) {
    fields.split_record(line);
    if (!fields.empty() && !fields[0].starts_with('%')) return true;
  }
  return false;
}

}  // namespace

bool is_matrix_market(const io::Lines& lines) {
  return std::ranges::any_of(
      std::span(lines.head()).first(std::min(lines.head().size(), kBannerLines)), is_banner);
}

AnyGraphFile read_matrix_market(io::Lines& lines) {
  const Banner banner = read_banner(lines);
  io::Fields fields;
  if (!next_row(lines, fields) || fields.size() != 3) lines.fail("expected 'ROWS COLUMNS ENTRIES'");
  const std::uint64_t size = lines.count(fields[0], "the row count");
  if (lines.count(fields[1], "the column count") != size)
    lines.fail("a graph's matrix must be square");
  const std::uint64_t declared = lines.count(fields[2], "the entry count");
  require_room(lines.place(), size, lines.options().lenient ? 0 : declared);

  const VertexIds ids(size);
  ArcList arcs(lines);
  io::NumberReader weights(lines, "weight");
  std::uint64_t found = 0;
  for (; next_row(lines, fields); ++found) {
    if (fields.size() != (banner.pattern ? 2 : 3)) {
      lines.fail("expected 'ROW COLUMN", banner.pattern ? "" : " VALUE", "', found ", fields.size(),
                 " fields");
    }
    const Vertex row = known_vertex(lines, ids, fields[0]);
    const Vertex column = known_vertex(lines, ids, fields[1]);
    const io::Number weight = banner.pattern ? std::int64_t{1} : weights.read(fields[2]);
    arcs.add(row, column, weight, banner.symmetric);
    if (banner.skew && row != column) {
      if (weight == io::Number(std::numeric_limits<std::int64_t>::min()))
        lines.fail("the weight has no negative in 64 bits");
      arcs.add(column, row, std::visit([](auto value) { return io::Number(-value); }, weight));
    }
  }
  weights.finish();
  lines.check_count(declared, found, "entries");
  return std::move(arcs).build(ids, 0);
}

void write_matrix_market(const AnyGraphFile& file, Writer& writer) {
  const std::size_t size = ids_of(file).size();
  writer.warn_if_renumbered(ids_of(file));
  writer.put("%%MatrixMarket matrix coordinate ",
             std::holds_alternative<GraphFile<double>>(file) ? "real" : "integer", " general\n",
             size, " ", size, " ", arc_count(file), "\n");
  for_all_arcs(file, [&](Vertex tail, Vertex head, auto weight) {
    writer.put(tail + 1, " ", head + 1, " ", weight, "\n");
  });
}

}  // namespace mrgraph::formats
