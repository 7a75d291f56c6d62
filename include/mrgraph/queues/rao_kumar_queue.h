// A concurrent heap whose pushes and pops both go from the top, in O(log n), so they never meet
// head on. The root's lock guards the size.
//
// Rao and Kumar, "Concurrent Access of Priority Queues", 1988.
#pragma once

#include <atomic>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "mrgraph/queues/concepts.h"
#include "mrgraph/queues/detail/locked_sink.h"
#include "mrgraph/queues/detail/spin_lock.h"

namespace mrgraph {

template <QueueKey Key, QueueValue Value = NoValue>
class RaoKumarQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  static constexpr std::string_view name = "rao-kumar";

  explicit RaoKumarQueue(std::size_t capacity) : capacity_(capacity), nodes_((capacity | 1) + 1) {}

  bool try_push(Key key, Value&& value = {}) {
    std::unique_lock held(nodes_[1].lock);
    if (size_ == capacity_) return false;
    const std::size_t place = ++size_;
    Node& target = nodes_[place];
    target.state = State::kPending;
    Entry<Key, Value> entry{key, std::move(value)};
    for (auto depth = std::bit_width(place) - 1; depth > 0 && target.state != State::kWanted;
         --depth) {
      Node& node = nodes_[place >> depth];
      if (entry.key < node.entry.key) std::swap(entry, node.entry);
      held = std::unique_lock(nodes_[place >> (depth - 1)].lock);
    }
    if (State pending = State::kPending;
        target.state.compare_exchange_strong(pending, State::kPresent)) {
      target.entry = std::move(entry);
    } else {
      handed_over_ = std::move(entry);
      target.state = State::kEmpty;
    }
    return true;
  }

  std::optional<Entry<Key, Value>> try_pop() {
    Node& root = nodes_[1];
    std::unique_lock held(root.lock);
    if (size_ == 0) return std::nullopt;
    Entry<Key, Value> entry = std::move(root.entry);
    Node& last = nodes_[size_--];
    if (size_ == 0) {
      root.state = State::kEmpty;
      return entry;
    }
    // If the last entry is still on its way down, its push hands it over.
    if (State pending = State::kPending;
        last.state.compare_exchange_strong(pending, State::kWanted)) {
      detail::spin_until([&] { return last.state == State::kEmpty; });
      root.entry = std::move(handed_over_);
    } else {
      const std::lock_guard guard(last.lock);
      root.entry = std::move(last.entry);
      last.state = State::kEmpty;
    }
    held.release();
    detail::sink_locked(nodes_, [](Node& a, Node& b) { std::swap(a.entry, b.entry); });
    return entry;
  }

 private:
  enum class State : std::uint8_t { kEmpty, kPresent, kPending, kWanted };

  struct Node {
    Entry<Key, Value> entry{};
    std::atomic<State> state = State::kEmpty;
    detail::SpinLock lock;

    bool is_present() const { return state == State::kPresent; }
  };

  std::size_t capacity_;
  std::vector<Node> nodes_;  // From 1.
  alignas(64) std::size_t size_ = 0;
  Entry<Key, Value> handed_over_{};
};

}  // namespace mrgraph
