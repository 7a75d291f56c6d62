// What the battery does not reach of single queues, and the recording queue.
#include <gmock/gmock.h>

#include <chrono>
#include <sstream>

#include "mrgraph/queues/dary_heap.h"
#include "mrgraph/queues/linked_heaps.h"
#include "mrgraph/queues/quick_heap.h"
#include "mrgraph/queues/recording_queue.h"
#include "mrgraph/queues/search_trees.h"
#include "mrgraph/queues/smart_queue.h"
#include "tests/support/seed.h"

namespace mrgraph::test {
namespace {

// Plain values take the vector unit's way, which the battery's boxes do not.
template <class Key, class Value>
void expect_units_to_agree() {
  using Item = Entry<Key, Value>;
  Random random = seeded();
  for (std::size_t size = 1; size < 80; ++size) {
    std::vector<Item> items(size + detail::kQuickSlack);
    for (Item& item : items) {
      item.key = static_cast<Key>(static_cast<std::int64_t>(random() % 9) - 4);
      if constexpr (std::integral<Value>) item.value = static_cast<Value>(random());
    }
    const Key pivot = items[random() % size].key;
    const std::size_t ties = random() % 11 * detail::kQuickSlack;
    std::vector<Item> expected[2];
    for (std::size_t i = 0; i < size; ++i)
      expected[items[i].key < pivot || (items[i].key == pivot && i < ties)].push_back(items[i]);
    const auto same = [](const Item& a, const Item& b) {
      if constexpr (std::integral<Value>) return a.key == b.key && a.value == b.value;
      return a.key == b.key;
    };
    for (const auto unit : {detail::VectorUnit::kNone, detail::widest_vector_unit()}) {
      std::vector<Item> high = items;
      std::vector<Item> low = items;
      low.resize(detail::part_entries<Item>(unit, {high.data(), size, ties, pivot, low.data()}));
      high.resize(size - low.size());
      ASSERT_TRUE(std::ranges::equal(low, expected[1], same) &&
                  std::ranges::equal(high, expected[0], same));
      if (size > detail::kQuickSort) continue;
      std::vector<Item> sorted(size);
      detail::sort_few(unit, items.data(), size, sorted.data());
      ASSERT_TRUE(std::ranges::is_sorted(sorted, std::greater(), &Item::key));
      ASSERT_TRUE(std::ranges::is_permutation(sorted, std::span(items).first(size), same));
    }
  }
}

TEST(QuickHeap, EveryVectorUnitPartsAndSortsAlike) {
  expect_units_to_agree<std::uint32_t, std::uint32_t>();
  expect_units_to_agree<std::int32_t, std::uint32_t>();
  expect_units_to_agree<float, std::uint32_t>();
  expect_units_to_agree<std::uint64_t, NoValue>();
  expect_units_to_agree<std::int64_t, NoValue>();
  expect_units_to_agree<double, NoValue>();
  expect_units_to_agree<std::int16_t, std::int16_t>();
}

struct Moved {
  Moved() = default;
  Moved(Moved&&) noexcept { ++count; }
  Moved& operator=(Moved&&) noexcept {
    ++count;
    return *this;
  }
  static inline std::size_t count = 0;
};

// Quadratic work would be thousands of moves per entry.
TEST(QuickHeap, TiesAndSortedKeysTakeFewMoves) {
  constexpr int kCount = 20'000;
  const std::vector<int (*)(int)> patterns{[](int) { return 7; },
                                           [](int i) { return i; },
                                           [](int i) { return -i; },
                                           [](int i) { return i % 2; },
                                           [](int i) { return std::abs(kCount / 2 - i); },
                                           [](int i) { return i < kCount / 2 ? 0 : -i; }};
  for (const auto key_of : patterns) {
    for (const int burst : {kCount, 40}) {
      QuickQueue<int, Moved> queue;
      Moved::count = 0;
      for (int i = 1; i <= kCount; ++i) {
        queue.push(key_of(i));
        for (int pops = i > kCount / 2 && i % burst == 0 ? 41 : 0; pops > 0; --pops) queue.pop();
      }
      for (int last = INT32_MIN; !queue.empty(); last = queue.pop().key)
        ASSERT_LE(last, queue.lower_bound());
      EXPECT_LT(Moved::count, 60U * kCount);
    }
  }
}

struct CountingLess {
  bool operator()(int a, int b) const { return ++count, a < b; }
  static inline std::size_t count = 0;
};

TEST(SplayTree, EqualKeysTakeFewComparisons) {
  SplayQueue<int, NoValue, CountingLess> queue;
  for (int i = 0; i < 2000; ++i) queue.push(7);
  EXPECT_LT(CountingLess::count, 20 * 2000U);
}

TEST(SmartQueue, AKeyWithinItsCaliberSkipsTheBuckets) {
  SmartQueue<std::uint32_t, std::uint32_t> queue;
  queue.set_calibers({0, 10, 9, 1});
  queue.push(100, 0);
  EXPECT_EQ(queue.pop().key, 100U);
  queue.push(102, 3);
  queue.push(110, 1);
  queue.push(110, 2);
  EXPECT_EQ(queue.lower_bound(), 100U);
  EXPECT_EQ(queue.pop().value, 1U);
  EXPECT_EQ(queue.lower_bound(), 102U);
}

TEST(RecordingQueue, WritesWhatItsQueueDoes) {
  std::ostringstream text;
  TraceWriter trace(text);
  RecordingQueue queue(PairingQueue<double, char>(), trace);
  static_assert(AddressableQueue<decltype(queue)>);
  const auto first = queue.push(2.5, 'a');
  const auto second = queue.push(7, 'b');
  queue.decrease_key(second, 3);
  queue.decrease_key(second, -1);
  EXPECT_EQ(queue.pop().value, 'b');
  EXPECT_EQ(queue.erase(first).value, 'a');
  queue.clear();
  EXPECT_TRUE(trace.finish());
  // The checksum is that of Python's zlib.crc32.
  EXPECT_EQ(
      text.str(),
      "mrgraph-trace 1\npush 2.5\npush 7\ndecrease 7 3\ndecrease 3 -1\npop -1\nerase 2.5\nclear\n"
      "end 7 1881380334\n");
}

TEST(RecordingQueue, TellsOfAFailedWrite) {
  std::ostringstream text;
  text.setstate(std::ios::badbit);
  TraceWriter trace(text);
  RecordingQueue queue(DaryQueue<std::chrono::seconds>(), trace);
  static_assert(PriorityQueue<decltype(queue)> && !AddressableQueue<decltype(queue)>);
  queue.push(std::chrono::seconds(1));
  EXPECT_FALSE(trace.finish());
}

}  // namespace
}  // namespace mrgraph::test
