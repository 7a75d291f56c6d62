// A router's searches on a queue: one of each kind for each thread that is at work, made when it
// is first needed and kept for later jobs.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <utility>

#include "algorithms/pool.h"
#include "algorithms/router/costs.h"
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
      for (std::size_t i = 0; i < sources.size(); ++i) {
        const auto tree = search.shortest_paths(sources[i]);
        if (!(status = tree.status()).ok()) return;
        SourceSummary<Distance> summary;
        tree->for_each([&](Vertex /*vertex*/, Distance distance) { summary.add(distance); });
        summaries[i] = summary;
      }
    });
    return status;
  }

 private:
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
