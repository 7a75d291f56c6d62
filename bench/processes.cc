// The part of the benchmark that times whole runs of the tool, on threads and on ranks.
#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <memory>

#include "bench/parts.h"
#include "bench/programs.h"
#include "bench/scratch.h"
#include "datasets/formats/formats.h"
#include "datasets/random.h"
#include "study/report/cells.h"

namespace mrgraph::study {
void bench_threads(const Bench& bench) {
  const Scratch scratch(bench.graph.file);
  const std::size_t vertices = formats::ids_of(bench.graph.file).size();
  const std::size_t half = std::clamp<std::size_t>(70'000'000 / vertices, 2, 250);
  mrgraph::detail::Random random(bench.options.seed);
  for (const char* part : {"a", "b"}) {
    std::string ids;
    for (std::size_t i = 0; i < half; ++i) ids += io::cat(1 + random.below(vertices), "\n");
    std::ofstream(scratch.path(part)) << ids;
    std::ofstream(scratch.path("all"), std::ios::app) << ids;
  }
  const auto job = [&](Words words, const char* sources, const char* threads) {
    words.insert(words.end(), {"sssp", scratch.path("g.mrg"), "--sources", scratch.path(sources),
                               "--queue", "mr-batch", "--threads", threads, "--format", "csv",
                               "--output", scratch.path(sources) + ".csv"});
    return words;
  };
  const Words tool{bench.tool_folder + "/mrgraph"};
  run_together({job(tool, "all", "1")});
  const std::string expected = contents(scratch.path("all.csv"));
  const auto trial = [&](const char* name, const std::vector<Words>& commands) {
    return Trial{name, [&, name, commands](std::size_t) {
                   std::filesystem::remove(scratch.path("all.csv"));
                   const double time = milliseconds([&] { run_together(commands); });
                   const std::string second = contents(scratch.path("b.csv"));
                   require_verified(expected == (commands.size() == 1
                                                     ? contents(scratch.path("all.csv"))
                                                     : contents(scratch.path("a.csv")) +
                                                           second.substr(second.find('\n') + 1)),
                                    name);
                   return time;
                 }};
  };
  Race race{
      "threads",
      io::cat(2 * half, " sources"),
      bench.graph.name,
      1,
      {trial("1 thread", {job(tool, "all", "1")}), trial("2 threads", {job(tool, "all", "2")}),
       trial("2 processes", {job(tool, "a", "1"), job(tool, "b", "1")})}};
  if (const std::string mpi = bench.tool_folder + "/mrgraph-mpi"; std::filesystem::exists(mpi)) {
    // Open MPI would spend a quarter of a second looking for networks that one machine does not
    // use.
    setenv("OMPI_MCA_pml", "ob1", /*replace=*/0);
    setenv("OMPI_MCA_btl", "self,vader", /*replace=*/0);
    race.trials.push_back(trial("1 rank", {job({"mpirun", "-n", "1", mpi}, "all", "1")}));
    race.trials.push_back(trial("2 ranks", {job({"mpirun", "-n", "2", mpi}, "all", "1")}));
  }
  run_race(race, bench.schedule, bench.report);
}

}  // namespace mrgraph::study
