// LaMarca and Ladner's experiments on building heaps and sorting with them.
#include <unistd.h>

#include <algorithm>

#include "mrgraph/queues/dary_heap.h"
#include "study/experiments/experiments.h"
#include "study/experiments/words.h"

namespace mrgraph::study {
namespace {

constexpr HeapShape kTextbook{.arity = 2, .alignment = 0, .bottom_up = false};

template <HeapShape Shape>
Entrant build_entrant(const std::string& name, HeapBuild build, const Words& keys,
                      const Words& sorted) {
  return {name, [=, &keys, &sorted](std::size_t round) {
            std::vector<Entry<std::uint32_t>> entries;
            entries.reserve(keys.size());
            for (const std::uint32_t key : keys) entries.push_back({key, {}});
            DaryQueue<std::uint32_t, NoValue, Shape> heap;
            const double time = nanoseconds_each(
                keys.size(), [&] { heap = decltype(heap)(std::move(entries), build); });
            require_verified(
                round != 0 || std::ranges::all_of(
                                  sorted, [&](std::uint32_t key) { return heap.pop().key == key; }),
                name);
            return time;
          }};
}

template <HeapShape Shape>
Entrant sort_entrant(const std::string& name, HeapBuild build, const Words& keys,
                     const Words& sorted) {
  return {name, [=, &keys, &sorted](std::size_t /*round*/) {
            Words copy = keys;
            const double time =
                nanoseconds_each(keys.size(), [&] { heap_sort<Shape>(copy, build); });
            require_verified(copy == sorted, name);
            return time;
          }};
}

std::size_t cache_bytes() {
  long bytes = 0;
#ifdef _SC_LEVEL3_CACHE_SIZE
  bytes = std::max(sysconf(_SC_LEVEL2_CACHE_SIZE), sysconf(_SC_LEVEL3_CACHE_SIZE));
#endif
  return bytes > 0 ? static_cast<std::size_t>(bytes) : std::size_t{8} << 20;
}

void sweep_keys(const StudyOptions& options, Report& report,
                std::vector<Entrant> (*enter)(const Words& keys, const Words& sorted)) {
  report.method.emplace_back(
      "Random 32-bit keys with no values. The time includes copying them into the heap's own "
      "array.");
  const auto sizes = sizes_or(options, {1 << 14, 1 << 18, 1 << 21});
  Sweep sweep(options, report, sizes.size(), "size", "key");
  for (const std::size_t size : sizes) {
    const Words keys = random_words(size, std::uint64_t{1} << 32, options.run.seed);
    Words sorted = keys;
    std::ranges::sort(sorted);
    sweep.add("random keys", static_cast<double>(size), enter(keys, sorted));
  }
  sweep.finish();
}

}  // namespace

void heap_building(const StudyOptions& options, Report& report) {
  sweep_keys(options, report, [](const Words& keys, const Words& sorted) {
    return std::vector{
        build_entrant<kTextbook>("binary-unaligned, Floyd", HeapBuild::kFloyd, keys, sorted),
        build_entrant<kTextbook>("binary-unaligned, adds", HeapBuild::kRepeatedAdds, keys, sorted),
        build_entrant<HeapShape{.arity = 8}>("8-ary, Floyd", HeapBuild::kFloyd, keys, sorted),
        build_entrant<HeapShape{.arity = 8}>("8-ary, adds", HeapBuild::kRepeatedAdds, keys,
                                             sorted)};
  });
}

void heap_choice(const StudyOptions& options, Report& report) {
  report.method.push_back(io::cat(
      "The choice is Floyd's method while the heap fits in the largest cache, and repeated adds "
      "beyond. The system gives that cache as ",
      cache_bytes(), " bytes."));
  sweep_keys(options, report, [](const Words& keys, const Words& sorted) {
    constexpr HeapShape kBinary{.arity = 2};
    const bool fits = keys.size() * sizeof(keys[0]) <= cache_bytes();
    return std::vector{
        build_entrant<kBinary>("Floyd", HeapBuild::kFloyd, keys, sorted),
        build_entrant<kBinary>("adds", HeapBuild::kRepeatedAdds, keys, sorted),
        build_entrant<kBinary>(fits ? "chosen: Floyd" : "chosen: adds",
                               fits ? HeapBuild::kFloyd : HeapBuild::kRepeatedAdds, keys, sorted)};
  });
}

void heap_sorting(const StudyOptions& options, Report& report) {
  sweep_keys(options, report, [](const Words& keys, const Words& sorted) {
    return std::vector{
        sort_entrant<kTextbook>("binary-unaligned", HeapBuild::kFloyd, keys, sorted),
        sort_entrant<HeapShape{.arity = 2}>("binary", HeapBuild::kFloyd, keys, sorted),
        sort_entrant<HeapShape{.arity = 4}>("4-ary", HeapBuild::kFloyd, keys, sorted),
        sort_entrant<HeapShape{.arity = 8}>("8-ary", HeapBuild::kFloyd, keys, sorted)};
  });
}

}  // namespace mrgraph::study
