#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <tuple>

#include "cli/failure.h"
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

Layout summary_layout(const Arguments& arguments, const VertexIds& ids) {
  return {
      format_of(arguments), {vertex_column("source", ids), {"reached", 9}, {"checksum", 19}}, ids};
}

template <FileWeight W>
SourceSummary<DistanceFor<W>> summary_of(const ShortestPathTree<CsrGraph<W>>& tree) {
  SourceSummary<DistanceFor<W>> summary;
  tree.for_each([&](Vertex /*vertex*/, DistanceFor<W> distance) { summary.add(distance); });
  return summary;
}

// An integer checksum is taken modulo 2^62, as in the DIMACS Challenge's solver.
template <class Distance>
void write_summary(Row& row, SourceSummary<Distance> summary) {
  if constexpr (std::integral<Distance>) {
    summary.sum %= std::uint64_t{1} << 62;
  } else if (std::isinf(summary.sum)) {
    fail("overflow: the sum of the distances does not fit in 64 bits");
  }
  row.number(summary.reached).number(summary.sum);
}

// A search that stops early lists what it has reached, the nearest first, and sources before their
// equals.
template <FileWeight W>
void list_distances(const Arguments& arguments, const VertexIds& ids,
                    const ShortestPathTree<CsrGraph<W>>& tree, bool stopped) {
  Layout layout{
      format_of(arguments),
      {vertex_column("vertex", ids), number_column("distance"), vertex_column("parent", ids)},
      ids};
  std::vector<Vertex> sources;
  if (arguments.has("--nearest-source")) {
    layout.columns.push_back(vertex_column("source", ids));
    sources = nearest_sources(tree);
  }
  Results results(arguments, layout);
  const auto list = [&](Vertex vertex) {
    Row row = results.row();
    row.vertex(vertex).distance(tree.distance(vertex));
    row.vertex(tree.parent(vertex).value_or(kNoVertex));
    if (!sources.empty()) row.vertex(sources[vertex]);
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
void summarize_by_source(const ShortestPathTree<CsrGraph<W>>& tree,
                         const std::vector<Vertex>& sources, Results& results) {
  const std::vector<Vertex> source_of = nearest_sources(tree);
  std::map<Vertex, SourceSummary<DistanceFor<W>>> served;
  tree.for_each(
      [&](Vertex vertex, DistanceFor<W> distance) { served[source_of[vertex]].add(distance); });
  for (const Vertex source : sources)
    write_summary(results.row().vertex(source), std::exchange(served[source], {}));
}

std::vector<Vertex> named_sources(const Arguments& arguments, const VertexIds& ids) {
  if (arguments.has("--sources"))
    return value_of(read_vertices(arguments.text("--sources"), ids, read_options(arguments)));
  std::vector<Vertex> sources;
  for (const std::string& id : arguments.all("--source"))
    sources.push_back(vertex_named(ids, "--source", id));
  return sources;
}

template <FileWeight W>
void search_once(const Arguments& arguments, GraphFile<W>& file, const RouterOptions& options,
                 const Reach& reach) {
  const std::vector<Vertex> sources = named_sources(arguments, file.ids);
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
  if (!arguments.has("--summary") && format_of(arguments) != Format::kDimacs) {
    list_distances(arguments, file.ids, tree, reach.nearest || reach.radius);
    return;
  }
  Results results(arguments, summary_layout(arguments, file.ids));
  if (arguments.has("--nearest-source")) {
    summarize_by_source(tree, sources, results);
  } else {
    Row row = results.row();
    write_summary(sources.size() == 1 ? row.vertex(sources[0]) : row.path(sources),
                  summary_of(tree));
  }
  results.commit();
}

template <FileWeight W>
void search_each(const Arguments& arguments, GraphFile<W>& file, const RouterOptions& options,
                 const Reach& reach) {
  using Summary = SourceSummary<DistanceFor<W>>;
  const std::string path = arguments.text("--sources");
  const std::vector<Vertex> named = named_sources(arguments, file.ids);
  const std::vector<Vertex> sources =
      arguments.has("--reverse") ? named : starts_of(file.ids, named);
  Results results(arguments, summary_layout(arguments, file.ids), path);
  const auto write = [&](std::size_t first, std::span<const Summary> summaries, std::string& rows) {
    for (Summary summary : summaries) {
      const Vertex source = named[first++];
      summary.reached -= file.ids.start(source) != source;  // A zone reaches both its vertices.
      write_summary(Row(results.layout(), rows).vertex(source), summary);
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
  if (!arguments.has("--source") && !arguments.has("--sources"))
    throw UsageError("--source or --sources is required");
  const RouterOptions options = router_options(arguments);
  const Reach reach(arguments);
  const bool once = arguments.has("--source") || arguments.has("--nearest-source");
  if (options.method == Method::kHierarchy && (once || reach.nearest || reach.radius)) {
    throw UsageError(
        "--method hierarchy needs --sources, and neither --radius nor --nearest nor "
        "--nearest-source");
  }
  const Zones zones =
      once ? Zones::kFromSources : (reach.nearest ? Zones::kRefused : Zones::kSplit);
  AnyGraphFile any =
      load_graph(arguments, arguments.text("GRAPH"), {.non_negative = true, .zones = zones});
  std::visit(
      [&](auto& file) {
        if (arguments.has("--reverse")) file.graph = file.graph.reversed();
        once ? search_once(arguments, file, options, reach)
             : search_each(arguments, file, options, reach);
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
      {"--sources", "FILE", "One search and one summary per source (.ss, or an id per line)"},
      {"--radius", "R", "Only the vertices at distance R or less"},
      {"--nearest", "K", "Only the K nearest vertices, sources included"},
      {"--nearest-source", "",
       "One search from all the sources; add the one that serves each vertex"},
      {"--reverse", "", "Distances to the sources; a vertex's parent is its next step"},
      {"--summary", "", "One row: the vertices reached and the sum of their distances"}};
  return {"sssp",
          "Distances from a source to every vertex",
          own + routing_flags({"dijkstra", "hierarchy"}) + search_flags() +
              output_flags({"dimacs"}) + reading_flags(),
          {"sssp roads.gr.gz --source 1 --format csv --output distances.csv",
           "sssp USA-road-d.NY.gr.gz --sources USA-road-d.NY.ss",
           "sssp roads.gr.gz --source 1 --source 90 --nearest 10",
           "sssp roads.gr.gz --source 1 --source 90 --nearest-source --reverse --radius 600"},
          run_sssp};
}

}  // namespace mrgraph::cli
