// Makes a graph of an extract's roads. A vertex is where roads meet or end, and an edge is the part
// of one road between two vertices.
#include "datasets/maps/osm.h"

#include <algorithm>
#include <filesystem>

#include "datasets/formats/arc_list.h"
#include "datasets/formats/edge_collector.h"
#include "datasets/formats/formats.h"
#include "datasets/maps/extract.h"
#include "datasets/maps/sphere.h"

namespace mrgraph::maps {
namespace {

using detail::Measure;
using Nodes = std::span<const std::uint32_t>;

// Sums of multiples of 1/1024 are exact, so every method gives the same digits.
double in_steps(double weight) { return std::round(weight * 1024) / 1024; }

// Calls visit(road, nodes) for each stretch of a road that no barrier or missing node interrupts.
template <class Visit>
void for_each_stretch(const Extract& extract, Visit visit) {
  const auto is_usable = [&](std::uint32_t node) {
    return extract.states[node] == NodeState::kPresent;
  };
  for (const Road& road : extract.roads) {
    const Nodes nodes = extract.nodes(road);
    for (auto end = nodes.begin(); end != nodes.end();) {
      const auto begin = std::find_if(end, nodes.end(), is_usable);
      end = std::find_if_not(begin, nodes.end(), is_usable);
      if (end - begin > 1) visit(road, Nodes(begin, end));
    }
  }
}

// The nodes that are vertices, in ascending order of id. One that is cut off by barriers stays a
// vertex, so that a route to it is found to be impossible, and is no error.
std::vector<std::uint32_t> find_junctions(const Extract& extract) {
  std::vector<std::uint8_t> uses(extract.node_ids.size());
  const auto mark_ends = [&](const Road& /*road*/, Nodes nodes) {
    uses[nodes.front()] = uses[nodes.back()] = 2;
  };
  for (const Road& road : extract.roads) {
    if (road.size < 2) continue;
    for (const std::uint32_t node : extract.nodes(road)) uses[node] = uses[node] == 0 ? 1 : 2;
    mark_ends(road, extract.nodes(road));
  }
  for_each_stretch(extract, mark_ends);
  std::vector<std::uint32_t> junctions;
  for (std::uint32_t node = 0; node < uses.size(); ++node) {
    if (uses[node] == 2 && extract.states[node] != NodeState::kMissing) junctions.push_back(node);
  }
  return junctions;
}

// An editor gives new nodes negative ids. Then all ids are names, and `junctions` takes their
// order.
VertexIds name_junctions(const Extract& extract, std::vector<std::uint32_t>& junctions) {
  const auto owner = std::make_shared<std::pair<std::vector<std::uint64_t>, std::string>>();
  auto& [numbers, text] = *owner;
  const bool as_names = extract.node_ids[junctions.front()] < 0;
  if (as_names) {
    std::vector<std::pair<std::string, std::uint32_t>> named;
    named.reserve(junctions.size());
    for (const std::uint32_t node : junctions)
      named.emplace_back(io::to_text(extract.node_ids[node]), node);
    std::sort(named.begin(), named.end());
    for (const auto& [name, node] : named) {
      junctions[numbers.size()] = node;
      numbers.push_back((text += name).size());
    }
  } else {
    for (const std::uint32_t node : junctions)
      numbers.push_back(static_cast<std::uint64_t>(extract.node_ids[node]));
  }
  return detail::IdAccess::adopt({as_names ? detail::IdKind::kNames : detail::IdKind::kNumbers,
                                  junctions.size(), 0, numbers, text, owner});
}

class GraphMaker {
 public:
  GraphMaker(const std::string& file, const Extract& extract, const ReadOptions& options)
      : file_(file),
        extract_(extract),
        options_(options),
        measure_(measure_of(file, options).value_or(Measure::kTime)),
        collector_(options, file, [&file] { return file; }),
        length_column_(collector_.add_column("length")),
        time_column_(collector_.add_column("time")) {}

