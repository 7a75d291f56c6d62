// A graph without its weights, in compressed sparse rows. Each function here is O(n + m).
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "algorithms/hierarchy/raw_array.h"
#include "mrgraph/detail/parallel.h"
#include "mrgraph/graph/csr_graph.h"

namespace mrgraph::detail::hierarchy {

struct Adjacency {
  RawArray<std::uint32_t> first;
  RawArray<Vertex> heads;

  Vertex size() const { return static_cast<Vertex>(first.size() - 1); }
  std::span<const Vertex> row(Vertex v) const {
    return {heads.data() + first[v], heads.data() + first[v + 1]};
  }
};

inline constexpr std::size_t kChunk = 8192;

constexpr std::size_t chunks_in(std::size_t count) { return (count + kChunk - 1) / kChunk; }

// Calls work(begin, end) for the ranges of kChunk numbers that make up [0, count).
template <std::invocable<Vertex, Vertex> Work>
void for_each_chunk(std::size_t count, std::size_t threads, Work work) {
  run_unordered(chunks_in(count), threads, [&](std::size_t chunk, std::size_t /*worker*/) {
    work(static_cast<Vertex>(chunk * kChunk),
         static_cast<Vertex>(std::min(count, (chunk + 1) * kChunk)));
  });
}

template <Weight W>
Adjacency adjacency_of(const CsrGraph<W>& graph) {
  const CsrRows<W>& rows = CsrAccess::rows(graph);
  Adjacency arcs{{rows.first.begin(), rows.first.end()}, RawArray<Vertex>(rows.arcs.size())};
  std::ranges::transform(rows.arcs, arcs.heads.begin(), &OutArc<W>::head);
  return arcs;
}

// Each arc and its reverse. There must be fewer than 2^31.
inline Adjacency both_ways(const Adjacency& arcs) {
  Adjacency both{RawArray<std::uint32_t>(arcs.first.size() + 1, 0),
                 RawArray<Vertex>(2 * arcs.heads.size())};
  for (const Vertex head : arcs.heads) ++both.first[head + 2];
  for (Vertex v = 0; v < arcs.size(); ++v) both.first[v + 2] += arcs.first[v + 1] - arcs.first[v];
  std::partial_sum(both.first.begin(), both.first.end(), both.first.begin());
  for (Vertex v = 0; v < arcs.size(); ++v) {
    for (const Vertex head : arcs.row(v)) {
      both.heads[both.first[v + 1]++] = head;
      both.heads[both.first[head + 1]++] = v;
    }
  }
  both.first.pop_back();
  return both;
}

}  // namespace mrgraph::detail::hierarchy
