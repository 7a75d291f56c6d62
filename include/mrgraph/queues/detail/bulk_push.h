// The library's way into a queue that takes a stream of entries faster than single pushes.
#pragma once

namespace mrgraph::detail {

struct BulkPush {
  // Calls produce(push), where push(key, value) adds an entry. Nothing else may use the queue
  // meanwhile, and after an exception it may only be cleared.
  template <class Queue, class Produce>
  [[gnu::always_inline]] static auto run(Queue& queue, Produce produce)
      -> decltype(queue.push_all(produce)) {
    queue.push_all(produce);
  }
};

}  // namespace mrgraph::detail
