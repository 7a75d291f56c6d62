// Graphs as tables with an arc or an edge in each row.
#include <absl/strings/str_join.h>

#include <algorithm>
#include <optional>
#include <set>

#include "datasets/formats/arc_list.h"
#include "datasets/formats/directions.h"
#include "datasets/formats/edge_cells.h"
#include "datasets/formats/formats.h"
#include "datasets/formats/id_collector.h"
#include "datasets/formats/preamble.h"
#include "datasets/formats/rival_readings.h"
#include "datasets/formats/two_way_rows.h"

namespace mrgraph::formats {
namespace {

TableHints edge_hints(const ReadOptions& options) {
  TableHints hints{.names = options.columns, .separator = options.separator};
  if (!options.weight.empty() && options.weight != "none") hints.names.push_back(options.weight);
  return hints;
}

EdgeColumns edge_columns(Table& table, const Preamble& preamble) {
  if (table.width() == 0 && !table.next()) io::fail(table.lines().name(), ": holds no graph");
  doubt_shape(table);
  const EdgeColumns columns = choose_columns(table, preamble.is_konect);
  doubt_weights(table, columns);
  return columns;
}

// How often something happened, and where first.
struct Tally {
  std::uint64_t count = 0;
  std::size_t first_line = 0;

  void add(const io::Lines& lines) {
    if (count++ == 0) first_line = lines.number();
  }
  std::string text() const { return io::cat("(", count, " in all, from line ", first_line, ")"); }
};

class EdgeTableReader {
 public:
  EdgeTableReader(io::Lines& lines, Table table)
      : lines_(lines),
        preamble_(read_preamble(lines)),
        table_(std::move(table)),
        columns_(edge_columns(table_, preamble_)),
        directions_(table_, columns_),
        all_run_both_ways_(preamble_.undirected_line != 0 && !lines.options().directed &&
                           !lines.options().undirected && directions_.columns().empty()),
        keeps_two_way_rows_(!all_run_both_ways_ || (!preamble_.is_konect && samples_a_reverse())),
        ids_are_numbers_(samples_only_numbers_as_ids()),
        arcs_(lines),
        cells_(table_, columns_, arcs_.edges()),
        ids_(lines),
        weights_(lines, "weight", table_.syntax().separator() == ';') {}

  AnyGraphFile read() && {
    while (table_.next()) read_row();
    weights_.finish();
    cells_.finish();
    if (table_.row_number() == 0 && find_ends(table_.header()).empty())
      io::fail(lines_.name(), ": holds no graph");
    check_row_count();
    add_reverses();
    if (table_.counts().on_own_lines) ids_.meet_range(*table_.counts().vertices);
    IdCollector::Sorted sorted = std::move(ids_).finish();
    if (const auto count = table_.counts().either;
        count && count != table_.row_number() && *count < sorted.ids.size()) {
      io::fail(lines_.name(), ": the lone number ", *count, " at the top counts neither the ",
               table_.row_number(), " rows nor the ", sorted.ids.size(), " vertices");
    }
    doubt_first_row(table_, columns_, sorted.ids, rows_at_first_ends_ > 1);
    report();
    return std::move(arcs_).build(table_.row_number(), sorted.ids, 0, sorted.renumber);
  }

 private:
  bool samples_a_reverse() const {
    std::set<std::pair<std::string_view, std::string_view>> seen;
    return std::ranges::any_of(table_.sample(), [&](const SampleRow& row) {
      const bool reverses = seen.contains({row[columns_.head], row[columns_.tail]});
      seen.emplace(row[columns_.tail], row[columns_.head]);
      return reverses;
    });
  }

  bool samples_only_numbers_as_ids() const {
    const auto fits = [](std::string_view id) { return io::looks_numeric(id) || io::is_gap(id); };
    return std::ranges::all_of(table_.sample(), [&](const SampleRow& row) {
      return fits(row[columns_.tail]) && fits(row[columns_.head]);
    });
  }

