#include "mrgraph/study/compare.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <set>
#include <span>

#include "datasets/io/failure.h"
#include "mrgraph/detail/parallel.h"
#include "study/compare/arena.h"
#include "study/compare/parallel_dijkstra.h"
#include "study/compare/search_maps.h"

namespace mrgraph::study {
namespace {

template <FileWeight W>
class Comparison {
 public:
  Comparison(const std::string& name, const GraphFile<W>& file, const CompareOptions& options,
             Report& report)
      : name_(name),
        file_(file),
        options_(options),
        report_(report),
        arena_(file.graph, options.run.seed) {}

  Race prepare(const std::string& algorithm) {
    if (algorithm == "prim" || algorithm == "prim-approximate") return prim(algorithm);
    if (!file_.weight_status.ok()) throw io::Failure(file_.weight_status);
    if (algorithm == "astar") return astar();
    if (arena_.sources().empty()) arena_.draw_sources(queries(1'000'000, 1));
    if (algorithm == "parallel-dijkstra") return parallel_dijkstra();
    if (algorithm != "dijkstra") io::fail("there is no algorithm ", io::quoted(algorithm));
    Race race{algorithm, "Dijkstra", name_, arena_.sources().size()};
    if (options_.boost) race.trials = arena_.boost_dijkstra();
    enter_queues(race, [&](const Contender& queue) { return arena_.dijkstra(queue); });
    return race;
  }

 private:
  // Enough for a round to visit about this many vertices.
  std::size_t queries(std::size_t visits, std::size_t least) const {
    return options_.queries != 0
               ? options_.queries
               : std::clamp<std::size_t>(visits / file_.ids.size() + 1, least, 64);
  }

  // The sweep runs from far below a typical weight to far above it.
  std::vector<double> sweep(bool forest) const {
    const auto& profile = mrgraph::detail::CsrAccess::profile(file_.graph);
    const double typical =
        mrgraph::detail::nearest_power_of_two(mrgraph::detail::positive_quantile(profile, 0.5));
    std::vector<double> resolutions;
    for (int power = forest ? -8 : -6; power <= (forest ? 2 : 6); power += 2) {
      if (const double resolution = std::ldexp(typical, power);
          std::floating_point<W> || resolution >= 1)
        resolutions.push_back(resolution);
    }
    return resolutions;
  }

  void enter_queues(Race& race, const std::function<Trial(const Contender&)>& enter) {
    const bool forest = race.algorithm.starts_with("prim");
    for (const Contender& queue : options_.queues) {
      if (race.algorithm == "prim-approximate" && !queue.has_resolution) continue;
      if (const absl::Status status = check_serves_prim(queue); forest && !status.ok()) {
        report_.warnings.push_back(io::cat("Left out: ", status.message(), "."));
        continue;
      }
      const std::size_t first = race.trials.size();
      if (!queue.has_resolution || options_.resolutions.empty())
        race.trials.push_back(enter(queue));
      if (!queue.has_resolution) continue;
      std::set<double> entered;
      for (const double resolution : options_.resolutions) {
        if (entered.insert(resolution).second)
          race.trials.push_back(enter(at_resolution(queue, resolution)));
      }
      if (!options_.sweep || race.algorithm == "prim") continue;
      // Only a search knows the automatic resolution, and how a given one is rounded.
      for (const Trial& trial : std::span(race.trials).subspan(first))
        entered.insert(std::get<double>(cell(trial.explain(), "resolution")));
      for (const double resolution : sweep(forest)) {
        if (entered.insert(resolution).second)
          race.trials.emplace_back(enter(at_resolution(queue, resolution))).swept = true;
      }
    }
  }

