#include <mrgraph/datasets/read.h>
#include <mrgraph/router.h>

#include <iostream>
#include <vector>

int main() {
  auto graph = mrgraph::CsrGraph<int>::from_edges(4, {{0, 1, 4}, {1, 2, 3}, {2, 3, 1}}).value();
  const std::vector<mrgraph::Vertex> depots{0, 3};
  const std::vector<mrgraph::Vertex> shops{1, 2};

  mrgraph::Router router(graph);
  auto table = router.matrix(depots, shops).value();
  std::cout << table[0 * shops.size() + 1] << '\n';                // Prints: 7
  std::cout << router.route(3, 0)->vertices.size() << '\n';        // Prints: 4
  std::cout << router.distances({{0, 3}, {1, 3}})->at(1) << '\n';  // Prints: 4

  auto tree = router.shortest_paths(3).value();
  std::cout << tree.distance(3) << ' ' << router.last_plan().threads << '\n';  // Prints: 0 1

  auto by_length = mrgraph::Hierarchy<int>::build(graph).value();
  auto minutes = graph.with_weights(std::vector{0.5, 2.0, 0.25}).value();
  mrgraph::Router by_time(by_length.reweighted(minutes).value());
  std::cout << *by_time.distance(0, 3) << '\n';  // Prints: 2.75

  auto file = mrgraph::read_graph("roads.gr.gz").value();
  mrgraph::Router roads(file.graph, {.threads = 2, .order = file.order});
  auto job = roads.plan_matrix(depots, shops).value();
  std::vector<std::int64_t> cells;
  for (std::size_t part = 0; part < job.parts(); ++part) {
    if (!job.answer(part, cells).ok()) return 1;
    std::cerr << cells.size() << " cells from cell " << job.first(part) << '\n';
  }
}
