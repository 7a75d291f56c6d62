// What each file format offers: a test of a file's first lines, a reader and a writer.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "datasets/io/lines.h"
#include "datasets/io/output.h"
#include "datasets/io/text.h"
#include "mrgraph/datasets/graph_file.h"
#include "mrgraph/datasets/write.h"

namespace mrgraph::formats {

// Where a writer puts its text and its warnings.
class Writer {
 public:
  Writer(const std::string& path, const WriteOptions& options)
      : path_(path), options_(options), output_(path) {}

  // Writes numbers and text, with nothing between them.
  template <class... Parts>
  void put(const Parts&... parts) {
    text_.clear();
    (append(parts), ...);
    output_.write(text_);
  }

  void warn(std::string_view cause) const {
    if (options_.on_warning) options_.on_warning(io::cat(path_, ": ", cause));
  }

  // For formats that number their vertices from 1.
  void warn_if_renumbered(const VertexIds& ids) const {
    const detail::IdTable& table = detail::IdAccess::table(ids);
    if (table.kind != detail::IdKind::kConsecutive || table.base != 1) {
      warn("the format numbers vertices from 1, so their ids change; .csv and .mrg keep them");
    }
  }

  const std::string& path() const { return path_; }
  io::Output& output() { return output_; }

 private:
  // A whole double gets an exponent once it has too many digits to read back as itself.
  void append(double number) {
    const std::size_t start = text_.size();
    io::append_number(text_, number);
    if (text_.size() - start > 15 && text_.find_first_of(".e", start) == std::string::npos)
      text_ += "e0";
  }
  void append(std::integral auto number) { io::append_number(text_, number); }
  void append(std::string_view text) { text_ += text; }

  std::string path_;
  const WriteOptions& options_;
  io::Output output_;
  std::string text_;
};

// Calls visit(tail, head, weight) for every arc in order.
template <class Visit>
void for_all_arcs(const AnyGraphFile& any, Visit visit) {
  std::visit(
      [&](const auto& file) {
        for (Vertex tail = 0; tail < file.graph.vertex_count(); ++tail) {
          for (const auto& arc : file.graph.arcs(tail)) visit(tail, arc.head, arc.weight);
        }
      },
      any);
}

inline const VertexIds& ids_of(const AnyGraphFile& any) {
  return std::visit([](const auto& file) -> const VertexIds& { return file.ids; }, any);
}

inline std::size_t arc_count(const AnyGraphFile& any) {
  return std::visit([](const auto& file) { return file.graph.arc_count(); }, any);
}

// Tells on_note which ways the rows run: as the file has it, unless the options overrule that.
void note_direction(const ReadOptions& options, const std::string& in_file);

// These fail, with its name and a way out, for a format that is known and not read.
void refuse_foreign_binary(io::Stream& bytes);
void refuse_foreign_text(const io::Lines& lines);

// The first few thousand characters behind any comments, in lower case and without white space.
std::string squeezed_start(std::string_view text);

// Which of the formats below a file is in; kAuto for none.
FileFormat network_format(const io::Lines& lines);
AnyGraphFile read_graphml(io::Lines& lines);
void write_graphml(const AnyGraphFile& file, Writer& writer);
AnyGraphFile read_gexf(io::Lines& lines);
AnyGraphFile read_json(io::Lines& lines);
AnyGraphFile read_gml(io::Lines& lines);
AnyGraphFile read_pajek(io::Lines& lines);
AnyGraphFile read_tntp(io::Lines& lines);

// Coordinates that are no DIMACS file.
bool is_node_table(const io::Lines& lines);
Coordinates read_node_table(io::Lines& lines, const VertexIds& ids);

bool is_dimacs(const io::Lines& lines);
// A weaker sign, for a file named as DIMACS: every line starts with one of the format's letters.
bool has_dimacs_letters(const io::Lines& lines);
AnyGraphFile read_dimacs(io::Lines& lines);
void write_dimacs(const AnyGraphFile& file, Writer& writer);
void write_dimacs_coordinates(const Coordinates& coordinates, Writer& writer);

// Nothing, with no line consumed, for a table that can only be a square matrix, unless the options
// ask for a table.
std::optional<AnyGraphFile> read_edge_table(io::Lines& lines);
void write_edge_table(const AnyGraphFile& file, char separator, Writer& writer);

AnyGraphFile read_dense_matrix(io::Lines& lines);

bool is_matrix_market(const io::Lines& lines);
// A weaker sign, for a file named as Matrix Market: its first row could be the matrix's size.
bool has_matrix_market_size(const io::Lines& lines);
AnyGraphFile read_matrix_market(io::Lines& lines);
void write_matrix_market(const AnyGraphFile& file, Writer& writer);

// Fails if the file is just as good an edge list, and its name does not decide.
bool is_metis(const io::Lines& lines, FileFormat by_name);
AnyGraphFile read_metis(io::Lines& lines);
void write_metis(const AnyGraphFile& file, Writer& writer);

bool is_moving_ai_map(const io::Lines& lines);
AnyGraphFile read_moving_ai_map(io::Lines& lines);
bool is_moving_ai_scenario(const io::Lines& lines);
std::vector<VertexPair> read_moving_ai_scenario(io::Lines& lines, const VertexIds& ids);

bool is_mrg(io::Stream& bytes);
AnyGraphFile read_mrg(io::Stream& bytes, const ReadOptions& options);
void write_mrg(const AnyGraphFile& file, Writer& writer);

// The vertex with this id. Fails at the line just read if there is none.
Vertex known_vertex(const io::Lines& lines, const VertexIds& ids, std::string_view id);

// Says that an id is unknown, and which are known.
std::string unknown_vertex_message(const VertexIds& ids, std::string_view id);

}  // namespace mrgraph::formats
