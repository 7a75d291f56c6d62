// The formats whose edges have attributes, on small files written from their specifications.
#include <gmock/gmock.h>

#include "mrgraph/datasets/read.h"
#include "mrgraph/datasets/write.h"
#include "tests/datasets/listing.h"
#include "tests/support/files.h"

namespace mrgraph::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

class Networks : public WithFiles {
 protected:
  absl::StatusOr<GraphFile<double>> file(std::string_view text, ReadOptions options = {}) {
    return read_graph<double>(save("g", text), listening(std::move(options)));
  }

  // The arcs or the error, and then any warnings.
  std::string read(std::string_view text, ReadOptions options = {}) {
    const std::string arcs =
        listing(read_any_graph(save("g", text), listening(std::move(options))));
    return arcs + warnings_;
  }

  ReadOptions listening(ReadOptions options) {
    warnings_.clear();
    options.on_warning = [this](const std::string& warning) { warnings_ += " | " + warning; };
    return options;
  }

  static std::string graphml(std::string_view body, std::string_view keys = "") {
    return io::cat("<graphml>", keys, "\n<graph edgedefault='directed'>\n", body,
                   "</graph></graphml>");
  }

  // One edge from a to b with these data elements.
  static std::string edge_with(std::initializer_list<std::pair<const char*, const char*>> data) {
    std::string text = "<edge source='a' target='b'>";
    for (const auto& [key, value] : data)
      text += io::cat("<data key='", key, "'>", value, "</data>");
    return text + "</edge>\n";
  }

  static std::string features(std::initializer_list<std::pair<const char*, const char*>> lines,
                              std::string_view crs = "") {
    std::string text;
    for (const auto& [properties, positions] : lines) {
      text += io::cat(text.empty() ? "" : ",\n", R"({"type":"Feature","properties":{)", properties,
                      R"(},"geometry":{"coordinates":[)", positions, R"(],"type":"LineString"}})");
    }
    return io::cat("{", crs, R"("features":[)", text, R"(],"type":"FeatureCollection"})");
  }

  std::string warnings_;
};

constexpr std::string_view kUtm = R"("crs":{"properties":{"name":"urn:ogc:def:crs:EPSG::32618"}},)";

TEST_F(Networks, GraphMlHasDefaultsMixedEdgesAndNestedGraphs) {
  const std::string text = R"(<?xml version="1.0"?><!-- <gexf> -->
<g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns">
<g:key id="d0" for="node" attr.name="weight"><g:default>99</g:default></g:key>
<g:key id="d1" attr.name="length" attr.type="string"><g:desc>m</g:desc><g:default> 2 </g:default></g:key>
<g:graph edgedefault="undirected">
  <g:edge id="first" source="a&amp;b" target="c" directed="true"><g:data key="d1"><![CDATA[1.5]]></g:data></g:edge>
  <g:node id="a&amp;b"><g:port name="p"/><g:data key="d0"><edge source="no" target="no"/></g:data></g:node>
  <g:node id="c"><g:graph edgedefault="directed"><g:node id="c::1"/><g:edge source="c::1" target="c"/></g:graph></g:node>
  <g:node id="alone"/>
  <g:edge source="c" target="a&amp;b" targetport="p"><g:data key="d1">7</g:data></g:edge>
</g:graph></g:graphml>)";
  EXPECT_EQ(read(text), "a&b>c:1.5 a&b>c:7 c::1>c:2 c>a&b:7");
  EXPECT_EQ(read(text, {.directed = true}), "a&b>c:1.5 c::1>c:2 c>a&b:7");
  const auto whole = file(text, {.weight = "none", .edge_columns = {"length"}}).value();
  EXPECT_EQ(whole.ids.size(), 4);
  EXPECT_THAT(whole.edges.column("length")->values, ElementsAre(1.5, 2, 7));
  EXPECT_EQ(whole.edges.ids.name(0), "first");
  EXPECT_EQ(whole.graph.edge_of(whole.graph.arc_at(whole.ids.find("c::1"), 0)), 1);
}

