// When a hierarchy gives way. Road maps and grids have separators of about sqrt(n) vertices, and
// stay well within these limits. A random or social graph has none that small, and would need
// O(n^2) shortcuts and O(n^3) time. Any graph of 256 vertices or fewer passes.
#pragma once

#include <absl/strings/str_cat.h>

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "algorithms/watch.h"

namespace mrgraph::detail::hierarchy {

struct Limits {
  explicit Limits(std::uint64_t vertices)
      : root(static_cast<std::uint64_t>(std::sqrt(static_cast<double>(vertices)))),
        separator(256 + 3 * root),
        frontier(256 + 12 * root),
        height(std::min<std::uint64_t>(256 + 7 * root, 65'000)),
        shortcuts(std::min<std::uint64_t>(65'536 + 80 * vertices, INT32_MAX)),
        triangles((1 << 24) + 40 * vertices * root) {}

  std::uint64_t root;
  std::uint64_t separator;
  std::uint64_t frontier;  // Vertices that are equally many arcs from one.
  std::uint64_t height;
  std::uint64_t shortcuts;
  std::uint64_t triangles;
};

template <class... Parts>
[[noreturn]] void give_way(const Parts&... why) {
  throw GiveUp{absl::FailedPreconditionError(
      absl::StrCat("the graph has no small separators, which a hierarchy needs: ", why...))};
}

}  // namespace mrgraph::detail::hierarchy
