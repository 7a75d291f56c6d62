// Which columns of a table are an arc's tail, head and weight. It looks at the header and the
// sample only.
#pragma once

#include <cstddef>
#include <optional>

#include "datasets/formats/table.h"

namespace mrgraph::formats {

struct EdgeColumns {
  std::size_t tail = 0;
  std::size_t head = 1;
  std::optional<std::size_t> weight = std::nullopt;
};

// Takes what the options name, and of the rest the one reading that the table clearly supports.
// Otherwise it fails with the readings and their flags. If `third_is_weight`, the format says so.
EdgeColumns choose_columns(const Table& table, bool third_is_weight);

// The column with this name or position from 1. Fails if there is not exactly one.
std::size_t find_column(const Table& table, const std::string& wanted);

}  // namespace mrgraph::formats
