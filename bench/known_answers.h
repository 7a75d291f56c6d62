// Random queries on one graph, with their answers from searches that use no hierarchy.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "datasets/io/failure.h"
#include "datasets/random.h"
#include "mrgraph/router.h"
#include "study/compare/reference.h"
#include "study/timing.h"

namespace mrgraph::study {

template <Weight W>
struct KnownAnswers {
  using Distance = DistanceFor<W>;
  static constexpr std::size_t kPairs = 20'000;
  static constexpr std::size_t kSide = 1000;

  KnownAnswers(const CsrGraph<W>& given, std::uint64_t seed)
      : graph(given), plain(given, {.queue = AnyPolicy()}) {
    mrgraph::detail::Random random(seed);
    const auto draw = [&] { return static_cast<Vertex>(random.below(graph.vertex_count())); };
    for (std::size_t i = 0; i < kPairs; ++i) pairs.push_back({draw(), draw()});
    for (std::size_t i = 0; i < kSide; ++i) {
      sources.push_back(draw());
      targets.push_back(draw());
    }
    distances = io::value_of(plain.distances(pairs));
    summaries = io::value_of(plain.summaries(sources));
  }

  static bool same(Distance a, Distance b) { return Reference<W>::same(a, b, b); }
  static bool same(const SourceSummary<Distance>& a, const SourceSummary<Distance>& b) {
    return a.reached == b.reached && Reference<W>::same(a.sum, b.sum, b.sum);
  }

  // Answer i belongs to known[i % known.size()].
  template <class Answer>
  static void check(const std::vector<Answer>& found, std::size_t count,
                    const std::vector<Answer>& known, const std::string& what) {
    bool right = found.size() == count;
    for (std::size_t i = 0; right && i < count; ++i)
      right = same(found[i], known[i % known.size()]);
    require_verified(right, what);
  }

  void check_path(const Route<CsrGraph<W>>& route, std::size_t i) const {
    const Distance walked =
        Reference<W>(graph).walk(route.vertices, pairs[i].source, pairs[i].target);
    require_verified(same(route.distance, distances[i]) && same(walked, distances[i]), "a path");
  }

  CsrGraph<W> graph;
  Router<W> plain;
  std::vector<VertexPair> pairs;
  std::vector<Distance> distances;
  std::vector<Vertex> sources;
  std::vector<Vertex> targets;
  std::vector<SourceSummary<Distance>> summaries;
};

}  // namespace mrgraph::study
