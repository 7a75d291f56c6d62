#include "tests/queues/model.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <set>

#include "tests/support/seed.h"

namespace mrgraph::test {
namespace {

template <class Key>
class ModelRun {
  using Item = typename Subject<Key>::Item;
  using Limits = std::numeric_limits<Key>;

 public:
  ModelRun(Subject<Key>& subject, std::optional<Groups> groups)
      : subject_(subject), groups_(groups) {}

  void run(std::size_t steps) {
    constexpr std::size_t kPhases = 20;
    for (std::size_t phase = 0; phase < kPhases && !testing::Test::HasFailure(); ++phase) {
      style_ = phase / 2 % 5;
      const std::uint64_t pushes = phase % 2 == 0 ? 75 : 30;
      for (std::size_t i = 0; i < steps / kPhases && !testing::Test::HasFailure(); ++i)
        step(pushes);
      if (phase == 8 || (phase % 2 == 1 && subject_.traits().monotone)) {
        subject_.clear();
        model_.clear();
        floor_ = lowest();
      }
    }
    while (!model_.empty() && !testing::Test::HasFailure()) pop();
    EXPECT_EQ(subject_.size(), 0U);
  }

 private:
  static Key lowest() { return Limits::has_infinity ? -Limits::infinity() : Limits::lowest(); }
  static Key highest() { return Limits::has_infinity ? Limits::infinity() : Limits::max(); }

  Key draw() {
    const auto below = [&](std::uint64_t limit) { return static_cast<Key>(random_() % limit); };
    const Key fraction = Limits::is_integer ? 0 : below(16) / 16;
    const Key shift = Limits::is_signed ? 500 : 0;
    const std::array<Key, 7> extremes{
        lowest(), Limits::lowest() + 1, Limits::max() - 1, highest(), Limits::max(),
        0,        Key{0} * (Key{0} - 1)};
    const std::array<Key, 5> keys{
        below(1000) + fraction - shift, below(4), below(std::uint64_t{1} << random_() % 32),
        static_cast<Key>(keys_.size()) + below(300) + fraction,
        random_() % 4 == 0 ? extremes[random_() % extremes.size()] : below(5000) - shift};
    return std::max(keys[style_], floor_);
  }

  void step(std::uint64_t pushes) {
    if (model_.empty() || random_() % 100 < pushes) {
      const Item item{keys_.emplace_back(draw()), keys_.size() - 1};
      subject_.push(item);
      model_.insert(item);
    } else if (subject_.traits().handles && random_() % 2 == 0) {
      change();
    } else {
      pop();
    }
    ASSERT_EQ(subject_.size(), model_.size());
  }

  void change() {
    const auto at = model_.lower_bound({keys_[random_() % keys_.size()], 0});
    const Item item = model_.extract(at == model_.end() ? model_.begin() : at).value();
    if (random_() % 2 == 0) {
      ASSERT_EQ(subject_.erase(item.second), item);
      return;
    }
    const Item lowered{std::min(item.first, draw()), item.second};
    subject_.decrease_key(lowered);
    model_.insert(lowered);
  }

  // Floating-point keys too far out for their groups to be told apart count as one group.
  long double group(Key key) const {
    const long double index = std::floor((key - groups_->origin) / groups_->resolution);
    return Limits::is_integer ? index : std::clamp(index, -0x1p62L, 0x1p62L);
  }

  void pop() {
    const Key least = model_.begin()->first;
    const Key bound = subject_.lower_bound();
    ASSERT_LE(bound, least);
    if (subject_.traits().monotone) floor_ = bound;
    const Item top = subject_.top();
    const bool whole_group = random_() % 16 == 0;
    const std::vector<Item> items = subject_.pop(whole_group);
    ASSERT_EQ(std::ranges::count(items, top), 1);
    for (const Item& item : items) {
      ASSERT_EQ(model_.erase(item), 1U) << "key " << item.first << " was not in the queue";
      if (subject_.traits().exact) {
        ASSERT_EQ(item.first, least);
        ASSERT_EQ(bound, least);
      } else if (groups_) {
        ASSERT_EQ(group(item.first), group(least)) << item.first << " left before " << least;
        ASSERT_TRUE(group(bound) >= group(least) - 1 || std::abs(group(least)) > 0x1p40)
            << "a loose bound";
      }
    }
    if (items.size() > 1 && groups_ && !model_.empty()) {
      ASSERT_GT(group(model_.begin()->first), group(least)) << "part of the group stayed";
    }
  }

  Subject<Key>& subject_;
  std::optional<Groups> groups_;
  Random random_ = seeded();
  std::set<Item> model_;
  std::vector<Key> keys_;
  Key floor_ = lowest();
  std::size_t style_ = 0;
};

}  // namespace

template <class Key>
void run_beside_model(Subject<Key>& subject, std::optional<Groups> groups, std::size_t steps) {
  ModelRun<Key>(subject, groups).run(steps);
}

template void run_beside_model(Subject<std::uint32_t>&, std::optional<Groups>, std::size_t);
template void run_beside_model(Subject<std::int64_t>&, std::optional<Groups>, std::size_t);
template void run_beside_model(Subject<double>&, std::optional<Groups>, std::size_t);

}  // namespace mrgraph::test
