// Ids for a graph that came from no file, so that write_graph can name its vertices. O(n).
#pragma once

#include <absl/status/statusor.h>

#include <cstdint>
#include <span>
#include <string>

#include "mrgraph/datasets/vertex_ids.h"

namespace mrgraph {

// One for each vertex. Fails unless they ascend strictly, names by their bytes. A name must be
// UTF-8, and not empty.
absl::StatusOr<VertexIds> make_ids(std::span<const std::uint64_t> numbers);
absl::StatusOr<VertexIds> make_ids(std::span<const std::string> names);

}  // namespace mrgraph
