// Tables as other programs write them: each is read rightly, or with a warning, or refused.
#include <gmock/gmock.h>

#include <map>

#include "mrgraph/datasets/read.h"
#include "mrgraph/datasets/write.h"
#include "tests/datasets/listing.h"
#include "tests/support/files.h"

namespace mrgraph::test {
namespace {

using namespace std::string_literals;
using testing::AllOf;
using testing::HasSubstr;

class Tables : public WithFiles {
 protected:
  std::string read(std::string_view text, ReadOptions options = {}, const std::string& name = "g") {
    return listing(read_any_graph(save(name, text), listening(std::move(options))));
  }

  ReadOptions listening(ReadOptions options = {}) {
    warnings_.clear();
    notes_.clear();
    options.on_warning = [this](const std::string& warning) { warnings_ += warning + "\n"; };
    options.on_note = [this](const std::string& topic, const std::string& text) {
      notes_[topic] = text;
    };
    return options;
  }

  // The reading, and that nothing is said about it.
  std::string quietly(std::string_view text, ReadOptions options = {}) {
    const std::string arcs = read(text, std::move(options));
    return arcs + warnings_;
  }

  std::string warnings_;
  std::map<std::string, std::string> notes_;
};

TEST_F(Tables, TheSeparatorIsTheOneThatMakesTheBestTable) {
  for (const char* text :
       {"u,v,length,ref\n1,2,4,A1;A2\n2,3,5,A1;A2\n",
        "u;v;length;ref\n1;2;4;a,b,c,d\n2;3;5;a,b,c,d\n",
        "u v length ref\n1 2 4 A1;A2\n2 3 5 A1|A2\n", "ref,u,v,w\na\tb,1,2,4\nc\td,2,3,5\n",
        "u\tv\tname\tw\n1\t2\t\t4\n2\t3\t\t5\n", "1|2|4\n2|3|5\n"}) {
    EXPECT_EQ(quietly(text), "1>2:4 2>3:5") << text;
  }
  EXPECT_EQ(quietly("1,2,4,A1;A2\n2,3,5,B7;B8\n", {.columns = {"1", "2", "3"}}), "1>2:4 2>3:5");
  EXPECT_EQ(quietly("Gate 1\tGate 2\t5\n"), "Gate 1>Gate 2:5");
  EXPECT_EQ(quietly("New York\tBonn\t0,5\n"), "New York>Bonn:0.5");
  EXPECT_EQ(quietly("\"Köln, Dom\" \"Bonn\" 5\n"), "Köln, Dom>Bonn:5");
  EXPECT_EQ(quietly("Route 66,Route 9\n"), "Route 66>Route 9:1");
  EXPECT_EQ(quietly("Köln, Dom;Bonn, Hbf;2,5\n"), "Köln, Dom>Bonn, Hbf:2.5");
  EXPECT_EQ(quietly("1:2:4\n", {.separator = ':'}), "1>2:4");

  EXPECT_EQ(read("a;b,c\n"), "a>b,c:1");
  EXPECT_THAT(warnings_, AllOf(HasSubstr("--separator semicolon"), HasSubstr("--separator comma")));
  EXPECT_EQ(quietly("a;b,c\n", {.separator = ','}), "a;b>c:1");
  read("A B 0,5\nB C 1,5\n");
  EXPECT_THAT(warnings_, HasSubstr("--separator space"));
}

TEST_F(Tables, ACostForEachWay) {
  const char* text = "id,source,target,cost,reverse_cost\n1,1,2,4,5\n2,2,3,3,-1\n3,3,1,-1,20\n";
  EXPECT_EQ(read(text), "1>2:4 1>3:20 2>1:5 2>3:3");
  EXPECT_THAT(warnings_, AllOf(HasSubstr("reverse_cost"), HasSubstr("--directed")));
  EXPECT_EQ(read(text, {.directed = true}), "1>2:4 2>3:3");
  EXPECT_EQ(read(text, {.weight = "none"}), "1>2:1 1>3:1 2>1:1 2>3:1");

  text =
      "source,target,length,cost,reverse_cost,cost_s,reverse_cost_s,one_way\n"
      "1,2,7,4,-4,40,-40,1\n2,3,8,-0.0,3,50,30,2\n";
  EXPECT_EQ(read(text), "1>2:4 2>3:0 3>2:3");
  EXPECT_EQ(read(text, {.weight = "cost_s"}), "1>2:40 2>3:50 3>2:30");
  EXPECT_EQ(read(text, {.weight = "length"}), "1>2:7 2>3:8 3>2:8");
  EXPECT_EQ(read("a_node,b_node,direction,time_ab,time_ba\n1,2,0,4,5\n2,3,-1,,6\n3,4,1,7,8\n",
                 {.weight = "time"}),
            "1>2:4 2>1:5 3>2:6 3>4:7");
}

TEST_F(Tables, ADirectionForEachRow) {
  for (const char* text :
       {"u,v,length,oneway\n1,2,4,False\n2,3,3,True\n", "u,v,length,one_way\n1,2,4,no\n3,2,3,-1\n",
        "u,v,length,oneway\n1,2,4,f\n2,3,3,t\n", "u,v,length,oneway\n1,2,4,B\n3,2,3,T\n",
        "u,v,length,oneway\n1,2,4,\n2,3,3,yes\n",
        "from_node_id,to_node_id,directed,length\n1,2,0.0,4\n2,3,,3\n",
        "Source,Target,Type,Id,Weight\n1,2,Undirected,0,4\n2,3,Directed,1,3\n",
        "a_node,b_node,direction,distance\n1,2,0,4\n3,2,-1,3\n",
        "from,to,cost,bidirectional\n1,2,4,TRUE\n2,3,3,FALSE\n"}) {
    EXPECT_EQ(read(text), "1>2:4 2>1:4 2>3:3") << text;
    EXPECT_THAT(warnings_, HasSubstr("--directed")) << text;
    EXPECT_THAT(read(text, {.directed = true}), testing::MatchesRegex("1>2:4 .>.:3")) << text;
  }
  EXPECT_EQ(quietly("u,v,w,type\n1,2,4,road\n"), "1>2:4");
  EXPECT_EQ(quietly("u,v,w,direction\n1,2,4,North\n"), "1>2:4");
  for (const char* text :
       {"u,v,w,oneway\n1,2,4,yes\n2,3,4,maybe\n", "u,v,w,direction\n1,2,4,0\n2,3,4,2\n",
        "u,v,w,Type\n1,2,4,Directed\n2,3,4,Sideways\n"}) {
    EXPECT_THAT(read(text), AllOf(HasSubstr("g:3: the direction"), HasSubstr("--directed")));
  }
  read("u,v,w,directed,oneway\n1,2,4,1,no\n");
  EXPECT_THAT(warnings_, HasSubstr("disagree"));
}

TEST_F(Tables, AReverseThatIsListedIsNotAddedAgain) {
  const std::string header = "u,v,length,oneway\n";
  EXPECT_EQ(quietly(header + "1,2,0.3,False\n2,1,0.30000000000000004,False\n"),
            "1>2:0.3 2>1:0.30000000000000004");
  EXPECT_EQ(read(header + "1,2,4,False\n2,1,9,False\n"), "1>2:4 2>1:9");
  EXPECT_THAT(warnings_, HasSubstr("--undirected"));
  EXPECT_EQ(read(header + "1,2,4,False\n2,1,4,False\n2,3,5,False\n3,2,9,True\n"),
            "1>2:4 2>1:4 2>3:5 3>2:9");
  // Another road between the same two vertices is no reverse.
  EXPECT_EQ(read(header + "1,2,4,False\n2,1,9,True\n"), "1>2:4 2>1:4 2>1:9");
  EXPECT_EQ(read(header + "1,2,4,False\n2,1,4,False\n1,2,2,False\n"), "1>2:2 1>2:4 2>1:2 2>1:4");
  EXPECT_EQ(read("u,v,w,directed\n1,2,4,0\n2,1,9,0\n"), "1>2:4 1>2:9 2>1:4 2>1:9");
}

TEST_F(Tables, CommentsDeclareDirectionAndSize) {
  const char* snap =
      "# Undirected graph: x.txt\n# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n";
  EXPECT_EQ(read(snap), "1>2:1 2>1:1 2>3:1 3>2:1");
  EXPECT_THAT(warnings_, HasSubstr("--directed"));
  EXPECT_EQ(quietly(snap, {.directed = true}), "1>2:1 2>3:1");
  EXPECT_EQ(read("# Undirected graph\n1 2\n2 1\n"), "1>2:1 2>1:1");
  EXPECT_EQ(quietly("# Directed graph (each unordered pair of nodes is saved once)\n1 2\n"),
            "1>2:1");
  EXPECT_EQ(read("# Nodes: 3 Edges: 5\n1 2\n"), "1>2:1");
  EXPECT_THAT(warnings_, HasSubstr("cut short"));
  const char* konect = "% asym posweighted\n% 4 3 3\n1 2 4\n2 3 5\n";
  EXPECT_THAT(read(konect), HasSubstr("declares 4 edges and has 2; --lenient"));
  EXPECT_EQ(read(konect, {.lenient = true}), "1>2:4 2>3:5");
}

TEST_F(Tables, AFirstRowInDoubtStaysWithAWarning) {
  for (const auto& [text, first, rest] : std::vector<std::array<std::string, 3>>{
           {"4 3 2\n1 2 10\n2 3 10\n3 4 10\n", "4>3:2", "1>2:10 2>3:10 3>4:10"},
           {"3 3 2\n1 2 10\n2 3 10\n", "3>3:2", "1>2:10 2>3:10"},
           {"0,1,2\n0,5,9\n5,1,9\n", "0>1:2", "0>5:9 5>1:9"},
           {"0,1\n0,5\n", "0>1:1", "0>5:1"},
           {"here,there\nA,B\nB,C\nC,A\n", "here>there:1", "A>B:1 B>C:1 C>A:1"}}) {
    EXPECT_THAT(read(text), HasSubstr(first));
    EXPECT_THAT(warnings_, AllOf(HasSubstr("--header"), HasSubstr("--no-header"))) << text;
    EXPECT_EQ(read(text, {.header = true}), rest);
    EXPECT_THAT(read(text, {.header = false}), HasSubstr(first));
    EXPECT_EQ(warnings_, "");
  }
  EXPECT_EQ(read("A B 7\nB C 3\n", {.header = true}), "B>C:3");
  EXPECT_THAT(warnings_, HasSubstr("--header skips line 1"));
}

TEST_F(Tables, HeadersWithOtherNames) {
  EXPECT_EQ(read("depot,shop\n1,2\n2,3\n"), "1>2:1 2>3:1");
  EXPECT_THAT(warnings_, HasSubstr("--no-header"));
  EXPECT_EQ(read("depot,shop\n1,2\n", {.header = false}), "1>2:1 depot>shop:1");
  for (const char* text :
       {"depot,shop,km\n1,2,4\n", "V1,V2,V3\n1,2,4\n", " 0 1 2\n0 1 2 4\n", "```csv\n1,2,4\n```\n",
        ",0,1,2\n0,1,2,4\n", ",a,b,Length (m)\n0,1,2,4\n", "~id,~to,~from,dist:int\n9,2,1,4\n",
        "start_lat,end_lat,end_stop,start_stop,minutes\n7,8,2,1,4\n", "city2,city1,cost\n2,1,4\n",
        "\"from\" \"to\" \"weight\"\n\"1\" 1 2 4\n", "\"a\" \"b\" \"km\"\n\"7\" 1 2 4\n",
        "  source  target  weight\n0      1       2       4\n"}) {
    EXPECT_EQ(read(text), "1>2:4") << text;
  }
  EXPECT_EQ(read("Source,Target,Type,Id,Label\n1,2,Directed,0,x\n"), "1>2:1");
  EXPECT_THAT(read("id,x,y\n1,2,4\n"), HasSubstr("tail and the head"));
  EXPECT_THAT(read("from,to\n1,2,4\n2,3,5\n"), HasSubstr("expected 2 columns"));
  const char* text = "from,to,year,capacity\n1,2,2020,4\n";
  EXPECT_THAT(read(text), HasSubstr("--weight year, --weight capacity, --weight none"));
  EXPECT_EQ(quietly(text, {.weight = "Capacity"}), "1>2:4");
  EXPECT_EQ(quietly(text, {.weight = "none"}), "1>2:1");
}

TEST_F(Tables, WeightNoneServesEveryFormat) {
  EXPECT_EQ(read("p sp 2 1\na 1 2 -7\n", {.weight = "none"}), "1>2:1");
  EXPECT_EQ(read("p sp 2 1\na 1 2 7\n", {.weight = "weight"}), "1>2:7");
  EXPECT_THAT(read("p sp 2 1\na 1 2 7\n", {.weight = "time"}), HasSubstr("one unnamed weight"));
}

TEST_F(Tables, SquareMatrices) {
  EXPECT_EQ(read("0,4,9\n4,0,3\n9,3,0\n"), "0>4:9 4>0:3 9>3:0");
  EXPECT_THAT(warnings_, HasSubstr("--input-format matrix"));
  EXPECT_EQ(read(",A,B\nA,0,4\nB,5,0\n"), "A>B:4 B>A:5");
  EXPECT_THAT(warnings_, HasSubstr("is read as a square matrix"));
  EXPECT_EQ(read("Roads,,\n,1,2\n1,0,4\n2,5,0\n", {.format = FileFormat::kMatrix}), "1>2:4 2>1:5");
  EXPECT_EQ(read("0 2 0 0\n0 0 0 0\n0 0 0 3\n0 0 0 0\n"), "1>2:2 3>4:3");
  EXPECT_EQ(read(",A,B,C\nA,1,2,0\nB,0,1,0\nC,0,0,0\n"), "A>A:1 A>B:2 B>B:1");
  EXPECT_THAT(read(",A,B\nA,0,4\nB,5,0\n", {.format = FileFormat::kCsv}),
              HasSubstr("--input-format matrix"));
  const ReadOptions matrix{.format = FileFormat::kMatrix};
  for (const char* text :
       {"0,4,0\n5,0,3\n0,0,0\n", "3\n0 4 Inf\n5 0 3\ninf NA 0\n", ",4,\n5,,3\n,,\n",
        ",1,2,3\n1,0,4,0\n2,5,0,3\n3,0,0,0\n", "1,2,3\n0,4,0\n5,0,3\n0,0,0\n",
        "1,0,4,0\n2,5,0,3\n3,0,0,0\n", "id;3;2;1\n1;0;4;0\n2;3;0;5\n3;0;0;0\n"}) {
    EXPECT_EQ(read(text, matrix), "1>2:4 2>1:5 2>3:3") << text;
  }
  for (const char* text :
       {",A,B\nB,5,0\nA,0,4\n", "A,B\n0,4\n5,0\n", "Roads,,\n,A,B,\nA,0,4,\nB,5,0,\n",
        "A,0,4\nB,5,0\n", "\"A\" \"B\"\n\"A\" 0 4\n\"B\" 5 0\n"}) {
    EXPECT_EQ(read(text, matrix), "A>B:4 B>A:5") << text;
  }
  EXPECT_EQ(read("0,0\ninf,0\n", matrix), "1>2:0");
  EXPECT_THAT(read("4`*,\"\xFF", {.format = FileFormat::kMatrix, .header = false}),
              HasSubstr("g:1: this row of the matrix has no cells"));
  EXPECT_THAT(read("0,4,1\n5,0,1\n", matrix), HasSubstr("not square"));
  EXPECT_THAT(read(",A,B\nA,0,4\nC,5,0\n", matrix),
              HasSubstr("g:3: no column has the row's label 'C'"));
}

TEST_F(Tables, AMatrixLargerThanTheSample) {
  constexpr int kSize = 300;
  for (const int labels : {0, 1, 2, 3}) {
    const bool header = (labels & 1) != 0;
    const bool index = (labels & 2) != 0;
    std::string text;
    for (int i = header ? -1 : 0; i < kSize; ++i) {
      if (index) text += i < 0 ? "," : io::cat(i, ",");
      for (int j = 0; j < kSize; ++j)
        text += io::cat(i < 0 ? j : std::abs(i - j), j + 1 < kSize ? "," : "\n");
    }
    const auto file = read_graph(save("g", text), {.format = FileFormat::kMatrix});
    ASSERT_TRUE(file.ok()) << labels << file.status();
    EXPECT_EQ(file->graph.arc_count(), kSize * (kSize - 1));
    EXPECT_EQ(file->ids.name(0), labels == 0 ? "1" : "0");
  }
}

TEST_F(Tables, IdsInOtherNotations) {
  EXPECT_EQ(read("from,to,weight\n99999,1e+05,4\n100000,100001,5\n"),
            "100000>100001:5 99999>100000:4");
  EXPECT_THAT(warnings_, HasSubstr("'1e+05' is 100000"));
  EXPECT_EQ(read("0.000000000000000000e+00 4.294967297000000000e+09 2.5e+00\n"),
            "0>4294967297:2.5");
  for (const char* id : {"9.007199254740993e+15", "1e+20", "9007199254740992.0", "1.23457E+11"})
    EXPECT_THAT(read(io::cat("1,2,3\n2,", id, ",4\n")),
                AllOf(HasSubstr("g:2:"), HasSubstr("rounded")));
  EXPECT_EQ(read("A,1e20,3\n"), "A>1e20:3");

  EXPECT_EQ(read("A,Z\u00FCrich,1\nZu\u0308rich,B,2\n"), "A>Zürich:1 Zürich>B:2");
  EXPECT_THAT(warnings_, HasSubstr("Unicode"));
  for (const std::string other :
       {"new york", "New\u00A0York", "New York\u200B", "\"New York \"", "\uFF2Eew York"}) {
    read("from,to,cost\nA,New York,1\n" + other + ",B,2\n");
    EXPECT_THAT(warnings_, HasSubstr("are two vertices")) << other;
  }
  read("from,to,cost\nA,New York,1\nNewYork,B,2\n");
  EXPECT_EQ(warnings_, "");
  const VertexIds ids = read_graph(save("g", "A,Zu\u0308rich,1\n")).value().ids;
  EXPECT_EQ(ids.name(ids.find("Z\u00FCrich")), "Zu\u0308rich");
}

TEST_F(Tables, GapsAndClosedRoads) {
  for (const std::string gap : {"NA", "nan", "NULL", "#N/A", "#REF!", "\\N", ""}) {
    const std::string text = "from,to,weight\n1," + gap + ",4\n" + gap + ",3,5\n1,3,20\n";
    EXPECT_THAT(read(text), HasSubstr("g:2: a vertex's id is missing")) << gap;
    EXPECT_EQ(read(text, {.lenient = true}), "1>3:20") << gap;
    EXPECT_THAT(warnings_, HasSubstr("2 in all"));
  }
  EXPECT_EQ(read("from,to\nZA,NA\n"), "ZA>NA:1");
  EXPECT_THAT(warnings_, HasSubstr("may be a missing id"));
  EXPECT_EQ(read("from,to,weight\n1,2,Inf\n1,3,1\n3,2,1\n"), "1>3:1 3>2:1");
  EXPECT_EQ(read("A,B,Infinity\nA,C,1\n"), "A>C:1");
  EXPECT_EQ(read_graph(path("g")).value().ids.size(), 3);
  EXPECT_THAT(read("1,2,-Inf\n"), HasSubstr("not finite"));
}

TEST_F(Tables, TimestampsAreDoubted) {
  for (const char* time : {"1082040961", "1082040961000", "20240131"}) {
    EXPECT_EQ(read(io::cat("1 2 ", time, "\n")), io::cat("1>2:", time));
    EXPECT_THAT(warnings_, HasSubstr("--columns 1,2 leaves it out"));
  }
  EXPECT_EQ(quietly("1 2 1082040961\n2 3 7\n"), "1>2:1082040961 2>3:7");
}

TEST_F(Tables, NetworkxDictionaries) {
  EXPECT_EQ(read("1 2 {'weight': 3}\n2 3 {}\n3 4 {'a': 'x, {y', 'weight': np.float64(0.5)}\n"),
            "1>2:3 2>3:1 3>4:0.5");
  EXPECT_EQ(read("a,b,{}\n"), "a>b:1");
  EXPECT_EQ(read("1 2 {'cost': 3, 'time': [1, 2], 'toll': 7}\n", {.weight = "toll"}), "1>2:7");
  EXPECT_THAT(read("1 2 {'cost': 3}\n2 3 {}\n"), HasSubstr("g:2: the weight is missing"));
}

TEST_F(Tables, PrintedTablesAndCountLines) {
  const std::string psql =
      " source | target | cost \n--------+--------+------\n 1 | 2 | 4\n 2 | 3 | 5\n";
  for (const std::string& text :
       {psql + "(2 rows)\n\n", "| from | to | w |\n|:-|-:|-|\n| 1 | 2 | 4 |\n| 2 | 3 | 5 |\n"s,
        "+---+---+----+\n| a | b | km |\n+---+---+----+\n| 1 | 2 | 4 |\n| 2 | 3 | 5 "
        "|\n+---+---+----+\n"
        "2 rows in set (0.00 sec)\n"s,
        "u  v  w\n-  -  --\n1  2  4\n2  3  5\n"s, "source|target|cost\n1|2|4\n2|3|5\n(2 rows)\n"s,
        "3\n2\n1 2 4\n2 3 5\n"s, "2\n1 2 4\n2 3 5\n"s}) {
    EXPECT_EQ(read(text), "1>2:4 2>3:5") << text;
  }
  EXPECT_THAT(read(psql + "(3 rows)\n"), HasSubstr("cut short"));
  EXPECT_EQ(read("5\n2\n0 1 0.5\n1 2 0.25\n"), "0>1:0.5 1>2:0.25");
  EXPECT_EQ(read_graph<double>(path("g")).value().ids.size(), 5);
  EXPECT_THAT(read("3\n4\n0 1 0.5\n"), HasSubstr("cut short"));
}

TEST_F(Tables, MatrixMarketWithoutABannerOrWithRepeats) {
  EXPECT_EQ(read("3 3 2\n1 2 4\n2 3 5\n", {}, "g.mtx"), "1>2:4 2>3:5");
  EXPECT_EQ(read("3 2\n2 1\n3 2\n", {}, "g.mtx"), "1>2:1 2>1:1 2>3:1 3>2:1");
  EXPECT_THAT(warnings_, HasSubstr("--directed"));
  EXPECT_EQ(read("3 2\n2 1\n3 2\n", {.directed = true}, "g.mtx"), "2>1:1 3>2:1");
  EXPECT_EQ(read("1 2 4\n2 3 5\n", {}, "g.mtx"), "1>2:4 2>3:5");

  const std::string start = "%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 2 4\n";
  EXPECT_EQ(quietly(start + "2 1 4\n", {.undirected = true}), "1>2:4 1>2:4 2>1:4 2>1:4");
  for (const bool undirected : {true, false}) {
    EXPECT_THAT(read(start + "1 2 5\n", {.undirected = undirected}), HasSubstr("1>2:4 1>2:5"));
    EXPECT_THAT(warnings_, HasSubstr("SciPy adds them up"));
  }
  const AnyGraphFile file = read_any_graph(path("g")).value();
  ASSERT_TRUE(write_graph(path("o.mtx"), file, {.on_warning = listening().on_warning}).ok());
  EXPECT_THAT(warnings_, HasSubstr("SciPy"));
}

TEST_F(Tables, OtherFormatsAreRefusedByName) {
  for (const auto& [text, name] : std::vector<std::pair<std::string, std::string>>{
           {"% x\n*Edges\n1 2 4\n", "Pajek"},
           {"<network>\n</network>\n", "XML"},
           {"[[" + std::string(200000, '1'), "a JSON list"},
           {"/* x */ digraph G\n{\n1 -> 2\n}\n", "DOT"},
           {"NAME : x\nEDGE_WEIGHT_TYPE : EUC_2D\n1 2 3\n", "TSPLIB"},
           {"PK\3\4\0\0xl/workbook.xml"s, "an Excel workbook"},
           {"\0\0\x27\x0A\0\0"s, "a shapefile"},
           {"PAR1\x15\0"s, "a Parquet file"}}) {
    EXPECT_THAT(read(text), AllOf(HasSubstr("this is " + name), HasSubstr("does not read. ")));
  }
  EXPECT_EQ(read("graph,tree\ntree,{leaf}\n"), "graph>tree:1 tree>{leaf}:1");
  EXPECT_EQ(read("<http://a/> <http://b/>\n"), "<http://a/>><http://b/>:1");
  EXPECT_EQ(read("*edges,b\n", {.format = FileFormat::kCsv}), "*edges>b:1");
}

TEST_F(Tables, NotesSayHowAFileWasRead) {
  read("Roads\nid;u;v;length;oneway;name\n7;1;2;4;no;x\n");
  EXPECT_EQ(notes_, (decltype(notes_){{"format", "table"},
                                      {"separator", "semicolon"},
                                      {"header", "line 2"},
                                      {"columns", "tail 'u', head 'v', weight 'length'"},
                                      {"ignored", "'id', 'name'"},
                                      {"direction", "by 'oneway'"}}));
  read("p sp 1 0\n", {.undirected = true});
  EXPECT_EQ(notes_, (decltype(notes_){{"format", "DIMACS"}, {"direction", "both ways"}}));
}

TEST_F(Tables, QueriesGetTheSameEvidence) {
  const VertexIds ids(9, 0);
  const auto sources = [&](const char* text, ReadOptions options = {}) {
    return read_vertices(save("q", text), ids, listening(std::move(options))).value();
  };
  EXPECT_EQ(sources("0\n5\n"), std::vector<Vertex>({0, 5}));
  EXPECT_THAT(warnings_, HasSubstr("--header"));
  EXPECT_EQ(sources("0\n5\n", {.header = true}), std::vector<Vertex>{5});
  for (const char* text :
       {",0\n0,5\n", " id \n----\n  5\n(1 row)\n", "\"x\"\n\"1\" 5\n", "5e+00\n"})
    EXPECT_EQ(sources(text), std::vector<Vertex>{5}) << text;
  EXPECT_EQ(sources("source\n5\n", {.header = false}), std::vector<Vertex>{5});
  for (const char* text :
       {"depot,shop\n3,1\n", ",0,1\n0,3,1\n", "1\n3 1\n", "to_stop,from_stop\n1,3\n"})
    EXPECT_EQ(read_pairs(save("q", text), ids).value(), std::vector<VertexPair>({{3, 1}})) << text;

  const VertexIds names = read_graph(save("g", "A,B\n")).value().ids;
  EXPECT_EQ(read_pairs(save("q", "depot,shop\nB,A\n"), names).value(),
            std::vector<VertexPair>({{1, 0}}));
  EXPECT_THAT(read_vertices(save("q", "Bren\nA\n"), names).status().ToString(),
              HasSubstr("--header"));
}

TEST_F(Tables, AListOfNamesMayHaveCommas) {
  const VertexIds ids = read_graph(save("g", "from,to\n\"Portland, OR\",Boston\n")).value().ids;
  EXPECT_EQ(read_vertices(save("q", "Portland, OR\nBoston\n"), ids).value(),
            std::vector<Vertex>({1, 0}));
  EXPECT_EQ(read_vertices(save("q", "Boston\nPortland, OR\n"), ids).value(),
            std::vector<Vertex>({0, 1}));
}

}  // namespace
}  // namespace mrgraph::test
