#include "mrgraph/datasets/write.h"

#include <gmock/gmock.h>
#include <lzma.h>

#include <cstring>

#include "mrgraph/datasets/generate.h"
#include "tests/datasets/listing.h"
#include "tests/support/files.h"

namespace mrgraph::test {
namespace {

constexpr const char* kNamedGraph =
    "from,to,cost\nBern,\"Köln, Dom\",2.5\n\"Köln, Dom\",=1+1,1e-3\n#x,a b,1e19\n";

using Write = WithFiles;

TEST_F(Write, EveryFormatRoundTripsUnderEveryCompression) {
  const std::vector<absl::StatusOr<AnyGraphFile>> files{
      AnyGraphFile(*generate_graph(GraphKind::kRoad, 300)),
      read_any_graph(save("a", "1 2 -5\n2 3 9007199254740993\n3 3 1\n"), {.undirected = true}),
      read_any_graph(save("b", "1 2 0.1\n2 3 1e300\n1 3 12345678901234567e3\n"),
                     {.undirected = true})};
  for (const auto& file : files) {
    for (const std::string ending : {".gr", ".csv", ".tsv", ".edges", ".mtx", ".graph", ".mrg"}) {
      if (ending == ".graph" && &file != files.data()) continue;  // METIS has no such weights.
      for (const char* compression : {"", ".gz", ".bz2", ".xz", ".zst"}) {
        const std::string name = path("g" + ending + compression);
        ASSERT_TRUE(write_graph(name, file.value()).ok()) << name;
        ASSERT_EQ(listing(read_any_graph(name)), listing(file)) << name;
        ASSERT_EQ(listing(read_any_graph(save("nameless", contents(name)))), listing(file)) << name;
      }
    }
  }
}

TEST_F(Write, NamesSparseIdsAndCoordinatesSurvive) {
  for (const char* text : {kNamedGraph, "5 18446744073709551615 1\n900 5 2\n"}) {
    const auto file = read_any_graph(save("in", text));
    for (const char* name : {"g.csv", "g.tsv", "g.edges", "g.mrg"}) {
      ASSERT_TRUE(write_graph(path(name), file.value()).ok());
      EXPECT_EQ(listing(read_any_graph(path(name))), listing(file)) << name;
    }
  }
  const auto road = generate_graph(GraphKind::kRoad, 50).value();
  ASSERT_TRUE(write_graph(path("r.mrg"), road).ok() && write_graph(path("r.gr.gz"), road).ok());
  EXPECT_EQ(read_graph(path("r.mrg"))->coordinates, road.coordinates);
  EXPECT_EQ(read_coordinates(find_coordinates(path("r.gr.gz")).value(), road.ids).value(),
            road.coordinates);
}

TEST_F(Write, AFailureLeavesTheOldFile) {
  const std::string name = save("g.graph", "old");
  EXPECT_THAT(write_graph(name, *generate_graph(GraphKind::kRandom, 9)).ToString(),
              testing::HasSubstr("one-way"));
  EXPECT_EQ(contents(name), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(path("")), {}), 1);
}

TEST_F(Write, NoCutOrFlippedByteGoesUnnoticed) {
  const auto file = read_any_graph(save("in", kNamedGraph));
  for (const char* name : {"g.mrg", "g.csv.gz", "g.csv.bz2", "g.csv.xz", "g.csv.zst"}) {
    ASSERT_TRUE(write_graph(path(name), file.value()).ok());
    const std::string whole = contents(path(name));
    for (std::size_t i = 0; i < whole.size(); ++i) {
      ASSERT_FALSE(read_any_graph(save(name, whole.substr(0, i))).ok()) << name << " cut at " << i;
      std::string flipped = whole;
      flipped[i] ^= 4;
      const auto read = read_any_graph(save(name, flipped));
      // An archive has bytes that carry nothing, such as a time stamp.
      ASSERT_TRUE(!read.ok() || (name != std::string("g.mrg") && listing(read) == listing(file)))
          << name << " flipped at " << i;
    }
  }
}

TEST_F(Write, OnlyAWholeOrderIsStored) {
  GraphFile<int> file = read_graph(save("in", "1 2 3\n")).value();
  file.order = {1, 0};
  ASSERT_TRUE(write_graph(path("g.mrg"), file).ok());
  EXPECT_EQ(read_graph<double>(path("g.mrg"))->order, file.order);
  for (const std::vector<Vertex>& wrong : {std::vector<Vertex>{0}, {1, 1}, {0, 2}}) {
    file.order = wrong;
    EXPECT_FALSE(write_graph(path("g.mrg"), file).ok());
  }
  auto [graph, ids, coordinates, status] = std::move(file);
  EXPECT_TRUE(graph.arc_count() == 1 && ids.size() == 2 && !coordinates && status.ok());
}

TEST_F(Write, AnMrgFileWithARightChecksumIsStillChecked) {
  ASSERT_TRUE(write_graph(path("g.mrg"), read_any_graph(save("in", "1 2 3\n")).value()).ok());
  for (const auto& [offset, message] :
       {std::pair(12, "version 9"), {68, "out of order"}, {128, "leaves the graph"}}) {
    std::string bytes = contents(path("g.mrg"));
    bytes[offset] = 9;
    const std::uint64_t sum =
        lzma_crc64(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size() - 8, 0);
    std::memcpy(&bytes[bytes.size() - 8], &sum, 8);
    EXPECT_THAT(listing(read_any_graph(save("bad.mrg", bytes))), testing::HasSubstr(message));
  }
}

// This file must open in every later release. Never write it again.
TEST_F(Write, AVersion1FileOpens) {
  const auto file = read_graph<double>(MRGRAPH_TESTS_DIR "/datasets/version1.mrg").value();
  EXPECT_EQ(listing(AnyGraphFile(file)), "Bern>Köln:2.5 Köln>Wien:7 Wien>Bern:0.125");
  EXPECT_EQ(file.coordinates,
            (Coordinates{{{7.45, 46.95}, {6.96, 50.94}, {16.37, 48.21}}, Geometry::kSphere}));
}

TEST(Generate, RoadsResembleRealOnes) {
  const auto graph = generate_graph(GraphKind::kRoad, 90'000)->graph;
  std::array<double, 5> share{};
  double total = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    share.at(graph.arcs(v).size()) += 1.0 / 90'000;
    for (const auto& arc : graph.arcs(v)) total += arc.weight;
  }
  // New York has 2.78 arcs per vertex, 16% dead ends and a mean length of 1,293.
  EXPECT_NEAR(static_cast<double>(graph.arc_count()) / 90'000, 2.78, 0.2);
  EXPECT_NEAR(share[1], 0.16, 0.05);
  EXPECT_NEAR(total / static_cast<double>(graph.arc_count()), 1293, 200);
  EXPECT_TRUE(graph.is_symmetric() && share[0] == 0);
}

// Scripts rely on a seed's graph, so it must stay the same across releases, compilers and
// platforms.
TEST(Generate, ASeedKeepsItsGraph) {
  std::vector<std::uint32_t> sums;
  for (const GraphKind kind :
       {GraphKind::kRoad, GraphKind::kGrid, GraphKind::kRandom, GraphKind::kRmat}) {
    const std::string text = listing(AnyGraphFile(*generate_graph(kind, 1000, 7)));
    EXPECT_NE(text, listing(AnyGraphFile(*generate_graph(kind, 1000, 8))));
    EXPECT_EQ(generate_graph(kind, 1)->graph.vertex_count(), 1U);
    sums.push_back(lzma_crc32(reinterpret_cast<const std::uint8_t*>(text.data()), text.size(), 0));
  }
  EXPECT_THAT(sums, testing::ElementsAre(2517923225, 1607133999, 2417345036, 3429077629));
}

}  // namespace
}  // namespace mrgraph::test
