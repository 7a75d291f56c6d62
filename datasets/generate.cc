// All arithmetic is on integers, or a correctly rounded square root or quotient of them.
#include "mrgraph/datasets/generate.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "datasets/formats/arc_list.h"
#include "datasets/random.h"
#include "mrgraph/graph/components.h"

namespace mrgraph {
namespace {

using detail::Random;
using File = GraphFile<std::int32_t>;

std::int32_t uniform_weight(Random& random) {
  return 1 + static_cast<std::int32_t>(random.below(1000));
}

// `list(add)` is called twice, and must list the same arcs each time.
template <class List>
File build(std::size_t vertices, bool both_ways, List list) {
  auto rows = detail::sort_into_rows<std::int32_t>(vertices, [&](auto add) {
    list([&](std::size_t from, std::size_t to, std::int32_t weight) {
      add(static_cast<Vertex>(from), static_cast<Vertex>(to), weight);
      if (both_ways) add(static_cast<Vertex>(to), static_cast<Vertex>(from), weight);
    });
  });
  return {detail::CsrAccess::adopt(std::move(rows)), VertexIds(vertices)};
}

// A square lattice, filled row by row. Edge 2v joins v to the right, and edge 2v + 1 upwards.
struct Lattice {
  explicit Lattice(std::size_t count)
      : vertices(count),
        side(static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(count))))) {}

  // Calls visit(edge, from, to).
  template <class Visit>
  void for_each_edge(Visit visit) const {
    for (std::size_t v = 0, column = 1; v < vertices;
         ++v, column = column == side ? 1 : column + 1) {
      if (column < side && v + 1 < vertices) visit(2 * v, v, v + 1);
      if (v + side < vertices) visit(2 * v + 1, v, v + side);
    }
  }

  std::size_t vertices;
  std::size_t side;
};

File grid(std::size_t vertices, std::uint64_t seed) {
  const Lattice lattice(vertices);
  File file = build(vertices, true, [&](auto add) {
    Random random(seed);
    lattice.for_each_edge([&](std::size_t, std::size_t from, std::size_t to) {
      add(from, to, uniform_weight(random));
    });
  });
  std::vector<Point>& points = file.coordinates.emplace().points;
  points.reserve(vertices);
  for (std::size_t v = 0; v < vertices; ++v) {
    const std::size_t row = v / lattice.side;
    points.push_back({static_cast<double>(v % lattice.side), static_cast<double>(row)});
  }
  return file;
}

// A random spanning tree keeps the streets connected. Most of its leaves stay dead ends, and half
// of the other edges are added, which gives the degrees of the Challenge's road graphs.
std::vector<bool> choose_streets(const Lattice& lattice, std::uint64_t seed) {
  constexpr std::uint64_t kRounds = 8;
  std::vector<bool> chosen(2 * lattice.vertices);
  std::vector<std::uint8_t> degree(lattice.vertices);
  detail::Components components(lattice.vertices);
  for (std::uint64_t round = 0; round < kRounds; ++round) {
    lattice.for_each_edge([&](std::size_t edge, std::size_t from, std::size_t to) {
      if (Random(seed, edge).below(kRounds) != round) return;
      if (!components.join(static_cast<Vertex>(from), static_cast<Vertex>(to))) return;
      chosen[edge] = true;
      ++degree[from];
      ++degree[to];
    });
  }
  const auto is_dead_end = [&](std::size_t v) {
    return degree[v] == 1 && Random(~seed, v).percent(55);
  };
  Random random(seed);
  lattice.for_each_edge([&](std::size_t edge, std::size_t from, std::size_t to) {
    if (random.percent(60) && !is_dead_end(from) && !is_dead_end(to)) chosen[edge] = true;
  });
  return chosen;
}

// Where the lines of the lattice lie, in tenths of a metre: most blocks are short, a few long.
std::vector<std::int64_t> street_lines(std::size_t count, Random& random) {
  constexpr std::array<std::int64_t, 17> kQuantiles{
      50, 240, 380, 500, 620, 720, 790, 850, 930, 1040, 1170, 1350, 1600, 1900, 2300, 3000, 6500};
  std::vector<std::int64_t> lines{0};
  while (lines.size() < count + 2) {
    const std::size_t i = random.below(kQuantiles.size() - 1);
    const auto within = static_cast<std::int64_t>(
        random.below(static_cast<std::uint64_t>(kQuantiles[i + 1] - kQuantiles[i])));
    lines.push_back(lines.back() + kQuantiles[i] + within);
  }
  return lines;
}

