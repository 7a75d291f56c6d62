#include <gtest/gtest.h>

#include <cstdint>
#include <limits>
#include <map>
#include <set>
#include <vector>

#include "mrgraph/queues/bt_mr_pq.h"
#include "mrgraph/queues/detail/bit_tree.h"
#include "mrgraph/queues/mr_batch.h"
#include "mrgraph/queues/mr_pq.h"
#include "mrgraph/queues/timer_queue.h"
#include "tests/queues/model.h"
#include "tests/support/allocations.h"
#include "tests/support/seed.h"

namespace mrgraph::test {
namespace {

template <PriorityQueue Queue>
std::vector<int> paper_example(Queue queue) {
  for (const int key : {19, 11, 17, 12, 24, 22, 29}) queue.push(key);
  std::vector<int> order;
  while (!queue.empty()) order.push_back(queue.pop().key);
  return order;
}

TEST(MrQueue, LeavesInThePapersOrder) {
  const std::vector expected{12, 11, 17, 19, 22, 24, 29};
  EXPECT_EQ(paper_example(MrQueue<int>({.resolution = 3, .min = 7, .max = 31})), expected);
  EXPECT_EQ(paper_example(BtMrQueue<int>({.resolution = 3, .origin = 7})), expected);
}

TEST(MrQueue, TheFixedFormKeepsItsInvariantInsideAndOutsideItsRange) {
  check_against_model(MrQueue<std::int64_t, Box>({.resolution = 3, .min = 7, .max = 310}),
                      Groups{3, 7});
  check_against_model(MrQueue<std::uint32_t, Box>({.resolution = 8, .min = 5, .max = 6}),
                      Groups{8, 5});
  check_against_model(MrQueue<double, Box>({.resolution = 0.5, .min = -3.25, .max = 1e300}),
                      Groups{0.5, -3.25}, 4000);
}

TEST(MrQueue, RefusesBadOptions) {
  EXPECT_THROW(MrQueue<int>({.resolution = 0}), std::invalid_argument);
  EXPECT_THROW(MrQueue<int>({.min = 3, .max = 3}), std::invalid_argument);
  EXPECT_THROW(MrQueue<int>({.min = 3}), std::invalid_argument);
  EXPECT_THROW(MrBatchQueue<double>({.resolution = std::nan("")}), std::invalid_argument);
}

TEST(MrQueue, SlidesWithoutAllocatingOrSpilling) {
  Random random = seeded();
  MrQueue<std::uint64_t> queue({.resolution = 10, .groups = 128});
  queue.reserve(1000);
  const Allocations allocations;
  for (int i = 0; i < 1000; ++i) queue.push(random() % 1000);
  for (int i = 0; i < 100'000; ++i) queue.push(queue.pop().key + random() % 1000);
  EXPECT_EQ(allocations.calls(), 0U);
  EXPECT_EQ(queue.overflows(), 0U);
}

TEST(BtMrQueue, MemoryFollowsTheOccupiedGroups) {
  const Allocations allocations;
  BtMrQueue<std::int64_t> queue;
  for (int shift = 0; shift < 63; ++shift) queue.push(std::int64_t{1} << shift);
  for (std::int64_t i = 0; i < 100'000; ++i) queue.erase(queue.push(i * 1'000'003));
  EXPECT_LT(allocations.peak_bytes(), 16'000);
}

TEST(MrBatchQueue, GrowsItsRingWhenManyKeysSpill) {
  Random random = seeded();
  MrBatchQueue<std::uint32_t> queue({.groups = 2});
  for (int i = 0; i < 100'000; ++i) queue.push(static_cast<std::uint32_t>(random() % 5000));
  EXPECT_LT(queue.overflows(), 20'000U);
  check_against_model(MrBatchQueue<std::int64_t, Box>({.resolution = 3, .groups = 2}), Groups{3});
}

TEST(MrBatchQueue, KeepsItsEntriesThroughAChangeOfResolution) {
  Random random = seeded();
  MrBatchQueue<int> queue({.resolution = 1000, .groups = 8});
  std::multiset<int> model;
  for (const int resolution : {1, 300, 7, 100'000, 1}) {
    for (int i = 0; i < 500; ++i) queue.push(*model.insert(static_cast<int>(random() % 20'000)));
    queue.set_resolution(resolution);
    ASSERT_EQ(queue.size(), model.size());
    for (int i = 0; i < 400; ++i) {
      const int key = queue.pop().key;
      ASSERT_EQ(key / resolution, *model.begin() / resolution);
      ASSERT_FALSE(model.extract(key).empty());
    }
  }
}

TEST(Grouping, AFloatingPointBoundHoldsAtEveryEdge) {
  for (const double resolution : {0.1, 1e-300, 3e300, 1.0 / 3}) {
    const detail::Grouping<double> grouping(resolution);
    for (int i = -1000; i < 1000; ++i) {
      for (const double key : {i * resolution, std::nextafter(i * resolution, -1e308)}) {
        ASSERT_LE(grouping.lower_bound(grouping.group(key)), key);
      }
    }
  }
}

TEST(Grouping, TheQuickMappingAgreesAtEveryEdge) {
  for (const double resolution : {0.125, 1.0, 0x1p-1000, 0x1p800, 0.1}) {
    const detail::Grouping<double> grouping(resolution);
    grouping.with_mapping([&](auto group_of) {
      for (const double groups : {-3.0, -0.0, 0.0, 1.0, 77.0, 0x1p53, 0x1p62, 0x1p64}) {
        for (const double key : {groups * resolution, std::nextafter(groups * resolution, -1e308)})
          EXPECT_EQ(group_of(key), grouping.group(key)) << key;
      }
    });
  }
}

TEST(BitTree, FindsTheNextBitLikeASet) {
  Random random = seeded();
  for (const std::size_t size : {1, 64, 65, 4096, 262'144, 1'000'000}) {
    detail::BitTree bits(size);
    std::set<std::size_t> model;
    for (int i = 0; i < 3000; ++i) {
      const auto at = model.lower_bound(random() % size);
      if (at != model.end() && random() % 3 != 0) {
        bits.reset(model.extract(at).value());
      } else {
        bits.set(*model.insert(i % 50 == 0 ? size - 1 : random() % size).first);
      }
      const std::size_t from = random() % size;
      const auto next = model.lower_bound(from);
      ASSERT_EQ(bits.next(from), next == model.end() ? detail::BitTree::kNone : *next);
    }
  }
}

TEST(TimerQueue, FiresNeverEarlyAndAtMostOneResolutionLate) {
  constexpr std::int64_t kResolution = 10;
  Random random = seeded();
  TimerQueue<std::int64_t, std::size_t> timers({.resolution = kResolution, .groups = 64});
  std::vector<TimerId> ids;
  std::map<std::size_t, std::int64_t> pending;
  std::int64_t now = 0;
  const auto ahead = [&] {
    return static_cast<std::int64_t>(random() % (random() % 50 == 0 ? 1ULL << 40 : 500));
  };
  for (int step = 0; step < 20'000; ++step) {
    pending[ids.size()] = now + ahead();
    ids.push_back(timers.schedule(pending[ids.size()], ids.size()));
    const std::size_t other = ids.size() - 1 - random() % std::min<std::size_t>(ids.size(), 100);
    if (step % 3 == 0) {
      ASSERT_EQ(timers.cancel(ids[other]), pending.erase(other) == 1);
    } else if (const std::int64_t deadline = now + ahead();
               timers.reschedule(ids[other], deadline)) {
      pending.at(other) = deadline;
    }
    now += step % 5000 == 4999 ? std::int64_t{1} << 39 : static_cast<std::int64_t>(random() % 7);
    timers.expire_until(now, [&](std::int64_t deadline, std::size_t number) {
      EXPECT_LE(deadline, now);
      EXPECT_EQ(pending.extract(number).mapped(), deadline);
    });
    ASSERT_EQ(timers.size(), pending.size());
    for (const auto& [number, deadline] : pending) ASSERT_GT(deadline + kResolution, now);
  }
}

TEST(TimerQueue, NextExpiryIsTheFirstTimeThatFires) {
  Random random = seeded();
  TimerQueue<std::int64_t> timers({.resolution = 10, .groups = 16});
  for (int i = 0; i < 200; ++i) timers.schedule(static_cast<std::int64_t>(random() % 1000));
  while (const std::optional<std::int64_t> next = timers.next_expiry()) {
    const auto check = [&](std::int64_t deadline, NoValue) { EXPECT_LT(*next - deadline, 10); };
    ASSERT_EQ(timers.expire_until(*next - 1, check), 0U);
    ASSERT_GT(timers.expire_until(*next, check), 0U);
  }
  EXPECT_TRUE(timers.empty());
}

TEST(TimerQueue, DistanceAndIdleTimeTakeNoMemoryOrSteps) {
  constexpr std::int64_t kEnd = std::numeric_limits<std::int64_t>::max();
  const Allocations allocations;
  TimerQueue<std::int64_t> timers;
  for (const std::int64_t deadline : {kEnd, std::int64_t{5}, kEnd / 2}) timers.schedule(deadline);
  const auto ignore = [](std::int64_t, NoValue) {};
  EXPECT_EQ(timers.expire_until(kEnd - 1, ignore), 2U);
  EXPECT_EQ(timers.expire_until(kEnd, ignore), 1U);
  EXPECT_FALSE(timers.cancel(TimerId{}));
  EXPECT_LT(allocations.peak_bytes(), 32'000);
}

}  // namespace
}  // namespace mrgraph::test
