#include "datasets/formats/edge_cells.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "datasets/formats/directions.h"
#include "datasets/io/text.h"

namespace mrgraph::formats {
namespace {

std::optional<std::size_t> edge_id_column(const Texts& header, const EdgeColumns& columns) {
  for (const char* names : {"edgeid linkid arcid", "id", "edge link eid segmentid roadid",
                            "gid fid ogcfid objectid", "osmid wayid osmwayid"}) {
    for (std::size_t i = 0; i < header.size(); ++i) {
      if (i != columns.tail && i != columns.head && i != columns.weight &&
          io::is_one_of(bare_name(header[i]), names)) {
        return i;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

EdgeCells::EdgeCells(const Table& table, const EdgeColumns& columns, EdgeCollector& collector)
    : table_(table), collector_(collector) {
  if (!collector.is_wanted()) return;
  const Texts& header = table.header();
  const Texts& asked = table.lines().options().edge_columns;
  id_ = edge_id_column(header, columns);
  for (std::size_t i = table.first_column(); i < table.width(); ++i) {
    const std::string position = io::cat(i + 1);
    const std::string name = i < header.size() ? header[i] : position;
    const bool is_asked = std::ranges::any_of(
        asked, [&](const std::string& wanted) { return may_mean_column(wanted, name); });
    // A weight that has no name of its own needs no second copy.
    const bool is_known = i == columns.tail || i == columns.head || i == id_ ||
                          (i == columns.weight && (header.empty() || name == "weight"));
    if (is_asked || !is_known) offer(name, i);
    if (name != position && std::ranges::count(asked, position) > 0 &&
        std::ranges::count(header, position) == 0) {
      offer(position, i);
    }
  }
  // Under the weight "none", it is still the third that is called so.
  if (header.empty() && !columns.weight && table.width() > 2 &&
      std::ranges::count(asked, "weight") > 0) {
    offer("weight", 2);
  }
}

void EdgeCells::offer(const std::string& name, std::size_t cell) {
  const std::optional<EdgeCollector::Column> kept = collector_.add_column(name);
  if (!kept) return;
  if (std::ranges::count(sources_, *kept, &Source::kept) > 0) {
    return collector_.reject(
        *kept, io::cat(table_.lines().name(), ": several columns are named ", io::quoted(name)));
  }
  const Texts& header = table_.header();
  const auto backward = cell < header.size() ? reverse_column(header, cell) : std::nullopt;
  sources_.push_back({*kept,
                      cell,
                      backward,
                      backward && bare_name(header[cell]) == "cost",
                      {table_.lines(), "value", table_.syntax().separator() == ';'}});
}

double EdgeCells::value(Source& source, std::size_t cell) {
  constexpr double kGap = std::numeric_limits<double>::quiet_NaN();
  const std::string_view text = table_.row()[cell];
  if (io::is_gap(text)) return kGap;
  if (io::is_infinity(text)) return std::numeric_limits<double>::infinity();
  const io::Number number = source.numbers.read(text);
  const double real = io::to_double(number);
  if (number.index() == 0 && std::abs(real) >= 0x1p53)
    table_.lines().fail("value ", io::quoted(text), " is too large to add exactly");
  return real < 0 && source.negative_is_closed ? kGap : real;
}

void EdgeCells::reject(const Source& source, const io::Failure& failure) {
  collector_.reject(source.kept,
                    io::cat(failure.what(), " (column ", table_.label(source.cell), ")"));
}

void EdgeCells::read_row(std::uint64_t place, Vertex tail) {
  if (id_) collector_.set_id(place, table_.row()[*id_]);
  for (Source& source : sources_) {
    if (collector_.is_rejected(source.kept)) continue;
    try {
      collector_.set(source.kept, place, value(source, source.cell));
      if (!source.backward_cell) continue;
      collector_.set_backward(source.kept, place, value(source, *source.backward_cell));
      collector_.set_tail(place, tail);
    } catch (const io::Failure& failure) {
      if (!absl::IsInvalidArgument(failure.status)) throw;
      reject(source, failure);
    }
  }
}

void EdgeCells::finish() {
  for (const Source& source : sources_) {
    try {
      source.numbers.finish();
    } catch (const io::Failure& failure) {
      reject(source, failure);
    }
  }
}

}  // namespace mrgraph::formats