File road(std::size_t vertices, std::uint64_t seed) {
  const Lattice lattice(vertices);
  Random random(seed + 1);
  const std::array lines{street_lines(lattice.side, random), street_lines(lattice.side, random)};
  // A crossing lies up to a third of the way to the neighbouring lines.
  const auto place = [&](std::size_t v) {
    Random jitter(seed + 2, v);
    std::array<std::int64_t, 2> at{};
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const std::int64_t* line = &lines[axis][axis == 0 ? v % lattice.side : v / lattice.side];
      const auto room = static_cast<std::uint64_t>(line[2] - line[0]) / 3;
      at[axis] = (line[0] + 2 * line[1]) / 3 + static_cast<std::int64_t>(jitter.below(room)) -
                 lines[axis].back() / 2;
    }
    return at;
  };
  const std::vector<bool> streets = choose_streets(lattice, seed);
  File file = build(vertices, true, [&](auto add) {
    lattice.for_each_edge([&](std::size_t edge, std::size_t from, std::size_t to) {
      if (!streets[edge]) return;
      const auto [x, y] = place(from);
      const auto [to_x, to_y] = place(to);
      const auto square = static_cast<double>((x - to_x) * (x - to_x) + (y - to_y) * (y - to_y));
      add(from, to, 1 + static_cast<std::int32_t>(std::sqrt(square)));
    });
  });
  // Around 40° north, 98° west, where a millionth of a degree is 0.852 by 1.112 tenths of a metre.
  Coordinates& coordinates = file.coordinates.emplace(Coordinates{{}, Geometry::kSphere});
  coordinates.points.reserve(vertices);
  for (std::size_t v = 0; v < vertices; ++v) {
    const auto [x, y] = place(v);
    const std::int64_t longitude = x * 1000 / 852 - 98'000'000;
    const std::int64_t latitude = y * 1000 / 1112 + 40'000'000;
    coordinates.points.push_back(
        {static_cast<double>(longitude) / 1e6, static_cast<double>(latitude) / 1e6});
  }
  return file;
}

File random_graph(std::size_t vertices, std::uint64_t seed) {
  return build(vertices, false, [&](auto add) {
    Random random(seed);
    for (std::size_t v = 0; v < vertices; ++v) add(v, (v + 1) % vertices, uniform_weight(random));
    for (std::size_t i = 0; i < 3 * vertices; ++i) {
      const std::size_t from = random.below(vertices);
      const std::size_t to = random.below(vertices);
      add(from, to, uniform_weight(random));
    }
  });
}

// Chakrabarti, Zhan and Faloutsos, 2004, with the Graph 500 shares of 57, 19, 19 and 5 per cent.
// Ids are shuffled, as there, so that the hubs do not lie together.
File rmat(std::size_t vertices, std::uint64_t seed) {
  std::vector<Vertex> shuffled(vertices);
  Random shuffler(seed + 1);
  for (Vertex v = 0; v < vertices; ++v) {
    shuffled[v] = v;
    std::swap(shuffled[v], shuffled[shuffler.below(v + 1)]);
  }
  return build(vertices, true, [&](auto add) {
    Random random(seed);
    for (std::size_t made = 0; made < 8 * vertices;) {
      std::size_t from = 0;
      std::size_t to = 0;
      for (std::size_t size = 1; size < vertices; size *= 2) {
        const std::uint64_t share = random.below(100);
        from = 2 * from + (share >= 76 ? 1 : 0);
        to = 2 * to + (share - 57 < 19 || share >= 95 ? 1 : 0);
      }
      if (std::max(from, to) >= vertices) continue;
      add(shuffled[from], shuffled[to], uniform_weight(random));
      ++made;
    }
  });
}

}  // namespace

absl::StatusOr<File> generate_graph(GraphKind kind, std::size_t vertices, std::uint64_t seed) {
  return io::guarded("generate", [&] {
    if (vertices == 0) io::fail("generate: a graph needs at least 1 vertex");
    const std::size_t degree = kind == GraphKind::kRmat ? 16 : (kind == GraphKind::kRoad ? 3 : 4);
    formats::require_room("generate", vertices, std::min(vertices, kMaxArcs) * degree);
    if (kind == GraphKind::kRoad) return road(vertices, seed);
    if (kind == GraphKind::kGrid) return grid(vertices, seed);
    return kind == GraphKind::kRandom ? random_graph(vertices, seed) : rmat(vertices, seed);
  });
}

}  // namespace mrgraph
