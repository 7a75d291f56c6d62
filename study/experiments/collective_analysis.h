// Predicts the cache misses of a d-heap in the hold model, on a direct-mapped cache.
//
// LaMarca and Ladner, "The Influence of Caches on the Performance of Heaps", 1996, sections 3
// and 4.
#pragma once

#include <algorithm>
#include <cmath>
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

// Consecutive entries of one level that removals read evenly.
struct Stretch {
  std::size_t first;
  std::size_t end;
  double reads;  // Per removal.
};

// The paper reads each level once per removal, evenly, and needs a full last level. Where that is
// partial, the subtrees above it hold more entries, and a removal goes into a subtree in proportion
// to its entries. So each level has two stretches: above the last level's entries, and beside them.
inline std::vector<Stretch> stretches_of(const CachedHeap& heap) {
  std::vector<std::size_t> starts{0, 1};  // Of the levels, and so the sizes of full subtrees.
  while (starts.back() < heap.size) starts.push_back(starts.back() * heap.arity + 1);
  const std::size_t last = starts.size() - 2;
  const auto width = [&](std::size_t level) {
    return static_cast<double>(starts[level + 1] - starts[level]);
  };
  const double filled = static_cast<double>(heap.size - starts[last]) / width(last);
  std::vector<Stretch> stretches{{0, 1, 1}};
  for (std::size_t level = 1; level <= last; ++level) {
    // A level is read on the way through its parents' subtrees.
    const double deep = filled * static_cast<double>(starts[last - level + 2]);
    const double shallow = (1 - filled) * static_cast<double>(starts[last - level + 1]);
    const std::size_t edge = starts[level] + std::llround(filled * width(level));
    const std::size_t end = std::min(starts[level + 1], heap.size);
    const double share = deep / (deep + shallow);
    if (level < last && (edge == starts[level] || edge == end)) {
      stretches.push_back({starts[level], end, 1});
      continue;
    }
    stretches.push_back({starts[level], edge, share});
    if (edge < end) stretches.push_back({edge, end, 1 - share});
  }
  return stretches;
}

// Misses per step. Each cache-sized piece of the heap is a process, and the cache is cut into
// regions wherever any stretch ends.
inline double predicted_misses(const CachedHeap& heap) {
  const double blocks_per_level =
      heap.aligned ? 1
                   : 1 + static_cast<double>(heap.arity) / static_cast<double>(heap.block_entries);
  const std::vector<Stretch> stretches = stretches_of(heap);
  std::vector<std::size_t> cuts{0, heap.cache_entries};
  for (const Stretch& stretch : stretches) cuts.push_back(stretch.end % heap.cache_entries);
  std::ranges::sort(cuts);
  std::vector<std::vector<double>> regions;
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    const auto width = static_cast<double>(cuts[i] - cuts[i - 1]);
    regions.push_back(
        {width / static_cast<double>(heap.cache_entries) * static_cast<double>(heap.outside_work)});
    for (std::size_t place = cuts[i - 1]; place < heap.size; place += heap.cache_entries) {
      const Stretch& stretch = *std::ranges::upper_bound(stretches, place, {}, &Stretch::end);
      regions.back().push_back(width / static_cast<double>(stretch.end - stretch.first) *
                               stretch.reads * blocks_per_level);
    }
  }
  return miss_intensity(regions);
}

}  // namespace mrgraph::study
