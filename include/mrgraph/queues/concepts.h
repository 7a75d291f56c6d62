// The contract that every queue meets, and the policy through which an algorithm builds one.
// A queue is a container of (key, value) that serves low keys first.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>

namespace mrgraph {

// Every value of the type is a legal key, except NaN.
template <class T>
concept QueueKey = (std::integral<T> || std::floating_point<T>)&&!std::same_as<T, bool> &&
                   sizeof(T) <= 8;

template <class T>
concept QueueValue = std::movable<T> && std::default_initializable<T>;

// Compare()(a, b) says that a leaves before b, as in std::sort: std::greater<> makes a max-heap.
// Wherever a queue's contract says low or decrease, it then means early in this order.
template <class Compare, class Key>
concept KeyOrder = std::is_empty_v<Compare> && std::default_initializable<Compare> &&
    std::strict_weak_order<const Compare&, const Key&, const Key&>;

// The value of a queue of bare keys. It takes no space.
struct NoValue {};

template <class Key, class Value = NoValue>
struct Entry {
  Key key;
  [[no_unique_address]] Value value;
};

struct QueueTraits {
  bool exact = true;      // Entries leave in order of key. Otherwise only in order of group.
  bool monotone = false;  // A pushed key must reach the lower bound last seen or popped at.
  bool handles = false;   // Offers erase and decrease_key, so searches leave no stale entries.
};

template <class Q>
using EntryOf = Entry<typename Q::key_type, typename Q::value_type>;

// top, pop and lower_bound need a queue that is not empty. lower_bound is at most every key in the
// queue; in an exact queue it is the top key.
template <class Q>
concept PriorityQueue = requires(Q queue, const Q& view, EntryOf<Q> entry) {
  { Q::traits } -> std::convertible_to<QueueTraits>;
  queue.push(entry.key, std::move(entry.value));
  { queue.top() } -> std::same_as<const EntryOf<Q>&>;
  { queue.pop() } -> std::same_as<EntryOf<Q>>;
  { queue.lower_bound() } -> std::same_as<typename Q::key_type>;
  { view.empty() } -> std::same_as<bool>;
  { view.size() } -> std::same_as<std::size_t>;
  queue.clear();
};

// A handle is valid until its entry leaves. A default handle equals none that push returns.
// The new key of decrease_key is at most the old one.
template <class Q>
concept AddressableQueue = PriorityQueue<Q> &&
                           Q::traits.handles&& std::regular<typename Q::handle_type>&& requires(
                               Q queue, EntryOf<Q> entry, typename Q::handle_type handle) {
  { queue.push(entry.key, std::move(entry.value)) } -> std::same_as<typename Q::handle_type>;
  { queue.erase(handle) } -> std::same_as<EntryOf<Q>>;
  queue.decrease_key(handle, entry.key);
};

// pop_group removes the whole front group. The span outlives pushes, until the next pop_group.
template <class Q>
concept GroupQueue = PriorityQueue<Q> && requires(Q queue) {
  { queue.pop_group() } -> std::same_as<std::span<EntryOf<Q>>>;
};

// A queue of fixed capacity that several threads may use at once. While no operation is under way
// it is in exact order; a pop may miss a push that has not finished. try_push returns false, and
// leaves the value alone, if the queue is full.
template <class Q>
concept ConcurrentQueue = std::constructible_from<Q, std::size_t> &&
    requires(Q queue, EntryOf<Q> entry) {
  { queue.try_push(entry.key, std::move(entry.value)) } -> std::same_as<bool>;
  { queue.try_pop() } -> std::same_as<std::optional<EntryOf<Q>>>;
};

// The front entry, or nothing if the queue is empty.
template <PriorityQueue Q>
std::optional<EntryOf<Q>> try_pop(Q& queue) {
  if (queue.empty()) return std::nullopt;
  return queue.pop();
}

// Names an entry in the queues that keep theirs in an array.
struct QueueHandle {
  std::uint32_t slot = std::numeric_limits<std::uint32_t>::max();
  friend bool operator==(QueueHandle, QueueHandle) = default;
};

// What an algorithm expects of its keys. Hints tune a queue; keys may still fall outside them.
template <class Key>
struct QueueHints {
  Key resolution = 1;         // The width of a group: the policy's own, or chosen from the graph.
  std::size_t groups = 1024;  // How many groups the keys in the queue span at one time.
  std::size_t entries = 0;    // How many entries it holds at one time, or 0 if that is unknown.
};

template <class Policy, class Key, class Value>
using QueueOf = decltype(std::declval<const Policy&>().template make<Key, Value>(
    std::declval<const QueueHints<Key>&>()));

// A policy has a name and makes a queue for whichever key type an algorithm needs. It may also
// have a member `std::optional<double> resolution`, which algorithms check and pass on as a hint.
template <class P>
concept QueuePolicy = requires {
  { P::name } -> std::convertible_to<std::string_view>;
  requires PriorityQueue<QueueOf<P, std::uint64_t, std::uint32_t>>;
  requires std::copyable<P>;
};

template <class P>
concept ResolutionPolicy = QueuePolicy<P> && requires(P policy) {
  { policy.resolution } -> std::same_as<std::optional<double>&>;
};

template <QueuePolicy P>
inline constexpr QueueTraits kTraitsOf = QueueOf<P, std::uint64_t, std::uint32_t>::traits;

// A policy whose queue takes keys in any order.
template <class P>
concept NonMonotonePolicy = QueuePolicy<P> && !kTraitsOf<P>.monotone;

}  // namespace mrgraph
