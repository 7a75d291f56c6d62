// Reading OpenStreetMap: each rule of the profiles on a few lines of XML, and odd or damaged files.
#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <sstream>

#include "datasets/io/failure.h"
#include "datasets/maps/extract.h"
#include "mrgraph/datasets/read.h"
#include "mrgraph/datasets/write.h"
#include "tests/support/files.h"

namespace mrgraph::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// A thousandth of a degree along the equator, on a sphere of the Earth's mean radius.
constexpr double kStep = 111.19508;

// "a=b c=d", with ~ for a space in a value.
std::string tags(const std::string& list) {
  std::string xml;
  std::istringstream words(list);
  for (std::string word; words >> word;) {
    std::ranges::replace(word, '~', ' ');
    const std::size_t mark = word.find('=');
    xml += io::cat("<tag k='", word.substr(0, mark), "' v='", word.substr(mark + 1), "'/>");
  }
  return xml;
}

// At x and y thousandths of a degree.
std::string node(std::int64_t id, int x, int y = 0, const std::string& list = "") {
  return io::cat("<node id='", id, "' lon='", x / 1e3, "' lat='", y / 1e3, "'>", tags(list),
                 "</node>\n");
}

std::string way(int id, const std::vector<std::int64_t>& nodes,
                const std::string& list = "highway=residential") {
  std::string xml = io::cat("<way id='", id, "'>");
  for (const std::int64_t ref : nodes) xml += io::cat("<nd ref='", ref, "'/>");
  return xml + tags(list) + "</way>\n";
}

std::string osm(const std::string& objects) {
  return "<?xml version='1.0'?>\n<osm version='0.6'>\n" + objects + "</osm>\n";
}

// Each arc's weight by "tail>head".
std::multimap<std::string, double> weights_by_ends(const GraphFile<double>& file) {
  std::multimap<std::string, double> all;
  for (ArcIndex i = 0; i < file.graph.arc_count(); ++i) {
    const auto [tail, head, weight] = file.graph.arc(i);
    all.emplace(file.ids.name(tail) + ">" + file.ids.name(head), weight);
  }
  return all;
}

class Osm : public WithFiles {
 protected:
  GraphFile<double> read(const std::string& objects, const ReadOptions& options = {}) const {
    return io::value_of(read_graph<double>(save("map.osm", osm(objects)), options));
  }

  std::string arcs(const std::string& objects, const ReadOptions& options = {}) const {
    std::string text;
    for (const auto& [ends, weight] : weights_by_ends(read(objects, options)))
      text += (text.empty() ? "" : " ") + ends;
    return text;
  }

  std::string error(const std::string& text, const ReadOptions& options = {}) const {
    return std::string(read_any_graph(save("bad.osm", text), options).status().message());
  }

  // In km/h from node 1 to node 3 and back; 0 where there is no arc. Another road keeps the map
  // from being empty.
  std::pair<double, double> speeds(Profile profile, const std::string& of_way,
                                   const std::string& of_node = "") const {
    const auto all =
        weights_by_ends(read(node(1, 0) + node(2, 5, 0, of_node) + node(3, 10) + node(8, 20) +
                                 node(9, 30) + way(1, {1, 2, 3}, of_way) + way(2, {8, 9}),
                             {.profile = profile}));
    const auto speed = [&](const char* ends) {
      return all.contains(ends) ? std::round(360 * kStep / all.find(ends)->second) / 10 : 0;
    };
    return {speed("1>3"), speed("3>1")};
  }

  // For a car, a bike and a walker: = both ways, > forward, < backward, . not at all.
  std::string who(const std::string& of_way, const std::string& of_node = "") const {
    std::string marks;
    for (const Profile profile : {Profile::kCar, Profile::kBike, Profile::kFoot}) {
      const auto [forward, backward] = speeds(profile, of_way, of_node);
      marks += ".><="[(forward > 0 ? 1 : 0) + (backward > 0 ? 2 : 0)];
    }
    return marks;
  }

  void expect_ways(const std::vector<std::pair<std::string, std::string>>& rules) const {
    for (const auto& [list, marks] : rules) EXPECT_EQ(who(list), marks) << list;
  }
};

