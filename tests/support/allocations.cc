#include "tests/support/allocations.h"

#include <malloc.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <new>

namespace {

std::atomic<std::size_t> total_calls;
std::atomic<std::ptrdiff_t> held;
std::atomic<std::ptrdiff_t> peak;

void* take(std::size_t size, std::align_val_t alignment = std::align_val_t{16}) {
  void* block = nullptr;
  if (posix_memalign(&block, std::max<std::size_t>(16, std::size_t(alignment)), size) != 0)
    throw std::bad_alloc();
  ++total_calls;
  peak = std::max<std::ptrdiff_t>(peak,
                                  held += static_cast<std::ptrdiff_t>(malloc_usable_size(block)));
  return block;
}

void give_back(void* block) {
  if (block != nullptr) held -= static_cast<std::ptrdiff_t>(malloc_usable_size(block));
  std::free(block);
}

}  // namespace

void* operator new(std::size_t size) { return take(size); }
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept { return take(size); }
void* operator new(std::size_t size, std::align_val_t alignment) { return take(size, alignment); }
void operator delete(void* block) noexcept { give_back(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { give_back(block); }
void operator delete(void* block, std::align_val_t /*alignment*/) noexcept { give_back(block); }
void operator delete(void* block, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
  give_back(block);
}

namespace mrgraph::test {

Allocations::Allocations() : calls_(total_calls), bytes_(held) { peak = bytes_; }
std::size_t Allocations::calls() const { return total_calls - calls_; }
std::ptrdiff_t Allocations::held_bytes() const { return held - bytes_; }
std::ptrdiff_t Allocations::peak_bytes() const { return peak - bytes_; }

}  // namespace mrgraph::test
