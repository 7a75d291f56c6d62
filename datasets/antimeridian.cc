#include "mrgraph/datasets/antimeridian.h"

#include <cmath>

namespace mrgraph {

std::vector<std::vector<Point>> cut_at_antimeridian(std::span<const Point> line) {
  std::vector<std::vector<Point>> parts;
  for (Point to : line) {
    to.x = std::remainder(to.x, 360);
    if (parts.empty()) {
      parts.push_back({to});
      continue;
    }
    const Point from = parts.back().back();
    const double edge = std::copysign(180, from.x);
    if (std::abs(to.x) == 180) to.x = edge;  // To touch it is not to cross it.
    if (std::abs(to.x - from.x) > 180) {
      const double y = std::lerp(from.y, to.y, (edge - from.x) / (to.x + 2 * edge - from.x));
      if (from.x != edge) parts.back().push_back({edge, y});
      if (parts.back().size() == 1) parts.pop_back();
      parts.push_back({{-edge, y}});
    }
    parts.back().push_back(to);
  }
  return parts;
}

}  // namespace mrgraph
