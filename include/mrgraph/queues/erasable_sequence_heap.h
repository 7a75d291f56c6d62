// A sequence heap that can erase any entry. Erased keys go to a second sequence heap, and cancel
// their twins when both reach the top. Serial numbers make every key unique, so equal keys leave in
// the order of their pushes. Once half the entries are erased ones, it compacts itself. Every
// operation is O(log n) amortised.
//
// Sanders, "Fast Priority Queues for Cached Memory", 2000, section 4.
#pragma once

#include <absl/numeric/int128.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <string_view>
#include <utility>

#include "mrgraph/queues/detail/slot_pool.h"
#include "mrgraph/queues/sequence_heap.h"

namespace mrgraph {
namespace detail {

// A key, and a serial number that no other has and that breaks ties.
template <QueueKey Key, KeyOrder<Key> Compare>
struct Stamp {
  friend bool operator==(Stamp a, Stamp b) { return a.serial == b.serial; }
  friend bool operator<(Stamp a, Stamp b) {
    return Compare{}(a.key, b.key) || (!Compare{}(b.key, a.key) && a.serial < b.serial);
  }

  Key key{};
  std::uint32_t serial = 0;
};

// The key's rank above the serial number, so that one comparison of integers does.
template <QueueKey Key, KeyOrder<Key> Compare>
requires RankedOrder<Compare, Key>
struct Stamp<Key, Compare> {
  using Bits = std::conditional_t<sizeof(Key) <= 4, std::uint64_t, absl::uint128>;

  Stamp() = default;
  Stamp(Key key, std::uint32_t serial) : bits(Bits{rank_in<Compare>(key)} << 32 | serial) {}

  friend Bits rank_of(Stamp stamp) { return stamp.bits; }
  friend bool operator==(Stamp a, Stamp b) { return a.bits == b.bits; }
  friend bool operator<(Stamp a, Stamp b) { return a.bits < b.bits; }

  Bits bits = 0;
};

}  // namespace detail

template <QueueKey Key, QueueValue Value = NoValue, SequenceShape Shape = SequenceShape{},
          KeyOrder<Key> Compare = std::less<>>
class ErasableSequenceQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  using handle_type = QueueHandle;
  static constexpr QueueTraits traits{.handles = true};

  QueueHandle push(Key key, Value value = {}) {
    if (serial_ == kLastSerial) compact();
    const detail::Slot slot = nodes_.add({{key, std::move(value)}, 0});
    enter(entries_, slot);
    return {slot};
  }

  const Entry<Key, Value>& top() const { return nodes_[entries_.top().value].entry; }
  Entry<Key, Value> pop() { return remove(entries_.pop().value); }

  Entry<Key, Value> erase(QueueHandle handle) {
    erased_.push(stamp(handle.slot));
    return remove(handle.slot);
  }

  void decrease_key(QueueHandle handle, Key key) {
    if (serial_ == kLastSerial) compact();
    erased_.push(stamp(handle.slot));
    nodes_[handle.slot].entry.key = key;
    enter(entries_, handle.slot);
    tidy();
  }

  Key lower_bound() const { return top().key; }
  bool empty() const { return entries_.empty(); }
  std::size_t size() const { return entries_.size() - erased_.size(); }

  void clear() {
    entries_.clear();
    erased_.clear();
    nodes_.clear();
    serial_ = 0;
  }

 private:
  using Stamp = detail::Stamp<Key, Compare>;
  using Entries = SequenceQueue<Stamp, detail::Slot, Shape>;
  static constexpr std::uint32_t kLastSerial = std::numeric_limits<std::uint32_t>::max();

  struct Node {
    Entry<Key, Value> entry;
    std::uint32_t serial;
  };

  Stamp stamp(detail::Slot slot) const { return {nodes_[slot].entry.key, nodes_[slot].serial}; }

  void enter(Entries& entries, detail::Slot slot) {
    nodes_[slot].serial = serial_++;
    entries.push(stamp(slot), slot);
  }

  Entry<Key, Value> remove(detail::Slot slot) {
    Entry<Key, Value> entry = std::move(nodes_[slot].entry);
    nodes_.release(slot);
    tidy();
    if (empty()) nodes_ = {};
    return entry;
  }

  void tidy() {
    cancel_tops();
    if (erased_.size() > size() + Shape.insertion) compact();
  }

  void cancel_tops() {
    while (!erased_.empty() && erased_.lower_bound() == entries_.lower_bound()) {
      erased_.pop();
      entries_.pop();
    }
  }

  // Also renumbers the serials, in order, so that they never wrap around.
  [[gnu::noinline]] void compact() {
    Entries kept;
    for (serial_ = 0; !entries_.empty(); cancel_tops()) enter(kept, entries_.pop().value);
    entries_ = std::move(kept);
  }

  Entries entries_;  // Its top is never an erased entry.
  SequenceQueue<Stamp, NoValue, Shape> erased_;
  detail::SlotPool<Node, &Node::serial> nodes_;
  std::uint32_t serial_ = 0;
};

struct ErasableSequenceHeap {
  static constexpr std::string_view name = "sequence-erasable";
  static constexpr std::string_view costs = "push, pop, erase, decrease O(log n) amortised";

  template <QueueKey Key, QueueValue Value>
  ErasableSequenceQueue<Key, Value> make(const QueueHints<Key>& /*hints*/) const {
    return {};
  }
};

}  // namespace mrgraph
