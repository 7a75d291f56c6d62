// Reads graphs, coordinates and queries in one pass, plain or compressed; the path "-" is standard
// input. Formats are told apart by content first and by name second. An error names the file, the
// line and the cause.
//
//   auto file = read_graph("USA-road-d.NY.gr.gz");
//   if (file.ok()) shortest_paths(file->graph, file->ids.find(1));
#pragma once

#include <absl/status/statusor.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "mrgraph/datasets/graph_file.h"
#include "mrgraph/graph/arc.h"

namespace mrgraph {

// A path may start or end at a zone of a TNTP file, but not pass through one. A graph cannot say
// that for all searches at once, so a file with zones is read for one kind of search.
enum class Zones : std::uint8_t {
  kRefused,      // Such a file is an error.
  kOpen,         // The rule is dropped.
  kFromSources,  // For one search from all of zone_sources. No arc leaves another zone.
  kToSources,    // For one search towards them. No arc enters another zone.
  // For any pairs. A zone's arcs leave from a vertex of their own, VertexIds::start(zone), which
  // also has an arc of weight 0 to the zone. read_pairs gives that vertex as a source.
  kSplit,
};

struct ReadOptions {
  FileFormat format = FileFormat::kAuto;
  bool undirected = false;  // Adds the reverse of each arc.
  bool lenient = false;     // Accepts fewer lines than declared, and skips rows with a gap.
  // A table's tail, head and, if there is one, weight: header names, or positions from 1.
  std::vector<std::string> columns = {};
  // '.' or ','; the other one then separates thousands. Needed only where "1,234" is ambiguous.
  std::optional<char> decimal_mark = std::nullopt;
  bool coordinates = true;  // Whether to load those that a graph file holds.
  // Told what is odd about a file, but not wrong.
  std::function<void(const std::string&)> on_warning = nullptr;
  // Told what share of a file has been read, if its size is known.
  std::function<void(double)> on_progress = nullptr;
  CoordinateUnit coordinate_unit = CoordinateUnit::kAuto;  // Not for those of a .mrg file.
  // What parts the cells of a graph's table; ' ' is any run of white space.
  std::optional<char> separator = std::nullopt;
  // Whether a table's first row is a header, in a graph or in a file of queries.
  std::optional<bool> header = std::nullopt;
  bool directed = false;  // Each row is one arc, whatever the file says about directions.
  // The weight's column or attribute, by name or position; "none" for weight 1. An unnamed weight
  // is "weight".
  std::string weight = {};
  // Told how a graph was read, in words for people. The topics are "format" and "direction", and
  // where they apply "separator", "header", "columns", "ignored", "zones", "profile" and "kept".
  std::function<void(const std::string& topic, const std::string& text)> on_note = nullptr;
  // Records which of the file's rows or entries gave each arc, for CsrGraph::edge_of and
  // with_weights, and keeps their ids in GraphFile::edges. Without it the graph has no edges, and
  // edge_of gives kNoEdge.
  bool edges = false;
  // Columns or attributes of numbers to keep in GraphFile::edges, named as `weight` names one. A
  // missing one is an error, and so is text in one. This and the next imply `edges`.
  std::vector<std::string> edge_columns = {};
  bool all_edge_columns = false;  // Also keeps the others that hold only numbers and gaps.
  Zones zones = Zones::kRefused;
  std::vector<std::string> zone_sources = {};  // Ids. They need not be zones.
  // Who travels on an OpenStreetMap file; a car by default. Its `weight` is "time", in seconds, or
  // "length", in metres, and it has both as columns. Any other file is an error with a profile.
  std::optional<Profile> profile = std::nullopt;
  // Of a map, keeps the streets' shapes, with its coordinates, edges and columns. Other files
  // ignore it.
  bool shapes = false;
};

absl::StatusOr<AnyGraphFile> read_any_graph(const std::string& path,
                                            const ReadOptions& options = {});

// Fails if a weight does not fit W exactly.
template <FileWeight W = std::int32_t>
absl::StatusOr<GraphFile<W>> read_graph(const std::string& path, const ReadOptions& options = {});

// A DIMACS .co file, or a table of nodes with an id and lon,lat or x,y. It must give each vertex
// one point.
absl::StatusOr<Coordinates> read_coordinates(const std::string& path, const VertexIds& ids,
                                             const ReadOptions& options = {});

// The .co file that lies beside a graph file, if there is one.
std::optional<std::string> find_coordinates(const std::string& graph_path);

// A DIMACS .ss file, or one id per line.
absl::StatusOr<std::vector<Vertex>> read_vertices(const std::string& path, const VertexIds& ids,
                                                  const ReadOptions& options = {});

// A DIMACS .p2p file, a Moving AI .scen file, or two columns of ids.
absl::StatusOr<std::vector<VertexPair>> read_pairs(const std::string& path, const VertexIds& ids,
                                                   const ReadOptions& options = {});

}  // namespace mrgraph
