// Numbers the ids of a table as they are met, through a hash map, and puts them in order at the
// end.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "datasets/io/lines.h"
#include "mrgraph/datasets/vertex_ids.h"

namespace mrgraph::formats {

class IdCollector {
 public:
  struct Sorted {
    VertexIds ids;
    std::vector<Vertex> renumber;  // From the order of meeting to the order of the ids.
  };

  explicit IdCollector(const io::Lines& lines) : lines_(lines) {}

  Vertex meet(std::string_view id);

  // Ids are numbers if all of them are, and then 7 and 7.0 are one. Otherwise they are names.
  Sorted finish() &&;

 private:
  Vertex next_index() const;

  const io::Lines& lines_;
  absl::flat_hash_map<std::uint64_t, Vertex> numbers_;  // Those written the shortest way.
  absl::flat_hash_map<std::string, Vertex> names_;
};

}  // namespace mrgraph::formats
