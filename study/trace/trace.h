// A trace in memory, with its keys as 64-bit integers in the same order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "datasets/io/stream.h"
#include "mrgraph/queues/trace_writer.h"
#include "mrgraph/study/detail/script.h"
#include "mrgraph/study/trace.h"

namespace mrgraph::study {

struct Trace {
  struct Change {
    std::uint64_t from;
    std::uint64_t to;  // The same, for an erase.
  };

  std::vector<detail::Step> steps;
  std::vector<std::uint64_t> pushed;
  std::vector<Change> changes;
  std::vector<std::uint64_t> keys;  // Each once, in order.
  double scale = 1;                 // What the file's keys were multiplied by.
  std::size_t merged_keys = 0;      // Those that rounding has made equal to another.
  std::uint64_t reach = 0;  // Nine in ten pushes lie this near the key last popped, or the least.
  std::size_t peak_size = 0;
  std::size_t peak_step = 0;  // How many steps lead to it.
};

// Fails, with the line, for a trace that is damaged or that no queue could have made.
Trace read_trace(std::unique_ptr<io::Stream> bytes);

void record_searches(const AnyGraphFile& graph, const TraceOptions& options, TraceWriter& trace);

}  // namespace mrgraph::study
