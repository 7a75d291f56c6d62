// The tests that every queue in AllPolicies passes.
#include <gtest/gtest.h>

#include <cstdint>
#include <string>

#include "mrgraph/queues/all.h"
#include "tests/queues/model.h"
#include "tests/support/seed.h"

namespace mrgraph::test {
namespace {

template <class... Policies>
testing::Types<Policies...> as_types(std::tuple<Policies...>);

struct PolicyName {
  template <class Policy>
  static std::string GetName(int /*index*/) {  // NOLINT(readability-identifier-naming)
    std::string name(Policy::name);
    std::ranges::replace(name, '-', '_');
    return name;
  }
};

template <class Policy>
class Battery : public testing::Test {
 protected:
  template <class Key>
  static auto make(Key resolution, std::size_t groups = 64) {
    return Policy{}.template make<Key, Box>({resolution, groups});
  }

  template <class Key>
  static void check_model(std::initializer_list<Key> resolutions) {
    for (const Key resolution : resolutions) {
      const Groups groups{static_cast<long double>(resolution)};
      check_against_model(make(resolution),
                          ResolutionPolicy<Policy> ? std::optional(groups) : std::nullopt);
      if (!ResolutionPolicy<Policy>) break;
    }
  }
};
TYPED_TEST_SUITE(Battery, decltype(as_types(AllPolicies{})), PolicyName);

TYPED_TEST(Battery, AgreesWithASortedModel) {
  this->template check_model<std::uint32_t>({1, 2, 7, 1'000'000'000});
  this->template check_model<std::int64_t>({1, 2, 7, 1'000'000'000});
  this->template check_model<double>({0.25, 1, 7, 1e9});
}

// Sorted keys make chains of the pointer-based structures, which recursion would not survive.
TYPED_TEST(Battery, SurvivesLongSortedRuns) {
  const std::uint32_t count = workload(200'000);
  for (const bool rising : {true, false}) {
    auto queue = this->template make<std::uint32_t>(1);
    for (std::uint32_t i = 0; i < count; ++i) queue.push(rising ? i : count - 1 - i, nullptr);
    EXPECT_EQ(queue.lower_bound(), 0U);
    EXPECT_TRUE(try_pop(queue).has_value());
    EXPECT_EQ(queue.size(), count - 1);
    queue.clear();
    EXPECT_FALSE(try_pop(queue).has_value());
  }
}

TYPED_TEST(Battery, ALoweredEntryLeavesOnceWithItsNewKey) {
  if constexpr (kTraitsOf<TypeParam>.handles) {
    for (const std::uint32_t resolution : {1, 2, 7, 1'000'000'000}) {
      auto queue = this->make(resolution);
      queue.push(10, nullptr);
      queue.decrease_key(queue.push(20, std::make_unique<std::size_t>()), 1);
      auto first = queue.pop();
      auto second = queue.pop();
      if (!kTraitsOf<TypeParam>.exact && resolution > 10 && !first.value) std::swap(first, second);
      EXPECT_TRUE(first.key == 1 && first.value && second.key == 10 && queue.empty());
    }
  } else {
    EXPECT_FALSE((AddressableQueue<QueueOf<TypeParam, std::uint32_t, Box>>));
  }
}

// The keys 0 to count − 1, each with itself for a value.
template <class Queue>
void expect_to_drain(Queue& queue, std::uint32_t count) {
  ASSERT_EQ(queue.size(), count);
  std::vector<bool> seen(count);
  while (const auto entry = try_pop(queue)) {
    ASSERT_EQ(entry->value, std::to_string(entry->key));
    seen.at(entry->key) = true;
  }
  EXPECT_EQ(std::ranges::count(seen, true), count);
}

TYPED_TEST(Battery, IsASoundValueOrMoveOnly) {
  using Queue = QueueOf<TypeParam, std::uint32_t, std::string>;
  const auto fill = [](Queue& queue) {
    for (std::uint32_t i = 0; i < 700; ++i) queue.push(i * 3 % 700, std::to_string(i * 3 % 700));
  };
  std::vector<Queue> queues;
  for (int i = 0; i < 5; ++i)
    fill(queues.emplace_back(TypeParam{}.template make<std::uint32_t, std::string>({1, 64})));
  if constexpr (std::copyable<Queue>) {
    Queue copy = queues[0];
    queues[1] = copy;
    queues[0].clear();
    expect_to_drain(copy, 700);
  }
  queues[0] = std::move(queues[2]);
  const Queue taken = std::move(queues[3]);
  for (const int moved_from : {2, 3}) {
    queues[moved_from].clear();
    fill(queues[moved_from]);
  }
  for (Queue& queue : queues) expect_to_drain(queue, 700);
  EXPECT_EQ(taken.size(), 700U);
}

TYPED_TEST(Battery, KeepsItsHandlesWhenAVectorGrows) {
  if constexpr (kTraitsOf<TypeParam>.handles) {
    std::vector<QueueOf<TypeParam, std::uint32_t, std::string>> queues;
    const auto add = [&] {
      queues.push_back(TypeParam{}.template make<std::uint32_t, std::string>({}));
    };
    add();
    const auto handle = queues[0].push(7, "seven");
    for (int i = 0; i < 9; ++i) add();
    EXPECT_EQ(queues[0].erase(handle).value, "seven");
    EXPECT_TRUE(queues[0].empty());
  } else {
    EXPECT_FALSE((AddressableQueue<QueueOf<TypeParam, std::uint32_t, std::string>>));
  }
}

}  // namespace
}  // namespace mrgraph::test
