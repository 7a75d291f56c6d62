// Matrix Market's coordinate format. Entry (i, j) is an arc from i to j.
#include <algorithm>
#include <utility>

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

// "ROWS COLUMNS ENTRIES"; without a banner also "ROWS ENTRIES".
std::uint64_t read_size(const io::Lines& lines, const io::Fields& fields, bool has_banner) {
  if (fields.size() != 3 && (has_banner || fields.size() != 2))
    lines.fail("expected 'ROWS COLUMNS ENTRIES'");
  const std::uint64_t size = lines.count(fields[0], "the row count");
  if (fields.size() == 3 && lines.count(fields[1], "the column count") != size)
    lines.fail("a graph's matrix must be square");
  return size;
}

// The arcs that join the same two vertices as an earlier one.
std::uint64_t count_parallel_arcs(const AnyGraphFile& file) {
  std::vector<Vertex> last_tail(ids_of(file).size(), kNoVertex);
  std::uint64_t count = 0;
  for_all_arcs(file, [&](Vertex tail, Vertex head, auto) {
    count += std::exchange(last_tail[head], tail) == tail;
  });
  return count;
}

struct Entry {
  Vertex row;
  Vertex column;
  io::Number weight;
  std::uint64_t number;  // In the file, from 0.
};

bool repeats_a_place(std::vector<Entry> entries) {
  const auto place = [](const Entry& entry) { return std::pair(entry.row, entry.column); };
  std::ranges::sort(entries, {}, place);
  return std::ranges::adjacent_find(entries, {}, place) != entries.end();
}

// The format stores a symmetric matrix as its lower triangle. So a file that has lost its banner
// is taken for one if it has nothing else. Returns whether it is.
bool mirror_if_lower_triangle(const io::Lines& lines, const std::vector<Entry>& entries,
                              ArcList& arcs) {
  if (lines.options().directed || lines.options().undirected) return false;
  const bool lower =
      std::ranges::all_of(entries, [](const Entry& at) { return at.row >= at.column; });
  lines.warn(
      "has no Matrix Market banner, and ",
      lower ? "no entry above the diagonal, so each runs both ways; --directed makes each one arc"
            : "is read with one arc per entry; --undirected adds their reverses");
  for (const Entry& entry : entries) {
    if (lower && entry.row != entry.column)
      arcs.add(entry.number, entry.column, entry.row, entry.weight);
  }
  return lower;
}

}  // namespace

bool is_matrix_market(const io::Lines& lines) {
  return std::ranges::any_of(
      std::span(lines.head()).first(std::min(lines.head().size(), kBannerLines)), is_banner);
}

bool has_matrix_market_size(const io::Lines& lines) {
  std::optional<std::uint64_t> size;
  io::Fields fields;
  for (const std::string_view line : lines.head()) {
    fields.split_record(line);
    if (fields.empty() || fields[0].starts_with('%')) continue;
    const auto first = io::parse_count(fields[0]);
    const auto second = io::parse_count(fields[1]);
    if (!first || !second || fields.size() > 3) return false;
    if (size && std::max(first, second) > size) return false;
    if (size) continue;
    if (fields.size() == 3) return first == second;
    size = first;
  }
  return true;
}

AnyGraphFile read_matrix_market(io::Lines& lines) {
  const ReadOptions& options = lines.options();
  const bool has_banner = is_matrix_market(lines);
  Banner banner = has_banner ? read_banner(lines) : Banner();
  io::Fields fields;
  if (!next_row(lines, fields)) lines.fail("expected 'ROWS COLUMNS ENTRIES'");
  const std::uint64_t size = read_size(lines, fields, has_banner);
  const std::uint64_t declared = lines.count(fields[fields.size() - 1], "the entry count");
  require_room(lines.place(), size, options.lenient ? 0 : declared);

  const VertexIds ids(size);
  ArcList arcs(lines);
  io::NumberReader weights(lines, "weight");
  // Kept only where the graph will not show what the file listed.
  const bool keeps_entries = !has_banner || options.undirected;
  std::vector<Entry> entries;
  std::uint64_t found = 0;
  std::uint64_t infinite = 0;
  for (; next_row(lines, fields); ++found) {
    if (!has_banner && found == 0) banner.pattern = fields.size() == 2;
    if (fields.size() != (banner.pattern ? 2 : 3)) {
      lines.fail("expected 'ROW COLUMN", banner.pattern ? "" : " VALUE", "', found ", fields.size(),
                 " fields");
    }
    const Vertex row = known_vertex(lines, ids, fields[0]);
    const Vertex column = known_vertex(lines, ids, fields[1]);
    if (!banner.pattern && !banner.skew && !io::starts_with_digit(fields[2]) &&
        io::is_infinity(fields[2])) {
      ++infinite;
      continue;
    }
    const io::Number weight = banner.pattern ? std::int64_t{1} : weights.read(fields[2]);
    arcs.add(found, row, column, weight, banner.symmetric);
    if (keeps_entries) entries.push_back({row, column, weight, found});
    if (banner.skew && row != column && !options.directed) {
      if (weight == io::Number(std::numeric_limits<std::int64_t>::min()))
        lines.fail("the weight has no negative in 64 bits");
      arcs.add(found, column, row,
               std::visit([](auto value) { return io::Number(-value); }, weight));
    }
  }
  weights.finish();
  lines.check_count(declared, found, "entries");
  if (infinite > 0) lines.warn("an infinite weight is no arc (", infinite, " in all)");
  if (!has_banner) banner.symmetric = mirror_if_lower_triangle(lines, entries, arcs);
  AnyGraphFile file = std::move(arcs).build(found, ids, 0);
  if (keeps_entries ? repeats_a_place(std::move(entries)) : count_parallel_arcs(file) > 0) {
    lines.warn("some entries are repeated, and are read as parallel arcs, of which the lightest ",
               "counts; SciPy adds them up, and its sum_duplicates() gives a file of the sums");
  }
  lines.note("format", "Matrix Market");
  note_direction(options, (banner.symmetric || banner.skew) && !options.directed
                              ? "both ways"
                              : "from row to column");
  return file;
}

void write_matrix_market(const AnyGraphFile& file, Writer& writer) {
  const std::size_t size = ids_of(file).size();
  writer.warn_if_renumbered(ids_of(file));
  if (const std::uint64_t parallel = count_parallel_arcs(file); parallel > 0) {
    writer.warn(io::cat(parallel, " parallel arcs become repeated entries, which SciPy adds up"));
  }
  writer.put("%%MatrixMarket matrix coordinate ",
             std::holds_alternative<GraphFile<double>>(file) ? "real" : "integer", " general\n",
             size, " ", size, " ", arc_count(file), "\n");
  for_all_arcs(file, [&](Vertex tail, Vertex head, auto weight) {
    writer.put(tail + 1, " ", head + 1, " ", weight, "\n");
  });
}

}  // namespace mrgraph::formats
