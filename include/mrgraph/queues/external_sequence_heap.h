// Sanders' sequence heap for more entries than fit in memory. A sequence heap in memory takes the
// pushes, and is written out as a sorted run whenever it has filled its share of the budget. Groups
// of such runs are merged from their files. Order is exact. Push and pop are O(log n) amortised,
// and an entry is written and read once for each group that it passes.
//
//   ExternalSequenceQueue<std::uint64_t, Job> jobs({.folder = "/scratch", .memory = 1 << 30});
//
// Sanders, "Fast Priority Queues for Cached Memory", 2000.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "mrgraph/queues/detail/disk_run.h"
#include "mrgraph/queues/sequence_heap.h"

namespace mrgraph {

struct ExternalOptions {
  std::string folder;                          // For the files, which get no names.
  std::size_t memory = std::size_t{64} << 20;  // In bytes: room for 2^18 entries or more.
};

struct ExternalStats {
  std::size_t run_length = 0;  // The paper's m: the most entries that wait in memory.
  std::uint64_t bytes_written = 0;
  std::uint64_t bytes_read = 0;
};

// If the disk fails, push, top, pop and lower_bound throw std::system_error. The call then has no
// effect: the queue keeps every entry, and the call may be tried again.
template <QueueKey Key, QueueValue Value = NoValue, SequenceShape Shape = SequenceShape{}>
requires std::is_trivially_copyable_v<Value>
class ExternalSequenceQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  static constexpr QueueTraits traits{};

  // Throws std::invalid_argument for too little memory, and std::system_error for a bad folder.
  // Merging in memory takes a second copy, so a run has a third of the budget, as do the windows.
  explicit ExternalSequenceQueue(const ExternalOptions& options)
      : folder_(options.folder),
        block_(options.memory / sizeof(Item) / (4 * kMostRuns)),
        batch_(std::clamp<std::size_t>(block_ / 4, 1, 4096)),
        stats_{.run_length = options.memory / sizeof(Item) / 3} {
    constexpr std::size_t kLeast =
        std::max(8 * Shape.insertion * Shape.degree, 4 * kMostRuns) * sizeof(Item);
    if (options.memory < kLeast) {
      throw std::invalid_argument("a queue on disk needs " + std::to_string(kLeast) +
                                  " bytes of memory or more");
    }
    std::ignore = Run(folder_, block_);
  }

  void push(Key key, Value value = {}) {
    // The heap's memory follows its pushes, but never beyond four times its size.
    if (pushes_ >= stats_.run_length && 4 * memory_.size() >= stats_.run_length) [[unlikely]] {
      spill();
    }
    memory_.push(key, value);
    ++pushes_;
  }

  const Entry<Key, Value>& top() { return disk_leads() ? front_[next_] : memory_.top(); }

  Entry<Key, Value> pop() {
    if (!disk_leads()) return memory_.pop();
    --on_disk_;
    return front_[next_++];
  }

  Key lower_bound() { return top().key; }
  bool empty() const { return size() == 0; }
  std::size_t size() const { return memory_.size() + on_disk_; }
  const ExternalStats& stats() const { return stats_; }

  void clear() {
    memory_.clear();
    for (Group& group : groups_) group.clear();
    front_.clear();
    next_ = on_disk_ = pushes_ = 0;
  }

 private:
  using Item = Entry<Key, Value>;
  using Run = detail::DiskRun<Item>;
  using Group = std::vector<Run>;

  static constexpr std::size_t kGroups = 4;
  static constexpr std::size_t kMostRuns = kGroups * Shape.degree;

  bool disk_leads() {
    assert(!empty());
    if (on_disk_ == 0) return false;
    if (next_ == front_.size()) [[unlikely]] {
      refill_front();
    }
    return memory_.empty() || front_[next_].key <= memory_.lower_bound();
  }

  [[gnu::noinline]] void refill_front() {
    front_.clear();
    next_ = 0;
    merge(groups_, std::min(batch_, on_disk_), front_);
    for (Group& group : groups_)
      std::erase_if(group, [](const Run& run) { return run.left() == 0; });
  }

  // Appends the least `count` entries, a batch at most. It reads before it takes any.
  void merge(std::span<Group> groups, std::size_t count, std::vector<Item>& out) {
    std::array<detail::Stream<Item>, kMostRuns> streams;
    std::array<std::pair<Run*, Item*>, kMostRuns> starts;
    std::size_t ways = 0;
    for (Group& group : groups) {
      for (Run& run : group) {
        const std::span<Item> window = run.window(batch_, stats_.bytes_read);
        starts[ways] = {&run, window.data()};
        streams[ways++] = {window.data(), window.data() + window.size()};
      }
    }
    out.resize(out.size() + count);
    detail::merge_streams<kMostRuns, std::less<>>(std::span(streams).first(ways),
                                                  std::span(out).last(count));
    for (std::size_t i = 0; i < ways; ++i)
      starts[i].first->take(static_cast<std::size_t>(streams[i].next - starts[i].second));
  }

  void write(Run& run, const std::vector<Item>& block) {
    run.append(block);
    stats_.bytes_written += block.size() * sizeof(Item);
  }

  // The new run may have keys below the front's, so the front goes into it. If a block cannot be
  // written, its entries return to memory and the run ends before it.
  [[gnu::noinline]] void spill() {
    make_room(0);
    std::vector<Item> block;
    block.reserve(block_);
    Run& run = groups_[0].emplace_back(folder_, block_);
    for (; next_ < front_.size(); ++next_, --on_disk_)
      memory_.push(front_[next_].key, front_[next_].value);
    try {
      for (; !memory_.empty(); on_disk_ += block.size()) {
        block.resize(std::min(block_, memory_.size()));
        for (Item& item : block) item = memory_.pop();
        write(run, block);
      }
    } catch (const std::system_error&) {
      for (const Item& item : block) memory_.push(item.key, item.value);
      if (run.left() == 0) groups_[0].pop_back();
      throw;
    }
    pushes_ = 0;
  }

  // A full group's runs become one of the next group, or of the last. They stay until it is whole.
  void make_room(std::size_t level) {
    Group& group = groups_[level];
    if (group.size() < Shape.degree) return;
    if (level + 1 < kGroups) make_room(level + 1);
    std::array<std::uint64_t, Shape.degree> before{};
    std::uint64_t left = 0;
    for (std::size_t i = 0; i < group.size(); ++i) left += before[i] = group[i].left();
    Run merged(folder_, block_);
    try {
      for (std::vector<Item> block; left > 0; left -= block.size()) {
        const std::size_t length = std::min<std::uint64_t>(block_, left);
        for (block.clear(); block.size() < length;)
          merge({&group, 1}, std::min(batch_, length - block.size()), block);
        write(merged, block);
      }
    } catch (...) {
      for (std::size_t i = 0; i < group.size(); ++i) group[i].rewind(before[i]);
      throw;
    }
    group.clear();
    groups_[std::min(level + 1, kGroups - 1)].push_back(std::move(merged));
  }

  std::string folder_;
  std::size_t block_;  // These two count entries.
  std::size_t batch_;
  ExternalStats stats_;
  SequenceQueue<Key, Value, Shape> memory_;
  std::size_t pushes_ = 0;  // Since the last run was written.
  std::array<Group, kGroups> groups_;
  std::vector<Item>
      front_;  // The least entries of the runs, of which those before `next_` have left.
  std::size_t next_ = 0;
  std::size_t on_disk_ = 0;  // With the front's.
};

}  // namespace mrgraph
