// GraphML with a directed edge for each arc, its weight, and the coordinates.
#include "datasets/formats/formats.h"

namespace mrgraph::formats {
namespace {

// For a quoted attribute, in which a parser turns a plain tab or line end into a space.
std::string xml_id(const Writer& writer, const std::string& name) {
  std::string text;
  bool fits = name.find("\uFFFE") == io::kNone && name.find("\uFFFF") == io::kNone;
  for (const char c : name) {
    if (std::string_view("&<>\"\t\n\r").find(c) != io::kNone) {
      text += io::cat("&#", int{c}, ";");
    } else {
      fits = fits && static_cast<unsigned char>(c) >= ' ';
      text += c;
    }
  }
  if (!fits) io::fail(writer.path(), ": XML cannot hold a character of the id ", io::quoted(name));
  return text;
}

}  // namespace

void write_graphml(const AnyGraphFile& any, Writer& writer) {
  const VertexIds& ids = ids_of(any);
  const auto id = [&](Vertex vertex) { return xml_id(writer, ids.name(vertex)); };
  const auto& coordinates = std::visit(
      [](const auto& file) -> const auto& { return file.coordinates; }, any);
  const auto declare = [&](std::string_view name, const char* domain, const char* type) {
    writer.put("  <key id=\"", name, "\" for=\"", domain, "\" attr.name=\"", name,
               "\" attr.type=\"", type, "\"/>\n");
  };
  const bool on_sphere = coordinates && coordinates->geometry == Geometry::kSphere;
  const std::string_view x = on_sphere ? "lon" : "x";
  const std::string_view y = on_sphere ? "lat" : "y";
  writer.put("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n",
             "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
  declare("weight", "edge", std::holds_alternative<GraphFile<double>>(any) ? "double" : "long");
  if (coordinates) {
    declare(x, "node", "double");
    declare(y, "node", "double");
    declare("crs", "graph", "string");
  }
  writer.put("  <graph id=\"G\" edgedefault=\"directed\">\n");
  if (coordinates)
    writer.put("    <data key=\"crs\">", on_sphere ? "epsg:4326" : "plane", "</data>\n");
  for (Vertex vertex = 0; vertex < ids.size(); ++vertex) {
    writer.put("    <node id=\"", id(vertex), coordinates ? "\">" : "\"/>\n");
    if (!coordinates) continue;
    const Point point = coordinates->points[vertex];
    writer.put("<data key=\"", x, "\">", point.x, "</data><data key=\"", y, "\">", point.y,
               "</data></node>\n");
  }
  for_all_arcs(any, [&](Vertex tail, Vertex head, auto weight) {
    writer.put("    <edge source=\"", id(tail), "\" target=\"", id(head),
               "\"><data key=\"weight\">", weight, "</data></edge>\n");
  });
  writer.put("  </graph>\n</graphml>\n");
}

}  // namespace mrgraph::formats
