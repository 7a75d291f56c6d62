#include <absl/functional/function_ref.h>

#include <utility>

#include "cli/coordinate_unit.h"
#include "cli/route_output.h"
#include "cli/routing.h"
#include "cli/rows.h"
#include "cli/terminal.h"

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

// Writes what `next` gives, until that is nothing. Rows are written as they come.
void write_routes(const Arguments& arguments, const RouteWriter& writer,
                  const std::optional<Coordinates>& coordinates,
                  absl::FunctionRef<std::optional<Found>()> next) {
  const Format format = format_of(arguments);
  if (format == Format::kGeoJson) {
    std::vector<Found> routes;
    while (std::optional<Found> route = next()) routes.push_back(*std::move(route));
    write_whole(output_path(arguments), writer.as_geojson(routes, *coordinates));
  } else if (format == Format::kText && !arguments.has("--k-shortest")) {
    write_whole(output_path(arguments), writer.as_text(*next()));
  } else {
    Results results(arguments, writer.layout());
    while (const std::optional<Found> route = next()) writer.write(*route, results.row());
    results.commit();
  }
}

template <FileWeight W>
void route_once(const Arguments& arguments, GraphFile<W>& file, const RouterOptions& options) {
  const VertexPair ends{vertex_named(file.ids, "--from", arguments.text("--from")),
                        vertex_named(file.ids, "--to", arguments.text("--to"))};
  const Router<W> router = router_for(arguments, file, options);
  const std::optional<std::uint64_t> count = arguments.count("--k-shortest");
  std::optional<Alternatives<W>> paths;
  if (count) paths = value_of(router.alternatives(ends.source, ends.target), file.ids);
  const auto take = [&] {
    return value_of(paths ? paths->next() : router.route(ends.source, ends.target), file.ids);
  };
  Route<CsrGraph<W>> route = take();
  announce(arguments, router.last_plan(), 1);
  if (paths && !route.reached()) print_note("the target is unreachable, so there are no paths");
  const RouteWriter writer(arguments, file.ids, file.edges.ids);
  std::uint64_t given = 0;
  write_routes(arguments, writer, file.coordinates, [&]() -> std::optional<Found> {
    if (given == count.value_or(1)) return std::nullopt;
    if (given++ > 0) route = take();
    if (paths && !route.reached()) return std::nullopt;
    return writer.describe(file, ends, route);
  });
}

template <FileWeight W>
void route_each(const Arguments& arguments, GraphFile<W>& file, const RouterOptions& options) {
  using Path = Route<CsrGraph<W>>;
  const std::string path = arguments.text("--pairs");
  const std::vector<VertexPair> pairs =
      value_of(read_pairs(path, file.ids, read_options(arguments)));
  const RouteWriter writer(arguments, file.ids, file.edges.ids);
  const Layout& layout = writer.layout();
  Results results(arguments, layout, path);
  const Router<W> router = router_for(arguments, file, options);
  const auto write = [&]<class Answer>(VertexPair ends, const Answer& answer, std::string& rows) {
    if constexpr (std::same_as<Answer, std::vector<Path>>) {
      for (const Path& route : answer)
        writer.write(writer.describe(file, ends, route), {layout, rows});
    } else if constexpr (std::same_as<Answer, Path>) {
      writer.write(writer.describe(file, ends, answer), {layout, rows});
    } else {
      Row(layout, rows).vertex(ends.source).vertex(ends.target).distance(answer);
    }
  };
  const auto stream = [&]<class Answer>(const absl::StatusOr<Job<Answer>>& job) {
    const auto write_part = [&](std::size_t first, std::span<const Answer> answers,
                                std::string& rows) {
      for (const Answer& answer : answers) write(pairs[first++], answer, rows);
    };
    stream_batch(arguments, batch_of(arguments, value_of(job, file.ids), file.ids, write_part),
                 results);
  };
  if (const auto count = arguments.count("--k-shortest"))
    return stream(router.plan_alternatives(pairs, *count));
  writer.needs_routes() ? stream(router.plan_routes(pairs)) : stream(router.plan_distances(pairs));
}

void run_route(const Arguments& arguments) {
  arguments.exclude("--pairs", "--from");
  arguments.exclude("--pairs", "--to");
  const bool batch = arguments.has("--pairs");
  const bool drawn = format_of(arguments) == Format::kGeoJson;
  if (!batch && !(arguments.has("--from") && arguments.has("--to")))
    throw UsageError("--from and --to, or --pairs, are required");
  if (batch && drawn) throw UsageError("--format geojson draws one route; use --from and --to");
  for (const char* flag : {"--paths", "--edges", "--sum"}) {
    if (arguments.has(flag) && format_of(arguments) == Format::kDimacs)
      throw UsageError(cat("--format dimacs has no place for ", flag));
  }
  arguments.count("--k-shortest", 1);
  const RouterOptions options = router_options(arguments);
  AnyGraphFile any = load_graph(arguments, arguments.text("GRAPH"),
                                {.non_negative = true,
                                 .coordinates = drawn || arguments.text("--method") == "astar",
                                 .zones = batch ? Zones::kSplit : Zones::kFromSources});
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
      {"--k-shortest", "K", "The K shortest paths that repeat no vertex, shortest first"},
      {"--edges", "", "Add the path's edges: their ids in the file, or else their places from 1"},
      {.name = "--sum",
       .value = "NAME",
       .help = "Add the total of this column along the path; may be repeated",
       .repeats = true},
      coordinates_flag(),
      coordinate_unit_flag()};
  return {"route",
          "Shortest paths between pairs of vertices",
          own + routing_flags({"dijkstra", "bidirectional", "astar", "alt", "hierarchy"}) +
              search_flags() + output_flags({"dimacs", "geojson"}) + reading_flags(),
          {"route roads.gr.gz --from 1 --to 500",
           "route roads.gr.gz --from 1 --to 500 --format geojson --output route.geojson",
           "route roads.gr.gz --from 1 --to 500 --k-shortest 3 --edges --format csv",
           "route USA-road-d.NY.gr.gz --pairs USA-road-d.NY.p2p --format csv",
           "route arena.map --pairs arena.map.scen"},
          run_route};
}

}  // namespace mrgraph::cli
