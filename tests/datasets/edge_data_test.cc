// The ids and columns of a file's edges, from tables and through .mrg files.
#include <gmock/gmock.h>

#include <fstream>
#include <iterator>

#include "datasets/io/failure.h"
#include "mrgraph/datasets/read.h"
#include "mrgraph/datasets/write.h"
#include "tests/support/files.h"

namespace mrgraph::test {
namespace {

using testing::HasSubstr;

class EdgeDataTest : public WithFiles {
 protected:
  static constexpr std::string_view kRoads =
      "id,from,to,weight,toll,name\nb7,3,1,5,0.5,High St\n,1,2,6,,Low St\n9,2,3,7,-2,12\n";

  // "tail>head id=value ..." for each arc, with the first column asked for; or the error.
  static std::string arcs_at(const std::string& path, const ReadOptions& options) {
    const auto file = read_graph<double>(path, options);
    if (!file.ok()) return std::string(file.status().message());
    std::string text;
    for (ArcIndex i = 0; i < file->graph.arc_count(); ++i) {
      const Arc<double> arc = file->graph.arc(i);
      text += io::cat(i == 0 ? "" : " ", file->ids.name(arc.tail), ">", file->ids.name(arc.head),
                      " ", file->edges.ids.name(file->graph.edge_of(i)), "=",
                      file->sum(options.edge_columns[0], {&i, 1}).value());
    }
    return text;
  }

  std::string stored(std::string_view text) {
    const auto file = read_any_graph(save("g", text), {.all_edge_columns = true});
    EXPECT_TRUE(write_graph(path("g.mrg"), file.value()).ok());
    return path("g.mrg");
  }

  // An .mrg file must say what the text says.
  std::string arcs(std::string_view text, const ReadOptions& options) {
    std::string direct = arcs_at(save("g", text), options);
    EXPECT_EQ(arcs_at(stored(text), options), direct);
    return direct;
  }

  static std::string bytes_at(const std::string& path) {
    std::ifstream in(path, std::ios::binary);
    return {std::istreambuf_iterator<char>(in), {}};
  }
};

TEST_F(EdgeDataTest, IdsAndColumnsFollowTheirArcs) {
  EXPECT_EQ(arcs(kRoads, {.edge_columns = {"Toll"}}), "1>2 #2=nan 2>3 9=-2 3>1 b7=0.5");
  EXPECT_EQ(arcs(kRoads, {.weight = "none", .edge_columns = {"weight"}}),
            "1>2 #2=6 2>3 9=7 3>1 b7=5");
  EXPECT_EQ(arcs("id,u,v,w,km\n8,2,1,1,4\n", {.undirected = true, .edge_columns = {"km"}}),
            "1>2 8=4 2>1 8=4");
  EXPECT_EQ(arcs("p sp 2 2\na 2 1 5\na 1 2 6\n", {.weight = "none", .edge_columns = {"weight"}}),
            "1>2 2=6 2>1 1=5");
  EXPECT_EQ(arcs("u;v;weight;km\n1;2;1;2,5\n", {.edge_columns = {"km"}}), "1>2 1=2.5");
}

TEST_F(EdgeDataTest, AColumnForEachWay) {
  const std::string text = "source,target,cost,reverse_cost,time_ab,time_ba\n9,4,1,2,30,40\n";
  EXPECT_EQ(arcs(text, {.edge_columns = {"time"}}), "4>9 1=40 9>4 1=30");
  EXPECT_EQ(arcs(text, {.edge_columns = {"cost"}}), "4>9 1=2 9>4 1=1");
  EXPECT_EQ(arcs(text, {.edge_columns = {"weight"}}), "4>9 1=2 9>4 1=1");
}

TEST_F(EdgeDataTest, BadColumnsAreNamed) {
  EXPECT_THAT(arcs_at(save("g", kRoads), {.edge_columns = {"name"}}),
              HasSubstr(":2: value 'High St' is not a number (column 'name')"));
  EXPECT_THAT(arcs_at(save("g", kRoads), {.edge_columns = {"km"}}),
              HasSubstr("no column 'km'; they have 'toll', 'name'"));
  EXPECT_THAT(arcs_at(stored(kRoads), {.edge_columns = {"name"}}),
              testing::EndsWith("have 'toll'"));
  EXPECT_THAT(arcs_at(save("g", "p sp 2 1\na 1 2 5\n"), {.edge_columns = {"km"}}),
              HasSubstr("only their 'weight'"));
  EXPECT_THAT(arcs_at(save("g", "u,v,w,km\n1,2,1,\"1,234\"\n"), {.edge_columns = {"km"}}),
              HasSubstr("--decimal-mark"));
}

TEST_F(EdgeDataTest, WholeSumsAreExactOrRefused) {
  const auto file = read_graph(save("g", "u,v,w,n\n1,2,1,9007199254740990\n2,3,1,1\n3,4,1,2\n"),
                               {.edge_columns = {"n"}});
  EXPECT_EQ(file->sum("n", std::vector<ArcIndex>{0, 1}).value(), 9007199254740991.0);
  EXPECT_TRUE(absl::IsOutOfRange(file->sum("n", std::vector<ArcIndex>{0, 1, 2}).status()));
  EXPECT_FALSE(file->sum("n", std::vector<ArcIndex>{3}).ok());
  EXPECT_FALSE(file->sum("m", {}).ok());
}

TEST_F(EdgeDataTest, TheOldestVersionThatServesIsWritten) {
  constexpr std::size_t kVersion = 12;
  EXPECT_EQ(bytes_at(stored("p sp 2 2\na 1 2 5\na 2 1 6\n"))[kVersion], 1);
  EXPECT_EQ(bytes_at(stored("from,to,weight\n1,2,5\n"))[kVersion], 1);
  EXPECT_EQ(bytes_at(stored("p sp 2 2\na 2 1 5\na 1 2 6\n"))[kVersion], 3);
}

TEST_F(EdgeDataTest, DamageAndMisfitsAreRefused) {
  const std::string whole = bytes_at(stored(kRoads));
  for (std::size_t at = 0; at < whole.size(); at += 7) {
    std::string changed = whole;
    changed[at] ^= 4;
    EXPECT_FALSE(read_any_graph(save("bad.mrg", changed), {.all_edge_columns = true}).ok()) << at;
    EXPECT_FALSE(read_any_graph(save("bad.mrg", whole.substr(0, at))).ok()) << at;
  }
  auto file = read_graph(save("g", kRoads), {.all_edge_columns = true}).value();
  file.edges.columns[0].values.pop_back();
  EXPECT_THAT(std::string(write_graph(path("no.mrg"), file).message()), HasSubstr("do not fit"));
}

}  // namespace
}  // namespace mrgraph::test