  // Among names, NA may be one too.
  bool is_missing(std::string_view id) const {
    return !io::starts_with_digit(id) && (id.empty() || (ids_are_numbers_ && io::is_gap(id)));
  }

  void skip(std::string_view what, std::string_view cell) {
    if (!lines_.options().lenient) {
      lines_.fail(what, " is missing", cell.empty() ? "" : io::cat(" (", io::quoted(cell), ")"),
                  "; --lenient skips such rows");
    }
    skipped_.add(lines_);
  }

  // Nothing if there is no arc.
  std::optional<io::Number> read_weight(std::optional<std::size_t> column) {
    if (!column) return std::int64_t{1};
    const std::string_view cell = table_.row()[*column];
    if (io::starts_with_digit(cell) || !(io::is_infinity(cell) || io::is_gap(cell)) ||
        (!lines_.options().lenient && io::lower_case(cell) == "nan")) {
      return weights_.read(cell);
    }
    io::is_infinity(cell) ? infinite_.add(lines_) : skip("the weight", cell);
    return std::nullopt;
  }

  void read_row() {
    const std::string_view tail_id = table_.row()[columns_.tail];
    const std::string_view head_id = table_.row()[columns_.head];
    if (is_missing(tail_id)) return skip("a vertex's id", tail_id);
    if (is_missing(head_id)) return skip("a vertex's id", head_id);
    const Vertex tail = ids_.meet(tail_id);
    const Vertex head = ids_.meet(head_id);
    rows_at_first_ends_ += std::min(tail, head) < 2;
    const std::uint64_t place = table_.row_number() - 1;
    if (lines_.options().edges) cells_.read_row(place, tail);
    const Ways ways = directions_.of_row();
    if (!ways.forward) turned_.add(lines_);
    if (ways.forward) {
      const std::optional<io::Number> weight = read_weight(columns_.weight);
      if (weight) arcs_.add(place, tail, head, *weight, !keeps_two_way_rows_);
      if (!directions_.reverse_weight()) {
        if (weight && keeps_two_way_rows_ && (ways.backward || all_run_both_ways_)) {
          two_way_rows_.add(place, tail, head, *weight);
        } else if (weight && directions_.may_list_both_ways()) {
          two_way_rows_.add_one_way(tail, head);
        }
        return;
      }
    }
    if (!ways.backward) return;
    const auto column = directions_.reverse_weight();
    if (const auto weight = read_weight(column ? column : columns_.weight)) {
      arcs_.add(place, head, tail, *weight);
      ++reverses_;
    }
  }

  void check_row_count() const {
    const std::uint64_t rows = table_.row_number();
    if (const auto declared = table_.counts().rows) {
      if (rows > *declared && !table_.counts().on_own_lines) {
        io::fail(lines_.name(), ":1: the first row has other columns than the ", table_.width(),
                 " of the rest, and does not count them; --header skips it");
      }
      lines_.check_count(*declared, rows, "arcs");
    } else if (preamble_.edges && preamble_.is_konect) {
      lines_.check_count(*preamble_.edges, rows, "edges");
    } else if (preamble_.edges > rows && preamble_.edges != 2 * rows) {
      // SNAP's counts are too loose to refuse a file for.
      lines_.warn("may be cut short: it declares ", *preamble_.edges, " edges and has ", rows);
    }
  }

  void add_reverses() {
    const bool may_differ = directions_.may_list_both_ways();
    const auto outcome = std::move(two_way_rows_).add_reverses(arcs_, may_differ);
    reverses_ += outcome.added;
    if (outcome.unequal == 0 || !may_differ || outcome.is_clear) return;
    lines_.warn(outcome.unequal,
                " two-way rows have an opposite row with another weight, which is ",
                outcome.unequal_are_reverses
                    ? "taken for their reverse; --undirected takes it for another road"
                    : "taken for another road; --directed takes it for their reverse");
  }

