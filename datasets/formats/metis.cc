// Reads METIS graphs: a header, then one line of neighbours per vertex. Each edge stands at both
// ends.
#include <absl/strings/ascii.h>
#include <absl/strings/str_format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <sstream>

#include "datasets/formats/arc_list.h"
#include "datasets/formats/formats.h"
#include "datasets/io/fields.h"

namespace mrgraph::formats {
namespace {

struct MetisHeader {
  std::uint64_t vertices = 0;
  std::uint64_t edges = 0;
  std::uint64_t skipped = 0;  // The vertex's own size and weights, which start its line.
  std::size_t step = 1;       // 2 if a weight follows each neighbour.
  bool by_the_book = true;    // If not, it is weaker evidence of the format.
};

bool is_metis_comment(std::string_view line) { return io::trim(line).starts_with('%'); }

bool is_title(std::string_view line) { return absl::ascii_isalpha(io::trim(line).front()); }

std::string_view before_remark(std::string_view line) { return line.substr(0, line.find('%')); }

// Of the three digits, a 1 announces vertex sizes, vertex weights and edge weights. A count of 0
// vertex weights means 1.
MetisHeader make_header(std::uint64_t vertices, std::uint64_t edges, std::int64_t flags,
                        std::uint64_t weights, bool by_the_book) {
  const std::string digits = absl::StrFormat("%03d", flags % 1000);
  const std::uint64_t own = digits[1] == '1' ? std::max<std::uint64_t>(weights, 1) : 0;
  return {vertices, edges, own + (digits[0] == '1' ? 1 : 0), digits[2] == '1' ? 2U : 1U,
          by_the_book};
}

// METIS itself takes up to four integers, and ignores whatever follows them.
std::optional<MetisHeader> scan_header(std::string_view line) {
  std::istringstream text{std::string(line)};
  std::array<std::int32_t, 4> numbers{};
  for (std::int32_t& number : numbers) text >> number;
  const auto [vertices, edges, flags, weights] = numbers;
  if (vertices <= 0 || edges <= 0 || flags > 111 || weights < 0) return std::nullopt;
  return make_header(vertices, edges, flags, weights, /*by_the_book=*/false);
}

std::optional<MetisHeader> parse_header(const io::Fields& fields, std::string_view line) {
  const auto vertices = io::parse_count(fields[0]);
  const auto edges = io::parse_count(fields[1]);
  const auto flags = fields.size() > 2 ? io::parse_count(fields[2]) : 0;
  const auto weights = fields.size() > 3 ? io::parse_count(fields[3]) : 1;
  if (fields.size() > 4 || !vertices || !edges || !flags || !weights || *weights > 1024 ||
      *flags > 111 || *flags % 10 > 1 || *flags / 10 % 10 > 1) {
    return scan_header(line);
  }
  return make_header(*vertices, *edges, static_cast<std::int64_t>(*flags), *weights,
                     /*by_the_book=*/true);
}

bool fits(const MetisHeader& header, const io::Fields& row) {
  return row.size() >= header.skipped && (row.size() - header.skipped) % header.step == 0;
}

// What the first lines show.
struct Survey {
  bool ragged = false;   // The rows, or they and the header, differ in width.
  bool uneven = false;   // The rows differ among themselves.
  bool in_range = true;  // Every row could be a vertex's.
  std::uint64_t rows = 0;
  std::uint64_t neighbours = 0;
};

Survey survey(std::span<const std::string_view> lines, const MetisHeader& header,
              std::size_t header_width) {
  Survey seen;
  io::Fields row;
  std::size_t width = 0;
  for (const std::string_view line : lines) {
    if (is_metis_comment(line)) continue;
    row.split(before_remark(line), ' ');
    if (row.empty() && seen.rows >= header.vertices) continue;
    ++seen.rows;
    if (row.empty()) continue;
    seen.uneven |= width != 0 && row.size() != width;
    seen.ragged |= row.size() != header_width;
    width = row.size();
    seen.in_range &= fits(header, row);
    for (std::size_t i = header.skipped; i < row.size(); i += header.step) {
      const std::uint64_t head = io::parse_count(row[i]).value_or(0);
      seen.in_range &= head - 1 < header.vertices;
      seen.neighbours += head == seen.rows ? 2 : 1;  // A loop stands only once.
    }
  }
  return seen;
}

}  // namespace

bool is_metis(const io::Lines& lines, FileFormat by_name) {
  const auto& head = lines.head();
  const auto first = std::ranges::find_if(head, [&](std::string_view line) {
    return !is_metis_comment(line) && !io::trim(line).empty() &&
           (by_name != FileFormat::kMetis || !is_title(line));
  });
  if (first == head.end()) return by_name == FileFormat::kMetis;
  io::Fields fields;
  fields.split(*first, ' ');
  const std::optional<MetisHeader> header = parse_header(fields, *first);
  if (!header) return false;
  const Survey seen = survey({first + 1, head.end()}, *header, fields.size());
  const bool named = by_name == FileFormat::kMetis;
  if (named && header->by_the_book)
    return seen.uneven || (seen.in_range && seen.rows <= header->vertices);
  if (!seen.in_range || seen.rows > header->vertices) return false;
  const bool counts_agree =
      lines.head_is_whole_file()
          ? seen.rows == header->vertices && seen.neighbours == 2 * header->edges
          : seen.rows > 0 && seen.neighbours / seen.rows * header->vertices == 2 * header->edges;
  if (!header->by_the_book) {
    return lines.head_is_whole_file() ? counts_agree && (named || seen.uneven)
                                      : named && (counts_agree || seen.uneven);
  }
  if (counts_agree && !seen.ragged && by_name == FileFormat::kAuto) {
    io::fail(lines.name(), ": could be METIS or an edge list; say which with --input-format");
  }
  return counts_agree ? seen.ragged : seen.uneven && !lines.head_is_whole_file();
}

AnyGraphFile read_metis(io::Lines& lines) {
  io::Fields row;
  std::string_view line;
  while (row.empty() && lines.next(line)) {
    if (is_metis_comment(line) || io::trim(line).empty()) continue;
    is_title(line) ? lines.note_title(lines.number(), line) : row.split_record(line);
  }
  const std::optional<MetisHeader> header = parse_header(row, line);
  if (!header)
    lines.fail("expected a METIS header 'VERTICES EDGES [FLAGS]', found ", io::quoted(line));
  require_room(lines.place(), header->vertices, lines.options().lenient ? 0 : header->edges);

  const VertexIds ids(header->vertices);
  ArcList arcs(lines);
  io::NumberReader weights(lines, "weight");
  std::uint64_t listed = 0;
  std::uint64_t ends = 0;
  Vertex tail = 0;
  while (lines.next(line)) {
    if (is_metis_comment(line)) continue;
    row.split_record(before_remark(line));
    if (tail == ids.size() && row.empty()) continue;
    if (tail == ids.size())
      lines.fail("more lines than the ", ids.size(),
                 " vertices declared; a blank line is a vertex");
    if (!fits(*header, row)) lines.fail("a weight is missing in ", io::quoted(line));
    for (std::size_t i = header->skipped; i < row.size(); i += header->step) {
      const Vertex head = known_vertex(lines, ids, row[i]);
      arcs.add(listed++, tail, head,
               header->step == 2 ? weights.read(row[i + 1]) : std::int64_t{1});
      ends += head == tail ? 2 : 1;
    }
    ++tail;
  }
  weights.finish();
  // Editors drop the blank lines of the last vertices, which does no harm if no edge is missing.
  if (ends / 2 < header->edges) lines.check_count(ids.size(), tail, "vertices");
  lines.check_count(header->edges, ends / 2, "edges");
  AnyGraphFile file = std::move(arcs).build(listed, ids, 0);
  if (!lines.options().lenient &&
      !std::visit([](const auto& read) { return read.graph.is_symmetric(); }, file)) {
    io::fail(
        lines.name(),
        ": read as METIS, some edge does not stand at both its ends with one weight; ",
        "--input-format edgelist reads an edge list, and --lenient keeps the arcs as they are");
  }
  return file;
}

}  // namespace mrgraph::formats
