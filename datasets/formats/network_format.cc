// Tells the formats that have marks of their own by their first lines.
#include <absl/strings/ascii.h>

#include "datasets/formats/formats.h"
#include "datasets/formats/row_syntax.h"
#include "datasets/formats/xml.h"
#include "datasets/io/codec.h"

namespace mrgraph::formats {
namespace {

// Keys with their values may stand before the graph, as in: Creator "igraph" Version 1 graph [
bool is_gml(const io::Lines& lines, std::string_view start) {
  const std::size_t at = start.find("graph[");
  if (at == io::kNone) return false;
  return at == 0 || start.starts_with("creator\"") || start.starts_with("comment\"") ||
         (start.starts_with("version") && io::starts_with_digit(start.substr(7))) ||
         io::lower_case(io::uncompressed_name(lines.name())).ends_with(".gml");
}

// A title may stand above them.
bool has_pajek_vertices(const io::Lines& lines) {
  std::size_t rows = 0;
  for (std::string_view line : lines.head()) {
    line = io::trim(line);
    if (line.starts_with('*') && squeezed_start(line).starts_with("*vertices")) return true;
    if (!line.empty() && !starts_comment(line) && ++rows > RowSyntax::kTitleRows) break;
  }
  return false;
}

}  // namespace

std::string squeezed_start(std::string_view text) {
  for (text = io::trim(text); starts_comment(text) || text.starts_with("/*");) {
    const std::string_view end = text.starts_with("/*") ? "*/" : "\n";
    const std::size_t at = text.find(end);
    text = at == io::kNone ? std::string_view() : io::trim(text.substr(at + end.size()));
  }
  std::string start = io::lower_case(text.substr(0, 4096));
  std::erase_if(start, absl::ascii_isspace);
  return start;
}

FileFormat network_format(const io::Lines& lines) {
  const std::string_view root = xml_root(lines.head_text());
  if (root == "graphml") return FileFormat::kGraphMl;
  if (root == "gexf") return FileFormat::kGexf;
  const std::string start = squeezed_start(lines.head_text());
  if (start.starts_with("{\"") || start.starts_with("\x1E{")) return FileFormat::kJson;
  if (start.starts_with("*network") || has_pajek_vertices(lines)) return FileFormat::kPajek;
  if (start.find_first_of("<~") == 0 &&
      (start.find("<numberof") != io::kNone || start.find("<endofmetadata>") != io::kNone))
    return FileFormat::kTntp;
  return is_gml(lines, start) ? FileFormat::kGml : FileFormat::kAuto;
}

}  // namespace mrgraph::formats
