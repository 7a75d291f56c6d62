// GraphML, as NetworkX, OSMnx, igraph, Gephi, graph-tool and yEd write it. Nested graphs are read
// as one. Values are judged by their text, since OSMnx declares its lengths as strings.
#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include "datasets/formats/coordinate_units.h"
#include "datasets/formats/formats.h"
#include "datasets/formats/network.h"
#include "datasets/formats/xml.h"

namespace mrgraph::formats {
namespace {

class GraphMlReader final : public XmlHandler {
 public:
  explicit GraphMlReader(io::Lines& lines) : lines_(lines), network_(lines) {}

  AnyGraphFile read() && {
    parse_xml(lines_, *this);
    if (graphs_ == 0) io::fail(lines_.name(), ": holds no graph");
    if (graphs_ > 1) lines_.warn("holds ", graphs_, " graphs, and only the first is read");
    return std::move(network_).finish("GraphML");
  }

 private:
  enum class Tag : std::uint8_t {
    kRoot,
    kKey,
    kDefault,
    kGraph,
    kNode,
    kEdge,
    kNodeData,
    kEdgeData,
    kCrs,
    kShape,  // yEd's, within a node's data.
    kLine,   // Within an edge's.
    kLabel,
  };

  // What is not its own, an element has from the one around it.
  struct Open {
    Tag tag = Tag::kRoot;
    Runs runs = Runs::kUnsaid;
    Vertex node = kNoVertex;
  };

  struct Key {
    std::string name;
    std::optional<Axis> axis = std::nullopt;
    bool is_drawing = false;
    bool is_for_edges = false;
  };

  Content enter(Tag tag, Content content = Content::kElements) {
    open_.push_back(open_.empty() ? Open() : open_.back());
    open_.back().tag = tag;
    return content;
  }

  Content open(const XmlElement& element) override {
    const std::string_view name = element.name;
    if (open_.empty()) {
      if (name != "graphml") lines_.fail("this is no GraphML: it starts with ", io::quoted(name));
      return enter(Tag::kRoot);
    }
    const Tag parent = open_.back().tag;
    if (parent >= Tag::kNodeData) return open_drawing(element, parent);
    if (name == "data") return open_data(element, parent);
    if (name == "edge" || name == "node") {
      if (parent != Tag::kGraph) lines_.fail("the ", name, " does not lie directly in a graph");
      return name == "edge" ? open_edge(element) : open_node(element);
    }
    if (name == "graph") return open_graph(element, parent);
    if (name == "key") return open_key(element);
    if (name == "default" && parent == Tag::kKey) return enter(Tag::kDefault, Content::kAll);
    if (name == "hyperedge") lines_.fail("a hyperedge has no tail and head; replace it by edges");
    if (name == "locator") lines_.fail("a locator points to another file, which is not read");
    return Content::kSkip;
  }

  Content open_key(const XmlElement& element) {
    const std::string_view name = element.find("attr.name").value_or(element["id"]);
    const std::string_view domain = element.find("for").value_or("all");
    // Some programs number the keys of nodes and of edges apart.
    for (const auto& [keys, own] :
         {std::pair(&edge_keys_, "edge"), {&node_keys_, "node"}, {&graph_keys_, "graph"}}) {
      if (domain != own && domain != "all") continue;
      (*keys)[std::string(element["id"])] = {std::string(name), axis_of(name),
                                             element.find("yfiles.type").has_value()};
    }
    key_ = {std::string(name), std::nullopt, false, domain == "edge" || domain == "all"};
    return enter(Tag::kKey);
  }

  Content open_graph(const XmlElement& element, Tag parent) {
    if (parent == Tag::kRoot && ++graphs_ > 1) return Content::kSkip;
    if (in_edge_) lines_.fail("a graph within an edge is not read; move it beside the edge");
    enter(Tag::kGraph);
    if (const auto word = element.find("edgedefault")) {
      if (word != "directed" && word != "undirected")
        lines_.fail("edgedefault is ", io::quoted(*word), ", not directed or undirected");
      open_.back().runs = word == "directed" ? Runs::kForward : Runs::kBothWays;
    }
    return Content::kElements;
  }

  Content open_node(const XmlElement& element) {
    enter(Tag::kNode);
    open_.back().node = network_.declare(element["id"]);
    return Content::kElements;
  }

