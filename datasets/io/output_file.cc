#include "mrgraph/datasets/output_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <random>
#include <utility>
#include <vector>

#include "datasets/io/codec.h"
#include "datasets/io/failure.h"
#include "mrgraph/datasets/output_target.h"

namespace mrgraph {
namespace {

constexpr std::size_t kWriteBlock = std::size_t{1} << 18;

// Some file systems cannot sync, which is no fault of the file.
bool reaches_disk(int file) { return fsync(file) == 0 || errno == EINVAL || errno == ENOTSUP; }

}  // namespace

// Its members throw io::Failure.
class OutputFile::Sink {
 public:
  explicit Sink(const std::string& path) : name_(path == "-" ? "standard output" : path) {
    if (const io::Compression* compression = io::compression_of_name(path))
      codec_ = compression->make(true);
    const OutputTarget target = io::value_of(OutputTarget::find(path));
    if (const std::optional<int> descriptor = target.descriptor()) {
      file_ = fcntl(*descriptor, F_DUPFD_CLOEXEC, 0);
    } else if (!target.is_replaced()) {
      file_ = ::open(target.path().c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    } else {
      open_replacement(target.path());
    }
    require(file_ >= 0);
  }
  Sink(const Sink&) = delete;
  Sink& operator=(const Sink&) = delete;
  ~Sink() {
    if (file_ >= 0) close(file_);
    if (temporary_exists_) unlink(temporary_.c_str());
  }

  const std::string& name() const { return name_; }

  void write(std::string_view bytes) {
    if (finished_) io::fail(name_, ": written to after its end");
    while (pending_.size() + bytes.size() >= kWriteBlock) {
      const std::size_t room = kWriteBlock - pending_.size();
      pending_ += bytes.substr(0, room);
      bytes.remove_prefix(room);
      flush();
    }
    pending_ += bytes;
  }

  void flush() {
    codec_ ? encode(pending_, false) : put(pending_);
    pending_.clear();
  }

  void finish() {
    if (std::exchange(finished_, true)) return;
    flush();
    if (codec_) encode({}, true);
    if (!destination_.empty()) require(reaches_disk(file_));
  }

  void commit() {
    finish();
    if (file_ < 0) return;
    if (!destination_.empty() && !temporary_exists_) {
      const std::string unnamed = io::cat("/proc/self/fd/", file_);
      require(linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) ==
              0);
      temporary_exists_ = true;
    }
    require(close(std::exchange(file_, -1)) == 0);
    if (destination_.empty()) return;
    require(std::rename(temporary_.c_str(), destination_.c_str()) == 0);
    temporary_exists_ = false;
    sync_folder();
  }

 private:
  void require(bool done) const {
    if (!done) io::fail_system(name_, "write");
  }

  void open_replacement(const std::string& path) {
    struct stat existing {};
    const bool exists = stat(path.c_str(), &existing) == 0;
    require(!exists || access(path.c_str(), W_OK) == 0);
    destination_ = path;
    const std::filesystem::path folder = destination_.parent_path();
    temporary_ = folder / io::cat(".mrgraph-", getpid(), "-", std::random_device()());
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0)
      file_ = ::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
#endif
    if (file_ < 0) {
      file_ = ::open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
      temporary_exists_ = file_ >= 0;
    }
    if (exists && file_ >= 0) fchmod(file_, existing.st_mode & 0777);
  }

  // The name is the folder's data. A folder that may be written but not read cannot be synced.
  void sync_folder() const {
    const int folder =
        ::open(destination_.parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0) return;
    const int error = reaches_disk(folder) ? 0 : errno;
    close(folder);
    errno = error;
    require(error == 0);
  }

  void encode(std::string_view bytes, bool last) {
    std::vector<char> block(kWriteBlock);
    for (bool ended = false; last ? !ended : !bytes.empty();) {
      std::span<char> room = block;
      const io::Codec::State state = codec_->step(bytes, room, last);
      if (state == io::Codec::State::kDamaged) io::fail(name_, ": compression failed");
      ended = state == io::Codec::State::kEnded;
      put({block.data(), block.size() - room.size()});
    }
  }

  void put(std::string_view bytes) const {
    while (!bytes.empty()) {
      const ssize_t count = ::write(file_, bytes.data(), bytes.size());
      if (count < 0 && errno == EPIPE)
        throw io::Failure(absl::CancelledError(io::cat(name_, ": closed")));
      require(count >= 0 || errno == EINTR);
      if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
    }
  }

  std::string name_;
  std::filesystem::path destination_;  // Empty if the file is written directly.
  std::filesystem::path temporary_;
  bool temporary_exists_ = false;
  bool finished_ = false;
  int file_ = -1;
  std::unique_ptr<io::Codec> codec_;
  std::string pending_;
};

absl::StatusOr<OutputFile> OutputFile::open(const std::string& path) {
  return io::guarded(path, [&] { return OutputFile(std::make_unique<Sink>(path)); });
}

OutputFile::OutputFile(std::unique_ptr<Sink> sink) : sink_(std::move(sink)) {}
OutputFile::OutputFile(OutputFile&& other) noexcept = default;
OutputFile& OutputFile::operator=(OutputFile&& other) noexcept = default;
OutputFile::~OutputFile() = default;

template <class Step>
absl::Status OutputFile::attempt(Step step) {
  if (!sink_) return absl::FailedPreconditionError("the output file has been moved from");
  if (status_.ok()) status_ = io::guarded(sink_->name(), step);
  return status_;
}

absl::Status OutputFile::write(std::string_view bytes) {
  return attempt([&] { sink_->write(bytes); });
}

absl::Status OutputFile::flush() {
  return attempt([&] { sink_->flush(); });
}

absl::Status OutputFile::finish() {
  return attempt([&] { sink_->finish(); });
}

absl::Status OutputFile::commit() {
  return attempt([&] { sink_->commit(); });
}

}  // namespace mrgraph
