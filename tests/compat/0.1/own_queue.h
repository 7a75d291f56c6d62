// A user's own queue and its policies, with no more than release 0.1 asks of them.
#pragma once

#include <mrgraph/queues/concepts.h>

#include <cstddef>
#include <map>
#include <optional>
#include <string_view>
#include <utility>

namespace compat {

template <class Key, class Value>
class MapQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  static constexpr mrgraph::QueueTraits traits{.exact = true};

  void push(Key key, Value value) {
    entries_.emplace(key, mrgraph::Entry<Key, Value>{key, std::move(value)});
  }
  const mrgraph::Entry<Key, Value>& top() const { return entries_.begin()->second; }
  mrgraph::Entry<Key, Value> pop() {
    return std::move(entries_.extract(entries_.begin()).mapped());
  }
  Key lower_bound() const { return top().key; }
  bool empty() const { return entries_.empty(); }
  std::size_t size() const { return entries_.size(); }
  void clear() { entries_.clear(); }

 private:
  std::multimap<Key, mrgraph::Entry<Key, Value>> entries_;
};

struct MapPolicy {
  static constexpr std::string_view name = "map";

  template <class Key, class Value>
  MapQueue<Key, Value> make(const mrgraph::QueueHints<Key>& /*hints*/) const {
    return {};
  }
};

// With the optional members too.
struct TunedMapPolicy {
  static constexpr std::string_view name = "tuned-map";
  static constexpr std::string_view costs = "logarithmic";
  std::optional<double> resolution = std::nullopt;

  template <mrgraph::QueueKey Key, mrgraph::QueueValue Value>
  MapQueue<Key, Value> make(const mrgraph::QueueHints<Key>& /*hints*/) const {
    return {};
  }
};

}  // namespace compat