TEST_F(Osm, ClassesOfRoad) {
  for (const char* name :
       {"trunk", "trunk_link", "primary", "primary_link", "secondary", "secondary_link", "tertiary",
        "tertiary_link", "unclassified", "residential", "living_street", "service", "road"})
    EXPECT_EQ(who(io::cat("highway=", name)), "===") << name;
  for (const char* name : {"footway", "pedestrian", "steps", "corridor", "platform", "elevator"})
    EXPECT_EQ(who(io::cat("highway=", name)), "..=") << name;
  for (const char* name : {"bridleway", "busway", "construction", "proposed", "raceway"})
    EXPECT_EQ(who(io::cat("highway=", name)), "...") << name;
  expect_ways({{"highway=track", ".=="},
               {"highway=path", ".=="},
               {"highway=cycleway", ".=."},
               {"building=yes", "..."},
               {"highway=trunk motorroad=yes", "=.."},
               {"highway=service area=yes", ".=="},
               {"route=ferry", "==="},
               {"route=ferry foot=yes", ".=="},
               {"route=ferry foot=yes motorcar=yes bicycle=no", "=.="}});
}

TEST_F(Osm, TheMostSpecificAccessTagDecides) {
  for (const char* value : {"no", "private", "agricultural", "forestry", "customers", "permit"})
    EXPECT_EQ(who(io::cat("highway=service access=", value)), "...") << value;
  for (const char* value :
       {"yes", "permissive", "designated", "destination", "delivery", "unknown", "bus;destination"})
    EXPECT_EQ(who(io::cat("highway=service access=", value)), "===") << value;
  expect_ways({{"highway=primary vehicle=no", "..="},
               {"highway=primary motor_vehicle=no", ".=="},
               {"highway=primary motorcar=no", ".=="},
               {"highway=primary bicycle=no", "=.="},
               {"highway=primary bicycle=use_sidepath", "=.="},
               {"highway=primary foot=no", "==."},
               {"highway=primary motor_vehicle=no motorcar=yes", "==="},
               {"highway=primary access=no vehicle=yes", "==."},
               {"highway=primary vehicle=no motor_vehicle=yes", "=.="},
               {"highway=primary access=private foot=yes bicycle=yes", ".=="},
               {"highway=primary motor_vehicle:backward=no", ">=="},
               {"highway=primary vehicle:forward=no bicycle=yes", "<=="},
               {"highway=footway access=yes vehicle=yes", "..="},
               {"highway=footway bicycle=yes motorcar=yes", ".=="},
               {"highway=cycleway foot=designated", ".=="},
               {"highway=track motor_vehicle=yes", "==="},
               {"highway=motorway access=yes", ">.."},
               {"highway=motorway bicycle=yes foot=yes", ">>="},
               {"highway=construction motorcar=yes foot=yes", "..."}});
}

TEST_F(Osm, OneWayStreets) {
  for (const char* value : {"yes", "true", "1"})
    EXPECT_EQ(who(io::cat("highway=primary oneway=", value)), ">>=") << value;
  for (const char* value : {"no", "false", "0", "alternating"})
    EXPECT_EQ(who(io::cat("highway=primary junction=roundabout oneway=", value)), "===") << value;
  expect_ways({{"highway=primary oneway=-1", "<<="},
               {"highway=primary oneway=reversible", "..="},
               {"highway=primary junction=roundabout", ">>="},
               {"highway=primary junction=circular", ">>="},
               {"highway=motorway", ">.."},
               {"highway=motorway_link", ">.."},
               {"highway=motorway oneway=no", "=.."},
               {"highway=motorway oneway=-1", "<.."},
               {"highway=primary oneway=yes oneway:bicycle=no", ">=="},
               {"highway=primary oneway:bicycle=yes", "=>="},
               {"highway=primary oneway=yes oneway:bicycle=-1", "><="},
               {"highway=primary oneway:motor_vehicle=yes", ">=="},
               {"highway=primary oneway=yes cycleway=opposite_lane", ">=="},
               {"highway=primary oneway=yes cycleway:left:oneway=-1", ">=="},
               {"highway=primary oneway=yes cycleway:right:oneway=yes", ">>="},
               {"highway=footway oneway:foot=yes", "..>"}});
}

