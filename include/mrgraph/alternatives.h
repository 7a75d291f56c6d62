// The paths between two vertices that repeat no vertex, shortest first, each found when it is asked
// for. Paths differ in their vertices: of parallel arcs they take the lightest.
//
//   auto paths = router.alternatives(source, target);
//   for (auto route = paths->next(); route.ok() && route->reached(); route = paths->next()) ...
//
// One search from the target gives an exact heuristic. A detour from a path waits under its lower
// bound, and is searched only if that comes up, and only until it meets a free branch of the tree.
// On a road map a further path then costs a few times its length; at worst, a search per vertex.
//
// Yen, "Finding the K Shortest Loopless Paths in a Network", 1971.
#pragma once

#include <absl/status/statusor.h>

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "mrgraph/detail/compiled.h"
#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/route.h"

namespace mrgraph {
namespace detail {
template <CompiledWeight W>
class Deviations;
}  // namespace detail

// It may outlive its router. One object serves one thread, and its copies share their position.
template <detail::CompiledWeight W>
class Alternatives {
 public:
  explicit Alternatives(std::shared_ptr<detail::Deviations<W>> state) : state_(std::move(state)) {}

  // Declared so that a move copies, and leaves no object without its state.
  Alternatives(const Alternatives&) = default;
  Alternatives& operator=(const Alternatives&) = default;

  // After the last path, a route that is not reached(). Fails, from then on, if the distance does
  // not fit its type or memory runs out. Distances never fall, so a floating-point one may differ
  // from its arcs' sum in the last digits.
  absl::StatusOr<Route<CsrGraph<W>>> next();

  // The next `count` paths, or all that are left.
  absl::StatusOr<std::vector<Route<CsrGraph<W>>>> take(std::size_t count);

 private:
  std::shared_ptr<detail::Deviations<W>> state_;
};

}  // namespace mrgraph
