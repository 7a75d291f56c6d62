// A square table of weights, with or without labels. Row i, column j is the arc from i to j.
#include <algorithm>
#include <set>

#include "datasets/formats/arc_list.h"
#include "datasets/formats/formats.h"
#include "datasets/formats/id_collector.h"
#include "datasets/formats/table.h"

namespace mrgraph::formats {
namespace {

bool is_no_entry(std::string_view cell) {
  return !io::starts_with_digit(cell) && (io::is_gap(cell) || io::is_infinity(cell) || cell == "-");
}

bool is_label(std::string_view cell) { return !io::looks_numeric(cell) && !is_no_entry(cell); }

bool has_labels(const SampleRow& row) {
  return std::any_of(row.fields.begin() + 1, row.fields.end(), is_label);
}

bool is_numbering(const Texts& cells) { return counts_up(cells, 0, 0) || counts_up(cells, 0, 1); }

bool starts_with_zero_diagonal(std::span<const SampleRow> rows) {
  return rows.size() > 1 && io::parse_exactly<double>(rows[0][0]) == 0.0 &&
         io::parse_exactly<double>(rows[1][1]) == 0.0;
}

struct MatrixLayout {
  std::size_t first_line = 0;  // Of the weights.
  std::size_t header_line = 0;
  std::size_t size = 0;
  std::size_t row_labels = 0;  // 1 if the first column holds them.
  Texts column_labels;
  bool zero_is_an_arc = false;
};

// Labels that are numbers show in the shape: a row or a column too many, or an empty corner. Where
// the sample does not reach the end, they show by counting up, and by pushing the diagonal aside.
MatrixLayout find_layout(const io::Lines& lines, const RowSyntax& syntax) {
  const std::vector<SampleRow> sample = syntax.sample(lines);
  std::span<const SampleRow> rows = sample;
  const bool whole = lines.head_is_whole_file() && rows.size() < RowSyntax::kSampleRows;
  if (rows.empty()) io::fail(lines.name(), ": holds no matrix within its first 128 KB");
  const std::size_t full_width = rows.back().width;
  for (; rows.size() > 2 && rows[0].fields.size() == 1 &&
         ((rows[0].width == 1 && full_width > 2) || (rows[0].is_lone_count() && full_width == 2) ||
          has_labels(rows[1]) || (is_label(rows[0][0]) && rows[1][0].empty()));
       rows = rows.subspan(1)) {
    lines.note_title(rows[0].line, lines.head()[rows[0].line - 1]);
  }
  const SampleRow& top = rows[0];
  // A separator may end every line.
  const std::size_t trailing =
      (rows.size() != full_width || has_labels(top)) &&
      std::ranges::all_of(rows, [](const SampleRow& row) { return row.fields.size() < row.width; });
  const std::size_t width = full_width - trailing;
  const bool corner = rows.size() > 1 && (top[0].empty() ? !rows[1][1].empty()
                                                         : is_label(top[0]) && !has_labels(top) &&
                                                               !is_label(rows[1][0]));
  const bool header = lines.options().header.value_or(
      has_labels(top) || top.width + 1 == full_width || corner ||
      (whole ? rows.size() == width + 1
             : is_numbering(top.fields) && !starts_with_zero_diagonal(rows)));

  if (header) rows = rows.subspan(1);
  if (rows.empty()) io::fail(lines.name(), ": holds no matrix");

  Texts first_cells;
  for (const SampleRow& row : rows) first_cells.emplace_back(row[0]);
  MatrixLayout layout;
  layout.first_line = rows[0].line;
  layout.row_labels = std::ranges::any_of(first_cells, is_label) ||
                      (header && (corner || top.width + 1 == full_width)) ||
                      (is_numbering(first_cells) && !starts_with_zero_diagonal(rows) &&
                       (!whole || rows.size() + 1 == width)) ||
                      (header && whole && rows.size() + 1 == width && top.fields.size() == width);

  if (full_width < trailing + layout.row_labels)
    io::fail(lines.name(), ":", rows.back().line, ": this row of the matrix has no cells");
  layout.size = width - layout.row_labels;
  if (header) {
    layout.header_line = top.line;
    layout.column_labels.assign(
        top.fields.begin() + (top.width == full_width ? layout.row_labels : 0), top.fields.end());
    if (layout.column_labels.size() != layout.size) {
      io::fail(lines.name(), ":", top.line, ": ", layout.column_labels.size(),
               " labels stand above ", layout.size, " columns");
    }
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < layout.size; ++j)
      layout.zero_is_an_arc |= i != j && is_no_entry(rows[i][j + layout.row_labels]);
  }
  return layout;
}

class DenseMatrixReader {
 public:
  explicit DenseMatrixReader(io::Lines& lines)
      : lines_(lines),
        syntax_(lines, {.separator = lines.options().separator}),
        layout_(find_layout(lines, syntax_)),
        arcs_(lines),
        ids_(lines),
        weights_(lines, "weight", syntax_.separator() == ';') {}

