#include <algorithm>

#include "datasets/io/failure.h"
#include "mrgraph/datasets/id_errors.h"
#include "mrgraph/datasets/output_file.h"
#include "mrgraph/study/trace.h"
#include "study/compare/counting.h"
#include "study/compare/queries.h"
#include "study/entry_rules.h"
#include "study/trace/trace.h"

namespace mrgraph::study {
namespace {

template <FileWeight W>
void run_searches(const GraphFile<W>& file, const TraceOptions& options, const AnyPolicy& queue) {
  const CsrGraph<W>& graph = file.graph;
  if (options.algorithm == "prim") {
    io::value_of(queue.prim(graph));
  } else if (options.algorithm == "dijkstra") {
    auto search = queue.dijkstra(graph);
    for (const Vertex source : draw_vertices(graph, options.queries, options.seed, 0))
      io::value_of(search.shortest_paths(source));
  } else {
    auto search = queue.astar(graph, bound_for(file));
    const std::vector<Vertex> ends = draw_vertices(graph, 2 * options.queries, options.seed, 1);
    for (std::size_t i = 0; i < ends.size(); i += 2)
      io::value_of(search.route(ends[i], ends[i + 1]));
  }
}

}  // namespace

void record_searches(const AnyGraphFile& graph, const TraceOptions& options, TraceWriter& trace) {
  if (options.algorithm == "prim") {
    if (const absl::Status status = check_serves_prim(options.queue); !status.ok())
      throw io::Failure(status);
  } else if (options.algorithm != "dijkstra" && options.algorithm != "astar") {
    io::fail("there is no algorithm ", io::quoted(options.algorithm), " to trace");
  }
  if (options.queries == 0 || options.queries > 1'000'000)
    io::fail("a trace takes from 1 to 1000000 queries");
  std::visit(
      [&](const auto& file) {
        if (file.graph.vertex_count() == 0) io::fail("the graph has no vertices");
        Tally tally{.vertices = file.graph.vertex_count(), .trace = &trace};
        try {
          run_searches(file, options, counted(options.queue, tally));
        } catch (const io::Failure& failure) {
          throw io::Failure(with_ids(failure.status, file.ids));
        }
      },
      graph);
}

absl::Status record_trace(const AnyGraphFile& graph, const std::string& path,
                          const TraceOptions& options) {
  absl::StatusOr<OutputFile> file = OutputFile::open(path);
  if (!file.ok()) return file.status();
  TraceWriter trace([&](std::string_view text) { return file->write(text).ok(); });
  absl::Status status = io::guarded(path, [&] { record_searches(graph, options, trace); });
  if (!status.ok()) return status;
  return trace.finish() ? file->commit() : file->flush();  // After an error, every call returns it.
}

}  // namespace mrgraph::study
