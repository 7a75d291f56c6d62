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
  std::vector<std::size_t> columns = table.columns(Role::kTail);
  for (const std::size_t column : table.columns(Role::kHead)) columns.push_back(column);
  if (columns.size() == kind.ids && (kind.ids == 1 || table.columns(Role::kTail).size() == 1))
    return columns;
  if (table.width() != kind.ids || !columns.empty()) {
    table.fail_ambiguous(io::cat("it is not clear where the ", kind.items, " are"),
                         kind.ids == 1 ? "Give one id per line"
                                       : "Give two columns, or name them source and target");
  }
  return kind.ids == 1 ? std::vector<std::size_t>{0} : std::vector<std::size_t>{0, 1};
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
  formats::Table table(lines, {}, /*spaces=*/kind.ids > 1 || ids.are_numbers());
  if (table.width() == 0 && !table.next()) io::fail(lines.name(), ": holds no ", kind.items);
  const std::vector<std::size_t> columns = id_columns(table, kind);
  const auto& header = table.header();
  const auto is_vertex = [&](const std::string& name) { return ids.find(name) != kNoVertex; };
  if (!header.empty() && std::ranges::all_of(header, is_vertex)) {
    if (table.header_is_guessed())
      table.fail_ambiguous("the first row looks like a header, but names vertices",
                           "Put a header that starts with source above it");
    lines.warn("the first row is taken for a header, though it also names vertices");
  }
  while (table.next()) {
    for (const std::size_t column : columns) add(table.row()[column]);
  }
  if (vertices.empty() && !formats::role_of(header.empty() ? "" : header[0]))
    io::fail(lines.name(), ": holds no ", kind.items);
  return vertices;
}

}  // namespace

absl::StatusOr<std::vector<Vertex>> read_vertices(const std::string& path, const VertexIds& ids,
                                                  const ReadOptions& options) {
  return io::guarded(path, [&] {
    io::Lines lines(path, options);
    return read_ids(lines, ids, kSources);
  });
}

absl::StatusOr<std::vector<VertexPair>> read_pairs(const std::string& path, const VertexIds& ids,
                                                   const ReadOptions& options) {
  return io::guarded(path, [&] {
    io::Lines lines(path, options);
    if (formats::is_moving_ai_scenario(lines)) return formats::read_moving_ai_scenario(lines, ids);
    const std::vector<Vertex> ends = read_ids(lines, ids, kPairs);
    std::vector<VertexPair> pairs;
    for (std::size_t i = 0; i < ends.size(); i += 2) pairs.push_back({ends[i], ends[i + 1]});
    return pairs;
  });
}

}  // namespace mrgraph