  std::string labels(const std::vector<std::size_t>& columns) const {
    return absl::StrJoin(columns, ", ",
                         [&](std::string* out, std::size_t i) { *out += table_.label(i); });
  }

  void report() const {
    const std::vector<std::size_t> deciding = directions_.columns();
    const std::string rule =
        all_run_both_ways_ ? io::cat("both ways, as line ", preamble_.undirected_line, " says")
                           : (deciding.empty() ? "one way" : "by " + labels(deciding));
    if (skipped_.count > 0) lines_.warn("rows with a gap are skipped ", skipped_.text());
    if (infinite_.count > 0) lines_.warn("an infinite weight is no arc ", infinite_.text());
    if (all_run_both_ways_ && !preamble_.is_konect) {
      lines_.warn("each row runs ", rule, "; --directed makes each row one arc");
    } else if (!deciding.empty() && reverses_ + turned_.count > 0) {
      lines_.warn("directions are given ", rule, ", which adds ", reverses_,
                  " arcs from head to tail; --directed makes each row one arc");
    } else if (turned_.count > 0) {
      lines_.warn("a negative cost is no arc ", turned_.text());
    }

    std::vector<std::size_t> ignored;
    for (std::size_t i = 0; i < table_.width(); ++i) {
      if (i != columns_.tail && i != columns_.head && i != columns_.weight &&
          std::ranges::count(deciding, i) == 0) {
        ignored.push_back(i);
      }
    }
    lines_.note("format", table_.syntax().attributes().empty() ? "table" : "NetworkX edge list");
    table_.note_layout();
    lines_.note("columns", io::cat("tail ", table_.label(columns_.tail), ", head ",
                                   table_.label(columns_.head), ", weight ",
                                   columns_.weight ? table_.label(*columns_.weight) : "none"));
    lines_.note("ignored", ignored.empty() ? "none" : labels(ignored));
    note_direction(lines_.options(), rule);
  }

  io::Lines& lines_;
  const Preamble preamble_;
  Table table_;
  const EdgeColumns columns_;
  const Directions directions_;
  const bool all_run_both_ways_;
  const bool keeps_two_way_rows_;  // Not worth its memory where a comment says that all are.
  const bool ids_are_numbers_;
  ArcList arcs_;
  EdgeCells cells_;
  IdCollector ids_;
  io::NumberReader weights_;
  TwoWayRows two_way_rows_;
  std::uint64_t rows_at_first_ends_ = 0;
  std::uint64_t reverses_ = 0;
  Tally skipped_;
  Tally infinite_;
  Tally turned_;  // Rows with no arc from tail to head.
};

}  // namespace

std::optional<AnyGraphFile> read_edge_table(io::Lines& lines) {
  Table table(lines, edge_hints(lines.options()));
  if (lines.options().format != FileFormat::kAuto || !can_only_be_a_matrix(table))
    return EdgeTableReader(lines, std::move(table)).read();
  lines.warn("is read as a square matrix; --input-format matrix confirms that, and --columns ",
             "reads it as a list of arcs");
  return std::nullopt;
}

// An edge list's header is a comment, and keeps it from being taken for another format.
void write_edge_table(const AnyGraphFile& file, char separator, Writer& writer) {
  const VertexIds& ids = ids_of(file);
  const std::string_view gap(&separator, 1);
  writer.put(separator == ' ' && ids.are_numbers() ? "# " : "", "source", gap, "target", gap,
             "weight\n");
  std::vector<bool> written(ids.size());
  std::string row;
  for_all_arcs(file, [&](Vertex tail, Vertex head, auto weight) {
    row.clear();
    for (const Vertex end : {tail, head}) {
      written[end] = true;
      io::append_field(row, ids.name(end), separator);
      row += separator;
    }
    writer.put(row, weight, "\n");
  });
  if (const auto lost = std::count(written.begin(), written.end(), false); lost > 0) {
    writer.warn(io::cat("the format has no place for the ", lost, " vertices without arcs"));
  }
}

}  // namespace mrgraph::formats
