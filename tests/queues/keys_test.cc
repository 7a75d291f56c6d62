// Keys that are equal, and keys that are no numbers.
#include <gmock/gmock.h>

#include <chrono>
#include <map>
#include <string>

#include "mrgraph/queues/all.h"
#include "mrgraph/queues/timer_queue.h"
#include "tests/support/seed.h"

namespace mrgraph::test {
namespace {

using std::chrono::milliseconds;
using std::chrono::steady_clock;

// Keys lie near the last one popped, or far on either side. Values count the pushes.
template <class Push, class Pop>
void expect_ties_in_order_of_pushing(Push push, Pop pop) {
  Random random = seeded();
  std::map<int, int> last_popped;
  int now = 0;
  for (int pushes = 0, size = 0; pushes < 20'000;) {
    if (size == 0 || random() % 100 < (pushes / 1000 % 2 == 0 ? 60U : 35U)) {
      const auto near = static_cast<int>(random() % 12);
      push(random() % 8 == 0 ? near * 40 : now + near, ++pushes);
      ++size;
    } else {
      const Entry<int, int> entry = pop();
      --size;
      now = entry.key;
      ASSERT_LT(std::exchange(last_popped[now], entry.value), entry.value);
    }
  }
}

template <class Queue>
void expect_ties_in_order_of_pushing(Queue queue) {
  expect_ties_in_order_of_pushing([&](int key, int value) { queue.push(key, value); },
                                  [&] { return queue.pop(); });
}

TEST(EqualKeys, LeaveTheEventQueuesInTheOrderOfPushing) {
  expect_ties_in_order_of_pushing(FlexQueue<int, int>({.buckets = 4}));
  expect_ties_in_order_of_pushing(FlexQueue<int, int>({.buckets = 4, .dynamic = false}));
  expect_ties_in_order_of_pushing(FlexQueue<int, int, FlexBuckets::kUnsorted>({.buckets = 4}));
  expect_ties_in_order_of_pushing(CalendarQueue<int, int>());
  expect_ties_in_order_of_pushing(ErasableSequenceQueue<int, int>());
  expect_ties_in_order_of_pushing(RedBlackQueue<int, int>());
  expect_ties_in_order_of_pushing(SplayQueue<int, int>());

  FlexQueue<int, char> queue({.buckets = 4});
  queue.push(9, 'a');
  queue.push(5, 'c');
  EXPECT_EQ(queue.pop().value, 'c');
  queue.push(9, 'b');
  EXPECT_EQ(queue.pop().value, 'a');
}

TEST(EqualKeys, FireInTheOrderOfScheduling) {
  for (const int resolution : {1, 5}) {
    TimerQueue<int, int> timers({.resolution = resolution, .groups = 4});
    const auto fire_one = [&] {
      try {
        timers.expire_until(INT32_MAX, [](int key, int value) {
          throw Entry<int, int>{key, value};
        });
      } catch (const Entry<int, int>& entry) {
        return entry;
      }
      return Entry<int, int>{};
    };
    expect_ties_in_order_of_pushing([&](int key, int value) { timers.schedule(key, value); },
                                    fire_one);
  }
  TimerQueue<int, char> timers({.resolution = 10});
  const TimerId first = timers.schedule(31, 'e');
  for (const char name : {'a', 'b', 'c', 'd'}) timers.schedule(30, name);
  timers.reschedule(first, 30);
  std::string order;
  timers.expire_until(30, [&](int /*deadline*/, char name) { order += name; });
  EXPECT_EQ(order, "abcde");
}

TEST(TimerQueue, KnowsOnlyItsOwnTimers) {
  TimerQueue<int> a;
  TimerQueue<int> b;
  const TimerId old = a.schedule(1);
  b.schedule(1);
  EXPECT_FALSE(b.is_pending(old) || b.cancel(old) || b.reschedule(old, 2));
  TimerQueue<int> copy = a;
  const TimerId later = a.schedule(2);
  copy.schedule(2);
  EXPECT_FALSE(copy.cancel(later));
  EXPECT_TRUE(copy.cancel(old) && a.cancel(old));
  EXPECT_EQ(a.size() + b.size() + copy.size(), 3U);
}

TEST(TimerQueue, TakesChronoTimes) {
  const steady_clock::time_point start(std::chrono::hours(1));
  TimerQueue<steady_clock::time_point, char> timers({.resolution = milliseconds(10)});
  timers.schedule(start + std::chrono::seconds(2), 'b');
  timers.reschedule(timers.schedule(start, 'a'), start + milliseconds(50));
  EXPECT_EQ(timers.next_expiry(), start + milliseconds(50));
  const auto check = [&](steady_clock::time_point deadline, char name) {
    EXPECT_TRUE(deadline == start + milliseconds(50) && name == 'a');
  };
  EXPECT_EQ(timers.expire_until(start + std::chrono::seconds(1), check), 1U);

  TimerQueue<milliseconds> delays;
  delays.schedule(std::chrono::seconds(3));
  EXPECT_EQ(delays.next_expiry(), milliseconds(3000));
}

template <class Queue, class MakeKey>
void expect_sorted(MakeKey make_key) {
  Random random = seeded();
  Queue queue;
  std::multimap<typename Queue::key_type, int> model;
  for (int step = 0; step < 9000 || !model.empty(); ++step) {
    if (step < 9000 && (model.empty() || random() % 4 != 0)) {
      queue.push(model.emplace(make_key(static_cast<int>(random() % 4000) - 2000), 0)->first);
    } else {
      ASSERT_EQ(queue.pop().key, model.extract(model.begin()).key());
    }
  }
  EXPECT_TRUE(queue.empty());
}

template <class MakeKey, class Key = std::invoke_result_t<MakeKey, int>>
void expect_sorted_by_all(MakeKey make_key) {
  expect_sorted<SequenceQueue<Key, NoValue, SequenceShape{16, 4, 8}>>(make_key);
  expect_sorted<DaryQueue<Key>>(make_key);
  expect_sorted<IndexedDaryQueue<Key>>(make_key);
}

TEST(OtherKeys, AnyOrderedTypeIsSorted) {
  expect_sorted_by_all([](int i) { return "a key too long to lie inline " + std::to_string(i); });
  expect_sorted_by_all([](int i) { return steady_clock::time_point(milliseconds(i)); });
  expect_sorted_by_all([](int i) { return std::pair(i % 7, i); });
}

}  // namespace
}  // namespace mrgraph::test
