#include "datasets/io/cgroup.h"

#include "tests/support/files.h"

namespace mrgraph::test {
namespace {

class Cgroup : public WithFiles {
 protected:
  void put(const std::string& name, const std::string& text) const {
    std::filesystem::create_directories(std::filesystem::path(path(name)).parent_path());
    save(name, text + "\n");
  }

  std::optional<std::uint64_t> limit() const { return io::cgroup_memory_limit(path("")); }
};

TEST_F(Cgroup, Version2TakesTheLeastLimitOnTheWayUp) {
  EXPECT_EQ(limit(), std::nullopt);
  put("proc/self/mountinfo", "35 24 0:30 / /sys/fs/cgroup rw shared:9 - cgroup2 cgroup2 rw");
  put("proc/self/cgroup", "0::/slurm/job:7/step");
  put("sys/fs/cgroup/other/memory.max", "5");
  put("sys/fs/cgroup/slurm/job:7/step/memory.max", "max");
  EXPECT_EQ(limit(), std::nullopt);
  put("sys/fs/cgroup/slurm/memory.max", "3000");
  put("sys/fs/cgroup/slurm/job:7/memory.max", "4000");
  EXPECT_EQ(limit(), 3000);
  put("sys/fs/cgroup/slurm/job:7/step/memory.max", "2000");
  EXPECT_EQ(limit(), 2000);
}

TEST_F(Cgroup, Version2InAContainer) {
  put("proc/self/mountinfo", R"(35 24 0:30 / /my\040groups rw - cgroup2 cgroup rw)");
  put("my groups/memory.max", "1000");
  put("proc/self/cgroup", "0::/");
  EXPECT_EQ(limit(), 1000);
  put("proc/self/cgroup", "0::/../elsewhere");
  EXPECT_EQ(limit(), std::nullopt);
}

TEST_F(Cgroup, Version1BesideVersion2) {
  put("proc/self/mountinfo",
      "33 32 0:30 / /cg/cpu rw - cgroup cgroup rw,cpu\n"
      "36 32 0:33 / /cg/memory rw - cgroup cgroup rw,blkio,memory\n"
      "42 32 0:39 / /cg/unified rw - cgroup2 cgroup2 rw");
  put("proc/self/cgroup", "5:cpu:/other\n4:blkio,memory:/a/b\n0::/");
  put("cg/memory/other/memory.limit_in_bytes", "5");
  put("cg/memory/a/b/memory.limit_in_bytes", "9000");
  put("cg/memory/a/memory.limit_in_bytes", "7000");
  EXPECT_EQ(limit(), 7000);
  put("cg/memory/a/memory.use_hierarchy", "0");
  EXPECT_EQ(limit(), 9000);
}

TEST_F(Cgroup, Version1InAContainer) {
  put("proc/self/mountinfo", "36 32 0:33 /docker/f0 /cg rw master:7 - cgroup cgroup rw,memory");
  put("proc/self/cgroup", "4:memory:/docker/f0");
  put("cg/memory.limit_in_bytes", "8000");
  EXPECT_EQ(limit(), 8000);
  put("cg/memory.stat", "cache 12\nhierarchical_memory_limit 6000\ntotal_rss 3");
  EXPECT_EQ(limit(), 6000);
}

}  // namespace
}  // namespace mrgraph::test