TEST_F(Osm, Barriers) {
  const std::vector<std::pair<std::string, std::string>> rules{
      {"barrier=bollard", ".=="},
      {"barrier=block", ".=="},
      {"barrier=gate", "==="},
      {"barrier=toll_booth", "==="},
      {"barrier=no", "==="},
      {"barrier=stile", "..="},
      {"barrier=wall", "..."},
      {"barrier=gate access=private", "..."},
      {"barrier=gate locked=yes foot=yes", "..="},
      {"barrier=lift_gate motor_vehicle=no", ".=="},
      {"barrier=bollard motorcar=yes", "==="},
      {"highway=crossing bicycle=no", "==="}};
  for (const auto& [list, marks] : rules) EXPECT_EQ(who("highway=service", list), marks) << list;
}

TEST_F(Osm, AJunctionBehindABarrierStaysAVertex) {
  const auto file =
      read(node(1, 0) + node(2, 1, 0, "barrier=bollard") + node(3, 2) + way(1, {1, 2, 3}));
  EXPECT_EQ(file.ids.size(), 2);
  EXPECT_EQ(file.graph.arc_count(), 0);
}

TEST_F(Osm, Speeds) {
  const std::vector<std::pair<std::string, double>> limits{
      {"50", 50},         {"50~km/h", 50},    {"30~mph", 48.3},  {"30mph", 48.3},
      {"10~knots", 18.5}, {"DE:urban", 50},   {"DE:rural", 100}, {"FR:zone30", 30},
      {"DE:zone:20", 20}, {"walk", 5},        {"none", 130},     {"GB:nsl_single", 96.6},
      {"90;30", 30},      {"signals", 70},    {"0", 70},         {"-5", 70},
      {"1e999", 70},      {"50~furlongs", 70}};
  for (const auto& [text, speed] : limits)
    EXPECT_EQ(speeds(Profile::kCar, "highway=primary maxspeed=" + text).first, speed) << text;
  using Both = std::pair<double, double>;
  EXPECT_EQ(speeds(Profile::kCar, "highway=primary maxspeed=80 maxspeed:backward=60"),
            Both(80, 60));
  EXPECT_EQ(speeds(Profile::kBike, "highway=primary maxspeed=80"), Both(15, 15));
  EXPECT_EQ(speeds(Profile::kBike, "highway=footway bicycle=dismount"), Both(5, 5));
  EXPECT_EQ(speeds(Profile::kFoot, "highway=primary maxspeed=80"), Both(5, 5));
  EXPECT_EQ(speeds(Profile::kFoot, "route=ferry duration=soon"), Both(20, 20));
  for (const char* ten_minutes : {"10", "00:10", "0:10:00", "PT10M"})
    EXPECT_EQ(speeds(Profile::kCar, io::cat("route=ferry duration=", ten_minutes)), Both(6.7, 6.7));
}

