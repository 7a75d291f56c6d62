// Readers, writers and generators, and the files in mrg/, which release 0.1 wrote. The argument is
// this file's folder. Scratch files go to the working directory.
#include <mrgraph/datasets/generate.h>
#include <mrgraph/datasets/graph_file.h>
#include <mrgraph/datasets/read.h>
#include <mrgraph/datasets/vertex_ids.h>
#include <mrgraph/datasets/write.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <fstream>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "expect.h"

namespace {

namespace mg = mrgraph;
using compat::expect;
using mg::FileFormat;
using mg::Vertex;
using Names = std::vector<std::string>;
template <class W>
using Arcs = std::vector<mg::Arc<W>>;

static_assert(mg::FileWeight<std::int32_t> && mg::FileWeight<std::int64_t> &&
              mg::FileWeight<double>);

std::string saved(const std::string& name, const std::string& text) {
  std::ofstream(name) << text;
  return name;
}

template <class W>
Arcs<W> listed_arcs(const mg::GraphFile<W>& file) {
  Arcs<W> arcs;
  for (mg::ArcIndex i = 0; i < file.graph.arc_count(); ++i) arcs.push_back(file.graph.arc(i));
  return arcs;
}

// Each file has a loop, parallel arcs, a weight of 0 and an isolated vertex. They cover every
// weight type with every kind of id, and every geometry with each of both.
template <class W>
void check_stored(const std::string& stem, W extreme, std::size_t turn) {
  const std::array<std::pair<std::string, Names>, 4> kinds{{
      {"consecutive", {"5", "6", "7", "8", "9", "10"}},
      {"numbers", {"0", "7", "40", "41", "5000000000", "18446744073709551615"}},
      {"names", {"007", "Aachen", "New York", "Z\xC3\xBCrich", "a,b", "\xE6\x9D\xB1\xE4\xBA\xAC"}},
      {"cells", {"0:0", "1:0", "2:0", "0:1", "1:1", "2:1"}},
  }};
  const Arcs<W> arcs{{0, 2, 9}, {0, 1, 4}, {0, 1, 3}, {1, 1, 2}, {2, 4, 0}, {4, 3, extreme}};
  const std::vector<mg::Point> points{{-73.5, 41.25}, {0, 0},       {8.541694, 47.376887},
                                      {179.5, -89},   {-0.1, 51.5}, {139.75, 35.5}};
  for (const auto& [kind, names] : kinds) {
    const std::size_t geometry = turn++ % 3;
    std::string path = stem;
    path.append("-").append(kind).append(std::array{".mrg", "-plane.mrg", "-sphere.mrg"}[geometry]);
    const mg::AnyGraphFile any = mg::read_any_graph(path).value();
    const auto& file = std::get<mg::GraphFile<W>>(any);
    expect(file.graph.vertex_count() == 6 && listed_arcs(file) == arcs && file.weight_status.ok());
    expect(file.ids.size() == 6 && file.ids.grid_width() == (kind == "cells" ? 3 : 0));
    expect(file.ids.are_numbers() == (kind == "consecutive" || kind == "numbers"));
    for (Vertex v = 0; v < 6; ++v)
      expect(file.ids.name(v) == names[v] && file.ids.find(names[v]) == v);
    const mg::Coordinates places{points,
                                 geometry == 1 ? mg::Geometry::kPlane : mg::Geometry::kSphere};
    expect(geometry == 0 ? !file.coordinates : file.coordinates == places);
    expect(!mg::read_graph<W>(path, {.coordinates = false})->coordinates);
  }
}

void check_stored_files(const std::string& folder) {
  check_stored<std::int32_t>(folder + "int32", 2'147'483'647, 0);
  check_stored<std::int64_t>(folder + "int64", (std::int64_t{1} << 62) + 1, 1);
  check_stored<double>(folder + "double", 0.1, 2);
  expect(mg::read_graph(folder + "empty.mrg").value().graph.vertex_count() == 0);
  const mg::GraphFile<int> negative = mg::read_graph(folder + "negative.mrg.gz").value();
  expect(listed_arcs(negative) == Arcs<int>{{0, 1, -5}} && !negative.weight_status.ok());
  expect(negative.ids.name(0) == "1");
}

void check_ids() {
  const mg::VertexIds ids(3, 10);
  std::string text = "id ";
  ids.append_name(2, text);
  expect(text == "id 12" && ids.find(11) == 1 && ids.find("11") == 1);
  expect(ids.find(13) == mg::kNoVertex && ids.find("x") == mg::kNoVertex);
  expect(mg::VertexIds(3).name(0) == "1" && mg::VertexIds().find(1) == mg::kNoVertex);
}

void check_aggregates() {
  const auto warn = [](const std::string& /*warning*/) {};
  const auto progress = [](double /*share*/) {};
  for (const mg::ReadOptions& options :
       {mg::ReadOptions{FileFormat::kCsv, true, false, {"a", "b"}, ',', false, warn, progress},
        mg::ReadOptions{.format = FileFormat::kCsv,
        .undirected = true,
        .lenient = false,
        .columns = {"a", "b"},
        .decimal_mark = ',',
        .coordinates = false,
        .on_warning = warn,
        .on_progress = progress}}) {
    expect(options.format == FileFormat::kCsv && options.undirected && !options.lenient);
    expect(options.columns == Names{"a", "b"} && options.decimal_mark == ',');
    expect(!options.coordinates && options.on_warning && options.on_progress);
  }
  for (const mg::WriteOptions& options :
       {mg::WriteOptions{FileFormat::kTsv, warn},
        mg::WriteOptions{.format = FileFormat::kTsv, .on_warning = warn}}) {
    expect(options.format == FileFormat::kTsv && options.on_warning);
  }
  expect(mg::ReadOptions{}.format == FileFormat::kAuto);
  expect(mg::VertexPair{1, 2} == mg::VertexPair{.source = 1, .target = 2});

  using File = mg::GraphFile<int>;
  const auto graph = *mg::CsrGraph<int>::from_arcs(2, {{0, 1, 4}});
  const mg::Coordinates places{{{0, 0}, {1, 1}}};
  for (const File& file : {File{graph, mg::VertexIds(2), places, absl::AbortedError("mine")},
                           File{.graph = graph,
                           .ids = mg::VertexIds(2),
                           .coordinates = places,
                           .weight_status = absl::AbortedError("mine")}}) {
    expect(file.graph.arc_count() == 1 && file.ids.size() == 2 && file.coordinates == places);
    expect(absl::IsAborted(file.weight_status));
  }
}

void check_reading() {
  const std::string roads = saved("roads.gr", "p sp 3 2\na 1 2 4\na 2 3 5\n");
  double share = 0;
  const absl::StatusOr<mg::GraphFile<std::int32_t>> file =
      mg::read_graph(roads, {.on_progress = [&](double done) { share = done; }});
  expect(listed_arcs(*file) == Arcs<int>{{0, 1, 4}, {1, 2, 5}} && share > 0 && share <= 1);
  expect(listed_arcs(*mg::read_graph<double>(roads)) == Arcs<double>{{0, 1, 4}, {1, 2, 5}});
  expect(mg::read_graph<std::int64_t>(roads, {.undirected = true})->graph.arc_count() == 4);
  expect(!mg::read_graph("absent.gr").ok());

  const std::string cut = saved("cut.gr", "p sp 3 2\na 1 2 4\n");
  expect(!mg::read_graph(cut).ok() && mg::read_graph(cut, {.lenient = true}).ok());
  int warnings = 0;
  const auto warn = [&](const std::string& /*warning*/) { ++warnings; };
  expect(
      mg::read_graph(saved("long.gr", "p sp 3 1\na 1 2 4\na 2 3 5\n"), {.on_warning = warn}).ok());
  expect(warnings > 0);

  const std::string table = saved("table.csv", "a;b;km;minutes\nOslo;Bergen;463;1,250\n");
  const auto read_minutes = [&](char mark) {
    return *mg::read_graph<double>(table, {.columns = {"b", "1", "minutes"}, .decimal_mark = mark});
  };
  expect(listed_arcs(read_minutes(',')) == Arcs<double>{{0, 1, 1.25}});
  expect(listed_arcs(read_minutes('.')) == Arcs<double>{{0, 1, 1250}});
  expect(!mg::read_graph(saved("fraction.gr", "p sp 2 1\na 1 2 0.5\n")).ok());

  const std::string map = saved("room.map", "type octile\nheight 2\nwidth 3\nmap\n.@.\n...\n");
  expect(mg::read_graph<double>(map, {.format = FileFormat::kMovingAi})->ids.find("2:1") == 5);

  saved("roads.co", "p aux sp co 3\nv 1 -73.5 41.25\nv 2 -73.25 41.5\nv 3 -73.75 41.75\n");
  const std::optional<std::string> beside = mg::find_coordinates(roads);
  const mg::Coordinates places = mg::read_coordinates(beside.value(), file->ids).value();
  expect(places.geometry == mg::Geometry::kSphere && places.points[1] == mg::Point{-73.25, 41.5});
  expect(mg::read_coordinates("roads.co", file->ids, {}).ok() && !mg::find_coordinates(cut));

  using Pairs = std::vector<mg::VertexPair>;
  expect(*mg::read_vertices(saved("ids.txt", "3\n1\n"), file->ids) == std::vector<Vertex>{2, 0});
  expect(*mg::read_vertices(saved("roads.ss", "p aux sp ss 1\ns 2\n"), file->ids, {}) ==
         std::vector<Vertex>{1});
  expect(*mg::read_pairs(saved("pairs.txt", "3 1\n2 3\n"), file->ids) == Pairs{{2, 0}, {1, 2}});
  expect(*mg::read_pairs(saved("roads.p2p", "p aux sp p2p 1\nq 1 3\n"), file->ids, {}) ==
         Pairs{{0, 2}});
}

void check_writing() {
  const Arcs<int> arcs{{0, 1, 40}, {1, 0, 40}, {1, 2, 50}, {2, 1, 50}};
  const mg::GraphFile<int> file{*mg::CsrGraph<int>::from_arcs(3, arcs), mg::VertexIds(3)};
  const std::vector<std::pair<std::string, FileFormat>> formats{
      {"dimacs", FileFormat::kDimacs},    {"edgelist", FileFormat::kEdgeList},
      {"csv", FileFormat::kCsv},          {"tsv", FileFormat::kTsv},
      {"mtx", FileFormat::kMatrixMarket}, {"metis", FileFormat::kMetis},
      {"mrg", FileFormat::kMrg}};
  for (const auto& [name, format] : formats) {
    expect(mg::find_format(name) == format && mg::write_graph("copy", file, {format}).ok());
    expect(listed_arcs(mg::read_graph("copy", {format}).value()) == arcs);
  }
  expect(mg::find_format("map") == FileFormat::kMovingAi && !mg::find_format("no such format"));
  for (const char* name : {"copy.gr.gz", "copy.csv.bz2", "copy.mtx.xz", "copy.mrg.zst"}) {
    const absl::Status status = mg::write_graph(name, mg::AnyGraphFile(file));
    expect(status.ok() && listed_arcs(mg::read_graph(name).value()) == arcs);
  }
  expect(!mg::write_graph("absent/copy.gr", file).ok());
}

void check_generators() {
  using Kind = mg::GraphKind;
  for (const Kind kind : {Kind::kRoad, Kind::kGrid, Kind::kRandom, Kind::kRmat}) {
    const mg::GraphFile<std::int32_t> file = mg::generate_graph(kind, 64).value();
    expect(file.graph.vertex_count() == 64 && file.graph.is_symmetric() == (kind != Kind::kRandom));
    expect(file.coordinates || kind == Kind::kRandom || kind == Kind::kRmat);
    expect(listed_arcs(file) == listed_arcs(*mg::generate_graph(kind, 64, 1)));
    expect(listed_arcs(file) != listed_arcs(*mg::generate_graph(kind, 64, 2)));
  }
}

}  // namespace

int main(int argc, char** argv) {
  expect(argc == 2);
  check_stored_files(std::string(argv[1]) + "/mrg/");
  check_ids();
  check_aggregates();
  check_reading();
  check_writing();
  check_generators();
}
