#include "cli/geography.h"

#include <absl/strings/str_format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "cli/coordinate_unit.h"
#include "cli/terminal.h"

namespace mrgraph::cli {
namespace {

Point point_named(const std::string& flag, std::string_view text) {
  if (const std::size_t comma = text.find(','); comma != std::string_view::npos) {
    const auto x = io::parse_exactly<double>(io::trim(text.substr(0, comma)));
    const auto y = io::parse_exactly<double>(io::trim(text.substr(comma + 1)));
    if (x && y && std::isfinite(*x) && std::isfinite(*y)) return {*x, *y};
  }
  throw UsageError(cat(flag, " needs LON,LAT, such as -76.61,39.29, not ", io::quoted(text)));
}

}  // namespace

std::vector<Flag> place_flags() {
  return {{"--max-move", "METRES", "How far a point may lie from its vertex (default: 5000)"},
          {"--landings", "", "Add where each point has landed, and how far it has moved"},
          coordinates_flag(),
          coordinate_unit_flag()};
}

bool is_drawn(const Arguments& arguments) {
  return format_of(arguments) == Format::kGeoJson || format_of(arguments) == Format::kSvg;
}

Needs with_geography(const Arguments& arguments, Needs needs) {
  arguments.positive("--max-move");
  for (const char* flag : {"--from-point", "--to-point", "--source-point"}) {
    for (const std::string& text : arguments.all(flag)) point_named(flag, text);
    needs.coordinates |= arguments.has(flag);
  }
  for (const char* flag : {"--sources", "--targets", "--pairs"})
    needs.coordinates |= arguments.has(flag) && may_hold_points(arguments.text(flag));
  const bool has_columns = !is_drawn(arguments) && format_of(arguments) != Format::kDimacs;
  if (arguments.has("--landings") && !has_columns)
    throw UsageError("--landings adds columns, so it needs --format text, csv or json");
  if (is_drawn(arguments) && arguments.has("--summary"))
    throw UsageError("--summary is a row, and cannot be drawn");
  needs.coordinates |= is_drawn(arguments);
  needs.shapes = is_drawn(arguments);
  return needs;
}

Queries::Queries(const Arguments& arguments, Places places, const std::vector<std::string>& roles)
    : places_(std::move(places)),
      per_row_(roles.size()),
      has_landings_(arguments.has("--landings")) {
  if (format_of(arguments) == Format::kDimacs) places_.label_names.clear();
  const std::size_t labels = places_.label_names.size();
  for (std::size_t i = 0; i < labels; ++i) {
    std::size_t width = 1;
    for (std::size_t at = i; at < places_.labels.size(); at += labels)
      width = std::max(width, io::display_width(places_.labels[at]));
    columns_.push_back({(per_row_ == 1 ? roles[0] + "_" : "") + places_.label_names[i],
                        -static_cast<int>(std::min<std::size_t>(width, 32))});
  }
  for (std::size_t i = 0; has_landings_ && i < per_row_; ++i) {
    for (const char* part : {"_lon", "_lat", "_moved"})
      columns_.push_back(number_column(roles[i] + part));
  }
}

std::vector<VertexPair> Queries::pairs() const {
  std::vector<VertexPair> all;
  for (std::size_t i = 0; i + 1 < vertices().size(); i += 2)
    all.push_back({vertices()[i], vertices()[i + 1]});
  return all;
}

Layout Queries::extended(Layout layout) const {
  layout.columns.insert(layout.columns.end(), columns_.begin(), columns_.end());
  return layout;
}

void Queries::write(std::size_t query, Row& row) const {
  const std::size_t labels = places_.label_names.size();
  for (std::size_t i = query * labels; i < (query + 1) * labels; ++i)
    i < places_.labels.size() ? row.text(places_.labels[i]) : row.nothing();
  for (std::size_t i = query * per_row_; has_landings_ && i < (query + 1) * per_row_; ++i) {
    const auto [vertex, point, moved] =
        i < places_.landings.size() ? places_.landings[i] : Landing();
    vertex == kNoVertex ? row.nothing().nothing().nothing()
                        : row.number(point.x).number(point.y).number(static_cast<float>(moved));
  }
}

const VertexIds& Geography::ids() const {
  return std::visit([](const auto& file) -> const VertexIds& { return file.ids; }, file_);
}

const Coordinates& Geography::coordinates(const std::string& purpose, const std::string& way_out) {
  if (coordinates_ == nullptr) {
    attach_coordinates(arguments_, arguments_.text("GRAPH"), file_);
    coordinates_ = std::visit(
        [](const auto& file) { return file.coordinates ? &*file.coordinates : nullptr; }, file_);
  }
  if (coordinates_ == nullptr) {
    fail(arguments_.text("GRAPH"), ": ", purpose,
         " needs coordinates, and no .co file lies beside the graph; name one with --coords",
         way_out);
  }
  return *coordinates_;
}

absl::StatusOr<Landing> Geography::locate(Point point) {
  if (!locator_) {
    coordinates("a point");
    locator_ = value_of(Locator::make(file_, arguments_.positive("--max-move")));
  }
  return locator_->locate(point);
}

std::string Geography::length(double moved) {
  return coordinates("a point").geometry == Geometry::kSphere ? absl::StrFormat("%.0f m", moved)
                                                              : absl::StrFormat("%.4g", moved);
}

void Geography::add_named(const std::string& flag, Places& places) {
  for (const std::string& id : arguments_.all(flag)) {
    const bool is_map =
        std::visit([](const auto& file) { return file.streets.has_value(); }, file_);
    if (is_map && ids().find(id) == kNoVertex) {
      fail(flag, ": node ", io::quoted(id), " is no junction or end of a road for this profile; ",
           flag, "-point LON,LAT takes any place");
    }
    places.vertices.push_back(vertex_named(ids(), flag, id));
    places.landings.emplace_back();
  }
  const std::string point_flag = flag + "-point";
  for (const std::string& text : arguments_.all(point_flag)) {
    const absl::StatusOr<Landing> landing = locate(point_named(point_flag, text));
    if (!landing.ok()) fail(point_flag, ": ", landing.status().message());
    print_note(cat(point_flag, " ", text, " is taken to vertex ", ids().name(landing->vertex),
                   " at ", io::to_text(landing->point.x), ",", io::to_text(landing->point.y), ", ",
                   length(landing->moved), " away"));
    places.vertices.push_back(landing->vertex);
    places.landings.push_back(*landing);
  }
}

Queries Geography::ends() {
  Places places;
  add_named("--from", places);
  add_named("--to", places);
  return {arguments_, std::move(places), {"source", "target"}};
}

Queries Geography::sources() {
  if (arguments_.has("--sources")) return listed("--sources", {"source"});
  Places places;
  add_named("--source", places);
  return {arguments_, std::move(places), {"source"}};
}

Queries Geography::listed(const std::string& flag, const std::vector<std::string>& roles) {
  const std::string path = arguments_.text(flag);
  const auto read = roles.size() == 1 ? read_places : read_place_pairs;
  Places places = value_of(read(
      path, ids(), [this](Point point) { return locate(point); }, read_options(arguments_)));
  if (!places.landings.empty() && !arguments_.has("--landings")) {
    const auto farthest = std::ranges::max_element(places.landings, {}, &Landing::moved);
    const auto row = static_cast<std::size_t>(farthest - places.landings.begin()) / roles.size();
    print_note(cat(flag, ": the points are taken to their nearest vertices; that of row ", row + 1,
                   " moves farthest, by ", length(farthest->moved), ". --landings shows each"));
  }
  return {arguments_, std::move(places), roles};
}

void Geography::draw(const Drawing& drawing) {
  const bool as_svg = format_of(arguments_) == Format::kSvg;
  if (coordinates(as_svg ? "SVG" : "GeoJSON").geometry != Geometry::kSphere && !as_svg)
    print_warning("the coordinates are not longitudes and latitudes, as a map expects");
  require_ok((as_svg ? write_svg : write_geojson)(output_path(arguments_), file_, drawing));
}

}  // namespace mrgraph::cli
