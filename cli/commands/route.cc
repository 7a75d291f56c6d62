#include <absl/functional/function_ref.h>

#include <utility>

#include "cli/geography.h"
#include "cli/route_output.h"
#include "cli/routing.h"
#include "cli/rows.h"
#include "cli/terminal.h"

namespace mrgraph::cli {
namespace {

// The coordinates guide the search if the method needs them, or they are named.
template <FileWeight W>
Router<W> router_for(const Arguments& arguments, GraphFile<W>& file, Geography& geography,
                     RouterOptions options) {
  if (arguments.has("--coords") || (options.method == Method::kAStar && file.ids.grid_width() == 0))
    options.coordinates = geography.coordinates("A*", ", or use --method alt");
  return make_router(file, std::move(options));
}

// Writes what `next` gives, until that is nothing. Rows are written as they come.
void write_routes(const Arguments& arguments, const RouteWriter& writer,
                  absl::FunctionRef<std::optional<Found>()> next) {
  if (format_of(arguments) == Format::kText && !arguments.has("--k-shortest") &&
      !arguments.has("--landings")) {
    write_whole(output_path(arguments), writer.as_text(*next()));
  } else {
    Results results(arguments, writer.layout());
    while (const std::optional<Found> route = next()) writer.write(*route, 0, results.row());
    results.commit();
  }
}

template <FileWeight W>
void route_once(const Arguments& arguments, GraphFile<W>& file, Geography& geography,
                const RouterOptions& options) {
  const Queries query = geography.ends();
  const VertexPair ends = query.pairs()[0];
  const Router<W> router = router_for(arguments, file, geography, options);
  const std::optional<std::uint64_t> count = arguments.count("--k-shortest");
  std::optional<Alternatives<W>> paths;
  if (count) paths = value_of(router.alternatives(ends.source, ends.target), file.ids);
  const auto take = [&] {
    return value_of(paths ? paths->next() : router.route(ends.source, ends.target), file.ids);
  };
  Route<CsrGraph<W>> route = take();
  announce(arguments, router.last_plan(), 1);
  if (paths && !route.reached()) print_note("the target is unreachable, so there are no paths");
  std::uint64_t given = 0;
  const auto advance = [&] {
    if (given == count.value_or(1)) return false;
    if (given++ > 0) route = take();
    return !paths || route.reached();
  };
  if (is_drawn(arguments)) {
    DrawnRoutes drawing{ends, {}, arguments.has("--edges"), arguments.all("--sum")};
    while (advance() && route.reached()) drawing.paths.push_back({route.arcs, route.distance});
    return geography.draw(drawing);
  }
  const RouteWriter writer(arguments, file.ids, file.edges.ids, query);
  write_routes(arguments, writer, [&]() -> std::optional<Found> {
    if (!advance()) return std::nullopt;
    return writer.describe(file, ends, route);
  });
}

template <FileWeight W>
void route_each(const Arguments& arguments, GraphFile<W>& file, Geography& geography,
                const RouterOptions& options) {
  using Path = Route<CsrGraph<W>>;
  const std::string path = arguments.text("--pairs");
  const Queries queries = geography.listed("--pairs", {"source", "target"});
  const std::vector<VertexPair> pairs = queries.pairs();
  const RouteWriter writer(arguments, file.ids, file.edges.ids, queries);
  const Layout& layout = writer.layout();
  Results results(arguments, layout, path);
  const Router<W> router = router_for(arguments, file, geography, options);
  const auto write = [&]<class Answer>(std::size_t query, const Answer& answer, std::string& rows) {
    const VertexPair ends = pairs[query];
    if constexpr (std::same_as<Answer, std::vector<Path>>) {
      for (const Path& route : answer)
        writer.write(writer.describe(file, ends, route), query, {layout, rows});
    } else if constexpr (std::same_as<Answer, Path>) {
      writer.write(writer.describe(file, ends, answer), query, {layout, rows});
    } else {
      queries.write(query,
                    Row(layout, rows).vertex(ends.source).vertex(ends.target).distance(answer));
    }
  };
  const auto stream = [&]<class Answer>(const absl::StatusOr<Job<Answer>>& job) {
    const auto write_part = [&](std::size_t first, std::span<const Answer> answers,
                                std::string& rows) {
      for (const Answer& answer : answers) write(first++, answer, rows);
    };
    stream_batch(arguments, batch_of(arguments, value_of(job, file.ids), file.ids, write_part),
                 results);
  };
  if (const auto count = arguments.count("--k-shortest"))
    return stream(router.plan_alternatives(pairs, *count));
  writer.needs_routes() ? stream(router.plan_routes(pairs)) : stream(router.plan_distances(pairs));
}

void run_route(const Arguments& arguments) {
  const bool batch = arguments.has("--pairs");
  for (const std::string end : {"--from", "--to"}) {
    arguments.exclude("--pairs", end);
    arguments.exclude("--pairs", end + "-point");
    arguments.exclude(end, end + "-point");
    if (!batch && !arguments.has(end) && !arguments.has(end + "-point"))
      throw UsageError(
          "--from and --to, or --pairs, are required; --from-point and --to-point take points");
  }
  if (batch && is_drawn(arguments))
    throw UsageError(
        cat("--format ", arguments.text("--format"), " draws one route; use --from and --to"));
  for (const char* flag : {"--paths", "--edges", "--sum"}) {
    if (arguments.has(flag) && format_of(arguments) == Format::kDimacs)
      throw UsageError(cat("--format dimacs has no place for ", flag));
  }
  arguments.count("--k-shortest", 1);
  const RouterOptions options = router_options(arguments);
  AnyGraphFile any =
      load_graph(arguments, arguments.text("GRAPH"),
                 with_geography(arguments, {.non_negative = true,
                                            .coordinates = arguments.text("--method") == "astar",
                                            .zones = batch ? Zones::kSplit : Zones::kFromSources}));
  Geography geography(arguments, any);
  std::visit(
      [&](auto& file) {
        batch ? route_each(arguments, file, geography, options)
              : route_once(arguments, file, geography, options);
      },
      any);
}

}  // namespace

Command route_command() {
  const std::vector<Flag> own{
      {"--from", "S", "The route's source"},
      {"--to", "T", "The route's target"},
      {"--from-point", "LON,LAT", "Start at the vertex nearest to this point"},
      {"--to-point", "LON,LAT", "End at the vertex nearest to this point"},
      {"--pairs", "FILE", "One distance per pair (.p2p, .scen, two columns, or points)"},
      {"--paths", "", "With --pairs, add each pair's path"},
      {"--k-shortest", "K", "The K shortest paths that repeat no vertex, shortest first"},
      {"--edges", "", "Add the path's edges: their ids in the file, or else their places from 1"},
      {.name = "--sum",
       .value = "NAME",
       .help = "Add the total of this column along the path; may be repeated",
       .repeats = true}};
  return {"route",
          "Shortest paths between pairs of vertices",
          own + place_flags() +
              routing_flags({"dijkstra", "bidirectional", "astar", "alt", "hierarchy"}) +
              search_flags() + output_flags({"dimacs", "geojson", "svg"}) + reading_flags(),
          {"route roads.gr.gz --from 1 --to 500",
           "route roads.gr.gz --from 1 --to 500 --format geojson --output route.geojson",
           "route roads.gr.gz --from 1 --to 500 --k-shortest 3 --edges --format csv",
           "route USA-road-d.NY.gr.gz --pairs USA-road-d.NY.p2p --format csv",
           "route city.osm.pbf --from-point 9.5215,47.1410 --to-point 9.5030,47.0660 --format svg",
           "route arena.map --pairs arena.map.scen"},
          run_route};
}

}  // namespace mrgraph::cli
