// Any policy's queue of vertices behind virtual calls. Operations are counted on this form, in a
// pass of their own, so the searches that are timed hold no counters.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "mrgraph/graph/concepts.h"
#include "mrgraph/queues/concepts.h"

namespace mrgraph::study::detail {

// A vertex has one entry at most in a queue with handles, so it is its own handle.
template <class Key>
class AnyQueue {
 public:
  using Item = Entry<Key, Vertex>;

  virtual ~AnyQueue() = default;
  virtual void push(Key key, Vertex vertex) = 0;
  virtual void decrease_key(Vertex vertex, Key key) = 0;
  virtual Item erase(Vertex vertex) = 0;
  virtual void set_calibers(std::vector<Key>&& calibers) = 0;
  virtual std::span<Item> pop(bool whole_group) = 0;
  virtual Key lower_bound() = 0;
  virtual std::size_t overflows() const = 0;
  virtual void clear() = 0;
};

template <PriorityQueue Queue, class Key = typename Queue::key_type>
class AnyQueueOf final : public AnyQueue<Key> {
  using Item = Entry<Key, Vertex>;
  using Pushed = decltype(std::declval<Queue&>().push(Key{}, Vertex{}));

 public:
  template <QueuePolicy Policy>
  [[gnu::cold]] AnyQueueOf(const Policy& policy, const QueueHints<Key>& hints, std::size_t vertices)
      : queue_(policy.template make<Key, Vertex>(hints)),
        handles_(AddressableQueue<Queue> ? vertices : 0) {}

  // Cold functions inline little, which keeps this second copy of each queue quick to compile.
  [[gnu::cold]] void push(Key key, Vertex vertex) override {
    if constexpr (AddressableQueue<Queue>) {
      handles_[vertex] = queue_.push(key, vertex);
    } else {
      queue_.push(key, vertex);
    }
  }

  [[gnu::cold]] void decrease_key([[maybe_unused]] Vertex vertex,
                                  [[maybe_unused]] Key key) override {
    if constexpr (AddressableQueue<Queue>) queue_.decrease_key(handles_[vertex], key);
  }

  [[gnu::cold]] Item erase([[maybe_unused]] Vertex vertex) override {
    if constexpr (AddressableQueue<Queue>) return queue_.erase(handles_[vertex]);
    return {};
  }

  void set_calibers([[maybe_unused]] std::vector<Key>&& calibers) override {
    if constexpr (requires { queue_.set_calibers(calibers); })
      queue_.set_calibers(std::move(calibers));
  }

  [[gnu::cold]] std::span<Item> pop([[maybe_unused]] bool whole_group) override {
    if constexpr (GroupQueue<Queue>) {
      if (whole_group) return queue_.pop_group();
    }
    popped_ = queue_.pop();
    return {&popped_, 1};
  }

  [[gnu::cold]] Key lower_bound() override { return queue_.lower_bound(); }
  [[gnu::cold]] void clear() override { queue_.clear(); }

  std::size_t overflows() const override {
    if constexpr (requires { queue_.overflows(); }) return queue_.overflows();
    return 0;
  }

 private:
  Queue queue_;
  std::vector<std::conditional_t<AddressableQueue<Queue>, Pushed, int>> handles_;
  Item popped_{};
};

}  // namespace mrgraph::study::detail
