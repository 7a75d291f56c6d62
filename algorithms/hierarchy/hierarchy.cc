#include "mrgraph/hierarchy.h"

#include "algorithms/growth.h"
#include "algorithms/hierarchy/limits.h"
#include "algorithms/hierarchy/order.h"
#include "algorithms/hierarchy/queries.h"
#include "algorithms/hierarchy/topology.h"

namespace mrgraph {
namespace detail::hierarchy {
namespace {

std::size_t threads_for(std::size_t vertices, const HierarchyOptions& options) {
  // By default a thread must have enough to do. Each takes a table of height^2 lengths.
  constexpr std::size_t kMost = 64;
  return thread_count(options.threads,
                      options.threads != 0 ? kMost : std::min(kMost, chunks_in(vertices)));
}

void check_order(std::span<const Vertex> order, std::size_t vertices) {
  const auto refuse = [](const auto&... why) {
    throw GiveUp{absl::InvalidArgumentError(absl::StrCat("the order has ", why...))};
  };
  if (order.size() != vertices) refuse(order.size(), " vertices, and the graph has ", vertices);
  std::vector<bool> seen(vertices);
  for (const Vertex vertex : order) {
    if (vertex >= vertices) refuse("vertex ", vertex, ", which is not in the graph");
    if (seen[vertex]) refuse("vertex ", vertex, " twice");
    seen[vertex] = true;
  }
}

// Finds an order unless it is given one.
template <Weight W>
absl::StatusOr<std::shared_ptr<const Topology>> topology_of(
    const CsrGraph<W>& graph, std::optional<std::span<const Vertex>> order,
    const HierarchyOptions& options) {
  if (absl::Status status = CsrAccess::profile(graph).non_negative; !status.ok()) return status;
  if (graph.arc_count() > INT32_MAX)
    return absl::FailedPreconditionError("a hierarchy holds fewer than 2^31 arcs");
  return caught([&]() -> absl::StatusOr<std::shared_ptr<const Topology>> {
    if (order) check_order(*order, graph.vertex_count());
    const std::size_t frontier = Limits(graph.vertex_count()).frontier;
    if (!order && spreads_fast(graph) && has_tangled_frontier(graph, frontier))
      give_way("over ", frontier, " well-connected vertices lie equally few arcs from one vertex");
    const std::size_t threads = threads_for(graph.vertex_count(), options);
    Watch watch(options.on_progress);
    const Adjacency arcs = adjacency_of(graph);
    const std::optional<Adjacency> both = is_plainly_symmetric(CsrAccess::rows(graph))
                                              ? std::nullopt
                                              : std::optional(both_ways(arcs));
    const Adjacency& undirected = both ? *both : arcs;
    std::vector<Vertex> found;
    if (!order) order = found = contraction_order(undirected, threads, watch);
    return std::make_shared<const Topology>(arcs, undirected, *order, threads, watch);
  });
}

}  // namespace
}  // namespace detail::hierarchy

template <detail::CompiledWeight W>
absl::StatusOr<Hierarchy<W>> Hierarchy<W>::build(const CsrGraph<W>& graph,
                                                 const HierarchyOptions& options) {
  const auto topology = detail::hierarchy::topology_of(graph, std::nullopt, options);
  return topology.ok() ? weigh(*topology, graph, options) : topology.status();
}

template <detail::CompiledWeight W>
absl::StatusOr<Hierarchy<W>> Hierarchy<W>::build(const CsrGraph<W>& graph,
                                                 absl::Span<const Vertex> order,
                                                 const HierarchyOptions& options) {
  const auto topology =
      detail::hierarchy::topology_of(graph, std::span(order.data(), order.size()), options);
  return topology.ok() ? weigh(*topology, graph, options) : topology.status();
}

template <detail::CompiledWeight W>
absl::StatusOr<Hierarchy<W>> Hierarchy<W>::weigh(const Topology& topology, const CsrGraph<W>& graph,
                                                 const HierarchyOptions& options) {
  if (absl::Status status = detail::CsrAccess::profile(graph).non_negative; !status.ok())
    return status;
  return detail::caught([&]() -> absl::StatusOr<Hierarchy> {
    const std::size_t threads = detail::hierarchy::threads_for(graph.vertex_count(), options);
    return Hierarchy(graph, topology,
                     detail::hierarchy::make_queries(topology, graph, options, threads));
  });
}

template <detail::CompiledWeight W>
std::vector<Vertex> Hierarchy<W>::order() const {
  return {topology_->vertices.begin(), topology_->vertices.end()};
}

template <detail::CompiledWeight W>
std::size_t Hierarchy<W>::bytes() const {
  return queries_->bytes();
}

template class Hierarchy<std::int32_t>;
template class Hierarchy<std::int64_t>;
template class Hierarchy<double>;

}  // namespace mrgraph
