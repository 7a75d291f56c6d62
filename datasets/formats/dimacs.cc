// DIMACS graphs in their dialects: "p sp" with arcs, "p edge" with edges, PACE's "p tw" and "p td"
// with bare pairs, no problem line, and ids from 0.
#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <optional>

#include "datasets/formats/arc_list.h"
#include "datasets/formats/dimacs_records.h"
#include "datasets/formats/formats.h"

namespace mrgraph::formats {
namespace {

// Reads one to eight digits at once, with no branch on their number, and moves past them.
bool read_digits(const char*& at, std::uint32_t& number) {
  std::uint64_t word = 0;
  std::memcpy(&word, at, sizeof word);
  word ^= 0x3030303030303030;
  const std::uint64_t others = ((word + 0x7676767676767676) | word) & 0x8080808080808080;
  const int digits = std::countr_zero(others) / 8;
  word <<= (64 - 8 * digits) & 63;
  word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FF;
  word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFF;
  number = static_cast<std::uint32_t>(word * 10000 + (word >> 32));
  at += digits;
  return digits > 0 && std::endian::native == std::endian::little;
}

// A line "a TAIL HEAD WEIGHT" with single spaces and short numbers. Returns its end, or null.
const char* read_plain_arc(const char* at, Arc<std::int32_t>& arc) {
  std::uint32_t weight = 0;
  if (*at++ != 'a' || *at++ != ' ' || !read_digits(at, arc.tail) || *at++ != ' ' ||
      !read_digits(at, arc.head) || *at++ != ' ' || !read_digits(at, weight)) {
    return nullptr;
  }
  arc.weight = static_cast<std::int32_t>(weight);
  if (*at == '\r') ++at;
  return *at == '\n' ? at + 1 : nullptr;
}

class DimacsReader {
 public:
  explicit DimacsReader(io::Lines& lines)
      : lines_(lines), records_(lines), arcs_(lines), weights_(lines, "weight") {}

  AnyGraphFile read() && {
    for (; records_.next(); read_plain_arcs()) {
      records_.letter() == 'p' ? read_problem() : read_arc();
    }
    weights_.finish();
    if (!vertices_ && found_ == 0) io::fail(lines_.name(), ": holds no graph");
    if (vertices_) lines_.check_count(declared_, found_, edges_ ? "edges" : "arcs");
    if (zero_line_ != 0) lines_.warn("ids start at 0, not at 1 as is usual in DIMACS");
    const Vertex base = zero_line_ != 0 ? 0 : 1;
    return std::move(arcs_).build(found_, VertexIds(vertices_.value_or(highest_ + 1 - base), base),
                                  base);
  }

 private:
  void read_problem() {
    const io::Fields& fields = records_.fields();
    const std::string kind = io::lower_case(fields[1]);
    bare_ = kind == "tw" || kind == "td";
    edges_ = bare_ || kind == "edge" || kind == "edges" || kind == "col";
    if (fields.size() != 4 || (kind != "sp" && !edges_)) records_.fail_form("p sp VERTICES ARCS");
    vertices_ = lines_.count(fields[2], "the vertex count");
    declared_ = lines_.count(fields[3], "the arc count");
    require_room(lines_.place(), *vertices_, lines_.options().lenient ? 0 : declared_);
    check_ids();
  }

  void read_arc() {
    const io::Fields& fields = records_.fields();
    const char letter = records_.letter();
    if (letter == 'n' && edges_) return;  // A vertex's weight.
    const std::size_t first = bare_ && letter == 0 ? 0 : 1;
    const bool edge = first == 0 || letter == 'e';
    const bool weighted = fields.size() == first + 3;
    if (edge ? !weighted && fields.size() != first + 2 : !weighted || letter != 'a') {
      records_.fail_form(bare_ ? "U V" : (edges_ || edge ? "e U V" : "a TAIL HEAD WEIGHT"));
    }
    const Vertex tail = read_id(fields[first]);
    const Vertex head = read_id(fields[first + 1]);
    arcs_.add(found_, tail, head, weighted ? weights_.read(fields[first + 2]) : std::int64_t{1},
              edge);
    ++found_;
  }

  Vertex read_id(std::string_view field) {
    const std::uint64_t id = lines_.count(field, "vertex");
    if (id == 0 && zero_line_ == 0) zero_line_ = lines_.number();
    highest_ = std::max(highest_, id);
    check_ids();
    return static_cast<Vertex>(id);
  }

  // The highest id that the ids so far leave room for.
  std::uint64_t last_id() const {
    return vertices_.value_or(kMaxVertices) - (zero_line_ != 0 ? 1 : 0);
  }

  void check_ids() const {
    if (vertices_ == 0 && (highest_ > 0 || zero_line_ > 0))
      lines_.fail("the graph has no vertices");
    if (highest_ <= last_id()) return;
    if (zero_line_ == lines_.number()) {
      lines_.fail("vertex 0 is out of range: ids run from 1 to ", last_id() + 1);
    }
    lines_.fail("vertex ", highest_, " is out of range: ids run from ",
                zero_line_ != 0 ? io::cat("0 (line ", zero_line_, ")") : "1", " to ", last_id());
  }

  // Nearly every line of a large file is a plain arc. Any other is left to the general reader.
  void read_plain_arcs() {
    const Vertex first_id = zero_line_ != 0 ? 0 : 1;
    const std::uint64_t last = last_id();
    for (std::size_t count = batch_.size(); count == batch_.size();) {
      const char* at = lines_.cursor();
      Vertex highest = 0;
      for (count = 0; count < batch_.size(); ++count) {
        Arc<std::int32_t> arc{};
        const char* const end = read_plain_arc(at, arc);
        const auto [low, high] = std::minmax({arc.tail, arc.head});
        if (end == nullptr || low < first_id || high > last) break;
        highest = std::max(highest, high);
        batch_[count] = arc;
        at = end;
      }
      highest_ = std::max<std::uint64_t>(highest_, highest);
      lines_.skip_to(at, count);
      arcs_.add(found_, std::span(batch_).first(count));
      found_ += count;
    }
  }

  io::Lines& lines_;
  DimacsRecords records_;
  ArcList arcs_;
  io::NumberReader weights_;
  std::array<Arc<std::int32_t>, 256> batch_{};
  std::optional<std::uint64_t> vertices_;
  std::uint64_t declared_ = 0;
  std::uint64_t found_ = 0;
  std::uint64_t highest_ = 0;
  std::size_t zero_line_ = 0;  // Where vertex 0 first stands.
  bool edges_ = false;
  bool bare_ = false;
};

}  // namespace

bool is_dimacs(const io::Lines& lines) { return has_dimacs_records(lines, 'a', 4); }

bool has_dimacs_letters(const io::Lines& lines) {
  io::Fields fields;
  return std::ranges::all_of(lines.head(), [&](std::string_view line) {
    fields.split_record(line);
    return fields.empty() ||
           std::string_view("acep").find(record_letter(fields)) != std::string_view::npos;
  });
}

AnyGraphFile read_dimacs(io::Lines& lines) { return DimacsReader(lines).read(); }

void write_dimacs(const AnyGraphFile& file, Writer& writer) {
  writer.warn_if_renumbered(ids_of(file));
  writer.put("p sp ", ids_of(file).size(), " ", arc_count(file), "\n");
  for_all_arcs(file, [&](Vertex tail, Vertex head, auto weight) {
    writer.put("a ", tail + 1, " ", head + 1, " ", weight, "\n");
  });
}

}  // namespace mrgraph::formats
