#include "datasets/maps/reach.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "datasets/io/failure.h"
#include "datasets/maps/sphere.h"

namespace mrgraph::maps {
namespace {

constexpr Exact kNever = std::numeric_limits<Exact>::infinity();

Exact distance_at(const DrawnReach& reach, Vertex vertex) {
  return std::visit(
      [&]<class Distance>(const std::vector<Distance>& all) -> Exact {
        return all[vertex] == kUnreachable<Distance> ? kNever : all[vertex];
      },
      reach.distances);
}

// The first `share` of a street, by length.
std::vector<Point> start_of(std::vector<Point> line, double share) {
  double left = 0;
  for (std::size_t i = 1; i < line.size(); ++i) left += metres_between(line[i - 1], line[i]);
  left *= share;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Point from = line[i - 1];
    const double step = metres_between(from, line[i]);
    if (step > left) {
      const auto between = [&](double start, double change) {
        return std::round((start + change * left / step) * 1e7) / 1e7;
      };
      line[i] = {between(from.x, std::remainder(line[i].x - from.x, 360)),
                 between(from.y, line[i].y - from.y)};
      line.resize(i + 1);
    }
    left -= step;
  }
  return line;
}

// One end of a link, and the way into the link from there.
struct Entry {
  Vertex vertex;
  ArcIndex arc;
  Exact distance;

  bool is_open() const { return arc != kNoArc && distance != kNever; }
};

}  // namespace

std::vector<Link> links_of(const Network& network) {
  struct Keyed {
    std::uint64_t ends;
    EdgeIndex edge;
    ArcIndex arc;
  };
  std::vector<Keyed> arcs;
  arcs.reserve(network.arc_count());
  for (Vertex tail = 0; tail < network.vertex_count(); ++tail) {
    for (ArcIndex arc = network.begin(tail); arc < network.end(tail); ++arc) {
      const auto [low, high] = std::minmax({tail, network.head(arc)});
      if (low == high && !network.has_shapes()) continue;
      arcs.push_back(
          {std::uint64_t{low} << 32 | high, network.has_shapes() ? network.edge(arc) : 0, arc});
    }
  }
  std::ranges::sort(arcs, {},
                    [](const Keyed& one) { return std::tie(one.ends, one.edge, one.arc); });
  std::vector<Link> links;
  for (std::size_t i = 0; i < arcs.size(); ++i) {
    const auto [ends, edge, arc] = arcs[i];
    if (i == 0 || ends != arcs[i - 1].ends || edge != arcs[i - 1].edge)
      links.push_back({static_cast<Vertex>(ends >> 32), static_cast<Vertex>(ends)});
    Link& link = links.back();
    ArcIndex& kept = network.head(arc) == link.high ? link.up : link.down;
    if (kept == kNoArc || network.weight(arc) < network.weight(kept)) kept = arc;
    if (link.low == link.high) link.down = link.up;
  }
  return links;
}

std::vector<Point> line_of(const Network& network, const Link& link, Vertex start) {
  const Vertex tail = link.up != kNoArc ? link.low : link.high;
  std::vector<Point> line = network.line(tail, link.up != kNoArc ? link.up : link.down);
  if (tail != start) std::ranges::reverse(line);
  return line;
}

std::vector<Point> line_of(const Network& network, Vertex source, const DrawnRoutes::Path& path) {
  std::vector<Point> whole{network.point(source)};
  for (const ArcIndex arc : path.arcs) {
    const std::vector<Point> line = network.line(std::exchange(source, network.head(arc)), arc);
    whole.insert(whole.end(), line.begin() + 1, line.end());
  }
  return whole;
}

void for_each_reached(const Network& network, const std::vector<Link>& links,
                      const DrawnReach& reach, absl::FunctionRef<void(const Stretch&)> visit) {
  const bool cuts = reach.radius && std::isfinite(*reach.radius) && network.has_shapes() &&
                    network.geometry() == Geometry::kSphere;
  // How much of the link the radius covers from this end.
  const auto share = [&](const Entry& entry) -> Exact {
    if (!entry.is_open()) return 0;
    const Exact room = cuts ? *reach.radius - entry.distance : kNever;
    return room >= network.weight(entry.arc) ? 1 : room / network.weight(entry.arc);
  };
  for (const Link& link : links) {
    Entry near{link.low, reach.reverse ? link.down : link.up, distance_at(reach, link.low)};
    Entry far{link.high, reach.reverse ? link.up : link.down, distance_at(reach, link.high)};
    if (!near.is_open() || (far.is_open() && far.distance < near.distance)) std::swap(near, far);
    if (!near.is_open()) continue;
    const bool is_loop = link.low == link.high;  // It may be one-way, and has one arc either way.
    if (far.distance != kNever && share(near) + (is_loop ? 0 : share(far)) >= 1) {
      visit({near.vertex, far.vertex, near.arc, near.distance, far.distance,
             line_of(network, link, near.vertex)});
      continue;
    }
    for (const Entry& entry : {near, far}) {
      const auto covered = static_cast<double>(share(entry));
      if (!cuts || is_loop || covered <= 0 || covered >= 1) continue;
      visit({entry.vertex, kNoVertex, entry.arc, entry.distance, *reach.radius,
             start_of(line_of(network, link, entry.vertex), covered)});
    }
  }
}

void require_fit(const Network& network, const Drawing& drawing) {
  const auto require = [](bool holds) {
    if (!holds) io::fail("the drawing has a vertex, an arc or a distance that is not this graph's");
  };
  const std::size_t vertices = network.vertex_count();
  if (const auto* const routes = std::get_if<DrawnRoutes>(&drawing)) {
    require(routes->ends.source < vertices && routes->ends.target < vertices);
    for (const DrawnRoutes::Path& path : routes->paths) {
      Vertex at = routes->ends.source;
      for (const ArcIndex arc : path.arcs) {
        require(arc >= network.begin(at) && arc < network.end(at));
        at = network.head(arc);
      }
      const auto* const real = std::get_if<double>(&path.distance);
      require(at == routes->ends.target && (real == nullptr || std::isfinite(*real)));
    }
  } else if (const auto* const reach = std::get_if<DrawnReach>(&drawing)) {
    require(std::visit([](const auto& all) { return all.size(); }, reach->distances) == vertices);
    require(reach->served_by.empty() || reach->served_by.size() == vertices);
    require(reach->labels.empty() || reach->labels.size() == reach->sources.size());
    require(reach->radius.value_or(0) >= 0);
    for (const Vertex source : reach->sources) require(source < vertices);
    for (Vertex vertex = 0; vertex < vertices; ++vertex) require(distance_at(*reach, vertex) >= 0);
  } else {
    for (const ArcIndex arc : std::get<DrawnForest>(drawing).arcs)
      require(arc < network.arc_count());
  }
}

}  // namespace mrgraph::maps
