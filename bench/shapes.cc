#include <algorithm>
#include <cmath>
#include <numeric>

#include "bench/parts.h"
#include "datasets/formats/formats.h"
#include "datasets/random.h"

namespace mrgraph::study {
namespace {

using mrgraph::detail::Random;

template <FileWeight W>
AnyGraphFile from_arcs(std::size_t vertices, const std::vector<Arc<W>>& arcs) {
  return GraphFile<W>{io::value_of(CsrGraph<W>::from_arcs(vertices, arcs)), VertexIds(vertices)};
}

// An arc and its reverse draw the same numbers.
template <FileWeight W, class Weigh>
AnyGraphFile reweighed(const AnyGraphFile& file, Weigh weigh) {
  std::vector<Arc<W>> arcs;
  formats::for_all_arcs(file, [&](Vertex tail, Vertex head, auto weight) {
    Random random(std::min(tail, head), std::max(tail, head));
    arcs.push_back({tail, head, static_cast<W>(weigh(static_cast<double>(weight), random))});
  });
  return from_arcs(formats::ids_of(file).size(), arcs);
}

AnyGraphFile shuffled(const AnyGraphFile& any) {
  std::vector<Vertex> ids(formats::ids_of(any).size());
  std::iota(ids.begin(), ids.end(), 0);
  Random random(1);
  for (std::size_t i = 1; i < ids.size(); ++i) std::swap(ids[i], ids[random.below(i + 1)]);
  return std::visit(
      [&]<class W>(const GraphFile<W>& /*file*/) {
        std::vector<Arc<W>> arcs;
        formats::for_all_arcs(any, [&](Vertex tail, Vertex head, auto weight) {
          arcs.push_back({ids[tail], ids[head], static_cast<W>(weight)});
        });
        return from_arcs(ids.size(), arcs);
      },
      any);
}

AnyGraphFile made_at_size(const std::string& shape, Vertex n) {
  Random random(1);
  const auto weight = [&] { return 1 + static_cast<std::int32_t>(random.below(1000)); };
  std::vector<Arc<std::int32_t>> arcs;
  if (shape == "dense") {
    n = static_cast<Vertex>(std::sqrt(16.0 * n));
    for (std::size_t i = 0; i < std::size_t{n} * n; ++i)
      arcs.push_back({static_cast<Vertex>(i / n), static_cast<Vertex>(i % n), weight()});
  } else if (shape == "rescans") {
    // Each scan of the chain's next vertex improves all that follow it.
    for (Vertex v = n - 1; v > 0; --v) arcs.push_back({0, v, static_cast<std::int32_t>(2 * v + 2)});
    for (Vertex v = 1; v + 1 < n; ++v) arcs.push_back({v, v + 1, 1});
  } else {
    for (Vertex v = 1; v < n; ++v) {
      const Arc<std::int32_t> arc{shape == "path" ? v - 1 : 0, v, weight()};
      arcs.insert(arcs.end(), {arc, {arc.head, arc.tail, arc.weight}});
    }
  }
  return from_arcs(n, arcs);
}

}  // namespace

const std::vector<std::string>& shape_names() {
  static const std::vector<std::string> kNames{"shuffled", "real", "far",  "zero",  "spread",
                                               "outliers", "path", "star", "dense", "rescans"};
  return kNames;
}

bool starts_at_first_vertex(const std::string& shape) {
  return shape == "path" || shape == "star" || shape == "rescans";
}

AnyGraphFile reshape(const AnyGraphFile& file, const std::string& shape) {
  if (shape == "shuffled") return shuffled(file);
  if (shape == "real")
    return reweighed<double>(
        file, [](double weight, Random& random) { return (weight + random.fraction()) / 10; });
  if (shape == "far")
    return reweighed<std::int32_t>(
        file, [](double weight, Random&) { return std::min(weight * 20'000, 0x1p31 - 1); });
  if (shape == "zero") return reweighed<std::int32_t>(file, [](double, Random&) { return 0; });
  if (shape == "spread")
    return reweighed<std::int64_t>(
        file, [](double, Random& random) { return std::exp2(40 * random.fraction()); });
  if (shape == "outliers")
    return reweighed<std::int32_t>(file, [](double weight, Random& random) {
      return random.below(10'000) == 0 ? 2e9 : weight;
    });
  return made_at_size(shape, static_cast<Vertex>(formats::ids_of(file).size()));
}

}  // namespace mrgraph::study