TEST_F(Networks, IdsAreKeptAsWritten) {
  EXPECT_EQ(read(graphml("<edge source='1e3' target='1000'/><edge source='07' target='7.0'/>")),
            "07>7.0:1 1e3>1000:1");
  EXPECT_THAT(read(graphml("<node id='a'/><edge source='a' target='b'/>")),
              HasSubstr("1 nodes that are not declared"));
  EXPECT_EQ(read("<?xml version='1.0' encoding='windows-1252'?>" +
                 graphml("<edge source='\x80' target='\xE9'/>")),
            "€>é:1");
}

TEST_F(Networks, TheWeightIsChosenOrTheChoicesAreListed) {
  const std::string two =
      graphml(edge_with({{"lanes", "2"}, {"length", "5"}, {"travel_time", "9"}}));
  EXPECT_THAT(read(two), HasSubstr("--weight length, --weight travel_time, --weight lanes, or"));
  EXPECT_EQ(read(two, {.weight = "Travel_Time"}), "a>b:9");
  EXPECT_EQ(read(two, {.weight = "none"}), "a>b:1");
  EXPECT_THAT(read(two, {.weight = "time"}),
              AllOf(HasSubstr("no attribute 'time'"), HasSubstr("lanes")));
  EXPECT_EQ(read(graphml(edge_with({{"lanes", "2"}, {"length", "5"}}))), "a>b:5");
  EXPECT_THAT(read(graphml(edge_with({{"capacity", "2"}}))), HasSubstr("not clear"));
  EXPECT_THAT(read(graphml(edge_with({{"value", "2"}}))), HasSubstr("a>b:2 | "));
  EXPECT_EQ(read(graphml(edge_with({{"osmid", "2"}, {"name", "x"}}))), "a>b:1");
  EXPECT_EQ(read(graphml(edge_with({{"weight", "9007199254740993"}}))), "a>b:9007199254740993");
  // NetworkX declares a key for each type that an attribute has.
  EXPECT_EQ(read(graphml(edge_with({{"d0", "1"}}) + edge_with({{"d1", "2.5"}}),
                         "<key id='d0' attr.name='cost'/><key id='d1' attr.name='cost'/>")),
            "a>b:1 a>b:2.5");
}

TEST_F(Networks, AFaultyWeightNamesItsLine) {
  const std::string first = edge_with({{"length", "5"}});
  const auto with = [&](const char* value, ReadOptions options = {}) {
    return read(graphml(first + edge_with({{"length", value}})), std::move(options));
  };
  EXPECT_THAT(with("[1, 2]"), HasSubstr("g:4: weight '[1, 2]' is not a number"));
  EXPECT_THAT(with("NaN"), HasSubstr("g:4: the edge has no 'length'"));
  EXPECT_THAT(with("", {.lenient = true}), HasSubstr("a>b:5 | "));
  EXPECT_THAT(with("INF"), AllOf(HasSubstr("a>b:5 | "), HasSubstr("no arc")));
  EXPECT_THAT(read(graphml(first + edge_with({}))), HasSubstr("g:4: the edge has no 'length'"));
  EXPECT_THAT(read(graphml(edge_with({{"weight", "5"}}) + edge_with({}))),
              HasSubstr("a>b:1 a>b:5 | "));
  EXPECT_THAT(read(graphml(edge_with({{"cost", "1"}, {"cost", "2"}}))),
              HasSubstr("several values"));
  EXPECT_THAT(read(graphml(edge_with({{"cost", "1"}, {"reverse_cost", "2"}}))),
              HasSubstr("the other way"));
  EXPECT_THAT(file(graphml(first + edge_with({{"length", "-1"}})))->weight_status.ToString(),
              HasSubstr("g:4: negative"));
}

TEST_F(Networks, XmlOpensNoOtherFileAndExpandsNoEntity) {
  const std::string body = graphml(edge_with({{"weight", "&x;"}}));
  EXPECT_THAT(read(io::cat("<!DOCTYPE graphml [<!ENTITY x SYSTEM '", save("x", "5"), "'>]>", body)),
              HasSubstr("does not expand"));
  EXPECT_THAT(read(io::cat("<!DOCTYPE graphml SYSTEM '", save("d", "<!ENTITY x '5'>"), "'>", body)),
              HasSubstr("'x' is external"));
  EXPECT_EQ(read("<!DOCTYPE graphml SYSTEM 'graphml.dtd'>" + graphml(edge_with({}))), "a>b:1");
  EXPECT_THAT(read(graphml("<hyperedge/>")), HasSubstr("g:3: a hyperedge"));
}

