#include "mrgraph/datasets/streets.h"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "datasets/io/failure.h"
#include "datasets/io/memory.h"
#include "datasets/io/text.h"
#include "datasets/maps/osm.h"

namespace mrgraph {

std::vector<Point> Streets::shape(EdgeIndex edge) const {
  std::vector<Point> line;
  if (table_.shapes == nullptr || edge >= table_.shapes->ends.size()) return line;
  const auto& [ends, spots] = *table_.shapes;
  const std::uint64_t begin = edge == 0 ? 0 : ends[edge - 1];
  line.reserve(ends[edge] - begin);
  for (std::uint64_t i = begin; i < ends[edge]; ++i) line.push_back(spots[i].point());
  return line;
}

namespace maps {

ReadOptions for_a_map(ReadOptions options) {
  if (options.shapes) options.edges = options.all_edge_columns = options.coordinates = true;
  return options;
}

std::optional<detail::Measure> measure_of(const std::string& path, const ReadOptions& options) {
  const std::string weight = io::lower_case(options.weight);
  if (weight.empty() || weight == "weight") return std::nullopt;
  if (weight == "time") return detail::Measure::kTime;
  if (weight == "length") return detail::Measure::kLength;
  if (weight == "none") return detail::Measure::kNone;
  io::fail(path, ": a map's weights are time and length, not ", io::quoted(options.weight));
}

void reweigh_map(const std::string& path, const ReadOptions& options, AnyGraphFile& any) {
  auto* const file = std::get_if<GraphFile<double>>(&any);
  if (file == nullptr || !file->streets) io::fail(path, ": the stored map has no other weights");
  const auto weight_of = [&](ArcIndex arc) {
    return io::value_of(file->sum(options.weight, {&arc, 1}));
  };
  file->graph = io::value_of(file->graph.with_weights(weight_of));
  file->weight_status = detail::CsrAccess::profile(file->graph).non_negative;
  detail::StreetAccess::table(*file->streets).measure = measure_of(path, options).value();
}

std::string_view name_of(Profile profile) {
  if (profile == Profile::kCar) return "car";
  return profile == Profile::kBike ? "bike" : "foot";
}

void obey_profile(const std::string& path, const ReadOptions& options, const AnyGraphFile& any) {
  if (!options.profile) return;
  const auto streets = std::visit([](const auto& file) { return file.streets; }, any);
  if (!streets) io::fail(path, ": --profile is for OpenStreetMap files, and this file is none");
  if (streets->profile() != *options.profile) {
    io::fail(path, ": holds only the profile ", name_of(streets->profile()), "; for ",
             name_of(*options.profile), ", start from the OpenStreetMap file");
  }
}

void add_street_sections(const std::optional<Streets>& streets, std::size_t edges,
                         formats::MrgSections& sections) {
  if (!streets) return;
  const auto& [profile, measure, shapes] = detail::StreetAccess::table(*streets);
  sections.add_owned(
      "osm", std::array{static_cast<std::uint8_t>(profile), static_cast<std::uint8_t>(measure)});
  if (shapes == nullptr) return;
  if (shapes->ends.size() != edges)
    io::fail(sections.file(), ": the streets' shapes do not fit the graph's edges");
  sections.add("shapes", shapes->ends);
  sections.add("spots", shapes->spots);
}

std::optional<Streets> take_street_sections(formats::MrgSections& sections, std::size_t edges,
                                            const ReadOptions& options) {
  const auto kinds = sections.take<std::uint8_t>("osm");
  if (kinds.empty()) return std::nullopt;
  sections.require(kinds.size() >= 2 && kinds[0] <= 2 && kinds[1] <= 2, "its profile is unknown");
  Streets streets;
  detail::StreetTable& table = detail::StreetAccess::table(streets);
  table = {static_cast<Profile>(kinds[0]), static_cast<detail::Measure>(kinds[1])};
  if (options.on_note) options.on_note("profile", std::string(name_of(table.profile)));
  const auto ends = sections.take<std::uint64_t>("shapes");
  const auto spots = sections.take<detail::Spot>("spots");
  if (ends.empty() || !options.shapes) return streets;
  const auto is_on_the_globe = [](detail::Spot spot) {
    return std::abs(spot.point().x) <= 180 && std::abs(spot.point().y) <= 90;
  };
  sections.require(ends.size() == edges && std::ranges::is_sorted(ends) &&
                       ends.back() == spots.size() && std::ranges::all_of(spots, is_on_the_globe),
                   "its streets' shapes are not valid");
  io::require_memory(sections.file(), ends.size_bytes() + spots.size_bytes());
  table.shapes = std::make_shared<const detail::ShapeTable>(
      detail::ShapeTable{{ends.begin(), ends.end()}, {spots.begin(), spots.end()}});
  return streets;
}

}  // namespace maps
}  // namespace mrgraph
