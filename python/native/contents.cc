// What a network holds, as arrays.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "mrgraph/datasets/places.h"
#include "python/native/arrays.h"
#include "python/native/network.h"

namespace mrgraph::python {
namespace {

// Calls `get` with the file, as a method.
template <class Get>
auto of_file(Get get) {
  return [get](const Network& network) { return network.visit(get); };
}

Array numbers_of(std::span<const Point> points) {
  std::vector<double> numbers;
  numbers.reserve(2 * points.size());
  for (const Point point : points) numbers.insert(numbers.end(), {point.x, point.y});
  return array_of(std::move(numbers));
}

template <FileWeight W>
nb::tuple arcs_of(const CsrGraph<W>& graph) {
  std::vector<Vertex> tails(graph.arc_count());
  std::vector<Vertex> heads(graph.arc_count());
  std::vector<DistanceFor<W>> weights(graph.arc_count());
  std::vector<EdgeIndex> edges(graph.arc_count());
  ArcIndex index = 0;
  for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
    for (const OutArc<W>& arc : graph.arcs(tail)) {
      tails[index] = tail;
      heads[index] = arc.head;
      weights[index] = arc.weight;
      edges[index] = graph.edge_of(index);
      ++index;
    }
  }
  return nb::make_tuple(array_of(std::move(tails)), array_of(std::move(heads)),
                        array_of(std::move(weights)), array_of(std::move(edges)));
}

// An array if they are numbers, and otherwise a list of names.
template <class Ids>
nb::object names_of(const Ids& ids, std::size_t count) {
  if (!ids.are_numbers()) {
    nb::list names;
    for (std::uint32_t i = 0; i < count; ++i) names.append(ids.name(i));
    return nb::cast(names);
  }
  std::vector<std::uint64_t> numbers(count);
  for (std::uint32_t i = 0; i < count; ++i) numbers[i] = std::stoull(ids.name(i));
  return nb::cast(array_of(std::move(numbers)));
}

std::size_t zones_of(const VertexIds& ids) {
  Vertex zones = 0;
  while (ids.start(zones) != zones) ++zones;
  return zones;
}

nb::dict columns_of(const EdgeData& edges) {
  nb::dict columns;
  for (const EdgeColumn& column : edges.columns)
    columns[nb::cast(column.name)] =
        nb::make_tuple(array_of(column.values), array_of(column.backward));
  return columns;
}

nb::tuple locate(const Locator& locator, const Given<const double>& numbers) {
  std::vector<Vertex> vertices;
  std::vector<double> moved;
  unlocked([&] {
    for (std::size_t i = 0; i + 1 < numbers.size(); i += 2) {
      Call::stop_if_interrupted();
      const Landing landing = value_of(locator.locate({numbers.data()[i], numbers.data()[i + 1]}));
      vertices.push_back(landing.vertex);
      moved.push_back(landing.moved);
    }
  });
  return nb::make_tuple(array_of(std::move(vertices)), array_of(std::move(moved)));
}

}  // namespace

void bind_contents(nb::class_<Network>& network) {
  network.def("vertex_count", of_file([](auto& file) { return file.graph.vertex_count(); }))
      .def("arc_count", of_file([](auto& file) { return file.graph.arc_count(); }))
      .def("edge_count", of_file([](auto& file) { return file.graph.edge_count(); }))
      .def("zone_count", of_file([](auto& file) { return zones_of(file.ids); }))
      .def("is_symmetric",
           of_file([](auto& file) { return unlocked([&] { return file.graph.is_symmetric(); }); }))
      .def("arcs", of_file([](auto& file) { return arcs_of(file.graph); }))
      .def("ids", of_file([](auto& file) { return names_of(file.ids, file.ids.size()); }))
      .def("edge_ids",
           of_file([](auto& file) { return names_of(file.edges.ids, file.edges.count); }))
      .def("edge_columns", of_file([](auto& file) { return columns_of(file.edges); }))
      .def("edge_tails", of_file([](auto& file) { return array_of(file.edges.tails); }))
      .def("order", of_file([](auto& file) { return array_of(file.order); }))
      .def("points", of_file([](auto& file) {
             return file.coordinates ? std::optional(numbers_of(file.coordinates->points))
                                     : std::nullopt;
           }))
      .def("is_geographic", of_file([](auto& file) {
             return file.coordinates && file.coordinates->geometry == Geometry::kSphere;
           }))
      .def("shape",
           [](const Network& self, EdgeIndex edge) {
             return numbers_of(self.visit([&](auto& file) {
               return file.streets ? file.streets->shape(edge) : std::vector<Point>();
             }));
           })
      .def(
          "locator",
          [](const Network& self, std::optional<double> max_move) {
            return unlocked([&] { return value_of(Locator::make(self.file(), max_move)); });
          },
          nb::arg("max_move").none());
  nb::class_<Locator>(network, "Locator").def("locate", locate);
}

}  // namespace mrgraph::python
