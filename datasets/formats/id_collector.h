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

  // Meets the rest of `count` ids from 0, or from 1 if `count` is an id. Warns if some id is not
  // among them.
  void meet_range(std::uint64_t count);

  // Ids are numbers if all of them are, and then 7, 7.0 and 7e+00 are one. Otherwise they are
  // names, which are one if they differ only in their Unicode form.
  Sorted finish() &&;

  // For a format whose ids are text, so that 7 and 7.0 are two. It leaves the collector empty.
  Sorted finish_as_written();

 private:
  Vertex next_index() const;
  void note_name(std::string_view id);
  Sorted finish_names(std::size_t respelled) const;

  const io::Lines& lines_;
  absl::flat_hash_map<std::uint64_t, Vertex> numbers_;  // Those written the shortest way.
  absl::flat_hash_map<std::string, Vertex> names_;
  std::string first_rounded_;  // The place and text of an id that has lost digits.
  std::string first_gap_;
};

}  // namespace mrgraph::formats
