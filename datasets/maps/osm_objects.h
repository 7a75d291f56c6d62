// The nodes and ways of an OpenStreetMap file, PBF or XML, in one pass on the caller's thread.
// Only osm_objects.cc sees libosmium, whose headers are slow to compile.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

#include "datasets/io/stream.h"
#include "mrgraph/datasets/streets.h"

namespace mrgraph::maps {

using detail::Spot;

struct Tags {
  std::span<const std::pair<std::string_view, std::string_view>> pairs;

  // Empty if the key is not there.
  std::string_view operator[](std::string_view key) const {
    for (const auto& [own, value] : pairs) {
      if (own == key) return value;
    }
    return {};
  }
};

// What it is given is valid only during the call.
class OsmVisitor {
 public:
  OsmVisitor() = default;
  OsmVisitor(const OsmVisitor&) = delete;
  OsmVisitor& operator=(const OsmVisitor&) = delete;
  virtual ~OsmVisitor() = default;

  // Also called for each position that a way carries for its own nodes.
  virtual void node(std::int64_t id, Spot spot, Tags tags) = 0;
  virtual void way(std::int64_t id, std::span<const std::int64_t> nodes, Tags tags) = 0;
};

bool is_osm_pbf(io::Stream& bytes);

// Fails for a damaged file, and for one that holds changes or history.
void visit_osm(io::Stream& bytes, OsmVisitor& visitor);

}  // namespace mrgraph::maps
