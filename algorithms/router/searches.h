// A router's searches on a queue: one of each kind for each thread that is at work, made when it
// is first needed and kept for later jobs.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <utility>

#include "algorithms/pool.h"
#include "algorithms/router/costs.h"
#include "algorithms/team/team_search.h"
#include "mrgraph/any_policy.h"
#include "mrgraph/source_summary.h"

namespace mrgraph::detail {

template <CompiledWeight W>
class Searches {
  using G = CsrGraph<W>;
  using Distance = DistanceFor<W>;

 public:
  Searches(const G& graph, const AnyPolicy& queue) : graph_(graph), queue_(queue) {}

  // Each must be set before its method is first used, and then stay.
  std::optional<AnyBound> bound;
  std::optional<AnyBound> landmarks;

  // Calls use(search) with the Dijkstra of this choice.
  template <class Use>
  void with_dijkstra(const Choice& choice, Use use) const {
    lend(dijkstras_[choice.by_target ? 1 : 0], choice, use,
         [&] { return queue_.dijkstra(choice.by_target ? graph_.reversed() : graph_); });
  }

  // Calls keep(i, route) for each pair.
  absl::Status routes(const Choice& choice, std::span<const VertexPair> pairs,
                      absl::FunctionRef<void(std::size_t, Route<G>&&)> keep,
                      std::size_t* scans = nullptr) const {
    absl::Status status;
    const auto use = [&](auto& search) {
      for (std::size_t i = 0; i < pairs.size() && status.ok(); ++i) {
        absl::StatusOr<Route<G>> route = search.route(pairs[i].source, pairs[i].target);
        if ((status = route.status()).ok()) keep(i, *std::move(route));
        if (scans != nullptr) *scans += search.stats().scans;
      }
    };
    if (choice.method == Method::kBidirectional) {
      lend(bidirectionals_, choice, use, [&] { return queue_.bidirectional(graph_); });
    } else if (choice.method == Method::kAStar) {
      lend(astars_[0], choice, use, [&] { return queue_.astar(graph_, *bound); });
    } else if (choice.method == Method::kLandmarks) {
      lend(astars_[1], choice, use, [&] { return queue_.astar(graph_, *landmarks); });
    } else {
      with_dijkstra(choice, use);
    }
    return status;
  }

  // A row for each of `from`, which are the targets in a search backwards.
  absl::Status rows(const Choice& choice, std::span<const Vertex> from, std::span<const Vertex> to,
                    Distance* cells) const {
    absl::Status status;
    with_dijkstra(choice, [&](AnyDijkstra<G>& search) {
      for (std::size_t i = 0; i < from.size() && status.ok(); ++i) {
        const auto row = search.distances(from[i], {to.data(), to.size()});
        if ((status = row.status()).ok()) std::ranges::copy(*row, cells + i * to.size());
      }
    });
    return status;
  }

  absl::Status summaries(const Choice& choice, std::span<const Vertex> sources,
                         SourceSummary<Distance>* summaries) const {
    absl::Status status;
    with_dijkstra(choice, [&](AnyDijkstra<G>& search) {
      for (std::size_t i = 0; i < sources.size() && status.ok(); ++i) {
        if (!(status = search.start(sources[i], kUnreachable<Distance>, false)).ok()) return;
        search.search_.state()->labels.wants_parents = false;
        status = search.preparation_.finish(search.search_, /*has_radius=*/false);
        summaries[i] = summary_of(search.search_.state()->labels);
      }
    });
    return status;
  }

  // Offers the search to a team of so many threads, unless that is 0. Sets `threads` to those that
  // have worked. The tree is the caller's. Throws GiveUp.
  ShortestPathTree<G> tree(const Choice& choice, const Sources<Vertex>& sources,
                           std::size_t& threads, Watch& watch) const {
    std::optional<ShortestPathTree<G>> tree;
    with_dijkstra(choice, [&](AnyDijkstra<G>& search) {
      const BatchTurn turn;  // So the next query leaves this tree alone.
      absl::Status status = search.start(sources, kUnreachable<Distance>, false);
      if (!status.ok()) throw GiveUp{status};
      if (threads > 0) threads = try_finish_together(search.search_, sources, threads, watch);
      if (threads == 0) status = search.preparation_.finish(search.search_, /*has_radius=*/false);
      if (!status.ok()) throw GiveUp{status};
      tree = search.tree();
    });
    return *tree;
  }

 private:
  // In the order of the vertices, on which a floating-point sum depends.
  static SourceSummary<Distance> summary_of(Labels& labels) {
    SourceSummary<Distance> summary;
    const auto add_all = [&]<class L>(const L* all) {
      SourceSummary<Distance> own;  // It stays in registers.
      for (const L label : std::span(all, labels.size())) {
        const bool reached = label != std::numeric_limits<L>::max();
        own.reached += reached;
        own.sum += std::bit_cast<Distance>(Label{reached ? label : 0});
      }
      summary = own;
    };
    if (labels.log_is_complete()) {
      labels.for_each_labelled(
          [&](Vertex vertex) { summary.add(to_distance<Distance>(labels[vertex])); });
    } else {
      labels.is_wide() ? add_all(labels.data<Label>()) : add_all(labels.data<std::uint32_t>());
    }
    return summary;
  }

  // Searches on the core are kept apart, so that a path does not depend on which one is idle.
  template <class Search>
  using Pools = std::array<Pool<Search>, 2>;

  template <class Search, class Use, class Make>
  static void lend(const Pools<Search>& pools, const Choice& choice, Use& use, Make make) {
    const auto make_prepared = [&] {
      Search search = make();
      if (choice.on_core) search.prepare();
      return search;
    };
    pools[choice.on_core ? 1 : 0].lend(make_prepared, use);
  }

  G graph_;
  AnyPolicy queue_;
  std::array<Pools<AnyDijkstra<G>>, 2> dijkstras_;  // Forwards and backwards.
  std::array<Pools<AnyAStar<G>>, 2> astars_;        // By `bound` and by `landmarks`.
  Pools<BidirectionalDijkstra<G>> bidirectionals_;
};

}  // namespace mrgraph::detail
