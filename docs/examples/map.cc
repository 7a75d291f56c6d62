#include <mrgraph/datasets/pictures.h>
#include <mrgraph/datasets/places.h>
#include <mrgraph/dijkstra.h>

#include <cmath>
#include <fstream>
#include <iostream>

int main() {
  std::ofstream("village.osm") << R"(<osm version="0.6">
    <node id="1" lon="9.50" lat="47.10"/>
    <node id="2" lon="9.51" lat="47.10"/>
    <node id="3" lon="9.51" lat="47.11"/>
    <way id="7"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="highway" v="cycleway"/></way>
  </osm>)";

  auto map = mrgraph::read_any_graph(
      "village.osm", {.weight = "length", .profile = mrgraph::Profile::kBike, .shapes = true});
  const auto& file = std::get<mrgraph::GraphFile<double>>(map.value());
  auto locator = mrgraph::Locator::make(*map);
  const mrgraph::Vertex home = locator.value().locate({9.5001, 47.1}).value().vertex;
  const mrgraph::Vertex school = locator->locate({9.51, 47.1102}).value().vertex;

  auto route = mrgraph::Dijkstra(file.graph).route(home, school);
  std::cout << std::round(route.value().distance) << " m\n";  // Prints: 1869 m
  const mrgraph::DrawnRoutes drawing{{home, school}, {{route->arcs, route->distance}}};
  return mrgraph::write_svg("route.svg", *map, drawing).ok() ? 0 : 1;
}
