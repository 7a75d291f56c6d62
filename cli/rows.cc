#include "cli/rows.h"

#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "cli/cluster.h"
#include "cli/failure.h"
#include "cli/inputs.h"
#include "mrgraph/datasets/text.h"

namespace mrgraph::cli {
namespace {

constexpr std::array<std::string_view, 6> kFormatNames{"text",   "csv",     "json",
                                                       "dimacs", "geojson", "svg"};

template <class Ids>
std::string join_ids(const Ids& ids, std::span<const std::uint32_t> items, bool json) {
  return absl::StrJoin(items, json ? "," : " ", [&](std::string* out, std::uint32_t item) {
    const std::string name = ids.name(item);
    if (ids.are_numbers()) {
      *out += name;
    } else {
      *out +=
          json ? io::json_string(name) : absl::StrReplaceAll(name, {{"%", "%25"}, {" ", "%20"}});
    }
  });
}

}  // namespace

std::vector<Flag> output_flags(const std::vector<std::string>& more_formats) {
  std::vector<std::string> formats{"text", "csv", "json"};
  formats.insert(formats.end(), more_formats.begin(), more_formats.end());
  return {{"--format", "NAME", absl::StrJoin(formats, ", ") + " (default: text)", formats},
          output_flag("Write the results to a file, whole or not at all")};
}

Format format_of(const Arguments& arguments) {
  return static_cast<Format>(std::ranges::find(kFormatNames, arguments.text("--format", "text")) -
                             kFormatNames.begin());
}

std::string output_path(const Arguments& arguments) {
  return speaks(arguments.cluster()) ? arguments.text("--output", "-") : "/dev/null";
}

Column vertex_column(std::string name, const VertexIds& ids) {
  constexpr std::size_t kWidest = 32;
  std::size_t width = ids.name(static_cast<Vertex>(ids.size() - 1)).size();
  if (ids.are_numbers()) return {std::move(name), static_cast<int>(width)};
  for (Vertex v = 0; v < ids.size() && width < kWidest; ++v)
    width = std::max(width, io::display_width(ids.name(v)));
  return {std::move(name), -static_cast<int>(std::min(width, kWidest))};
}

Layout pair_layout(const Arguments& arguments, const VertexIds& ids) {
  return {format_of(arguments),
          {vertex_column("source", ids), vertex_column("target", ids), number_column("distance")},
          ids};
}

std::string json_id(const VertexIds& ids, Vertex vertex) {
  return ids.are_numbers() ? ids.name(vertex) : io::json_string(ids.name(vertex));
}

std::string joined_ids(const VertexIds& ids, std::span<const Vertex> vertices, bool json) {
  return join_ids(ids, vertices, json);
}

std::string joined_ids(const EdgeIds& ids, std::span<const EdgeIndex> edges, bool json) {
  return join_ids(ids, edges, json);
}

std::string total_as_text(double total) {
  const bool whole = std::abs(total) < 0x1p53 && total == std::trunc(total);
  return whole ? io::to_text(static_cast<std::int64_t>(total)) : io::to_text(total);
}

Row& Row::vertex(Vertex vertex) {
  if (vertex == kNoVertex) return nothing();
  const std::string name = layout_.ids.name(vertex);
  return layout_.ids.are_numbers() ? literal(name) : text(name);
}

Row& Row::path(std::span<const Vertex> vertices) {
  return list(joined_ids(layout_.ids, vertices, layout_.format == Format::kJson));
}

Row& Row::edge(const EdgeIds& ids, EdgeIndex edge) {
  return ids.are_numbers() ? literal(ids.name(edge)) : text(ids.name(edge));
}

Row& Row::edges(const EdgeIds& ids, std::span<const EdgeIndex> edges) {
  return list(joined_ids(ids, edges, layout_.format == Format::kJson));
}

Row& Row::list(const std::string& joined) {
  return layout_.format == Format::kJson ? literal("[" + joined + "]") : text(joined);
}

Row& Row::total(double total) {
  if (std::isnan(total) || (std::isinf(total) && layout_.format == Format::kJson)) return nothing();
  return literal(total_as_text(total));
}

Row& Row::text(std::string_view text) {
  if (layout_.format == Format::kJson) return literal(io::json_string(text));
  return literal(layout_.format == Format::kCsv ? io::spreadsheet_cell(text) : io::printable(text));
}

// Each JSON row starts with a comma, and Results drops the first.
Row& Row::literal(std::string_view cell) {
  const Column& column = layout_.columns[column_];
  const bool first = column_ == 0;
  const bool last = ++column_ == layout_.columns.size();
  if (layout_.format == Format::kJson) {
    ((((out_ += first ? ",\n  {\"" : ", \"") += column.name) += "\": ") += cell) += last ? "}" : "";
  } else if (layout_.format == Format::kCsv) {
    (out_ += cell) += last ? '\n' : ',';
  } else if (layout_.format == Format::kText) {
    const std::size_t width = std::max<std::size_t>(std::abs(column.width), column.name.size());
    const std::size_t gap = width - std::min(width, io::display_width(cell));
    (out_.append(column.width < 0 ? 0 : gap, ' ') += cell)
        .append(column.width < 0 ? gap + 2 : 2, ' ');
    if (last) out_.erase(out_.find_last_not_of(' ') + 1) += '\n';
  } else if (last && !cell.empty()) {
    ((out_ += "d ") += cell) += '\n';
  }
  return *this;
}

Results::Results(const Arguments& arguments, Layout layout, const std::string& queries)
    : layout_(std::move(layout)), output_(value_of(OutputFile::open(output_path(arguments)))) {
  if (layout_.format == Format::kJson) {
    require_ok(output_.write("["));
  } else if (layout_.format == Format::kDimacs) {
    require_ok(
        output_.write(io::printable(cat("f ", arguments.text("GRAPH"), " ", queries)) + "\n"));
  } else {
    Row header = row();
    for (const Column& column : layout_.columns) header.text(column.name);
    write(std::exchange(pending_, {}));
  }
}

Row Results::row() {
  write(pending_);
  pending_.clear();
  return {layout_, pending_};
}

void Results::write(std::string_view rows) {
  if (rows.empty()) return;
  if (layout_.format == Format::kJson && !std::exchange(has_rows_, true)) rows.remove_prefix(1);
  require_ok(output_.write(rows));
}

void Results::flush() { require_ok(output_.flush()); }

void Results::commit() {
  write(pending_);
  if (layout_.format == Format::kJson) require_ok(output_.write("\n]\n"));
  require_ok(output_.commit());
}

void write_whole(const std::string& path, std::string_view text) {
  OutputFile output = value_of(OutputFile::open(path));
  require_ok(output.write(text));
  require_ok(output.commit());
}

}  // namespace mrgraph::cli
