#include "algorithms/hierarchy/topology.h"

#include <atomic>
#include <functional>
#include <map>

#include "algorithms/hierarchy/limits.h"

namespace mrgraph::detail::hierarchy {
namespace {

// Each vertex's parent, both named by their places in the order. Liu's method, 1986.
std::vector<Rank> elimination_tree(const Adjacency& graph, std::span<const Vertex> order) {
  RawArray<Rank> positions(order.size());
  for (Rank i = 0; i < order.size(); ++i) positions[order[i]] = i;
  std::vector<Rank> parents(order.size(), kNone);
  std::vector<Rank> far_ancestors(order.size(), kNone);
  for (Rank i = 0; i < order.size(); ++i) {
    for (const Vertex near : graph.row(order[i])) {
      for (Rank below = positions[near]; below < i;) {
        const Rank next = std::exchange(far_ancestors[below], i);
        if (next == kNone) parents[below] = i;
        below = next;
      }
    }
  }
  return parents;
}

// A set of depths that empties in falling order.
class DepthSet {
 public:
  explicit DepthSet(std::uint32_t height) : words_(height / 64 + 1) {}

  void add(Depth depth) {
    words_[depth / 64] |= std::uint64_t{1} << depth % 64;
    lowest_ = std::min<std::size_t>(lowest_, depth / 64);
  }

  // All its depths must be less than `bound`.
  void move_to(Depth bound, std::vector<Depth>& row) {
    for (std::size_t i = bound / 64 + 1; i-- > lowest_;) {
      for (std::uint64_t word = std::exchange(words_[i], 0); word != 0;) {
        const int highest = 63 - std::countl_zero(word);
        row.push_back(static_cast<Depth>(64 * i + highest));
        word ^= std::uint64_t{1} << highest;
      }
    }
    lowest_ = words_.size();
  }

