#include <mrgraph/datasets/read.h>
#include <mrgraph/maximum_forest.h>
#include <mrgraph/nearest_sources.h>
#include <mrgraph/router.h>

#include <fstream>
#include <iostream>
#include <vector>

int main() {
  std::ofstream("links.csv") << "id,from,to,time,toll\nA1,0,1,4,2.5\nA2,1,2,3,1\nB7,0,2,9,0\n";

  auto file =
      mrgraph::read_graph("links.csv", {.weight = "time", .edge_columns = {"toll"}}).value();
  mrgraph::Router router(file.graph);
  auto route = router.route(0, 2).value();
  std::cout << file.edges.ids.name(file.graph.edge_of(route.arcs[0])) << '\n';  // Prints: A1
  std::cout << file.sum("toll", route.arcs).value() << '\n';                    // Prints: 3.5

  auto paths = router.alternatives(0, 2).value();
  while (route.reached() && file.sum("toll", route.arcs).value() > 0) route = paths.next().value();
  std::cout << route.distance << '\n';  // Prints: 9

  const std::vector<mrgraph::Vertex> hospitals{1, 2};
  auto tree = mrgraph::Router(file.graph.reversed()).shortest_paths(hospitals).value();
  std::cout << mrgraph::nearest_sources(tree)[0] << ' ' << tree.distance(0) << '\n';  // Prints: 1 4

  auto near = router.matrix_within({0}, hospitals, 5).value();
  std::cout << near.size() << ' ' << hospitals[near[0].column] << '\n';  // Prints: 1 1

  std::cout << mrgraph::maximum_spanning_forest(file.graph)->weight << '\n';  // Prints: 13
}
