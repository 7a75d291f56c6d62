// Seeds for random tests. Each is printed, and MRGRAPH_SEED sets another.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <random>

namespace mrgraph::test {

using Random = std::mt19937_64;

// A tenth under the sanitizers, whose unoptimised code is far slower.
inline int workload(int usual) {
  return std::getenv("MRGRAPH_SANITIZED") != nullptr ? usual / 10 : usual;
}

inline Random seeded() {
  const char* const given = std::getenv("MRGRAPH_SEED");
  const std::uint64_t seed = given != nullptr ? std::strtoull(given, nullptr, 10) : 1;
  std::cout << "MRGRAPH_SEED=" << seed << '\n';
  return Random(seed);
}

}  // namespace mrgraph::test
