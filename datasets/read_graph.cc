#include <utility>

#include "datasets/formats/formats.h"
#include "mrgraph/datasets/read.h"

namespace mrgraph {
namespace {

// A table is what is left when no format's marks are there, whatever the name says.
FileFormat detect(const io::Lines& lines, FileFormat by_name) {
  if (formats::is_matrix_market(lines)) return FileFormat::kMatrixMarket;
  if (formats::is_moving_ai_map(lines)) return FileFormat::kMovingAi;
  if (formats::is_dimacs(lines)) return FileFormat::kDimacs;
  if (by_name == FileFormat::kDimacs && formats::has_dimacs_letters(lines)) return by_name;
  if (by_name == FileFormat::kMatrixMarket) return by_name;
  return formats::is_metis(lines, by_name) ? FileFormat::kMetis : FileFormat::kEdgeList;
}

AnyGraphFile read(const std::string& path, const ReadOptions& options) {
  std::unique_ptr<io::Stream> bytes = io::open_file(path, options.on_progress);
  const FileFormat by_name = formats::format_of_name(path);
  FileFormat format = options.format;
  if (format == FileFormat::kAuto && (formats::is_mrg(*bytes) || by_name == FileFormat::kMrg)) {
    format = FileFormat::kMrg;
  }
  const auto require_no_columns = [&] {
    if (!options.columns.empty())
      io::fail(path, ": --columns is for tables, and this file is none");
  };
  if (format == FileFormat::kMrg) {
    require_no_columns();
    return formats::read_mrg(*bytes, options);
  }
  io::Lines lines(std::move(bytes), options);
  if (format == FileFormat::kAuto)
    format = detect(lines, options.columns.empty() ? by_name : FileFormat::kEdgeList);
  if (format == FileFormat::kEdgeList || format == FileFormat::kCsv || format == FileFormat::kTsv) {
    return formats::read_edge_table(lines);
  }
  require_no_columns();
  if (format == FileFormat::kDimacs) return formats::read_dimacs(lines);
  if (format == FileFormat::kMatrixMarket) return formats::read_matrix_market(lines);
  return format == FileFormat::kMetis ? formats::read_metis(lines)
                                      : formats::read_moving_ai_map(lines);
}

template <FileWeight W, FileWeight From>
GraphFile<W> with_weights(const std::string& path, GraphFile<From> file) {
  if constexpr (std::same_as<W, From>) {
    return file;
  } else {
    const auto convert = [&](From weight) {
      const auto exact = static_cast<long double>(weight);
      if (exact < std::numeric_limits<W>::lowest() || exact > std::numeric_limits<W>::max() ||
          static_cast<long double>(static_cast<W>(weight)) != exact) {
        io::fail(path, ": the weight ", io::to_text(weight), " needs read_graph<",
                 std::integral<From> ? "std::int64_t" : "double", ">");
      }
      return static_cast<W>(weight);
    };
    auto rows = detail::sort_into_rows<W>(file.ids.size(), [&](auto add) {
      for (Vertex tail = 0; tail < file.ids.size(); ++tail) {
        for (const auto& arc : file.graph.arcs(tail)) add(tail, arc.head, convert(arc.weight));
      }
    });
    return {detail::CsrAccess::adopt(std::move(rows)), file.ids, std::move(file.coordinates),
            file.weight_status};
  }
}

}  // namespace

absl::StatusOr<AnyGraphFile> read_any_graph(const std::string& path, const ReadOptions& options) {
  return io::guarded(path, [&] { return read(path, options); });
}

template <FileWeight W>
absl::StatusOr<GraphFile<W>> read_graph(const std::string& path, const ReadOptions& options) {
  return io::guarded(path, [&] {
    return std::visit([&](auto file) { return with_weights<W>(path, std::move(file)); },
                      read(path, options));
  });
}

template absl::StatusOr<GraphFile<std::int32_t>> read_graph(const std::string&, const ReadOptions&);
template absl::StatusOr<GraphFile<std::int64_t>> read_graph(const std::string&, const ReadOptions&);
template absl::StatusOr<GraphFile<double>> read_graph(const std::string&, const ReadOptions&);

}  // namespace mrgraph
