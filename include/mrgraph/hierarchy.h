// A road map prepared for many queries, which a Router then answers in microseconds. Building
// costs about a hundred of this library's searches and 250 bytes per vertex; new weights cost a
// fifth of that time. A Router builds one by itself when that pays, so this class is for those
// who want to share one, store its order or change its weights.
//
//   auto by_length = Hierarchy<int>::build(lengths);
//   auto by_time = by_length->reweighted(times);
//   Router router(*by_time);
//
// Dibbelt, Strasser and Wagner, "Customizable Contraction Hierarchies", 2016.
#pragma once

#include <absl/status/statusor.h>
#include <absl/types/span.h>

#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "mrgraph/detail/compiled.h"
#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/progress.h"

namespace mrgraph {
namespace detail {

template <Weight W>
class Planner;

namespace hierarchy {
class Topology;
template <class Distance>
class Queries;
}  // namespace hierarchy

}  // namespace detail

struct HierarchyOptions {
  std::size_t threads = 0;  // 0 for every core. The hierarchy does not depend on it.
  // The most that it keeps; more makes queries faster. If not set: 250, or what the graph needs.
  std::optional<std::size_t> bytes_per_vertex = std::nullopt;
  // The most that building may take, in bytes. The need is known once the shortcuts are counted.
  std::optional<std::size_t> memory = std::nullopt;
  OnProgress on_progress = nullptr;
};

// It never changes, and keeps its graph alive. Copies share their data.
template <detail::CompiledWeight W>
class Hierarchy {
 public:
  // Declared so that a move copies, and leaves no hierarchy without its data.
  Hierarchy(const Hierarchy&) = default;
  Hierarchy& operator=(const Hierarchy&) = default;

  // Fails for a negative weight, for lack of memory, and, with kFailedPrecondition and early, where
  // a hierarchy would not serve: on a graph with no small separators, such as a random or social
  // one, or with distances near 2^61.
  static absl::StatusOr<Hierarchy> build(const CsrGraph<W>& graph,
                                         const HierarchyOptions& options = {});

  // Three times as fast, from the order() of an earlier hierarchy. Any order of the vertices gives
  // right answers; one that does not suit the graph fails as above.
  static absl::StatusOr<Hierarchy> build(const CsrGraph<W>& graph, absl::Span<const Vertex> order,
                                         const HierarchyOptions& options = {});

  // For a graph with the same arcs at the same indexes, such as graph().with_weights(...).
  template <detail::CompiledWeight Other>
  absl::StatusOr<Hierarchy<Other>> reweighted(const CsrGraph<Other>& graph,
                                              const HierarchyOptions& options = {}) const {
    if (!has_arcs_of(graph)) {
      return absl::InvalidArgumentError(
          "the graph has other arcs than the hierarchy's; build one from its order instead");
    }
    return Hierarchy<Other>::weigh(topology_, graph, options);
  }

  const CsrGraph<W>& graph() const { return graph_; }
  std::vector<Vertex> order() const;  // In which the vertices were contracted.
  std::size_t bytes() const;          // Without the graph.

 private:
  template <detail::CompiledWeight>
  friend class Hierarchy;
  friend detail::Planner<W>;

  using Topology = std::shared_ptr<const detail::hierarchy::Topology>;
  using Queries = std::shared_ptr<const detail::hierarchy::Queries<DistanceFor<W>>>;

  Hierarchy(const CsrGraph<W>& graph, Topology topology, Queries queries)
      : graph_(graph), topology_(std::move(topology)), queries_(std::move(queries)) {}

  static absl::StatusOr<Hierarchy> weigh(const Topology& topology, const CsrGraph<W>& graph,
                                         const HierarchyOptions& options);

  template <Weight Other>
  bool has_arcs_of(const CsrGraph<Other>& graph) const {
    const detail::CsrRows<W>& own = detail::CsrAccess::rows(graph_);
    const detail::CsrRows<Other>& other = detail::CsrAccess::rows(graph);
    return std::ranges::equal(own.first, other.first) &&
           std::ranges::equal(own.arcs, other.arcs, {}, &OutArc<W>::head, &OutArc<Other>::head);
  }

  CsrGraph<W> graph_;
  Topology topology_;
  Queries queries_;
};

}  // namespace mrgraph
