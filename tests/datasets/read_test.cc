#include <gmock/gmock.h>

#include "mrgraph/datasets/read.h"
#include "tests/datasets/listing.h"
#include "tests/support/files.h"

namespace mrgraph::test {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

class Read : public WithFiles {
 protected:
  std::string read(std::string_view text, const ReadOptions& options = {},
                   const std::string& name = "g") {
    return listing(read_any_graph(save(name, text), options));
  }
};

TEST_F(Read, OneGraphAsPeopleSaveIt) {
  for (const std::string& text :
       {"p sp 3 2\na 1 2 803\na 2 3 1000\n"s,
        "\xEF\xBB\xBF"
        "c note\r\nP SP 3 2\r\n\r\nA\t1\t2\t803.0 \r\nc late\r\na 2 3 1e3"s,
        "A road graph\np sp 3 2\na 1 2 803\na 2 3 1000\n"s, "p sp 3 2\ra 1 2 803\ra 2 3 1000\r"s,
        "p;sp;3;2\na;1;2;803,0\n\"a\";\"2\";\"3\";\"1000\"\n"s, "a 1 2 803\na 2 3 1000\n"s,
        "Roads\na 1 2 803\na 2 3 1000\n"s, "p sp 3 1\na 1 2 803\na 2 3 1000\n"s,
        "1 2 803\n2 3 1000\n"s, "# note\n1\t2\t803\n2.0\t3\t+1000\n"s,
        "1, 2, 803\n2, 3, 1000\n,,\n"s, "3 2\n1 2 803\n2 3 1000\n"s,
        "Roads 2024,,\n\nCost,DST,\"src\"\n803,2,1\n\"1000\",3,2\n"s,
        "sep=;\nid;from;to;length;note\n7;1;2;803,0;\"two\nlines\"\n8;2;3;1e3;\n"s,
        "# weight u v\n803 1 2\n1000 2 3\n"s,
        "%%MatrixMarket matrix coordinate real general\n% note\n3 3 2\n1 2 8.03e2\n2 3 1000\n"s}) {
    EXPECT_EQ(read(text), "1>2:803 2>3:1000") << text;
    std::string wide = "\xFF\xFE";
    for (const char c : text.substr(text.starts_with("\xEF") ? 3 : 0)) wide += {c, '\0'};
    EXPECT_EQ(read(wide), "1>2:803 2>3:1000") << "UTF-16: " << text;
  }
}

TEST_F(Read, DialectsIdsAndWeights) {
  EXPECT_EQ(read("p sp 2 1\na 0 1 5\n"), "0>1:5");
  EXPECT_EQ(read("p edge 2 1\ne 1 2\n"), "1>2:1 2>1:1");
  EXPECT_EQ(read("p tw 2 1\n1 2\n"), "1>2:1 2>1:1");
  EXPECT_EQ(read("p sp 2 2\na 1 2 7\na 2 1 9223372036854775807\n"),
            "1>2:7 2>1:9223372036854775807");
  EXPECT_EQ(read("p sp 2 3\na 1 2 3000000000\na 2 1 0.1\na 1 1 4\n"), "1>1:4 1>2:3e+09 2>1:0.1");
  EXPECT_EQ(read("18446744073709551615 7\n"), "18446744073709551615>7:1");
  EXPECT_EQ(read("a b 3\nc d 4\n"), "a>b:3 c>d:4");
  EXPECT_EQ(read("A,B\nB,C\nC,4\n"), "A>B:1 B>C:1 C>4:1");
  EXPECT_EQ(read("start,end\nA,B\n"), "A>B:1");
  EXPECT_EQ(read("from_city,to_city\nA,B\n"), "A>B:1");
  EXPECT_EQ(read("Roads\n2 1\n2\n1\n", {}, "g.graph"), "1>2:1 2>1:1");
  EXPECT_EQ(read("007,7,1\n"), "007>7:1");
  EXPECT_EQ(read("u,v\nK\xF6ln,\"a, \"\"b\"\"\"\n#x,K\xC3\xB6ln\n"), "#x>Köln:1 Köln>a, \"b\":1");
  EXPECT_EQ(read("1 2 0,5\n2 3 1,250\n"), "1>2:0.5 2>3:1.25");
  EXPECT_EQ(read("1;2;1.234,5\n", {.decimal_mark = ','}), "1>2:1234.5");
  EXPECT_EQ(read("% sym posweighted\n1 2 3 99\n"), "1>2:3 2>1:3");
  EXPECT_EQ(read("3 1 1\n2 4\n1 4\n\n"), "1>2:4 2>1:4");
  EXPECT_EQ(read("9 1 2 5\n", {.undirected = true, .columns = {"2", "3", "4"}}), "1>2:5 2>1:5");
  EXPECT_EQ(read("p sp 3 2\na 1 2 5\n", {.lenient = true}), "1>2:5");
  EXPECT_EQ(read("type octile\nheight 1\nwidth 3\nmap\n..@\n"), "0:0>1:0:1 1:0>0:0:1");
}

TEST_F(Read, AnErrorNamesTheLineAndTheCause) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"p sp 2 1\na 1 2\n", "g:2: expected 'a TAIL HEAD WEIGHT'"},
           {"p sp 2 1\na 1 2 3 4\n", "g:2: expected"},
           {"p sp 2 2\na 1 2 1\na 1 3 1\n", "g:3: vertex 3 is out of range"},
           {"p sp 2 2\na 1 2 1\na 0 1 1\n", "g:3: vertex 0 is out of range"},
           {"p sp 2 1\na -1 2 1\n", "g:2: vertex '-1'"},
           {"p sp 2 1\na 4294967297 2 1\n", "g:2: vertex 4294967297 is out of range"},
           {"p sp 2 3\na 1 2 1\n", "declares 3 arcs and has 1; --lenient"},
           {"p sp 2 1\na 1 2 nan\n", "g:2: weight 'nan' is not a number"},
           {"p sp 2 1\na 1 2 inf\n", "g:2: weight 'inf' is not finite"},
           {"p sp 2 1\na 1 2 12x\n", "g:2: weight '12x' is not a number"},
           {"p sp 2 1\na 1 2 9223372036854775808\n", "does not fit in 64 bits"},
           {"p sp 2 2\na 1 2 9007199254740993\na 1 2 0.5\n", "too many digits"},
           {"p sp 4000000000 1\n", "g:1: 4000000000 vertices and 1 arcs are too many"},
           {"p sp 2 1\np sp 2 1\n", "g:2: a second problem line"},
           {"", "holds no graph"},
           {"1 2 3 4\n5 6 7 8\n",
            "4 unnamed columns are ambiguous. The columns are 1: '1', 2: '2', 3: '3', 4: '4'. "
            "Choose with --columns"},
           {"src,dst,length,cost\n1,2,3,4\n", "which column is the weight"},
           {"1,2,3\n2,3\n3,4,5\n", "g:2: expected 3 columns, found 2"},
           {"A,B\nB,1\n1,2\n", "looks like a header, but 'B' is also a vertex"},
           {"A,B,\nB,C,2\nC,D,3\n", "g:1: the weight is missing"},
           {"5 4\n1 2\n2 3\n3 4\n4 5\n", "may be an arc or the counts"},
           {"3 2 1\n2 5\n1 9 3 7\n2 7\n", "does not stand at both its ends"},
           {"1,2,3\n2,3,\n3,4,5\n", "g:2: the weight is missing"},
           {"1 2 1,234\n", "g:1: weight '1,234' may be a fraction or thousands"},
           {"1;2;1,5\n1;2;1.5\n", "g:2: weight '1.5' has a different decimal mark"},
           {"u,v\n1,\"2\n", "g:2: a quote is opened and never closed"},
           {"3 3\n2 3\n1 3\n1 2\n", "could be METIS or an edge list"},
           {"%%MatrixMarket matrix array real general\n", "g:1: expected"},
           {"%%MatrixMarket matrix coordinate real general\n2 3 0\n",
            "g:2: a graph's matrix must be square"},
           {"type octile\nheight 2\nwidth 2\nmap\n..\n", "declares 2 rows and has 1"},
           {"\1\2\3\4\0\0\0"s, "binary data"}}) {
    EXPECT_THAT(read(text), HasSubstr(message));
  }
  EXPECT_THAT(listing(read_any_graph(path("missing"))), HasSubstr("missing: cannot open"));
}