  Content open_edge(const XmlElement& element) {
    Runs runs = open_.back().runs;
    if (const auto word = element.find("directed"))
      runs = network_.truth("directed", *word) ? Runs::kForward : Runs::kBothWays;
    const Vertex tail = network_.meet(element["source"]);
    network_.add_edge(tail, network_.meet(element["target"]), runs, element["id"]);
    // Against the schema, some programs write an edge's values as attributes of its tag.
    for (const char** at = element.attributes; *at != nullptr; at += 2) {
      const std::string_view name = at[0];
      if (name != "source" && name != "target" && name != "id" &&
          !io::is_one_of(name, "directed sourceport targetport label"))
        network_.set(name, at[1]);
    }
    in_edge_ = true;
    return enter(Tag::kEdge);
  }

  using Keys = absl::flat_hash_map<std::string, Key>;

  // A key that is not declared is its own name.
  const Key& key_of(const Keys& keys, std::string_view id) {
    const auto at = keys.find(absl::string_view(id.data(), id.size()));
    if (at != keys.end()) return at->second;
    return key_ = {std::string(id), axis_of(id)};
  }

  Content open_data(const XmlElement& element, Tag parent) {
    if (parent == Tag::kEdge) {
      data_ = &key_of(edge_keys_, element["key"]);
      return data_->is_drawing ? enter(Tag::kLine) : enter(Tag::kEdgeData, Content::kAll);
    }
    if (!lines_.options().coordinates) return Content::kSkip;
    if (parent == Tag::kNode) {
      data_ = &key_of(node_keys_, element["key"]);
      if (data_->is_drawing) return enter(Tag::kShape);
      return data_->axis ? enter(Tag::kNodeData, Content::kAll) : Content::kSkip;
    }
    return key_of(graph_keys_, element["key"]).name == "crs" ? enter(Tag::kCrs, Content::kAll)
                                                             : Content::kSkip;
  }

  Content open_drawing(const XmlElement& element, Tag parent) {
    if (parent == Tag::kLine)
      return element.name == "EdgeLabel" ? enter(Tag::kLabel, Content::kAll) : enter(Tag::kLine);
    if (parent != Tag::kShape) return Content::kSkip;
    if (element.name != "Geometry") return enter(Tag::kShape);
    network_.places().set(open_.back().node, Axis::kDrawnX, element["x"]);
    network_.places().set(open_.back().node, Axis::kDrawnY, element["y"]);
    return Content::kSkip;
  }

  void close(std::string_view text) override {
    const Open closed = open_.back();
    open_.pop_back();
    if (closed.tag == Tag::kEdgeData) network_.set(data_->name, text);
    if (closed.tag == Tag::kLabel) network_.set("label", text);
    if (closed.tag == Tag::kNodeData) network_.places().set(closed.node, *data_->axis, text);
    if (closed.tag == Tag::kCrs) network_.places().set_unit(unit_of_crs(io::trim(text)));
    if (closed.tag == Tag::kDefault && key_.is_for_edges)
      network_.attributes().set_default(key_.name, text);
    if (closed.tag == Tag::kEdge) in_edge_ = false;
  }

  io::Lines& lines_;
  Network network_;
  std::vector<Open> open_;
  Keys edge_keys_;
  Keys node_keys_;
  Keys graph_keys_;
  Key key_;                    // The one being declared, or one that is not.
  const Key* data_ = nullptr;  // Of the open data element.
  std::size_t graphs_ = 0;
  bool in_edge_ = false;
};

// NetworkX writes an edge's number among its parallels as its id, so most are 0.
void drop_repeated_ids(const io::Lines& lines, EdgeData& edges) {
  absl::flat_hash_set<std::string> seen;
  for (EdgeIndex edge = 0; edge < mrgraph::detail::EdgeIdAccess::ends(edges.ids).size(); ++edge) {
    if (seen.insert(edges.ids.name(edge)).second) continue;
    lines.warn("the edges' ids repeat, so edges are named by their places from 1");
    edges.ids = {};
  }
}

}  // namespace

AnyGraphFile read_graphml(io::Lines& lines) {
  AnyGraphFile any = GraphMlReader(lines).read();
  std::visit([&](auto& file) { drop_repeated_ids(lines, file.edges); }, any);
  return any;
}

}  // namespace mrgraph::formats
