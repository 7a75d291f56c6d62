// A graph file's content as one comparable string.
#pragma once

#include <absl/strings/str_join.h>

#include <algorithm>
#include <string>
#include <vector>

#include "datasets/formats/formats.h"

namespace mrgraph::test {

// "tail>head:weight" for each arc, sorted; or the error's message.
inline std::string listing(const absl::StatusOr<AnyGraphFile>& file) {
  if (!file.ok()) return std::string(file.status().message());
  const VertexIds& ids = formats::ids_of(*file);
  std::vector<std::string> arcs;
  formats::for_all_arcs(*file, [&](Vertex tail, Vertex head, auto weight) {
    arcs.push_back(ids.name(tail) + ">" + ids.name(head) + ":" + io::to_text(weight));
  });
  std::ranges::sort(arcs);
  return absl::StrJoin(arcs, " ");
}

}  // namespace mrgraph::test