TEST_F(Read, InputsThatFuzzingFound) {
  EXPECT_THAT(read("a,b\n1,\n2,2,1\n,\n"), HasSubstr("g:"));
  EXPECT_THAT(read(";cost\n3;\n3;;x\n"), HasSubstr("g:"));
}

TEST_F(Read, TheFirstNegativeWeightIsRemembered) {
  const auto file = read_graph(save("g", "p sp 3 3\na 3 1 1\na 2 1 -4\na 1 2 -5\n"));
  EXPECT_THAT(file->weight_status.ToString(), HasSubstr("g:3: negative weight -4"));
}

TEST_F(Read, WeightsAreConvertedOnlyWithoutLoss) {
  EXPECT_EQ(read_graph<double>(save("g", "1 2 3\n"))->graph.arc(0).weight, 3);
  EXPECT_THAT(read_graph(save("g", "1 2 0.5\n")).status().ToString(),
              HasSubstr("read_graph<double>"));
  EXPECT_THAT(read_graph(save("g", "1 2 3000000000\n")).status().ToString(),
              HasSubstr("read_graph<std::int64_t>"));
}

TEST_F(Read, QueriesAndCoordinates) {
  const VertexIds ids(3);
  for (const char* text : {"p aux sp ss 2\ns 3\ns 1\n", "S 3\r\nS 1", "3\n1\n", "source\n3\n1\n",
                           "Depots\n3.0\n\n1\n"}) {
    EXPECT_EQ(read_vertices(save("q", text), ids).value(), std::vector<Vertex>({2, 0})) << text;
  }
  for (const char* text : {"p aux sp p2p 1\nq 3 1\n", "3 1\n", "target;note;source\n1;x;3\n"}) {
    EXPECT_EQ(read_pairs(save("q", text), ids).value(), std::vector<VertexPair>({{2, 0}})) << text;
  }
  const auto error = [](const auto& result) { return result.status().ToString(); };
  EXPECT_THAT(error(read_vertices(save("q", "p aux sp ss 1\ns 4\n"), ids)),
              HasSubstr("q:2: vertex '4' is not in the graph"));
  EXPECT_THAT(error(read_vertices(save("q", "p aux sp ss 2\ns 1\n"), ids)), HasSubstr("cut short"));
  EXPECT_THAT(error(read_vertices(save("q", "p aux sp p2p 1\nq 1 2\n"), ids)),
              HasSubstr("q:1: expected 'p aux sp ss"));
  EXPECT_THAT(error(read_pairs(save("q", "dest,begin\n3,1\n"), ids)),
              HasSubstr("not clear where the pairs are"));
  EXPECT_THAT(error(read_coordinates(save("c", "p aux sp co 1\nv 1 0 0\n"), ids)),
              HasSubstr("does not fit the graph"));
  EXPECT_EQ(
      read_coordinates(save("c", "p sp co 1\nv 1 -73500000 41250000\n"), VertexIds(1)).value(),
      (Coordinates{{{-73.5, 41.25}}, Geometry::kSphere}));
  EXPECT_EQ(read_coordinates(save("c", "v 1 -100 7\n"), VertexIds(1)).value(),
            (Coordinates{{{-100, 7}}, Geometry::kPlane}));
}

}  // namespace
}  // namespace mrgraph::test
