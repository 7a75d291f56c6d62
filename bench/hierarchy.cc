// The parts of the benchmark that time the hierarchy, and the router's choice of a method.
#include <absl/strings/str_split.h>

#include <numeric>

#include "bench/known_answers.h"
#include "bench/parts.h"
#include "bench/programs.h"
#include "bench/scratch.h"
#include "study/compare/arena.h"
#include "study/report/cells.h"

namespace mrgraph::study {
namespace {

// Each trial gives the milliseconds of one thing: a build, a distance, a table, a source.
template <Weight W>
class HierarchyTrials {
  using Distance = DistanceFor<W>;
  using Known = KnownAnswers<W>;
  static constexpr std::size_t kPaths = 2000;
  static constexpr std::size_t kSources = 64;

 public:
  HierarchyTrials(const Bench& bench, const Hierarchy<W>& hierarchy)
      : tool_(bench.tool_folder + "/mrgraph"),
        hierarchy_(hierarchy),
        router_(hierarchy, {.method = Method::kHierarchy, .threads = 1}),
        known_(hierarchy.graph(), bench.options.seed),
        table_(io::value_of(known_.plain.matrix(known_.sources, known_.targets))),
        scratch_(bench.graph.file) {
    scratch_.save("g.gr");
    run_together({{tool_, "prepare", scratch_.path("g.mrg"), "--output", scratch_.path("p.mrg")}});
    std::ofstream sources(scratch_.path("sources"));
    std::ofstream targets(scratch_.path("targets"));
    for (const Vertex source : known_.sources) sources << source + 1 << '\n';
    for (const Vertex target : known_.targets) targets << target + 1 << '\n';
  }

  void add_to(std::vector<Trial>& trials) {
    const auto add = [&](const char* name, auto lap) {
      trials.push_back({name, [lap](std::size_t /*round*/) { return lap(); }});
    };
    const CsrGraph<W>& graph = known_.graph;
    add("building",
        [&] { return built([&] { return Hierarchy<W>::build(graph, {.threads = 1}); }); });
    add("building on 2 threads",
        [&] { return built([&] { return Hierarchy<W>::build(graph, {.threads = 2}); }); });
    add("new weights",
        [&] { return built([&] { return hierarchy_.reweighted(graph, {.threads = 1}); }); });
    add("distance", [this] { return distances(); });
    add("distance, call by call", [this] { return single_distances(); });
    add("path", [this] { return paths(); });
    add("table", [this] { return table(); });
    add("one-to-all", [this] { return summaries(); });
    add("one-to-all, as a row", [this] { return rows(); });
    add("tool, text to table", [this] {
      return tool({"matrix", scratch_.path("g.gr"), "--sources", scratch_.path("sources"),
                   "--targets", scratch_.path("targets")},
                  table_);
    });
    add("tool, prepared pair", [this] {
      return tool({"route", scratch_.path("p.mrg"), "--from", io::cat(known_.pairs[0].source + 1),
                   "--to", io::cat(known_.pairs[0].target + 1)},
                  {known_.distances[0]});
    });
  }

 private:
  template <class Build>
  double built(Build build) const {
    absl::StatusOr<Hierarchy<W>> hierarchy;
    const double time = milliseconds([&] { hierarchy = build(); });
    Known::check(io::value_of(Router(io::value_of(hierarchy)).distances(known_.pairs)),
                 Known::kPairs, known_.distances, "a new hierarchy");
    return time;
  }

  double distances() const {
    std::vector<Distance> found;
    const double time =
        milliseconds([&] { found = io::value_of(router_.distances(known_.pairs)); });
    Known::check(found, Known::kPairs, known_.distances, "a distance");
    return time / Known::kPairs;
  }

  double single_distances() const {
    std::vector<Distance> found;
    const double time = milliseconds([&] {
      for (const auto [source, target] : known_.pairs)
        found.push_back(*router_.distance(source, target));
    });
    Known::check(found, Known::kPairs, known_.distances, "a distance");
    return time / Known::kPairs;
  }

