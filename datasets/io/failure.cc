#include "datasets/io/failure.h"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <system_error>

#include "datasets/io/text.h"

namespace mrgraph::io {
namespace {

std::uint64_t memory_limit() {
  auto limit = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) *
               static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
  if (rlimit space{}; getrlimit(RLIMIT_AS, &space) == 0) {
    limit = std::min<std::uint64_t>(limit, space.rlim_cur);
  }
  if (std::uint64_t container = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> container) {
    limit = std::min(limit, container);
  }
  return limit;
}

}  // namespace

void fail_system(std::string_view path, std::string_view action) {
  const int error = errno;
  const auto code = error == ENOENT ? absl::StatusCode::kNotFound : absl::StatusCode::kUnavailable;
  throw Failure(
      {code, cat(path, ": cannot ", action, ": ", std::generic_category().message(error))});
}

void require_memory(std::string_view place, std::uint64_t bytes) {
  constexpr std::uint64_t kMegabyte = 1'000'000;
  if (bytes < 16 * kMegabyte) return;
  if (const std::uint64_t limit = memory_limit(); bytes > limit) {
    throw Failure(absl::ResourceExhaustedError(
        cat(place, ": too large for the memory available: the graph needs ", bytes / kMegabyte,
            " MB, and the limit is ", limit / kMegabyte, " MB")));
  }
}

std::string quoted(std::string_view text) {
  constexpr std::size_t kShown = 60;
  std::size_t shown = std::min(text.size(), kShown);
  while (shown < text.size() && shown + 3 > kShown && (text[shown] & 0xC0) == 0x80) --shown;
  return cat("'", printable(to_utf8(text.substr(0, shown))), shown < text.size() ? "...'" : "'");
}

}  // namespace mrgraph::io
