#include <mrgraph/batch.h>
#include <mrgraph/dijkstra.h>
#include <mrgraph/prim.h>
#include <mrgraph/queues/mr_pq.h>

#include <iostream>
#include <vector>

int main() {
  auto graph =
      mrgraph::CsrGraph<int>::from_arcs(4, {{0, 1, 9}, {0, 2, 1}, {2, 3, 1}, {3, 1, 1}}).value();

  mrgraph::Dijkstra search(graph);
  auto tree = search.shortest_paths(0).value();
  std::cout << tree.distance(1) << ' ' << *tree.parent(1) << '\n';  // Prints: 3 3
  std::cout << search.route({0, 3}, 1)->distance << '\n';           // Prints: 1
  std::cout << search.within(0, 2)->vertices().size() << '\n';      // Prints: 3
  std::cout << search.nearest(0, 2)->reached(3) << '\n';            // Prints: 0
  auto is_odd = [](mrgraph::Vertex vertex, std::int64_t /*distance*/) { return vertex % 2 == 1; };
  std::cout << search.until(0, is_odd)->distance(3) << '\n';  // Prints: 2

  mrgraph::Dijkstra paper(graph, mrgraph::MrPq{.resolution = 256});
  std::cout << paper.route(0, 1)->distance << '\n';  // Prints: 3

  auto forest = mrgraph::prim(graph).value();
  std::cout << forest.weight << ' ' << forest.components << '\n';  // Prints: 3 1

  const std::vector<mrgraph::Vertex> depots{0, 2};
  std::vector<std::int64_t> matrix;
  mrgraph::for_each_query(
      depots.size(), [&] { return mrgraph::Dijkstra(graph); },
      [&](auto& own, std::size_t i) {
        return own.distances(depots[i], {1, 3}).value();
      },
      [&](std::size_t /*i*/, auto row) { matrix.insert(matrix.end(), row.begin(), row.end()); });
  std::cout << matrix[0] << ' ' << matrix[3] << '\n';  // Prints: 3 1
}