  // Times a job part by part, so that its answers reuse one vector as Boost's reuse their arrays.
  template <class Answer, class Plan, class Check>
  static double in_parts(Plan plan, std::vector<Answer>& answers, Check check) {
    absl::StatusOr<Job<Answer>> job;
    double time = milliseconds([&] { job = plan(); });
    for (std::size_t part = 0; part < io::value_of(job).parts(); ++part) {
      time += milliseconds([&] { require_verified(job->answer(part, answers).ok(), "a part"); });
      for (std::size_t i = 0; i < answers.size(); ++i) check(answers[i], job->first(part) + i);
    }
    return time;
  }

  double paths() {
    return in_parts([&] { return router_.plan_routes(std::span(known_.pairs).first(kPaths)); },
                    paths_,
                    [&](const auto& route, std::size_t i) { known_.check_path(route, i); }) /
           kPaths;
  }

  double table() const {
    std::vector<Distance> found;
    const double time =
        milliseconds([&] { found = io::value_of(router_.matrix(known_.sources, known_.targets)); });
    Known::check(found, table_.size(), table_, "a table");
    return time;
  }

  double summaries() const {
    std::vector<SourceSummary<Distance>> found;
    const double time = milliseconds([&] {
      found = io::value_of(router_.summaries(std::span(known_.sources).first(kSources)));
    });
    Known::check(found, kSources, known_.summaries, "a summary");
    return time / kSources;
  }

  double rows() {
    std::vector<Vertex> all(known_.graph.vertex_count());
    std::iota(all.begin(), all.end(), 0);
    std::vector<Distance> expected;
    const auto check = [&](Distance distance, std::size_t i) {
      if (i % all.size() == 0)
        expected = io::value_of(known_.plain.matrix({known_.sources[i / all.size()]}));
      if (!Known::same(distance, expected[i % all.size()])) require_verified(false, "a row");
    };
    return in_parts(
               [&] { return router_.plan_matrix(std::span(known_.sources).first(kSources), all); },
               rows_, check) /
           kSources;
  }

  // The third column of its CSV holds the distances.
  double tool(Words words, const std::vector<Distance>& expected) const {
    words.insert(words.begin(), tool_);
    words.insert(words.end(),
                 {"--threads", "1", "--format", "csv", "--output", scratch_.path("out.csv")});
    const double time = milliseconds([&] { run_together({words}); });
    std::vector<Distance> found;
    std::ifstream file(scratch_.path("out.csv"));
    std::string line;
    for (std::getline(file, line); std::getline(file, line);) {
      const std::vector<std::string> cells = absl::StrSplit(line, ',');
      found.push_back(io::parse_exactly<Distance>(cells.at(2)).value_or(kUnreachable<Distance>));
    }
    Known::check(found, expected.size(), expected, "the tool");
    return time;
  }

