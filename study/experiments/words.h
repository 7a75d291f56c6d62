// Random 32-bit keys for the experiments that call a container directly, and their timing.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "datasets/io/failure.h"
#include "datasets/io/memory.h"
#include "datasets/random.h"
#include "study/timing.h"

namespace mrgraph::study {

using Words = std::vector<std::uint32_t>;

inline Words random_words(std::size_t count, std::uint64_t limit, std::uint64_t seed) {
  io::require_memory("the experiment", 64 * std::min<std::uint64_t>(count, std::uint64_t{1} << 40));
  mrgraph::detail::Random random(seed);
  Words words(count);
  std::ranges::generate(words, [&] { return static_cast<std::uint32_t>(random.below(limit)); });
  return words;
}

inline double nanoseconds_each(std::size_t count, absl::FunctionRef<void()> work) {
  return 1e6 * milliseconds(work) / static_cast<double>(count);
}

}  // namespace mrgraph::study
