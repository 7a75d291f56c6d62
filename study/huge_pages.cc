#include "study/huge_pages.h"

#include <cstddef>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "mrgraph/graph/detail/large_vector.h"
#include "mrgraph/study/huge_pages.h"

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace mrgraph::study {
namespace {

// In smaps, a mapping's fields follow a line that starts with its range.
bool may_have_huge_pages(const void* place) {
  const auto address = reinterpret_cast<std::uintptr_t>(place);
  std::ifstream mappings("/proc/self/smaps");
  bool inside = false;
  for (std::string line; std::getline(mappings, line);) {
    std::uintptr_t first = 0;
    std::uintptr_t end = 0;
    char dash = 0;
    if (std::istringstream(line) >> std::hex >> first >> dash >> end && dash == '-') {
      inside = first <= address && address < end;
    } else if (inside && line.starts_with("THPeligible:")) {
      return line.ends_with('1');
    }
  }
  return false;
}

// The array is larger than any that malloc would take from memory it has used before.
template <class Bytes>
bool gets_huge_pages() {
  Bytes bytes;
  bytes.reserve(std::size_t{40} << 20);
  return may_have_huge_pages(bytes.data() + bytes.capacity() / 2);
}

}  // namespace

// The heap is grown by an untouched block, which is marked and freed. That takes address space and
// no memory, so it is left out where address space is limited.
void give_all_huge_pages() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY) return;
  }
  if (mallopt(M_MMAP_MAX, 0) != 1 || mallopt(M_TRIM_THRESHOLD, -1) != 1) return;
  malloc_trim(0);
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  const std::size_t bytes = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) / 4 * 3 * page;
  void* const block = std::aligned_alloc(page, bytes);
  if (block != nullptr) madvise(block, bytes, MADV_HUGEPAGE);
  std::free(block);
#endif
}

HugePages who_gets_huge_pages() {
  if (gets_huge_pages<std::vector<char>>()) return HugePages::kAll;
  return gets_huge_pages<mrgraph::detail::LargeVector<char>>() ? HugePages::kOursOnly
                                                               : HugePages::kNone;
}

}  // namespace mrgraph::study
