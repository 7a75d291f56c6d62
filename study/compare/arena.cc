#include "study/compare/arena.h"

#include <algorithm>
#include <memory>

#include "datasets/io/failure.h"
#include "datasets/random.h"
#include "study/compare/explanation.h"

namespace mrgraph::study {
namespace {

template <class Method, Weight W>
OurRouter<W> own_router(Method method, bool prepare = false) {
  if constexpr (requires { method.prepare(); }) {
    if (prepare) method.prepare();
  }
  const auto search = std::make_shared<Method>(std::move(method));
  return {[search](Vertex source, Vertex target) {
            auto route = io::value_of(search->route(source, target));
            return FoundRoute<W>{route.distance, std::move(route.vertices)};
          },
          [search] { return search->stats(); }};
}

template <Weight W>
TreeSolver<W> own_solver(AnyDijkstra<CsrGraph<W>> dijkstra) {
  const auto search = std::make_shared<AnyDijkstra<CsrGraph<W>>>(std::move(dijkstra));
  return {
      [search](Vertex source) { io::value_of(search->shortest_paths(source)); },
      [tree = search->tree()](Vertex vertex) { return tree.distance(vertex); },
      [tree = search->tree()](Vertex vertex) { return tree.parent(vertex).value_or(kNoVertex); }};
}

}  // namespace

template <Weight W>
void Arena<W>::note_farthest(const std::vector<Distance>& distances) {
  for (const Distance distance : distances) {
    if (distance != kUnreachable<Distance>) farthest_ = std::max(farthest_, distance);
  }
}

template <Weight W>
void Arena<W>::draw_sources(std::size_t count) {
  set_sources(draw_vertices(graph_, count, seed_, 0));
}

// Our search goes first, since it reports an overflow where a peer would give a wrong answer.
template <Weight W>
void Arena<W>::set_sources(std::vector<Vertex> sources) {
  sources_ = std::move(sources);
  trees_.clear();
  auto search = contenders().front().dijkstra(graph_);
  for (const Vertex source : sources_) {
    io::value_of(search.shortest_paths(source));
    note_farthest(trees_.emplace_back(reference_.distances(source)));
  }
}

template <Weight W>
void Arena<W>::draw_pairs(std::size_t count, std::size_t per_round, std::size_t hops) {
  std::vector<Vertex> ends = draw_vertices(graph_, 2 * count, seed_, 1);
  mrgraph::detail::Random random(seed_);
  for (std::size_t i = 0; i < count * hops; ++i) {
    Vertex& target = ends[2 * (i / hops) + 1];
    if (i % hops == 0) target = ends[2 * (i / hops)];
    if (const auto arcs = graph_.arcs(target); !arcs.empty())
      target = arcs[random.below(arcs.size())].head;
  }
  std::vector<VertexPair> pairs(count);
  for (std::size_t i = 0; i < count; ++i) pairs[i] = {ends[2 * i], ends[2 * i + 1]};
  set_pairs(pairs, per_round);
}

template <Weight W>
void Arena<W>::set_pairs(const std::vector<VertexPair>& pairs, std::size_t per_round) {
  auto search = contenders().front().dijkstra(graph_);
  pairs_ = pairs;
  pair_distances_.clear();
  per_round_ = per_round;
  for (const auto [source, target] : pairs) {
    io::value_of(search.route(source, target));
    const std::vector<Distance> distances = reference_.distances(source, target);
    note_farthest(distances);
    pair_distances_.push_back(distances[target]);
  }
}

template <Weight W>
Lap Arena<W>::lap(const std::string& name, TreeSolver<W> solver) const {
  return [this, name, solver](std::size_t /*round*/) {
    double total = 0;
    for (std::size_t i = 0; i < sources_.size(); ++i) {
      total += milliseconds([&] { solver.run(sources_[i]); });
      require_verified(reference_.is_tree(trees_[i], sources_[i], solver.distance, solver.parent),
                       "Dijkstra with " + name);
    }
    return total / static_cast<double>(sources_.size());
  };
}

template <Weight W>
Lap Arena<W>::lap(const std::string& name, RouteSolver<W> solver) const {
  return [this, name, solver](std::size_t round) {
    double total = 0;
    for (std::size_t turn = 0; turn < per_round_; ++turn) {
      const std::size_t i = (round * per_round_ + turn) % pairs_.size();
      FoundRoute<W> found{};
      total += milliseconds([&] { found = solver(pairs_[i].source, pairs_[i].target); });
      const auto expected = static_cast<long double>(pair_distances_[i]);
      const Distance walked = reference_.walk(found.vertices, pairs_[i].source, pairs_[i].target);
      require_verified(reference_.same(found.distance, expected, expected) &&
                           reference_.same(walked, expected, expected),
                       "a route with " + name);
    }
    return total / static_cast<double>(per_round_);
  };
}

template <Weight W>
Trial Arena<W>::dijkstra(const Contender& queue) const {
  const auto explain = [this, queue] {
    Explanation explanation(queue, graph_.vertex_count());
    auto counting = explanation.counting().dijkstra(graph_);
    io::value_of(counting.shortest_paths(sources_.front()));
    explanation.restart();
    for (const Vertex source : sources_) {
      io::value_of(counting.shortest_paths(source));
      explanation.add_query(counting.stats());
    }
    return explanation.record();
  };
  return {queue.name, lap(queue.name, own_solver(queue.dijkstra(graph_))), explain,
          queue.resolution};
}

template <Weight W>
std::optional<Trial> Arena<W>::prepared_dijkstra(const Contender& queue) const {
  auto search = queue.dijkstra(graph_);
  if (!search.prepare()) return std::nullopt;
  const std::string name = queue.name + ", prepared";
  return Trial{name, lap(name, own_solver(std::move(search)))};
}

template <Weight W>
Trial Arena<W>::route(const Contender& queue, const MakeRouter<W>& make) const {
  const auto explain = [this, queue, make] {
    Explanation explanation(queue, graph_.vertex_count());
    const OurRouter<W> counting = make(explanation.counting());
    counting.solve(pairs_.front().source, pairs_.front().target);
    explanation.restart();
    for (const auto [source, target] : pairs_) {
      counting.solve(source, target);
      explanation.add_query(counting.stats());
    }
    return explanation.record();
  };
  return {queue.name, lap(queue.name, make(queue).solve), explain, queue.resolution};
}

template <Weight W>
double Arena<W>::check_forest(const std::string& name, const std::vector<Arc<W>>& edges,
                              double error_per_edge) {
  if (!minimum_) minimum_ = reference_.kruskal();
  const Total total = reference_.forest_total(edges);
  const long double excess = total.weight - minimum_->weight;
  const bool minimal = reference_.same(total.weight, minimum_->weight, minimum_->magnitude);
  require_verified(
      total.edges == minimum_->edges &&
          (minimal || (excess > 0 && excess <= error_per_edge * static_cast<double>(total.edges))),
      "Prim with " + name);
  return minimal ? 0 : static_cast<double>(excess / minimum_->magnitude);
}

template <Weight W>
Trial Arena<W>::prim(const Contender& queue, bool approximate) {
  const auto error = std::make_shared<double>(0);
  const auto run = [this, queue, approximate, error](std::size_t /*round*/) {
    Forest<CsrGraph<W>> forest;
    const double time =
        milliseconds([&] { forest = io::value_of(queue.prim(graph_, approximate)); });
    *error = check_forest(queue.name, forest.edges, forest.error_per_edge);
    return time;
  };
  const auto explain = [this, queue, approximate, error] {
    Explanation explanation(queue, graph_.vertex_count());
    const auto forest = io::value_of(explanation.counting().prim(graph_, approximate));
    explanation.add_query({.scans = forest.stats.waited,
                           .refined = forest.stats.refined,
                           .resolution = forest.stats.resolution});
    Record record = explanation.record();
    // The other vertices joined straight from a scan.
    for (auto& [name, value] : record) {
      if (name == "scans" || name == "bypasses")
        std::get<double>(value) += static_cast<double>(graph_.vertex_count() - forest.stats.waited);
    }
    if (approximate) record.emplace_back("relative_error", *error);
    return record;
  };
  return {queue.name, run, explain, queue.resolution};
}

template <Weight W>
std::vector<Trial> Arena<W>::boost_dijkstra() const {
  std::vector<Trial> trials;
  for (const TreeSolver<W>& solver : BoostPeer<W>::trees(graph_, farthest_))
    trials.push_back({.queue = "boost", .lap = lap("boost", solver), .variant = !trials.empty()});
  return trials;
}

template <Weight W>
Trial Arena<W>::boost_astar(const AnyBound& bound) const {
  return {"boost", lap("boost", BoostPeer<W>::astar(graph_, farthest_, bound))};
}

template <Weight W>
std::vector<Trial> Arena<W>::boost_prim() {
  const auto& profile = mrgraph::detail::CsrAccess::profile(graph_);
  if (profile.min < 0 || profile.max >= static_cast<double>(std::numeric_limits<W>::max()))
    return {};
  return {{"boost", [this, solver = BoostPeer<W>::prim(graph_)](std::size_t /*round*/) {
             const double time = milliseconds(solver.run);
             check_forest("boost", solver.edges(), 0);
             return time;
           }}};
}

template <Weight W>
MakeRouter<W> Arena<W>::by_dijkstra(bool prepare) const {
  return [this, prepare](const AnyPolicy& queue) {
    return own_router<AnyDijkstra<CsrGraph<W>>, W>(queue.dijkstra(graph_), prepare);
  };
}

template <Weight W>
MakeRouter<W> Arena<W>::by_bidirectional() const {
  return [this](const AnyPolicy& queue) {
    return own_router<BidirectionalDijkstra<CsrGraph<W>>, W>(queue.bidirectional(graph_));
  };
}

template <Weight W>
MakeRouter<W> Arena<W>::by_astar(const AnyBound& bound, bool prepare) const {
  return [this, bound, prepare](const AnyPolicy& queue) {
    return own_router<AnyAStar<CsrGraph<W>>, W>(queue.astar(graph_, bound), prepare);
  };
}

template class Arena<std::int32_t>;
template class Arena<std::int64_t>;
template class Arena<double>;

}  // namespace mrgraph::study