TEST_F(Networks, Gexf) {
  const std::string text = R"(<gexf xmlns:viz="v" version="1.2"><graph>
<attributes class="edge"><attribute id="0" title="toll"><default>3</default></attribute></attributes>
<attributes class="node"><attribute id="0" title="size"/></attributes>
<nodes><node id="a" label="A"><viz:position x="1" y="2"/><nodes><node id="b"><viz:position x="3" y="4"/></node></nodes></node></nodes>
<edges><edge source="a" target="b"/>
<edge source="a" target="b" type="directed" weight="2.0"><attvalues><attvalue for="0" value="8"/><attvalue for="weight" value="2"/></attvalues></edge>
<edge source="b" target="a" type="mutual" weight="4"/></edges></graph></gexf>)";
  EXPECT_EQ(read(text), "a>b:1 a>b:2 a>b:4 b>a:1 b>a:4");
  EXPECT_EQ(read(text, {.weight = "toll"}), "a>b:3 a>b:3 a>b:8 b>a:3 b>a:3");
  const auto whole = file(text, {.all_edge_columns = true}).value();
  EXPECT_EQ(whole.coordinates, (Coordinates{{{1, 2}, {3, 4}}}));
  EXPECT_THAT(whole.edges.column("weight")->values, ElementsAre(1, 2, 4));
  EXPECT_EQ(read("<gexf><graph defaultedgetype='directed'><edges><edge source='1' target='2'/>"
                 "</edges></graph></gexf>",
                 {.weight = "weight"}),
            "1>2:1");
}

TEST_F(Networks, NodeLinkJson) {
  EXPECT_EQ(read(R"({"links": [{"target": 2.0, "more": {"weight": 9}, "source": "a", "weight": 1e2},
      {"source": 2, "target": "a", "weight": 0.5, "x": NaN}], "graph": {"directed": false},
      "nodes": [{"id": 2}, {"id": "a"}], "directed": true})"),
            "2>a:0.5 a>2:100");
  EXPECT_EQ(read(R"({"directed": false, "edges": [{"source": [0, "x"], "target": [1, 2]}]})"),
            "(0, 'x')>(1, 2):1 (1, 2)>(0, 'x'):1");
  EXPECT_THAT(read(R"({"edges": [{"from": 1, "to": 2, "attributes": {"cost": 3}}]})"),
              AllOf(HasSubstr("1>2:3 2>1:3 | "), HasSubstr("does not say")));
  const std::string by_place = R"(], "directed": 1, "links": [{"source": 1, "target": 0}]})";
  EXPECT_THAT(read(R"({"nodes": [{"id": "z"}, {"id": "b"})" + by_place), HasSubstr("b>z:1 | "));
  EXPECT_THAT(read(R"({"nodes": [{"id": 1}, {"id": 2})" + by_place), HasSubstr("2>1:1 | "));
  EXPECT_EQ(read(R"({"nodes": [{"id": 1}, {"id": 0})" + by_place), "1>0:1");
  EXPECT_EQ(read(R"({"nodes": [{"name": "z"}, {"name": "b"})" + by_place), "1>0:1");
  EXPECT_THAT(read(R"({"nodes": [{"id": 1}, {"id": "1"}], "links": []})"), HasSubstr("two nodes"));
  EXPECT_THAT(read(R"({"nodes": [], "adjacency": []})"), HasSubstr("node_link_data"));
  EXPECT_THAT(read("{\"links\": [\n\n{\"source\": 1}]}"), HasSubstr("g:3: a link needs"));
  EXPECT_THAT(read("{\"links\": [\n{\"source\" 1}]}"), HasSubstr("g:2: the JSON is faulty"));
}

