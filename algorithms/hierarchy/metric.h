// A hierarchy with its weights, laid out for queries. The vertices at the top of the tree, its
// crown, keep a row of distances to all their ancestors. The subtrees below the crown are cells. A
// climb goes through its cell shortcut by shortcut, and then takes the rows of the cell's gates.
// Its labels are indexed by an ancestor's depth, so it needs no queue.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "algorithms/hierarchy/customization.h"

namespace mrgraph::detail::hierarchy {

// A shortcut that is kept.
template <Length L>
struct [[gnu::packed]] Step {
  L length;
  Depth depth;  // Of its upper end.
  Depth place;  // In its row of the topology.
};

// What a step stands for: two lower steps, or one arc.
struct Halves {
  std::uint32_t near;  // The step in the other direction; or the arc that leads up.
  std::uint32_t far;   // The step that shares the upper end; or the arc that leads down.
  std::uint32_t arcs;
};

struct Node {
  std::uint32_t first_step;
  Rank parent;          // kNone at the top of a cell, and in the crown.
  std::uint32_t entry;  // In the crown, its member. In a cell, the cell's list of gates.
  Depth depth;
  bool in_crown;
};

struct Member {
  Rank rank;
  std::uint32_t depth;
  std::uint32_t row;    // Its start, in packs.
  std::uint32_t gates;  // The list of its upper neighbours.
};

// The weights in one direction.
template <Length L>
struct Side {
  RawArray<Node> nodes;  // By rank, and one more.
  RawArray<Step<L>> steps;
  RawArray<Halves> halves;  // By step.
  RawArray<L> rows;         // Each is padded to whole packs with kFar.

  MRGRAPH_INLINE std::span<const Step<L>> steps_of(Rank rank) const {
    return {steps.data() + nodes[rank].first_step, steps.data() + nodes[rank + 1].first_step};
  }
  MRGRAPH_INLINE const L* row(const Member& member) const {
    return rows.data() + std::size_t{member.row} * kWidth<L>;
  }
};

struct Budget {
  std::size_t threads;
  std::optional<std::size_t> bytes_per_vertex;
  std::optional<std::size_t> memory;
};

template <Length L>
struct Metric {
  // Throws TooLong if L is too narrow for these weights, which must be 0 or more.
  template <Weight W>
  static Metric of(std::shared_ptr<const Topology> tree, const CsrGraph<W>& graph, Budget budget,
                   Watch& watch);

  const Side<L>& up() const { return sides.front(); }
  const Side<L>& down() const { return sides.back(); }
  std::size_t bytes() const;

  MRGRAPH_INLINE std::span<const std::uint32_t> gates_at(std::uint32_t list) const {
    return {gates.data() + list + 1, gates[list]};
  }

  // Room for the labels of one climb.
  std::vector<L> labels() const { return std::vector<L>(round_up<L>(tree->height) + kWidth<L>); }

  // Sets the labels of a cell's vertices and gates to the shortest ways there within the cell, and
  // calls on_better(step, rank) for the steps that make them.
  template <class OnBetter>
  MRGRAPH_INLINE void climb_cell(const Side<L>& side, Rank rank, L* labels,
                                 OnBetter on_better) const {
    const std::span<const std::uint32_t> list = gates_at(side.nodes[rank].entry);
    const std::uint32_t highest = list.empty() ? 0 : members[list.front()].depth + 1;
    fill_far(labels + highest, side.nodes[rank].depth - highest);
    for (const std::uint32_t gate : list) labels[members[gate].depth] = kFar<L>;
    labels[side.nodes[rank].depth] = 0;
    for (; rank != kNone; rank = side.nodes[rank].parent) {
      const L reached = labels[side.nodes[rank].depth];
      for (const Step<L>& step : side.steps_of(rank)) {
        const L offer = reached + step.length;
        if (offer < labels[step.depth]) on_better(step, rank);
        labels[step.depth] = std::min(labels[step.depth], offer);
      }
    }
  }

  // Sets the labels of the first `wanted` ancestors to the shortest ways up to them.
  MRGRAPH_INLINE void climb(const Side<L>& side, Rank rank, std::uint32_t wanted, L* labels) const {
    const Node& node = side.nodes[rank];
    fill_far(labels, wanted);
    if (node.in_crown) return lower_by_row(labels, side.row(members[node.entry]), L{0}, wanted);
    climb_cell(side, rank, labels, [](const Step<L>& /*step*/, Rank /*rank*/) {});
    // The highest gates come first, so that each still has its label from within the cell.
    const std::span<const std::uint32_t> list = gates_at(node.entry);
    for (std::size_t i = list.size(); i-- > 0;) {
      const Member& gate = members[list[i]];
      lower_by_row(labels, side.row(gate), labels[gate.depth], std::min(wanted, gate.depth + 1));
    }
  }

  std::shared_ptr<const Topology> tree;
  std::vector<Side<L>> sides;     // As the directions.
  std::vector<Member> members;    // Of the crown.
  RawArray<std::uint32_t> gates;  // Lists of members, deepest first, each after its length.
};

}  // namespace mrgraph::detail::hierarchy
