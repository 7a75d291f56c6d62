// The order in which Dijkstra's search settles vertices, and the parents that it gives them, if its
// heap breaks ties by age, as NetworkX's does. Both follow from the distances, in O(n + m).
#include "python/native/arrays.h"
#include "python/native/network.h"

namespace mrgraph::python {
namespace {

struct Settled {
  std::vector<Vertex> vertices;
  std::vector<Vertex> parents;  // Places in `vertices`. A source has its own.
};

// `vertices` are sorted by their distances. Among equals, a vertex takes the next free place when
// the first arc that gives it its distance is scanned.
template <FileWeight W>
Settled settle(const CsrGraph<W>& graph, std::span<const Vertex> sources,
               std::span<const Vertex> vertices, std::span<const double> distances) {
  struct Waiting {
    double distance = -1;
    Vertex equals = 0;  // The first place with this distance.
  };
  std::vector<Waiting> waiting(graph.vertex_count());
  std::vector<Vertex> taken(vertices.size());
  for (Vertex i = 0, first = 0; i < vertices.size(); ++i) {
    if (distances[i] != distances[first]) first = i;
    waiting.at(vertices[i]) = {distances[i], first};
  }
  Settled settled{std::vector<Vertex>(vertices.size()), std::vector<Vertex>(vertices.size())};
  const auto offer = [&](Waiting& entry, Vertex vertex, double distance, Vertex parent) {
    if (entry.distance != distance) return;
    entry.distance = -1;
    const Vertex place = entry.equals + taken[entry.equals]++;
    settled.vertices[place] = vertex;
    settled.parents[place] = parent == kNoVertex ? place : parent;
  };
  for (const Vertex source : sources) offer(waiting.at(source), source, 0, kNoVertex);
  for (Vertex i = 0; i < vertices.size(); ++i) {
    for (const OutArc<W>& arc : graph.arcs(settled.vertices[i]))
      offer(waiting[arc.head], arc.head, distances[i] + static_cast<double>(arc.weight), i);
  }
  return settled;
}

nb::tuple heap_order(const Network& network, const Given<const Vertex>& sources,
                     const Given<const Vertex>& vertices, const Given<const double>& distances) {
  require_size(distances.size(), vertices.size());
  Settled settled = unlocked([&] {
    return network.visit([&](const auto& file) {
      return settle(file.graph, span_of(sources), span_of(vertices), span_of(distances));
    });
  });
  return nb::make_tuple(array_of(std::move(settled.vertices)),
                        array_of(std::move(settled.parents)));
}

}  // namespace

void bind_heap_order(nb::class_<Network>& network) { network.def("heap_order", heap_order); }

}  // namespace mrgraph::python
