// Every queue, policy and queue concept. No two keys tie, or share a group.
#include <mrgraph/queues/all.h>
#include <mrgraph/queues/binomial_heap.h>
#include <mrgraph/queues/bt_mr_pq.h>
#include <mrgraph/queues/calendar_queue.h>
#include <mrgraph/queues/concepts.h>
#include <mrgraph/queues/concurrent_heaps.h>
#include <mrgraph/queues/dary_heap.h>
#include <mrgraph/queues/erasable_sequence_heap.h>
#include <mrgraph/queues/flex_queue.h>
#include <mrgraph/queues/heap_shape.h>
#include <mrgraph/queues/hunt_queue.h>
#include <mrgraph/queues/linked_heaps.h>
#include <mrgraph/queues/mr_batch.h>
#include <mrgraph/queues/mr_pq.h>
#include <mrgraph/queues/radix_heap.h>
#include <mrgraph/queues/rao_kumar_queue.h>
#include <mrgraph/queues/search_trees.h>
#include <mrgraph/queues/sequence_heap.h>
#include <mrgraph/queues/single_lock_queue.h>
#include <mrgraph/queues/std_heap.h>
#include <mrgraph/queues/timer_queue.h>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "expect.h"
#include "own_queue.h"

namespace {

namespace mg = mrgraph;
using compat::expect;
using Key = std::uint64_t;
using Value = std::uint32_t;

static_assert(mg::QueueKey<int> && mg::QueueKey<double> && mg::QueueValue<std::unique_ptr<int>>);
static_assert(mg::PriorityQueue<compat::MapQueue<int, int>> && !mg::PriorityQueue<int>);
static_assert(mg::QueuePolicy<compat::MapPolicy> && !mg::ResolutionPolicy<compat::MapPolicy>);
static_assert(mg::ResolutionPolicy<compat::TunedMapPolicy> && mg::ResolutionPolicy<mg::MrBatch>);
static_assert(mg::NonMonotonePolicy<mg::MrPq> && !mg::NonMonotonePolicy<mg::RadixHeap>);
static_assert(mg::GroupQueue<mg::MrBatchQueue<Key, Value>>);
static_assert(std::same_as<mg::QueueOf<compat::MapPolicy, int, char>, compat::MapQueue<int, char>>);
static_assert(std::same_as<mg::EntryOf<mg::StdQueue<int>>, mg::Entry<int, mg::NoValue>>);
static_assert(sizeof(mg::Entry<int>) == sizeof(int));
static_assert(std::same_as<std::tuple_element_t<0, mg::AllPolicies>, mg::MrBatch>);
static_assert(mg::kTraitsOf<mg::RadixHeap>.monotone && !mg::kTraitsOf<mg::MrPq>.exact);

template <mg::PriorityQueue Queue>
void check_queue(Queue queue) {
  static_assert(std::same_as<typename Queue::key_type, Key>);
  static_assert(std::same_as<typename Queue::value_type, Value>);
  queue.push(3000, 3);
  queue.push(1000, 1);
  queue.push(2000);
  expect(queue.size() == 3 && queue.top().value == 1 && queue.lower_bound() <= 1000);
  expect(!Queue::traits.exact || queue.lower_bound() == 1000);
  Queue moved = std::move(queue);
  const auto [key, value] = moved.pop();
  expect(key == 1000 && value == 1);
  const std::optional<mg::Entry<Key, Value>> next = mg::try_pop(moved);
  expect(next && next->key == 2000 && next->value == 0 && !moved.empty());
  moved.clear();
  expect(moved.empty() && !mg::try_pop(moved));
}

template <mg::AddressableQueue Queue>
void check_handles(Queue queue) {
  const typename Queue::handle_type first = queue.push(1000, 1);
  const typename Queue::handle_type last = queue.push(4000, 4);
  queue.push(3000, 3);
  expect(first != last && first != typename Queue::handle_type{});
  queue.decrease_key(last, 2000);
  expect(queue.erase(first).value == 1 && queue.pop().value == 4 && queue.pop().value == 3);
  queue.clear();
  check_queue(std::move(queue));
}

template <class Policy, bool Exact, bool Handles>
void check_policy(std::string_view name) {
  static_assert(mg::QueuePolicy<Policy> && mg::kTraitsOf<Policy>.exact == Exact);
  expect(Policy::name == name && !Policy::costs.empty());
  if constexpr (Handles) {
    check_handles(Policy{}.template make<Key, Value>({}));
  } else {
    check_queue(Policy{}.template make<Key, Value>({}));
  }
}

void check_policies() {
  std::set<std::string_view> listed;
  mg::for_each_policy([&](auto policy) { listed.insert(decltype(policy)::name); });
  const auto known = [&](std::string_view name) { return listed.contains(name) ? name : ""; };
  check_policy<mg::MrBatch, false, false>(known("mr-batch"));
  check_policy<mg::MrPq, false, true>(known("mr-pq"));
  check_policy<mg::BtMrPq, false, true>(known("bt-mr-pq"));
  check_policy<mg::BinaryHeap, true, false>(known("binary"));
  check_policy<mg::FourAryHeap, true, false>(known("4-ary"));
  check_policy<mg::EightAryHeap, true, false>(known("8-ary"));
  check_policy<mg::IndexedBinaryHeap, true, true>(known("binary-indexed"));
  check_policy<mg::IndexedFourAryHeap, true, true>(known("4-ary-indexed"));
  check_policy<mg::IndexedEightAryHeap, true, true>(known("8-ary-indexed"));
  check_policy<mg::UnalignedBinaryHeap, true, false>(known("binary-unaligned"));
  check_policy<mg::SequenceHeap, true, false>(known("sequence"));
  check_policy<mg::ErasableSequenceHeap, true, true>(known("sequence-erasable"));
  check_policy<mg::Flex, true, true>(known("flex"));
  check_policy<mg::UnsortedFlex, false, true>(known("flex-unsorted"));
  check_policy<mg::Calendar, true, false>(known("calendar"));
  check_policy<mg::RadixHeap, true, false>(known("radix"));
  check_policy<mg::SkewHeap, true, true>(known("skew"));
  check_policy<mg::SplayTree, true, true>(known("splay"));
  check_policy<mg::FibonacciHeap, true, true>(known("fibonacci"));
  check_policy<mg::PairingHeap, true, true>(known("pairing"));
  check_policy<mg::BinomialHeap, true, true>(known("binomial"));
  check_policy<mg::RedBlackTree, true, true>(known("red-black"));
  check_policy<mg::StdHeap, true, false>(known("std"));
  check_policy<mg::DaryHeap<mg::HeapShape{}>, true, false>("d-ary");
  check_policy<mg::IndexedDaryHeap<mg::HeapShape{}>, true, true>("d-ary-indexed");
  expect(mg::MrBatch{8}.resolution == 8 && mg::MrBatch{.resolution = 8}.resolution == 8);
  expect(mg::MrPq{8}.resolution == 8 && mg::MrPq{.resolution = 8}.resolution == 8);
  expect(mg::BtMrPq{8}.resolution == 8 && mg::BtMrPq{.resolution = 8}.resolution == 8);
  expect(!mg::MrBatch{}.resolution && !mg::MrPq{}.resolution && !mg::BtMrPq{}.resolution);
}

void check_containers() {
  check_queue(mg::MrBatchQueue<Key, Value>());
  check_queue(mg::DaryQueue<Key, Value>());
  check_queue(mg::SequenceQueue<Key, Value>());
  check_queue(mg::SequenceQueue<Key, Value, mg::SequenceShape{2, 1, 2}>());
  check_queue(mg::CalendarQueue<Key, Value>());
  check_queue(mg::RadixQueue<Key, Value>());
  check_queue(mg::StdQueue<Key, Value>());
  check_handles(mg::MrQueue<Key, Value>());
  check_handles(mg::BtMrQueue<Key, Value>());
  check_handles(mg::IndexedDaryQueue<Key, Value, mg::HeapShape{.arity = 2}>());
  check_handles(mg::ErasableSequenceQueue<Key, Value, mg::SequenceShape{}>());
  check_handles(mg::FlexQueue<Key, Value>());
  check_handles(mg::FlexQueue<Key, Value, mg::FlexBuckets::kUnsorted>({.dynamic = false}));
  check_handles(mg::BinomialQueue<Key, Value>());
  check_handles(mg::FibonacciQueue<Key, Value>());
  check_handles(mg::PairingQueue<Key, Value>());
  check_handles(mg::SkewQueue<Key, Value>());
  check_handles(mg::RedBlackQueue<Key, Value>());
  check_handles(mg::SplayQueue<Key, Value>());
}

// Each aggregate by position and by name.
void check_aggregates() {
  using Entry = mg::Entry<int, char>;
  for (const Entry& entry : {Entry{1, 'a'}, Entry{.key = 1, .value = 'a'}})
    expect(entry.key == 1 && entry.value == 'a');
  expect(mg::QueueHandle{3} == mg::QueueHandle{.slot = 3} && mg::QueueHandle{3}.slot == 3);
  using Traits = mg::QueueTraits;
  for (const Traits& traits :
       {Traits{false, true, false}, Traits{.exact = false, .monotone = true, .handles = false}})
    expect(!traits.exact && traits.monotone && !traits.handles);
  expect(Traits{}.exact && !Traits{}.monotone && !Traits{}.handles);
  using Hints = mg::QueueHints<int>;
  for (const Hints& hints : {Hints{1, 2, 3}, Hints{.resolution = 1, .groups = 2, .entries = 3}})
    expect(hints.resolution == 1 && hints.groups == 2 && hints.entries == 3);
  using Heap = mg::HeapShape;
  for (const Heap& shape :
       {Heap{3, 32, false}, Heap{.arity = 3, .alignment = 32, .bottom_up = false}})
    expect(shape.arity == 3 && shape.alignment == 32 && !shape.bottom_up);
  using Runs = mg::SequenceShape;
  for (const Runs& shape : {Runs{8, 2, 4}, Runs{.insertion = 8, .deletion = 2, .degree = 4}})
    expect(shape.insertion == 8 && shape.deletion == 2 && shape.degree == 4);
  using Flex = mg::FlexOptions;
  for (const Flex& flex : {Flex{8, 0.5, false, 3},
                           Flex{.buckets = 8, .width = 0.5, .dynamic = false, .deviations = 3}})
    expect(flex.buckets == 8 && flex.width == 0.5 && !flex.dynamic && flex.deviations == 3);
  using Batch = mg::MrBatchQueue<int>::Options;
  for (const Batch& batch : {Batch{5, 8}, Batch{.resolution = 5, .groups = 8}})
    expect(batch.resolution == 5 && batch.groups == 8);
  using Table = mg::MrQueue<int>::Options;
  for (const Table& table :
       {Table{5, 1, 99, 8}, Table{.resolution = 5, .min = 1, .max = 99, .groups = 8}})
    expect(table.resolution == 5 && table.min == 1 && table.max == 99 && table.groups == 8);
  using Tree = mg::BtMrQueue<int>::Options;
  for (const Tree& tree : {Tree{5, 2}, Tree{.resolution = 5, .origin = 2}})
    expect(tree.resolution == 5 && tree.origin == 2);
  using Timers = mg::TimerQueue<int>::Options;
  for (const Timers& timers : {Timers{5, 8}, Timers{.resolution = 5, .groups = 8}})
    expect(timers.resolution == 5 && timers.groups == 8);
}

void check_multiresolution() {
  mg::MrBatchQueue<int, std::unique_ptr<int>> batch({.resolution = 10});
  for (const int key : {25, 12, 17}) batch.push(key, std::make_unique<int>(key));
  const std::span<mg::Entry<int, std::unique_ptr<int>>> group = batch.pop_group();
  expect(group.size() == 2 && *group[0].value + *group[1].value == 29 && batch.size() == 1);

  mg::MrQueue<double> table({.resolution = 0.5, .min = -10, .max = 10});
  table.reserve(2);
  const mg::QueueHandle handle = table.push(-2.25);
  table.push(1.25);
  table.change_key(handle, 7.25);
  mg::MrQueue<double> copy = table;
  expect(table.pop().key == 1.25 && table.pop().key == 7.25 && copy.pop().key == 1.25);

  expect(mg::MrBatchQueue<int>().overflows() == 0 && mg::MrQueue<int>().overflows() == 0);
  expect(mg::FlexQueue<Key, Value>().overflows() == 0);
  using Refusal = std::invalid_argument;
  expect(compat::throws<Refusal>([] { return mg::MrBatchQueue<int>({.resolution = 0}); }));
  expect(compat::throws<Refusal>([] { return mg::MrQueue<int>({.min = 2, .max = 1}); }));
  expect(compat::throws<Refusal>([] { return mg::BtMrQueue<int>({.resolution = -1}); }));
  expect(compat::throws<Refusal>([] { return mg::TimerQueue<int>({.resolution = 0}); }));
  expect(compat::throws<Refusal>([] { return mg::FlexQueue<Key, Value>({.buckets = 0}); }));
}

void check_heaps() {
  const std::vector<mg::Entry<std::string, int>> entries{{"b", 2}, {"c", 3}, {"a", 1}};
  mg::DaryQueue deduced(entries);
  mg::DaryQueue<std::string, int> added(entries, mg::HeapBuild::kRepeatedAdds);
  added.reserve(8);
  const mg::DaryQueue<std::string, int> copy = added;
  expect(deduced.pop().value == 1 && added.pop().key == "a" && copy.top().key == "a");
  mg::IndexedDaryQueue<std::string> indexed;
  indexed.reserve(8);
  expect(indexed.erase(indexed.push("a")).key == "a");

  std::vector<int> keys{3, 1, 2};
  mg::heap_sort(keys);
  expect(keys == std::vector<int>{1, 2, 3});
  keys = {9, 7, 8};
  mg::heap_sort<mg::HeapShape{.arity = 3}>(keys, mg::HeapBuild::kFloyd);
  expect(keys == std::vector<int>{7, 8, 9});
}

struct SortedEvent : mg::FlexHook<> {
  std::int64_t key = 0;
};
struct ListedEvent : mg::FlexHook<mg::FlexBuckets::kUnsorted> {
  std::int64_t key = 0;
};
static_assert(std::derived_from<SortedEvent, mg::FlexHook<mg::FlexBuckets::kSorted>>);

template <class Event, class Queue>
void check_intrusive() {
  std::vector<Event> events(4);
  Queue queue(mg::FlexOptions{.buckets = 64, .width = 1, .dynamic = false});
  expect(queue.overflows() == 0 && Queue().empty());
  std::int64_t key = 50;
  for (Event& event : events) {
    event.key = key -= 10;
    queue.push(event);
  }
  queue.erase(events[3]);
  expect(queue.lower_bound() <= 20 && &queue.top() == &events[2] && &queue.pop() == &events[2]);
  expect(!queue.empty());
  queue.clear();
  expect(queue.empty());
}

void check_timers() {
  mg::TimerQueue<std::int64_t, std::string> timers({.resolution = 10});
  const mg::TimerId early = timers.schedule(100, "early");
  const mg::TimerId moved = timers.schedule(200, "moved");
  const mg::TimerId dropped = timers.schedule(300);
  expect(early != moved && timers.is_pending(early) && !timers.is_pending(mg::TimerId()));
  expect(timers.cancel(dropped) && !timers.cancel(dropped) && timers.reschedule(moved, 900));
  const std::optional<std::int64_t> next = timers.next_expiry();
  expect(timers.size() == 2 && next >= 100 && next <= 110);
  std::string fired;
  const auto fire = [&](std::int64_t deadline, const std::string& name) {
    fired += name + std::to_string(deadline);
  };
  expect(timers.expire_until(99, fire) == 0 && timers.expire_until(500, fire) == 1);
  expect(!timers.reschedule(early, 600) && timers.expire_until(910, fire) == 1);
  expect(fired == "early100moved900" && timers.empty() && !timers.next_expiry());
}

template <mg::ConcurrentQueue Queue>
void check_concurrent(std::string_view name) {
  static_assert(std::same_as<mg::EntryOf<Queue>, mg::Entry<int, int>>);
  Queue queue(2);
  expect(Queue::name == name && queue.try_push(5) && queue.try_push(3, 30) && !queue.try_push(1));
  expect(queue.try_pop().value().value == 30 && queue.try_pop().value().key == 5);
  expect(!queue.try_pop());
}

}  // namespace

int main() {
  check_policies();
  check_containers();
  check_aggregates();
  check_multiresolution();
  check_heaps();
  check_intrusive<SortedEvent, mg::IntrusiveFlexQueue<SortedEvent>>();
  check_intrusive<ListedEvent, mg::IntrusiveFlexQueue<ListedEvent, mg::FlexBuckets::kUnsorted>>();
  check_timers();
  check_concurrent<mg::HuntQueue<int, int>>("hunt");
  check_concurrent<mg::RaoKumarQueue<int, int>>("rao-kumar");
  check_concurrent<mg::SingleLockQueue<int, int>>("single-lock");
}
