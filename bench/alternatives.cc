// The part of the benchmark that times the k shortest paths.
#include <algorithm>
#include <set>

#include "bench/parts.h"
#include "datasets/io/failure.h"
#include "datasets/random.h"
#include "mrgraph/router.h"
#include "study/compare/arena.h"
#include "study/compare/reference.h"

namespace mrgraph::study {
namespace {

// That no path is missing is left to the tests, which can list them all.
template <Weight W>
bool are_alternatives(const Reference<W>& reference, const std::vector<Route<CsrGraph<W>>>& routes,
                      VertexPair pair, DistanceFor<W> shortest) {
  if (routes.empty()) return shortest == Reference<W>::kNone;
  std::set<std::vector<Vertex>> seen;
  DistanceFor<W> last = routes[0].distance;
  for (const auto& [distance, vertices, arcs] : routes) {
    if (distance < std::exchange(last, distance) || !seen.insert(vertices).second ||
        std::set(vertices.begin(), vertices.end()).size() != vertices.size() ||
        !Reference<W>::same(reference.walk(vertices, pair.source, pair.target), distance,
                            distance)) {
      return false;
    }
  }
  return Reference<W>::same(routes[0].distance, shortest, shortest);
}

template <Weight W>
void race_alternatives(const Bench& bench, const CsrGraph<W>& graph) {
  constexpr std::size_t kPairs = 21;
  const Reference<W> reference(graph);
  mrgraph::detail::Random random(bench.options.seed);
  const auto draw = [&] { return static_cast<Vertex>(random.below(graph.vertex_count())); };
  std::vector<std::pair<VertexPair, DistanceFor<W>>> pairs;
  while (pairs.size() < kPairs) {
    const VertexPair pair{draw(), draw()};
    pairs.emplace_back(pair, reference.distances(pair.source, pair.target)[pair.target]);
  }
  // The time of the pair with this rank. Each has a new router, and reverses the graph anew.
  const auto ranked = [&](std::size_t count, std::size_t rank) {
    return [&, count, rank](std::size_t /*round*/) {
      std::vector<double> times;
      for (const auto& known : pairs) {
        const VertexPair pair = known.first;
        const Router router(
            mrgraph::detail::CsrAccess::adopt(mrgraph::detail::CsrAccess::rows(graph)));
        std::vector<Route<CsrGraph<W>>> routes;
        times.push_back(milliseconds([&] {
          routes =
              io::value_of(io::value_of(router.alternatives(pair.source, pair.target)).take(count));
        }));
        require_verified(are_alternatives(reference, routes, pair, known.second), "the paths");
      }
      std::sort(times.begin(), times.end());
      return times[rank];
    };
  };
  Arena<W> arena(graph, bench.options.seed);
  arena.draw_sources(4);
  Race race{"k-shortest", "The k shortest paths", bench.graph.name, 1, arena.boost_dijkstra()};
  race.trials.push_back({"1 path, median pair", ranked(1, kPairs / 2)});
  race.trials.push_back({"100 paths, median pair", ranked(100, kPairs / 2)});
  race.trials.push_back({"100 paths, slowest pair", ranked(100, kPairs - 1)});
  race_in_searches(bench, race);
}

}  // namespace

void bench_alternatives(const Bench& bench) {
  std::visit([&](const auto& file) { race_alternatives(bench, file.graph); }, bench.graph.file);
}

}  // namespace mrgraph::study