  GraphFile<double> make(std::vector<std::uint32_t> junctions) && {
    const VertexIds ids = name_junctions(extract_, junctions);
    vertex_of_.assign(extract_.node_ids.size(), kNoVertex);
    for (Vertex vertex = 0; vertex < ids.size(); ++vertex) vertex_of_[junctions[vertex]] = vertex;
    for_each_stretch(extract_, [&](const Road& road, Nodes nodes) { add_stretch(road, nodes); });
    formats::require_room(file_, ids.size(), arcs_.size());
    auto rows = detail::sort_into_mapped_rows<double>(ids.size(), edges_, [&](auto add) {
      for (const auto& [arc, edge] : arcs_) add(arc.tail, arc.head, arc.weight, edge);
    });
    if (!options_.edges) rows.edges = {};
    GraphFile<double> file{.graph = detail::CsrAccess::adopt(std::move(rows)),
                           .ids = ids,
                           .edges = std::move(collector_).finish(edges_),
                           .streets = Streets()};
    detail::StreetAccess::table(*file.streets) = {
        options_.profile.value_or(Profile::kCar), measure_,
        options_.shapes ? std::make_shared<const detail::ShapeTable>(std::move(shapes_)) : nullptr};
    if (options_.coordinates) {
      file.coordinates = {{}, Geometry::kSphere};
      for (const std::uint32_t node : junctions) file.coordinates->points.push_back(point(node));
    }
    return file;
  }

 private:
  Point point(std::uint32_t node) const { return extract_.spots[node].point(); }

  double metres(Nodes nodes) const {
    double sum = 0;
    for (std::size_t i = 1; i < nodes.size(); ++i)
      sum += metres_between(point(nodes[i - 1]), point(nodes[i]));
    return sum;
  }

  void add_stretch(const Road& road, Nodes nodes) {
    Passage passage = road.passage;
    // A ferry's duration is that of its whole way, so it says nothing of one that is cut.
    const double crossing = passage.duration > 0 && nodes.size() == road.size ? metres(nodes) : 0;
    for (double* const speed : {&passage.forward, &passage.backward}) {
      if (crossing > 0 && *speed > 0) *speed = 3.6 * crossing / passage.duration;
    }
    if (options_.undirected)
      passage.forward = passage.backward = std::max(passage.forward, passage.backward);
    for (std::size_t first = 0, last = 1; last < nodes.size(); ++last) {
      if (vertex_of_[nodes[last]] == kNoVertex) continue;
      add_edge(road.id, passage, nodes.subspan(first, last - first + 1));
      first = last;
    }
  }

  void add_edge(std::int64_t way, const Passage& passage, Nodes nodes) {
    const EdgeIndex edge = edges_++;
    const Vertex from = vertex_of_[nodes.front()];
    const Vertex to = vertex_of_[nodes.back()];
    const double length = metres(nodes);
    const auto seconds = [&](double speed) { return in_steps(3.6 * length / speed); };
    const auto add_arc = [&](Vertex tail, Vertex head, double speed) {
      if (speed == 0) return;
      const double weight = measure_ == Measure::kTime ? seconds(speed) : in_steps(length);
      arcs_.push_back({{tail, head, measure_ == Measure::kNone ? 1 : weight}, edge});
    };
    const double fastest = std::max(passage.forward, passage.backward);
    add_arc(from, to, from == to ? fastest : passage.forward);
    if (from != to) add_arc(to, from, passage.backward);
    if (!collector_.is_wanted()) return;
    collector_.set_id(edge, io::to_text(way));
    if (length_column_) collector_.set(*length_column_, edge, in_steps(length));
    if (time_column_) {
      const auto either = [&](double speed) { return speed == 0 || from == to ? fastest : speed; };
      collector_.set(*time_column_, edge, seconds(either(passage.forward)));
      collector_.set_backward(*time_column_, edge, seconds(either(passage.backward)));
      collector_.set_tail(edge, from);
    }
    if (!options_.shapes) return;
    for (const std::uint32_t node : nodes) shapes_.spots.push_back(extract_.spots[node]);
    shapes_.ends.push_back(shapes_.spots.size());
  }

