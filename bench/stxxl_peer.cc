#include "bench/stxxl_peer.h"

#include <unistd.h>
#include <stxxl/priority_queue>
#include <stxxl/stats>

#include <cstdlib>
#include <iostream>
#include <memory>

namespace mrgraph::bench {
namespace {

struct Item {
  std::uint64_t key;
  std::uint64_t value;

  friend std::ostream& operator<<(std::ostream& out, Item item) { return out << item.key; }
};

struct Later {
  bool operator()(const Item& a, const Item& b) const { return a.key > b.key; }
  static Item min_value() { return {UINT64_MAX, 0}; }
};

// Half the budget for the queue, and a quarter each for reading ahead and writing behind.
class StxxlQueue {
  using Queue = stxxl::PRIORITY_QUEUE_GENERATOR<Item, Later, kDiskBudget / 2,
                                                kDiskEntries / 1024 + 1>::result;

 public:
  void push(std::uint64_t key, std::uint64_t value) { queue_.push({key, value}); }
  Item pop() {
    const Item item = queue_.top();
    queue_.pop();
    return item;
  }
  bool empty() const { return queue_.empty(); }

 private:
  Queue queue_{kDiskBudget / 4, kDiskBudget / 4};
};

}  // namespace

DiskOutcome run_stxxl(const study::ExternalWork& work, const std::string& folder, bool direct) {
  setenv("STXXLLOGFILE", "/dev/null", 1);
  setenv("STXXLERRLOGFILE", "/dev/null", 1);
  std::cout.setstate(std::ios::failbit);
  stxxl::config::get_instance()->add_disk(
      stxxl::disk_config(folder + "/mrgraph-stxxl-" + std::to_string(getpid()), 40 * kDiskBudget,
                         direct ? "syscall unlink direct=try" : "syscall unlink direct=off"));
  const study::MemoryRise rise;
  const auto queue = std::make_unique<StxxlQueue>();
  DiskOutcome outcome = time_on_disk(*queue, work);
  const stxxl::stats& stats = *stxxl::stats::get_instance();
  outcome.peak_bytes = rise.bytes().value_or(0);
  outcome.bytes_moved = stats.get_read_volume() + stats.get_written_volume();
  return outcome;
}

}  // namespace mrgraph::bench
