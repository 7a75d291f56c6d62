// The error for a distance that does not fit. It carries the vertex's index, so that a caller who
// knows the vertex by another name can word it again.
#pragma once

#include <absl/status/status.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>

#include <optional>
#include <string>

#include "mrgraph/graph/concepts.h"

namespace mrgraph::detail {

inline constexpr const char* kOverflowPayload = "mrgraph/overflowed-vertex";

inline absl::Status overflow_error(const std::string& name, Vertex index) {
  absl::Status error = absl::OutOfRangeError(
      absl::StrCat("overflow: the distance to vertex ", name, " does not fit in 64 bits"));
  error.SetPayload(kOverflowPayload, absl::Cord(absl::StrCat(index)));
  return error;
}

inline std::optional<Vertex> overflowed_vertex(const absl::Status& status) {
  const auto payload = status.GetPayload(kOverflowPayload);
  Vertex index = 0;
  if (!payload || !absl::SimpleAtoi(std::string(*payload), &index)) return std::nullopt;
  return index;
}

}  // namespace mrgraph::detail
