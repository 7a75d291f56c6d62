#include <cstring>

#include "cli/geography.h"
#include "cli/routing.h"
#include "cli/rows.h"

namespace mrgraph::cli {
namespace {

// In one part of the table. A few parts wait in memory, as text.
constexpr std::size_t kMostCells = std::size_t{1} << 22;

// Writes a table's cells as rows of source, target and distance, and what their places add.
class TableRows {
 public:
  TableRows(const Layout& layout, const Queries& sources, const Queries& targets)
      : layout_(layout), sources_(sources) {
    for (std::size_t i = 0; i < targets.vertices().size(); ++i) {
      Cells& cells = targets_.emplace_back();
      Row(layout, cells.id, 1).vertex(targets.vertices()[i]);
      Row added(layout, cells.added, 3 + sources.columns().size());
      targets.write(i, added);
    }
  }

  // The cells are those of whole sources, and `first` is the place of the first in the table.
  template <class Distance>
  void append(std::size_t first, std::span<const Distance> cells, std::string& out) const {
    for (std::size_t i = 0; i < cells.size();) {
      const Cells source = source_cells((first + i) / targets_.size());
      for (const Cells& target : targets_) append(source, target, cells[i++], out);
    }
  }

  // The entries are those of one source.
  template <class Distance>
  void append(const std::vector<MatrixEntry<Distance>>& entries, std::string& out) const {
    if (entries.empty()) return;
    const Cells source = source_cells(entries[0].row);
    for (const MatrixEntry<Distance>& entry : entries)
      append(source, targets_[entry.column], entry.distance, out);
  }

 private:
  // Those before the distance, and those behind it.
  struct Cells {
    std::string id;
    std::string added;
  };

  Cells source_cells(std::size_t source) const {
    Cells cells;
    Row(layout_, cells.id).vertex(sources_.vertices()[source]);
    Row added(layout_, cells.added, 3);
    sources_.write(source, added);
    return cells;
  }

  template <class Distance>
  void append(const Cells& source, const Cells& target, Distance distance, std::string& out) const {
    Row(layout_, (out += source.id) += target.id, 2).distance(distance);
    if (layout_.columns.size() > 3) (out += source.added) += target.added;
  }

  const Layout& layout_;
  const Queries& sources_;
  std::vector<Cells> targets_;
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
void write_matrix(const Arguments& arguments, GraphFile<W>& file, Geography& geography,
                  const RouterOptions& options, const RadiusFlag& radius) {
  using Distance = DistanceFor<W>;
  const Queries from = geography.listed("--sources", {"source"});
  const Queries to = geography.listed("--targets", {"target"});
  const std::vector<Vertex> sources = starts_of(file.ids, from.vertices());
  const std::vector<Vertex>& targets = to.vertices();
  Results results(arguments, to.extended(from.extended(pair_layout(arguments, file.ids))));
  const TableRows rows(results.layout(), from, to);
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
  AnyGraphFile any =
      load_graph(arguments, arguments.text("GRAPH"),
                 with_geography(arguments, {.non_negative = true, .zones = Zones::kSplit}));
  Geography geography(arguments, any);
  std::visit([&](auto& file) { write_matrix(arguments, file, geography, options, radius); }, any);
}

}  // namespace

Command matrix_command() {
  const std::vector<Flag> own{
      {"--sources", "FILE", "The sources (.ss, an id per line, or columns lon and lat)"},
      {"--targets", "FILE", "The targets, likewise"},
      {"--radius", "R", "Only the pairs at distance R or less"}};
  return {"matrix",
          "Distances from many sources to many targets",
          own + place_flags() + routing_flags({"dijkstra", "hierarchy"}) + search_flags() +
              output_flags() + reading_flags(),
          {"matrix roads.gr.gz --sources depots.txt --targets shops.txt --format csv",
           "matrix roads.gr.gz --sources depots.txt --targets shops.txt --radius 800",
           "matrix city.osm.pbf --profile bike --sources depots.csv --targets shops.csv"},
          run_matrix};
}

}  // namespace mrgraph::cli
