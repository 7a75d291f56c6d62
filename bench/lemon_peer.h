// LEMON's Dijkstra on its static graph. LEMON compiles only as C++17, so this header is plain.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

namespace mrgraph::study {

struct LemonSearch {
  std::function<void(int source)> run;
  std::function<std::int64_t(int vertex)> distance;  // −1 if it was not reached.
  std::function<int(int vertex)> parent;
};

// The arcs are sorted by tail, and every distance fits an int.
LemonSearch make_lemon_search(int vertices, const std::vector<std::pair<int, int>>& ends,
                              const std::vector<int>& weights);

}  // namespace mrgraph::study
