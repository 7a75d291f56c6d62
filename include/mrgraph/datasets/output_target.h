// Where a path's bytes would go, found without touching anything, in a few system calls. It lets a
// program refuse an output that is also an input before it starts to work.
#pragma once

#include <absl/status/statusor.h>

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

namespace mrgraph {

class OutputTarget {
 public:
  // Follows links, also to a file that is not there yet. Fails if its folder is missing.
  static absl::StatusOr<OutputTarget> find(const std::string& path);

  // With no link left in it. Empty if the path names a descriptor.
  const std::string& path() const { return path_; }

  // The process's descriptor that takes the bytes: that of "-", /dev/stderr or /dev/fd/3, or
  // standard output or error if it leads to the same file, which is then a log.
  std::optional<int> descriptor() const { return descriptor_; }

  // Whether a new file takes the name. If not, the bytes are added to what is there.
  bool is_replaced() const { return replaced_; }

  // Whether this is the stored file that `input` reads, under any name; "-" is standard input.
  bool is_input(const std::string& input) const;

  // Whether both are one stored file. Two descriptors never collide, since they only add.
  bool collides_with(const OutputTarget& other) const;

 private:
  OutputTarget() = default;

  std::string path_;
  std::optional<int> descriptor_;
  bool replaced_ = false;
  std::optional<std::pair<std::uint64_t, std::uint64_t>> stored_;  // Its device and inode.
};

}  // namespace mrgraph
