// Records what each route method searches between one pair, for a report's maps. O(n) per method.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "datasets/io/failure.h"
#include "mrgraph/study/detail/figures.h"
#include "study/compare/arena.h"

namespace mrgraph::study {

// Into the unit square, north up, with equal scales on both axes.
inline std::vector<Point> projected(const Coordinates& coordinates) {
  std::vector<Point> points = coordinates.points;
  const auto [west, east] = std::ranges::minmax(points, {}, &Point::x);
  const auto [south, north] = std::ranges::minmax(points, {}, &Point::y);
  const Point middle{west.x / 2 + east.x / 2, south.y / 2 + north.y / 2};
  const double squeeze =
      coordinates.geometry == Geometry::kSphere ? std::cos(middle.y * std::numbers::pi / 180) : 1;
  const double reach = std::max({(east.x - middle.x) * squeeze, north.y - middle.y, 1e-300});
  for (Point& point : points)
    point = {0.5 + (point.x - middle.x) * squeeze / reach / 2,
             0.5 - (point.y - middle.y) / reach / 2};
  return points;
}

// For the arena's pair of median distance. The file has coordinates.
template <FileWeight W>
std::vector<detail::SearchMap> search_maps(const GraphFile<W>& file, const Arena<W>& arena,
                                           const AnyBound& straight, const AnyBound& landmarks) {
  const auto& all = arena.pair_distances();
  auto sorted = all;
  std::ranges::sort(sorted);
  const VertexPair pair =
      arena.pairs()[std::ranges::find(all, sorted[(sorted.size() - 1) / 2]) - all.begin()];
  const std::vector<Point> points = projected(*file.coordinates);
  const auto draw = [&](const char* method, const MakeRouter<W>& make) {
    Tally tally{points.size()};
    const OurRouter<W> router = make(counted(contenders().front(), tally));
    const FoundRoute<W> route = router.solve(pair.source, pair.target);
    detail::SearchMap map{io::cat(method, ", ", file.ids.name(pair.source), " to ",
                                  file.ids.name(pair.target), ": ", router.stats().scans, " scans"),
                          points,
                          {},
                          {}};
    for (const Vertex vertex : tally.popped) map.searched.push_back(points[vertex]);
    for (const Vertex vertex : route.vertices) map.route.push_back(points[vertex]);
    return map;
  };
  return {draw("Dijkstra", arena.by_dijkstra()), draw("Bidirectional", arena.by_bidirectional()),
          draw("A*", arena.by_astar(straight)), draw("Landmarks", arena.by_astar(landmarks))};
}

}  // namespace mrgraph::study
