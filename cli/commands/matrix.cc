#include <cstring>

#include "cli/routing.h"
#include "cli/rows.h"

namespace mrgraph::cli {
namespace {

// In one part of the table. A few parts wait in memory, as text.
constexpr std::size_t kMostCells = std::size_t{1} << 22;

// Writes a table's cells as rows of source, target and distance.
class TableRows {
 public:
  TableRows(const Layout& layout, std::span<const Vertex> sources, std::span<const Vertex> targets)
      : layout_(layout), sources_(sources) {
    for (const Vertex target : targets) Row(layout, targets_.emplace_back(), 1).vertex(target);
  }

  // The cells are those of whole sources, and `first` is the place of the first in the table.
  template <class Distance>
  void append(std::size_t first, std::span<const Distance> cells, std::string& out) const {
    for (std::size_t i = 0; i < cells.size();) {
      std::string source;
      Row(layout_, source).vertex(sources_[(first + i) / targets_.size()]);
      for (const std::string& target : targets_)
        Row(layout_, (out += source) += target, 2).distance(cells[i++]);
    }
  }

  // The entries are those of one source.
  template <class Distance>
  void append(const std::vector<MatrixEntry<Distance>>& entries, std::string& out) const {
    if (entries.empty()) return;
    std::string source;
    Row(layout_, source).vertex(sources_[entries[0].row]);
    for (const MatrixEntry<Distance>& entry : entries)
      Row(layout_, (out += source) += targets_[entry.column], 2).distance(entry.distance);
  }

 private:
  const Layout& layout_;
  std::span<const Vertex> sources_;
  std::vector<std::string> targets_;
};

// A table that comes column by column must wait in memory until it is whole.
template <class Distance>
std::vector<Distance> gather_columns(const Arguments& arguments, const Job<Distance>& job,
                                     const VertexIds& ids) {
  const auto pack = [](std::size_t /*first*/, std::span<const Distance> cells, std::string& bytes) {
    bytes.append(reinterpret_cast<const char*>(cells.data()), cells.size_bytes());
  };
  std::vector<Distance> columns(speaks(arguments.cluster()) ? job.first(job.parts()) : 0);
  run_batch(arguments, batch_of(arguments, job, ids, pack),
            [&](std::size_t part, const std::string& bytes) {
              std::memcpy(&columns[job.first(part)], bytes.data(), bytes.size());
            });
  return columns;
}

template <class Distance>
void write_entries(const Arguments& arguments, const Job<std::vector<MatrixEntry<Distance>>>& job,
                   const TableRows& rows, Results& results) {
  const auto write = [&](std::size_t /*first*/,
                         std::span<const std::vector<MatrixEntry<Distance>>> sources,
                         std::string& out) {
    for (const auto& entries : sources) rows.append(entries, out);
  };
  stream_batch(arguments, batch_of(arguments, job, results.layout().ids, write), results);
}

template <FileWeight W>
void write_matrix(const Arguments& arguments, GraphFile<W>& file, const RouterOptions& options,
                  const RadiusFlag& radius) {
  using Distance = DistanceFor<W>;
  const auto read = [&](const char* flag) {
    return value_of(read_vertices(arguments.text(flag), file.ids, read_options(arguments)));
  };
  const std::vector<Vertex> sources = starts_of(file.ids, read("--sources"));
  const std::vector<Vertex> targets = read("--targets");
  Results results(arguments, pair_layout(arguments, file.ids));
  const TableRows rows(results.layout(), sources, targets);
  if (radius) {
    const auto job =
        make_router(file, options).plan_matrix_within(sources, targets, radius.limit<W>());
    return write_entries(arguments, value_of(job, file.ids), rows, results);
  }
  const Job<Distance> job =
      value_of(make_router(file, options).plan_matrix(sources, targets, kMostCells), file.ids);
  if (!job.plan().by_target) {
    const auto write = [&](std::size_t first, std::span<const Distance> cells, std::string& out) {
      rows.append(first, cells, out);
    };
    stream_batch(arguments, batch_of(arguments, job, file.ids, write), results);
    return;
  }
  const std::vector<Distance> columns = gather_columns(arguments, job, file.ids);
  std::vector<Distance> row(targets.size());
  for (std::size_t s = 0; s < sources.size() && !columns.empty(); ++s) {
    for (std::size_t t = 0; t < targets.size(); ++t) row[t] = columns[t * sources.size() + s];
    std::string text;
    rows.append<Distance>(s * targets.size(), row, text);
    results.write(text);
  }
  results.commit();
}

void run_matrix(const Arguments& arguments) {
  arguments.required("--sources");
  arguments.required("--targets");
  const RouterOptions options = router_options(arguments);
  const RadiusFlag radius(arguments);
  AnyGraphFile any = load_graph(arguments, arguments.text("GRAPH"),
                                {.non_negative = true, .zones = Zones::kSplit});
  std::visit([&](auto& file) { write_matrix(arguments, file, options, radius); }, any);
}

}  // namespace

Command matrix_command() {
  const std::vector<Flag> own{{"--sources", "FILE", "The sources (.ss, or an id per line)"},
                              {"--targets", "FILE", "The targets, likewise"},
                              {"--radius", "R", "Only the pairs at distance R or less"}};
  return {"matrix",
          "Distances from many sources to many targets",
          own + routing_flags({"dijkstra", "hierarchy"}) + search_flags() + output_flags() +
              reading_flags(),
          {"matrix roads.gr.gz --sources depots.txt --targets shops.txt --format csv",
           "matrix roads.gr.gz --sources depots.txt --targets shops.txt --radius 800"},
          run_matrix};
}

}  // namespace mrgraph::cli
