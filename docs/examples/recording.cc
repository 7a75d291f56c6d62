#include <mrgraph/queues/dary_heap.h>
#include <mrgraph/queues/external_sequence_heap.h>
#include <mrgraph/queues/recording_queue.h>

#include <fstream>
#include <iostream>

int main() {
  std::ofstream file("jobs.trace");
  mrgraph::TraceWriter trace(file);
  mrgraph::RecordingQueue jobs(mrgraph::DaryQueue<int, char>(), trace);
  jobs.push(8, 'b');
  jobs.push(3, 'a');
  std::cout << jobs.pop().value << '\n';  // Prints: a
  if (!trace.finish()) return 1;

  mrgraph::ExternalSequenceQueue<int, int> large({.folder = ".", .memory = 2 << 20});
  for (int i = 100'000; i > 0; --i) large.push(i, -i);
  std::cout << large.pop().value << '\n';  // Prints: -1
}
