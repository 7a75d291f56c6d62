// The parts of the benchmark that time whole jobs of the plain search.
#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <filesystem>
#include <memory>
#include <optional>

#include "bench/parts.h"
#include "bench/programs.h"
#include "bench/scratch.h"
#include "mrgraph/router.h"
#include "study/compare/arena.h"

namespace mrgraph::study {
namespace {

// Whether the tool's CSV has so many rows, which give the expected summaries in turn.
template <class Distance>
bool holds_summaries(const std::string& csv, std::size_t count,
                     const std::vector<SourceSummary<Distance>>& expected) {
  const std::vector<std::string> rows = absl::StrSplit(csv, '\n', absl::SkipEmpty());
  if (rows.size() != count + 1) return false;
  for (std::size_t i = 0; i < count; ++i) {
    const std::vector<std::string> cells = absl::StrSplit(rows[i + 1], ',');
    SourceSummary<Distance> found;
    SourceSummary<Distance> wanted = expected[i % expected.size()];
    if (cells.size() != 3 || !absl::SimpleAtoi(cells[1], &found.reached)) return false;
    if constexpr (std::integral<Distance>) {
      wanted.sum %= std::uint64_t{1} << 62;
      if (!absl::SimpleAtoi(cells[2], &found.sum)) return false;
    } else if (!absl::SimpleAtod(cells[2], &found.sum)) {
      return false;
    }
    if (found != wanted) return false;
  }
  return true;
}

template <Weight W>
void race_batch(const Bench& bench, const GraphFile<W>& file) {
  Arena<W> arena(file.graph, bench.options.seed);
  arena.draw_sources(4);
  std::vector<SourceSummary<DistanceFor<W>>> expected;
  for (const Vertex source : arena.sources()) {
    expected.emplace_back();
    for (const auto distance : Reference(file.graph).distances(source)) {
      if (distance != kUnreachable<DistanceFor<W>>) expected.back().add(distance);
    }
  }
  const Scratch scratch(bench.graph.file);
  constexpr std::size_t kSources = 200;
  std::string ids;
  for (std::size_t i = 0; i < kSources; ++i)
    ids += io::cat(1 + arena.sources()[i % expected.size()], "\n");
  std::ofstream(scratch.path("sources")) << ids;
  const auto lap = [&](std::size_t /*round*/) {
    const double time = milliseconds([&] {
      run_together({{bench.tool_folder + "/mrgraph", "sssp", scratch.path("g.mrg"), "--sources",
                     scratch.path("sources"), "--queue", "mr-batch", "--threads", "1", "--format",
                     "csv", "--output", scratch.path("out.csv")}});
    });
    require_verified(holds_summaries(contents(scratch.path("out.csv")), kSources, expected),
                     "the tool's batch");
    return time / kSources;
  };
  Race race{"batch", "A batch, per source", bench.graph.name, 1, arena.boost_dijkstra()};
  race.trials.push_back({"tool, mr-batch", lap});
  run_race(race, bench.schedule, bench.report);
}

template <Weight W>
TreeSolver<W> solver_on(const CsrGraph<W>& graph, std::size_t threads) {
  const auto tree = std::make_shared<std::optional<ShortestPathTree<CsrGraph<W>>>>();
  return {[tree, router = Router(graph, {.threads = threads})](Vertex source) {
            tree->reset();
            *tree = io::value_of(router.shortest_paths(source));
          },
          [tree](Vertex vertex) { return (*tree)->distance(vertex); },
          [tree](Vertex vertex) { return (*tree)->parent(vertex).value_or(kNoVertex); }};
}

template <Weight W>
void race_team(const Bench& bench, const GraphFile<W>& file) {
  Arena<W> arena(file.graph, bench.options.seed);
  arena.draw_sources(std::clamp<std::size_t>(2'000'000 / file.ids.size(), 1, 16));
  Trial alone = arena.dijkstra(contenders().front());
  alone.explain = nullptr;
  run_race({"team",
            "One search through the router",
            bench.graph.name,
            arena.sources().size(),
            {{"1 thread", arena.lap("1 thread", solver_on(file.graph, 1))},
             {"2 threads", arena.lap("2 threads", solver_on(file.graph, 2))},
             alone}},
           bench.schedule, bench.report);
}

}  // namespace

void bench_batch(const Bench& bench) {
  std::visit([&](const auto& file) { race_batch(bench, file); }, bench.graph.file);
}

void bench_team(const Bench& bench) {
  std::visit([&](const auto& file) { race_team(bench, file); }, bench.graph.file);
}

// It does nothing for a graph that is no grid, or has no scenarios beside it.
void bench_scenarios(const Bench& bench) {
  const auto* const file = std::get_if<GraphFile<double>>(&bench.graph.file);
  const std::string path = bench.path + ".scen";
  if (file == nullptr || file->ids.grid_width() == 0 || !std::filesystem::exists(path)) return;
  Arena<double> arena(file->graph, bench.options.seed);
  const std::vector<VertexPair> pairs = io::value_of(read_pairs(path, file->ids));
  if (pairs.empty()) return;
  arena.set_pairs(pairs, pairs.size());
  const AnyBound bound{OctileBound(file->ids.grid_width())};
  run_race({"scenarios",
            "A* on a grid",
            bench.graph.name,
            pairs.size(),
            {arena.boost_astar(bound), arena.route(contenders().front(), arena.by_astar(bound))}},
           bench.schedule, bench.report);
}

}  // namespace mrgraph::study
