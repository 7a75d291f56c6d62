#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "mrgraph/queues/dary_heap.h"
#include "mrgraph/queues/erasable_sequence_heap.h"
#include "mrgraph/queues/flex_queue.h"
#include "tests/queues/model.h"
#include "tests/support/allocations.h"
#include "tests/support/seed.h"

namespace mrgraph::test {
namespace {

static_assert(sizeof(Entry<std::uint32_t>) == 4, "an empty value takes no space");

TEST(DaryQueue, SiblingSetsStartCacheLines) {
  DaryQueue<std::uint32_t, std::uint32_t, HeapShape{.arity = 8}> heap;
  for (std::uint32_t i = 0; i < 1000; ++i) {
    heap.push(i, i);
    ASSERT_EQ(reinterpret_cast<std::uintptr_t>(&heap.top() + 1) % 64, 0U);
  }
}

TEST(DaryQueue, TopDownDeletionErasesAnywhere) {
  check_against_model(IndexedDaryQueue<double, Box, HeapShape{3, 0, false}>());
}

TEST(HeapSort, SortsWithEitherBuild) {
  Random random = seeded();
  for (std::size_t size = 0; size < 200; ++size) {
    std::vector<std::uint64_t> keys(size);
    std::ranges::generate(keys, [&] { return random() % 100; });
    std::vector floyd = keys;
    std::vector added = keys;
    std::vector plain = keys;
    std::ranges::sort(keys);
    heap_sort(floyd);
    heap_sort(added, HeapBuild::kRepeatedAdds);
    heap_sort<HeapShape{2, 0, false}>(plain);
    ASSERT_TRUE(floyd == keys && added == keys && plain == keys) << size;
  }
}

TEST(SequenceQueue, TinyBuffersTakeEveryOverflowPath) {
  check_against_model(SequenceQueue<std::uint32_t, Box, SequenceShape{1, 1, 2}>());
  check_against_model(SequenceQueue<std::int64_t, Box, SequenceShape{4, 2, 3}>());
  check_against_model(SequenceQueue<double, Box, SequenceShape{8, 8, 6}>());
  check_against_model(ErasableSequenceQueue<std::int64_t, Box, SequenceShape{4, 2, 3}>());
}

TEST(SequenceQueue, FillsSeveralGroupsAtFullSize) {
  Random random = seeded();
  SequenceQueue<std::uint32_t> queue;
  std::vector<std::uint32_t> keys(100'000);
  for (std::uint32_t& key : keys) queue.push(key = static_cast<std::uint32_t>(random()));
  std::ranges::sort(keys);
  for (const std::uint32_t key : keys) ASSERT_EQ(queue.pop().key, key);
}

TEST(SequenceQueue, MemoryFollowsThePresentSize) {
  Random random = seeded();
  const Allocations allocations;
  SequenceQueue<std::uint64_t> queue;
  for (int i = 0; i < 200'000; ++i) queue.push(random() % 1'000'000);
  while (queue.size() > 5000) queue.pop();
  EXPECT_LT(allocations.held_bytes(), 400'000);
  for (int i = 0; i < 300'000; ++i)
    queue.push(queue.pop().key + random() % (i % 100 == 0 ? 1'000'000'000 : 1000));
  EXPECT_LT(allocations.held_bytes(), 400'000);
}

TEST(ErasableSequenceQueue, CompactsItselfAndKeepsTiesInOrder) {
  const Allocations allocations;
  ErasableSequenceQueue<int, int> queue;
  for (int i = 0; i < 1000; ++i) queue.push(7, i);
  for (int i = 0; i < 200'000; ++i) queue.erase(queue.push(100 + i, -1));
  EXPECT_LT(allocations.peak_bytes(), 400'000);
  for (int i = 0; i < 1000; ++i) ASSERT_EQ(queue.pop().value, i);
  EXPECT_TRUE(queue.empty());
}

TEST(FlexQueue, AnyHorizonKeepsTheOrder) {
  check_against_model(FlexQueue<double, Box>({.buckets = 8, .width = 3, .dynamic = false}));
  check_against_model(FlexQueue<double, Box>({.buckets = 1, .deviations = 0.1}));
}

template <FlexBuckets Buckets>
struct Event : FlexHook<Buckets> {
  std::uint64_t key = 0;
};

// Runs the hold model, with a deletion in each step, and returns the share of events that overflow.
template <FlexBuckets Buckets>
double overflow_share(const FlexOptions& options) {
  constexpr std::size_t kSteps = 50'000;
  Random random = seeded();
  std::vector<Event<Buckets>> events(1000);
  IntrusiveFlexQueue<Event<Buckets>, Buckets> queue(options);
  const Allocations allocations;
  for (auto& event : events) queue.push(event);
  for (std::size_t i = 0; i < kSteps; ++i) {
    auto& event = queue.pop();
    event.key += 500'000 + random() % 1'000'000;
    queue.push(event);
    queue.erase(event);
    queue.push(event);
  }
  EXPECT_EQ(allocations.calls(), 0U);
  return static_cast<double>(queue.overflows()) / (2 * kSteps);
}

TEST(IntrusiveFlexQueue, AllocatesNothingAndItsHorizonFollowsTheEvents) {
  EXPECT_GT(overflow_share<FlexBuckets::kSorted>({.dynamic = false}), 0.9);
  EXPECT_LT(overflow_share<FlexBuckets::kSorted>({}), 0.2);
  EXPECT_LT(overflow_share<FlexBuckets::kUnsorted>({}), 0.2);
}

}  // namespace
}  // namespace mrgraph::test
