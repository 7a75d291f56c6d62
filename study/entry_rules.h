// Which races a contender may enter, and at what resolution.
#pragma once

#include <optional>

#include "mrgraph/study/contender.h"

namespace mrgraph::study {

inline absl::Status check_serves_prim(const AnyPolicy& queue) {
  return queue.traits.monotone ? mrgraph::detail::monotone_queue_error(queue.name)
                               : absl::OkStatus();
}

inline Contender at_resolution(Contender queue, std::optional<double> resolution) {
  if (queue.has_resolution && resolution) queue.resolution = resolution;
  return queue;
}

}  // namespace mrgraph::study
