// Points to vertices, against brute force, and files of places as spreadsheets save them.
#include "mrgraph/datasets/places.h"

#include <gmock/gmock.h>

#include <bitset>
#include <cmath>
#include <numbers>

#include "datasets/io/failure.h"
#include "mrgraph/datasets/pictures.h"
#include "tests/support/files.h"
#include "tests/support/seed.h"

namespace mrgraph::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::size_t kFew = 24;

// By the spherical law of cosines.
double apart(Point a, Point b, Geometry geometry) {
  if (geometry == Geometry::kPlane) return std::hypot(a.x - b.x, a.y - b.y);
  constexpr double kRadian = std::numbers::pi / 180;
  return 6371008.8 * std::acos(std::sin(a.y * kRadian) * std::sin(b.y * kRadian) +
                               std::cos(a.y * kRadian) * std::cos(b.y * kRadian) *
                                   std::cos((a.x - b.x) * kRadian));
}

// By Warshall's closure.
std::bitset<kFew> largest_component(const std::vector<Arc<int>>& arcs) {
  std::array<std::bitset<kFew>, kFew> reach;
  for (const Arc<int>& arc : arcs) reach[arc.tail][arc.head] = true;
  for (std::size_t via = 0; via < kFew; ++via) {
    reach[via][via] = true;
    for (auto& row : reach) row |= row[via] ? reach[via] : 0;
  }
  std::bitset<kFew> best;
  for (std::size_t v = 0; v < kFew; ++v) {
    std::bitset<kFew> own;
    for (std::size_t u = 0; u < kFew; ++u) own[u] = reach[v][u] && reach[u][v];
    if (own.count() > best.count()) best = own;
  }
  return best;
}

TEST(Locator, FindsTheNearestVertexOfTheLargestComponent) {
  Random random = seeded();
  std::uniform_real_distribution<double> share(-1, 1);
  const auto anywhere = [&] { return Point{180 * share(random), 90 * share(random)}; };
  for (int round = 0; round < workload(200); ++round) {
    std::vector<Arc<int>> arcs(random() % (3 * kFew));
    for (Arc<int>& arc : arcs)
      arc = {static_cast<Vertex>(random() % kFew), static_cast<Vertex>(random() % kFew), 1};
    Coordinates at{std::vector<Point>(kFew), round % 2 == 0 ? Geometry::kSphere : Geometry::kPlane};
    std::ranges::generate(at.points, anywhere);
    at.points[7] = at.points[3];
    const GraphFile<int> file{*CsrGraph<int>::from_arcs(kFew, arcs), VertexIds(kFew), at};
    const Locator locator = Locator::make(file, 1e9).value();
    const std::bitset<kFew> members = largest_component(arcs);
    for (int query = 0; query < 10; ++query) {
      const Point point = anywhere();
      std::pair<double, Vertex> best{1e99, kNoVertex};
      for (Vertex v = 0; v < kFew; ++v) {
        if (members[v]) best = std::min(best, {apart(point, at.points[v], at.geometry), v});
      }
      const Landing landing = locator.locate(point).value();
      ASSERT_EQ(landing.vertex, best.second);
      ASSERT_NEAR(landing.moved, best.first, 0.01);
    }
  }
}

class Town : public WithFiles {
 protected:
  Places read(const std::string& text, bool pairs = false) const {
    const auto locate = [&](Point point) { return locator.locate(point); };
    return io::value_of(
        (pairs ? read_place_pairs : read_places)(save("places.csv", text), file.ids, locate, {}));
  }

  std::string error(const std::string& text) const {
    return std::string(io::guarded("", [&] { read(text); }).message());
  }

  GraphFile<int> file{*CsrGraph<int>::from_edges(3, {{0, 1, 1}, {1, 2, 1}}), VertexIds(3, 11),
                      Coordinates{{{9.5, 47.1}, {9.51, 47.1}, {9.52, 47.1}}, Geometry::kSphere}};
  Locator locator = Locator::make(file).value();
};

