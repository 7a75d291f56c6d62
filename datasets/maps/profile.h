// Where a car, a bike or a walker may go, and how fast, by OpenStreetMap's tags. Each answer takes
// a few passes over an object's tags.
//
// The OSM wiki: "OSM tags for routing", its page on access restrictions, and Key:oneway.
#pragma once

#include <cstdint>

#include "datasets/maps/osm_objects.h"

namespace mrgraph::maps {

enum class Verdict : std::uint8_t { kOpen, kNoRoad, kOtherClass, kClosed, kReversible };

struct Passage {
  Verdict verdict = Verdict::kOpen;
  double forward = 0;  // In km/h, in the order of the way's nodes; 0 if that is forbidden.
  double backward = 0;
  double duration = 0;  // Of a whole crossing by ferry, in seconds; 0 if it is not known.

  friend bool operator==(const Passage&, const Passage&) = default;
};

Passage passage_of(Profile profile, Tags way);

bool is_barrier(Profile profile, Tags node);

}  // namespace mrgraph::maps
