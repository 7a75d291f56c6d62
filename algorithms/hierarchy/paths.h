// A pair's path: its two climbs are retraced, and their steps unpacked into arcs. O(arcs) beyond
// the climbs.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "algorithms/hierarchy/pairs.h"

namespace mrgraph::detail::hierarchy {

template <Length L>
class PathFinder {
 public:
  explicit PathFinder(const Metric<L>& metric)
      : metric_(metric), meeting_(metric), came_by_(metric.tree->height) {}

  // Returns whether there is a path. Over weights of 0, or by rounding, it may have loops.
  bool find(VertexPair pair, std::vector<ArcIndex>& arcs) {
    const Place source = metric_.tree->places[pair.source];
    const Place target = metric_.tree->places[pair.target];
    L best = 0;
    with_vectors([&]() MRGRAPH_INLINE { best = meeting_.find(metric_, source, target); });
    if (best >= kFar<L>) return false;
    std::uint32_t top = meeting_.shared - 1;
    while (meeting_.up[top] + meeting_.down[top] != best) --top;

    pieces_.clear();
    retrace(metric_.up(), source.rank, top);
    const std::size_t steps_up = pieces_.size();
    retrace(metric_.down(), target.rank, top);
    std::reverse(pieces_.begin() + steps_up, pieces_.end());
    std::size_t count = 0;
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      Piece& piece = pieces_[i];
      piece.down = i >= steps_up ? 1 : 0;
      const std::size_t size = halves_of(piece).arcs;
      piece.anchor = piece.down != 0 ? count : count + size - 1;
      count += size;
    }
    unpack(count, arcs);
    return true;
  }

 private:
  // A step of the path.
  struct Piece {
    std::uint32_t step;
    std::uint32_t down = 0;
    std::size_t anchor = 0;  // The place in the path of the arc at its upper end.
  };

  struct Arrival {
    std::uint32_t step;
    Depth from;
  };

  const Halves& halves_of(const Piece& piece) const { return halves_[piece.down][piece.step]; }

  // Adds the steps from `rank` up to its ancestor at depth `top`.
  void retrace(const Side<L>& side, Rank rank, std::uint32_t top) {
    const Node& node = side.nodes[rank];
    const Member* member =
        node.in_crown ? &metric_.members[node.entry] : leave_cell(side, rank, top);
    while (member != nullptr && member->depth != top) {
      const std::span<const std::uint32_t> gates = metric_.gates_at(member->gates);
      const L rest = side.row(*member)[top];
      // Steps come deepest first, so the right one comes before any that passes the top.
      const Step<L>* step = side.steps_of(member->rank).data();
      while (step->length + side.row(metric_.members[gates[step->place]])[top] != rest) ++step;
      pieces_.push_back({static_cast<std::uint32_t>(step - side.steps.data())});
      member = &metric_.members[gates[step->place]];
    }
  }

  // Adds the steps within the cell. Returns their gate, or null if they reach the top.
  const Member* leave_cell(const Side<L>& side, Rank rank, std::uint32_t top) {
    L* const labels = meeting_.up.data();
    labels[top] = kFar<L>;
    metric_.climb_cell(side, rank, labels, [&](const Step<L>& step, Rank from) {
      came_by_[step.depth] = {static_cast<std::uint32_t>(&step - side.steps.data()),
                              side.nodes[from].depth};
    });
    const Member* exit = nullptr;
    L best = labels[top];
    for (const std::uint32_t index : metric_.gates_at(side.nodes[rank].entry)) {
      const Member& gate = metric_.members[index];
      if (gate.depth <= top) break;
      const L offer = labels[gate.depth] + side.row(gate)[top];
      if (offer < best) exit = &gate;
      best = std::min(best, offer);
    }
    const std::size_t begin = pieces_.size();
    for (std::uint32_t d = exit ? exit->depth : top; d != side.nodes[rank].depth;
         d = came_by_[d].from)
      pieces_.push_back({came_by_[d].step});
    std::reverse(pieces_.begin() + begin, pieces_.end());
    return exit;
  }

  // Breadth first and with no branch, so that many halves are on their way from memory at once.
  // Every piece writes to its anchor, and a single arc is the last to do so.
  void unpack(std::size_t count, std::vector<ArcIndex>& arcs) {
    arcs.resize(count);
    std::size_t end = pieces_.size();
    pieces_.resize(2 * count + 2);
    for (std::size_t next = 0; next < end; ++next) {
      const Piece piece = pieces_[next];
      const Halves halves = halves_of(piece);
      const std::size_t span = halves.arcs - 1;
      arcs[piece.anchor] = pick(piece.down != 0, halves.far, halves.near);
      pieces_[end] = {halves.far, piece.down, piece.anchor};
      pieces_[end + 1] = {halves.near, 1 - piece.down,
                          pick(piece.down != 0, piece.anchor + span, piece.anchor - span)};
      const std::uint32_t split = span != 0 ? UINT32_MAX : 0;
      __builtin_prefetch(halves_[piece.down] + (halves.far & split));
      __builtin_prefetch(halves_[1 - piece.down] + (halves.near & split));
      end += split & 2;
    }
  }

  const Metric<L>& metric_;
  const Halves* halves_[2] = {metric_.up().halves.data(), metric_.down().halves.data()};
  Meeting<L> meeting_;
  std::vector<Arrival> came_by_;  // By depth.
  std::vector<Piece> pieces_;
};

}  // namespace mrgraph::detail::hierarchy
