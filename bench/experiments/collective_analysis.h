// Predicts the cache misses of a d-heap in the hold model, on a direct-mapped cache.
//
// LaMarca and Ladner, "The Influence of Caches on the Performance of Heaps", 1996, sections 3
// and 4.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace mrgraph::study {

// Theorem 1. `regions` holds each process's access intensity in each region of the cache.
inline double miss_intensity(const std::vector<std::vector<double>>& regions) {
  double misses = 0;
  for (const std::vector<double>& processes : regions) {
    double accesses = 0;
    double squares = 0;
    for (const double intensity : processes) {
      accesses += intensity;
      squares += intensity * intensity;
    }
    if (accesses > 0) misses += accesses - squares / accesses;
  }
  return misses;
}

struct CachedHeap {
  std::size_t arity;
  bool aligned;
  std::size_t size;
  std::size_t outside_work;  // Random accesses per step to an array the size of the cache.
  std::size_t cache_entries = (std::size_t{2} << 20) / 4;
  std::size_t block_entries = 32 / 4;
};

// Misses per step. Each level is read once per step, evenly, and each cache-sized piece of the heap
// is a process. The paper needs a full last level; here a partial one is read in proportion to its
// size, and the cache is cut into regions wherever any level ends.
inline double predicted_misses(const CachedHeap& heap) {
  const double blocks_per_level =
      heap.aligned ? 1
                   : 1 + static_cast<double>(heap.arity) / static_cast<double>(heap.block_entries);
  std::vector<std::size_t> cuts{0, heap.cache_entries, heap.size % heap.cache_entries};
  for (std::size_t end = 1; end < heap.size; end = end * heap.arity + 1)
    cuts.push_back(end % heap.cache_entries);
  std::ranges::sort(cuts);
  std::vector<std::vector<double>> regions;
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    const auto width = static_cast<double>(cuts[i] - cuts[i - 1]);
    regions.push_back(
        {width / static_cast<double>(heap.cache_entries) * static_cast<double>(heap.outside_work)});
    for (std::size_t place = cuts[i - 1]; place < heap.size; place += heap.cache_entries) {
      std::size_t level = 1;
      for (std::size_t end = 1; end <= place; end += level) level *= heap.arity;
      regions.back().push_back(width / static_cast<double>(level) * blocks_per_level);
    }
  }
  return miss_intensity(regions);
}

}  // namespace mrgraph::study
