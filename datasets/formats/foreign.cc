// Formats that mrgraph knows by their first bytes and does not read. Naming them keeps them from
// being taken for tables.
#include <absl/strings/ascii.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "datasets/formats/formats.h"
#include "datasets/formats/row_syntax.h"
#include "datasets/io/codec.h"

namespace mrgraph::formats {
namespace {

using namespace std::string_view_literals;

struct Foreign {
  std::string_view mark;
  std::string_view name;
  std::string_view way_out;
  std::size_t offset = 0;        // Of the mark, in a binary file.
  std::string_view inside = {};  // What must also stand in the first bytes.
};

constexpr auto kByNetworkx =
    "Read it with NetworkX or igraph, and save it as GraphML: networkx.write_graphml(G, "
    "'graph.graphml')"sv;
constexpr auto kByDot =
    "Convert it with NetworkX and pygraphviz: G = networkx.nx_agraph.read_dot(FILE); "
    "G.graph.clear(); networkx.write_graphml(G, 'graph.graphml')"sv;
constexpr auto kByTsplib =
    "Convert it with the Python package tsplib95: G = tsplib95.load(FILE).get_graph(); "
    "networkx.to_pandas_edgelist(G).to_csv('edges.csv'); add --undirected if its TYPE is TSP"sv;
constexpr auto kByHand = "Save its edges as CSV, with the columns source,target,weight"sv;
constexpr auto kBySheet = "Save the sheet as CSV"sv;
constexpr auto kByPandas = "Load it in Python, and save its edges as CSV with pandas' to_csv"sv;
constexpr auto kByR = "Load it in R, and save its edges as CSV with write.csv"sv;
constexpr auto kByGdal = "Save its lines as GeoJSON: ogr2ogr -t_srs EPSG:4326 lines.geojson FILE"sv;
constexpr auto kByOsmium = "Convert it: osmium cat FILE -o map.osm.pbf"sv;
constexpr auto kUnpack = "Unpack it, and give the file that holds the edges"sv;
constexpr auto kDownload = "Download the file itself"sv;

constexpr auto kBinaryFormats = std::to_array<Foreign>({
    {"PK\3\4", "an Excel workbook (.xlsx)", kBySheet, 0, "xl/"},
    {"PK\3\4", "an OpenDocument spreadsheet (.ods)", kBySheet, 0, "opendocument.spreadsheet"},
    {"PK\3\4", "a NumPy archive (.npz)", kByPandas, 0, ".npy"},
    {"PK\3\4", "a zip archive", kUnpack},
    {"\xD0\xCF\x11\xE0", "an Excel workbook (.xls)", kBySheet},
    {"ustar", "a tar archive", kUnpack, 257},
    {"7z\xBC\xAF", "a 7z archive", kUnpack},
    {"PAR1", "a Parquet file", kByPandas},
    {"ARROW1", "an Arrow (Feather) file", kByPandas},
    {"\x93NUMPY", "a NumPy array", kByPandas},
    {"\x89HDF", "an HDF5 file", kByPandas},
    {"\x80\4\x95", "a Python pickle", kByPandas},
    {"\x80\5\x95", "a Python pickle", kByPandas},
    {"MATLAB ", "a MATLAB file", "Save the matrix as Matrix Market, with SciPy's mmwrite"},
    {"X\n\0\0\0"sv, "an R data file", kByR},
    {"RDX", "an R data file", kByR},
    {"\0\0\x27\x0A"sv, "a shapefile", kByGdal},
    {"GPKG", "a GeoPackage", kByGdal, 68},
    {"SQLite format 3", "an SQLite database",
     "Save its table of edges as CSV, with sqlite3 -csv -header"},
    {"\xFF\xE0\4o5", "an OpenStreetMap O5M file", kByOsmium},
});

// Marks are in lower case, and start the text behind any comments, with its white space taken out.
constexpr auto kTextFormats = std::to_array<Foreign>({
    {"<", "OpenStreetMap XML in another encoding than UTF-8", kByOsmium, 0, "<osm"},
    {"<", "a web page (HTML)", kDownload, 0, "<html"},
    {"<?xml", "XML", kByHand},
    {"<", "XML", kByHand, 0, "</"},
    {"[{", "a JSON list", kByHand},
    {"[[", "a JSON list", kByHand},
    {"*arcs", "Pajek without its vertices", "Put the line *Vertices N at the top"},
    {"*edges", "Pajek without its vertices", "Put the line *Vertices N at the top"},
    {"digraph", "DOT (Graphviz)", kByDot, 0, "{"},
    {"strict", "DOT (Graphviz)", kByDot, 0, "{"},
    {"graph", "DOT (Graphviz)", kByDot, 0, "{"},
    {"", "TSPLIB", kByTsplib, 0, "edge_weight_type:"},
    {"33d32945", "SteinLib (STP)", kByHand},
    {"sectiongraph", "SteinLib (STP)", kByHand},
    {"leda.graph", "LEDA", kByNetworkx},
    {"@nodes", "LEMON (LGF)", kByHand},
    {"nodedef>", "GDF", kByHand},
    {"dln=", "UCINET DL", kByNetworkx},
    {"(tlp", "Tulip", kByHand},
    {">>graph6<<", "graph6", kByNetworkx},
    {">>sparse6<<", "sparse6", kByNetworkx},
    {"adjacencygraph", "a PBBS adjacency graph", kByHand},
    {"weightedadjacencygraph", "a PBBS adjacency graph", kByHand},
    {"versionhttps://git-lfs", "a Git LFS pointer", kDownload},
});

// These have no mark, and some would pass for an edge list.
constexpr auto kForeignEndings = std::to_array<Foreign>({
    {".tntp", "a TNTP file of nodes or flows", "Give the net file, and the nodes with --coords"},
    {".adjlist", "a NetworkX adjacency list", kByNetworkx},
    {".opl", "OpenStreetMap OPL", kByOsmium},
    {".tgf", "TGF", kByHand},
    {".lgl", "LGL", kByNetworkx},
    {".g6", "graph6", kByNetworkx},
});

[[noreturn]] void refuse(const std::string& file, const Foreign& format,
                         std::string_view more = "") {
  io::fail(file, ": this is ", format.name, ", which mrgraph does not read. ", format.way_out,
           more);
}

std::string ending_of(std::string_view path) {
  return io::lower_case(std::filesystem::path(io::uncompressed_name(path)).extension().string());
}

// Whether the mark only begins a table's first cell, as in "graph,tree" or "[[Rome]]".
bool is_a_name(std::string_view start, const Foreign& format) {
  if (format.mark == "[[") return start.size() > 2 && absl::ascii_isalpha(start[2]);
  if (format.mark.empty() || !absl::ascii_isalpha(format.mark[0]) || format.inside.empty())
    return false;
  const std::size_t next = start.find_first_of(",;|\"{[");
  return next != io::kNone && std::string_view(",;|").find(start[next]) != io::kNone;
}

}  // namespace

void refuse_foreign_binary(io::Stream& bytes) {
  const std::string_view head = bytes.peek(4096).substr(0, 4096);
  if (head.find('\0') == io::kNone) return;
  if (head.starts_with("PK") && ending_of(bytes.name()) == ".xlsx")
    refuse(bytes.name(), kBinaryFormats[0]);
  for (const Foreign& format : kBinaryFormats) {
    if (head.substr(std::min(format.offset, head.size())).starts_with(format.mark) &&
        head.find(format.inside) != io::kNone) {
      refuse(bytes.name(), format);
    }
  }
}

void refuse_foreign_text(const io::Lines& lines) {
  constexpr auto kOverrule = ". If it is a table after all, give --input-format csv"sv;
  const std::string start = squeezed_start(lines.head_text());
  for (const Foreign& format : kTextFormats) {
    if (start.starts_with(format.mark) && start.find(format.inside) != io::kNone &&
        !is_a_name(start, format))
      refuse(lines.name(), format, kOverrule);
  }
  for (const Foreign& format : kForeignEndings) {
    if (ending_of(lines.name()) == format.mark) refuse(lines.name(), format, kOverrule);
  }
}

}  // namespace mrgraph::formats
