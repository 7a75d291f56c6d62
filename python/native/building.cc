// Networks from arrays, and from other networks.
#include <nanobind/stl/string.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <cmath>

#include "mrgraph/datasets/make_ids.h"
#include "mrgraph/datasets/with_graph.h"
#include "python/native/arrays.h"
#include "python/native/network.h"

namespace mrgraph::python {
namespace {

using Weights = std::variant<Given<const double>, Given<const std::int64_t>>;

// Whole weights take the quickest kernel, if no sum of so many can differ from theirs as floats.
template <class W>
bool fit_32_bits(std::span<const W> weights, std::size_t vertices) {
  const double most = std::min(0x1p31 - 1, 0x1p53 / static_cast<double>(vertices + 1));
  return std::ranges::all_of(weights, [&](W weight) {
    return std::abs(static_cast<double>(weight)) <= most &&
           static_cast<W>(static_cast<std::int32_t>(weight)) == weight;
  });
}

// Calls make(weights) with the narrowest type that holds them.
template <class Make>
Network with_narrowest(const Weights& given, std::size_t vertices, Make make) {
  const auto narrow = [&]<class W>(std::span<const W> weights) {
    if (!fit_32_bits(weights, vertices)) return make(absl::MakeConstSpan(weights));
    const std::vector<std::int32_t> small(weights.begin(), weights.end());
    return make(absl::MakeConstSpan(small));
  };
  return unlocked(
      [&] { return std::visit([&](auto& all) { return narrow(span_of(all)); }, given); });
}

template <FileWeight W>
Network numbered_from_zero(absl::StatusOr<CsrGraph<W>> built) {
  const CsrGraph<W> graph = value_of(std::move(built));
  return Network(GraphFile<W>{.graph = graph,
                              .ids = VertexIds(graph.vertex_count(), 0),
                              .edges = {.count = graph.edge_count()}});
}

Network from_arrays(std::size_t vertices, const Given<const Vertex>& tails,
                    const Given<const Vertex>& heads, const Weights& given, bool undirected) {
  return with_narrowest(given, vertices, [&]<class W>(absl::Span<const W> weights) {
    return numbered_from_zero(
        CsrGraph<W>::from_arrays(vertices, span_of(tails), span_of(heads), weights, {undirected}));
  });
}

Network from_rows(const Given<const std::int32_t>& offsets, const Given<const std::int32_t>& heads,
                  const Weights& given) {
  return with_narrowest(given, offsets.size(), [&]<class W>(absl::Span<const W> weights) {
    return numbered_from_zero(CsrGraph<W>::from_csr(span_of(offsets), span_of(heads), weights));
  });
}

Network with_arc_weights(const Network& network, const Weights& given) {
  return network.visit([&](const auto& file) {
    return with_narrowest(given, file.graph.vertex_count(), [&](auto weights) {
      require_size(weights.size(), file.graph.arc_count());
      const auto weight_of = [&](ArcIndex arc) { return weights[arc]; };
      return Network(with_graph(file, value_of(file.graph.with_weights(weight_of))));
    });
  });
}

// A copy, after change(file).
template <class Change>
Network changed(const Network& network, Change change) {
  return unlocked([&] {
    AnyGraphFile file = network.file();
    std::visit(change, file);
    return Network(std::move(file));
  });
}

Network with_points(const Network& network, const Given<const double>& numbers, bool geographic) {
  Coordinates coordinates{.points = {},
                          .geometry = geographic ? Geometry::kSphere : Geometry::kPlane};
  for (std::size_t i = 0; i + 1 < numbers.size(); i += 2)
    coordinates.points.push_back({numbers.data()[i], numbers.data()[i + 1]});
  return changed(network, [&](auto& file) {
    require_size(coordinates.points.size(), file.graph.vertex_count());
    file.coordinates = std::move(coordinates);
  });
}

Network with_ids(const Network& network,
                 const std::variant<Given<const std::uint64_t>, std::vector<std::string>>& given) {
  const VertexIds ids = value_of(given.index() == 0 ? make_ids(span_of(std::get<0>(given)))
                                                    : make_ids(std::get<1>(given)));
  return changed(network, [&](auto& file) { file.ids = ids; });
}

Network with_order(const Network& network, const Given<const Vertex>& order) {
  return changed(network,
                 [&](auto& file) { file.order.assign(order.data(), order.data() + order.size()); });
}

Network reversed(const Network& network) {
  return unlocked([&] {
    return network.visit([]<class W>(const GraphFile<W>& file) {
      return Network(GraphFile<W>{.graph = file.graph.reversed(), .ids = file.ids});
    });
  });
}

}  // namespace

void bind_building(nb::class_<Network>& network) {
  network.def_static("from_arrays", from_arrays)
      .def_static("from_rows", from_rows)
      .def("with_arc_weights", with_arc_weights)
      .def("with_points", with_points)
      .def("with_ids", with_ids)
      .def("with_order", with_order)
      .def("reversed", reversed);
}

}  // namespace mrgraph::python
