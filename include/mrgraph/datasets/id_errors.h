// Errors that speak of vertices by the ids in their file, for front ends. Each call is O(log n).
#pragma once

#include <absl/status/statusor.h>

#include <string_view>

#include "mrgraph/datasets/vertex_ids.h"

namespace mrgraph {

// As VertexIds::find, but an unknown id is a kInvalidArgument that says which ids there are.
absl::StatusOr<Vertex> find_vertex(const VertexIds& ids, std::string_view id);

// A search's overflow error, worded with the vertex's id in place of its index. Any other status
// comes back as it is.
absl::Status with_ids(const absl::Status& status, const VertexIds& ids);

}  // namespace mrgraph
