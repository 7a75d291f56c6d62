#include <filesystem>

#include "datasets/formats/formats.h"
#include "mrgraph/datasets/output_target.h"
#include "mrgraph/datasets/write.h"

namespace mrgraph {
namespace {

FileFormat chosen_format(const std::string& path, const WriteOptions& options) {
  return options.format == FileFormat::kAuto ? format_of_name(path) : options.format;
}

void write_arcs(FileFormat format, const AnyGraphFile& file, formats::Writer& writer) {
  switch (format) {
    case FileFormat::kDimacs:
      return formats::write_dimacs(file, writer);
    case FileFormat::kEdgeList:
      return formats::write_edge_table(file, ' ', writer);
    case FileFormat::kCsv:
      return formats::write_edge_table(file, ',', writer);
    case FileFormat::kTsv:
      return formats::write_edge_table(file, '\t', writer);
    case FileFormat::kMatrixMarket:
      return formats::write_matrix_market(file, writer);
    case FileFormat::kMetis:
      return formats::write_metis(file, writer);
    case FileFormat::kMrg:
      return formats::write_mrg(file, writer);
    case FileFormat::kGraphMl:
      return formats::write_graphml(file, writer);
    default:
      io::fail(writer.path(),
               ": the name must end in .gr, .csv, .tsv, .edges, .mtx, .graph, .graphml or .mrg");
  }
}

void write(const std::string& path, const AnyGraphFile& any, const WriteOptions& options) {
  const FileFormat format = chosen_format(path, options);
  const auto [vertices, coordinates] = std::visit(
      [](const auto& file) { return std::pair(file.graph.vertex_count(), &file.coordinates); },
      any);
  if (formats::ids_of(any).size() != vertices ||
      (*coordinates && (*coordinates)->points.size() != vertices)) {
    io::fail(path, ": the ids or the coordinates do not fit the graph's ", vertices, " vertices");
  }
  if (detail::IdAccess::table(formats::ids_of(any)).starts > 0)
    io::fail(path, ": no format that mrgraph writes keeps the rule for zones");
  const std::optional<std::string> second =
      *coordinates ? coordinates_path(path, options) : std::nullopt;
  if (second && io::value_of(OutputTarget::find(path))
                    .collides_with(io::value_of(OutputTarget::find(*second)))) {
    io::fail(path, ": is the same file as ", *second, ", which would get the coordinates");
  }
  formats::Writer writer(path, options);
  write_arcs(format, any, writer);
  writer.output().finish();
  if (second) {
    formats::Writer beside(*second, options);
    formats::write_dimacs_coordinates(**coordinates, beside);
    beside.output().commit();
  } else if (*coordinates && format != FileFormat::kMrg && format != FileFormat::kGraphMl &&
             path != "-") {
    writer.warn("the format has no place for the coordinates; .gr, .graphml and .mrg keep them");
  }
  writer.output().commit();
}

}  // namespace

std::optional<std::string> coordinates_path(const std::string& path, const WriteOptions& options) {
  if (chosen_format(path, options) != FileFormat::kDimacs ||
      format_of_name(path) != FileFormat::kDimacs) {
    return std::nullopt;
  }
  const std::string_view plain = io::uncompressed_name(path);
  return std::filesystem::path(plain).replace_extension(".co").string() + path.substr(plain.size());
}

absl::Status write_graph(const std::string& path, const AnyGraphFile& file,
                         const WriteOptions& options) {
  return io::guarded(path, [&] { write(path, file, options); });
}

}  // namespace mrgraph
