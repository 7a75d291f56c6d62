#include <mrgraph/batch.h>
#include <mrgraph/dijkstra.h>
#include <mrgraph/prim.h>
#include <mrgraph/queues/dary_heap.h>
#include <mrgraph/queues/mr_pq.h>

#include <functional>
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

  auto streets = mrgraph::CsrGraph<int>::from_edges(3, {{2, 1, 4}, {1, 0, 9}, {0, 1, 5}}).value();
  auto route = mrgraph::Dijkstra(streets).route(0, 2).value();
  std::cout << streets.edge_of(route.arcs[0]) << '\n';  // Prints: 2

  auto rush_hour = streets.with_weights({4, 9, 20}).value();
  std::cout << mrgraph::shortest_paths(rush_hour, 0)->distances()[2] << '\n';  // Prints: 13

  auto arcs = mrgraph::prim(streets)->arcs(streets).value();
  std::cout << streets.edge_of(arcs[0]) << ' ' << streets.edge_of(arcs[1]) << '\n';  // Prints: 2 0

  mrgraph::DaryQueue<int, char, mrgraph::HeapShape{}, std::greater<>> bids;
  bids.push(3, 'a');
  bids.push(8, 'b');
  std::cout << bids.pop().value << '\n';  // Prints: b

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
