// The parts of the benchmark that time searches and forests.
#include <algorithm>
#include <cmath>
#include <memory>

#include "bench/lemon_peer.h"
#include "bench/parts.h"
#include "datasets/io/failure.h"
#include "study/compare/arena.h"
#include "study/compare/boost_searches.h"
#include "study/report/cells.h"

namespace mrgraph::study {
namespace {

template <class Part>
void with_arena(const Bench& bench, Part part) {
  std::visit(
      [&]<class W>(const GraphFile<W>& file) {
        Arena<W> arena(file.graph, bench.options.seed);
        part(file, arena);
      },
      bench.graph.file);
}

template <Weight W>
Race one_to_all_race(const Bench& bench, Arena<W>& arena, std::size_t vertices,
                     const char* algorithm) {
  const std::size_t count = std::clamp<std::size_t>(2'000'000 / vertices, 1, 16);
  bench.from_first_vertex ? arena.set_sources(std::vector<Vertex>(count, 0))
                          : arena.draw_sources(count);
  return {algorithm, "One-to-all", bench.graph.name, count, arena.boost_dijkstra()};
}

TreeSolver<std::int32_t> lemon_solver(const CsrGraph<std::int32_t>& graph) {
  std::vector<std::pair<int, int>> ends;
  std::vector<int> weights;
  for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
    for (const auto [head, weight] : graph.arcs(tail)) {
      ends.emplace_back(tail, head);
      weights.push_back(weight);
    }
  }
  const LemonSearch search =
      make_lemon_search(static_cast<int>(graph.vertex_count()), ends, weights);
  return {search.run,
          [search](int v) {
            return search.distance(v) < 0 ? kUnreachable<std::int64_t> : search.distance(v);
          },
          search.parent};
}

// It ignores the weights, so it shows what merely visiting the graph costs.
template <Weight W>
Trial breadth_first(const CsrGraph<W>& graph, const std::vector<Vertex>& sources) {
  const auto arrays = std::make_shared<std::array<std::vector<Vertex>, 3>>();
  const auto lap = [graph, sources, arrays](std::size_t /*round*/) {
    auto& [hops, parents, order] = *arrays;
    parents.resize(graph.vertex_count());
    order.resize(graph.vertex_count());
    const auto search = [&, &hops = hops, &parents = parents, &order = order](Vertex source) {
      hops.assign(graph.vertex_count(), kNoVertex);
      hops[order[0] = source] = 0;
      for (std::size_t next = 0, end = 1; next < end; ++next) {
        const Vertex tail = order[next];
        for (const OutArc<W>& arc : graph.arcs(tail)) {
          if (hops[arc.head] != kNoVertex) continue;
          hops[arc.head] = hops[tail] + 1;
          parents[order[end++] = arc.head] = tail;
        }
      }
    };
    return milliseconds([&] { std::ranges::for_each(sources, search); }) /
           static_cast<double>(sources.size());
  };
  return {.queue = "breadth-first", .lap = lap, .checked = false};
}

template <Weight W>
std::vector<Trial> boost_routes(const CsrGraph<W>& graph, const Arena<W>& arena) {
  return with_boost(graph, arena.farthest(), [&](auto peer) {
    const auto variant = [&]<bool Coloured>(std::bool_constant<Coloured>) {
      return Trial{"boost", arena.lap("boost", RouteSolver<W>([peer](Vertex source, Vertex target) {
                                        return peer->route(source, target, [&] {
                                          peer->template dijkstra<Coloured>(
                                              source,
                                              StopAt<boost::default_dijkstra_visitor>(target));
                                        });
                                      }))};
    };
    std::vector trials{variant(std::true_type()), variant(std::false_type())};
    trials.back().variant = true;
    return trials;
  });
}

template <Weight W>
Trial method_trial(const Arena<W>& arena, const std::string& method, const MakeRouter<W>& make) {
  Trial trial = arena.route(contenders().front(), make);
  trial.queue = method;
  return trial;
}

template <Weight W>
void report_landmark_cost(const Bench& bench, const CsrGraph<W>& graph, Vertex source) {
  auto search = contenders().front().dijkstra(graph);

  const auto build = [&](std::size_t) {
    return milliseconds([&] { io::value_of(Landmarks::build(graph, {.threads = 1})); });
  };
  const auto searches = [&](std::size_t) {
    return milliseconds([&] {
             for (int i = 0; i < 8; ++i) io::value_of(search.shortest_paths(source));
           }) /
           8;
  };
  const std::vector<Samples> samples = bench.schedule.race({build, searches});
  bench.report.findings.push_back(io::cat("Building 16 landmarks on one thread costs ",
                                          rounded(speedup(samples[0], samples[1]).median),
                                          " one-to-all searches on ", bench.graph.name, "."));
}

// The same rows, with nothing yet derived from them.
template <Weight W>
CsrGraph<W> fresh_copy(const CsrGraph<W>& graph) {
  return mrgraph::detail::CsrAccess::adopt(mrgraph::detail::CsrAccess::rows(graph));
}

template <Weight W>
void report_preparing_cost(const Bench& bench, const CsrGraph<W>& graph) {
  const auto prepare = [&](std::size_t) {
    auto search = contenders().front().dijkstra(fresh_copy(graph));
    return milliseconds([&] { search.prepare(); });
  };
  bench.report.findings.push_back(
      io::cat("Preparing ", bench.graph.name, " takes ",
              rounded(estimate(bench.schedule.race({prepare})[0]).median), " ms, once."));
}

}  // namespace

