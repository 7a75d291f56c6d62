// A FlexQueue for a simulation of unknown size. The thesis fixes the number of buckets in advance;
// here the queue is rebuilt with four times as many whenever it has outgrown them: O(1) amortised.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "mrgraph/queues/flex_queue.h"

namespace mrgraph::ns3 {

template <QueueValue Value>
class GrowingFlex {
  using Item = Entry<std::uint64_t, Value>;
  using Queue = FlexQueue<std::int64_t, Value>;

 public:
  void push(std::uint64_t time, Value value) {
    if (++size_ > buckets_ && buckets_ < kMostBuckets) [[unlikely]] {
      rebuild();
    }
    queue_.push(static_cast<std::int64_t>(time - origin_), value);
  }

  Item top() { return {lower_bound(), queue_.top().value}; }

  Item pop() {
    --size_;
    const auto [key, value] = queue_.pop();
    return {static_cast<std::uint64_t>(key) + origin_, value};
  }

  std::uint64_t lower_bound() { return static_cast<std::uint64_t>(queue_.lower_bound()) + origin_; }
  std::size_t size() const { return size_; }

 private:
  static constexpr std::size_t kMostBuckets = std::size_t{1} << 24;

  // A new queue's first horizon starts at 0, so times count from the first event. It is made wide
  // enough for nine in ten. ns-3's times are below 2^63.
  [[gnu::noinline]] void rebuild() {
    std::vector<Entry<std::int64_t, Value>> all;
    while (!queue_.empty()) all.push_back(queue_.pop());
    const std::int64_t first = all.front().key;
    const std::int64_t last = all[all.size() * 9 / 10].key;
    const auto reach = static_cast<double>(last - first);
    buckets_ *= 4;
    queue_ =
        Queue({.buckets = buckets_, .width = std::max(1.0, reach / static_cast<double>(buckets_))});
    origin_ += static_cast<std::uint64_t>(first);
    for (const auto& [key, value] : all) queue_.push(key - first, value);
  }

  std::uint64_t origin_ = 0;
  std::size_t buckets_ = 256;
  std::size_t size_ = 0;
  Queue queue_{{.buckets = buckets_}};
};

}  // namespace mrgraph::ns3
