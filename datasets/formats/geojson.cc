#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <functional>

#include "datasets/formats/coordinate_units.h"
#include "datasets/formats/directions.h"
#include "datasets/formats/json_graphs.h"
#include "datasets/formats/limits.h"
#include "datasets/io/text.h"
#include "datasets/maps/sphere.h"

namespace mrgraph::formats {
namespace {

// With no exponent, so that 500000 is not 5e+05.
void append_plainly(std::string& text, double number) {
  std::array<char, 400> digits;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  const auto end = std::to_chars(digits.begin(), digits.end(), number, std::chars_format::fixed);
  text.append(digits.data(), end.ptr);
}

bool asks_for_positions(const ReadOptions& options) {
  return io::is_one_of(io::lower_case(options.weight), "haversine euclidean");
}

}  // namespace

CoordinateUnit geojson_unit(Json top) {
  const Json properties = top["crs"]["properties"];
  const Json code = properties["code"];
  return unit_of_crs(code.exists() ? io::cat("epsg:", code.text()) : properties["name"].text());
}

void GeoJsonReader::add_line(Json positions) {
  if (!positions.is(JsonKind::kArray)) lines_.fail("a line's coordinates are no list");
  bool joined = false;
  for (const Json position : positions) {
    const auto x = io::parse_exactly<double>(position.at(0).text());
    const auto y = io::parse_exactly<double>(position.at(1).text());
    if (!position.is(JsonKind::kArray) || !x || !y || !(std::abs(*x) + std::abs(*y) < 1e100))
      lines_.fail("a position of a line is not a list of two finite numbers");
    points_.push_back({*x + 0.0, *y + 0.0});  // -0 becomes 0.
    joined_.push_back(std::exchange(joined, true));
  }
}

void GeoJsonReader::add_lines(Json geometry) {
  const std::string_view type = geometry["type"].text();
  if (type == "LineString") {
    add_line(geometry["coordinates"]);
  } else if (type == "MultiLineString") {
    for (const Json line : geometry["coordinates"]) add_line(line);
  } else if (type == "GeometryCollection") {
    for (const Json part : geometry["geometries"]) add_lines(part);
  } else if (!geometry.is(JsonKind::kNull) &&
             !io::is_one_of(type, "Point MultiPoint Polygon MultiPolygon")) {
    lines_.fail("the geometry's type ", io::quoted(type), " is not one of GeoJSON");
  }
}

void GeoJsonReader::choose_unit(Json top) {
  unit_ = lines_.options().coordinate_unit;
  if (unit_ == CoordinateUnit::kAuto) unit_ = geojson_unit(top);
  if (unit_ == CoordinateUnit::kAuto)
    unit_ = fits_globe(points_[0]) ? CoordinateUnit::kDegrees : CoordinateUnit::kPlane;
  if (unit_ == CoordinateUnit::kPlane && !ends_ && lines_.options().coordinate_unit != unit_)
    lines_.warn("the positions are taken for points in a plane, and lengths are in its unit");
  network_.places().set_unit(is_angle(unit_) ? CoordinateUnit::kDegrees : unit_);
}

// The first line decides for all. Under `from` and `to`, OSMnx repeats its `u` and `v`, in the
// direction of the street; in an undirected graph the latter may be either way round.
void GeoJsonReader::start(Json properties) {
  Texts names;
  for (const Json property : properties) {
    if (!json_id(property).empty()) names.emplace_back(property.key());
  }
  if (names.size() > kMaxAttributes)
    lines_.fail("the line has more properties than the limit of ", kMaxAttributes);
  std::vector<Ends> found = find_ends(names);
  const auto id = [&](std::string_view name) { return std::string(json_id(properties[name])); };
  const bool repeats = std::minmax({id("u"), id("v")}) == std::minmax({id("from"), id("to")});
  const auto is_osmnx = [&](Ends ends) {
    return names[ends.tail] + names[ends.head] == (repeats ? "fromto" : "uv");
  };
  if (std::ranges::any_of(found, is_osmnx)) std::erase_if(found, std::not_fn(is_osmnx));
  const Texts& given = lines_.options().columns;
  if (!given.empty()) {
    ends_ = {given[0], given[1]};
  } else if (found.size() == 1 && !asks_for_positions(lines_.options())) {
    ends_ = {names[found[0].tail], names[found[0].head]};
    lines_.warn("each line leads from its ", io::quoted(ends_->first), " to its ",
                io::quoted(ends_->second), "; --weight haversine joins them by position instead");
  } else if (!found.empty() && !asks_for_positions(lines_.options())) {
    lines_.fail("it is not clear which properties are a line's ends. Choose with --columns ",
                "TAIL,HEAD, or join the lines by position with --weight haversine");
  }
  if (ends_ && !lines_.options().directed && !lines_.options().undirected)
    network_.allow_listed_reverses();
}

std::string_view GeoJsonReader::measure() const {
  return is_angle(unit_) ? "haversine" : "euclidean";
}

double GeoJsonReader::distance(Point a, Point b) const {
  return maps::distance_between(a, b, is_angle(unit_) ? Geometry::kSphere : Geometry::kPlane);
}

// A property has the words of a table's direction column. One that is null counts as blank.
Runs GeoJsonReader::runs_of(Json properties) {
  const Runs otherwise = ends_ ? Runs::kForward : Runs::kBothWays;
  if (lines_.options().directed || lines_.options().undirected) return otherwise;
  std::optional<DirectionWord> best;
  std::string_view best_name;
  for (const Json property : properties) {
    const auto [at, is_new] = tells_direction_.try_emplace(std::string(property.key()));
    if (is_new) at->second = names_a_direction(property.key());
    if (!at->second) continue;
    const auto word = direction_word(property.key(), json_cell(property));
    if (!word && !io::is_gap(json_cell(property)) &&
        !bare_name(property.key()).starts_with("dir")) {
      lines_.fail(io::quoted(property.key()), " is ", io::quoted(json_cell(property)),
                  ", which is no known direction; --directed or --undirected ignores it");
    }
    if (word && (!best || word->rank < best->rank)) {
      best = word;
      best_name = property.key();
    }
  }
  if (!best) return otherwise;
  const Runs runs = !best->ways.backward ? Runs::kForward
                                         : (best->ways.forward ? Runs::kBothWays : Runs::kBackward);
  if (runs != otherwise && direction_.empty()) direction_ = best_name;
  return runs;
}

void GeoJsonReader::list_values(Json properties) {
  values_.clear();
  for (const Json property : properties) {
    const std::string_view name = property.key();
    if (name != measure() && (!ends_ || (name != ends_->first && name != ends_->second)))
      values_.push_back(property);
  }
}

// A line's further segments get only the values that are asked for.
void GeoJsonReader::set_values(double length, double share) {
  EdgeAttributes& attributes = network_.attributes();
  if (!points_.empty()) attributes.set_length(network_.last(), measure(), length, !ends_);
  std::size_t asked = 0;
  for (const Json value : values_) {
    if (attributes.set(network_.last(), value.key(), json_cell(value), share))
      values_[asked++] = value;
  }
  values_.resize(asked);
}

void GeoJsonReader::place(Vertex node, Point point) {
  network_.places().set(node, Axis::kX, point.x);
  network_.places().set(node, Axis::kY, point.y);
}

void GeoJsonReader::add_link(Json properties, const std::string& id, double length) {
  std::array<Vertex, 2> nodes{};
  for (const std::size_t end : {0, 1}) {
    const std::string& name = end == 0 ? ends_->first : ends_->second;
    const std::string node = json_id(properties[name]);
    if (node.empty()) {
      lines_.fail("the line has no ", io::quoted(name),
                  "; --weight haversine joins the lines by position instead");
    }
    nodes[end] = network_.meet(node);
  }
  network_.add_edge(nodes[0], nodes[1], runs_of(properties), id);
  set_values(length, 1);
  if (points_.empty()) return;
  // A line may be drawn against its direction, which an end that is known already shows.
  std::array ends{points_.front(), points_.back()};
  known_ends_.resize(std::max<std::size_t>(known_ends_.size(), std::ranges::max(nodes) + 1));
  if (known_ends_[nodes[0]] == ends[1] || known_ends_[nodes[1]] == ends[0])
    std::swap(ends[0], ends[1]);
  for (const std::size_t end : {0, 1}) {
    std::optional<Point>& known = known_ends_[nodes[end]];
    rejoined_ += known.has_value();
    if (!known) place(nodes[end], known.emplace(ends[end]));
    parted_ += *known != ends[end] && distance(*known, ends[end]) > length / 2;
  }
}

// A number among the properties is shared among the segments by their lengths.
void GeoJsonReader::add_segments(Json properties, const std::string& id, double length) {
  const Runs runs = runs_of(properties);
  const std::string own_id = id.empty() ? io::to_text(features_) : id;
  std::string name;
  Vertex tail = kNoVertex;
  for (std::size_t i = 0; i < points_.size(); ++i) {
    // RFC 7946 cuts a line where it crosses longitude 180.
    const Point point{is_angle(unit_) && points_[i].x == -180 ? 180 : points_[i].x, points_[i].y};
    name.clear();
    append_plainly(name, point.x);
    append_plainly(name += ' ', point.y);
    const Vertex head = network_.meet(name);
    place(head, point);
    if (joined_[i] && head != tail) {
      const double own = distance(points_[i - 1], points_[i]);
      network_.add_edge(tail, head, runs, own_id);
      set_values(own, own < length ? own / length : 1);
    }
    tail = head;
  }
}

void GeoJsonReader::read_feature(Json feature, Json top) {
  ++features_;
  points_.clear();
  joined_.clear();
  const Json geometry = feature["geometry"].exists() ? feature["geometry"] : feature;
  const Json properties = feature["properties"];
  add_lines(geometry);
  if (!started_ && !points_.empty()) {
    started_ = true;
    start(properties);
    choose_unit(top);
  }
  // A link needs no geometry, once it is known that the lines name their ends.
  if (points_.empty() &&
      !(ends_ && properties[ends_->first].exists() &&
        (geometry.is(JsonKind::kNull) || geometry["type"].text().ends_with("LineString")))) {
    ++skipped_;
    return;
  }
  double length = 0;
  for (std::size_t i = 0; i < points_.size(); ++i) {
    if (is_angle(unit_)) points_[i] = on_globe(lines_, points_[i], unit_);
    if (joined_[i]) length += distance(points_[i - 1], points_[i]);
  }
  std::string id = json_id(feature["id"]);
  for (const char* name : {"id", "edge_id", "link_id", "fid", "@id", "osm_id"}) {
    if (id.empty()) id = json_id(properties[name]);
  }
  list_values(properties);
  ends_ ? add_link(properties, id, length) : add_segments(properties, id, length);
}

AnyGraphFile GeoJsonReader::finish(CoordinateUnit declared) && {
  if (!started_) io::fail(lines_.name(), ": holds no lines, among ", features_, " features");
  if (lines_.options().coordinate_unit == CoordinateUnit::kAuto &&
      declared != CoordinateUnit::kAuto && declared != unit_) {
    io::fail(lines_.name(), ": its 'crs' comes after lines that were taken for ",
             is_angle(unit_) ? "degrees" : "a plane", "; put it before 'features'");
  }
  if (skipped_ > 0) lines_.warn("the ", skipped_, " features that are no lines are skipped");
  // Such properties may as well be the names of cross streets, or OpenStreetMap's tags.
  if (ends_ && 2 * parted_ > rejoined_ && lines_.options().columns.empty()) {
    io::fail(lines_.name(), ": lines with the same ", io::quoted(ends_->first), " or ",
             io::quoted(ends_->second), " do not meet, so these may be no nodes. Confirm them ",
             "with --columns TAIL,HEAD, or join the lines by position with --weight haversine");
  }
  if (parted_ > 0)
    lines_.warn(parted_, " ends of lines lie far from their node, which keeps its first position");
  if (!direction_.empty()) {
    lines_.warn("directions are given by ", io::quoted(direction_),
                "; --directed or --undirected ignores it");
  }
  known_ends_ = {};
  return std::move(network_).finish(ends_ ? "GeoJSON, by the lines' ends" : "GeoJSON, by position");
}

}  // namespace mrgraph::formats
