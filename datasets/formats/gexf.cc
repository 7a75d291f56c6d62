// GEXF 1.0 to 1.3, as Gephi and NetworkX write it. Nested nodes are read as any others.
#include <absl/container/flat_hash_map.h>

#include "datasets/formats/formats.h"
#include "datasets/formats/network.h"
#include "datasets/formats/xml.h"

namespace mrgraph::formats {
namespace {

class GexfReader final : public XmlHandler {
 public:
  explicit GexfReader(io::Lines& lines) : lines_(lines), network_(lines) {}

  AnyGraphFile read() && {
    network_.attributes().imply_weight();
    parse_xml(lines_, *this);
    if (!has_graph_) io::fail(lines_.name(), ": holds no graph");
    if (is_dynamic_) lines_.warn("the graph changes over time; the edges of all times are read");
    return std::move(network_).finish("GEXF");
  }

 private:
  enum class Tag : std::uint8_t { kOther, kAttribute, kDefault, kNode, kEdge };

  // An element that only groups others has the tag and the node of the one around it.
  struct Open {
    Tag tag = Tag::kOther;
    Vertex node = kNoVertex;
  };

  Runs runs_of(std::string_view word) const {
    const std::string type = io::lower_case(word);
    if (type == "directed") return Runs::kForward;
    if (type == "undirected" || type == "mutual") return Runs::kBothWays;
    lines_.fail("the edge type is ", io::quoted(word), ", not directed, undirected or mutual");
  }

  Content open(const XmlElement& element) override {
    const std::string_view name = element.name;
    if (open_.empty() && name != "gexf")
      lines_.fail("this is no GEXF: it starts with ", io::quoted(name));
    Open own = open_.empty() ? Open() : open_.back();
    if (name == "attvalue") {
      read_value(element, own);
      return Content::kSkip;
    }
    if (name == "edge") {
      own = {Tag::kEdge};
      read_edge(element);
    } else if (name == "node") {
      own = {Tag::kNode, network_.declare(element["id"])};
    } else if (name == "position" && own.tag == Tag::kNode) {
      network_.places().set(own.node, Axis::kDrawnX, element["x"]);
      network_.places().set(own.node, Axis::kDrawnY, element["y"]);
    } else if (name == "graph") {
      if (std::exchange(has_graph_, true)) lines_.fail("GEXF has one graph, and this is another");
      if (const auto type = element.find("defaultedgetype")) runs_ = runs_of(*type);
      is_dynamic_ = element["mode"] == "dynamic";
    } else if (name == "attributes") {
      declares_edges_ = element["class"] == "edge";
    } else if (name == "attribute") {
      own.tag = Tag::kAttribute;
      // Gephi gives its own column the id weight, and a title in the user's language.
      title_ = element["id"] == "weight" ? "weight" : element.find("title").value_or(element["id"]);
      (declares_edges_ ? edge_titles_ : node_titles_)[std::string(element["id"])] = title_;
    } else if (name == "default" && own.tag == Tag::kAttribute) {
      own.tag = Tag::kDefault;
    } else if (!io::is_one_of(name, "gexf nodes edges attvalues")) {
      return Content::kSkip;
    }
    open_.push_back(own);
    return own.tag == Tag::kDefault ? Content::kAll : Content::kElements;
  }

  void read_edge(const XmlElement& element) {
    const auto type = element.find("type");
    const Vertex tail = network_.meet(element["source"]);
    network_.add_edge(tail, network_.meet(element["target"]), type ? runs_of(*type) : runs_,
                      element["id"]);
    if (const auto weight = element.find("weight")) network_.set("weight", *weight);
  }

  // Version 1.0 says `id` for `for`.
  void read_value(const XmlElement& element, const Open& owner) {
    const std::string_view id = element.find("for").value_or(element["id"]);
    const auto& titles = owner.tag == Tag::kEdge ? edge_titles_ : node_titles_;
    const auto known = titles.find(absl::string_view(id.data(), id.size()));
    const std::string_view title = known == titles.end() ? id : known->second;
    if (owner.tag == Tag::kEdge) network_.set(title, element["value"]);
    if (owner.tag != Tag::kNode || !lines_.options().coordinates) return;
    if (const auto axis = axis_of(title))
      network_.places().set(owner.node, *axis, element["value"]);
  }

  void close(std::string_view text) override {
    if (open_.back().tag == Tag::kDefault && declares_edges_)
      network_.attributes().set_default(title_, text);
    open_.pop_back();
  }

  io::Lines& lines_;
  Network network_;
  std::vector<Open> open_;
  absl::flat_hash_map<std::string, std::string> edge_titles_;
  absl::flat_hash_map<std::string, std::string> node_titles_;
  std::string title_;  // Of the attribute declared last.
  Runs runs_ = Runs::kBothWays;
  bool declares_edges_ = false;
  bool has_graph_ = false;
  bool is_dynamic_ = false;
};

}  // namespace

AnyGraphFile read_gexf(io::Lines& lines) { return GexfReader(lines).read(); }

}  // namespace mrgraph::formats
