// Results as rows of text, CSV, JSON or DIMACS. A row's bytes do not depend on the other rows, so
// threads can format theirs apart and the output can stream.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.h"
#include "mrgraph/datasets/edge_data.h"
#include "mrgraph/datasets/output_file.h"
#include "mrgraph/datasets/text.h"
#include "mrgraph/datasets/vertex_ids.h"

namespace mrgraph::cli {

enum class Format : std::uint8_t { kText, kCsv, kJson, kDimacs, kGeoJson, kSvg };

// --format, with text, csv, json and these, and --output.
std::vector<Flag> output_flags(const std::vector<std::string>& more_formats = {});
Format format_of(const Arguments& arguments);

// Where the results go. On a cluster only the root writes them.
std::string output_path(const Arguments& arguments);

struct Column {
  std::string name;  // In JSON, with its escapes.
  int width = 0;     // In text. Negative for a column aligned to the left.
};

Column vertex_column(std::string name, const VertexIds& ids);
inline Column number_column(std::string name) { return {std::move(name), 12}; }

struct Layout {
  Format format;
  std::vector<Column> columns;
  VertexIds ids = VertexIds();
};

// source, target and distance.
Layout pair_layout(const Arguments& arguments, const VertexIds& ids);

// Appends rows to a string, cell by cell. A DIMACS row is "d" and its last cell, if that is finite.
class Row {
 public:
  // It starts at `column`, so cells that recur can be made once and copied.
  Row(const Layout& layout, std::string& out, std::size_t column = 0)
      : layout_(layout), out_(out), column_(column) {}

  Row& vertex(Vertex vertex);  // kNoVertex is an empty cell.
  Row& path(std::span<const Vertex> vertices);
  Row& edge(const EdgeIds& ids, EdgeIndex edge);
  Row& edges(const EdgeIds& ids, std::span<const EdgeIndex> edges);
  Row& total(double total);  // NaN is an empty cell.
  Row& text(std::string_view text);
  Row& truth(bool value) { return literal(value ? "true" : "false"); }
  Row& nothing() { return literal(layout_.format == Format::kJson ? "null" : ""); }

  template <class Number>
  Row& number(Number number) {
    return literal(io::to_text(number));
  }

  template <class Distance>
  Row& distance(Distance distance) {
    if (distance != kUnreachable<Distance>) return number(distance);
    return layout_.format == Format::kText || layout_.format == Format::kCsv ? literal("inf")
                                                                             : nothing();
  }

  // A cell that is already written as the format needs it.
  Row& literal(std::string_view cell);

 private:
  Row& list(const std::string& joined);

  const Layout& layout_;
  std::string& out_;
  std::size_t column_;
};

// An id as a JSON value.
std::string json_id(const VertexIds& ids, Vertex vertex);

// Ids as the items of a JSON array. Otherwise spaces part them, so their own are written as %20.
std::string joined_ids(const VertexIds& ids, std::span<const Vertex> vertices, bool json);
std::string joined_ids(const EdgeIds& ids, std::span<const EdgeIndex> edges, bool json);

// A whole number is written in full.
std::string total_as_text(double total);

// The output of a command: a header, rows and, in JSON, the brackets around them.
class Results {
 public:
  // `queries` names the query file in the DIMACS header.
  Results(const Arguments& arguments, Layout layout, const std::string& queries = "-");

  const Layout& layout() const { return layout_; }

  // The next row, for a command that makes them one by one.
  Row row();

  void write(std::string_view rows);
  void flush();
  void commit();

 private:
  Layout layout_;
  OutputFile output_;
  std::string pending_;
  bool has_rows_ = false;
};

// For output that is no table.
void write_whole(const std::string& path, std::string_view text);

}  // namespace mrgraph::cli
