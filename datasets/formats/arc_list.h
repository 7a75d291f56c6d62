// Collects a file's arcs and builds its graph. Weights start as 32-bit integers and widen when one
// needs it. Memory follows the arcs that are really there, not a declared count.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <variant>
#include <vector>

#include "datasets/formats/edge_collector.h"
#include "datasets/io/lines.h"
#include "datasets/io/number_reader.h"
#include "mrgraph/datasets/graph_file.h"

namespace mrgraph::formats {

class ArcList {
 public:
  explicit ArcList(const io::Lines& lines)
      : lines_(lines), edges_(lines.options(), lines.name(), [&lines] { return lines.place(); }) {}

  // What is put here becomes the file's `edges`.
  EdgeCollector& edges() { return edges_; }

  // An edge stands for an arc each way, except under the option `directed`; so does every arc
  // under `undirected`. `place` counts the file's rows or entries from 0.
  void add(std::uint64_t place, Vertex tail, Vertex head, io::Number weight, bool edge = false);

  // The short way, for arcs of the line just read whose weights are 0 or more, from `place` on.
  void add(std::uint64_t place, std::span<const Arc<std::int32_t>> arcs);

  // The vertex added as v becomes renumber[v], or v − base if `renumber` is empty. `places` is
  // how many rows or entries the file has, with those that gave no arc.
  AnyGraphFile build(std::uint64_t places, VertexIds ids, Vertex base,
                     std::span<const Vertex> renumber = {}) &&;

 private:
  template <class W>
  using Blocks = std::vector<detail::LargeVector<Arc<W>>>;

  template <class W>
  void append(Blocks<W>& blocks, std::span<const Arc<W>> arcs);
  template <class W>
  void widen_to();
  template <class W, class From>
  W convert(From weight) const;

  const io::Lines& lines_;
  EdgeCollector edges_;
  std::variant<Blocks<std::int32_t>, Blocks<std::int64_t>, Blocks<double>> blocks_;
  std::vector<EdgeIndex> places_;  // Of each arc, under the option `edges`.
  std::size_t count_ = 0;
  absl::Status non_negative_;
};

// Fails unless a graph of this size is within the limits, and it and a search fit in memory.
void require_room(const std::string& place, std::uint64_t vertices, std::uint64_t arcs);

}  // namespace mrgraph::formats