TEST_F(Osm, EdgesRunBetweenJunctionsWithTheirWaysAndShapes) {
  const std::string objects =
      node(1, 0) + node(2, 3) + node(3, 3, 4) + node(5'000'000'000, 3, 8) + node(5, 9, 4) +
      way(70, {1, 2, 3, 5'000'000'000}, "highway=primary maxspeed=36 maxspeed:backward=18") +
      way(80, {3, 5}, "highway=service oneway=yes");
  EXPECT_EQ(arcs(objects), "1>3 3>1 3>5 3>5000000000 5000000000>3");
  EXPECT_THAT(arcs(objects, {.undirected = true}), HasSubstr("5>3"));
  const auto direct = read(objects, {.weight = "length", .shapes = true});
  ASSERT_TRUE(write_graph(path("map.mrg"), direct).ok());
  const auto stored = read_graph<double>(path("map.mrg"), {.shapes = true});
  for (const GraphFile<double>& file : {direct, stored.value()}) {
    const ArcIndex out = file.graph.arc_at(file.ids.find(1), 0);
    const ArcIndex back = file.graph.arc_at(file.ids.find(3), 0);
    EXPECT_NEAR(file.graph.arc(out).weight, 7 * kStep, 0.002);
    EXPECT_NEAR(file.sum("time", std::vector{out}).value(), 0.7 * kStep, 0.002);
    EXPECT_NEAR(file.sum("time", std::vector{back}).value(), 1.4 * kStep, 0.002);
    EXPECT_EQ(file.edges.ids.name(file.graph.edge_of(back)), "70");
    EXPECT_THAT(file.streets.value_or(Streets()).shape(file.graph.edge_of(back)),
                ElementsAre(Point{0, 0}, Point{0.003, 0}, Point{0.003, 0.004}));
  }
  EXPECT_THAT(read_any_graph(path("map.mrg"), {.profile = Profile::kFoot}).status().message(),
              HasSubstr("holds only the profile car"));
}

TEST_F(Osm, OddFiles) {
  const std::string nodes = node(5, 4) + node(1, 0) + node(4, 3) + node(2, 1);
  EXPECT_EQ(arcs(way(1, {1, 2, 3, 4, 5}) + nodes), "1>2 2>1 4>5 5>4") << "unsorted, and cut at 3";
  EXPECT_EQ(arcs(nodes + way(1, {1, 2}) + nodes + way(1, {1, 2}) + way(2, {4}) + way(3, {})),
            "1>2 2>1");
  EXPECT_EQ(arcs(nodes + way(1, {1, 2, 4, 5, 2})), "1>2 2>1 2>2");
  EXPECT_EQ(arcs(nodes + node(-7, 9) + node(10, 8) + way(-1, {2, 10}) + way(-2, {10, -7})),
            "-7>10 10>-7 10>2 2>10");
  EXPECT_EQ(arcs("<way id='1'><nd ref='1' lon='0' lat='0'/>" + tags("highway=road") +
                 "<nd ref='2' lon='1' lat='0'/></way>"),
            "1>2 2>1");
  const auto across =
      read(node(1, 179'999) + node(2, -179'999) + way(1, {1, 2}), {.weight = "length"});
  EXPECT_NEAR(across.graph.arc(0).weight, 2 * kStep, 0.002);
}

TEST_F(Osm, ASecondPassFindsTheSameNodes) {
  const std::string file = save("map.osm", osm(node(3, 7) + node(9, 1) + way(1, {1, 2, 3, 4}) +
                                               node(1, 5) + node(2, 6, 0, "barrier=wall")));
  int passes = 0;
  const auto open = [&] { return ++passes, io::open_file(file, nullptr); };
  const maps::Extract extract = maps::read_extract(*open(), open, Profile::kCar, 2);
  using enum maps::NodeState;
  EXPECT_EQ(passes, 2);
  EXPECT_THAT(extract.states, ElementsAre(kPresent, kBarrier, kPresent, kMissing));
  EXPECT_EQ(extract.spots[2].point(), (Point{0.007, 0}));
}

TEST_F(Osm, BadFilesAreRefused) {
  const std::string road = node(1, 0) + node(2, 1) + way(1, {1, 2});
  const std::string whole = osm(road);
  EXPECT_THAT(error(whole.substr(0, whole.size() - 7)), HasSubstr("bad.osm:6: cannot read"));
  EXPECT_THAT(error(osm(road + "<node id='3' lon='east' lat='0'/>")), HasSubstr("'east'"));
  EXPECT_THAT(error(osm(road + node(3, 0, 95'000))), HasSubstr("node 3 has no position"));
  EXPECT_THAT(error(osm(road + node(1, 9))), HasSubstr("node 1 is there twice"));
  EXPECT_THAT(error(osm(road + way(1, {2, 1}))), HasSubstr("way 1 is there twice"));
  EXPECT_THAT(error(osm(road + "<way id='2' version='1'/><way id='2' version='2'/>")),
              HasSubstr("history"));
  EXPECT_THAT(error("<osmChange version='0.6'><create>" + road + "</create></osmChange>"),
              HasSubstr("changes"));
  EXPECT_THAT(error(osm(road + "<remark> runtime error: Query timed out </remark>")),
              HasSubstr("incomplete"));
  EXPECT_THAT(error(osm(way(1, {1, 2}))), HasSubstr("no roads for the profile car"));
  EXPECT_THAT(error(whole, {.weight = "toll"}), HasSubstr("time and length"));
  EXPECT_THAT(error("1 2 3\n", {.profile = Profile::kCar}), HasSubstr("--profile is for"));
}

}  // namespace
}  // namespace mrgraph::test
