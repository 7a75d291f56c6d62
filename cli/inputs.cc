#include "cli/inputs.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_join.h>

#include <algorithm>
#include <array>

#include "cli/coordinate_unit.h"
#include "cli/terminal.h"
#include "mrgraph/datasets/text.h"

namespace mrgraph::cli {
namespace {

constexpr std::array<const char*, 3> kProfiles{"car", "bike", "foot"};  // As in the enum.

std::vector<std::string> queue_names() {
  std::vector<std::string> names;
  for (const study::Contender& queue : study::contenders()) names.push_back(queue.name);
  return names;
}

std::optional<char> separator_of(const Arguments& arguments) {
  if (!arguments.has("--separator")) return std::nullopt;
  const std::string text = arguments.text("--separator");
  constexpr std::pair<std::string_view, char> kNamed[] = {{"comma", ','}, {"semicolon", ';'},
                                                          {"tab", '\t'},  {"\\t", '\t'},
                                                          {"space", ' '}, {"bar", '|'}};
  for (const auto& [name, separator] : kNamed) {
    if (name == absl::AsciiStrToLower(text)) return separator;
  }
  if (text.size() == 1 && text.find_first_of("\"\r\n") == std::string::npos) return text[0];
  throw UsageError(
      "--separator needs one character other than a quote, or comma, semicolon, tab, "
      "space or bar, not " +
      io::quoted(text));
}

// One search can keep the rule only if all its sources are known by their ids.
void choose_zones(const Arguments& arguments, Zones zones, ReadOptions& options) {
  options.zone_sources = arguments.all(arguments.has("--from") ? "--from" : "--source");
  if (zones == Zones::kFromSources && arguments.has("--reverse")) zones = Zones::kToSources;
  if ((zones == Zones::kFromSources || zones == Zones::kToSources) &&
      (options.zone_sources.empty() || arguments.has("--source-point") ||
       arguments.has("--to-point")))
    zones = Zones::kRefused;
  options.zones = arguments.has("--through-zones") ? Zones::kOpen : zones;
}

}  // namespace

Flag graph_flag() {
  return {"GRAPH", "", "A graph file, plain or compressed; - for standard input"};
}

Flag coordinates_flag() {
  return {"--coords", "FILE",
          "A .co file, or a table of nodes (default: the graph's own, or the .co file beside it)"};
}

std::vector<Flag> search_flags() {
  return {
      graph_flag(),
      {"--queue", "NAME", "The priority queue (default: mr-batch; see mrgraph queues)",
       queue_names()},
      {"--resolution", "DELTA", "The width of a queue's groups (default: chosen from the graph)"}};
}

std::vector<Flag> reading_flags() {
  const std::vector<std::string> formats{
      "dimacs",  "edgelist", "csv",  "tsv",     "matrix", "mtx",   "metis", "map", "mrg",
      "graphml", "gexf",     "json", "geojson", "gml",    "pajek", "tntp",  "osm"};
  return {
      {"--input-format", "NAME", absl::StrJoin(formats, ", ") + " (default: by content)", formats},
      {"--profile",
       "NAME",
       "Who travels on an OpenStreetMap file: car (default), bike or foot",
       {kProfiles.begin(), kProfiles.end()}},
      {"--undirected", "", "Add the reverse of each arc"},
      {"--directed", "", "Make each row one arc, whatever the file says about directions"},
      {"--through-zones", "", "Let paths pass through the zones of a TNTP file"},
      {"--lenient", "", "Accept a file with fewer lines than it declares; skip rows with a gap"},
      {"--columns", "TAIL,HEAD,WEIGHT", "A table's columns, by name or by position from 1"},
      {"--weight", "NAME",
       "The column or attribute that is the weight; time or length on a map; none for 1"},
      {"--separator", "C", "What parts a table's cells: a character, tab or space"},
      {"--header", "", "The first row of each table, also of queries, is a header"},
      {"--no-header", "", "The first row of each table, also of queries, is data"},
      {"--decimal-mark",
       "MARK",
       "point or comma, where 1,234 could be either",
       {"point", "comma"}}};
}

ReadOptions read_options(const Arguments& arguments) {
  ReadOptions options{
      .format = find_format(arguments.text("--input-format")).value_or(FileFormat::kAuto),
      .undirected = arguments.has("--undirected"),
      .lenient = arguments.has("--lenient"),
      .columns = arguments.list("--columns"),
      .on_warning = print_warning,
      .separator = separator_of(arguments),
      .directed = arguments.has("--directed"),
      .weight = arguments.text("--weight")};
  arguments.exclude("--directed", "--undirected");
  arguments.exclude("--header", "--no-header");
  if (arguments.has("--header") || arguments.has("--no-header"))
    options.header = arguments.has("--header");
  if (arguments.has("--weight") && (options.weight.empty() || options.columns.size() == 3))
    throw UsageError("--weight needs a name or none, and then --columns only TAIL,HEAD");
  if (arguments.has("--columns") && options.columns.size() != 2 && options.columns.size() != 3) {
    throw UsageError("--columns needs TAIL,HEAD,WEIGHT, or TAIL,HEAD for weight 1");
  }
  if (arguments.has("--profile")) {
    options.profile = static_cast<Profile>(
        std::find(kProfiles.begin(), kProfiles.end(), arguments.text("--profile")) -
        kProfiles.begin());
  }
  if (arguments.has("--decimal-mark"))
    options.decimal_mark = arguments.text("--decimal-mark") == "point" ? '.' : ',';
  return options;
}

AnyGraphFile load_graph(const Arguments& arguments, const std::string& path, Needs needs) {
  arguments.count("--threads", 1);  // Bad usage should not wait for a large file.
  int readers = 0;
  for (const char* flag : {"GRAPH", "--sources", "--targets", "--pairs", "--coords"})
    readers += arguments.text(flag) == "-";
  if (readers > 1) throw UsageError("only one file can be standard input");
  if (readers > 0 && arguments.cluster() != nullptr)
    throw UsageError("every rank reads the files, so none can be standard input");
  ProgressBar progress("reading");
  ReadOptions options = read_options(arguments);
  options.coordinates = needs.coordinates;
  options.edges = arguments.has("--edges");
  options.shapes = needs.shapes;
  options.edge_columns = arguments.all("--sum");
  options.all_edge_columns = needs.edge_data;
  options.coordinate_unit = coordinate_unit(arguments);
  choose_zones(arguments, needs.zones, options);
  options.on_note = std::move(needs.on_note);
  options.on_progress = [&](double share) { progress.update(share); };
  AnyGraphFile any = value_of(read_any_graph(path, options));
  std::visit(
      [&](const auto& file) {
        if (needs.non_negative) require_ok(file.weight_status);
        progress.finish(
            cat("read ", file.ids.size(), " vertices and ", file.graph.arc_count(), " arcs"));
      },
      any);
  return any;
}

std::optional<Coordinates> load_coordinates(const Arguments& arguments,
                                            const std::string& graph_path, const VertexIds& ids,
                                            std::optional<Coordinates> in_graph_file) {
  if (in_graph_file && !arguments.has("--coords")) {
    // A .mrg file has settled its unit. Other formats have obeyed the flag.
    const bool in_plane = coordinate_unit(arguments) == CoordinateUnit::kPlane;
    if (arguments.has("--coords-unit") &&
        (format_of_name(graph_path) == FileFormat::kMrg ||
         in_plane != (in_graph_file->geometry == Geometry::kPlane)))
      print_warning(graph_path + ": holds its own coordinates, so --coords-unit needs --coords");
    return in_graph_file;
  }
  const std::optional<std::string> path =
      arguments.has("--coords") ? arguments.text("--coords") : find_coordinates(graph_path);
  if (!path) return std::nullopt;
  ReadOptions options = read_options(arguments);
  options.coordinate_unit = coordinate_unit(arguments);
  return value_of(read_coordinates(*path, ids, options));
}

void attach_coordinates(const Arguments& arguments, const std::string& graph_path,
                        AnyGraphFile& any) {
  std::visit(
      [&](auto& file) {
        file.coordinates =
            load_coordinates(arguments, graph_path, file.ids, std::move(file.coordinates));
      },
      any);
}

Vertex vertex_named(const VertexIds& ids, const std::string& flag, const std::string& id) {
  const absl::StatusOr<Vertex> vertex = find_vertex(ids, id);
  if (!vertex.ok()) fail(flag, ": ", vertex.status().message());
  return *vertex;
}

std::vector<Vertex> starts_of(const VertexIds& ids, std::vector<Vertex> sources) {
  for (Vertex& source : sources) source = ids.start(source);
  return sources;
}

const study::Contender& queue_named(const std::string& name) {
  require_choice("a queue", name, queue_names());
  return *study::find_contender(name);
}

void require_serves_prim(const study::Contender& queue) {
  const absl::Status status = queue.prim(CsrGraph<std::int32_t>()).status();
  if (!status.ok()) throw UsageError(std::string(status.message()));
}

study::Contender chosen_queue(const Arguments& arguments) {
  study::Contender queue = queue_named(arguments.text("--queue", study::contenders().front().name));
  const std::optional<double> resolution = arguments.positive("--resolution");
  if (resolution && !queue.has_resolution)
    print_note(cat("the queue ", queue.name, " has no resolution to set"));
  if (resolution && queue.has_resolution) queue.resolution = resolution;
  return queue;
}

}  // namespace mrgraph::cli
