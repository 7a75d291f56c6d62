// The roads of an OpenStreetMap file that are open to one traveller, with their nodes' positions.
// The file may be in any order. O(file + r log r) for r nodes on roads.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "datasets/maps/profile.h"

namespace mrgraph::maps {

struct Road {
  std::int64_t id = 0;
  std::size_t first = 0;  // In Extract::steps.
  std::size_t size = 0;
  Passage passage;
};

enum class NodeState : std::uint8_t { kMissing, kPresent, kBarrier };

struct Extract {
  std::vector<Road> roads;             // By id.
  std::vector<std::uint32_t> steps;    // The roads' nodes, as places in the next three.
  std::vector<std::int64_t> node_ids;  // Ascending.
  std::vector<Spot> spots;
  std::vector<NodeState> states;
  std::array<std::size_t, 5> ways = {};  // How many had each Verdict.

  std::span<const std::uint32_t> nodes(const Road& road) const {
    return std::span(steps).subspan(road.first, road.size);
  }
};

// Nodes come before the ways that tell which of them matter. Up to `spare_nodes` are kept in the
// meantime, at 16 bytes each. A file with more is read twice, if there is a `reopen`.
Extract read_extract(io::Stream& bytes, const std::function<std::unique_ptr<io::Stream>()>& reopen,
                     Profile profile, std::size_t spare_nodes = std::size_t{1} << 21);

}  // namespace mrgraph::maps