  Race prim(const std::string& algorithm) {
    const bool approximate = algorithm != "prim";
    file_.graph.is_symmetric();  // Known once per graph, and so outside the timer.
    Race race{algorithm, approximate ? "Approximate Prim" : "Prim", name_, 1};
    if (options_.boost) race.trials = arena_.boost_prim();
    if (options_.boost && race.trials.empty())
      report_.warnings.push_back(
          io::cat("Left out: Boost's Prim does not take the weights of ", name_, "."));
    enter_queues(race, [&](const Contender& queue) { return arena_.prim(queue, approximate); });
    return race;
  }

  Race astar() {
    const std::size_t pairs = queries(6'000'000, 4);
    arena_.draw_pairs(pairs, pairs);
    const AnyBound bound = bound_for(file_);
    Race race{"astar", file_.coordinates ? "A*" : "A* with landmarks", name_, pairs};
    if (options_.boost) race.trials.push_back(arena_.boost_astar(bound));
    enter_queues(
        race, [&](const Contender& queue) { return arena_.route(queue, arena_.by_astar(bound)); });
    if (file_.coordinates && report_.view.maps.empty())
      report_.view.maps =
          search_maps(file_, arena_, bound, io::value_of(Landmarks::build(file_.graph)));
    return race;
  }

  // Against one thread on the default queue.
  Race parallel_dijkstra() {
    const std::size_t threads = mrgraph::detail::thread_count(options_.run.threads, SIZE_MAX);
    Race race{"parallel-dijkstra", io::cat("Dijkstra with ", threads, " threads in one search"),
              name_, arena_.sources().size()};
    race.trials.push_back(arena_.dijkstra(contenders().front()));
    race.trials.back().queue += " (1 thread)";
    const auto enter = [&]<class Queue>(std::type_identity<Queue>) {
      const auto search =
          std::make_shared<ParallelDijkstra<W, Queue>>(file_.graph, threads, file_.ids.size());
      const TreeSolver<W> solver{[search](Vertex source) { search->run(source); },
                                 [search](Vertex v) { return search->distance(v); },
                                 [search](Vertex v) { return search->parent(v); }};
      race.trials.push_back(
          {std::string(Queue::name), arena_.lap(std::string(Queue::name), solver)});
    };
    enter(std::type_identity<HuntQueue<std::uint64_t, Vertex>>());
    enter(std::type_identity<RaoKumarQueue<std::uint64_t, Vertex>>());
    enter(std::type_identity<SingleLockQueue<std::uint64_t, Vertex>>());
    return race;
  }

  const std::string& name_;
  const GraphFile<W>& file_;
  const CompareOptions& options_;
  Report& report_;
  Arena<W> arena_;
};

Report run_comparison(const std::vector<NamedGraph>& graphs, const CompareOptions& options) {
  if (graphs.empty() || options.run.rounds == 0)
    io::fail("a comparison needs a graph and at least one round");
  for (const double resolution : options.resolutions) {
    if (!(resolution > 0 && std::isfinite(resolution)))
      io::fail("the resolution is ", resolution, ": it must be positive and finite");
  }
  Report report{"Queues compared on " +
                (graphs.size() == 1 ? graphs[0].name : io::cat(graphs.size(), " graphs"))};
  Schedule schedule(options.run, graphs.size() * options.algorithms.size());
  for (const NamedGraph& graph : graphs) {
    report.graphs.push_back(describe_graph(graph));
    std::visit(
        [&](const auto& file) {
          if (file.ids.size() == 0 || file.ids.size() != file.graph.vertex_count())
            io::fail(graph.name, ": the graph has no vertices, or no ids for them");
          Comparison comparison(graph.name, file, options, report);
          for (const std::string& algorithm : options.algorithms)
            run_race(comparison.prepare(algorithm), schedule, report);
        },
        graph.file);
  }
  if (report.records.empty()) io::fail("none of the queues serves these algorithms");
  finish_comparison(report, options.run, schedule);
  return report;
}

}  // namespace

absl::StatusOr<Report> compare(const std::vector<NamedGraph>& graphs,
                               const CompareOptions& options) {
  return io::guarded("compare", [&] { return run_comparison(graphs, options); });
}

}  // namespace mrgraph::study
