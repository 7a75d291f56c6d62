// The part of the benchmark that times reading a graph.
#include <array>
#include <cstdio>

#include "bench/parts.h"
#include "bench/scratch.h"
#include "datasets/formats/formats.h"
#include "mrgraph/study/huge_pages.h"

namespace mrgraph::study {
namespace {

// The usual loop. It only lists the arcs, and builds no graph.
std::size_t read_with_sscanf(const std::string& path) {
  std::vector<Arc<std::int32_t>> arcs;
  std::FILE* const file = std::fopen(path.c_str(), "r");
  if (file == nullptr) io::fail_system(path, "open");
  for (std::array<char, 256> line{}; std::fgets(line.data(), line.size(), file) != nullptr;) {
    if (Arc<std::int32_t> arc{};
        std::sscanf(line.data(), "a %u %u %d", &arc.tail, &arc.head, &arc.weight) == 3)
      arcs.push_back(arc);
  }
  std::fclose(file);
  return arcs.size();
}

}  // namespace

void bench_loading(const Bench& bench) {
  const Scratch scratch(bench.graph.file);
  scratch.save("g.gr");
  const auto trial = [&](const char* name, auto count_arcs) {
    return Trial{name, [&, name, count_arcs](std::size_t) {
                   std::size_t arcs = 0;
                   give_all_huge_pages();  // Fresh ones, as a first load has.
                   const double time = milliseconds([&] { arcs = count_arcs(); });
                   require_verified(arcs == formats::arc_count(bench.graph.file), name);
                   return time;
                 }};
  };
  const auto load = [&](const char* name) {
    return formats::arc_count(io::value_of(read_any_graph(scratch.path(name))));
  };
  run_race(
      {"load",
       "Loading",
       bench.graph.name,
       1,
       {trial("sscanf", [&] { return read_with_sscanf(scratch.path("g.gr")); }),
        trial("text", [&] { return load("g.gr"); }), trial("mrg", [&] { return load("g.mrg"); })}},
      bench.schedule, bench.report);
}

}  // namespace mrgraph::study
