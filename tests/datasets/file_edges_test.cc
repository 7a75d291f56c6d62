// The way back from a graph's arcs to its file's rows.
#include <gmock/gmock.h>

#include "mrgraph/datasets/read.h"
#include "mrgraph/datasets/write.h"
#include "tests/datasets/listing.h"
#include "tests/support/files.h"

namespace mrgraph::test {
namespace {

class FileEdges : public WithFiles {
 protected:
  // "count: tail>head@edge ...". It reads doubles, so that the edges must outlast a conversion.
  static std::string edges_at(const std::string& path, ReadOptions options = {}) {
    const auto plain = read_graph<double>(path, options);
    if (!plain.ok()) return std::string(plain.status().message());
    EXPECT_EQ(plain->graph.edge_count(), 0U);
    EXPECT_EQ(plain->graph.edge_of(0), kNoEdge);
    EXPECT_EQ(plain->graph.reversed().edge_of(0), kNoEdge);
    EXPECT_THAT(std::string(plain->graph.with_weights({1.0}).status().message()),
                testing::HasSubstr("ReadOptions::edges"));
    options.edges = true;
    const GraphFile<double> file = read_graph<double>(path, options).value();
    EXPECT_EQ(file.graph.arc_count(), plain->graph.arc_count());
    std::string text = io::cat(file.graph.edge_count(), ":");
    for (ArcIndex i = 0; i < file.graph.arc_count(); ++i) {
      const Arc<double> arc = file.graph.arc(i);
      EXPECT_EQ(arc, plain->graph.arc(i));
      text += io::cat(" ", file.ids.name(arc.tail), ">", file.ids.name(arc.head), "@",
                      file.graph.edge_of(i));
    }
    return text;
  }

  std::string edges(std::string_view text, const ReadOptions& options = {},
                    const std::string& name = "g") {
    return edges_at(save(name, text), options);
  }
};

TEST_F(FileEdges, OfDimacs) {
  const std::string text = "p sp 3 4\na 3 1 5\na 2 2 1\nc note\na 1 2 0.5\na 1 3 7\n";
  EXPECT_EQ(edges(text), "4: 1>2@2 1>3@3 2>2@1 3>1@0");
  EXPECT_EQ(edges(text, {.weight = "none"}), "4: 1>2@2 1>3@3 2>2@1 3>1@0");
  EXPECT_EQ(edges(text, {.undirected = true}), "4: 1>3@0 1>2@2 1>3@3 2>2@1 2>1@2 3>1@0 3>1@3");
  EXPECT_EQ(edges("p edge 3 2\ne 2 3\ne 1 2\n"), "2: 1>2@1 2>3@0 2>1@1 3>2@0");
}

TEST_F(FileEdges, OfALongFile) {
  constexpr EdgeIndex kArcs = 5000;
  std::string text = io::cat("p sp 7 ", kArcs, "\n");
  for (EdgeIndex i = 0; i < kArcs; ++i) text += io::cat("a ", 1 + i % 7, " 1 ", i, "\n");
  const auto graph = read_graph(save("g", text), {.edges = true})->graph;
  for (ArcIndex i = 0; i < kArcs; ++i)
    ASSERT_EQ(graph.edge_of(i), static_cast<EdgeIndex>(graph.arc(i).weight));
}

TEST_F(FileEdges, OfTablesCountRowsWithoutArcs) {
  EXPECT_EQ(edges("from,to,weight\nc,a,1\na,b,\nb,c,inf\na,c,2\nb,a,\n", {.lenient = true}),
            "5: a>c@3 c>a@0");
  EXPECT_EQ(edges("from,to,weight,oneway\n2,3,1.5,no\n1,2,4,yes\n3,1,6,no\n1,3,6,no\n"),
            "4: 1>2@1 1>3@3 2>3@0 3>1@2 3>2@0");
  EXPECT_EQ(edges("source,target,cost,reverse_cost\n2,3,-1,4\n1,2,5,6\n"), "2: 1>2@1 2>1@1 3>2@0");
}

TEST_F(FileEdges, OfMatrices) {
  const std::string banner = "%%MatrixMarket matrix coordinate real ";
  const std::string entries = "3 3 2\n3 1 4\n2 1 5\n";
  for (const std::string& top : {banner + "symmetric\n", banner + "skew-symmetric\n", {}})
    EXPECT_EQ(edges(top + entries, {}, "g.mtx"), "2: 1>3@0 1>2@1 2>1@1 3>1@0") << top;
  EXPECT_EQ(edges(banner + "general\n2 2 2\n1 2 inf\n2 1 5\n"), "2: 2>1@1");
  EXPECT_EQ(edges("0,7,0\n0,0,0\n8,9,0\n", {.format = FileFormat::kMatrix}),
            "9: 1>2@1 3>1@6 3>2@7");
}

TEST_F(FileEdges, OfFormatsThatListArcsByTail) {
  EXPECT_EQ(edges("3 2\n2\n1 3\n2\n", {}, "g.metis"), "4: 1>2@0 2>1@1 2>3@2 3>2@3");
  EXPECT_EQ(edges("type octile\nheight 1\nwidth 2\nmap\n..\n"), "2: 0:0>1:0@0 1:0>0:0@1");
  const auto file = read_any_graph(save("g", "p sp 3 2\na 3 1 5\na 1 2 6\n"));
  ASSERT_TRUE(write_graph(path("g.mrg"), *file).ok());
  EXPECT_EQ(edges_at(path("g.mrg")), "2: 1>2@0 3>1@1");
  EXPECT_EQ(edges_at(path("g.mrg"), {.undirected = true}), "2: 1>2@0 1>3@1 2>1@0 3>1@1");
}

using MovedIds = WithFiles;

TEST_F(MovedIds, StayUsable) {
  VertexIds ids = read_graph(save("g", "from,to\nAvon,Bath\n"))->ids;
  { const VertexIds taken = std::move(ids); }  // NOLINT(*-move-const-arg)
  EXPECT_EQ(ids.name(1), "Bath");              // NOLINT(*-use-after-move)
  EXPECT_EQ(ids.find("Avon"), 0U);
}

}  // namespace
}  // namespace mrgraph::test
