// GML, the Graph Modelling Language (Himsolt, "GML: A portable Graph File Format"), as NetworkX,
// igraph, yEd and the Internet Topology Zoo write it. A vertex is named by its id, not its label.
#include <absl/strings/ascii.h>

#include <algorithm>
#include <utility>

#include "datasets/formats/coordinate_units.h"
#include "datasets/formats/formats.h"
#include "datasets/formats/limits.h"
#include "datasets/formats/network.h"

namespace mrgraph::formats {
namespace {

// Keys and their values. It reads from the stream, since a whole file may be one line.
class GmlScanner {
 public:
  explicit GmlScanner(io::Lines& lines) : lines_(lines), stream_(lines.stream()) {
    lines.set_number(1);
  }

  // Moves to the next key of the list it is in, or leaves that list and returns false. If the value
  // is a list, it has entered that.
  bool next() {
    const std::optional<char> first = peek_token();
    if (!first && depth_ > 0) lines_.fail("the file is cut short: a ']' is missing");
    if (!first) return false;
    if (first == ']') {
      if (depth_-- == 0) lines_.fail("this ']' closes no list");
      stream_.consume(1);
      return false;
    }
    take_word(key_);
    if (!absl::ascii_isalpha(*first) && *first != '_')
      lines_.fail("expected a key, found ",
                  io::quoted(key_.empty() ? std::string(1, *first) : key_));
    const std::optional<char> start = peek_token();
    if (!start || start == ']') lines_.fail("the key ", io::quoted(key_), " has no value");
    is_list_ = start == '[';
    value_.clear();
    if (is_list_ || start == '"') stream_.consume(1);
    if (is_list_) {
      require_depth(lines_, ++depth_);
    } else {
      start == '"' ? take_string() : take_word(value_);
    }
    return true;
  }

  // Leaves the value, if it is a list.
  void skip() {
    for (const std::size_t outside = depth_ - is_list_; depth_ > outside;) next();
  }

  std::string_view key() const { return key_; }
  const std::string& value() const { return value_; }
  bool is_list() const { return is_list_; }

 private:
  // Consumes up to the first character that stops it, and adds those to `text` if there is one.
  template <class Stops>
  bool take_until(Stops stops, std::string* text) {
    for (std::string_view rest; !(rest = stream_.peek(1)).empty();) {
      const std::string_view part(rest.begin(), std::ranges::find_if(rest, stops));
      if (text != nullptr) require_length(lines_, text->append(part).size(), "a value");
      lines_.set_number(lines_.number() + static_cast<std::size_t>(std::ranges::count(part, '\n')));
      stream_.consume(part.size());
      if (part.size() < rest.size()) return true;
    }
    return false;
  }

  static bool is_space(char c) { return static_cast<unsigned char>(c) <= ' '; }

  std::optional<char> peek_token() {
    while (take_until([](char c) { return !is_space(c); }, nullptr)) {
      if (stream_.buffered()[0] != '#') return stream_.buffered()[0];
      take_until([](char c) { return c == '\n' || c == '\r'; }, nullptr);
    }
    return std::nullopt;
  }

  void take_word(std::string& word) {
    word.clear();
    take_until([](char c) { return is_space(c) || c == '[' || c == ']' || c == '"'; }, &word);
  }

  void take_string() {
    const std::size_t line = lines_.number();
    if (!take_until([](char c) { return c == '"'; }, &value_))
      io::fail(lines_.name(), ":", line, ": the string that starts here has no end");
    stream_.consume(1);
  }

  io::Lines& lines_;
  io::Stream& stream_;
  std::string key_;
  std::string value_;
  bool is_list_ = false;
  std::size_t depth_ = 0;
};

class GmlReader {
 public:
  explicit GmlReader(io::Lines& lines) : lines_(lines), scanner_(lines), network_(lines) {}

  AnyGraphFile read() && {
    std::size_t graphs = 0;
    while (scanner_.next()) is_list("graph") && ++graphs == 1 ? read_graph() : scanner_.skip();
    if (graphs == 0) io::fail(lines_.name(), ": holds no graph");
    if (graphs > 1) lines_.warn("holds ", graphs, " graphs, and only the first is read");
    return std::move(network_).finish("GML");
  }

 private:
  bool is_list(std::string_view key) const { return scanner_.is_list() && scanner_.key() == key; }

  void read_graph() {
    network_.set_unsaid(Runs::kBothWays);
    while (scanner_.next()) {
      if (is_list("edge")) {
        read_edge();
      } else if (is_list("node")) {
        read_node();
      } else if (is_list("graph")) {
        lines_.fail("a graph within a graph is not read");
      } else if (scanner_.key() == "directed") {
        const bool directed = network_.truth("directed", scanner_.value());
        network_.set_unsaid(directed ? Runs::kForward : Runs::kBothWays);
      } else {
        if (scanner_.key() == "crs") network_.places().set_unit(unit_of_crs(scanner_.value()));
        scanner_.skip();
      }
    }
  }

  void take_once(std::string& value) {
    if (!value.empty()) lines_.fail("the key ", io::quoted(scanner_.key()), " is repeated");
    value = scanner_.value();
  }

  // NetworkX writes a pair as its key twice.
  void read_node() {
    std::string id;
    std::array<std::string, 6> axes;
    const auto of = [&](Axis axis) -> std::string& { return axes[static_cast<std::size_t>(axis)]; };
    while (scanner_.next()) {
      if (is_list("graphics")) {
        for (; scanner_.next(); scanner_.skip()) {
          if (scanner_.key() == "x") of(Axis::kDrawnX) = scanner_.value();
          if (scanner_.key() == "y") of(Axis::kDrawnY) = scanner_.value();
        }
      } else if (is_list("graph")) {
        lines_.fail("a graph within a node is not read");
      } else if (scanner_.is_list()) {
        scanner_.skip();
      } else if (scanner_.key() == "id") {
        take_once(id);
      } else if (scanner_.key() == "pos") {
        if (of(Axis::kY).empty()) of(of(Axis::kX).empty() ? Axis::kX : Axis::kY) = scanner_.value();
      } else if (lines_.options().coordinates) {
        if (const auto axis = axis_of(scanner_.key())) of(*axis) = scanner_.value();
      }
    }
    if (id.empty()) lines_.fail("a node has no id");
    const Vertex node = network_.declare(id);
    for (std::size_t axis = 0; axis < axes.size(); ++axis)
      network_.places().set(node, static_cast<Axis>(axis), axes[axis]);
  }

  void read_edge() {
    std::string source;
    std::string target;
    std::string id;
    Runs runs = Runs::kUnsaid;
    const std::size_t line = lines_.number();
    for (; scanner_.next(); scanner_.skip()) {
      const std::string_view key = scanner_.key();
      if (key == "source" || key == "target") {
        take_once(key == "source" ? source : target);
      } else if (key == "id") {
        id = scanner_.value();
      } else if (key == "directed") {
        runs = network_.truth(key, scanner_.value()) ? Runs::kForward : Runs::kBothWays;
      } else {
        network_.set_next(key, scanner_.is_list() ? "[...]" : std::string_view(scanner_.value()));
      }
    }
    const std::size_t end = lines_.number();
    lines_.set_number(line);
    const Vertex tail = network_.meet(source);
    network_.add_edge(tail, network_.meet(target), runs, id);
    lines_.set_number(end);
  }

  io::Lines& lines_;
  GmlScanner scanner_;
  Network network_;
};

}  // namespace

AnyGraphFile read_gml(io::Lines& lines) { return GmlReader(lines).read(); }

}  // namespace mrgraph::formats