TEST_F(Networks, GeoJsonLinesJoinWhereTheyShareAPosition) {
  const std::string text =
      features({{R"("id": "main", "toll": 10)", "[0,0],[3,4,9],[3,4],[3,19.0]"},
                {R"("oneway": -1, "toll": 1)", "[3,4],[500000,4]"}},
               kUtm);
  EXPECT_THAT(read(text),
              HasSubstr("0 0>3 4:5 3 19>3 4:15 3 4>0 0:5 3 4>3 19:15 500000 4>3 4:499997 | "));
  const auto tolls = file(text, {.weight = "toll", .edge_columns = {"toll", "euclidean"}}).value();
  EXPECT_EQ(tolls.graph.arcs(tolls.ids.find("0 0"))[0].weight, 2.5);
  EXPECT_THAT(tolls.edges.column("toll")->values, ElementsAre(2.5, 7.5, 1));
  EXPECT_THAT(tolls.edges.column("euclidean")->values, ElementsAre(5, 15, 499997));
  EXPECT_EQ(tolls.edges.ids.name(1) + tolls.edges.ids.name(2), "main2");

  // A degree of a great circle is 111,195.08 m.
  const auto cut = file(
                       "\x1E{\"type\":\"MultiLineString\",\"coordinates\":[[[179,0],[180,0]]]}\n"
                       "\x1E{\"type\":\"LineString\",\"coordinates\":[[-180,0],[-180,1]]}\n")
                       .value();
  ASSERT_EQ(cut.ids.size(), 3);
  EXPECT_EQ(cut.coordinates->geometry, Geometry::kSphere);
  for (ArcIndex arc = 0; arc < 4; ++arc) EXPECT_NEAR(cut.graph.arc(arc).weight, 111195.08, 0.01);
  EXPECT_THAT(read(features({{"", "[0,0],[1,1]"}, {"", "[0,0],[1,91]"}})),
              HasSubstr("g:2: 1 91 is no"));
  EXPECT_THAT(read(features({{R"("oneway": "reversible")", "[0,0],[1,1]"}})),
              HasSubstr("no known direction"));
}

TEST_F(Networks, GeoJsonLinesThatNameTheirEnds) {
  const std::string text =
      features({{R"("u": 1, "v": 2, "length": 7, "oneway": false)", "[0,0],[3,4]"},
                {R"("u": 2, "v": 1, "length": 7, "oneway": false)", "[3,4],[0,0]"},
                {R"("u": 2, "v": 3, "length": 8, "oneway": "F")", "[3,5],[3,4]"},
                {R"("u": 3, "v": 1, "length": 9, "oneway": "no")", "[3,5],[0,0]"}},
               kUtm);
  EXPECT_THAT(read(text), HasSubstr("1>2:7 1>3:9 2>1:7 2>3:8 3>1:9 | "));
  EXPECT_THAT(file(text)->coordinates->points, ElementsAre(Point{0, 0}, Point{3, 4}, Point{3, 5}));
  EXPECT_THAT(read(text, {.weight = "euclidean"}), HasSubstr("3 5>3 4:1"));
  const std::string tags =
      features({{R"("source": "survey", "destination": "Ulm")", "[0,0],[3,4]"},
                {R"("source": "survey", "destination": "Ulm")", "[50,0],[53,4]"}},
               kUtm);
  EXPECT_THAT(read(tags), HasSubstr("do not meet"));
  EXPECT_THAT(read(tags, {.columns = {"destination", "source"}}),
              HasSubstr("Ulm>survey:5 Ulm>survey:5"));
}

TEST_F(Networks, Gml) {
  const std::string text = R"(# graph [ ]
Creator "a ] graph [" Version 1 graph[ stats [ node [ id 9 ] directed 0 ]
  edge [ cost +1.5E1 label "two
lines # ]" graphics [ cost 3 ] target 2 source -1 id 7]
  node [ label "2" Longitude 6 Latitude 50.5 id -1 ] node [ id 2 graphics [ x 1 y 1 ] lon 7 lat 51 ]
  directed 1 ])";
  EXPECT_EQ(read(text), "-1>2:15");
  EXPECT_EQ(file(text)->coordinates, (Coordinates{{{6, 50.5}, {7, 51}}, Geometry::kSphere}));
  EXPECT_EQ(file(text, {.edges = true})->edges.ids.name(0), "7");
  EXPECT_EQ(read("graph [ edge [ source 1 target 2 ] ]"), "1>2:1 2>1:1");
  EXPECT_THAT(read("graph [\nedge [ source 1 source 2 ] ]"),
              HasSubstr("g:2: the key 'source' is repeated"));
}

