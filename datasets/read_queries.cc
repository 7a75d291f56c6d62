#include "datasets/read_queries.h"

#include <algorithm>

#include "datasets/formats/dimacs_records.h"
#include "datasets/formats/formats.h"
#include "datasets/formats/table.h"
#include "mrgraph/datasets/read.h"

namespace mrgraph {
namespace {

using formats::Role;

struct QueryKind {
  std::string_view problem;
  std::string_view form;
  std::string_view items;
  std::size_t ids;  // In one query.
};

constexpr QueryKind kSources{"ss", "s SOURCE", "sources", 1};
constexpr QueryKind kPairs{"p2p", "q SOURCE TARGET", "pairs", 2};

std::vector<std::size_t> id_columns(const formats::Table& table, const QueryKind& kind) {
  const formats::Texts& header = table.header();
  std::vector<std::size_t> named = formats::columns_of(header, Role::kTail);
  for (const std::size_t column : formats::columns_of(header, Role::kHead)) named.push_back(column);
  if (kind.ids == 2) {
    const std::vector<formats::Ends> ends = formats::find_ends(header);
    if (ends.size() == 1) return {ends[0].tail, ends[0].head};
  } else if (named.size() == 1) {
    return named;
  }
  const std::size_t first = table.first_column();
  if (table.width() - first != kind.ids || !named.empty()) {
    table.fail_ambiguous(io::cat("it is not clear where the ", kind.items, " are"),
                         kind.ids == 1 ? "Give one id per line, or name their column source"
                                       : "Give two columns, or name them source and target");
  }
  return kind.ids == 1 ? std::vector{first} : std::vector{first, first + 1};
}

// The graph's ids are evidence too: a header has none of them, and a query has only those.
void doubt_query_header(const formats::Table& table, const VertexIds& ids) {
  const auto is_vertex = [&](const std::string& name) { return ids.find(name) != kNoVertex; };
  if (table.header().empty() || table.lines().options().header ||
      !std::ranges::all_of(table.header(), is_vertex)) {
    return;
  }
  if (table.header_kind() == formats::Table::Header::kGuessed) {
    table.fail_ambiguous("the first row looks like a header, but names vertices",
                         "Say which with --header or --no-header");
  }
  table.lines().warn("the first row is taken for a header, though it also names vertices; ",
                     "--no-header makes it a query");
}

// Whether the first row, just read, is a header after all. One unknown name may as well be a slip.
bool is_header_by_ids(const formats::Table& table, const VertexIds& ids) {
  const formats::Texts cells(table.row().begin(), table.row().end());
  const auto may_be_an_id = [&](const std::string& cell) {
    return io::looks_numeric(cell) || ids.find(cell) != kNoVertex;
  };
  if (!table.header().empty() || table.sample().size() < 2 ||
      std::ranges::any_of(cells, may_be_an_id))
    return false;
  const io::Lines& lines = table.lines();
  if (!table.first_row_is_in_doubt()) {
    // --no-header may be meant for the graph. But these columns are read in their order.
    const auto ends = formats::find_ends(cells);
    if (!formats::names_columns(cells) || (!ends.empty() && ends[0].tail != 0)) return false;
  } else if (cells.size() == 1) {
    lines.fail(formats::unknown_vertex_message(ids, cells[0]),
               "; if it is a header, give --header");
  }
  lines.warn("line ", lines.number(), " names no vertex, and is taken for a header");
  return true;
}

// Whether a line that looks like several cells is one vertex's name, as "Portland, OR" may be.
bool has_whole_names(const io::Lines& lines, const VertexIds& ids) {
  return !ids.are_numbers() && std::ranges::any_of(lines.head(), [&](std::string_view line) {
    return line.find_first_of(",;|\t") != io::kNone && ids.find(io::trim(line)) != kNoVertex;
  });
}

// The ids of all queries, one after the other.
std::vector<Vertex> read_ids(io::Lines& lines, const VertexIds& ids, const QueryKind& kind) {
  std::vector<Vertex> vertices;
  const auto add = [&](std::string_view id) {
    vertices.push_back(formats::known_vertex(lines, ids, id));
  };
  if (formats::has_dimacs_records(lines, kind.form[0], kind.ids + 1)) {
    const auto declared = formats::DimacsRecords(lines).read_auxiliary(
        kind.problem, kind.form, kind.ids + 1,
        [&](const io::Fields& fields) { std::for_each(fields.begin() + 1, fields.end(), add); });
    if (declared) lines.check_count(*declared, vertices.size() / kind.ids, kind.items);
    return vertices;
  }
  formats::TableHints hints{.spaces = kind.ids > 1 || ids.are_numbers()};
  if (kind.ids == 1 && has_whole_names(lines, ids)) hints.separator = '\x1f';  // In no text.
  formats::Table table(lines, hints);
  if (table.width() == 0 && !table.next()) io::fail(lines.name(), ": holds no ", kind.items);
  const std::vector<std::size_t> columns = id_columns(table, kind);
  doubt_query_header(table, ids);
  while (table.next()) {
    if (table.row_number() == 1 && is_header_by_ids(table, ids)) continue;
    for (const std::size_t column : columns) add(table.row()[column]);
  }
  if (const auto declared = table.counts().rows ? table.counts().rows : table.counts().either)
    lines.check_count(*declared, table.row_number(), kind.items);
  if (vertices.empty() && !formats::names_columns(table.header()))
    io::fail(lines.name(), ": holds no ", kind.items);
  return vertices;
}

}  // namespace

io::Lines formats::open_queries(const std::string& path, const ReadOptions& options) {
  std::unique_ptr<io::Stream> bytes = io::open_file(path, options.on_progress);
  refuse_foreign_binary(*bytes);
  return {std::move(bytes), options};
}

std::vector<Vertex> formats::read_query_ids(io::Lines& lines, const VertexIds& ids,
                                            std::size_t per_query) {
  if (per_query == 1) return read_ids(lines, ids, kSources);
  if (!is_moving_ai_scenario(lines)) return read_ids(lines, ids, kPairs);
  std::vector<Vertex> ends;
  for (const auto [source, target] : read_moving_ai_scenario(lines, ids))
    ends.insert(ends.end(), {source, target});
  return ends;
}

absl::StatusOr<std::vector<Vertex>> read_vertices(const std::string& path, const VertexIds& ids,
                                                  const ReadOptions& options) {
  return io::guarded(path, [&] {
    io::Lines lines = formats::open_queries(path, options);
    return read_ids(lines, ids, kSources);
  });
}

absl::StatusOr<std::vector<VertexPair>> read_pairs(const std::string& path, const VertexIds& ids,
                                                   const ReadOptions& options) {
  return io::guarded(path, [&] {
    io::Lines lines = formats::open_queries(path, options);
    const std::vector<Vertex> ends = formats::read_query_ids(lines, ids, 2);
    std::vector<VertexPair> pairs;
    for (std::size_t i = 0; i < ends.size(); i += 2)
      pairs.push_back({ends[i] == ends[i + 1] ? ends[i] : ids.start(ends[i]), ends[i + 1]});
    return pairs;
  });
}

}  // namespace mrgraph
