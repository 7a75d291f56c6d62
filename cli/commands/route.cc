#include <algorithm>

#include "cli/batch.h"
#include "cli/coordinate_unit.h"
#include "cli/failure.h"
#include "cli/route_output.h"
#include "cli/router.h"
#include "cli/rows.h"
#include "mrgraph/datasets/text.h"

namespace mrgraph::cli {
namespace {

template <FileWeight W>
void route_once(const Arguments& arguments, GraphFile<W>& file, const study::Contender& queue) {
  const VertexPair ends{vertex_named(file.ids, "--from", arguments.text("--from")),
                        vertex_named(file.ids, "--to", arguments.text("--to"))};
  const auto route = Router<W>(arguments, file, queue, 1).make_search()(ends.source, ends.target);
  const Format format = format_of(arguments);
  if (format == Format::kText || format == Format::kGeoJson) {
    const Found found{ends, route.reached() ? io::to_text(route.distance) : "", route.vertices};
    write_whole(output_path(arguments), format == Format::kText
                                            ? route_as_text(found, file.ids)
                                            : route_as_geojson(found, file.ids, *file.coordinates));
    return;
  }
  Layout layout = pair_layout(arguments, file.ids);
  if (format != Format::kDimacs) layout.columns.push_back({"path"});
  Results results(arguments, layout);
  Row row = results.row();
  row.vertex(ends.source).vertex(ends.target).distance(route.distance);
  if (format != Format::kDimacs) row.path(route.vertices);
  results.commit();
}

// A job takes several pairs, since one route can cost less than handing out a job.
template <FileWeight W>
void route_each(const Arguments& arguments, GraphFile<W>& file, const study::Contender& queue) {
  const std::string path = arguments.text("--pairs");
  const std::vector<VertexPair> pairs =
      value_of(read_pairs(path, file.ids, read_options(arguments)));
  const std::size_t per_job = std::clamp<std::size_t>(pairs.size() / 256, 1, 16);
  Results results(arguments, pair_layout(arguments, file.ids), path);
  const Router<W> router(arguments, file, queue, pairs.size());
  const auto make_worker = [&]() -> Worker {
    return [&, search = router.make_search()](std::size_t job, std::string& rows) {
      for (std::size_t i = job * per_job; i < std::min(pairs.size(), (job + 1) * per_job); ++i) {
        const auto [source, target] = pairs[i];
        Row(results.layout(), rows)
            .vertex(source)
            .vertex(target)
            .distance(search(source, target).distance);
      }
    };
  };
  stream_batch(arguments, (pairs.size() + per_job - 1) / per_job, make_worker, results);
}

void run_route(const Arguments& arguments) {
  arguments.exclude("--pairs", "--from");
  arguments.exclude("--pairs", "--to");
  const bool batch = arguments.has("--pairs");
  const bool drawn = format_of(arguments) == Format::kGeoJson;
  if (!batch && !(arguments.has("--from") && arguments.has("--to")))
    throw UsageError("--from and --to, or --pairs, are required");
  if (batch && drawn) throw UsageError("--format geojson draws one route; use --from and --to");
  const study::Contender queue = chosen_queue(arguments);
  AnyGraphFile any = load_graph(
      arguments, arguments.text("GRAPH"),
      {.non_negative = true, .coordinates = drawn || arguments.text("--method") == "astar"});
  std::visit(
      [&](auto& file) {
        batch ? route_each(arguments, file, queue) : route_once(arguments, file, queue);
      },
      any);
}

}  // namespace

Command route_command() {
  const std::vector<Flag> own{
      {"--from", "S", "The route's source"},
      {"--to", "T", "The route's target"},
      {"--pairs", "FILE", "One distance per pair (.p2p, .scen, or two columns)"},
      {"--method",
       "NAME",
       "dijkstra, bidirectional, astar or alt (default: by the number of pairs)",
       {"dijkstra", "bidirectional", "astar", "alt"}},
      coordinates_flag(),
      coordinate_unit_flag(),
      threads_flag()};
  return {"route",
          "Shortest paths between pairs of vertices",
          own + search_flags() + output_flags({"dimacs", "geojson"}) + reading_flags(),
          {"route roads.gr.gz --from 1 --to 500",
           "route roads.gr.gz --from 1 --to 500 --format geojson --output route.geojson",
           "route USA-road-d.NY.gr.gz --pairs USA-road-d.NY.p2p --format csv",
           "route arena.map --pairs arena.map.scen"},
          run_route};
}

}  // namespace mrgraph::cli
