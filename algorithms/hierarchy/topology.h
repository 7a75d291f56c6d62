// All of a hierarchy that does not depend on the weights: the elimination tree and the shortcuts.
// Vertices are ranked in the tree's post-order. A shortcut joins a vertex to one of its ancestors,
// so the ancestor's depth names it. Built in O(m log n + shortcuts), from any order.
//
// Dibbelt, Strasser and Wagner, "Customizable Contraction Hierarchies", 2016.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "algorithms/hierarchy/adjacency.h"
#include "algorithms/watch.h"

namespace mrgraph::detail::hierarchy {

using Rank = std::uint32_t;
using Depth = std::uint16_t;

inline constexpr std::uint32_t kNone = UINT32_MAX;

// Where a vertex is in the tree.
struct Place {
  Rank rank;
  Depth least_before;  // The least depth in its block of ranks, before it.
  Depth least_from;    // The same, from it on.
};

// Consecutive ranks that one thread works through. Their shortcuts lead to each other, or to where
// those of the last one do.
struct Stretch {
  Rank begin;
  Rank end;
};

class Topology {
 public:
  // `order` holds each vertex once, and `undirected` each of the arcs in both directions. Gives way
  // before it takes more time or memory than the limits allow.
  Topology(const Adjacency& arcs, const Adjacency& undirected, std::span<const Vertex> order,
           std::size_t threads, Watch& watch);

  Rank size() const { return static_cast<Rank>(vertices.size()); }
  std::size_t bytes() const;

  // The depths at which the shortcuts of `rank` end, deepest first.
  std::span<const Depth> row(Rank rank) const {
    return {ends.data() + first[rank], ends.data() + first[rank + 1]};
  }

  // Makes path[d] the ancestor of `rank` at depth d. One path serves ranks that only
  // rise or only fall, at O(1) each on average.
  void trace(Rank rank, std::vector<Rank>& path) const {
    for (; rank != kNone && path[depths[rank]] != rank; rank = parents[rank])
      path[depths[rank]] = rank;
  }
  std::vector<Rank> empty_path() const { return std::vector<Rank>(height, kNone); }

  // How many ancestors two vertices share, in O(1). A vertex is its own ancestor.
  std::uint32_t shared(Place a, Place b) const {
    if (a.rank > b.rank) std::swap(a, b);
    const Rank begin = a.rank / kBlock + 1;
    const Rank end = b.rank / kBlock;
    if (begin > end) {
      if (a.rank == b.rank) return depths[a.rank] + 1;
      return *std::min_element(&depths[a.rank], &depths[b.rank]);
    }
    const Depth least = std::min(a.least_from, b.least_before);
    if (begin == end) return least;
    const std::size_t level = std::bit_width(end - begin) - 1;
    const Depth* const runs = least_depths_[level].data();
    return std::min({least, runs[begin], runs[end - (Rank{1} << level)]});
  }

  // Calls work(stretch, worker) for all ranks, with each stretch after those below or above it.
  template <std::invocable<Stretch, std::size_t> Work>
  void bottom_up(std::size_t threads, Work work) const {
    for (const std::vector<Stretch>& wave : waves_) run_wave(wave, threads, work);
  }
  template <std::invocable<Stretch, std::size_t> Work>
  void top_down(std::size_t threads, Work work) const {
    for (std::size_t i = waves_.size(); i-- > 0;) run_wave(waves_[i], threads, work);
  }

  RawArray<Place> places;  // By vertex. The next five are by rank.
  RawArray<Vertex> vertices;
  RawArray<Rank> parents;
  RawArray<Rank> sizes;  // Of the subtrees.
  RawArray<Depth> depths;
  RawArray<std::uint32_t> first;
  std::vector<Depth> ends;
  // For each arc of the graph, twice its shortcut, and 1 more if it leads down. kNone for a loop.
  RawArray<std::uint32_t> slots;
  std::uint32_t height = 0;

 private:
  static constexpr Rank kBlock = 32;

  template <class Work>
  static void run_wave(const std::vector<Stretch>& wave, std::size_t threads, Work& work) {
    run_unordered(wave.size(), threads,
                  [&](std::size_t job, std::size_t worker) { work(wave[job], worker); });
  }

  Rank large_size() const { return std::max<Rank>(size() / 64, 16); }
  void rank_vertices(const Adjacency& undirected, std::span<const Vertex> order);
  void cut_into_stretches();
  void add_shortcuts(const Adjacency& undirected, std::size_t threads, Watch& watch);
  void index_depths(std::size_t threads);
  void find_slots(const Adjacency& arcs, std::size_t threads);

  std::vector<std::vector<Depth>> least_depths_;  // Of each run of 2^level blocks.
  std::vector<std::vector<Stretch>> waves_;       // Those of one wave are independent.
};

}  // namespace mrgraph::detail::hierarchy
