// Files of queries that give ids, for the reader of those that may give points instead.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "datasets/io/lines.h"

namespace mrgraph::formats {

io::Lines open_queries(const std::string& path, const ReadOptions& options);

// The vertices of all queries, one after the other. Each query has 1 or 2.
std::vector<Vertex> read_query_ids(io::Lines& lines, const VertexIds& ids, std::size_t per_query);

}  // namespace mrgraph::formats
