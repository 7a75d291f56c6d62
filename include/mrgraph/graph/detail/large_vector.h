// A vector for arrays that are read at random. Large ones ask the system for huge pages, which
// spares most misses in the address translation cache.
#pragma once

#include <cstddef>
#include <new>
#include <vector>

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

namespace mrgraph::detail {

template <class T>
struct HugePageAllocator {
  using value_type = T;
  static constexpr std::size_t kHugePage = std::size_t{2} << 20;

  HugePageAllocator() = default;
  template <class U>
  explicit HugePageAllocator(HugePageAllocator<U> /*other*/) {}

  T* allocate(std::size_t count) {
    std::size_t bytes = count * sizeof(T);
    if (is_large(count)) bytes += -bytes % kHugePage;
    void* block = ::operator new(bytes, alignment(count));
#ifdef MADV_HUGEPAGE
    if (is_large(count)) madvise(block, bytes, MADV_HUGEPAGE);  // A hint: failure is harmless.
#endif
    return static_cast<T*>(block);
  }

  void deallocate(T* array, std::size_t count) { ::operator delete(array, alignment(count)); }

  // Rounding up to whole pages then at most doubles an array.
  static bool is_large(std::size_t count) { return count * sizeof(T) >= kHugePage / 2; }

  static std::align_val_t alignment(std::size_t count) {
    return std::align_val_t{is_large(count) ? kHugePage : 64};
  }

  friend bool operator==(HugePageAllocator, HugePageAllocator) = default;
};

template <class T>
using LargeVector = std::vector<T, HugePageAllocator<T>>;

}  // namespace mrgraph::detail
