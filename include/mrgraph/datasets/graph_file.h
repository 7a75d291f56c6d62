// A graph together with what else its file says.
#pragma once

#include <absl/status/status.h>
#include <absl/status/statusor.h>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

#include "mrgraph/datasets/edge_data.h"
#include "mrgraph/datasets/streets.h"
#include "mrgraph/datasets/vertex_ids.h"
#include "mrgraph/graph/coordinates.h"
#include "mrgraph/graph/csr_graph.h"

namespace mrgraph {

template <class W>
concept FileWeight =
    std::same_as<W, std::int32_t> || std::same_as<W, std::int64_t> || std::same_as<W, double>;

template <FileWeight W>
struct GraphFile {
  CsrGraph<W> graph;
  VertexIds ids;
  std::optional<Coordinates> coordinates = std::nullopt;
  // An error that names the line of the first negative weight, if there is one. Prim takes such a
  // graph; shortest paths do not.
  absl::Status weight_status = {};
  // Hierarchy::order(), from which a Router gets a hierarchy quickly. Only .mrg files keep it.
  std::vector<Vertex> order = {};
  EdgeData edges = {};                            // See ReadOptions::edges and edge_columns.
  std::optional<Streets> streets = std::nullopt;  // Of a graph from OpenStreetMap.

  // The total of a column of `edges` over these arcs, such as a route's; NaN if one has a gap in
  // it. Fails if there is no such column or arc, or if whole numbers add up to 2^53, and so
  // inexactly.
  absl::StatusOr<double> sum(std::string_view column, std::span<const ArcIndex> arcs) const;

  // A structured binding names the first four members.
  template <std::size_t I>
  auto& get() & {
    return std::get<I>(std::tie(graph, ids, coordinates, weight_status));
  }
  template <std::size_t I>
  const auto& get() const& {
    return std::get<I>(std::tie(graph, ids, coordinates, weight_status));
  }
  template <std::size_t I>
  auto&& get() && {
    return std::move(get<I>());
  }
};

// With the narrowest type that holds the weights.
using AnyGraphFile =
    std::variant<GraphFile<std::int32_t>, GraphFile<std::int64_t>, GraphFile<double>>;

enum class FileFormat : std::uint8_t {
  kAuto,
  kDimacs,
  kEdgeList,  // To a reader, this and the next two are tables with any separator.
  kCsv,
  kTsv,
  kMatrixMarket,
  kMetis,
  kMovingAi,  // A grid. It is read, not written.
  kMrg,
  kMatrix,  // A square table of weights. It is read, not written.
  kGraphMl,
  kGexf,  // This and the rest are read, not written.
  kJson,  // Node-link JSON or GeoJSON, by its content.
  kGml,
  kPajek,
  kTntp,
  kOsm,  // OpenStreetMap, as PBF or XML.
};

// Takes dimacs, edgelist, csv, tsv, matrix, mtx, metis, map, mrg, graphml, gexf, json, geojson,
// gml, pajek, tntp and osm, or a file's ending without its dot, in any case.
std::optional<FileFormat> find_format(std::string_view name);

}  // namespace mrgraph

template <mrgraph::FileWeight W>
struct std::tuple_size<mrgraph::GraphFile<W>> : std::integral_constant<std::size_t, 4> {};

template <std::size_t I, mrgraph::FileWeight W>
struct std::tuple_element<I, mrgraph::GraphFile<W>>
    : std::remove_reference<decltype(std::declval<mrgraph::GraphFile<W>&>().template get<I>())> {};