 private:
  std::vector<std::uint64_t> words_;
  std::size_t lowest_ = 0;
};

}  // namespace

Topology::Topology(const Adjacency& arcs, const Adjacency& undirected,
                   std::span<const Vertex> order, std::size_t threads, Watch& watch)
    : places(order.size()),
      vertices(order.size()),
      parents(order.size()),
      sizes(order.size()),
      depths(order.size()),
      first(order.size() + 1) {
  watch.begin("contracting", size());
  rank_vertices(undirected, order);
  cut_into_stretches();
  add_shortcuts(undirected, threads, watch);
  index_depths(threads);
  find_slots(arcs, threads);
}

std::size_t Topology::bytes() const {
  std::size_t total = bytes_of(places, vertices, parents, sizes, depths, first, ends, slots);
  for (const std::vector<Depth>& level : least_depths_) total += bytes_of(level);
  return total;
}

// Large subtrees come before their small siblings, which keeps each stretch in one piece.
void Topology::rank_vertices(const Adjacency& undirected, std::span<const Vertex> order) {
  struct Node {
    Rank size = 1;
    Rank rank = 0;
    Rank front = 0;  // The ranks still free for its children.
    Rank back = 0;
  };
  const std::vector<Rank> above = elimination_tree(undirected, order);
  LargeVector<Node> nodes(size());
  for (Rank i = 0; i < size(); ++i) {
    if (above[i] != kNone) nodes[above[i]].size += nodes[i].size;
  }
  const Limits limits(size());
  Node forest{.rank = kNone, .back = size()};
  for (Rank i = size(); i-- > 0;) {
    Node& node = nodes[i];
    Node& parent = above[i] == kNone ? forest : nodes[above[i]];
    node.front = node.size > large_size() ? std::exchange(parent.front, parent.front + node.size)
                                          : parent.back -= node.size;
    const Rank rank = node.rank = node.back = node.front + node.size - 1;
    places[order[i]].rank = rank;
    vertices[rank] = order[i];
    parents[rank] = parent.rank;
    sizes[rank] = node.size;
  }
  for (Rank rank = size(); rank-- > 0;) {
    depths[rank] = static_cast<Depth>(parents[rank] == kNone ? 0 : depths[parents[rank]] + 1);
    height = std::max<std::uint32_t>(height, depths[rank] + 1);
    if (height > limits.height) give_way("it would be over ", limits.height, " vertices high");
  }
}

// A stretch ends at each large root, and at each large vertex that has a large sibling.
void Topology::cut_into_stretches() {
  struct Open {
    Rank end;
    std::size_t wave;
  };
  std::vector<Open> open;  // Stretches that have none above them yet.
  Rank begin = 0;
  const auto close = [&](Rank lowest, Rank end) {
    std::size_t wave = 0;
    for (; !open.empty() && open.back().end > lowest; open.pop_back())
      wave = std::max(wave, open.back().wave + 1);
    open.push_back({end, wave});
    waves_.resize(std::max(waves_.size(), wave + 1));
    waves_[wave].push_back({std::exchange(begin, end), end});
  };
  std::map<Rank, int> large_children;
  std::vector<Rank> large;
  for (Rank rank = 0; rank < size(); ++rank) {
    if (sizes[rank] <= large_size()) continue;
    large.push_back(rank);
    ++large_children[parents[rank]];
  }
  for (const Rank rank : large) {
    if (parents[rank] == kNone || large_children[parents[rank]] > 1)
      close(rank + 1 - sizes[rank], rank + 1);
  }
  if (begin < size()) close(begin, size());  // The small trees.
}

// A vertex has shortcuts to its own higher neighbours, and to wherever its children have them.
void Topology::add_shortcuts(const Adjacency& undirected, std::size_t threads, Watch& watch) {
  struct Rows {
    std::vector<Depth> ends;
    std::uint32_t last = 0;  // Where the last rank's row begins.
  };
  std::map<Rank, Rows> stretches;  // By their last ranks.
  bottom_up(1, [&](Stretch stretch, std::size_t /*worker*/) { stretches[stretch.end - 1]; });
  const Limits limits(size());
  std::atomic<std::uint64_t> shortcuts = 0;
  std::atomic<std::uint64_t> triangles = 0;
  bottom_up(threads, [&](Stretch stretch, std::size_t /*worker*/) {
    std::vector<Depth> found;
    DepthSet set(height);
    const auto row_of = [&](Rank child) -> std::span<const Depth> {
      if (child >= stretch.begin) return {&found[first[child]], found.data() + first[child + 1]};
      const Rows& rows = stretches.at(child);
      return std::span(rows.ends).subspan(rows.last);
    };
    std::uint64_t new_triangles = 0;
    std::size_t counted = 0;
    for (Rank rank = stretch.begin; rank < stretch.end; ++rank) {
      first[rank] = static_cast<std::uint32_t>(found.size());
      if (rank + 8 < stretch.end) __builtin_prefetch(undirected.row(vertices[rank + 8]).data());
      for (const Vertex near : undirected.row(vertices[rank])) {
        if (places[near].rank > rank) set.add(depths[places[near].rank]);
      }
      for (Rank end = rank; end > rank + 1 - sizes[rank]; end -= sizes[end - 1]) {
        for (const Depth depth : row_of(end - 1).subspan(1)) set.add(depth);
      }
      set.move_to(depths[rank], found);
      const std::uint64_t degree = found.size() - first[rank];
      new_triangles += degree * (degree - 1) / 2;
      if (found.size() - counted < kChunk && rank + 1 < stretch.end) continue;
      if ((shortcuts += found.size() - std::exchange(counted, found.size())) > limits.shortcuts ||
          (triangles += std::exchange(new_triangles, 0)) > limits.triangles) {
        give_way("it would take over ", limits.shortcuts, " shortcuts or ", limits.triangles,
                 " triangles");
      }
    }
    stretches.at(stretch.end - 1) = {std::move(found), first[stretch.end - 1]};
    watch.advance(stretch.end - stretch.begin);
  });
  ends.reserve(shortcuts);
  Rank rank = 0;
  for (const auto& [last, rows] : stretches) {
    for (; rank <= last; ++rank) first[rank] += static_cast<std::uint32_t>(ends.size());
    ends.insert(ends.end(), rows.ends.begin(), rows.ends.end());
  }
  first[size()] = static_cast<std::uint32_t>(ends.size());
}

void Topology::index_depths(std::size_t threads) {
  std::vector<Depth> level((size() + kBlock - 1) / kBlock);
  for_each_chunk(size(), threads, [&](Rank chunk_begin, Rank chunk_end) {
    for (Rank begin = chunk_begin; begin < chunk_end; begin += kBlock) {
      const Rank end = std::min(chunk_end, begin + kBlock);
      Depth least = UINT16_MAX;
      for (Rank rank = begin; rank < end; ++rank)
        places[vertices[rank]].least_before = std::exchange(least, std::min(least, depths[rank]));
      level[begin / kBlock] = std::exchange(least, UINT16_MAX);
      for (Rank rank = end; rank-- > begin;)
        places[vertices[rank]].least_from = least = std::min(least, depths[rank]);
    }
  });
  for (std::size_t half = 1; half <= level.size(); half *= 2) {
    least_depths_.push_back(level);
    for (std::size_t i = 0; i + half < level.size(); ++i)
      level[i] = std::min(level[i], level[i + half]);
  }
}

void Topology::find_slots(const Adjacency& arcs, std::size_t threads) {
  slots.resize(arcs.heads.size());
  for_each_chunk(size(), threads, [&](Vertex begin, Vertex end) {
    for (Vertex tail = begin; tail < end; ++tail) {
      const Rank from = places[tail].rank;
      for (std::uint32_t arc = arcs.first[tail]; arc < arcs.first[tail + 1]; ++arc) {
        const Rank to = places[arcs.heads[arc]].rank;
        slots[arc] = kNone;
        if (from == to) continue;
        const Depth* found = &ends[first[std::min(from, to)]];
        while (*found != depths[std::max(from, to)]) ++found;
        slots[arc] = 2 * static_cast<std::uint32_t>(found - ends.data()) + (to < from ? 1 : 0);
      }
    }
  });
}

}  // namespace mrgraph::detail::hierarchy
