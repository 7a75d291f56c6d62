// Counts what the test program takes through operator new.
#pragma once

#include <cstddef>

namespace mrgraph::test {

// Since its construction. Only one may be in use at a time.
class Allocations {
 public:
  Allocations();

  std::size_t calls() const;
  std::ptrdiff_t held_bytes() const;
  std::ptrdiff_t peak_bytes() const;

 private:
  std::size_t calls_;
  std::ptrdiff_t bytes_;
};

}  // namespace mrgraph::test
