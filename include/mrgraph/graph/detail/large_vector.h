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

// Arrays that are read and written at one index take different lanes. Were their addresses alike
// in all the low bits, a load from one would wait for a store to the other.
template <class T, std::size_t Lane>
struct HugePageAllocator {
  using value_type = T;
  static constexpr std::size_t kHugePage = std::size_t{2} << 20;

  template <class U>
  struct rebind {
    using other = HugePageAllocator<U, Lane>;
  };

  HugePageAllocator() = default;
  template <class U>
  explicit HugePageAllocator(HugePageAllocator<U, Lane> /*other*/) {}

  T* allocate(std::size_t count) {
    std::size_t bytes = count * sizeof(T) + offset(count);
    if (is_large(count)) bytes += -bytes % kHugePage;
    void* block = ::operator new(bytes, alignment(count));
#ifdef MADV_HUGEPAGE
    if (is_large(count)) madvise(block, bytes, MADV_HUGEPAGE);  // A hint: failure is harmless.
#endif
    return reinterpret_cast<T*>(static_cast<std::byte*>(block) + offset(count));
  }

  void deallocate(T* array, std::size_t count) {
    ::operator delete(reinterpret_cast<std::byte*>(array) - offset(count), alignment(count));
  }

  static std::size_t offset(std::size_t count) { return is_large(count) ? Lane * 1344 : 0; }

  // Rounding up to whole pages then at most doubles an array.
  static bool is_large(std::size_t count) { return count * sizeof(T) >= kHugePage / 2; }

  static std::align_val_t alignment(std::size_t count) {
    return std::align_val_t{is_large(count) ? kHugePage : 64};
  }

  friend bool operator==(HugePageAllocator, HugePageAllocator) = default;
};

template <class T, std::size_t Lane = 0>
using LargeVector = std::vector<T, HugePageAllocator<T, Lane>>;

}  // namespace mrgraph::detail
