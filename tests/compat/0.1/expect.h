// The programs' only means of checking. It includes nothing of mrgraph's.
#pragma once

#include <cstdio>
#include <cstdlib>

namespace compat {

inline void expect(bool holds, const char* file = __builtin_FILE(), int line = __builtin_LINE()) {
  if (holds) return;
  std::fprintf(stderr, "%s:%d: a released promise is broken\n", file, line);
  std::exit(1);
}

template <class Exception, class Work>
bool throws(Work work) {
  try {
    work();
  } catch (const Exception&) {
    return true;
  }
  return false;
}

}  // namespace compat
