#include "mrgraph/datasets/id_errors.h"

#include "datasets/formats/formats.h"
#include "mrgraph/graph/detail/overflow.h"

namespace mrgraph {

absl::StatusOr<Vertex> find_vertex(const VertexIds& ids, std::string_view id) {
  const Vertex vertex = ids.find(id);
  if (vertex != kNoVertex) return vertex;
  return absl::InvalidArgumentError(formats::unknown_vertex_message(ids, id));
}

absl::Status with_ids(const absl::Status& status, const VertexIds& ids) {
  const std::optional<Vertex> vertex = detail::overflowed_vertex(status);
  if (!vertex || *vertex >= ids.size()) return status;
  return detail::overflow_error(ids.name(*vertex), *vertex);
}

}  // namespace mrgraph
