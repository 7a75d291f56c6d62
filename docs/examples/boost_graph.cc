#include <mrgraph/dijkstra.h>
#include <mrgraph/graph/boost_view.h>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <iostream>
#include <vector>

struct Road {
  int length;
};
using Roads =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Road>;

void with_boost(const Roads& roads) {
  std::vector<int> distances(num_vertices(roads));
  std::vector<std::size_t> parents(num_vertices(roads));
  auto index = get(boost::vertex_index, roads);
  boost::dijkstra_shortest_paths(
      roads, 0,
      boost::weight_map(get(&Road::length, roads))
          .distance_map(boost::make_iterator_property_map(distances.begin(), index))
          .predecessor_map(boost::make_iterator_property_map(parents.begin(), index)));
  std::vector<std::size_t> path{2};
  while (path.front() != 0) path.insert(path.begin(), parents[path.front()]);
  std::cout << distances[2] << " via " << path[1] << '\n';  // Prints: 7 via 1
}

void with_mrgraph(const Roads& roads) {
  mrgraph::Dijkstra search(mrgraph::boost_view(roads, get(&Road::length, roads)));
  auto route = search.route(0, 2).value();
  std::cout << route.distance << " via " << route.vertices[1] << '\n';  // Prints: 7 via 1
}

int main() {
  Roads roads(3);
  add_edge(0, 1, Road{4}, roads);
  add_edge(1, 2, Road{3}, roads);
  add_edge(0, 2, Road{9}, roads);
  with_boost(roads);
  with_mrgraph(roads);
}
