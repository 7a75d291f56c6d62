#include "python/native/engine.h"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "mrgraph/batch.h"
#include "mrgraph/maximum_forest.h"
#include "mrgraph/nearest_sources.h"
#include "python/native/arrays.h"

namespace mrgraph::python {
namespace {

// Calls work(i) for each i, on so many threads, until one throws or the user interrupts.
void in_parallel(std::size_t count, std::size_t threads,
                 absl::FunctionRef<void(std::size_t, std::size_t worker)> work) {
  std::atomic<std::size_t> workers = 0;
  const auto ask = [&](std::size_t worker, std::size_t i) {
    Call::stop_if_interrupted();
    work(i, worker);
    return true;
  };
  for_each_query(
      count, [&] { return workers++; }, ask, [](std::size_t /*i*/, bool /*done*/) {}, threads);
}

// Calls use(place, answers) for each part, on the threads that the planner chose.
template <class Answer, class Use>
void run_parts(const Job<Answer>& job, Use use) {
  const std::size_t threads = std::max<std::size_t>(job.plan().threads, 1);
  std::vector<std::vector<Answer>> buffers(threads);
  in_parallel(job.parts(), threads, [&](std::size_t part, std::size_t worker) {
    require_ok(job.answer(part, buffers[worker]));
    use(job.first(part), buffers[worker]);
  });
}

template <FileWeight W>
class EngineOf final : public Engine {
  using G = CsrGraph<W>;
  using Distance = DistanceFor<W>;
  using Tree = ShortestPathTree<G>;

 public:
  EngineOf(Network network, const Router<W>& router, const RouterOptions& options)
      : network_(std::move(network)),
        file_(std::get<GraphFile<W>>(network_.file())),
        router_(router),
        queue_(options.queue.value_or(AnyPolicy())),
        threads_(options.threads) {}

  Network network() const override { return network_; }
  Plan last_plan() const override { return router_.last_plan(); }

  double distance(Vertex source, Vertex target) const override {
    return as_real(value_of(router().distance(source, target)));
  }

  std::vector<double> distances(std::span<const VertexPair> pairs) const override {
    std::vector<double> all(pairs.size());
    run_parts(value_of(router().plan_distances(pairs)),
              [&](std::size_t first, const auto& part) { copy_as_reals(part, &all[first]); });
    return all;
  }

  Paths routes(std::span<const VertexPair> pairs) const override {
    Paths paths;
    if (pairs.size() == 1) {
      add(value_of(router().route(pairs[0].source, pairs[0].target)), paths);
    } else {
      for (const Route<G>& route : value_of(router().routes(pairs))) add(route, paths);
    }
    return paths;
  }

  Paths alternatives(VertexPair pair, std::size_t count) const override {
    Paths paths;
    Alternatives<W> all = value_of(router().alternatives(pair.source, pair.target));
    while (paths.ends.size() < count) {
      Call::stop_if_interrupted();
      const Route<G> route = value_of(all.next());
      if (!route.reached()) break;
      add(route, paths);
    }
    return paths;
  }

  void matrix(Vertices sources, Vertices targets, std::span<double> cells) const override {
    require_size(cells.size(), sources.size() * targets.size());
    const Job<Distance> job = value_of(router().plan_matrix(sources, targets));
    run_parts(job, [&](std::size_t first, const std::vector<Distance>& part) {
      if (!job.plan().by_target) return copy_as_reals(part, &cells[first]);
      for (std::size_t i = first; i < first + part.size(); ++i)
        cells[i % sources.size() * targets.size() + i / sources.size()] = as_real(part[i - first]);
    });
  }

  Cells matrix_within(Vertices sources, Vertices targets, double radius) const override {
    Cells cells;
    for (const auto& entry : value_of(router().matrix_within(sources, targets, limit(radius)))) {
      cells.rows.push_back(static_cast<std::int64_t>(entry.row));
      cells.columns.push_back(static_cast<Vertex>(entry.column));
      cells.distances.push_back(as_real(entry.distance));
    }
    return cells;
  }

  void trees(Vertices sources, bool together, double radius, const Trees& trees) const override {
    const std::size_t count = together ? 1 : sources.size();
    const std::size_t cells = count * file_.graph.vertex_count();
    require_size(trees.distances.size(), cells);
    if (!trees.parents.empty()) require_size(trees.parents.size(), cells);
    if (!trees.roots.empty()) require_size(trees.roots.size(), cells);
    in_parallel(count, threads_, [&](std::size_t row, std::size_t /*worker*/) {
      search(together ? sources : sources.subspan(row, 1), radius,
             [&](const Tree& tree) { copy_tree(tree, row, trees); });
    });
  }

  Cells reach(Vertices sources, double radius, std::optional<Vertex> target) const override {
    Cells cells;
    if (target) {
      double distance = 0;
      with_search([&](AnyDijkstra<G>& search) {
        distance = as_real(value_of(search.distances(sources, {*target}))[0]);
      });
      if (std::isinf(distance) || distance > radius) return cells;
      radius = distance;
    }
    search(sources, radius, [&](const Tree& tree) {
      tree.for_each([&](Vertex vertex, Distance distance) {
        cells.columns.push_back(vertex);
        cells.distances.push_back(as_real(distance));
      });
    });
    return cells;
  }

