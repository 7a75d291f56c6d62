#include <fcntl.h>
#include <gmock/gmock.h>

#include "mrgraph/datasets/generate.h"
#include "mrgraph/datasets/output_file.h"
#include "mrgraph/datasets/write.h"
#include "tests/support/files.h"

namespace mrgraph::test {
namespace {

using Outputs = WithFiles;

TEST_F(Outputs, GetTheirNameOnlyInCommit) {
  OutputFile first = OutputFile::open(save("f", "old")).value();
  ASSERT_TRUE(first.write("new").ok());
  OutputFile file = std::move(first);
  ASSERT_TRUE(file.finish().ok());
  EXPECT_EQ(contents(path("f")), "old");
  ASSERT_TRUE(file.commit().ok() && file.commit().ok());
  EXPECT_FALSE(file.write("late").ok());
  EXPECT_EQ(contents(path("f")), "new");
}

TEST_F(Outputs, KeepTheirFirstError) {
  OutputFile file = OutputFile::open("/dev/full").value();
  ASSERT_TRUE(file.write("x").ok());
  const absl::Status error = file.flush();
  EXPECT_THAT(error.ToString(), testing::HasSubstr("No space"));
  EXPECT_EQ(file.write("y"), error);
}

TEST_F(Outputs, AGraphIsAddedToADescriptorAndWrittenThroughALink) {
  const AnyGraphFile graph = generate_graph(GraphKind::kRandom, 9).value();
  std::filesystem::create_symlink("new", path("link.csv"));
  ASSERT_TRUE(write_graph(path("link.csv"), graph).ok());
  EXPECT_TRUE(std::filesystem::is_symlink(path("link.csv")));
  ASSERT_NE(contents(path("new")), "");

  const int log = open(save("log", "old\n").c_str(), O_WRONLY | O_APPEND);
  EXPECT_TRUE(write_graph("/dev/fd/" + std::to_string(log), graph, {FileFormat::kCsv}).ok());
  close(log);
  EXPECT_EQ(contents(path("log")), "old\n" + contents(path("new")));
}

TEST_F(Outputs, AGraphAndItsCoordinatesAreWrittenBothOrNeither) {
  const AnyGraphFile graph = generate_graph(GraphKind::kRoad, 9).value();
  std::filesystem::create_symlink("g.gr", path("g.co"));
  EXPECT_THAT(write_graph(path("g.gr"), graph).ToString(), testing::HasSubstr("same file"));
  EXPECT_FALSE(std::filesystem::exists(path("g.gr")));
  std::filesystem::create_directory(path("h.co"));
  EXPECT_FALSE(write_graph(save("h.gr", "old"), graph).ok());
  EXPECT_EQ(contents(path("h.gr")), "old");
}

}  // namespace
}  // namespace mrgraph::test
