// Turns the operations counted over a trial's queries into the columns that explain its time.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "mrgraph/study/report.h"
#include "study/compare/counting.h"

namespace mrgraph::study {

class Explanation {
 public:
  Explanation(const Contender& queue, std::size_t vertices)
      : queue_(queue), tally_{vertices}, seen_(vertices) {
    tally_.sample_heap();
    heap_before_ = tally_.peak_heap;
  }

  AnyPolicy counting() { return counted(queue_, tally_); }

  // A first query may start over with wider labels, so it is left out.
  void restart() { tally_.pushes = tally_.decrease_keys = tally_.overflows = 0; }

  void add_query(const SearchStats& stats) {
    tally_.sample_heap();
    std::vector<Vertex> taken = tally_.popped;
    taken.insert(taken.end(), tally_.bypassed.begin(), tally_.bypassed.end());
    std::size_t distinct = 0;
    for (const Vertex vertex : taken) distinct += seen_[vertex] ? 0 : (seen_[vertex] = true, 1);
    for (const Vertex vertex : taken) seen_[vertex] = false;
    stale_pops_ += taken.size() - std::min(taken.size(), stats.scans);
    rescans_ += stats.scans - std::min(stats.scans, distinct);
    pops_ += tally_.popped.size();
    bypasses_ += tally_.bypassed.size();
    scans_ += stats.scans;
    refined_ += stats.refined;
    resolution_ = stats.resolution;
    ++queries_;
  }

  Record record() const {
    const auto share = [](std::size_t part, std::size_t whole) {
      return static_cast<double>(part) / static_cast<double>(std::max<std::size_t>(whole, 1));
    };
    // The counting copy keeps a second table of handles.
    const std::size_t own =
        heap_before_ + (queue_.traits.handles ? sizeof(QueueHandle) * seen_.size() : 0);
    return {{"resolution", queue_.has_resolution ? Cell(resolution_) : Cell()},
            {"scans", share(scans_, queries_)},
            {"rescans", share(rescans_, queries_)},
            {"pushes", share(tally_.pushes, queries_)},
            {"pops", share(pops_, queries_)},
            {"stale_pops", share(stale_pops_, queries_)},
            {"bypasses", share(bypasses_, queries_)},
            {"decrease_keys", share(tally_.decrease_keys, queries_)},
            {"refined_share", share(refined_, pops_ + bypasses_)},
            {"overflow_share", share(tally_.overflows, tally_.pushes)},
            {"peak_size", static_cast<std::int64_t>(tally_.peak_size)},
            {"peak_bytes", tally_.peak_heap > own
                               ? Cell(static_cast<std::int64_t>(tally_.peak_heap - own))
                               : Cell()}};
  }

 private:
  const Contender& queue_;
  Tally tally_;
  std::vector<bool> seen_;
  std::size_t heap_before_ = 0;
  std::size_t queries_ = 0;
  std::size_t pops_ = 0;
  std::size_t bypasses_ = 0;
  std::size_t stale_pops_ = 0;
  std::size_t scans_ = 0;
  std::size_t rescans_ = 0;
  std::size_t refined_ = 0;
  double resolution_ = 0;
};

}  // namespace mrgraph::study
