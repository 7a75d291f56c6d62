#include "study/compare/counting.h"

#include <algorithm>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace mrgraph::study {
namespace {

// What the counting queues of all traits share.
template <class Key>
class Counter {
 public:
  using key_type = Key;
  using value_type = Vertex;
  using handle_type = QueueHandle;
  using Item = Entry<Key, Vertex>;

  Counter(const Contender& queue, const QueueHints<Key>& hints, Tally& tally)
      : queue_(make_queue(queue, hints, tally.vertices)),
        tally_(&tally),
        keys_(tally.trace != nullptr ? tally.vertices : 0) {}

  [[gnu::noinline]] QueueHandle push(Key key, Vertex vertex) {
    queue_->push(key, vertex);
    if (tally_->trace != nullptr) tally_->trace->push(keys_[vertex] = key);
    ++tally_->pushes;
    tally_->overflows += queue_->overflows() - std::exchange(overflows_, queue_->overflows());
    tally_->peak_size = std::max(tally_->peak_size, ++size_);
    if (tally_->pushes % 4096 == 1) tally_->sample_heap();
    return {vertex};
  }

  [[gnu::noinline]] void decrease_key(QueueHandle handle, Key key) {
    if (tally_->trace != nullptr)
      tally_->trace->decrease_key(std::exchange(keys_[handle.slot], key), key);
    ++tally_->decrease_keys;
    queue_->decrease_key(handle.slot, key);
  }

  void set_calibers(std::vector<Key> calibers) { queue_->set_calibers(std::move(calibers)); }
  [[gnu::noinline]] void note_bypass(Vertex vertex) { tally_->bypassed.push_back(vertex); }

  Item pop() { return take(false)[0]; }
  Key lower_bound() { return queue_->lower_bound(); }
  bool empty() const { return size_ == 0; }
  std::size_t size() const { return size_; }

  [[gnu::noinline]] void clear() {
    if (tally_->trace != nullptr) tally_->trace->clear();
    queue_->clear();
    tally_->popped.clear();
    tally_->bypassed.clear();
    size_ = 0;
  }

  // The contract has these two, but no algorithm calls them.
  const Item& top();
  Item erase(QueueHandle handle);

 protected:
  [[gnu::noinline]] std::span<Item> take(bool whole_group) {
    const std::span<Item> items = queue_->pop(whole_group);
    for (const Item& item : items) {
      tally_->popped.push_back(item.value);
      if (tally_->trace != nullptr) tally_->trace->pop(item.key);
    }
    size_ -= items.size();
    return items;
  }

 private:
  std::unique_ptr<detail::AnyQueue<Key>> queue_;
  Tally* tally_;
  std::vector<Key> keys_;  // Each vertex's latest, for a trace.
  std::size_t size_ = 0;
  std::size_t overflows_ = 0;
};

template <QueueTraits Traits, bool Groups>
struct Counting {
  template <class Key>
  struct Queue : Counter<Key> {
    using Counter<Key>::Counter;
    static constexpr QueueTraits traits = Traits;

    std::span<Entry<Key, Vertex>> pop_group() requires Groups { return this->take(true); }
  };

  static constexpr std::string_view name = "counting";

  template <QueueKey Key, QueueValue Value>
  Queue<Key> make(const QueueHints<Key>& hints) const {
    return {*inner, hints, *tally};
  }

  std::shared_ptr<const Contender> inner;
  Tally* tally;
  std::optional<double> resolution;
};

}  // namespace

void Tally::sample_heap() {
#if defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 33)
  const struct mallinfo2 heap = mallinfo2();
  peak_heap = std::max(peak_heap, heap.uordblks + heap.hblkhd -
                                      (popped.capacity() + bypassed.capacity()) * sizeof(Vertex));
#endif
}

// A relaxed queue with no resolution of its own is given 2, as 1 would let Prim trust its order.
AnyPolicy counted(const Contender& queue, Tally& tally) {
  const auto wrap = [&]<class Policy>(Policy policy) {
    policy = {std::make_shared<const Contender>(queue), &tally, queue.resolution};
    if (!queue.has_resolution && !queue.traits.exact) policy.resolution = 2;
    return AnyPolicy(policy);
  };
  constexpr QueueTraits kRelaxed{.exact = false};
  if (queue.traits.exact) {
    return queue.traits.handles ? wrap(Counting<QueueTraits{.handles = true}, false>{})
                                : wrap(Counting<QueueTraits{}, false>{});
  }
  if (queue.traits.handles)
    return wrap(Counting<QueueTraits{.exact = false, .handles = true}, false>{});
  return queue.has_groups ? wrap(Counting<kRelaxed, true>{}) : wrap(Counting<kRelaxed, false>{});
}

}  // namespace mrgraph::study
