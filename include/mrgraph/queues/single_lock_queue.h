// The plainest concurrent heap: a sequential one behind one lock. Operations are O(log n).
#pragma once

#include <cstddef>
#include <mutex>
#include <optional>
#include <string_view>
#include <utility>

#include "mrgraph/queues/concepts.h"
#include "mrgraph/queues/dary_heap.h"
#include "mrgraph/queues/detail/spin_lock.h"

namespace mrgraph {

template <QueueKey Key, QueueValue Value = NoValue>
class SingleLockQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  static constexpr std::string_view name = "single-lock";

  explicit SingleLockQueue(std::size_t capacity) : capacity_(capacity) { heap_.reserve(capacity); }

  bool try_push(Key key, Value&& value = {}) {
    const std::lock_guard guard(lock_);
    if (heap_.size() == capacity_) return false;
    heap_.push(key, std::move(value));
    return true;
  }

  std::optional<Entry<Key, Value>> try_pop() {
    const std::lock_guard guard(lock_);
    return mrgraph::try_pop(heap_);
  }

 private:
  std::size_t capacity_;
  detail::SpinLock lock_;
  DaryQueue<Key, Value, HeapShape{.arity = 2}> heap_;
};

}  // namespace mrgraph
