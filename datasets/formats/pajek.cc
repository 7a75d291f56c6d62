// Pajek's .net, and the first network of a .paj project. A vertex is named by its number, not its
// label. Each section has its own direction, so one file may hold both arcs and edges.
#include <absl/strings/ascii.h>

#include "datasets/formats/formats.h"
#include "datasets/formats/network.h"
#include "datasets/formats/row_syntax.h"
#include "datasets/io/fields.h"

namespace mrgraph::formats {
namespace {

class PajekReader {
 public:
  explicit PajekReader(io::Lines& lines) : lines_(lines), network_(lines) {}

  AnyGraphFile read() && {
    network_.attributes().imply_weight();
    for (std::string_view line; section_ != Section::kEnd && lines_.next(line);) {
      line = io::trim(line);
      if (line.empty() || line[0] == '%' || line[0] == '#') continue;
      line[0] == '*' ? start_section(line) : read_line(line);
    }
    end_section();
    if (!vertices_) io::fail(lines_.name(), ": holds no line *Vertices");
    if (has_times_) lines_.warn("the network changes over time; the edges of all times are read");
    return std::move(network_).finish("Pajek");
  }

 private:
  enum class Section : std::uint8_t { kNone, kVertices, kPairs, kLists, kMatrix, kOther, kEnd };

  // A label in quotes may hold an odd quote, and nothing behind it is needed then.
  void split(std::string_view line) {
    if (!fields_.split(line, ' ')) fields_.split(line.substr(0, line.find('"')), ' ');
  }

  void start_section(std::string_view line) {
    end_section();
    split(line.substr(1));
    const std::string name = io::lower_case(fields_[0].substr(0, fields_[0].find(':')));
    runs_ = name.starts_with("edges") ? Runs::kBothWays : Runs::kForward;
    if (name == "network" || (name == "vertices" && section_ != Section::kOther)) {
      if (vertices_) {
        lines_.warn("another network starts at line ", lines_.number(), ", and is not read");
        section_ = Section::kEnd;
      } else if (name == "network") {
        section_ = Section::kNone;
      } else {
        start_vertices();
      }
    } else if (io::is_one_of(name, "vertices partition vector permutation cluster hierarchy")) {
      section_ = Section::kOther;
    } else if (!io::is_one_of(name, "arcs edges arcslist edgeslist matrix")) {
      lines_.fail("the section ", io::quoted(line), " is not one of a Pajek network");
    } else if (!vertices_) {
      lines_.fail("*Vertices and their number must come before ", io::quoted(line));
    } else if (name == "matrix") {
      section_ = Section::kMatrix;
      cells_ = 0;
    } else {
      section_ = name.ends_with("list") ? Section::kLists : Section::kPairs;
    }
  }

  void start_vertices() {
    vertices_ = lines_.count(fields_[1], "the number of vertices");
    if (io::starts_with_digit(fields_[2])) first_mode_ = lines_.count(fields_[2], "the first mode");
    if (first_mode_ > *vertices_) lines_.fail("the first mode has more vertices than the network");
    network_.number_vertices(*vertices_);
    section_ = Section::kVertices;
  }

  std::uint64_t matrix_rows() const { return first_mode_ > 0 ? first_mode_ : *vertices_; }
  std::uint64_t matrix_columns() const { return *vertices_ - first_mode_; }

  void end_section() const {
    if (section_ == Section::kMatrix)
      lines_.check_count(matrix_rows() * matrix_columns(), cells_, "cells of a matrix");
  }

  Vertex vertex(std::string_view field) const {
    const std::uint64_t number = lines_.count(field, "the vertex");
    if (number < 1 || number > *vertices_)
      lines_.fail("vertex ", number, " is out of range: they run from 1 to ", *vertices_);
    return static_cast<Vertex>(number - 1);
  }

  void read_line(std::string_view line) {
    if (section_ == Section::kOther) return;
    if (section_ == Section::kNone) {
      if (++titles_ > RowSyntax::kTitleRows || io::starts_with_digit(line))
        lines_.fail("expected *Vertices, found ", io::quoted(line));
      return lines_.note_title(lines_.number(), line);
    }
    // The number of a relation may come first, as in "2: 1 3".
    if (const std::size_t colon = line.find_first_not_of("0123456789 ");
        section_ != Section::kVertices && colon != io::kNone && line[colon] == ':' &&
        io::parse_count(io::trim(line.substr(0, colon))))
      line.remove_prefix(colon + 1);
    split(line);
    if (section_ == Section::kVertices) return read_vertex();
    if (section_ == Section::kMatrix) return read_cells();
    const Vertex tail = vertex(fields_[0]);
    if (section_ == Section::kPairs) return read_pair(tail);
    for (std::size_t i = 1; i < fields_.size(); ++i)
      network_.add_edge(tail, vertex(fields_[i].substr(fields_[i].starts_with('-'))), runs_);
  }

  void read_vertex() {
    const Vertex node = vertex(fields_[0]);
    network_.places().set(node, Axis::kDrawnX, fields_[2]);
    network_.places().set(node, Axis::kDrawnY, fields_[3]);
  }

  // Options for drawing, and times, may follow the weight or stand in its place.
  void read_pair(Vertex tail) {
    network_.add_edge(tail, vertex(fields_[1]), runs_);
    has_times_ = has_times_ || fields_[fields_.size() - 1].ends_with(']');
    const std::string_view third = fields_[2];
    const bool is_option = !third.empty() && (absl::ascii_isalpha(third[0]) || third[0] == '[') &&
                           !io::is_gap(third) && !io::is_infinity(third);
    if (!third.empty() && !is_option) network_.set("weight", third);
  }

  // That of a two-mode network has a row for each vertex of the first mode, and holds edges.
  void read_cells() {
    for (const std::string_view cell : fields_) {
      if (cells_ == matrix_rows() * matrix_columns())
        lines_.fail("the matrix has more than its ", cells_, " cells");
      const std::uint64_t place = cells_++;
      if (io::parse_exactly<double>(cell) == 0.0) continue;
      network_.add_edge(static_cast<Vertex>(place / matrix_columns()),
                        static_cast<Vertex>(first_mode_ + place % matrix_columns()),
                        first_mode_ > 0 ? Runs::kBothWays : Runs::kForward);
      network_.set("weight", cell);
    }
  }

  io::Lines& lines_;
  Network network_;
  io::Fields fields_;
  Section section_ = Section::kNone;
  Runs runs_ = Runs::kForward;
  std::optional<std::uint64_t> vertices_;
  std::uint64_t first_mode_ = 0;
  std::uint64_t cells_ = 0;
  std::size_t titles_ = 0;
  bool has_times_ = false;
};

}  // namespace

AnyGraphFile read_pajek(io::Lines& lines) { return PajekReader(lines).read(); }

}  // namespace mrgraph::formats