  const std::string& file_;
  const Extract& extract_;
  const ReadOptions& options_;
  Measure measure_;
  formats::EdgeCollector collector_;
  std::optional<formats::EdgeCollector::Column> length_column_;
  std::optional<formats::EdgeCollector::Column> time_column_;
  std::vector<Vertex> vertex_of_;
  std::vector<std::pair<Arc<double>, EdgeIndex>> arcs_;
  EdgeIndex edges_ = 0;
  detail::ShapeTable shapes_;
};

std::size_t count_nodes(const Extract& extract, NodeState state) {
  return static_cast<std::size_t>(std::ranges::count(extract.states, state));
}

std::string ways_left_out(const Extract& extract) {
  const auto count = [&](Verdict why) { return extract.ways[static_cast<std::size_t>(why)]; };
  return io::cat(count(Verdict::kNoRoad), " ways that are no roads, ", count(Verdict::kOtherClass),
                 " for other traffic, ", count(Verdict::kClosed), " closed by access tags, ",
                 count(Verdict::kReversible), " reversible");
}

void note_map(const Extract& extract, const std::string& format, Measure measure,
              const ReadOptions& options) {
  if (!options.on_note) return;
  constexpr std::array kWeights{"time in seconds", "length in metres", "weight 1"};
  const auto one_way = std::ranges::count_if(extract.roads, [](const Road& road) {
    return road.passage.forward == 0 || road.passage.backward == 0;
  });
  options.on_note("format", format);
  formats::note_direction(options, "by the one-way tags");
  options.on_note("profile", io::cat(name_of(options.profile.value_or(Profile::kCar)), ", by ",
                                     kWeights[static_cast<std::size_t>(measure)]));
  options.on_note("kept",
                  io::cat(extract.roads.size(), " ways, ", one_way, " of them one-way; cut at ",
                          count_nodes(extract, NodeState::kBarrier), " barriers and ",
                          count_nodes(extract, NodeState::kMissing), " missing nodes"));
  options.on_note("ignored", ways_left_out(extract) + "; turn restrictions");
}

}  // namespace

bool is_osm(io::Stream& bytes) {
  if (is_osm_pbf(bytes)) return true;
  std::string_view text = bytes.peek(1 << 14).substr(0, 1 << 14);
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  for (text = io::trim(text); text.starts_with("<?") || text.starts_with("<!");) {
    const std::string_view mark = text.starts_with("<!--") ? "-->" : ">";
    const std::size_t end = text.find(mark);
    text = end == io::kNone ? "" : io::trim(text.substr(end + mark.size()));
  }
  return io::is_one_of(text.substr(0, text.find_first_of(" \t\r\n>")), "<osm <osmChange");
}

AnyGraphFile read_osm(const std::string& path, io::Stream& bytes, const ReadOptions& options) {
  const std::string& file = bytes.name();
  if (!options.columns.empty() || options.separator)
    io::fail(file, ": --columns and --separator are for tables, and this file is a map");
  const Measure measure = measure_of(file, options).value_or(Measure::kTime);
  const Profile profile = options.profile.value_or(Profile::kCar);
  const std::string format = is_osm_pbf(bytes) ? "OpenStreetMap PBF" : "OpenStreetMap XML";
  std::function<std::unique_ptr<io::Stream>()> reopen;
  if (std::error_code ignored; path != "-" && std::filesystem::is_regular_file(path, ignored))
    reopen = [&] { return io::open_file(path, options.on_progress); };
  const Extract extract = read_extract(bytes, reopen, profile);
  std::vector<std::uint32_t> junctions = find_junctions(extract);
  const std::size_t missing = count_nodes(extract, NodeState::kMissing);
  if (junctions.empty()) {
    io::fail(file, ": has no roads for the profile ", name_of(profile), ". It has ",
             ways_left_out(extract), "; the others lack ", missing, " nodes");
  }
  if (missing > 0 && options.on_warning) {
    options.on_warning(io::cat(file, ": roads are cut at ", missing,
                               " of their nodes, which the file does not hold"));
  }
  note_map(extract, format, measure, options);
  return GraphMaker(file, extract, for_a_map(options)).make(std::move(junctions));
}

}  // namespace mrgraph::maps
