// A graph given by a function that lists a vertex's arcs. It need not be finite: a search keeps the
// vertices that it meets in a hash map, so the vertex type must be hashable by absl::Hash.
//
//   auto numbers = implicit_graph<std::int64_t, int>([](std::int64_t n, auto arc) {
//     arc(n + 1, 1);
//     arc(n * 2, 3);
//   });
#pragma once

#include <absl/hash/hash.h>

#include <concepts>
#include <utility>

#include "mrgraph/graph/concepts.h"

namespace mrgraph {

template <class V>
concept HashableVertex = std::regular<V> && std::default_initializable<absl::Hash<V>>;

// An arc is named by its position among its tail's arcs. A search checks the weights that it
// meets, and so cannot notice a negative one beyond the place where it stops.
template <HashableVertex V, Weight W, class ListArcs>
class ImplicitGraph {
 public:
  using vertex_type = V;
  using weight_type = W;

  explicit ImplicitGraph(ListArcs list_arcs) : list_arcs_(std::move(list_arcs)) {}

  template <std::invocable<const V&, W> Visit>
  void for_each_arc(const V& tail, Visit&& visit) const {
    list_arcs_(tail, [&](const V& head, W weight) { visit(head, weight); });
  }

 private:
  ListArcs list_arcs_;
};

template <HashableVertex V, Weight W, class ListArcs>
ImplicitGraph<V, W, ListArcs> implicit_graph(ListArcs list_arcs) {
  return ImplicitGraph<V, W, ListArcs>(std::move(list_arcs));
}

}  // namespace mrgraph
