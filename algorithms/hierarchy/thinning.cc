#include "algorithms/hierarchy/thinning.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>

namespace mrgraph::detail::hierarchy {
namespace {

// Adds v's neighbours in the next round's graph to `heads`, once each.
void join_row(const Adjacency& graph, const RawArray<Vertex>& renamed, Vertex v,
              std::vector<Vertex>& heads) {
  constexpr std::size_t kShortRow = 24;
  const std::size_t begin = heads.size();
  const bool is_short = graph.row(v).size() <= kShortRow;
  const auto add = [&](Vertex head) {
    bool known = head == renamed[v];
    for (std::size_t i = begin; is_short && i < heads.size(); ++i) known |= heads[i] == head;
    if (!known) heads.push_back(head);
  };
  for (const Vertex near : graph.row(v)) {
    if (renamed[near] != kNoVertex) {
      add(renamed[near]);
      continue;
    }
    for (const Vertex beyond : graph.row(near)) {
      if (beyond != near) add(renamed[beyond]);
    }
  }
  if (is_short) return;
  std::sort(heads.begin() + begin, heads.end());
  heads.erase(std::unique(heads.begin() + begin, heads.end()), heads.end());
}

// The graph is written anew in each round, so that a hub costs no more than its row.
Adjacency remove_round(const Adjacency& graph, std::size_t degree, std::size_t threads,
                       Thinned& thinned) {
  RawArray<Vertex> renamed(graph.size());
  RawArray<Vertex> kept(graph.size());
  std::vector<std::uint8_t> stays(graph.size());
  Vertex count = 0;
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (stays[v] == 0 && graph.row(v).size() <= degree) {
      for (const Vertex near : graph.row(v)) stays[near] = 1;
      renamed[v] = kNoVertex;
      thinned.removed.push_back(thinned.ids[v]);
    } else {
      thinned.ids[count] = thinned.ids[v];
      kept[count] = v;
      renamed[v] = count++;
    }
  }
  thinned.ids.resize(count);

  Adjacency rest{RawArray<std::uint32_t>(count + 1), {}};
  std::vector<std::vector<Vertex>> chunks(chunks_in(count));
  for_each_chunk(count, threads, [&](Vertex begin, Vertex end) {
    std::vector<Vertex> heads;
    heads.reserve(6 * (end - begin));
    for (Vertex v = begin; v < end; ++v) {
      rest.first[v] = static_cast<std::uint32_t>(heads.size());
      join_row(graph, renamed, kept[v], heads);
    }
    chunks[begin / kChunk] = std::move(heads);
  });
  std::size_t total = 0;
  for (const std::vector<Vertex>& heads : chunks) total += heads.size();
  if (total > INT32_MAX) throw GiveUp{absl::OutOfRangeError("a hierarchy holds under 2^31 arcs")};
  rest.heads.reserve(total);
  for (Vertex begin = 0; begin < count; begin += kChunk) {
    const auto offset = static_cast<std::uint32_t>(rest.heads.size());
    for (Vertex v = begin; v < std::min<std::size_t>(count, begin + kChunk); ++v)
      rest.first[v] += offset;
    const std::vector<Vertex>& heads = chunks[begin / kChunk];
    rest.heads.resize(offset + heads.size());
    std::ranges::copy(heads, rest.heads.begin() + offset);
  }
  rest.first[count] = static_cast<std::uint32_t>(total);
  return rest;
}

}  // namespace

Thinned thin_out(const Adjacency& graph, std::size_t threads, Watch& watch) {
  Thinned thinned;
  thinned.removed.reserve(graph.size());
  thinned.ids.resize(graph.size());
  std::iota(thinned.ids.begin(), thinned.ids.end(), 0);
  thinned.rest = remove_round(graph, 1, threads, thinned);
  for (const std::size_t degree : {2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 5}) {
    watch.advance(0);
    thinned.rest = remove_round(thinned.rest, degree, threads, thinned);
  }
  return thinned;
}

}  // namespace mrgraph::detail::hierarchy
