#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "datasets/formats/edge_collector.h"
#include "datasets/formats/formats.h"
#include "datasets/maps/osm.h"
#include "mrgraph/datasets/read.h"
#include "mrgraph/datasets/with_graph.h"

namespace mrgraph {
namespace {

// A table is what is left when no format's marks are there, whatever the name says.
FileFormat detect(const io::Lines& lines, FileFormat by_name) {
  if (const FileFormat format = formats::network_format(lines); format != FileFormat::kAuto)
    return format;
  if (formats::is_matrix_market(lines)) return FileFormat::kMatrixMarket;
  if (formats::is_moving_ai_map(lines)) return FileFormat::kMovingAi;
  if (formats::is_dimacs(lines)) return FileFormat::kDimacs;
  formats::refuse_foreign_text(lines);
  if (by_name == FileFormat::kDimacs && formats::has_dimacs_letters(lines)) return by_name;
  if (by_name == FileFormat::kMatrixMarket && formats::has_matrix_market_size(lines))
    return by_name;
  return formats::is_metis(lines, by_name) ? FileFormat::kMetis : FileFormat::kEdgeList;
}

void check_options(const std::string& path, const ReadOptions& options) {
  if (options.directed && options.undirected)
    io::fail(path, ": --directed and --undirected cannot be combined");
  if (!options.weight.empty() && options.columns.size() == 3)
    io::fail(path, ": --weight and --columns both name the weight");
  if (options.separator && std::string_view("\"\r\n").find(*options.separator) != io::kNone)
    io::fail(path, ": a quote or a line end cannot be the separator");
}

// Fails for an option that only a list of arcs in a table can obey.
void require_no_table_options(const std::string& path, const ReadOptions& options,
                              FileFormat format) {
  if (!options.columns.empty()) io::fail(path, ": --columns is for tables, and this file is none");
  if (options.separator && format != FileFormat::kMatrix)
    io::fail(path, ": --separator is for tables, and this file is none");
  if (!options.weight.empty() && options.weight != "none" && options.weight != "weight") {
    io::fail(path, ": the format has one unnamed weight, so --weight can only be weight or none");
  }
}

// For a format that has no columns to leave out.
AnyGraphFile obey_weight_none(const std::string& path, const ReadOptions& options,
                              AnyGraphFile any) {
  formats::obey_edge_columns(path, options, any);
  if (options.weight != "none") return any;
  const VertexIds& ids = formats::ids_of(any);
  if (ids.grid_width() != 0)
    io::fail(path, ": a grid's moves keep their lengths; drop --weight none");
  return std::visit(
      [](auto& file) {
        const auto one = [](ArcIndex /*arc*/) { return std::int32_t{1}; };
        const CsrGraph<std::int32_t> graph = *file.graph.with_weights(one);
        return with_graph(std::move(file), graph);
      },
      any);
}

// For a format whose edges are the graph's arcs, so that they would be known without the option.
AnyGraphFile obey_edges(const ReadOptions& options, AnyGraphFile any) {
  if (!options.edges)
    std::visit([](auto& file) { detail::CsrAccess::forget_edges(file.graph); }, any);
  return any;
}

AnyGraphFile noted(const ReadOptions& options, const std::string& format,
                   const std::string& direction, AnyGraphFile file) {
  if (options.on_note) options.on_note("format", format);
  formats::note_direction(options, direction);
  return file;
}

// An edge that may be taken either way is taken at the quicker of its two times.
void drop_directions(EdgeData& edges) {
  for (EdgeColumn& column : edges.columns) {
    for (std::size_t edge = 0; edge < column.backward.size(); ++edge)
      column.values[edge] = std::fmin(column.values[edge], column.backward[edge]);
    column.backward.clear();
  }
  edges.tails.clear();
}

// Only a map can be given another of its weights.
AnyGraphFile read_stored(const std::string& path, io::Stream& bytes, ReadOptions options) {
  const bool names_a_measure = io::is_one_of(io::lower_case(options.weight), "time length");
  if (names_a_measure) options.edges = options.all_edge_columns = true;
  AnyGraphFile any = noted(options, "mrgraph", "as stored", formats::read_mrg(bytes, options));
  std::visit(
      [&](auto& file) {
        if (options.undirected && file.streets) drop_directions(file.edges);
      },
      any);
  if (names_a_measure && std::visit([](auto& file) { return file.streets.has_value(); }, any)) {
    maps::reweigh_map(path, options, any);
    options.weight.clear();
  }
  require_no_table_options(path, options, FileFormat::kMrg);
  return obey_weight_none(path, options, std::move(any));
}

AnyGraphFile read_other_text(io::Lines& lines, FileFormat format) {
  const ReadOptions& options = lines.options();
  switch (format) {
    case FileFormat::kDimacs:
      return noted(options, "DIMACS",
                   options.directed ? "one way" : "an arc one way, an edge both ways",
                   formats::read_dimacs(lines));
    case FileFormat::kMatrixMarket:
      return formats::read_matrix_market(lines);
    case FileFormat::kMatrix:
      return formats::read_dense_matrix(lines);
    case FileFormat::kMetis:
      return noted(options, "METIS", "as listed at each end", formats::read_metis(lines));
    default:
      return noted(options, "Moving AI map", "by the terrain",
                   obey_edges(options, formats::read_moving_ai_map(lines)));
  }
}

// Nothing unless the format is one whose edges have named values.
std::optional<AnyGraphFile> read_network(io::Lines& lines, FileFormat format) {
  using enum FileFormat;
  constexpr auto kReaders = std::to_array<std::pair<FileFormat, AnyGraphFile (*)(io::Lines&)>>({
      {kGraphMl, formats::read_graphml},
      {kGexf, formats::read_gexf},
      {kJson, formats::read_json},
      {kGml, formats::read_gml},
      {kPajek, formats::read_pajek},
      {kTntp, formats::read_tntp},
  });
  const ReadOptions& options = lines.options();
  for (const auto& [own, read] : kReaders) {
    if (own != format) continue;
    if (options.separator)
      io::fail(lines.name(), ": --separator is for tables, and this file is none");
    if (!options.columns.empty() && (format != kJson || options.columns.size() != 2)) {
      io::fail(lines.name(),
               ": --columns is for tables, or names the two ends of an edge in JSON; ",
               "--weight names the weight");
    }
    return read(lines);
  }
  return std::nullopt;
}

AnyGraphFile read_by_format(const std::string& path, const ReadOptions& options) {
  check_options(path, options);
  std::unique_ptr<io::Stream> bytes = io::open_file(path, options.on_progress);
  const FileFormat by_name = format_of_name(path);
  FileFormat format = options.format;
  if (format == FileFormat::kAuto && (formats::is_mrg(*bytes) || by_name == FileFormat::kMrg)) {
    format = FileFormat::kMrg;
  }
  if (format == FileFormat::kMrg) return read_stored(path, *bytes, options);
  if (format == FileFormat::kOsm || (format == FileFormat::kAuto && maps::is_osm(*bytes)))
    return maps::read_osm(path, *bytes, options);
  formats::refuse_foreign_binary(*bytes);
  io::Lines lines(std::move(bytes), options);
  if (format == FileFormat::kAuto) {
    const bool asks_for_a_table = !options.columns.empty() || options.separator;
    format = detect(lines, asks_for_a_table ? FileFormat::kEdgeList : by_name);
  }
  if (format == FileFormat::kEdgeList || format == FileFormat::kCsv || format == FileFormat::kTsv) {
    if (auto file = formats::read_edge_table(lines)) return *std::move(file);
    format = FileFormat::kMatrix;
  }
  if (auto file = read_network(lines, format)) return *std::move(file);
  require_no_table_options(path, options, format);
  return obey_weight_none(path, options, read_other_text(lines, format));
}

AnyGraphFile read(const std::string& path, ReadOptions options) {
  options.edges |= options.all_edge_columns || !options.edge_columns.empty();
  AnyGraphFile any = read_by_format(path, options);
  if (options.weight == "none" && std::ranges::count(options.edge_columns, "weight") > 0 &&
      std::visit([](const auto& file) { return file.edges.column("weight") == nullptr; }, any)) {
    io::fail(path, ": no column is called 'weight', and --weight none has chosen none; name one");
  }
  formats::obey_edge_columns(path, options, any);
  maps::obey_profile(path, options, any);
  return any;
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
    const auto arcs = detail::CsrAccess::rows(file.graph).arcs;
    const auto graph = file.graph.with_weights([&](ArcIndex i) { return convert(arcs[i].weight); });
    return detail::retyped(std::move(file), *graph);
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
