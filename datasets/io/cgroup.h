// The memory limit of the process's control groups, version 1 or 2, from a few small files.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace mrgraph::io {

// The least limit of its group and those above it. `root` is put before every path.
std::optional<std::uint64_t> cgroup_memory_limit(const std::string& root = "");

}  // namespace mrgraph::io
