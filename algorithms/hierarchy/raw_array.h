// A large vector whose new elements are left unset, so that the threads which fill it also take
// its page faults.
#pragma once

#include <algorithm>
#include <cstddef>
#include <new>
#include <vector>

#include "mrgraph/graph/detail/large_vector.h"

namespace mrgraph::detail::hierarchy {

template <class T>
struct RawAllocator : HugePageAllocator<T, 0> {
  template <class U>
  struct rebind {
    using other = RawAllocator<U>;
  };

  template <class U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }
};

template <class T>
using RawArray = std::vector<T, RawAllocator<T>>;

template <class... Arrays>
std::size_t bytes_of(const Arrays&... arrays) {
  return ((arrays.size() * sizeof(typename Arrays::value_type)) + ...);
}

}  // namespace mrgraph::detail::hierarchy
