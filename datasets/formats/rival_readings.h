// Other readings that an edge table may have. Where the plain one can be right it stays, and a
// warning names the other and the flag for each. No check here goes through the rows again.
#pragma once

#include "datasets/formats/edge_columns.h"
#include "mrgraph/datasets/vertex_ids.h"

namespace mrgraph::formats {

bool can_only_be_a_matrix(const Table& table);

// Before the columns are chosen: is it a square matrix?
void doubt_shape(const Table& table);

// Are the weights timestamps?
void doubt_weights(const Table& table, const EdgeColumns& columns);

// After the last row: was the header an arc, or the first arc a header or a line of counts?
// `first_row_is_joined` says whether another row shares a vertex with the first.
void doubt_first_row(const Table& table, const EdgeColumns& columns, const VertexIds& ids,
                     bool first_row_is_joined);

}  // namespace mrgraph::formats
