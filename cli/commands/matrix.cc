#include <cstring>
#include <memory>

#include "cli/batch.h"
#include "cli/inputs.h"
#include "cli/rows.h"

namespace mrgraph::cli {
namespace {

// Searching backwards fills the matrix by columns, so all of it must wait in memory.
constexpr std::size_t kBackwardBuffer = std::size_t{256} << 20;

template <FileWeight W>
class Matrix {
  using Distance = DistanceFor<W>;

 public:
  Matrix(const Arguments& arguments, const GraphFile<W>& file, const study::Contender& queue)
      : arguments_(arguments),
        file_(file),
        queue_(queue),
        sources_(value_of(
            read_vertices(arguments.text("--sources"), file.ids, read_options(arguments)))),
        targets_(value_of(
            read_vertices(arguments.text("--targets"), file.ids, read_options(arguments)))),
        results_(arguments, pair_layout(arguments, file.ids)) {}

  // Floating-point sums depend on their order, so they are always taken forwards.
  void run() {
    const bool fits = targets_.size() * sources_.size() <= kBackwardBuffer / sizeof(Distance);
    std::integral<W>&& targets_.size() < sources_.size() && fits ? run_backwards() : run_forwards();
  }

 private:
  // use(job, distances, result) sees the distances from from[job] to each of `to`.
  template <class Use>
  std::function<Worker()> workers(const CsrGraph<W>& graph, const std::vector<Vertex>& from,
                                  const std::vector<Vertex>& to, Use use) {
    return [&, graph, use] {
      auto search = std::make_shared<AnyDijkstra<CsrGraph<W>>>(queue_.dijkstra(graph));
      return [&, search, use](std::size_t job, std::string& result) {
        use(job, value_of(search->distances(from[job], to), file_.ids), result);
      };
    };
  }

  void run_forwards() {
    const auto format = [this](std::size_t job, const std::vector<Distance>& distances,
                               std::string& rows) {
      for (std::size_t t = 0; t < targets_.size(); ++t) {
        Row(results_.layout(), rows)
            .vertex(sources_[job])
            .vertex(targets_[t])
            .distance(distances[t]);
      }
    };
    stream_batch(arguments_, sources_.size(), workers(file_.graph, sources_, targets_, format),
                 results_);
  }

  void run_backwards() {
    const auto pack = [](std::size_t /*job*/, const std::vector<Distance>& distances,
                         std::string& bytes) {
      bytes.append(reinterpret_cast<const char*>(distances.data()),
                   distances.size() * sizeof(Distance));
    };
    std::vector<Distance> columns(speaks(arguments_.cluster()) ? targets_.size() * sources_.size()
                                                               : 0);
    run_batch(arguments_, targets_.size(),
              workers(file_.graph.reversed(), targets_, sources_, pack),
              [&](std::size_t job, const std::string& bytes) {
                std::memcpy(&columns[job * sources_.size()], bytes.data(), bytes.size());
              });
    for (std::size_t s = 0; s < sources_.size() && !columns.empty(); ++s) {
      for (std::size_t t = 0; t < targets_.size(); ++t) {
        results_.row()
            .vertex(sources_[s])
            .vertex(targets_[t])
            .distance(columns[t * sources_.size() + s]);
      }
    }
    results_.commit();
  }

  const Arguments& arguments_;
  const GraphFile<W>& file_;
  const study::Contender& queue_;
  std::vector<Vertex> sources_;
  std::vector<Vertex> targets_;
  Results results_;
};

void run_matrix(const Arguments& arguments) {
  arguments.required("--sources");
  arguments.required("--targets");
  const study::Contender queue = chosen_queue(arguments);
  std::visit([&](const auto& file) { Matrix(arguments, file, queue).run(); },
             load_graph(arguments, arguments.text("GRAPH"), {.non_negative = true}));
}

}  // namespace

Command matrix_command() {
  const std::vector<Flag> own{{"--sources", "FILE", "The sources (.ss, or an id per line)"},
                              {"--targets", "FILE", "The targets, likewise"},
                              threads_flag()};
  return {"matrix",
          "Distances from many sources to many targets",
          own + search_flags() + output_flags() + reading_flags(),
          {"matrix roads.gr.gz --sources depots.txt --targets shops.txt --format csv"},
          run_matrix};
}

}  // namespace mrgraph::cli
