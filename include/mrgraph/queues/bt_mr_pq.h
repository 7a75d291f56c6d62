// The multiresolution priority queue with a balanced tree, a B-tree, in place of its lookup table.
// Keys less than `resolution` apart may leave in either order. Push is O(log r) for r occupied
// groups. Pop and erase are O(1), plus a tree update when a group's last entry leaves. Keys have
// no range, and memory follows the occupied groups only.
//
//   BtMrQueue<std::int64_t, Job> jobs({.resolution = 100});
//
// Ros-Giralt, Commike, Cullen and Lethin, "Multiresolution Priority Queues", HPEC 2017, 3.5.
#pragma once

#include <absl/container/btree_map.h>

#include <cassert>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

#include "mrgraph/queues/concepts.h"
#include "mrgraph/queues/detail/group_list.h"

namespace mrgraph {

template <QueueKey Key, QueueValue Value = NoValue>
class BtMrQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  using handle_type = QueueHandle;
  static constexpr QueueTraits traits{.exact = false, .handles = true};

  // The constructor throws std::invalid_argument unless resolution > 0.
  struct Options {
    Key resolution = 1;
    Key origin = 0;  // A key at which a group starts.
  };

  explicit BtMrQueue(const Options& options = {})
      : list_(detail::Grouping<Key>(options.resolution, options.origin)) {}

  QueueHandle push(Key key, Value value = {}) {
    const Slot slot = list_.create(key, std::move(value));
    insert(slot, list_.grouping().group(key));
    return {slot};
  }

  const Entry<Key, Value>& top() const { return list_[front()].entry; }
  Entry<Key, Value> pop() { return erase({front()}); }

  Entry<Key, Value> erase(QueueHandle handle) {
    extract(handle.slot, list_.group_of(handle.slot));
    return list_.destroy(handle.slot);
  }

  void decrease_key(QueueHandle handle, Key key) {
    list_.change_key(handle.slot, key, [&](Group from, Group to) {
      extract(handle.slot, from);
      insert(handle.slot, to);
    });
  }

  Key lower_bound() const { return list_.grouping().lower_bound(list_.group_of(front())); }
  bool empty() const { return list_.size() == 0; }
  std::size_t size() const { return list_.size(); }

  void clear() {
    list_.clear();
    last_of_.clear();
  }

 private:
  using Group = detail::Group;
  using Slot = detail::Slot;
  static constexpr Slot kSentinel = detail::GroupList<Key, Value>::kSentinel;

  Slot front() const {
    assert(!empty());
    return list_.first();
  }

  void insert(Slot slot, Group group) {
    const auto at = last_of_.lower_bound(group);
    if (at != last_of_.end() && at->first == group) {
      list_.link_before(at->second, slot);
      return;
    }
    list_.link_after(at == last_of_.begin() ? kSentinel : std::prev(at)->second, slot);
    last_of_.emplace_hint(at, group, slot);
  }

  // The neighbours tell whether the tree points here, which spares most calls a search.
  void extract(Slot slot, Group group) {
    list_.unlink(slot);
    if (list_.in_group(list_[slot].next, group)) return;
    const Slot previous = list_[slot].previous;
    const auto at = previous == kSentinel ? last_of_.begin() : last_of_.find(group);
    if (list_.in_group(previous, group)) {
      at->second = previous;
    } else {
      last_of_.erase(at);
    }
  }

  detail::GroupList<Key, Value> list_;
  absl::btree_map<Group, Slot> last_of_;
};

struct BtMrPq {
  static constexpr std::string_view name = "bt-mr-pq";
  static constexpr std::string_view costs = "push O(log r); pop, erase O(1) amortised";

  std::optional<double> resolution = std::nullopt;

  template <QueueKey Key, QueueValue Value>
  BtMrQueue<Key, Value> make(const QueueHints<Key>& hints) const {
    return BtMrQueue<Key, Value>({.resolution = hints.resolution});
  }
};

}  // namespace mrgraph
