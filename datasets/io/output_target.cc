#include "mrgraph/datasets/output_target.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>

#include "datasets/io/failure.h"
#include "datasets/io/text.h"

namespace mrgraph {
namespace {

using StoredFile = std::optional<std::pair<std::uint64_t, std::uint64_t>>;

// Nothing for a terminal, a pipe or /dev/null, which may be read and written at once.
StoredFile stored_file(const struct stat& info) {
  if (!S_ISREG(info.st_mode) && !S_ISBLK(info.st_mode)) return std::nullopt;
  return std::pair(info.st_dev, info.st_ino);
}

StoredFile stored_file(int descriptor) {
  struct stat info {};
  return fstat(descriptor, &info) == 0 ? stored_file(info) : std::nullopt;
}

bool is_open_for_writing(int descriptor) {
  const int flags = fcntl(descriptor, F_GETFL);
  return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
}

bool lists_descriptors(const std::filesystem::path& folder) {
  return folder == "/dev/fd" ||
         (folder.native().starts_with("/proc/") && folder.filename() == "fd");
}

bool lists_own_descriptors(const std::filesystem::path& folder) {
  std::error_code error;
  const std::string self = std::filesystem::canonical("/proc/self", error);
  return folder == "/dev/fd" ||
         (!error && lists_descriptors(folder) && folder.native().starts_with(self + "/"));
}

// Stops at a descriptor, whose link leads to a file that somebody is writing.
std::filesystem::path without_links(const std::string& path) {
  constexpr int kMostLinks = 40;
  std::error_code error;
  std::filesystem::path place = std::filesystem::absolute(path, error);
  for (int links = 0; !error && links <= kMostLinks; ++links) {
    const std::filesystem::path folder = std::filesystem::canonical(place.parent_path(), error);
    if (error) break;
    place = folder / place.filename();
    std::error_code no_link;
    const std::filesystem::path next = std::filesystem::read_symlink(place, no_link);
    if (no_link || lists_descriptors(folder)) return place;
    place = folder / next;
  }
  errno = error ? error.value() : ELOOP;
  io::fail_system(path, "write");
}

}  // namespace

absl::StatusOr<OutputTarget> OutputTarget::find(const std::string& path) {
  return io::guarded(path, [&] {
    OutputTarget target;
    const auto through = [&](int descriptor) {
      target.descriptor_ = descriptor;
      target.stored_ = stored_file(descriptor);
      return target;
    };
    if (path == "-" || path == "/dev/stdout") return through(STDOUT_FILENO);
    // This also fails for a link that the system would refuse to follow.
    struct stat info {};
    const bool exists = stat(path.c_str(), &info) == 0;
    if (!exists && errno != ENOENT) io::fail_system(path, "write");
    const std::filesystem::path place = without_links(path);
    if (lists_own_descriptors(place.parent_path())) {
      const int descriptor = io::parse_exactly<int>(place.filename().native()).value_or(-1);
      if (is_open_for_writing(descriptor)) return through(descriptor);
      errno = EBADF;
      io::fail_system(path, "write");
    }
    target.path_ = place;
    if (exists) target.stored_ = stored_file(info);
    for (const int log : {STDOUT_FILENO, STDERR_FILENO}) {
      if (target.stored_ && target.stored_ == stored_file(log) && is_open_for_writing(log))
        return through(log);
    }
    target.replaced_ =
        (!exists || S_ISREG(info.st_mode)) && !lists_descriptors(place.parent_path());
    return target;
  });
}

bool OutputTarget::is_input(const std::string& input) const {
  if (!stored_) return false;
  if (input == "-") return stored_ == stored_file(STDIN_FILENO);
  struct stat info {};
  return stat(input.c_str(), &info) == 0 && stored_ == stored_file(info);
}

bool OutputTarget::collides_with(const OutputTarget& other) const {
  if (path_.empty() && other.path_.empty()) return false;
  return stored_ ? stored_ == other.stored_ : replaced_ && path_ == other.path_;
}

}  // namespace mrgraph
