// Dijkstra's search from both ends at once. It needs no preparation beyond the reversed graph, and
// on a road graph scans about two thirds of the vertices that one search does. O(m log n) at worst.
//
//   BidirectionalDijkstra search(graph);
//   auto route = search.route(source, target);
//
// Nicholson, "Finding the Shortest Route between Two Points in a Network", 1966.
#pragma once

#include <absl/container/flat_hash_set.h>
#include <absl/status/statusor.h>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <vector>

#include "mrgraph/dijkstra.h"

namespace mrgraph {

class AnyPolicy;

// It finds routes only. With floating-point weights, paths whose lengths differ only by rounding
// count as equal, so a distance may differ from Dijkstra's in its last digits.
template <Graph G>
class BidirectionalDijkstra {
  static_assert(detail::Csr<G>, "a bidirectional search takes a CsrGraph; to_csr makes one");
  using W = WeightOf<G>;
  using Distance = DistanceFor<W>;
  using Label = detail::Label;

 public:
  template <QueuePolicy Policy = MrBatch>
  explicit BidirectionalDijkstra(const G& graph, const Policy& policy = {})
      : BidirectionalDijkstra(AnyDijkstra<G>(graph, policy),
                              AnyDijkstra<G>(graph.reversed(), policy)) {}

  absl::StatusOr<Route<G>> route(const Sources<Vertex>& sources,
                                 const detail::GivenVertex<Vertex>& given) {
    if (!given.fits) return detail::misfit_error("target", detail::number_in(given));
    const Vertex target = given.vertex;
    absl::Status status = forward_.start(sources);
    if (status.ok()) status = forward_.search().target(target).status();
    if (status.ok()) status = backward_.start(target);
    if (!status.ok()) return status;
    best_ = detail::kUnreached;
    // Once the two lower bounds add up to the best meeting, no better one is left.
    while (sum(forward_.bound, backward_.bound) < best_) {
      const bool forwards = forward_.search().stats().scans <= backward_.search().stats().scans;
      forwards ? step(forward_, backward_) : step(backward_, forward_);
    }
    if (best_ <= detail::kMaxLabel<Distance>) return forward_.state().route_along(joined_path());
    if (best_ == detail::kUnreached && !forward_.search().cut_short() &&
        !backward_.search().cut_short()) {
      return Route<G>{};
    }
    return forward_.dijkstra.route(sources, target);  // It tells an overflow from no path.
  }

  // Both sides together.
  SearchStats stats() const {
    const SearchStats a = forward_.dijkstra.stats();
    const SearchStats b = backward_.dijkstra.stats();
    return {a.reached + b.reached, a.scans + b.scans, a.arc_scans + b.arc_scans,
            a.refined + b.refined, a.resolution};
  }

 private:
  friend AnyPolicy;

  // The second search is on the reverse of the first one's graph.
  BidirectionalDijkstra(AnyDijkstra<G> forward, AnyDijkstra<G> backward)
      : forward_{std::move(forward)}, backward_{std::move(backward)} {}

  struct Side {
    AnyDijkstra<G> dijkstra;
    Label bound = 0;
    std::size_t checked = 0;  // How much of the log has been held against the other side.

    detail::Search<G>& search() { return dijkstra.search_; }
    const detail::SearchState<G>& state() const { return *dijkstra.search_.state(); }
    absl::Status start(const Sources<Vertex>& sources) {
      bound = checked = 0;
      return search().start(sources, detail::kUnreached, /*log_everything=*/true);
    }
  };

  // A sum that does not fit is kMaxLabel + 1.
  static Label sum(Label a, Label b) {
    constexpr Label kMax = detail::kMaxLabel<Distance>;
    if (a == detail::kUnreached || b == detail::kUnreached) return detail::kUnreached;
    if (a > kMax || b > kMax) return kMax + 1;
    return std::min(detail::extend<detail::WideKeyFor<W>>(a, std::bit_cast<Distance>(b)), kMax + 1);
  }

  void step(Side& side, const Side& other) {
    const detail::Labels& labels = side.state().labels;
    const bool was_wide = labels.is_wide();
    side.bound = side.search().advance({.bound = side.bound + 1});
    if (labels.is_wide() != was_wide) {
      side.checked = 0;
      best_ = detail::kUnreached;
    }
    for (; side.checked < labels.log.size(); ++side.checked) {
      const Vertex vertex = labels.log[side.checked];
      const Label length = sum(other.state().labels[vertex], labels[vertex]);
      if (length < best_) {
        best_ = length;
        meeting_ = vertex;
      }
    }
  }

  // The halves are joined at the first vertex that they share, which drops any loop of length 0.
  std::vector<Vertex> joined_path() const {
    std::vector<Vertex> path = forward_.state().path_to(meeting_);
    const std::vector<Vertex> back = backward_.state().path_to(meeting_);
    const absl::flat_hash_set<Vertex> shared(back.begin(), back.end());
    const auto join = std::ranges::find_if(path, [&](Vertex v) { return shared.contains(v); });
    const auto rest = std::find(back.rbegin(), back.rend(), *join);
    path.erase(join, path.end());
    path.insert(path.end(), rest, back.rend());
    return path;
  }

  Side forward_;
  Side backward_;
  Label best_ = detail::kUnreached;
  Vertex meeting_ = kNoVertex;
};

}  // namespace mrgraph