TEST_F(Networks, Pajek) {
  EXPECT_EQ(read("% x\n*Network n\n*vertices 4\n1 \"a b\" 0 0\n*Arcs :1 \"r\"\n1 2 2.5 c Red\n2: 2 "
                 "3 l \"x\"\n"
                 "*Edges\n3 4 0\n*Arcslist\n4 1 2\n*Partition p\n*Vertices 4\n1\n1\n2\n2\n",
                 {.coordinates = false}),
            "1>2:2.5 2>3:1 3>4:0 4>1:1 4>2:1 4>3:0");
  EXPECT_EQ(read("*Vertices 2\n*Edgeslist\n1 2\n*Matrix\n0 5\n0 0\n"), "1>2:1 1>2:5 2>1:1");
  EXPECT_THAT(read("Friends\n*Vertices 2\n*Edges\n1 2 4\n"), HasSubstr("1>2:4 2>1:4 | "));
  EXPECT_EQ(read("*Vertices 3 1\n*Matrix\n0 4\n"), "1>3:4 3>1:4");
  EXPECT_THAT(read("*Vertices 2\n*Matrix\n0 5\n"), HasSubstr("cut short"));
  EXPECT_THAT(read("*Vertices 2\n*Arcs\n0 1\n"), HasSubstr("g:3: vertex 0 is out of range"));
  EXPECT_THAT(read("*Vertices 2\n*Arcs\n1 2 NaN\n"), HasSubstr("g:3: the edge has no"));
  EXPECT_THAT(read("*Vertices 99999999999\n"), HasSubstr("too many"));
  EXPECT_THAT(read("*Vertices 2\n*Arcs\n1 2\n*Network b\n*Vertices 2\n*Arcs\n2 1\n"),
              HasSubstr("1>2:1 | "));
}

constexpr std::string_view kZoned =
    "<NUMBER OF NODES> 4\n<FIRST THRU NODE> 3\n<NUMBER OF LINKS> 3\n<END OF METADATA>\n"
    "~ Init node Term node Capacity Length Free Flow Time ;\n1 2 9 4 40 ;\n2 3 9 5 50;\n3 1 9 6 "
    "60\n";

TEST_F(Networks, TntpIsReadForOneKindOfSearch) {
  const auto with = [&](Zones zones) {
    return read(kZoned, {.weight = "length", .zones = zones, .zone_sources = {"1"}});
  };
  EXPECT_THAT(with(Zones::kRefused), HasSubstr("nodes 1 to 2 are zones"));
  EXPECT_EQ(with(Zones::kOpen), "1>2:4 2>3:5 3>1:6");
  EXPECT_EQ(with(Zones::kFromSources), "1>2:4 3>1:6");
  EXPECT_EQ(with(Zones::kToSources), "2>3:5 3>1:6");
  EXPECT_THAT(read(kZoned, {.zones = Zones::kOpen}),
              HasSubstr("--weight length, --weight free_flow_time"));
  EXPECT_THAT(read(kZoned.substr(0, kZoned.size() - 11), {.zones = Zones::kOpen}),
              HasSubstr("cut short"));

  const auto length_under = [&](const char* comment) {
    return read(io::cat("<NUMBER OF LINKS> 1\n~ ", comment, "\n1 2 3 4 5 ;\n"),
                {.weight = "length"});
  };
  EXPECT_EQ(length_under("Init node  Term node  Length (km)  Capacity  Free Flow Time  ;"),
            "1>2:3");
  EXPECT_EQ(length_under("in miles is each length"), "1>2:4");

  const auto split = file(kZoned, {.weight = "free_flow_time", .zones = Zones::kSplit}).value();
  const Vertex zone = split.ids.find(2);
  EXPECT_EQ(split.ids.name(split.ids.start(zone)), "2");
  EXPECT_TRUE(split.graph.arcs(zone).empty());
  EXPECT_EQ(split.graph.arcs(split.ids.start(zone))[0].weight, 50);
  EXPECT_EQ(split.ids.start(split.ids.find(4)), split.ids.find(4));
  EXPECT_THAT(write_graph(path("z.mrg"), split).ToString(), HasSubstr("zones"));
}

