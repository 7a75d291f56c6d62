// Dijkstra's search from both ends at once. It needs no preparation beyond the reversed graph, and
// on a road graph scans about two thirds of the vertices that one search does. O(m log n) at worst.
//
//   BidirectionalDijkstra search(graph);
//   auto route = search.route(source, target);
//
// Nicholson, "Finding the Shortest Route between Two Points in a Network", 1966.
#pragma once

#include <absl/status/statusor.h>

#include <utility>

#include "mrgraph/detail/search/meeting.h"
#include "mrgraph/dijkstra.h"

namespace mrgraph {

class AnyPolicy;

// It finds routes only. With floating-point weights, paths whose lengths differ only by rounding
// count as equal, so a distance may differ from Dijkstra's in its last digits.
template <Graph G>
class BidirectionalDijkstra {
  static_assert(detail::Csr<G>, "a bidirectional search takes a CsrGraph; to_csr makes one");

 public:
  template <QueuePolicy Policy = MrBatch>
  explicit BidirectionalDijkstra(const G& graph, const Policy& policy = {})
      : BidirectionalDijkstra(AnyDijkstra<G>(graph, policy),
                              AnyDijkstra<G>(graph.reversed(), policy)) {}

  // As AnyDijkstra's: a route from one source then searches the core from both ends. If the graph
  // is not symmetric, the core is also kept reversed.
  bool prepare() { return forward_.preparation_.make(forward_.search_, detail::Ends::kBoth); }

  absl::StatusOr<Route<G>> route(const Sources<Vertex>& sources,
                                 const detail::GivenVertex<Vertex>& given) {
    if (!given.fits) return detail::misfit_error("target", detail::number_in(given));
    const Vertex target = given.vertex;
    detail::Search<G>& forward = forward_.search_;
    detail::Search<G>& backward = backward_.search_;
    if (auto route = forward_.preparation_.try_route(forward, sources, target)) {
      backward.note_answered_elsewhere({});
      return *std::move(route);
    }
    absl::Status status = start(forward, sources);
    if (status.ok()) status = forward.target(target).status();
    if (status.ok()) status = start(backward, target);
    if (!status.ok()) return status;
    const detail::Meeting<G> meeting(forward, backward);
    if (meeting.length() <= detail::kMaxLabel<DistanceOf<G>>)
      return forward.state()->route_along(meeting.path());
    if (meeting.length() == detail::kUnreached && !forward.cut_short() && !backward.cut_short())
      return Route<G>{};
    return forward_.route(sources, target);  // It tells an overflow from no path.
  }

  // Both sides together.
  SearchStats stats() const { return detail::sum_of(forward_.stats(), backward_.stats()); }

 private:
  friend AnyPolicy;

  // The second search is on the reverse of the first one's graph.
  BidirectionalDijkstra(AnyDijkstra<G> forward, AnyDijkstra<G> backward)
      : forward_(std::move(forward)), backward_(std::move(backward)) {}

  static absl::Status start(detail::Search<G>& search, const Sources<Vertex>& sources) {
    return search.start(sources, detail::kUnreached, /*log_everything=*/true);
  }

  AnyDijkstra<G> forward_;
  AnyDijkstra<G> backward_;
};

}  // namespace mrgraph