void bench_dijkstra(const Bench& bench) {
  with_arena(bench, [&]<class W>(const GraphFile<W>& file, Arena<W>& arena) {
    Race race = one_to_all_race(bench, arena, file.ids.size(), "dijkstra");
    if constexpr (std::same_as<W, std::int32_t>) {
      if (static_cast<double>(arena.farthest()) +
              mrgraph::detail::CsrAccess::profile(file.graph).max <
          0x1p31) {
        race.trials.push_back({"lemon", arena.lap("lemon", lemon_solver(file.graph))});
      }
    }
    race.trials.push_back(breadth_first(file.graph, arena.sources()));
    const std::optional<Trial> prepared = arena.prepared_dijkstra(contenders().front());
    if (prepared) race.trials.push_back(*prepared);
    for (const Contender& queue : bench.queues) race.trials.push_back(arena.dijkstra(queue));
    run_race(race, bench.schedule, bench.report);
    if (prepared) report_preparing_cost(bench, file.graph);
  });
}

// The default queue at its automatic resolution, which is the baseline, and at those around it.
void bench_sweep(const Bench& bench) {
  with_arena(bench, [&]<class W>(const GraphFile<W>& file, Arena<W>& arena) {
    Race race = one_to_all_race(bench, arena, file.ids.size(), "sweep");
    race.trials = {arena.dijkstra(contenders().front())};
    const double automatic = std::get<double>(cell(race.trials[0].explain(), "resolution"));
    for (const int power : {-8, -4, -2, -1, 1, 2, 4, 8}) {
      const double resolution = std::ldexp(automatic, power);
      if (std::floating_point<W> || resolution >= 1)
        race.trials.push_back(arena.dijkstra(at_resolution(contenders().front(), resolution)));
    }
    run_race(race, bench.schedule, bench.report);
  });
}

// Each round takes a tenth of the pairs, so the warm-up and nine rounds see each once.
void bench_routes(const Bench& bench) {
  with_arena(bench, [&]<class W>(const GraphFile<W>& file, Arena<W>& arena) {
    const std::size_t per_round = std::clamp<std::size_t>(30'000'000 / file.ids.size(), 1, 100);
    arena.draw_pairs(10 * per_round, per_round);
    Race race{"route", "Routes", bench.graph.name, per_round, boost_routes(file.graph, arena)};
    const AnyBound landmarks{io::value_of(Landmarks::build(file.graph))};
    const bool has_core = contenders().front().dijkstra(file.graph).prepare();
    const auto enter = [&](Race& into, const std::string& method, auto router) {
      into.trials.push_back(method_trial(arena, method, router(/*prepare=*/false)));
      if (has_core)
        into.trials.push_back(method_trial(arena, method + ", prepared", router(/*prepare=*/true)));
    };
    enter(race, "dijkstra", [&](bool prepare) { return arena.by_dijkstra(prepare); });
    race.trials.push_back(method_trial(arena, "bidirectional", arena.by_bidirectional()));
    enter(race, "alt", [&](bool prepare) { return arena.by_astar(landmarks, prepare); });
    run_race(race, bench.schedule, bench.report);
    report_landmark_cost(bench, file.graph, arena.pairs().front().source);
    if (!file.coordinates) return;
    const AnyBound bound{io::value_of(StraightLineBound::calibrate(file.graph, *file.coordinates))};
    Race guided{"astar", "A*", bench.graph.name, per_round, {arena.boost_astar(bound)}};
    enter(guided, "astar", [&](bool prepare) { return arena.by_astar(bound, prepare); });
    run_race(guided, bench.schedule, bench.report);
    const auto scans = [&](const std::string& method) {
      const auto& records = bench.report.records;
      const auto last = std::find_if(records.rbegin(), records.rend(), [&](const Record& record) {
        return cell(record, "queue") == Cell(method);
      });
      return std::get<double>(cell(*last, "scans"));
    };
    bench.report.findings.push_back(io::cat("A* makes ",
                                            rounded(100 * scans("astar") / scans("dijkstra")),
                                            "% of Dijkstra's scans on ", bench.graph.name, "."));
  });
}

void bench_short_routes(const Bench& bench) {
  with_arena(bench, [&](const auto& /*file*/, auto& arena) {
    constexpr std::size_t kPairs = 200;
    arena.draw_pairs(kPairs, kPairs, /*hops=*/4);
    run_race({"short-route",
              "Routes of up to 4 arcs",
              bench.graph.name,
              kPairs,
              {arena.route(contenders().front(), arena.by_dijkstra())}},
             bench.schedule, bench.report);
  });
}

void bench_prim(const Bench& bench) {
  with_arena(bench, [&](const auto& file, auto& arena) {
    const auto fresh = fresh_copy(file.graph);
    const double check = milliseconds([&] { fresh.is_symmetric(); });
    Race race{"prim", "Prim", bench.graph.name, 1, arena.boost_prim()};
    for (const Contender& queue : bench.queues) {
      if (check_serves_prim(queue).ok()) race.trials.push_back(arena.prim(queue, false));
    }
    race.trials.push_back(arena.prim(contenders().front(), /*approximate=*/true));
    race.trials.back().queue += ", approximate";
    race.trials.back().explain = nullptr;
    run_race(race, bench.schedule, bench.report);
    bench.report.findings.push_back(io::cat("A graph's first Prim also checks its symmetry, in ",
                                            rounded(check), " ms on ", bench.graph.name, "."));
  });
}

}  // namespace mrgraph::study
