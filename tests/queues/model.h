// Runs a queue beside a sorted model. The queue is reached through a few virtual calls, so that the
// checks are compiled once per key type and not once per queue.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "mrgraph/queues/concepts.h"

namespace mrgraph::test {

// Entries carry their number in a value that can only be moved.
using Box = std::unique_ptr<std::size_t>;

template <class Key>
class Subject {
 public:
  using Item = std::pair<Key, std::size_t>;

  virtual ~Subject() = default;
  virtual QueueTraits traits() const = 0;
  virtual void push(Item item) = 0;
  virtual Item top() = 0;
  virtual std::vector<Item> pop(bool whole_group) = 0;
  virtual Item erase(std::size_t number) = 0;
  virtual void decrease_key(Item item) = 0;
  virtual Key lower_bound() = 0;
  virtual std::size_t size() const = 0;
  virtual void clear() = 0;
};

template <PriorityQueue Queue, class Key = typename Queue::key_type>
class SubjectOf final : public Subject<Key> {
  using Item = typename Subject<Key>::Item;
  using Pushed = decltype(std::declval<Queue&>().push(Key{}, Box{}));

 public:
  explicit SubjectOf(Queue queue) : queue_(std::move(queue)) {
    static_assert(Queue::traits.handles == AddressableQueue<Queue>);
  }

  QueueTraits traits() const override { return Queue::traits; }
  Item top() override { return open(queue_.top()); }
  Key lower_bound() override { return queue_.lower_bound(); }
  std::size_t size() const override {
    return queue_.empty() ? 0 : std::max<std::size_t>(queue_.size(), 1);
  }
  void clear() override { queue_.clear(); }

  void push(Item item) override {
    Box box = std::make_unique<std::size_t>(item.second);
    if constexpr (AddressableQueue<Queue>) {
      handles_.push_back(queue_.push(item.first, std::move(box)));
    } else {
      queue_.push(item.first, std::move(box));
    }
  }

  std::vector<Item> pop([[maybe_unused]] bool whole_group) override {
    std::vector<Item> items;
    if constexpr (GroupQueue<Queue>) {
      if (whole_group) {
        for (const auto& entry : queue_.pop_group()) items.push_back(open(entry));
        return items;
      }
    }
    return {open(queue_.pop())};
  }

  Item erase([[maybe_unused]] std::size_t number) override {
    if constexpr (AddressableQueue<Queue>) return open(queue_.erase(handles_[number]));
    return {};
  }

  void decrease_key([[maybe_unused]] Item item) override {
    if constexpr (AddressableQueue<Queue>) queue_.decrease_key(handles_[item.second], item.first);
  }

 private:
  static Item open(const EntryOf<Queue>& entry) { return {entry.key, *entry.value}; }

  Queue queue_;
  std::vector<std::conditional_t<AddressableQueue<Queue>, Pushed, int>> handles_;
};

// The groups that a relaxed queue promises to keep in order: ⌊(key − origin) / resolution⌋.
struct Groups {
  long double resolution;
  long double origin = 0;
};

// Grows and shrinks the queue several times, with keys that are by turns dense, tied, spread,
// rising and extreme. Instantiated for uint32_t, int64_t and double.
template <class Key>
void run_beside_model(Subject<Key>& subject, std::optional<Groups> groups, std::size_t steps);

template <PriorityQueue Queue>
void check_against_model(Queue queue, std::optional<Groups> groups = {},
                         std::size_t steps = 20'000) {
  SubjectOf<Queue> subject(std::move(queue));
  run_beside_model(subject, groups, steps);
}

}  // namespace mrgraph::test
