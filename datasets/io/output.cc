#include "datasets/io/output.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <random>
#include <utility>
#include <vector>

#include "datasets/io/failure.h"

namespace mrgraph::io {
namespace {

constexpr std::size_t kWriteBlock = std::size_t{1} << 18;

}  // namespace

Output::Output(const std::string& path) : name_(path == "-" ? "standard output" : path) {
  if (const Compression* compression = compression_of_name(path)) codec_ = compression->make(true);
  struct stat existing {};
  const bool exists = path != "-" && stat(path.c_str(), &existing) == 0;
  if (path == "-" || path == "/dev/stdout") {
    file_ = dup(STDOUT_FILENO);
  } else if (exists && !S_ISREG(existing.st_mode)) {
    file_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (!exists || access(path.c_str(), W_OK) == 0) {
    std::error_code error;
    destination_ = std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
    if (error) destination_ = path;
    open_temporary();
    if (exists && file_ >= 0) fchmod(file_, existing.st_mode & 0777);
  }
  if (file_ < 0) fail_system(name_, "write");
}

void Output::open_temporary() {
  const std::filesystem::path folder = std::filesystem::path(destination_).parent_path();
  temporary_ = folder / cat(".mrgraph-", getpid(), "-", std::random_device()());
#ifdef O_TMPFILE
  if (access("/proc/self/fd", X_OK) == 0) {
    file_ = open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (file_ >= 0) return;
  }
#endif
  file_ = open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
  temporary_exists_ = file_ >= 0;
}

Output::~Output() {
  if (file_ >= 0) close(file_);
  if (temporary_exists_) unlink(temporary_.c_str());
}

void Output::write(std::string_view bytes) {
  while (pending_.size() + bytes.size() >= kWriteBlock) {
    const std::size_t room = kWriteBlock - pending_.size();
    pending_ += bytes.substr(0, room);
    bytes.remove_prefix(room);
    flush();
  }
  pending_ += bytes;
}

void Output::flush() {
  codec_ ? encode(pending_, false) : put(pending_);
  pending_.clear();
}

void Output::encode(std::string_view bytes, bool last) {
  std::vector<char> block(kWriteBlock);
  for (bool ended = false; last ? !ended : !bytes.empty();) {
    std::span<char> room = block;
    const Codec::State state = codec_->step(bytes, room, last);
    if (state == Codec::State::kDamaged) fail(name_, ": compression failed");
    ended = state == Codec::State::kEnded;
    put({block.data(), block.size() - room.size()});
  }
}

void Output::put(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(file_, bytes.data(), bytes.size());
    if (count < 0 && errno == EPIPE) throw Failure(absl::CancelledError(cat(name_, ": closed")));
    if (count < 0 && errno != EINTR) fail_system(name_, "write");
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
}

void Output::commit() {
  flush();
  if (codec_) encode({}, true);
  if (!destination_.empty() && !temporary_exists_) {
    const std::string unnamed = cat("/proc/self/fd/", file_);
    if (linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0) {
      fail_system(name_, "write");
    }
    temporary_exists_ = true;
  }
  if (close(std::exchange(file_, -1)) != 0) fail_system(name_, "write");
  if (temporary_exists_ && std::rename(temporary_.c_str(), destination_.c_str()) != 0) {
    fail_system(name_, "write");
  }
  temporary_exists_ = false;
}

}  // namespace mrgraph::io
