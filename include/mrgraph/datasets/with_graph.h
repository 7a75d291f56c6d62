// A file with other weights. It keeps its ids, coordinates, order and edges' data.
//
//   auto by_toll = with_graph(file, *file.graph.with_weights(tolls));
#pragma once

#include <utility>

#include "mrgraph/datasets/graph_file.h"

namespace mrgraph {
namespace detail {

// For the same weights in another type. Every member of GraphFile must be listed here.
template <FileWeight W, FileWeight From>
GraphFile<W> retyped(GraphFile<From> file, const CsrGraph<W>& graph) {
  return {graph,
          file.ids,
          std::move(file.coordinates),
          file.weight_status,
          std::move(file.order),
          std::move(file.edges),
          std::move(file.streets)};
}

}  // namespace detail

// The graph must have the file's arcs, as one from with_weights has.
template <FileWeight W, FileWeight From>
GraphFile<W> with_graph(GraphFile<From> file, const CsrGraph<W>& graph) {
  file.weight_status = detail::CsrAccess::profile(graph).non_negative;
  if (file.streets) detail::StreetAccess::table(*file.streets).measure = detail::Measure::kNone;
  return detail::retyped(std::move(file), graph);
}

}  // namespace mrgraph