  AnyGraphFile read() && {
    for (const std::string& label : layout_.column_labels) ids_.meet(label);
    for (std::string_view line; lines_.next(line);) {
      if (lines_.number() < layout_.first_line || starts_comment(io::trim(line)) ||
          footer_rows(line))
        continue;
      syntax_.read(lines_, line, row_);
      // A row of gaps is a vertex with no arcs.
      if (!row_.empty() || (row_.width() > 1 && tails_.size() < layout_.size)) read_row();
    }
    weights_.finish();
    if (tails_.size() != layout_.size) fail_shape();
    report();
    if (layout_.row_labels == 0 && layout_.column_labels.empty())
      return std::move(arcs_).build(cells_, VertexIds(layout_.size), 0);
    IdCollector::Sorted sorted = std::move(ids_).finish();
    if (sorted.ids.size() != layout_.size) io::fail(lines_.name(), ": two columns have one label");
    return std::move(arcs_).build(cells_, sorted.ids, 0, sorted.renumber);
  }

 private:
  [[noreturn]] void fail_shape() const {
    lines_.fail("the matrix is not square: it has ", layout_.size, " columns of weights, and ",
                tails_.size() < layout_.size ? io::cat(tails_.size()) : "more",
                " rows; --header and --no-header say whether the first row holds labels");
  }

  // Vertices are met in the order of the columns, but labelled rows may stand in any order.
  Vertex read_tail() {
    if (tails_.size() == layout_.size) fail_shape();
    const auto tail =
        layout_.row_labels == 1 ? ids_.meet(row_[0]) : static_cast<Vertex>(tails_.size());
    if (tail >= layout_.size) lines_.fail("no column has the row's label ", io::quoted(row_[0]));
    if (!tails_.insert(tail).second) lines_.fail("two rows have the label ", io::quoted(row_[0]));
    return tail;
  }

  void read_row() {
    const std::size_t width = layout_.size + layout_.row_labels;
    if (row_.size() > width || row_.width() < width)
      lines_.fail("expected ", width, " columns, found ", row_.size());
    const Vertex tail = read_tail();
    for (Vertex head = 0; head < layout_.size; ++head) {
      const std::string_view cell = row_[head + layout_.row_labels];
      if (is_no_entry(cell)) {
        gaps_ += tail != head && !io::is_infinity(cell);
        continue;
      }
      const io::Number weight = weights_.read(cell);
      if (io::to_double(weight) == 0) {
        zeros_ += tail != head;
        if (tail == head || !layout_.zero_is_an_arc) continue;
      }
      arcs_.add(cells_ + head, tail, head, weight);
    }
    cells_ += layout_.size;
  }

  void report() const {
    if (gaps_ > 0) lines_.warn("the ", gaps_, " cells without a number are no arcs");
    if (zeros_ > 0) {
      lines_.warn("the ", zeros_, " zeros off the diagonal are ",
                  layout_.zero_is_an_arc
                      ? "arcs of weight 0, since other cells are blank or Inf"
                      : "no arcs; they count where other cells are blank or Inf");
    }
    lines_.note("format", "matrix");
    lines_.note("separator", syntax_.separator_name());
    lines_.note("header",
                layout_.header_line == 0 ? "none" : io::cat("line ", layout_.header_line));
    lines_.note("columns", layout_.row_labels == 1 ? "labels, then one per head" : "one per head");
    note_direction(lines_.options(), "from row to column");
  }

  io::Lines& lines_;
  RowSyntax syntax_;
  const MatrixLayout layout_;
  ArcList arcs_;
  std::uint64_t cells_ = 0;  // In the rows read so far.
  IdCollector ids_;
  io::NumberReader weights_;
  io::Fields row_;
  std::set<Vertex> tails_;
  std::uint64_t zeros_ = 0;
  std::uint64_t gaps_ = 0;
};

}  // namespace

AnyGraphFile read_dense_matrix(io::Lines& lines) { return DenseMatrixReader(lines).read(); }

}  // namespace mrgraph::formats
