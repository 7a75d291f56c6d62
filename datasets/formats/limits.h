// The limits of the formats that nest, as docs/formats.md states them.
#pragma once

#include <cstddef>
#include <string_view>

#include "datasets/io/lines.h"

namespace mrgraph::formats {

inline constexpr std::size_t kMaxDepth = 256;
inline constexpr std::size_t kMaxAttributes = 4096;
inline constexpr std::size_t kMaxJsonValues = 4'000'000;  // In one node, edge or feature.

inline void require_depth(const io::Lines& lines, std::size_t depth) {
  if (depth > kMaxDepth) lines.fail("the nesting is deeper than the limit of ", kMaxDepth);
}

inline void require_length(const io::Lines& lines, std::size_t bytes, std::string_view what) {
  if (bytes > io::Lines::kMaxLength)
    lines.fail(what, " is longer than the limit of ", io::Lines::kMaxLength >> 20, " MB");
}

}  // namespace mrgraph::formats
