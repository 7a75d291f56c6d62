// Answers whole jobs on one graph: a route, many pairs, a table, many sources. It estimates what
// each method would cost, prepares the cheapest, and keeps what it has prepared. Small jobs that
// keep coming add up, until a preparation pays for them too.
//
//   Router router(graph);
//   auto table = router.matrix(depots, shops);
//   auto route = router.route(source, target);
#pragma once

#include <absl/status/statusor.h>

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "mrgraph/alternatives.h"
#include "mrgraph/any_policy.h"
#include "mrgraph/detail/given_lists.h"
#include "mrgraph/graph/coordinates.h"
#include "mrgraph/hierarchy.h"
#include "mrgraph/matrix_entry.h"
#include "mrgraph/plan.h"
#include "mrgraph/route.h"
#include "mrgraph/source_summary.h"

namespace mrgraph {

struct RouterOptions {
  // Tables and summaries know two methods: the hierarchy, and Dijkstra's for any other.
  Method method = Method::kAuto;
  // With a queue, every answer comes from a search on it, and never from a hierarchy.
  std::optional<AnyPolicy> queue = std::nullopt;
  std::size_t threads = 0;  // The most; 0 for every core. No answer depends on it.

  // The bytes that may be taken to prepare something unasked. If not set, half the machine's.
  std::optional<std::size_t> memory = std::nullopt;
  std::optional<std::size_t> bytes_per_vertex = std::nullopt;  // As in HierarchyOptions.
  std::vector<Vertex> order = {};  // Of an earlier hierarchy, such as a prepared file's.

  // Either makes A* possible. The width is that of a GridGraph, of which the graph is a copy.
  std::optional<Coordinates> coordinates = std::nullopt;
  std::size_t grid_width = 0;

  OnProgress on_progress = nullptr;  // It must not call the router.
};

// Several threads may query one router, and copies share what is prepared. A job fails as
// Dijkstra's queries do, or if its method was asked for and cannot serve. Whole-number distances
// are the same by every method. Floating-point ones may differ in their last digits, and of
// equally short paths each method may take another.
template <detail::CompiledWeight W>
class Router {
  using Vertices = const detail::GivenList<Vertex>&;   // Any range of integers.
  using Pairs = const detail::GivenList<VertexPair>&;  // Of VertexPair, or of std::pair.

 public:
  using Distance = DistanceFor<W>;

  explicit Router(const CsrGraph<W>& graph, RouterOptions options = {});
  explicit Router(const Hierarchy<W>& hierarchy, RouterOptions options = {});

  // Declared so that a move copies, and leaves no router without its graph.
  Router(const Router&) = default;
  Router& operator=(const Router&) = default;

  absl::StatusOr<Route<CsrGraph<W>>> route(const detail::CheckedVertex<Vertex>& source,
                                           const detail::CheckedVertex<Vertex>& target) const;
  absl::StatusOr<Distance> distance(const detail::CheckedVertex<Vertex>& source,
                                    const detail::CheckedVertex<Vertex>& target) const;

  // The paths that repeat no vertex, shortest first, by Dijkstra's search whatever the method.
  absl::StatusOr<Alternatives<W>> alternatives(const detail::CheckedVertex<Vertex>& source,
                                               const detail::CheckedVertex<Vertex>& target) const;

  // Distances and parents of every vertex, from the nearest source, by Dijkstra's search whatever
  // the method. Threads share the search on a large graph. Later jobs leave the tree alone.
  absl::StatusOr<ShortestPathTree<CsrGraph<W>>> shortest_paths(
      const Sources<Vertex>& sources) const;

  absl::StatusOr<std::vector<Route<CsrGraph<W>>>> routes(Pairs pairs) const;
  absl::StatusOr<std::vector<Distance>> distances(Pairs pairs) const;

  // The distance from sources[i] to targets[j] is at i * targets.size() + j.
  absl::StatusOr<std::vector<Distance>> matrix(Vertices sources, Vertices targets) const;
  absl::StatusOr<std::vector<Distance>> matrix(Vertices sources) const;  // To every vertex.

  // The cells of `matrix` at distance `radius` or less, in its order. Searches stop at the radius,
  // so time and memory follow what lies within it, and not the size of the table.
  absl::StatusOr<std::vector<MatrixEntry<Distance>>> matrix_within(
      Vertices sources, Vertices targets, const detail::Radius<Distance>& radius) const;

  // One search from each source to every vertex, of which only two numbers are kept.
  absl::StatusOr<std::vector<SourceSummary<Distance>>> summaries(Vertices sources) const;

  // The same jobs, prepared but not run, for answers that are streamed or spread over a cluster.
  // A part of a table has whole rows or columns, and `most_cells` at most unless it has only one.
  absl::StatusOr<Job<Route<CsrGraph<W>>>> plan_routes(Pairs pairs) const;
  absl::StatusOr<Job<Distance>> plan_distances(Pairs pairs) const;
  absl::StatusOr<Job<Distance>> plan_matrix(Vertices sources, Vertices targets,
                                            std::size_t most_cells = 1 << 25) const;
  absl::StatusOr<Job<SourceSummary<Distance>>> plan_summaries(Vertices sources) const;
  // An answer is a pair's first `count` paths.
  absl::StatusOr<Job<std::vector<Route<CsrGraph<W>>>>> plan_alternatives(Pairs pairs,
                                                                         std::size_t count) const;
  // An answer is a source's entries, even if the plan is by_target; the searches have then run.
  absl::StatusOr<Job<std::vector<MatrixEntry<Distance>>>> plan_matrix_within(
      Vertices sources, Vertices targets, const detail::Radius<Distance>& radius) const;

  // What was chosen for the latest job, and why.
  Plan last_plan() const;

 private:
  std::shared_ptr<detail::Planner<W>> planner_;
};

}  // namespace mrgraph
