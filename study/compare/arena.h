// The queries on one graph and their reference answers. It turns any solver into a timed lap that
// checks its results, and any of our queues into a trial with counters.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "mrgraph/datasets/read.h"
#include "study/compare/counting.h"
#include "study/compare/queries.h"
#include "study/compare/reference.h"
#include "study/compare/solvers.h"
#include "study/compare/trial.h"

namespace mrgraph::study {

// Makes one of our point-to-point searches on a queue. It also returns that search's statistics.
template <Weight W>
struct OurRouter {
  RouteSolver<W> solve;
  std::function<SearchStats()> stats;
};
template <Weight W>
using MakeRouter = std::function<OurRouter<W>(const AnyPolicy&)>;

// Laps and trials borrow the arena.
template <Weight W>
class Arena {
 public:
  using Distance = DistanceFor<W>;

  Arena(const CsrGraph<W>& graph, std::uint64_t seed)
      : graph_(graph), reference_(graph), seed_(seed) {}

  void draw_sources(std::size_t count);
  void set_sources(std::vector<Vertex> sources);
  // Each round takes the next `per_round` pairs, and starts over after the last.
  // With `hops`, a target is the end of a random walk of that many arcs.
  void draw_pairs(std::size_t count, std::size_t per_round, std::size_t hops = 0);
  void set_pairs(const std::vector<VertexPair>& pairs, std::size_t per_round);

  Lap lap(const std::string& name, TreeSolver<W> solver) const;
  Lap lap(const std::string& name, RouteSolver<W> solver) const;

  Trial dijkstra(const Contender& queue) const;
  std::optional<Trial> prepared_dijkstra(const Contender& queue) const;
  Trial route(const Contender& queue, const MakeRouter<W>& make) const;
  Trial prim(const Contender& queue, bool approximate);

  // Both variants of Boost's Dijkstra, its A*, and its Prim where that takes the weights.
  std::vector<Trial> boost_dijkstra() const;
  Trial boost_astar(const AnyBound& bound) const;
  std::vector<Trial> boost_prim();

  MakeRouter<W> by_dijkstra(bool prepare = false) const;
  MakeRouter<W> by_bidirectional() const;
  MakeRouter<W> by_astar(const AnyBound& bound, bool prepare = false) const;

  const std::vector<Vertex>& sources() const { return sources_; }
  const std::vector<VertexPair>& pairs() const { return pairs_; }
  const std::vector<Distance>& pair_distances() const { return pair_distances_; }
  Distance farthest() const { return farthest_; }

 private:
  using Total = typename Reference<W>::Total;

  void note_farthest(const std::vector<Distance>& distances);
  // Returns how much heavier than the minimum the forest is, as a share.
  double check_forest(const std::string& name, const std::vector<Arc<W>>& edges,
                      double error_per_edge);

  CsrGraph<W> graph_;
  Reference<W> reference_;
  std::uint64_t seed_;
  std::vector<Vertex> sources_;
  std::vector<std::vector<Distance>> trees_;
  std::vector<VertexPair> pairs_;
  std::vector<Distance> pair_distances_;
  std::size_t per_round_ = 0;
  Distance farthest_ = 0;
  std::optional<Total> minimum_;
};

}  // namespace mrgraph::study
