#include "datasets/io/memory.h"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>

#include "datasets/io/cgroup.h"
#include "datasets/io/failure.h"
#include "mrgraph/datasets/memory.h"

namespace mrgraph {

std::uint64_t usable_memory() {
  auto limit = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) *
               static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit space{}; getrlimit(resource, &space) == 0)
      limit = std::min<std::uint64_t>(limit, space.rlim_cur);
  }
  return std::min(limit, io::cgroup_memory_limit().value_or(limit));
}

void io::require_memory(std::string_view place, std::uint64_t bytes) {
  constexpr std::uint64_t kMegabyte = 1'000'000;
  if (bytes < 16 * kMegabyte) return;
  if (const std::uint64_t limit = usable_memory(); bytes > limit) {
    throw Failure(absl::ResourceExhaustedError(
        cat(place, ": too large for the memory available: the graph needs ", bytes / kMegabyte,
            " MB, and the limit is ", limit / kMegabyte, " MB")));
  }
}

}  // namespace mrgraph
