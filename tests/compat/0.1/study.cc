// Comparisons and reports, with a user's own queue. It links mrgraph::study alone.
#include <mrgraph/datasets/generate.h>
#include <mrgraph/study/compare.h>
#include <mrgraph/study/contender.h>
#include <mrgraph/study/report.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "expect.h"
#include "own_queue.h"

namespace {

namespace study = mrgraph::study;
using compat::expect;
using study::Cell;
using Names = std::vector<std::string>;

bool mentions(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

void check_contenders(const study::Contender& own) {
  expect(own.name == "tuned-map" && own.costs == "logarithmic" && own.traits.exact);
  expect(own.has_resolution && !own.has_groups && own.resolution == 8);
  const std::vector<study::Contender>& all = study::contenders();
  expect(all.size() >= 23 && all.front().name == "mr-batch" && all.front().has_groups);
  const study::Contender* binary = study::find_contender("binary");
  expect(binary != nullptr && !binary->has_resolution && !binary->resolution);
  expect(study::find_contender("no such queue") == nullptr);
}

void check_aggregates(const study::Contender& own) {
  const auto progress = [](double /*share*/) {};
  const study::RunOptions by_place{2, 3, 4.5, 5, progress};
  const study::RunOptions by_name{
      .seed = 2, .rounds = 3, .budget_seconds = 4.5, .threads = 5, .on_progress = progress};
  for (const study::CompareOptions& options :
       {study::CompareOptions{{own}, false, {"prim"}, {1.5}, true, 7, by_place},
        study::CompareOptions{.queues = {own},
        .boost = false,
        .algorithms = {"prim"},
        .resolutions = {1.5},
        .sweep = true,
        .queries = 7,
        .run = by_name}}) {
    expect(options.queues.size() == 1 && !options.boost && options.algorithms == Names{"prim"});
    expect(options.resolutions == std::vector<double>{1.5} && options.sweep &&
           options.queries == 7);
    const study::RunOptions& run = options.run;
    expect(run.seed == 2 && run.rounds == 3 && run.budget_seconds == 4.5 && run.threads == 5 &&
           run.on_progress);
  }

  const study::Record record{{"none", std::monostate()},
                             {"truth", true},
                             {"whole", std::int64_t{3}},
                             {"real", 0.5},
                             {"text", std::string("a")}};
  const study::Record other{{"key", true}};
  expect(study::cell(record, "whole") == Cell(std::int64_t{3}));
  expect(std::holds_alternative<std::monostate>(study::cell(record, "absent")));
  for (const study::Report& report :
       {study::Report{"title", {"found"}, {"warned"}, {record}, {other, other}, other, {"how"}},
        study::Report{.title = "title",
        .findings = {"found"},
        .warnings = {"warned"},
        .records = {record},
        .graphs = {other, other},
        .setting = other,
        .method = {"how"}}}) {
    expect(report.title == "title" && report.findings == Names{"found"} &&
           report.warnings == Names{"warned"} && report.method == Names{"how"});
    expect(report.records.at(0) == record && report.graphs.size() == 2 && report.setting == other);
    expect(study::to_csv(report) == "none,truth,whole,real,text\n,true,3,0.5,a\n");
  }
}

void check_comparison(const study::Contender& own) {
  const auto roads = mrgraph::generate_graph(mrgraph::GraphKind::kRoad, 200).value();
  const study::NamedGraph named{.name = "roads", .file = roads};
  study::Contender paper = *study::find_contender("mr-pq");
  paper.name = "paper";
  paper.resolution = 256;
  double share = 0;
  const study::CompareOptions options{
      .queues = {own, paper},
      .queries = 2,
      .run = {.seed = 5, .rounds = 1, .on_progress = [&](double done) { share = done; }}};
  const absl::StatusOr<study::Report> found = study::compare({{"roads", roads}}, options);
  const study::Report& report = found.value();
  for (const char* algorithm : {"dijkstra", "astar", "prim"}) {
    for (const char* queue : {"boost", "tuned-map", "paper"}) {
      const auto row = std::ranges::find_if(report.records, [&](const study::Record& record) {
        return study::cell(record, "algorithm") == Cell(std::string(algorithm)) &&
               study::cell(record, "queue") == Cell(std::string(queue));
      });
      expect(row != report.records.end() && std::get<bool>(study::cell(*row, "verified")));
      expect(std::get<double>(study::cell(*row, "median_ms")) > 0);
    }
  }
  expect(share > 0 && std::get<std::int64_t>(study::cell(report.setting, "seed")) == 5);
  expect(std::get<std::int64_t>(study::cell(report.graphs.at(0), "vertices")) == 200);
  expect(study::to_csv(report).starts_with("algorithm,queue,resolution,median_ms,verified"));
  for (const std::string& text : {study::to_text(report), study::to_json(report),
                                  study::to_markdown(report), study::to_html(report)}) {
    expect(mentions(text, "tuned-map"));
  }
  expect(!study::compare({named}, {.queues = {own}, .algorithms = {"no such algorithm"}}).ok());
}

}  // namespace

int main() {
  const study::Contender own(compat::TunedMapPolicy{.resolution = 8});
  check_contenders(own);
  check_aggregates(own);
  check_comparison(own);
}
