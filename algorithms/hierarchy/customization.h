// Gives the shortcuts their lengths, in two passes over their triangles: O(triangles). The first
// finds the shortest way through lower vertices, the second drops the shortcuts that are no
// shortest paths. Both look a triangle's third side up by its two depths, in a table that holds
// the shortcuts among the ancestors of the vertex at hand.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "algorithms/hierarchy/topology.h"
#include "algorithms/hierarchy/vectors.h"

namespace mrgraph::detail::hierarchy {

// Thrown when a length reaches kLongest.
struct TooLong {};

// Added to a shortcut's number, to tell it from an arc's.
inline constexpr std::uint32_t kThroughLower = std::uint32_t{1} << 31;

// The shortcuts in one direction, up or down.
template <Length L>
struct Shortcuts {
  RawArray<L> lengths;
  // An arc of the graph, or kThroughLower and the half that shares the upper end. Ties go to the
  // least, so that with exact sums no shortcut passes a vertex twice.
  RawArray<std::uint32_t> vias;
  std::vector<std::uint8_t> kept;
};

// Up and then down, or just one where the two are alike.
template <Length L>
using Directions = std::vector<Shortcuts<L>>;

// The half that shares a shortcut's lower end, which lies at this depth.
inline std::uint32_t near_half(const Topology& tree, std::uint32_t far_half, Depth depth) {
  while (tree.ends[--far_half] != depth) {
  }
  return far_half;
}

// Each shortcut starts with the length of its lightest arc, or kFar, and is not kept.
template <Length L>
void customize(const Topology& tree, Directions<L>& directions, std::size_t threads, Watch& watch);

}  // namespace mrgraph::detail::hierarchy
