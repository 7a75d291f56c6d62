// Times queues side by side in Dijkstra, A* and Prim, checks every result and counts operations.
//
//   CompareOptions options{.queues = {Contender(MyPolicy{}), *find_contender("binary")}};
//   auto report = compare({{"roads", *read_any_graph("roads.gr")}}, options);
//   if (report.ok()) std::cout << to_text(*report);
#pragma once

#include <absl/status/statusor.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "mrgraph/datasets/graph_file.h"
#include "mrgraph/study/contender.h"
#include "mrgraph/study/report.h"

namespace mrgraph::study {

struct NamedGraph {
  std::string name;
  AnyGraphFile file;  // A* uses its coordinates, or landmarks if it has none.
};

struct RunOptions {
  std::uint64_t seed = 1;
  std::size_t rounds = 9;      // After the warm-up.
  double budget_seconds = 40;  // Rounds beyond the third are dropped to stay near this.
  std::size_t threads = 0;     // For the concurrent heaps; 0 for every core.
  std::function<void(double)> on_progress = nullptr;
};

struct CompareOptions {
  std::vector<Contender> queues = {};
  bool boost =
      true;  // Whether Boost.Graph takes part. It is the baseline, else the first queue is.
  // Also "prim-approximate" and "parallel-dijkstra".
  std::vector<std::string> algorithms = {"dijkstra", "astar", "prim"};
  // Queues with a resolution run at each of these, in place of the automatic one.
  std::vector<double> resolutions = {};
  bool sweep = false;       // They also run at the others of a range around a typical weight.
  std::size_t queries = 0;  // In a round; 0 picks a number from the graph's size.
  RunOptions run = {};
};

// Fails with kDataLoss if any result differs from the reference.
absl::StatusOr<Report> compare(const std::vector<NamedGraph>& graphs,
                               const CompareOptions& options);

}  // namespace mrgraph::study
