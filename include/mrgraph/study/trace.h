// Records the queue operations of real searches, for the experiment "replay". It takes a few times
// as long as the searches, and writes about 12 bytes per operation.
//
//   absl::Status status = record_trace(*read_any_graph("roads.gr"), "roads.trace.zst", {});
#pragma once

#include <absl/status/status.h>

#include <cstddef>
#include <cstdint>
#include <string>

#include "mrgraph/datasets/graph_file.h"
#include "mrgraph/study/contender.h"

namespace mrgraph::study {

struct TraceOptions {
  // Also "astar", which uses the file's coordinates or else landmarks, and "prim".
  std::string algorithm = "dijkstra";
  // One with handles records decreases of keys, which only such queues can replay.
  Contender queue = *find_contender("binary");
  std::size_t queries = 1;  // Random sources, or pairs. Prim runs once.
  std::uint64_t seed = 1;
};

// The file is written whole or not at all, and compressed if its name says so.
absl::Status record_trace(const AnyGraphFile& graph, const std::string& path,
                          const TraceOptions& options);

}  // namespace mrgraph::study
