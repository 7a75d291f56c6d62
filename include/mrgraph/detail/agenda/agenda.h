// The vertices that an algorithm has yet to scan, in a policy's queue. It hides whether the queue
// decreases keys or leaves stale entries, and on request gives a relaxed queue an exact order, by
// moving front groups to an ExactOrder.
#pragma once

#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "mrgraph/detail/agenda/exact_order.h"
#include "mrgraph/graph/concepts.h"
#include "mrgraph/graph/detail/large_vector.h"
#include "mrgraph/queues/concepts.h"
#include "mrgraph/queues/detail/bulk_push.h"

namespace mrgraph::detail {

template <class Queue>
concept RegroupingQueue = PriorityQueue<Queue> && !Queue::traits.exact && !Queue::traits.monotone &&
                          requires(Queue queue, typename Queue::key_type resolution) {
  queue.set_resolution(resolution);
};

template <class Queue>
concept CaliberQueue = requires(Queue queue, std::vector<typename Queue::key_type> calibers) {
  queue.set_calibers(std::move(calibers));
};

template <PriorityQueue Queue>
struct HandlesFor {
  using type = std::monostate;
};
template <AddressableQueue Queue>
struct HandlesFor<Queue> {
  using type = LargeVector<typename Queue::handle_type>;
};

template <PriorityQueue Queue>
class Agenda {
 public:
  using Key = typename Queue::key_type;
  using Item = Entry<Key, Vertex>;

  // What runs once per query is kept out of line, so that all algorithms share one copy of it.
  template <QueuePolicy Policy>
  [[gnu::cold, gnu::noinline]] Agenda(const Policy& policy, const QueueHints<Key>& hints)
      : queue_(policy.template make<Key, Vertex>(hints)) {}
  [[gnu::cold, gnu::noinline]] ~Agenda() = default;

  [[gnu::noinline]] void grow([[maybe_unused]] std::size_t vertices) {
    if constexpr (AddressableQueue<Queue>) handles_.resize(vertices);
  }

  void set_calibers(std::vector<Key> calibers) requires CaliberQueue<Queue> {
    queue_.set_calibers(std::move(calibers));
  }

  // With handles, the key is at most any that the vertex is still queued with.
  [[gnu::always_inline]] void offer(Item item) {
    const auto [key, vertex] = item;
    if constexpr (!Queue::traits.exact && Queue::traits.monotone) {
      if (key < horizon_) return refined_.push(item);
    }
    if constexpr (AddressableQueue<Queue>) {
      auto& handle = handles_[vertex];
      if (handle == typename Queue::handle_type{}) {
        handle = queue_.push(key, vertex);
      } else {
        queue_.decrease_key(handle, key);
      }
    } else {
      queue_.push(key, vertex);
    }
  }

  // A key below the queue's front would open a group only to be put in order next.
  [[gnu::always_inline]] void offer_while_refining(Item item) {
    if (item.key >= horizon_ || !refined_.is_near_front(item.key)) return offer(item);
    note_bypass(item.value);
    refined_.push(item);
  }

  [[gnu::noinline]] void offer_out_of_line(Item item) { offer(item); }

  // Calls produce(offer), where offer(item) does what `offer` does, only faster if it can.
  template <class Produce>
  [[gnu::always_inline]] void offer_all(Produce produce) {
    const auto through = [&](auto push) __attribute__((always_inline)) {
      produce([&](Item item) __attribute__((always_inline)) { push(item.key, item.value); });
    };
    if constexpr (requires { BulkPush::run(queue_, through); }) {
      BulkPush::run(queue_, through);
    } else {
      through([this](Key key, Vertex vertex) { offer({key, vertex}); });
    }
  }

  // Tells a queue that counts operations of an entry that does not pass through it.
  void note_bypass([[maybe_unused]] Vertex vertex) {
    if constexpr (requires { queue_.note_bypass(vertex); }) queue_.note_bypass(vertex);
  }

  bool empty() const { return queue_.empty() && !refining(); }

  std::size_t size() const { return queue_.size() + (refining() ? refined_.size() : 0); }

  // In the queue's own order. These three are for when no refinement is under way.
  Key lower_bound() { return queue_.lower_bound(); }
  auto pop_group() { return queue_.pop_group(); }
  [[gnu::always_inline]] Item pop() {
    const Item item = queue_.pop();
    if constexpr (AddressableQueue<Queue>) handles_[item.value] = {};
    return item;
  }

  bool precedes_all(Key key) {
    return (queue_.empty() || key <= queue_.lower_bound()) &&
           (!refining() || key <= refined_.lower_bound());
  }

  bool refining() const { return !Queue::traits.exact && !refined_.empty(); }

  // Readies the least entry for pop_refined and returns its key. Entries that fail `live` may be
  // dropped, so the agenda can be empty afterwards, and then the key means nothing.
  template <class Live>
  Key refine(Live live) {
    refined_.drop_stale_front(live);
    while (!queue_.empty()) {
      horizon_ = queue_.lower_bound();
      if (!refined_.empty() && refined_.lower_bound() <= horizon_) break;
      take_front_group(live);
    }
    return refined_.empty() ? horizon_ : refined_.lower_bound();
  }

  // Takes back a group that has just left, to serve it in exact order.
  template <class Live>
  void refine_group(std::span<Item> group, Live live) {
    refined_.push_group(group, live);
  }

  // Also ends any refinement.
  [[gnu::noinline]] void set_resolution(Key resolution) requires RegroupingQueue<Queue> {
    queue_.set_resolution(resolution);
    while (!refined_.empty()) offer(refined_.pop());
  }

  Item pop_refined() { return refined_.pop(); }

  [[gnu::noinline]] void clear() {
    if constexpr (AddressableQueue<Queue>) {
      while (!queue_.empty()) pop();
    }
    queue_.clear();
    refined_.clear();
    horizon_ = {};
  }

 private:
  template <class Live>
  [[gnu::noinline]] void take_front_group(Live live) {
    if constexpr (GroupQueue<Queue> && !AddressableQueue<Queue>) {
      refined_.push_group(queue_.pop_group(), live);
    } else {
      do {
        taken_.push_back(pop());
      } while (!queue_.empty() && queue_.lower_bound() <= horizon_);
      refined_.push_group(taken_, live);
      taken_.clear();
    }
  }

  Queue queue_;
  [[no_unique_address]] typename HandlesFor<Queue>::type handles_;
  ExactOrder<Key> refined_;
  std::vector<Item> taken_;
  Key horizon_{};  // The queue's last lower bound, below which a monotone queue takes no key.
};

}  // namespace mrgraph::detail
