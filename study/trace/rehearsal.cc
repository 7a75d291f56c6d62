#include "study/trace/rehearsal.h"

#include <algorithm>
#include <bit>
#include <set>

#include "study/timing.h"

namespace mrgraph::study {
namespace {

// The entries in the queue. A Fenwick tree over the trace's keys counts those below any key.
class Census {
 public:
  explicit Census(const Trace& trace)
      : trace_(trace), counts_(trace.keys.size() + 1), key_of_(trace.pushed.size()) {}

  void add(std::uint32_t entry, std::uint64_t key) {
    key_of_[entry] = key;
    count(key, 1);
    if (!trace_.changes.empty()) by_key_.emplace(key, entry);
  }

  void remove(std::uint32_t entry) {
    count(*key_of_[entry], -1);
    by_key_.erase({*key_of_[entry], entry});
    key_of_[entry].reset();
  }

  std::optional<std::uint64_t> key_of(std::uint32_t entry) const {
    return entry < key_of_.size() ? key_of_[entry] : std::nullopt;
  }

  std::size_t below(std::uint64_t key) const {
    std::size_t sum = 0;
    for (std::size_t i = place_of(key); i > 0; i &= i - 1) sum += counts_[i];
    return sum;
  }

  std::uint64_t least() const {
    std::size_t place = 0;
    for (std::size_t step = std::bit_floor(counts_.size()); step > 0; step /= 2) {
      if (place + step < counts_.size() && counts_[place + step] == 0) place += step;
    }
    return trace_.keys[place];
  }

  // One with this key. If another order of pops has left none, the next above stands in, or the
  // last.
  std::uint32_t entry_near(std::uint64_t key) const {
    const auto place = by_key_.lower_bound({key, 0});
    return (place == by_key_.end() ? *by_key_.rbegin() : *place).second;
  }

 private:
  std::size_t place_of(std::uint64_t key) const {
    return static_cast<std::size_t>(std::ranges::lower_bound(trace_.keys, key) -
                                    trace_.keys.begin());
  }

  void count(std::uint64_t key, int change) {
    for (std::size_t i = place_of(key) + 1; i < counts_.size(); i += i & -i)
      counts_[i] += static_cast<std::uint32_t>(change);
  }

  const Trace& trace_;
  std::vector<std::uint32_t> counts_;
  std::vector<std::optional<std::uint64_t>> key_of_;
  std::set<std::pair<std::uint64_t, std::uint32_t>> by_key_;
};

class Stage {
 public:
  Stage(const Trace& trace, const Contender& queue, const QueueHints<std::uint64_t>& hints,
        const Order& order)
      : trace_(trace),
        contender_(queue),
        queue_(make_queue(queue, hints, trace.pushed.size())),
        promise_(order),
        census_(trace) {}

  std::optional<Rehearsal> run() && {
    for (const detail::Step step : trace_.steps) {
      if (!take(step)) return std::nullopt;
    }
    result_.error.mean /= static_cast<double>(std::max<std::size_t>(pops_, 1));
    result_.overflows = queue_->overflows();
    const Rehearsal result = result_;
    while (size_ > 0) pop();
    return result;
  }

 private:
  // Returns false for a key that the queue cannot take.
  bool take(detail::Step step) {
    if (step == detail::Step::kPop) {
      pop();
    } else if (step == detail::Step::kClear) {
      queue_->clear();
      for (; cleared_ < pushes_; ++cleared_) {
        if (census_.key_of(cleared_)) census_.remove(cleared_);
      }
      floor_ = size_ = 0;
    } else if (step == detail::Step::kPush) {
      const std::uint64_t key = trace_.pushed[pushes_];
      if (key < floor_) return false;
      queue_->push(key, pushes_);
      enter(pushes_++, key);
    } else {
      const auto [from, to] = trace_.changes[result_.changes.size()];
      const std::uint32_t entry = census_.entry_near(from);
      const std::uint64_t key = std::min(to, *census_.key_of(entry));
      result_.changes.push_back({entry, key});
      if (step == detail::Step::kErase) {
        const auto erased = queue_->erase(entry);
        require_verified(erased.value == entry, contender_.name);
        leave(erased);
        return true;
      }
      if (key < floor_) return false;
      queue_->decrease_key(entry, key);
      leave({*census_.key_of(entry), entry});
      enter(entry, key);
    }
    return true;
  }

  void enter(std::uint32_t entry, std::uint64_t key) {
    census_.add(entry, key);
    promise_.note_push(key);
    ++size_;
  }

  void leave(Entry<std::uint64_t, std::uint32_t> entry) {
    require_verified(census_.key_of(entry.value) == entry.key, contender_.name);
    census_.remove(entry.value);
    --size_;
  }

  void pop() {
    if (contender_.traits.monotone) floor_ = queue_->lower_bound();
    const auto entry = queue_->pop(/*whole_group=*/false)[0];
    leave(entry);
    const std::size_t rank = census_.below(entry.key);
    require_verified(promise_.allows_pop(entry.key, rank == 0 ? entry.key : census_.least()),
                     contender_.name);
    result_.digest = detail::extended(result_.digest, entry);
    result_.error.mean += static_cast<double>(rank);
    result_.error.most = std::max(result_.error.most, rank);
    ++pops_;
  }

  const Trace& trace_;
  const Contender& contender_;
  std::unique_ptr<detail::AnyQueue<std::uint64_t>> queue_;
  Promise promise_;
  Census census_;
  Rehearsal result_;
  std::uint32_t pushes_ = 0;
  std::uint32_t cleared_ = 0;  // The entries pushed before the last clear.
  std::size_t pops_ = 0;
  std::size_t size_ = 0;
  std::uint64_t floor_ = 0;  // Of a monotone queue.
};

}  // namespace

std::optional<Rehearsal> rehearse(const Trace& trace, const Contender& queue,
                                  const QueueHints<std::uint64_t>& hints, const Order& order) {
  return Stage(trace, queue, hints, order).run();
}

}  // namespace mrgraph::study
