// The flags that several commands share, and the graphs, vertices and queues that they name.
#pragma once

#include <string>
#include <vector>

#include "cli/command.h"
#include "cli/failure.h"
#include "mrgraph/datasets/read.h"
#include "mrgraph/study/contender.h"

namespace mrgraph::cli {

// GRAPH, --queue and --resolution.
std::vector<Flag> search_flags();
Flag graph_flag();
Flag coordinates_flag();
std::vector<Flag> reading_flags();

ReadOptions read_options(const Arguments& arguments);

// What a command needs of its graph.
struct Needs {
  bool non_negative = false;
  bool coordinates = false;  // Those in the graph file itself.
  decltype(ReadOptions::on_note) on_note = nullptr;
  bool edge_data = false;         // All of it. Otherwise --edges and --sum say what is read.
  Zones zones = Zones::kRefused;  // The sources are those of --source or --from.
  bool shapes = false;            // Those of a map's streets.
};

AnyGraphFile load_graph(const Arguments& arguments, const std::string& path, Needs needs);

// Those of --coords, of the graph file, or of the .co file beside it, in that order.
std::optional<Coordinates> load_coordinates(const Arguments& arguments,
                                            const std::string& graph_path, const VertexIds& ids,
                                            std::optional<Coordinates> in_graph_file);

void attach_coordinates(const Arguments& arguments, const std::string& graph_path,
                        AnyGraphFile& any);

Vertex vertex_named(const VertexIds& ids, const std::string& flag, const std::string& id);

// VertexIds::start of each.
std::vector<Vertex> starts_of(const VertexIds& ids, std::vector<Vertex> sources);

// Lists the names if there is no such queue.
const study::Contender& queue_named(const std::string& name);

void require_serves_prim(const study::Contender& queue);

// The queue of --queue, at the resolution of --resolution.
study::Contender chosen_queue(const Arguments& arguments);

}  // namespace mrgraph::cli
