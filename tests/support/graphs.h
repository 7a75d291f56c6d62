// Small graphs for tests, the queues to run them on, and independent answers.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "study/entry_rules.h"
#include "tests/support/seed.h"

namespace mrgraph::test {

template <Weight W = std::int32_t>
CsrGraph<W> directed(std::size_t vertices, const std::vector<Arc<W>>& arcs) {
  return CsrGraph<W>::from_arcs(vertices, arcs).value();
}

template <Weight W = std::int32_t>
CsrGraph<W> undirected(std::size_t vertices, std::vector<Arc<W>> arcs) {
  for (const Arc<W>& arc : std::vector(arcs)) arcs.push_back({arc.head, arc.tail, arc.weight});
  return directed(vertices, arcs);
}

// Every queue, and each that has a resolution also at 1, 2, 7 and 10^9.
inline std::vector<study::Contender> all_configurations() {
  std::vector<study::Contender> all;
  for (const study::Contender& queue : study::contenders()) {
    all.push_back(queue);
    for (const double resolution : {1.0, 2.0, 7.0, 1e9}) {
      if (queue.has_resolution) all.push_back(study::at_resolution(queue, resolution));
    }
  }
  return all;
}

inline std::string name_of(const study::Contender& queue) {
  std::string name =
      queue.name +
      (queue.resolution ? "_at_" + std::to_string(std::llround(*queue.resolution)) : "");
  std::ranges::replace(name, '-', '_');
  return name;
}

// Ties, zeros, loops, parallel arcs and weights of very different sizes are all likely.
template <Weight W>
std::vector<Arc<W>> random_arcs(Random& random, std::size_t vertices) {
  const std::array<std::uint64_t, 5> limits{2, 10, 1000, std::uint64_t{1} << 31,
                                            std::uint64_t{1} << (sizeof(W) == 8 ? 44 : 20)};
  const std::uint64_t limit = limits[random() % limits.size()];
  std::vector<Arc<W>> arcs(random() % (vertices * (1 + random() % 8)));
  for (Arc<W>& arc : arcs) {
    const auto weight = static_cast<W>(random() % (random() % 4 == 0 ? 10 : limit));
    arc = {static_cast<Vertex>(random() % vertices), static_cast<Vertex>(random() % vertices),
           std::integral<W> ? weight : weight / 4};
  }
  if (random() % 3 == 0) {
    for (const Arc<W>& arc : std::vector(arcs)) arcs.push_back({arc.head, arc.tail, arc.weight});
  }
  return arcs;
}

template <Weight W>
using DistanceTable = std::vector<std::vector<DistanceFor<W>>>;

template <Weight W>
DistanceTable<W> floyd_warshall(std::size_t vertices, const std::vector<Arc<W>>& arcs) {
  constexpr auto kNone = kUnreachable<DistanceFor<W>>;
  DistanceTable<W> table(vertices, std::vector(vertices, kNone));
  for (const auto [tail, head, weight] : arcs)
    table[tail][head] = std::min<DistanceFor<W>>(table[tail][head], weight);
  for (std::size_t v = 0; v < vertices; ++v) table[v][v] = 0;
  for (std::size_t via = 0; via < vertices; ++via) {
    for (auto& row : table) {
      for (std::size_t to = 0; to < vertices; ++to) {
        if (row[via] != kNone && table[via][to] != kNone)
          row[to] = std::min(row[to], row[via] + table[via][to]);
      }
    }
  }
  return table;
}

// Walks the route's arcs, which must form a simple path of the expected length.
template <Weight W>
testing::AssertionResult is_route(
    const CsrGraph<W>& graph, const std::type_identity_t<absl::StatusOr<Route<CsrGraph<W>>>>& route,
    Vertex source, Vertex target, DistanceFor<W> expected) {
  const auto failure = [&] {
    return testing::AssertionFailure() << "from " << source << " to " << target << ": ";
  };
  if (!route.ok()) return failure() << route.status().ToString();
  if (route->distance != expected)
    return failure() << "distance " << route->distance << ", not " << expected;
  if (expected == kUnreachable<DistanceFor<W>>)
    return route->reached() ? failure() << "a path" : testing::AssertionSuccess();
  std::vector<Vertex> walked{source};
  DistanceFor<W> length = 0;
  for (const ArcIndex index : route->arcs) {
    const Arc<W> arc = graph.arc(index);
    if (arc.tail != walked.back()) return failure() << "the arcs do not join";
    walked.push_back(arc.head);
    length += arc.weight;
  }
  if (walked != route->vertices || walked.back() != target || length != expected)
    return failure() << "a wrong path";
  std::ranges::sort(walked);
  return std::ranges::adjacent_find(walked) == walked.end() ? testing::AssertionSuccess()
                                                            : failure() << "a loop";
}

}  // namespace mrgraph::test
