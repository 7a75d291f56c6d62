#include <gmock/gmock.h>

#include "mrgraph/datasets/antimeridian.h"
#include "mrgraph/datasets/read.h"
#include "mrgraph/datasets/write.h"
#include "tests/support/files.h"

namespace mrgraph::test {
namespace {

class Units : public WithFiles {
 protected:
  absl::StatusOr<Coordinates> point(const std::string& text, CoordinateUnit unit = {}) {
    said_.clear();
    return read_coordinates(
        save("p.co", text), VertexIds(1),
        {.on_warning = [&](const std::string& words) { said_ += words; }, .coordinate_unit = unit});
  }

  const std::string& said() const { return said_; }

  static Coordinates flat(double x, double y) { return {{{x, y}}, Geometry::kPlane}; }
  static Coordinates globe(double x, double y) { return {{{x, y}}, Geometry::kSphere}; }

 private:
  std::string said_;
};

TEST_F(Units, AGuessIsTold) {
  for (const auto& [text, expected, words] :
       {std::tuple("v 1 583960 4507523", flat(583960, 4507523), "UTM"),
        {"v 1 -73500000 41250000", globe(-73.5, 41.25), "millionths"},
        {"v 1 -73.5 41.25", globe(-73.5, 41.25), "degrees of longitude"},
        {"v 1 3 4", flat(3, 4), "in a plane"}}) {
    EXPECT_EQ(point(text).value(), expected) << text;
    EXPECT_THAT(said(), testing::HasSubstr(words));
  }
}

TEST_F(Units, WhatIsKnownIsNotGuessed) {
  using enum CoordinateUnit;
  for (const auto& [text, unit, expected] :
       {std::tuple("v 1 583960 4507523", kMicrodegrees, globe(0.58396, 4.507523)),
        {"v 1 -8238310 4970072", kPlane, flat(-8238310, 4970072)},
        {"c unit plane\nv 1 3 4", kDegrees, globe(3, 4)},
        {"v 1 350 4", kDegrees, globe(-10, 4)},
        {"c TIGER/Line nodes coords for graph X\nv 1 500000 250000", kAuto, globe(0.5, 0.25)},
        {"v 1 583960.5 4507523", kAuto, flat(583960.5, 4507523)}}) {
    EXPECT_EQ(point(text, unit).value(), expected) << text;
    EXPECT_EQ(said(), "");
  }
  EXPECT_THAT(point("c\nv 1 41 -93", kDegrees).status().ToString(),
              testing::HasSubstr("p.co:2: 41 -93 is no longitude and latitude"));
}

TEST_F(Units, SurviveWriting) {
  auto file = read_graph(save("in", "p sp 1 0\n")).value();
  for (const Coordinates& written :
       {flat(1.5, 2), flat(-8238310, 4970072), flat(3, 4), globe(0.5, 4.5), globe(0.001, 0),
        globe(-73.5, 41), globe(1.0 / 3, 2)}) {
    file.coordinates = written;
    ASSERT_TRUE(write_graph(path("g.gr"), file).ok());
    EXPECT_EQ(read_coordinates(path("g.co"), file.ids).value(), written) << contents(path("g.co"));
  }
}

TEST(Antimeridian, CutsOnlyWhatCrosses) {
  using Line = std::vector<Point>;
  for (const auto& [line, parts] : std::vector<std::pair<Line, std::vector<Line>>>{
           {{{170, 45}, {-170, 45}},
            {{{170, 45}, {180, 45}}, {{-180, 45}, {-170, 45}}}},  // The RFC's.
           {{{-179, 0}, {177, 8}, {-177, 10}},
            {{{-179, 0}, {-180, 2}}, {{180, 2}, {177, 8}, {180, 9}}, {{-180, 9}, {-177, 10}}}},
           {{{-80, 0}, {80, 0}}, {{{-80, 0}, {80, 0}}}},
           {{{179, 0}, {-180, 1}, {178, 2}}, {{{179, 0}, {180, 1}, {178, 2}}}},
           {{{179, 0}, {180, 1}, {-179, 2}}, {{{179, 0}, {180, 1}}, {{-180, 1}, {-179, 2}}}},
           {{{180, 0}, {-179, 1}}, {{{-180, 0}, {-179, 1}}}},
           {{{180, 0}, {-180, 1}}, {{{180, 0}, {180, 1}}}},
           {{{179, 0}, {181, 2}}, {{{179, 0}, {180, 1}}, {{-180, 1}, {-179, 2}}}},
           {{}, {}}}) {
    EXPECT_EQ(cut_at_antimeridian(line), parts);
  }
}

}  // namespace
}  // namespace mrgraph::test
