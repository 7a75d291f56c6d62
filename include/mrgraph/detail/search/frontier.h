// The boundary between a search's queries, which know nothing of queues, and its loop, which is
// compiled for one queue and one label width. It is crossed a few times per query.
#pragma once

#include <absl/status/status.h>

#include <cstddef>
#include <span>

#include "mrgraph/detail/search/labels.h"
#include "mrgraph/graph/concepts.h"
#include "mrgraph/search_stats.h"

namespace mrgraph::detail {

// A search may rest once its lower bound reaches `bound` or the target's label.
struct Goal {
  Vertex target = kNoVertex;
  Label bound = kUnreached;
};

// A vertex that a search starts from, and its label.
struct Seed {
  Vertex vertex;
  Label label;
};

class Frontier {
 public:
  virtual ~Frontier() = default;

  // Begins a query on labels just reset. A vertex whose key passes `limit` is not queued.
  virtual void start(std::span<const Seed> seeds, Label limit) = 0;

  // Scans until the goal, and returns the lower bound: kUnreached once nothing is queued.
  virtual Label advance(Goal goal) = 0;

  SearchStats stats;
  bool clipped = false;  // Whether a key has passed the limit.
  absl::Status fault;    // A bad weight, which ends the query.
};

}  // namespace mrgraph::detail
