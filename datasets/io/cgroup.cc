#include "datasets/io/cgroup.h"

#include <absl/strings/escaping.h>
#include <absl/strings/match.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <limits>
#include <vector>

namespace mrgraph::io {
namespace {

constexpr std::uint64_t kNoLimit = std::numeric_limits<std::uint64_t>::max();

struct CgroupMount {
  bool version1;
  std::string group;  // The one that is seen at the folder; in a container, seldom the top one.
  std::string folder;
};

bool lists_memory(const std::string& controllers) {
  return absl::StrContains("," + controllers + ",", ",memory,");
}

// A line is "ID PARENT DEVICE ROOT FOLDER OPTIONS [TAGS] - TYPE SOURCE OPTIONS", as proc(5) says.
std::vector<CgroupMount> cgroup_mounts(const std::string& root) {
  std::vector<CgroupMount> mounts;
  std::ifstream file(root + "/proc/self/mountinfo");
  for (std::string line; std::getline(file, line);) {
    const std::vector<std::string> fields = absl::StrSplit(line, ' ');
    if (fields.size() < 10) continue;
    const std::string& type = fields[fields.size() - 3];
    CgroupMount mount{type == "cgroup" && lists_memory(fields.back()), "", ""};
    if ((mount.version1 || type == "cgroup2") && absl::CUnescape(fields[3], &mount.group) &&
        absl::CUnescape(fields[4], &mount.folder)) {
      mounts.push_back(mount);
    }
  }
  return mounts;
}

// kNoLimit for "max" and for a missing file.
std::uint64_t number_in(const std::filesystem::path& path) {
  std::uint64_t number = 0;
  return std::ifstream(path) >> number ? number : kNoLimit;
}

// Version 1 sums up the groups above, even those that a container cannot see.
std::uint64_t inherited_limit(const std::filesystem::path& folder) {
  std::ifstream file(folder / "memory.stat");
  std::string key;
  for (std::uint64_t value = 0; file >> key >> value;) {
    if (key == "hierarchical_memory_limit") return value;
  }
  return kNoLimit;
}

std::uint64_t limit_under(const std::string& root, const CgroupMount& mount,
                          const std::filesystem::path& group) {
  const std::filesystem::path below = group.lexically_relative(mount.group);
  if (below.empty() || *below.begin() == "..") return kNoLimit;
  const char* const name = mount.version1 ? "memory.limit_in_bytes" : "memory.max";
  std::filesystem::path folder = root + mount.folder;
  std::uint64_t limit = kNoLimit;
  for (const std::filesystem::path& step : below) {
    if (number_in(folder / "memory.use_hierarchy") != 0)
      limit = std::min(limit, number_in(folder / name));
    folder /= step;
  }
  return std::min({limit, number_in(folder / name), inherited_limit(folder)});
}

}  // namespace

// A line is "ID:CONTROLLERS:GROUP", with no controllers in version 2, as cgroups(7) says.
std::optional<std::uint64_t> cgroup_memory_limit(const std::string& root) {
  const std::vector<CgroupMount> mounts = cgroup_mounts(root);
  std::uint64_t limit = kNoLimit;
  std::ifstream file(root + "/proc/self/cgroup");
  for (std::string line; std::getline(file, line);) {
    const std::vector<std::string> fields = absl::StrSplit(line, absl::MaxSplits(':', 2));
    if (fields.size() < 3) continue;
    for (const CgroupMount& mount : mounts) {
      if (mount.version1 ? lists_memory(fields[1]) : fields[1].empty())
        limit = std::min(limit, limit_under(root, mount, fields[2]));
    }
  }
  return limit == kNoLimit ? std::nullopt : std::optional(limit);
}

}  // namespace mrgraph::io
