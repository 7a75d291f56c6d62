#include <mrgraph/astar.h>
#include <mrgraph/bidirectional.h>
#include <mrgraph/datasets/read.h>
#include <mrgraph/landmarks.h>
#include <mrgraph/straight_line_bound.h>

#include <iostream>

int main() {
  auto file = mrgraph::read_graph("roads.gr.gz");
  if (!file.ok()) {
    std::cerr << file.status().message() << '\n';
    return 1;
  }
  const auto& graph = file->graph;
  const mrgraph::Vertex from = file->ids.find(1);
  const mrgraph::Vertex to = file->ids.find(500);

  auto places = mrgraph::read_coordinates("roads.co.gz", file->ids).value();
  mrgraph::AStar straight(graph, mrgraph::StraightLineBound::calibrate(graph, places).value());
  mrgraph::AStar alt(graph, mrgraph::Landmarks::build(graph, {.count = 16}).value());
  mrgraph::BidirectionalDijkstra both_ways(graph);

  alt.prepare();
  auto route = alt.route(from, to).value();
  std::cout << file->ids.name(route.vertices.back()) << '\n';                 // Prints: 500
  std::cout << route.distance - straight.route(from, to)->distance << '\n';   // Prints: 0
  std::cout << route.distance - both_ways.route(from, to)->distance << '\n';  // Prints: 0

  mrgraph::Dijkstra search(graph);
  std::cout << search.prepare() << '\n';                                            // Prints: 1
  std::cout << search.shortest_paths(from)->distance(to) - route.distance << '\n';  // Prints: 0
}
