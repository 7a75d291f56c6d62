#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <cmath>

#include "datasets/io/output.h"
#include "datasets/io/text.h"
#include "datasets/maps/reach.h"
#include "mrgraph/datasets/antimeridian.h"

namespace mrgraph {
namespace {

class GeoJsonWriter {
 public:
  GeoJsonWriter(const std::string& path, const maps::Network& network)
      : network_(network), output_(path) {}

  void write(const Drawing& drawing) {
    text_ = R"({"type": "FeatureCollection", )";
    if (network_.streets() != nullptr)
      text_ += io::cat(R"("attribution": )", io::json_string(Streets::kCredit), ", ");
    text_ += R"("features": [)";
    std::visit([this](const auto& kind) { add(kind); }, drawing);
    output_.write(text_ += "]}\n");
    output_.commit();
  }

 private:
  std::string id(Vertex vertex) const {
    if (vertex >= network_.vertex_count()) return "null";
    const std::string name = network_.ids().name(vertex);
    return network_.ids().are_numbers() ? name : io::json_string(name);
  }

  std::string edge_id(ArcIndex arc) const {
    const EdgeIndex edge = network_.edge(arc);
    if (edge == kNoEdge) io::fail("the graph's edges have no ids; read it with ReadOptions::edges");
    const std::string name = network_.edges().ids.name(edge);
    return network_.edges().ids.are_numbers() ? name : io::json_string(name);
  }

  std::string way(ArcIndex arc) const {
    return network_.has_shapes() ? io::cat(R"(, "way": )", edge_id(arc)) : "";
  }

  std::string total(const std::string& column, const std::vector<ArcIndex>& arcs) const {
    const double sum = io::value_of(
        std::visit([&](const auto& file) { return file.sum(column, arcs); }, network_.file()));
    if (std::abs(sum) < 0x1p53 && sum == std::trunc(sum))
      return io::to_text(static_cast<std::int64_t>(sum));
    return std::isfinite(sum) ? io::to_text(sum) : "null";
  }

  // `path` is null if there is none.
  std::string properties_of(const DrawnRoutes& routes, const DrawnRoutes::Path* path) const {
    const std::vector<ArcIndex> none;
    const std::vector<ArcIndex>& arcs = path != nullptr ? path->arcs : none;
    const auto digits = [](auto distance) { return io::to_text(distance); };
    std::string text =
        io::cat(R"("source": )", id(routes.ends.source), R"(, "target": )", id(routes.ends.target),
                R"(, "distance": )", path != nullptr ? std::visit(digits, path->distance) : "null",
                R"(, "path": [)", path != nullptr ? id(routes.ends.source) : "");
    for (const ArcIndex arc : arcs) (text += ',') += id(network_.head(arc));
    text += ']';
    if (routes.edges) {
      text += R"(, "edges": [)";
      for (const ArcIndex arc : arcs) (text += text.ends_with('[') ? "" : ",") += edge_id(arc);
      text += ']';
    }
    std::vector<std::string> titles{"source", "target", "distance", "path", "edges"};
    for (auto column = routes.sums.begin(); column != routes.sums.end(); ++column) {
      if (std::find(routes.sums.begin(), column, *column) != column) continue;
      std::string title = *column;
      while (std::ranges::count(titles, title) > 0) title.insert(0, "sum_");
      text += io::cat(", ", io::json_string(titles.emplace_back(title)), ": ",
                      path != nullptr ? total(*column, arcs) : "null");
    }
    return text;
  }

  void add(const DrawnRoutes& routes) {
    if (routes.paths.empty()) add_feature(properties_of(routes, nullptr), {});
    for (const DrawnRoutes::Path& path : routes.paths)
      add_feature(properties_of(routes, &path), maps::line_of(network_, routes.ends.source, path));
  }

  void add(const DrawnReach& reach) {
    absl::flat_hash_map<Vertex, std::string> label_of;
    for (std::size_t i = 0; i < reach.labels.size(); ++i)
      label_of.try_emplace(reach.sources[i],
                           R"(, "source_label": )" + io::json_string(reach.labels[i]));
    const auto add_stretch = [&](const maps::Stretch& part) {
      std::string source;
      if (!reach.served_by.empty()) {
        const Vertex nearest = reach.served_by[part.from];
        source = io::cat(R"(, "source": )", id(nearest), label_of[nearest]);
      }
      add_feature(
          io::cat(R"("from": )", id(part.from), R"(, "to": )", id(part.to),
                  R"(, "from_distance": )", network_.text(part.from_distance), R"(, "distance": )",
                  network_.text(part.to_distance), source, way(part.arc)),
          part.line);
    };
    maps::for_each_reached(network_, maps::links_of(network_), reach, add_stretch);
  }

  void add(const DrawnForest& forest) {
    for (const ArcIndex arc : forest.arcs) {
      const Vertex tail = network_.tail(arc);
      const std::string edge = forest.edges ? io::cat(R"(, "edges": )", edge_id(arc)) : "";
      add_feature(io::cat(R"("u": )", id(tail), R"(, "v": )", id(network_.head(arc)),
                          R"(, "weight": )", network_.text(network_.weight(arc)), edge, way(arc)),
                  network_.line(tail, arc));
    }
  }

  void add_feature(const std::string& properties, std::vector<Point> line) {
    if (std::exchange(has_features_, true)) text_ += ",\n";
    text_ += "{\"type\": \"Feature\",\n  \"properties\": {";
    (text_ += properties) += "},\n  \"geometry\": ";
    if (line.size() == 1) line.push_back(line.front());  // A line needs two positions.
    if (line.empty()) {
      text_ += "null";
    } else {
      add_geometry(network_.geometry() == Geometry::kSphere ? cut_at_antimeridian(line)
                                                            : std::vector(1, line));
    }
    output_.write(text_ += '}');
    text_.clear();
  }

  void add_geometry(const std::vector<std::vector<Point>>& parts) {
    text_ += parts.size() == 1 ? R"({"type": "LineString", "coordinates": )"
                               : R"({"type": "MultiLineString", "coordinates": [)";
    for (const std::vector<Point>& part : parts) {
      text_ += &part == parts.data() ? "[" : ",[";
      for (const Point& point : part) {
        io::append_number(text_ += &point == part.data() ? "[" : ",[", point.x);
        io::append_number(text_ += ',', point.y);
        text_ += ']';
      }
      text_ += ']';
    }
    text_ += parts.size() == 1 ? "}" : "]}";
  }

  const maps::Network& network_;
  io::Output output_;
  std::string text_;
  bool has_features_ = false;
};

}  // namespace

absl::Status write_geojson(const std::string& path, const AnyGraphFile& file,
                           const Drawing& drawing) {
  return io::guarded(path, [&] {
    const maps::Network network(file, "GeoJSON");
    maps::require_fit(network, drawing);
    GeoJsonWriter(path, network).write(drawing);
  });
}

}  // namespace mrgraph