  std::string tool_;
  Hierarchy<W> hierarchy_;
  Router<W> router_;
  Known known_;
  std::vector<Distance> table_;
  Scratch scratch_;
  std::vector<Route<CsrGraph<W>>> paths_;
  std::vector<Distance> rows_;
};

template <Weight W>
void race_hierarchy(const Bench& bench, const CsrGraph<W>& graph) {
  Arena<W> arena(graph, bench.options.seed);
  arena.draw_sources(4);
  Race race{"hierarchy", "The hierarchy", bench.graph.name, 1, arena.boost_dijkstra()};
  const absl::StatusOr<Hierarchy<W>> hierarchy = Hierarchy<W>::build(graph);
  if (!hierarchy.ok()) {
    const auto lap = [&](std::size_t /*round*/) {
      return milliseconds([&] {
        require_verified(!Hierarchy<W>::build(graph, {.threads = 1}).ok(), "giving way");
      });
    };
    race.trials.push_back({"giving way", lap});
    return race_in_searches(bench, race);
  }
  HierarchyTrials<W> trials(bench, *hierarchy);
  trials.add_to(race.trials);
  race_in_searches(bench, race);
  bench.report.findings.back() +=
      io::cat("; ", hierarchy->bytes() / graph.vertex_count(), " bytes per vertex.");
}

// A new router for each job, on one thread. A method sits out jobs that it is far too slow for.
template <Weight W>
void race_methods(const Bench& bench, const CsrGraph<W>& graph) {
  using Known = KnownAnswers<W>;
  struct Entry {
    const char* name;
    Method method;
    std::size_t most_pairs;
    std::size_t most_sources;
  };
  constexpr std::array kEntries{Entry{"chosen", Method::kAuto, SIZE_MAX, SIZE_MAX},
                                Entry{"dijkstra", Method::kDijkstra, 300, 300},
                                Entry{"bidirectional", Method::kBidirectional, 300, 0},
                                Entry{"alt", Method::kLandmarks, 3000, 0},
                                Entry{"hierarchy", Method::kHierarchy, SIZE_MAX, SIZE_MAX}};
  const Known known(graph, bench.options.seed);
  const auto race_job = [&]<class Query, class Answer>(
                            std::size_t count, const std::vector<Query>& all,
                            const std::vector<Answer>& answers, auto ask) {
    constexpr bool kPairs = std::same_as<Query, VertexPair>;
    std::vector<Query> queries;
    for (std::size_t i = 0; i < count; ++i) queries.push_back(all[i % all.size()]);
    const std::string job = io::cat(count, kPairs ? " pairs" : " sources");
    Race race{job, job, bench.graph.name, 1};
    for (const Entry& entry : kEntries) {
      if (count > (kPairs ? entry.most_pairs : entry.most_sources)) continue;
      const auto lap = [&, entry](std::size_t /*round*/) {
        // Nothing that was derived from the graph carries over.
        const CsrGraph<W> fresh =
            mrgraph::detail::CsrAccess::adopt(mrgraph::detail::CsrAccess::rows(graph));
        std::vector<Answer> found;
        const double time = milliseconds([&] {
          found = io::value_of(ask(Router(fresh, {.method = entry.method, .threads = 1}), queries));
        });
        Known::check(found, count, answers, entry.name);
        return time;
      };
      race.trials.push_back({entry.name, lap});
    }
    run_race(race, bench.schedule, bench.report);
  };
  for (const std::size_t count : {1, 10, 30, 100, 300, 1000, 3000, 1'000'000})
    race_job(count, known.pairs, known.distances,
             [](const auto& router, const auto& pairs) { return router.distances(pairs); });
  for (const std::size_t count : {1, 10, 100, 300, 10'000})
    race_job(count, known.sources, known.summaries,
             [](const auto& router, const auto& sources) { return router.summaries(sources); });
}

}  // namespace

void race_in_searches(const Bench& bench, const Race& race) {
  const std::size_t first = bench.report.records.size() + 1;
  run_race(race, bench.schedule, bench.report);
  std::string& finding = bench.report.findings.back() = race.title + " on " + race.graph;
  for (std::size_t i = first; i < bench.report.records.size(); ++i) {
    const Record& record = bench.report.records[i];
    const double speed = std::get<double>(cell(record, "speedup"));
    finding +=
        io::cat(i == first ? ": " : "; ", std::get<std::string>(cell(record, "queue")), " ",
                speed > 20 ? rounded(speed) + " per search" : rounded(1 / speed) + " searches");
  }
}

void bench_hierarchy(const Bench& bench) {
  std::visit([&](const auto& file) { race_hierarchy(bench, file.graph); }, bench.graph.file);
}

void bench_planner(const Bench& bench) {
  std::visit([&](const auto& file) { race_methods(bench, file.graph); }, bench.graph.file);
}

}  // namespace mrgraph::study
