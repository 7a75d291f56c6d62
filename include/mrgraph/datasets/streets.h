// What a graph from OpenStreetMap has besides its arcs: whom it is for, and the shapes of its
// streets, at 8 bytes per point. Copies share their data.
//
//   auto map = read_graph<double>("town.osm.pbf", {.profile = Profile::kBike, .shapes = true});
//   std::vector<Point> line = map->streets->shape(map->graph.edge_of(arc));
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "mrgraph/graph/arc.h"
#include "mrgraph/graph/coordinates.h"

namespace mrgraph {

// Who travels. The numbers are stored in .mrg files.
enum class Profile : std::uint8_t { kCar = 0, kBike = 1, kFoot = 2 };

namespace detail {

// In ten-millionths of a degree, as OpenStreetMap has it.
struct Spot {
  std::int32_t x = 0;
  std::int32_t y = 0;

  Point point() const { return {x / 1e7, y / 1e7}; }
  friend bool operator==(Spot, Spot) = default;
};

struct ShapeTable {
  std::vector<std::uint64_t> ends;  // Of each edge's spots.
  std::vector<Spot> spots;
};

// What the weights are. The numbers are stored in .mrg files.
enum class Measure : std::uint8_t { kTime = 0, kLength = 1, kNone = 2 };

struct StreetTable {
  Profile profile = Profile::kCar;
  Measure measure = Measure::kTime;
  std::shared_ptr<const ShapeTable> shapes = nullptr;
};

struct StreetAccess;

}  // namespace detail

class Streets {
 public:
  // The licence asks for this wherever the map, or something made from it, is shown.
  static constexpr std::string_view kCredit = "© OpenStreetMap contributors";

  Profile profile() const { return table_.profile; }

  // From one end of the edge to the other, in the order of its way. Empty if there is no such edge,
  // or the map was read without ReadOptions::shapes.
  std::vector<Point> shape(EdgeIndex edge) const;

 private:
  friend detail::StreetAccess;

  detail::StreetTable table_;
};

struct detail::StreetAccess {
  static const StreetTable& table(const Streets& streets) { return streets.table_; }
  static StreetTable& table(Streets& streets) { return streets.table_; }
};

}  // namespace mrgraph
