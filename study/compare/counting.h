// Counts what an algorithm asks of its queue, by running it on a counting copy of that queue.
#pragma once

#include <cstddef>
#include <vector>

#include "mrgraph/queues/trace_writer.h"
#include "mrgraph/study/contender.h"

namespace mrgraph::study {

struct Tally {
  std::size_t vertices = 0;  // Of the graph.
  std::size_t pushes = 0;
  std::size_t decrease_keys = 0;
  std::size_t overflows = 0;
  std::size_t peak_size = 0;
  std::size_t peak_heap = 0;  // The most bytes that the process held, where the C library tells.
  // The vertices popped since the queue was last cleared.
  std::vector<Vertex> popped = {};
  std::vector<Vertex> bypassed = {};  // Since then, in entries that went round the queue.
  TraceWriter* trace = nullptr;       // If set, it is told every operation.

  void sample_heap();
};

// Behaves like `queue`, only slower. The tally must outlive its searches.
AnyPolicy counted(const Contender& queue, Tally& tally);

}  // namespace mrgraph::study
