// How a long call tells how far it is, and learns that it should stop.
#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

namespace mrgraph {

struct Progress {
  std::string_view stage;  // Such as "ordering". It stays valid.
  std::size_t done = 0;
  std::size_t total = 0;
};

// Returns false to cancel the call, which then fails with absl::StatusCode::kCancelled. Any of the
// call's threads may call it, but only one at a time.
using OnProgress = std::function<bool(const Progress&)>;

}  // namespace mrgraph
