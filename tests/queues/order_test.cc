// The comparison queues in orders other than the default, against a sorted map.
#include <gtest/gtest.h>

#include <functional>
#include <limits>
#include <map>
#include <string>
#include <vector>

#include "mrgraph/queues/all.h"
#include "tests/support/seed.h"

namespace mrgraph::test {
namespace {

// It has no ranks, and takes different keys for equal.
struct ByLastDigits {
  bool operator()(int a, int b) const { return (a & 63) < (b & 63); }
};

static_assert(!KeyOrder<bool (*)(int, int), int> && !KeyOrder<std::function<bool(int, int)>, int>);

// Each value is the number of its push. A stable queue serves equal keys in that order.
template <class Queue, class Compare>
void expect_order(Random& random, bool stable = false) {
  using Key = typename Queue::key_type;
  const auto draw = [&] {
    if (random() % 50 != 0) return static_cast<Key>(static_cast<int>(random() % 401) - 200);
    return random() % 2 == 0 ? std::numeric_limits<Key>::max() : std::numeric_limits<Key>::lowest();
  };
  Queue queue;
  std::multimap<Key, int, Compare> model;
  std::map<int, typename decltype(model)::iterator> places;
  std::map<int, std::function<void(Key)>> changes;
  const auto forget = [&](int value) {
    model.erase(places.at(value));
    places.erase(value);
    changes.erase(value);
  };
  for (int step = 0; step < 1500 || !model.empty(); ++step) {
    if (step < 1500 && (model.empty() || random() % 4 != 0)) {
      const Key key = draw();
      places[step] = model.emplace(key, step);
      if constexpr (AddressableQueue<Queue>) {
        changes[step] = [&, step, handle = queue.push(key, step)](Key other) {
          if (!Compare()(other, places[step]->first)) return forget(queue.erase(handle).value);
          queue.decrease_key(handle, other);
          model.erase(places[step]);
          places[step] = model.emplace(other, step);
        };
      } else {
        queue.push(key, step);
      }
    } else if (const auto at = changes.lower_bound(static_cast<int>(random() % 3000));
               at != changes.end()) {
      std::function(at->second)(draw());
    } else {
      ASSERT_EQ(queue.lower_bound(), queue.top().key);
      const auto [key, value] = queue.pop();
      ASSERT_EQ(key, places.at(value)->first);
      ASSERT_FALSE(Compare()(model.begin()->first, key));
      ASSERT_TRUE(!stable || value == model.begin()->second);
      forget(value);
    }
    ASSERT_EQ(queue.size(), model.size());
  }
}

constexpr SequenceShape kSmallRuns{.insertion = 8, .deletion = 2, .degree = 6};

TEST(Order, HighestFirst) {
  using Greater = std::greater<>;
  Random random = seeded();
  expect_order<DaryQueue<int, int, HeapShape{}, Greater>, Greater>(random);
  expect_order<SequenceQueue<double, int, kSmallRuns, Greater>, Greater>(random);
  expect_order<SequenceQueue<int, int, kSmallRuns, std::greater<int>>, Greater>(random);
  expect_order<ErasableSequenceQueue<std::int64_t, int, kSmallRuns, Greater>, Greater>(random,
                                                                                       true);
}

TEST(Order, OfTheCaller) {
  using Own = ByLastDigits;
  constexpr HeapShape kTopDown{.arity = 3, .bottom_up = false};
  Random random = seeded();
  expect_order<IndexedDaryQueue<int, int, kTopDown, Own>, Own>(random);
  expect_order<SequenceQueue<int, int, kSmallRuns, Own>, Own>(random);
  expect_order<ErasableSequenceQueue<int, int, kSmallRuns, Own>, Own>(random, true);
  expect_order<StdQueue<int, int, Own>, Own>(random);
  expect_order<BinomialQueue<int, int, Own>, Own>(random);
  expect_order<RedBlackQueue<int, int, Own>, Own>(random, true);
  expect_order<SplayQueue<int, int, Own>, Own>(random, true);
  expect_order<FibonacciQueue<int, int, Own>, Own>(random);
  expect_order<PairingQueue<int, int, Own>, Own>(random);
  expect_order<SkewQueue<int, int, Own>, Own>(random);
}

TEST(Order, NeedsNoOperatorsOnTheKey) {
  struct Job {
    std::string name;
  };
  using Longest =
      decltype([](const Job& a, const Job& b) { return a.name.size() > b.name.size(); });
  DaryQueue<Job, NoValue, HeapShape{}, Longest> jobs({{{"ab"}, {}}, {{"abc"}, {}}, {{"a"}, {}}});
  for (const char* name : {"abc", "ab", "a"}) EXPECT_EQ(jobs.pop().key.name, name);
}

}  // namespace
}  // namespace mrgraph::test
