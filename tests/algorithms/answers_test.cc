// Published answers on real graphs. The default queue answers every query and the others the first
// few; with MRGRAPH_THOROUGH set, all answer all.
#include <absl/strings/str_split.h>

#include "mrgraph/datasets/read.h"
#include "mrgraph/router.h"
#include "tests/support/allocations.h"
#include "tests/support/files.h"
#include "tests/support/graphs.h"

namespace mrgraph::test {
namespace {

using Rows = std::vector<std::vector<std::string>>;

Rows rows_of(const std::string& path, char separator = ',') {
  Rows rows;
  for (const absl::string_view line : absl::StrSplit(contents(path), '\n', absl::SkipWhitespace()))
    rows.push_back(absl::StrSplit(line, separator));
  rows.erase(rows.begin());
  return rows;
}

class Answers : public WithData, public testing::WithParamInterface<std::string> {
 protected:
  std::string graph_path() const {
    return data("dimacs/" + GetParam() + (GetParam() == "rome99" ? ".gr" : ".gr.gz"));
  }

  static std::span<const std::vector<std::string>> asked_of(const study::Contender& queue,
                                                            const Rows& rows, std::size_t few) {
    const bool all = queue.name == "mr-batch" || std::getenv("MRGRAPH_THOROUGH") != nullptr;
    return std::span(rows).first(all ? rows.size() : few);
  }
};

INSTANTIATE_TEST_SUITE_P(Graph, Answers,
                         testing::Values("USA-road-d.NY", "USA-road-t.NY", "USA-road-d.BAY",
                                         "rome99"));

TEST_P(Answers, Checksums) {
  const auto file = read_graph(graph_path()).value();
  const Rows rows = rows_of(data("answers/" + GetParam() + ".ss.csv"));
  const auto check = [&](const study::Contender& queue, bool prepare) {
    auto search = queue.dijkstra(file.graph);
    ASSERT_TRUE(!prepare || search.prepare() || GetParam() == "rome99");
    for (const auto& row : asked_of(queue, rows, 1)) {
      std::pair<std::int64_t, std::int64_t> found;
      search.shortest_paths(file.ids.find(row[0]))->for_each([&](Vertex, std::int64_t d) {
        found = {found.first + 1, found.second + d};
      });
      ASSERT_EQ(found,
                (std::pair<std::int64_t, std::int64_t>(std::stoll(row[1]), std::stoll(row[2]))))
          << queue.name;
    }
  };
  for (const study::Contender& queue : study::contenders()) check(queue, /*prepare=*/false);
  check(study::contenders().front(), /*prepare=*/true);
}

TEST_P(Answers, Routes) {
  const auto file = read_graph(graph_path()).value();
  const Rows rows = rows_of(data("answers/" + GetParam() + ".p2p.csv"));
  std::vector<detail::AnyBound> bounds{{Landmarks::build(file.graph).value()}};
  if (const auto path = find_coordinates(graph_path())) {
    bounds.push_back(
        {StraightLineBound::calibrate(file.graph, read_coordinates(*path, file.ids).value())
             .value()});
  }
  EXPECT_EQ(bounds.size(), GetParam().ends_with("NY") ? 2U : 1U);
  for (const study::Contender& queue : study::contenders()) {
    const auto check = [&](auto search) {
      for (const auto& row : asked_of(queue, rows, 1)) {
        const Vertex source = file.ids.find(row[0]);
        const Vertex target = file.ids.find(row[1]);
        const std::int64_t expected =
            row[2] == "inf" ? kUnreachable<std::int64_t> : std::stoll(row[2]);
        ASSERT_TRUE(is_route(file.graph, search.route(source, target), source, target, expected))
            << queue.name;
      }
    };
    check(queue.dijkstra(file.graph));
    check(queue.bidirectional(file.graph));
    for (const detail::AnyBound& bound : bounds) check(queue.astar(file.graph, bound));
    if (&queue != &study::contenders().front()) continue;
    for (const detail::AnyBound& bound : bounds) {
      auto search = queue.astar(file.graph, bound);
      search.prepare();
      check(std::move(search));
    }
  }
}

TEST_P(Answers, Hierarchy) {
  const auto file = read_graph(graph_path()).value();
  const Router router(file.graph, {.method = Method::kHierarchy});
  for (const auto& row : rows_of(data("answers/" + GetParam() + ".p2p.csv"))) {
    const Vertex source = file.ids.find(row[0]);
    const Vertex target = file.ids.find(row[1]);
    const std::int64_t expected = row[2] == "inf" ? kUnreachable<std::int64_t> : std::stoll(row[2]);
    ASSERT_TRUE(is_route(file.graph, router.route(source, target), source, target, expected));
    ASSERT_EQ(router.distance(source, target).value(), expected);
  }
  std::vector<Vertex> sources;
  std::vector<SourceSummary<std::int64_t>> expected;
  for (const auto& row : rows_of(data("answers/" + GetParam() + ".ss.csv"))) {
    sources.push_back(file.ids.find(row[0]));
    expected.push_back({std::stoull(row[1]), std::stoull(row[2])});
  }
  EXPECT_TRUE(router.summaries(sources).value() == expected);
}

TEST_P(Answers, Forests) {
  const auto file = read_graph(graph_path()).value();
  const Rows rows = rows_of(data("answers/mst.csv"));
  const auto& expected =
      *std::ranges::find(rows, GetParam(), [](const auto& row) { return row[0]; });
  for (const study::Contender& queue : study::contenders()) {
    if (queue.traits.monotone) continue;
    const auto forest = queue.prim(file.graph).value();
    EXPECT_EQ(std::vector({GetParam(), std::to_string(forest.weight),
                           std::to_string(forest.edges.size()), std::to_string(forest.components)}),
              expected)
        << queue.name;
  }
}

TEST_P(Answers, TheGraphAndASearchFitTheirMemoryBudget) {
  const Allocations allocations;
  const auto graph = read_graph(graph_path()).value().graph;
  auto search = study::contenders().front().dijkstra(graph);
  for (Vertex source = 0; source < 32; ++source)
    ASSERT_TRUE(search.shortest_paths(source * 100).ok());
  const std::size_t budget = 8 * graph.arc_count() + 32 * graph.vertex_count();
  EXPECT_LE(allocations.held_bytes(),
            budget + (GetParam() == "rome99" ? 100'000 : 0));  // Fixed costs show in a town.
}

using Grids = WithData;

TEST_F(Grids, EveryScenarioHasItsPublishedLength) {
  std::size_t scenarios = 0;
  for (const std::string map : {"grids/arena.map", "grids/Berlin_0_256.map"}) {
    const auto file = read_graph<double>(data(map)).value();
    const Rows rows = rows_of(data(map + ".scen"), '\t');
    const auto pairs = read_pairs(data(map + ".scen"), file.ids).value();
    auto search =
        study::contenders().front().astar(file.graph, {OctileBound(std::stoul(rows[0][2]))});
    for (std::size_t i = 0; i < rows.size(); ++i, ++scenarios) {
      const auto route = search.route(pairs[i].source, pairs[i].target);
      ASSERT_NEAR(route->distance, std::stod(rows[i][8]), 1e-4);
      ASSERT_TRUE(is_route(file.graph, route, pairs[i].source, pairs[i].target, route->distance));
    }
  }
  EXPECT_EQ(scenarios, 1090U);
}

}  // namespace
}  // namespace mrgraph::test
