// Stress tests, which CI also runs under ThreadSanitizer.
#include <gtest/gtest.h>

#include <algorithm>
#include <memory>
#include <numeric>
#include <thread>
#include <vector>

#include "mrgraph/queues/concurrent_heaps.h"
#include "study/compare/parallel_dijkstra.h"
#include "study/compare/reference.h"
#include "tests/support/seed.h"

namespace mrgraph::test {
namespace {

template <class Queue>
class Concurrent : public testing::Test {};

using ConcurrentQueues =
    testing::Types<HuntQueue<std::uint64_t, Vertex>, RaoKumarQueue<std::uint64_t, Vertex>,
                   SingleLockQueue<std::uint64_t, Vertex>>;
TYPED_TEST_SUITE(Concurrent, ConcurrentQueues);

TEST(BitReversedCounter, ScattersALevelAsInThePaper) {
  detail::BitReversedCounter counter;
  std::vector<std::size_t> places(15);
  std::ranges::generate(places, [&] { return counter.increment(); });
  EXPECT_EQ(places, (std::vector<std::size_t>{1, 2, 3, 4, 6, 5, 7, 8, 12, 10, 14, 9, 13, 11, 15}));
  for (; !places.empty(); places.pop_back()) EXPECT_EQ(counter.decrement(), places.back());
}

TYPED_TEST(Concurrent, AFullHeapIsReported) {
  for (Vertex capacity = 0; capacity < 20; ++capacity) {
    TypeParam queue(capacity);
    for (Vertex i = 0; i < capacity; ++i) ASSERT_TRUE(queue.try_push(capacity - i));
    EXPECT_FALSE(queue.try_push(0));
    for (Vertex i = 1; i <= capacity; ++i) ASSERT_EQ(queue.try_pop()->key, i);
    EXPECT_FALSE(queue.try_pop());
  }
}

TYPED_TEST(Concurrent, NothingIsLostOrDuplicatedAndAHeapRemains) {
  constexpr Vertex kEntries = 48'000;
  const std::uint64_t seed = seeded()();
  for (const Vertex threads : {2, 4, 16}) {
    for (const std::size_t capacity : {7, 100, 50'000}) {
      TypeParam queue(capacity);
      std::vector<std::vector<Vertex>> left(threads);
      const auto work = [&](Vertex thread) {
        Random random(seed + thread);
        for (Vertex value = thread; value < kEntries;) {
          if (random() % 100 < 55 && queue.try_push(random() % 1000, Vertex{value})) {
            value += threads;
          } else if (const auto entry = queue.try_pop()) {
            left[thread].push_back(entry->value);
          }
        }
      };
      std::vector<std::jthread> team;
      for (Vertex thread = 0; thread < threads; ++thread) team.emplace_back(work, thread);
      team.clear();
      std::vector<int> times(kEntries);
      std::uint64_t last = 0;
      while (const auto entry = queue.try_pop()) {
        ASSERT_LE(std::exchange(last, entry->key), entry->key);
        ++times[entry->value];
      }
      for (const auto& values : left) {
        for (const Vertex value : values) ++times[value];
      }
      ASSERT_EQ(std::ranges::count(times, 1), kEntries)
          << threads << " threads, capacity " << capacity;
    }
  }
}

TYPED_TEST(Concurrent, ParallelDijkstraIsExact) {
  constexpr Vertex kCount = 3000;
  Random random = seeded();
  std::vector<Arc<int>> arcs(3 * kCount);
  for (Arc<int>& arc : arcs)
    arc = {Vertex(random() % kCount), Vertex(random() % kCount), int(random() % 100)};
  const auto graph = CsrGraph<int>::from_arcs(kCount, arcs).value();
  const study::Reference reference(graph);
  for (const auto& [threads, capacity] :
       {std::pair<std::size_t, std::size_t>(2, kCount), {4, 8}, {16, kCount}}) {
    study::ParallelDijkstra<int, TypeParam> search(graph, threads, capacity);
    for (Vertex source = 0; source < 4; ++source) {
      search.run(source);
      ASSERT_TRUE(reference.is_tree(
          reference.distances(source), source, [&](Vertex v) { return search.distance(v); },
          [&](Vertex v) { return search.parent(v); }));
    }
  }
}

}  // namespace
}  // namespace mrgraph::test
