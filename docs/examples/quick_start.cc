#include <mrgraph/dijkstra.h>

#include <iostream>

int main() {
  auto graph = mrgraph::CsrGraph<int>::from_arcs(3, {{0, 1, 4}, {1, 2, 3}, {0, 2, 9}});
  mrgraph::Dijkstra search(graph.value());
  auto route = search.route(0, 2);
  if (route.ok() && route->reached()) std::cout << route->distance << '\n';  // Prints: 7
}
