// The parts of mrgraph-bench, which measures the figures in docs/performance.md.
#pragma once

#include <string>
#include <vector>

#include "study/compare/trial.h"

namespace mrgraph::study {

struct Bench {
  NamedGraph graph;
  std::string path;        // Of the graph's file.
  bool from_first_vertex;  // Searches start at vertex 0, not at random ones.
  std::vector<Contender> queues;
  std::string tool_folder;  // Holds mrgraph and, perhaps, mrgraph-mpi.
  const RunOptions& options;
  Schedule& schedule;
  Report& report;
};

void bench_dijkstra(const Bench& bench);
void bench_sweep(const Bench& bench);
void bench_routes(const Bench& bench);
void bench_short_routes(const Bench& bench);
void bench_hierarchy(const Bench& bench);
void bench_planner(const Bench& bench);
void bench_alternatives(const Bench& bench);
void bench_scenarios(const Bench& bench);
void bench_batch(const Bench& bench);
void bench_team(const Bench& bench);
void bench_prim(const Bench& bench);
void bench_loading(const Bench& bench);
void bench_maps(const Bench& bench);
void bench_threads(const Bench& bench);

// Runs the trials after Boost's, and states each in Boost's searches.
void race_in_searches(const Bench& bench, const Race& race);

// Graphs that are hard in some way, made from a given one or at its size.
const std::vector<std::string>& shape_names();
AnyGraphFile reshape(const AnyGraphFile& file, const std::string& shape);
bool starts_at_first_vertex(const std::string& shape);

}  // namespace mrgraph::study
