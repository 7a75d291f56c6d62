#include "datasets/maps/network.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "datasets/io/failure.h"

namespace mrgraph::maps {

Network::Network(const AnyGraphFile& file, std::string_view purpose) : file_(file) {
  std::visit(
      [&](const auto& typed) {
        first_ = detail::CsrAccess::rows(typed.graph).first;
        ids_ = &typed.ids;
        coordinates_ = typed.coordinates ? &*typed.coordinates : nullptr;
        edges_ = &typed.edges;
        streets_ = typed.streets ? &*typed.streets : nullptr;
      },
      file);
  if (coordinates_ == nullptr) io::fail(purpose, " needs coordinates, and the graph has none");
  const auto is_finite = [](Point at) { return std::isfinite(at.x) && std::isfinite(at.y); };
  if (points().size() != vertex_count() || ids().size() != vertex_count() ||
      !std::ranges::all_of(points(), is_finite))
    io::fail(purpose, " needs an id and a finite point for each of the graph's vertices");
}

Vertex Network::tail(ArcIndex arc) const {
  return static_cast<Vertex>(std::ranges::upper_bound(first_, arc) - first_.begin() - 1);
}

Vertex Network::head(ArcIndex arc) const {
  return std::visit(
      [&](const auto& typed) { return detail::CsrAccess::rows(typed.graph).arcs[arc].head; },
      file_);
}

Exact Network::weight(ArcIndex arc) const {
  return std::visit(
      [&](const auto& typed) -> Exact {
        return detail::CsrAccess::rows(typed.graph).arcs[arc].weight;
      },
      file_);
}

EdgeIndex Network::edge(ArcIndex arc) const {
  return std::visit([&](const auto& typed) { return typed.graph.edge_of(arc); }, file_);
}

bool Network::has_shapes() const {
  return streets_ != nullptr && detail::StreetAccess::table(*streets_).shapes != nullptr;
}

// A shape that does not join the two points belongs to other coordinates than these.
std::vector<Point> Network::line(Vertex tail, ArcIndex arc) const {
  const Point from = point(tail);
  const Point to = point(head(arc));
  std::vector<Point> shape = has_shapes() ? streets_->shape(edge(arc)) : std::vector<Point>();
  if (!shape.empty() && shape.front() != from) std::ranges::reverse(shape);
  if (shape.size() > 1 && shape.front() == from && shape.back() == to) return shape;
  return {from, to};
}

std::string Network::text(Exact distance) const {
  const bool whole =
      has_whole_weights() && std::abs(distance) < 0x1p63L && distance == std::floor(distance);
  return whole ? io::to_text(static_cast<std::int64_t>(distance))
               : io::to_text(static_cast<double>(distance));
}

std::vector<Vertex> largest_strong_component(const Network& network) {
  struct Frame {
    Vertex vertex;
    ArcIndex next;
    Vertex place;  // In `open`, from 1.
  };
  constexpr Vertex kUnseen = 0;
  // The lowest place in `open` that a vertex is known to reach; kNoVertex once it has left.
  std::vector<Vertex> low(network.vertex_count(), kUnseen);
  std::vector<Vertex> open;
  std::vector<Frame> path;
  std::vector<Vertex> best;
  const auto enter = [&](Vertex vertex) {
    open.push_back(vertex);
    low[vertex] = static_cast<Vertex>(open.size());
    path.push_back({vertex, network.begin(vertex), low[vertex]});
  };
  const auto close = [&](Vertex place) {
    const std::span members = std::span(open).subspan(place - 1);
    for (const Vertex member : members) low[member] = kNoVertex;
    if (members.size() >= best.size()) std::ranges::sort(members);
    if (members.size() > best.size() || (members.size() == best.size() && members[0] < best[0]))
      best.assign(members.begin(), members.end());
    open.resize(place - 1);
  };
  for (Vertex root = 0; root < network.vertex_count(); ++root) {
    if (low[root] == kUnseen) enter(root);
    while (!path.empty()) {
      Frame& top = path.back();
      if (top.next == network.end(top.vertex)) {
        if (low[top.vertex] == top.place) close(top.place);
        path.pop_back();
      } else if (const Vertex head = network.head(top.next); low[head] == kUnseen) {
        enter(head);  // The arc is looked at again when that returns.
      } else {
        low[top.vertex] = std::min(low[top.vertex], low[head]);
        ++top.next;
      }
    }
  }
  return best;
}

}  // namespace mrgraph::maps