TEST_F(Town, FarPointsAreErrors) {
  EXPECT_THAT(locator.locate({9.5, 48.1}).status().message(), HasSubstr("111.2 km"));
  EXPECT_THAT(locator.locate({47.1, 9.5}).status().message(), HasSubstr("swapped"));
  EXPECT_THAT(locator.locate({9.5, 147}).status().message(), HasSubstr("no longitude"));
  EXPECT_FALSE(locator.locate({std::nan(""), 0}).ok());
  EXPECT_FALSE(Locator::make(file, 50)->locate({9.5, 47.101}).ok());
  EXPECT_FALSE(Locator::make(GraphFile<int>{file.graph, file.ids}).ok());
}

TEST_F(Town, ColumnsGoByTheirNames) {
  for (const char* text :
       {"lon,lat\n9.521,47.1\n9.5,47.1\n", "Lat,Lng\r\n47.1,9.521\r\n47.1,9.5\r\n",
        "\xEF\xBB\xBFLatitude;Longitude\n47,100;9,521\n47,100;9,500\n",
        "x y\n9.521 47.1\n9.5 47.1\n", "My shops\nstop_lat\tstop_lon\n47.1\t9.521\n47.1\t9.5\n",
        "13\n11\n", "source,lon,lat\n13,0,0\n11,0,0\n", "id,lon,lat\n13,0,0\n11,0,0\n"}) {
    EXPECT_THAT(read(text).vertices, ElementsAre(2, 0)) << text;
    EXPECT_THAT(read(text).labels, ElementsAre()) << text;
  }
  for (const char* header : {"source_lat,source_lon,target_lat,target_lon", "lat1,lon1,lat2,lon2",
                             "fromLat,fromLng,toLat,toLng"})
    EXPECT_THAT(read(io::cat(header, "\n47.1,9.52,47.1,9.51\n"), true).vertices, ElementsAre(2, 1));
}

TEST_F(Town, LabelsAreKept) {
  EXPECT_THAT(read("id,Name,lat,lon\n1,\"Mill, old\",47.1,9.5\n").labels, ElementsAre("Mill, old"));
  EXPECT_THAT(read("id,lat,lon\n1,47.1,9.5\n").labels, ElementsAre("1"));
  EXPECT_THAT(read("lat,lon,staff,shop\n47.1,9.5,4,Caf\xE9\n").labels, ElementsAre("Café"));
  const Places trips = read(
      "source,target,source_lon,source_lat,target_lon,target_lat,name\n"
      "Home,Work,9.5,47.1,9.52,47.1,Monday\n",
      true);
  EXPECT_THAT(trips.label_names, ElementsAre("label", "source_label", "target_label"));
  EXPECT_THAT(trips.labels, ElementsAre("Monday", "Home", "Work"));
}

TEST_F(Town, BadPlacesNameTheirLine) {
  EXPECT_THAT(error("lon,lat\n9.5,47.1\n47.1,9.5\n"), HasSubstr("places.csv:3: the point"));
  EXPECT_THAT(error("name,lon,lat\nA,9.5,47.1\nB,,47.1\n"), HasSubstr("csv:3: 'lon' is ''"));
  EXPECT_THAT(error("lon,lat,latitude\n9.5,47.1,47.2\n"), HasSubstr("several columns"));
}

TEST_F(Town, ADrawingMustFitItsGraph) {
  for (const Drawing& drawing :
       std::vector<Drawing>{DrawnRoutes{{0, 3}, {}}, DrawnRoutes{{0, 2}, {{{0}, 1.0}}},
                            DrawnRoutes{{0, 1}, {{{3}, 1.0}}},
                            DrawnReach{{0}, std::vector<double>(2)}, DrawnForest{{4}}}) {
    EXPECT_FALSE(write_svg(path("out"), file, drawing).ok());
    EXPECT_FALSE(write_geojson(path("out"), file, drawing).ok());
  }
  EXPECT_FALSE(std::filesystem::exists(path("out")));
}

}  // namespace
}  // namespace mrgraph::test