  Spanning forest(bool maximum, bool edges) const override {
    const G& graph = file_.graph;
    const Forest<G> forest =
        value_of(maximum ? maximum_spanning_forest(graph, queue_) : queue_.prim(graph));
    Spanning spanning;
    spanning.weight = as_real(forest.weight);
    for (const Arc<W>& edge : forest.edges) {
      spanning.tails.push_back(edge.tail);
      spanning.heads.push_back(edge.head);
      spanning.weights.push_back(as_real(static_cast<Distance>(edge.weight)));
    }
    if (!edges) return spanning;
    for (const ArcIndex arc : value_of(forest.arcs(graph)))
      spanning.edges.push_back(graph.edge_of(arc));
    return spanning;
  }

 private:
  // A file's own error for a negative weight names its line.
  const Router<W>& router() const {
    require_ok(file_.weight_status);
    return router_;
  }

  static double limit(double radius) { return std::integral<W> ? std::floor(radius) : radius; }

  static void copy_as_reals(const std::vector<Distance>& distances, double* reals) {
    std::ranges::transform(distances, reals, [](Distance distance) { return as_real(distance); });
  }

  void add(const Route<G>& route, Paths& paths) const {
    paths.distances.push_back(as_real(route.distance));
    paths.vertices.insert(paths.vertices.end(), route.vertices.begin(), route.vertices.end());
    if (route.reached()) paths.edges.push_back(kNoEdge);
    for (const ArcIndex arc : route.arcs) paths.edges.push_back(file_.graph.edge_of(arc));
    paths.ends.push_back(paths.vertices.size());
  }

  // A router has no search that stops at a radius, so some are kept here.
  void with_search(absl::FunctionRef<void(AnyDijkstra<G>&)> use) const {
    require_ok(file_.weight_status);
    std::unique_ptr<AnyDijkstra<G>> search;
    if (const std::lock_guard lock(mutex_); !idle_.empty()) {
      search = std::move(idle_.back());
      idle_.pop_back();
    }
    if (!search) search = std::make_unique<AnyDijkstra<G>>(queue_.dijkstra(file_.graph));
    use(*search);
    const std::lock_guard lock(mutex_);
    idle_.push_back(std::move(search));
  }

  void search(Vertices sources, double radius, absl::FunctionRef<void(const Tree&)> use) const {
    if (radius == kUnreachable<double>) return use(value_of(router().shortest_paths(sources)));
    with_search(
        [&](AnyDijkstra<G>& search) { use(value_of(search.within(sources, limit(radius)))); });
  }

  void copy_tree(const Tree& tree, std::size_t row, const Trees& trees) const {
    const std::size_t count = file_.graph.vertex_count();
    const std::size_t first = row * count;
    const auto stored = [none = trees.none](Vertex vertex) {
      return vertex == kNoVertex ? none : static_cast<std::int32_t>(vertex);
    };
    double* const distances = trees.distances.data() + first;
    std::fill_n(distances, count, kUnreachable<double>);
    tree.for_each([&](Vertex vertex, Distance distance) { distances[vertex] = as_real(distance); });
    if (!trees.parents.empty())
      std::ranges::transform(tree.parents(), &trees.parents[first], stored);
    if (!trees.roots.empty())
      std::ranges::transform(nearest_sources(tree), &trees.roots[first], stored);
  }

  Network network_;
  const GraphFile<W>& file_;
  Router<W> router_;
  AnyPolicy queue_;
  std::size_t threads_;
  mutable std::mutex mutex_;
  mutable std::vector<std::unique_ptr<AnyDijkstra<G>>> idle_;
};

}  // namespace

std::unique_ptr<Engine> Engine::make(const Network& network, RouterOptions options, bool prepared) {
  options.on_progress = [](const Progress& /*progress*/) { return Call::may_go_on(); };
  return network.visit([&]<class W>(const GraphFile<W>& file) -> std::unique_ptr<Engine> {
    options.order = file.order;
    options.coordinates = file.coordinates;
    options.grid_width = file.ids.grid_width();
    if (!prepared)
      return std::make_unique<EngineOf<W>>(network, Router<W>(file.graph, options), options);
    require_ok(file.weight_status);
    const HierarchyOptions building{options.threads, {}, options.memory, options.on_progress};
    const Hierarchy<W> hierarchy =
        value_of(file.order.empty() ? Hierarchy<W>::build(file.graph, building)
                                    : Hierarchy<W>::build(file.graph, file.order, building));
    GraphFile<W> ordered = file;
    ordered.order = hierarchy.order();
    return std::make_unique<EngineOf<W>>(Network(std::move(ordered)), Router<W>(hierarchy, options),
                                         options);
  });
}

}  // namespace mrgraph::python
