// The sections of an .mrg file that lead from arcs to the edges of the file that it was made from,
// and hold those edges' ids and columns.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstddef>
#include <span>

#include "datasets/formats/mrg_sections.h"
#include "mrgraph/datasets/read.h"

namespace mrgraph::formats {

struct StoredEdges {
  EdgeData data;
  std::span<const EdgeIndex> of_arc;  // Empty if arc i is edge i.
};

// Adds nothing if each arc is its own edge, with no id or column. Fails if the parts do not fit.
void add_edge_sections(const EdgeData& edges, std::size_t arcs,
                       absl::FunctionRef<EdgeIndex(ArcIndex)> edge_of, MrgSections& sections);

// With the columns that the options ask for.
StoredEdges take_edge_sections(MrgSections& sections, std::size_t arcs, const ReadOptions& options);

}  // namespace mrgraph::formats
