// Any queue, with its operations written to a trace. It adds O(1) to each, or O(log n) if the queue
// has handles.
//
//   TraceWriter trace(file);
//   RecordingQueue jobs(DaryQueue<int, Job>(), trace);   // Use it as the queue itself.
//   if (!trace.finish()) report_failure();
#pragma once

#include <array>
#include <cstddef>
#include <cstring>
#include <map>
#include <type_traits>
#include <utility>

#include "mrgraph/queues/concepts.h"
#include "mrgraph/queues/detail/ticks.h"
#include "mrgraph/queues/trace_writer.h"

namespace mrgraph {
namespace detail {

template <PriorityQueue Queue>
struct RecordedHandles {
  void clear() {}
};

// A handle need not have an order, so it is looked up by its bytes.
template <AddressableQueue Queue>
struct RecordedHandles<Queue> {
  using handle_type = typename Queue::handle_type;
  static_assert(std::has_unique_object_representations_v<handle_type>);

  typename Queue::key_type& key_of(const handle_type& handle) {
    std::array<std::byte, sizeof handle> bytes{};
    std::memcpy(bytes.data(), &handle, sizeof handle);
    return keys[bytes];
  }
  void clear() { keys.clear(); }

  std::map<std::array<std::byte, sizeof(handle_type)>, typename Queue::key_type> keys;
};

template <PriorityQueue Queue>
struct HandleTypeOf {};
template <AddressableQueue Queue>
struct HandleTypeOf<Queue> {
  using handle_type = typename Queue::handle_type;
};

}  // namespace detail

// The queue starts empty, and serves low keys first. The trace must outlive it, and serve no other.
template <PriorityQueue Queue>
requires detail::CountedKey<typename Queue::key_type>
class RecordingQueue : public detail::HandleTypeOf<Queue> {
  using Item = EntryOf<Queue>;

 public:
  using key_type = typename Queue::key_type;
  using value_type = typename Queue::value_type;
  static constexpr QueueTraits traits = Queue::traits;

  RecordingQueue(Queue queue, TraceWriter& trace) : queue_(std::move(queue)), trace_(&trace) {}

  auto push(key_type key, value_type value = {}) {
    if constexpr (AddressableQueue<Queue>) {
      const auto handle = queue_.push(key, std::move(value));
      trace_->push(count(handles_.key_of(handle) = key));
      return handle;
    } else {
      queue_.push(key, std::move(value));
      trace_->push(count(key));
    }
  }

  Item pop() {
    Item item = queue_.pop();
    trace_->pop(count(item.key));
    return item;
  }

  template <AddressableQueue Same = Queue>
  Item erase(typename Same::handle_type handle) {
    Item item = queue_.erase(handle);
    trace_->erase(count(item.key));
    return item;
  }

  template <AddressableQueue Same = Queue>
  void decrease_key(typename Same::handle_type handle, key_type key) {
    queue_.decrease_key(handle, key);
    trace_->decrease_key(count(std::exchange(handles_.key_of(handle), key)), count(key));
  }

  void clear() {
    queue_.clear();
    handles_.clear();
    trace_->clear();
  }

  const Item& top() { return queue_.top(); }
  key_type lower_bound() { return queue_.lower_bound(); }
  bool empty() const { return queue_.empty(); }
  std::size_t size() const { return queue_.size(); }

 private:
  static auto count(key_type key) { return detail::Ticks<key_type>::count(key); }

  Queue queue_;
  TraceWriter* trace_;
  detail::RecordedHandles<Queue> handles_;
};

}  // namespace mrgraph
