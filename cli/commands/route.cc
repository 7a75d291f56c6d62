#include <utility>

#include "cli/coordinate_unit.h"
#include "cli/route_output.h"
#include "cli/routing.h"
#include "cli/rows.h"

namespace mrgraph::cli {
namespace {

// Loads the coordinates into `file` if the method or the format needs them, or they are named.
template <FileWeight W>
Router<W> router_for(const Arguments& arguments, GraphFile<W>& file, RouterOptions options) {
  const bool guided =
      arguments.has("--coords") || (options.method == Method::kAStar && file.ids.grid_width() == 0);
  const bool drawn = format_of(arguments) == Format::kGeoJson;
  if (guided || drawn) {
    file.coordinates =
        load_coordinates(arguments, arguments.text("GRAPH"), file.ids, std::move(file.coordinates));
    if (!file.coordinates) {
      fail(arguments.text("GRAPH"), ": ", drawn ? "GeoJSON" : "A*",
           " needs coordinates, and no .co file lies beside the graph; ", "name one with --coords",
           drawn ? "" : ", or use --method alt");
    }
  }
  if (guided) options.coordinates = file.coordinates;
  return make_router(file, std::move(options));
}

template <FileWeight W>
void route_once(const Arguments& arguments, GraphFile<W>& file, const RouterOptions& options) {
  const VertexPair ends{vertex_named(file.ids, "--from", arguments.text("--from")),
                        vertex_named(file.ids, "--to", arguments.text("--to"))};
  const Router<W> router = router_for(arguments, file, options);
  const auto route = value_of(router.route(ends.source, ends.target), file.ids);
  announce(arguments, router.last_plan(), 1);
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

template <FileWeight W>
void route_each(const Arguments& arguments, GraphFile<W>& file, const RouterOptions& options) {
  using Path = Route<CsrGraph<W>>;
  const std::string path = arguments.text("--pairs");
  const std::vector<VertexPair> pairs =
      value_of(read_pairs(path, file.ids, read_options(arguments)));
  Layout layout = pair_layout(arguments, file.ids);
  if (arguments.has("--paths")) layout.columns.push_back({"path"});
  Results results(arguments, layout, path);
  const Router<W> router = router_for(arguments, file, options);
  const auto write = [&]<class Answer>(std::size_t first, std::span<const Answer> answers,
                                       std::string& rows) {
    for (const Answer& answer : answers) {
      const auto [source, target] = pairs[first++];
      Row row(layout, rows);
      if constexpr (std::same_as<Answer, Path>) {
        row.vertex(source).vertex(target).distance(answer.distance).path(answer.vertices);
      } else {
        row.vertex(source).vertex(target).distance(answer);
      }
    }
  };
  const auto stream = [&]<class Answer>(const absl::StatusOr<Job<Answer>>& job) {
    const auto write_part = [&](std::size_t first, std::span<const Answer> answers,
                                std::string& rows) { write(first, answers, rows); };
    stream_batch(arguments, batch_of(arguments, value_of(job, file.ids), file.ids, write_part),
                 results);
  };
  arguments.has("--paths") ? stream(router.plan_routes(pairs))
                           : stream(router.plan_distances(pairs));
}

void run_route(const Arguments& arguments) {
  arguments.exclude("--pairs", "--from");
  arguments.exclude("--pairs", "--to");
  const bool batch = arguments.has("--pairs");
  const bool drawn = format_of(arguments) == Format::kGeoJson;
  if (!batch && !(arguments.has("--from") && arguments.has("--to")))
    throw UsageError("--from and --to, or --pairs, are required");
  if (batch && drawn) throw UsageError("--format geojson draws one route; use --from and --to");
  if (arguments.has("--paths") && format_of(arguments) == Format::kDimacs)
    throw UsageError("--format dimacs has no place for --paths");
  const RouterOptions options = router_options(arguments);
  AnyGraphFile any = load_graph(
      arguments, arguments.text("GRAPH"),
      {.non_negative = true, .coordinates = drawn || arguments.text("--method") == "astar"});
  std::visit(
      [&](auto& file) {
        batch ? route_each(arguments, file, options) : route_once(arguments, file, options);
      },
      any);
}

}  // namespace

Command route_command() {
  const std::vector<Flag> own{
      {"--from", "S", "The route's source"},
      {"--to", "T", "The route's target"},
      {"--pairs", "FILE", "One distance per pair (.p2p, .scen, or two columns)"},
      {"--paths", "", "With --pairs, add each pair's path"},
      coordinates_flag(),
      coordinate_unit_flag()};
  return {"route",
          "Shortest paths between pairs of vertices",
          own + routing_flags({"dijkstra", "bidirectional", "astar", "alt", "hierarchy"}) +
              search_flags() + output_flags({"dimacs", "geojson"}) + reading_flags(),
          {"route roads.gr.gz --from 1 --to 500",
           "route roads.gr.gz --from 1 --to 500 --format geojson --output route.geojson",
           "route USA-road-d.NY.gr.gz --pairs USA-road-d.NY.p2p --format csv",
           "route arena.map --pairs arena.map.scen"},
          run_route};
}

}  // namespace mrgraph::cli
