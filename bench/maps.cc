// The part of the benchmark for maps: reading one beside osmium, and finding points' vertices.
#include <absl/strings/str_format.h>

#include <algorithm>
#include <limits>

#include "bench/parts.h"
#include "bench/programs.h"
#include "bench/scratch.h"
#include "datasets/maps/network.h"
#include "datasets/maps/sphere.h"
#include "datasets/random.h"
#include "mrgraph/datasets/places.h"

namespace mrgraph::study {
namespace {

// Whole runs of both programs. GNU time gives the peak memory, since a child of this process would
// start with this process's.
void race_readers(const Bench& bench, const Streets& streets) {
  const Scratch scratch(bench.graph.file);
  constexpr std::array kProfiles{"car", "bike", "foot"};
  const Words ours{bench.tool_folder + "/mrgraph", "info", bench.path, "--profile",
                   kProfiles[static_cast<std::size_t>(streets.profile())]};
  const Words theirs{"osmium", "fileinfo", "-e", "--no-progress", bench.path};
  const auto run = [&](Words words) {
    words.insert(words.begin(), {"sh", "-c", R"(exec "$@" >"$0")", scratch.path("out")});
    run_together({words});
  };
  const std::string size =
      io::cat(std::visit([](auto& file) { return file.ids.size(); }, bench.graph.file));
  const auto trial = [&](const char* name, const Words& words, const std::string& sign) {
    return Trial{name, [&, name, sign](std::size_t) {
                   const double time = milliseconds([&] { run(words); });
                   require_verified(contents(scratch.path("out")).find(sign) != std::string::npos,
                                    name);
                   return time;
                 }};
  };
  run_race(
      {"map",
       "Reading a map",
       bench.graph.name,
       1,
       {trial("osmium fileinfo -e", theirs, "Number of ways"), trial("mrgraph info", ours, size)}},
      bench.schedule, bench.report);
  Words measured{"time", "-f", "%M", "-o", scratch.path("peak")};
  measured.insert(measured.end(), ours.begin(), ours.end());
  run(measured);
  bench.report.findings.push_back(
      absl::StrFormat("%s: reading takes %.0f MB at its peak.", bench.graph.name,
                      std::stod(contents(scratch.path("peak"))) / 1024));
}

// Points within 500 m or so of random vertices, as addresses are. The baseline looks at every
// vertex.
void race_locators(const Bench& bench) {
  constexpr std::size_t kPoints = 100'000;
  constexpr std::size_t kScanned = 20;
  const maps::Network network(bench.graph.file, "the benchmark");
  const std::vector<Vertex> members = maps::largest_strong_component(network);
  const Locator locator =
      io::value_of(Locator::make(bench.graph.file, std::numeric_limits<double>::infinity()));
  mrgraph::detail::Random random(bench.options.seed);
  const auto off = [&] { return static_cast<double>(random.below(10'001)) * 1e-6 - 0.005; };
  std::vector<Point> points(kPoints);
  for (Point& point : points) {
    const Point near = network.point(members[random.below(members.size())]);
    point = {near.x + off(), near.y + off()};
  }
  std::vector<double> nearest(kScanned);
  const auto scan = [&] {
    for (std::size_t i = 0; i < kScanned; ++i) {
      nearest[i] = std::numeric_limits<double>::infinity();
      for (const Vertex vertex : members)
        nearest[i] = std::min(nearest[i], maps::metres_between(points[i], network.point(vertex)));
    }
  };
  scan();
  std::vector<double> moved(kPoints);
  const auto look_up = [&](std::size_t /*round*/) {
    const double time = milliseconds([&] {
      for (std::size_t i = 0; i < kPoints; ++i) moved[i] = locator.locate(points[i])->moved;
    });
    require_verified(std::ranges::equal(nearest, std::span(moved).first(kScanned)), "k-d tree");
    return time / kPoints;
  };
  run_race({"locate",
            "The vertex for a point",
            bench.graph.name,
            1,
            {{"scan", [&](std::size_t) { return milliseconds(scan) / kScanned; }},
             {"k-d tree", look_up}}},
           bench.schedule, bench.report);
}

}  // namespace

void bench_maps(const Bench& bench) {
  const auto streets = std::visit([](const auto& file) { return file.streets; }, bench.graph.file);
  if (!streets) return;
  if (format_of_name(bench.path) != FileFormat::kMrg) race_readers(bench, *streets);
  race_locators(bench);
}

}  // namespace mrgraph::study