TEST_F(Networks, NoPartOfAFileIsTakenForTheWhole) {
  for (const std::string& text :
       {graphml(edge_with({{"weight", "25"}})), features({{"", "[0,0],[1,1]"}}),
        std::string(R"({"links": [{"source": 1, "target": 2}], "directed": true})"),
        std::string("graph [ edge [ source 1 target 2 label \"x\" ] ]")}) {
    ASSERT_TRUE(file(text).ok()) << text;
    for (std::size_t size = 9; size < text.size(); ++size)
      EXPECT_FALSE(file(text.substr(0, size)).ok()) << text.substr(0, size);
  }
}

TEST_F(Networks, NestingAndAttributesHaveLimits) {
  for (const auto& [start, level] :
       {std::pair("<graphml>", "<a>"), {"{\"a\":", "["}, {"graph [", "a ["}}) {
    std::string text = start;
    for (int depth = 0; depth < 100'000; ++depth) text += level;
    EXPECT_THAT(read(text), HasSubstr("g:1: the nesting is deeper than the limit of 256"));
  }
  std::string text = "graph [ edge [";
  for (int i = 0; i < 5000; ++i) text += io::cat(" a", i, " 1");
  EXPECT_THAT(read(text), HasSubstr("more attributes than the limit of 4096"));
}

TEST_F(Networks, GraphMlReadsBackAsItWasWritten) {
  auto original = file("source,target,weight\n\"<a\t\"\"&\n>\",é,0.1\né,é,1e300\n").value();
  for (const Geometry geometry : {Geometry::kPlane, Geometry::kSphere}) {
    original.coordinates = {{{0.1, 2.5}, {-3, 4}}, geometry};
    ASSERT_TRUE(write_graph(path("o.graphml.gz"), original).ok());
    const auto copy = read_graph<double>(path("o.graphml.gz")).value();
    EXPECT_EQ(listing(AnyGraphFile(copy)), listing(AnyGraphFile(original)));
    EXPECT_EQ(copy.coordinates, original.coordinates);
  }
  const auto odd = file("source,target\na\1b,c\n").value();
  EXPECT_THAT(write_graph(path("x.graphml"), odd).ToString(), HasSubstr("XML cannot hold"));
}

TEST_F(Networks, TablesOfNodesAreCoordinates) {
  const auto points = [&](std::string_view text) {
    return read_coordinates(save("n", text), VertexIds(2));
  };
  const Coordinates globe{{{10.5, 50}, {11, 51}}, Geometry::kSphere};
  for (const char* text :
       {"Latitude;name;id;Longitude\n51;b;2;11\n50;a;1;10,5\n;c;3;\n",
        "zone_id,node_id,x_coord,y_coord\n2,1,10.5,50\n1,2,11,51\n",
        "Node\tX\tY\t;\n1\t10.5\t50\t;\n2\t11\t51\t;\n", "node x y;\n1 10.5 50;\n2 11 51;\n",
        "id,x,y,lon,lat\n1,0,0,10.5,50\n2,0,0,11,51\n", "1 10.5 50\n2 11 51\n"}) {
    const auto coordinates = points(text);
    ASSERT_TRUE(coordinates.ok()) << coordinates.status();
    EXPECT_EQ(*coordinates, globe) << text;
  }
  EXPECT_THAT(points("id,x,y\n1,0,0\n").status().ToString(), HasSubstr("such as '2'"));
  EXPECT_THAT(points("id,lon,lat\n1,0,0\n2,0,95\n").status().ToString(), HasSubstr("n:3: 0 95"));
  EXPECT_THAT(points("id,x,y\n1,0,0\n1,0,1\n").status().ToString(),
              HasSubstr("n:3: vertex '1' already"));
}

}  // namespace
}  // namespace mrgraph::test
