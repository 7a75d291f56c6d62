#include <algorithm>
#include <cmath>
#include <memory>
#include <tuple>

#include "cli/failure.h"
#include "cli/routing.h"
#include "cli/rows.h"
#include "cli/terminal.h"
#include "mrgraph/datasets/text.h"

namespace mrgraph::cli {
namespace {

// How far each search goes.
struct Reach {
  std::optional<std::uint64_t> nearest;
  std::optional<double> radius;
  std::optional<std::int64_t> whole_radius;  // Exact also beyond 2^53.

  explicit Reach(const Arguments& arguments) : nearest(arguments.count("--nearest", 1)) {
    if (!arguments.has("--radius")) return;
    const std::string text = arguments.text("--radius");
    radius = io::parse_exactly<double>(text);
    if (!radius || !(*radius >= 0))
      throw UsageError("--radius needs a number of 0 or more, not " + io::quoted(text));
    whole_radius = io::parse_exactly<std::int64_t>(text);
    if (!whole_radius && *radius < 0x1p63) whole_radius = static_cast<std::int64_t>(*radius);
  }

  template <FileWeight W>
  ShortestPathTree<CsrGraph<W>> search(AnyDijkstra<CsrGraph<W>>& dijkstra,
                                       const Sources<Vertex>& sources, const VertexIds& ids) const {
    DistanceFor<W> limit = kUnreachable<DistanceFor<W>>;
    if constexpr (std::integral<W>) {
      limit = whole_radius.value_or(limit);
    } else {
      limit = radius.value_or(limit);
    }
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
  Results results(arguments, {format_of(arguments),
                              {vertex_column("vertex", ids), number_column("distance"),
                               vertex_column("parent", ids)},
                              ids});
  const auto list = [&](Vertex vertex) {
    results.row()
        .vertex(vertex)
        .distance(tree.distance(vertex))
        .vertex(tree.parent(vertex).value_or(kNoVertex));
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

template <FileWeight W>
void search_once(const Arguments& arguments, GraphFile<W>& file, const RouterOptions& options,
                 const Reach& reach) {
  std::vector<Vertex> sources;
  for (const std::string& id : arguments.all("--source"))
    sources.push_back(vertex_named(file.ids, "--source", id));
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
  Row row = results.row();
  write_summary(sources.size() == 1 ? row.vertex(sources[0]) : row.path(sources), summary_of(tree));
  results.commit();
}

template <FileWeight W>
void search_each(const Arguments& arguments, GraphFile<W>& file, const RouterOptions& options,
                 const Reach& reach) {
  using Summary = SourceSummary<DistanceFor<W>>;
  const std::string path = arguments.text("--sources");
  const std::vector<Vertex> sources =
      value_of(read_vertices(path, file.ids, read_options(arguments)));
  Results results(arguments, summary_layout(arguments, file.ids), path);
  const auto write = [&](std::size_t first, std::span<const Summary> summaries, std::string& rows) {
    for (const Summary& summary : summaries)
      write_summary(Row(results.layout(), rows).vertex(sources[first++]), summary);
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
  if (options.method == Method::kHierarchy &&
      (arguments.has("--source") || reach.nearest || reach.radius))
    throw UsageError("--method hierarchy needs --sources, and neither --radius nor --nearest");
  AnyGraphFile any = load_graph(arguments, arguments.text("GRAPH"), {.non_negative = true});
  std::visit(
      [&](auto& file) {
        arguments.has("--source") ? search_once(arguments, file, options, reach)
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
      {"--summary", "", "One row: the vertices reached and the sum of their distances"}};
  return {"sssp",
          "Distances from a source to every vertex",
          own + routing_flags({"dijkstra", "hierarchy"}) + search_flags() +
              output_flags({"dimacs"}) + reading_flags(),
          {"sssp roads.gr.gz --source 1 --format csv --output distances.csv",
           "sssp USA-road-d.NY.gr.gz --sources USA-road-d.NY.ss",
           "sssp roads.gr.gz --source 1 --source 90 --nearest 10"},
          run_sssp};
}

}  // namespace mrgraph::cli
