#include "datasets/formats/formats.h"

#include <array>
#include <filesystem>
#include <utility>

namespace mrgraph {
namespace {

// The names of --input-format, which are endings too, and the other endings in use.
constexpr auto kNames = std::to_array<std::pair<std::string_view, FileFormat>>({
    {"dimacs", FileFormat::kDimacs},    {"gr", FileFormat::kDimacs},
    {"col", FileFormat::kDimacs},       {"edgelist", FileFormat::kEdgeList},
    {"edges", FileFormat::kEdgeList},   {"el", FileFormat::kEdgeList},
    {"wel", FileFormat::kEdgeList},     {"e", FileFormat::kEdgeList},
    {"txt", FileFormat::kEdgeList},     {"csv", FileFormat::kCsv},
    {"tsv", FileFormat::kTsv},          {"matrix", FileFormat::kMatrix},
    {"mtx", FileFormat::kMatrixMarket}, {"metis", FileFormat::kMetis},
    {"graph", FileFormat::kMetis},      {"map", FileFormat::kMovingAi},
    {"mrg", FileFormat::kMrg},          {"graphml", FileFormat::kGraphMl},
    {"gexf", FileFormat::kGexf},        {"json", FileFormat::kJson},
    {"geojson", FileFormat::kJson},     {"gml", FileFormat::kGml},
    {"pajek", FileFormat::kPajek},      {"net", FileFormat::kPajek},
    {"paj", FileFormat::kPajek},        {"tntp", FileFormat::kTntp},
    {"osm", FileFormat::kOsm},          {"pbf", FileFormat::kOsm},
});

}  // namespace

std::optional<FileFormat> find_format(std::string_view name) {
  for (const auto& [known, format] : kNames) {
    if (known == io::lower_case(name)) return format;
  }
  return std::nullopt;
}

FileFormat format_of_name(std::string_view path) {
  const std::string ending = std::filesystem::path(io::uncompressed_name(path)).extension();
  const auto format = ending.empty() ? std::nullopt : find_format(ending.substr(1));
  return format && (format <= FileFormat::kMrg || format == FileFormat::kGraphMl)
             ? *format
             : FileFormat::kAuto;
}

namespace formats {

void note_direction(const ReadOptions& options, const std::string& in_file) {
  if (options.on_note) options.on_note("direction", options.undirected ? "both ways" : in_file);
}

std::string unknown_vertex_message(const VertexIds& ids, std::string_view id) {
  const std::string start = io::cat("vertex ", io::quoted(id), " is not in the graph");
  if (ids.size() == 0) return start + ", which is empty";
  const detail::IdKind kind = detail::IdAccess::table(ids).kind;
  const std::string first = io::quoted(ids.name(0));
  const std::string last = io::quoted(ids.name(static_cast<Vertex>(ids.size() - 1)));
  if (kind == detail::IdKind::kNumbers || kind == detail::IdKind::kNames) {
    return io::cat(start, ", whose ", ids.size(), " ids include ", first, " and ", last);
  }
  return io::cat(start, ": out of range, as ids run from ", first, " to ", last);
}

Vertex known_vertex(const io::Lines& lines, const VertexIds& ids, std::string_view id) {
  const Vertex vertex = ids.find(id);
  if (vertex == kNoVertex) lines.fail(unknown_vertex_message(ids, id));
  return vertex;
}

}  // namespace formats
}  // namespace mrgraph
