#include "datasets/formats/json_graphs.h"

#include "datasets/formats/formats.h"

namespace mrgraph::formats {

std::string json_id(Json value) {
  if (value.is(JsonKind::kArray)) {
    std::string text;
    for (const Json item : value) {
      const std::string_view quote = item.is(JsonKind::kString) ? "'" : "";
      text += io::cat(text.empty() ? "" : ", ", quote, json_id(item), quote);
    }
    return "(" + text + ")";
  }
  const bool respelled =
      value.is(JsonKind::kNumber) && value.text().find_first_of(".eE") != io::kNone;
  const auto whole = respelled ? io::parse_count(value.text()) : std::nullopt;
  return whole ? io::to_text(*whole) : std::string(value.text());
}

std::string_view json_cell(Json value) {
  if (value.is(JsonKind::kArray)) return "[...]";
  return value.is(JsonKind::kObject) ? "{...}" : value.text();
}

AnyGraphFile read_json(io::Lines& lines) {
  NodeLinkReader node_link(lines);
  GeoJsonReader geojson(lines);
  std::optional<AnyGraphFile> file;
  bool is_geojson = false;
  CoordinateUnit unit = CoordinateUnit::kAuto;
  const auto on_item = [&](std::string_view list, Json item, Json top) {
    if (list == "nodes") return node_link.read_node(item);
    if (list != "features") {
      // The links of an OGC API's answer lead to web pages.
      if (!item["href"].exists() || item["source"].exists()) node_link.read_link(list, item);
    } else if (item["geometry"].exists()) {
      geojson.read_feature(item, top);
    } else if (item["properties"].exists() || item["type"].text() == "Feature") {
      lines.fail("the feature has no member 'geometry'");
    }
  };
  const auto on_top = [&](Json top) {
    const bool is_feature =
        top["type"].exists() &&
        (top["geometry"].exists() || top["coordinates"].exists() || top["geometries"].exists());
    if (file) lines.fail("more follows the graph, and a file holds one");
    if (is_feature || top["type"].text() == "FeatureCollection") {
      is_geojson = true;
      if (top["crs"].exists()) unit = geojson_unit(top);
      if (is_feature) geojson.read_feature(top, top);
    } else if (!is_geojson &&
               (top["links"].is(JsonKind::kArray) || top["edges"].is(JsonKind::kArray))) {
      file = std::move(node_link).finish(top);
    } else {
      lines.fail("this is JSON of a kind that mrgraph does not read. It reads GeoJSON, and an ",
                 "object with the lists 'nodes' and 'links' or 'edges', as from ",
                 "networkx.node_link_data(G)");
    }
  };
  parse_json(lines, {"nodes links edges features", on_item, on_top});
  if (is_geojson) return std::move(geojson).finish(unit);
  if (!file) io::fail(lines.name(), ": holds no graph");
  return *std::move(file);
}

}  // namespace mrgraph::formats
