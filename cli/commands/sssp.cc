#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <tuple>

#include "cli/failure.h"
#include "cli/geography.h"
#include "cli/routing.h"
#include "cli/rows.h"
#include "cli/terminal.h"
#include "mrgraph/datasets/text.h"
#include "mrgraph/nearest_sources.h"

namespace mrgraph::cli {
namespace {

// How far each search goes.
struct Reach {
  std::optional<std::uint64_t> nearest;
  RadiusFlag radius;

  explicit Reach(const Arguments& arguments)
      : nearest(arguments.count("--nearest", 1)), radius(arguments) {}

  template <FileWeight W>
  ShortestPathTree<CsrGraph<W>> search(AnyDijkstra<CsrGraph<W>>& dijkstra,
                                       const Sources<Vertex>& sources, const VertexIds& ids) const {
    const DistanceFor<W> limit = radius.limit<W>();
    return value_of(
        nearest ? dijkstra.nearest(sources, *nearest, limit) : dijkstra.within(sources, limit),
        ids);
  }
};

Layout summary_layout(const Arguments& arguments, const VertexIds& ids, const Queries& sources) {
  return sources.extended({format_of(arguments),
                           {vertex_column("source", ids), {"reached", 9}, {"checksum", 19}},
                           ids});
}

template <FileWeight W>
SourceSummary<DistanceFor<W>> summary_of(const ShortestPathTree<CsrGraph<W>>& tree) {
  SourceSummary<DistanceFor<W>> summary;
  tree.for_each([&](Vertex /*vertex*/, DistanceFor<W> distance) { summary.add(distance); });
  return summary;
}

// An integer checksum is taken modulo 2^62, as in the DIMACS Challenge's solver.
template <class Distance>
Row& write_summary(Row& row, SourceSummary<Distance> summary) {
  if constexpr (std::integral<Distance>) {
    summary.sum %= std::uint64_t{1} << 62;
  } else if (std::isinf(summary.sum)) {
    fail("overflow: the sum of the distances does not fit in 64 bits");
  }
  return row.number(summary.reached).number(summary.sum);
}

// A search that stops early lists what it has reached, the nearest first, and sources before their
// equals.
template <FileWeight W>
void list_distances(const Arguments& arguments, const VertexIds& ids, const Queries& queries,
                    const ShortestPathTree<CsrGraph<W>>& tree, bool stopped) {
  Layout layout{
      format_of(arguments),
      {vertex_column("vertex", ids), number_column("distance"), vertex_column("parent", ids)},
      ids};
  const bool names_source = arguments.has("--nearest-source");
  if (names_source) layout.columns.push_back(vertex_column("source", ids));
  std::vector<Vertex> sources;
  if (names_source || !queries.columns().empty()) sources = nearest_sources(tree);
  std::map<Vertex, std::size_t> query_of{{kNoVertex, queries.vertices().size()}};
  for (std::size_t i = 0; i < queries.vertices().size(); ++i)
    query_of.emplace(queries.vertices()[i], i);
  Results results(arguments, queries.extended(layout));
  const auto list = [&](Vertex vertex) {
    Row row = results.row();
    row.vertex(vertex).distance(tree.distance(vertex));
    row.vertex(tree.parent(vertex).value_or(kNoVertex));
    if (names_source) row.vertex(sources[vertex]);
    if (!queries.columns().empty()) queries.write(query_of[sources[vertex]], row);
  };
  if (stopped) {
    std::vector<std::tuple<DistanceFor<W>, bool, Vertex>> reached;
    tree.for_each([&](Vertex vertex, DistanceFor<W> distance) {
      reached.emplace_back(distance, tree.parent(vertex).has_value(), vertex);
    });
    std::ranges::sort(reached);
    for (const auto& entry : reached) list(std::get<Vertex>(entry));
  } else {
    for (Vertex vertex = 0; vertex < ids.size(); ++vertex) list(vertex);
  }
  results.commit();
}

// A row for each source, of the vertices that it serves.
template <FileWeight W>
void summarize_by_source(const ShortestPathTree<CsrGraph<W>>& tree, const Queries& queries,
                         Results& results) {
  const std::vector<Vertex> source_of = nearest_sources(tree);
  std::map<Vertex, SourceSummary<DistanceFor<W>>> served;
  tree.for_each(
      [&](Vertex vertex, DistanceFor<W> distance) { served[source_of[vertex]].add(distance); });
  std::size_t query = 0;
  for (const Vertex source : queries.vertices()) {
    queries.write(query++,
                  write_summary(results.row().vertex(source), std::exchange(served[source], {})));
  }
}

template <FileWeight W>
DrawnReach drawing_of(const Arguments& arguments, const ShortestPathTree<CsrGraph<W>>& tree,
                      const Queries& queries, const Reach& reach) {
  DrawnReach drawing{.sources = queries.vertices(),
                     .distances = tree.distances(),
                     .reverse = arguments.has("--reverse"),
                     .labels = queries.labels()};
  if (reach.radius && !reach.nearest) drawing.radius = reach.radius.limit<double>();
  if (arguments.has("--nearest-source")) drawing.served_by = nearest_sources(tree);
  return drawing;
}

template <FileWeight W>
void search_once(const Arguments& arguments, GraphFile<W>& file, Geography& geography,
                 const RouterOptions& options, const Reach& reach) {
  const Queries queries = geography.sources();
  const std::vector<Vertex>& sources = queries.vertices();
  const auto tree = [&] {
    if (reach.nearest || reach.radius) {
      auto dijkstra = options.queue.value_or(AnyPolicy()).dijkstra(file.graph);
      return reach.search(dijkstra, sources, file.ids);
    }
    RouterOptions own = options;
    own.on_progress = progress_bars();  // Its bar goes with the router, before the first row.
    const Router<W> router = make_router(file, std::move(own));
    auto whole = value_of(router.shortest_paths(sources), file.ids);
    if (arguments.has("--explain")) print_note(router.last_plan().reason);
    return whole;
  }();
  if (is_drawn(arguments)) return geography.draw(drawing_of(arguments, tree, queries, reach));
  if (!arguments.has("--summary") && format_of(arguments) != Format::kDimacs) {
    list_distances(arguments, file.ids, queries, tree, reach.nearest || reach.radius);
    return;
  }
  Results results(arguments, summary_layout(arguments, file.ids, queries));
  if (arguments.has("--nearest-source")) {
    summarize_by_source(tree, queries, results);
  } else {
    Row row = results.row();
    write_summary(sources.size() == 1 ? row.vertex(sources[0]) : row.path(sources),
                  summary_of(tree));
    queries.write(sources.size() == 1 ? 0 : sources.size(), row);
  }
  results.commit();
}

template <FileWeight W>
void search_each(const Arguments& arguments, GraphFile<W>& file, Geography& geography,
                 const RouterOptions& options, const Reach& reach) {
  using Summary = SourceSummary<DistanceFor<W>>;
  const std::string path = arguments.text("--sources");
  const Queries queries = geography.sources();
  const std::vector<Vertex>& named = queries.vertices();
  const std::vector<Vertex> sources =
      arguments.has("--reverse") ? named : starts_of(file.ids, named);
  Results results(arguments, summary_layout(arguments, file.ids, queries), path);
  const auto write = [&](std::size_t first, std::span<const Summary> summaries, std::string& rows) {
    for (Summary summary : summaries) {
      const Vertex source = named[first];
      summary.reached -= file.ids.start(source) != source;  // A zone reaches both its vertices.
      Row row(results.layout(), rows);
      queries.write(first++, write_summary(row.vertex(source), summary));
    }
  };
  if (!reach.nearest && !reach.radius) {
    const Job<Summary> job = value_of(make_router(file, options).plan_summaries(sources), file.ids);
    stream_batch(arguments, batch_of(arguments, job, file.ids, write), results);
    return;
  }
  const auto make_worker = [&]() -> Worker {
    auto dijkstra = std::make_shared<AnyDijkstra<CsrGraph<W>>>(
        options.queue.value_or(AnyPolicy()).dijkstra(file.graph));
    return [&, dijkstra](std::size_t job, std::string& rows) {
      const Summary summary = summary_of(reach.search(*dijkstra, sources[job], file.ids));
      write(job, {&summary, 1}, rows);
    };
  };
  stream_batch(arguments, {sources.size(), options.threads, make_worker}, results);
}

void run_sssp(const Arguments& arguments) {
  arguments.exclude("--source", "--sources");
  arguments.exclude("--source-point", "--sources");
  const bool named = arguments.has("--source") || arguments.has("--source-point");
  if (!named && !arguments.has("--sources"))
    throw UsageError("--source or --sources is required, or --source-point");
  const RouterOptions options = router_options(arguments);
  const Reach reach(arguments);
  const bool once = named || arguments.has("--nearest-source") || is_drawn(arguments);
  if (options.method == Method::kHierarchy && (once || reach.nearest || reach.radius)) {
    throw UsageError(
        "--method hierarchy needs --sources, and neither --radius nor --nearest nor "
        "--nearest-source");
  }
  const Zones zones =
      once ? Zones::kFromSources : (reach.nearest ? Zones::kRefused : Zones::kSplit);
  AnyGraphFile any = load_graph(arguments, arguments.text("GRAPH"),
                                with_geography(arguments, {.non_negative = true, .zones = zones}));
  Geography geography(arguments, any);
  std::visit(
      [&]<class W>(GraphFile<W>& file) {
        // Points and pictures need the file's own directions.
        GraphFile<W> searched{
            .graph = arguments.has("--reverse") ? file.graph.reversed() : file.graph,
            .ids = file.ids,
            .order = std::move(file.order)};
        once ? search_once(arguments, searched, geography, options, reach)
             : search_each(arguments, searched, geography, options, reach);
      },
      any);
}

}  // namespace

Command sssp_command() {
  const std::vector<Flag> own{
      {.name = "--source",
       .value = "V",
       .help = "Search from V; repeat it for the nearest of several",
       .repeats = true},
      {.name = "--source-point",
       .value = "LON,LAT",
       .help = "Search from the vertex nearest to this point; may be repeated",
       .repeats = true},
      {"--sources", "FILE",
       "One search and one summary per source (.ss, ids, or columns lon and lat)"},
      {"--radius", "R", "Only the vertices at distance R or less"},
      {"--nearest", "K", "Only the K nearest vertices, sources included"},
      {"--nearest-source", "",
       "One search from all the sources; add the one that serves each vertex"},
      {"--reverse", "", "Distances to the sources; a vertex's parent is its next step"},
      {"--summary", "", "One row: the vertices reached and the sum of their distances"}};
  return {"sssp",
          "Distances from a source to every vertex",
          own + place_flags() + routing_flags({"dijkstra", "hierarchy"}) + search_flags() +
              output_flags({"dimacs", "geojson", "svg"}) + reading_flags(),
          {"sssp roads.gr.gz --source 1 --format csv --output distances.csv",
           "sssp USA-road-d.NY.gr.gz --sources USA-road-d.NY.ss",
           "sssp roads.gr.gz --source 1 --source 90 --nearest 10",
           "sssp roads.gr.gz --source 1 --source 90 --nearest-source --reverse --radius 600",
           "sssp city.osm.pbf --profile foot --source-point 9.52,47.14 --radius 900 --format svg"},
          run_sssp};
}

}  // namespace mrgraph::cli
