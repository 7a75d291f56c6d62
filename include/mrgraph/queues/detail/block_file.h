// A scratch file of blocks, each with a checksum. It has no name, so the system takes it back when
// it is closed or the process is killed. Every failure throws std::system_error.
#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <span>
#include <string>
#include <system_error>
#include <utility>

namespace mrgraph::detail {

class BlockFile {
 public:
  // Only the last block may be shorter.
  BlockFile(std::string folder, std::size_t block_bytes)
      : folder_(std::move(folder)), stride_(block_bytes + sizeof(Checksum)) {
#ifdef O_TMPFILE
    descriptor_ = ::open(folder_.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
    if (descriptor_ >= 0) return;
#endif
    std::string name = folder_ + "/mrgraph-XXXXXX";
    if (folder_.empty()) fail(ENOENT, "create");
    descriptor_ = ::mkostemp(name.data(), O_CLOEXEC);
    if (descriptor_ < 0) fail(errno, "create");
    ::unlink(name.c_str());
  }

  BlockFile(BlockFile&& other) noexcept { *this = std::move(other); }
  BlockFile& operator=(BlockFile&& other) noexcept {
    folder_.swap(other.folder_);
    std::swap(stride_, other.stride_);
    std::swap(descriptor_, other.descriptor_);
    return *this;
  }
  ~BlockFile() {
    if (descriptor_ >= 0) ::close(descriptor_);
  }

  void write(std::uint64_t block, std::span<const std::byte> bytes) {
    const Checksum sum = checksum(block, bytes);
    transfer(::pwrite, "write", bytes, block * stride_);
    transfer(::pwrite, "write", std::as_bytes(std::span(sum)), block * stride_ + bytes.size());
  }

  // Also has the system read the following blocks ahead. The checksum finds a write that failed
  // only on its way from the system's cache to the disk.
  void read(std::uint64_t block, std::span<std::byte> bytes) {
    Checksum sum{};
    transfer(::pread, "read", bytes, block * stride_);
    transfer(::pread, "read", std::as_writable_bytes(std::span(sum)),
             block * stride_ + bytes.size());
    if (sum != checksum(block, bytes)) fail(EIO, "read back what was written to");
#ifdef POSIX_FADV_WILLNEED
    ::posix_fadvise(descriptor_, static_cast<off_t>((block + 1) * stride_),
                    static_cast<off_t>(2 * stride_), POSIX_FADV_WILLNEED);
#endif
  }

 private:
  using Checksum = std::array<std::uint64_t, 2>;

  // Fletcher's, on words.
  static Checksum checksum(std::uint64_t block, std::span<const std::byte> bytes) {
    Checksum sum{block + 1, 0};
    const auto add = [&](std::size_t start, std::size_t count) {
      std::uint64_t word = 0;
      std::memcpy(&word, bytes.data() + start, count);
      sum[1] += sum[0] += word;
    };
    std::size_t start = 0;
    for (; start + 8 < bytes.size(); start += 8) add(start, 8);
    add(start, bytes.size() - start);
    return sum;
  }

  template <class Call, class Bytes>
  void transfer(Call call, const char* action, Bytes bytes, std::uint64_t offset) const {
    for (std::size_t done = 0; done < bytes.size();) {
      const ssize_t count = call(descriptor_, bytes.data() + done, bytes.size() - done,
                                 static_cast<off_t>(offset + done));
      if (count == 0 || (count < 0 && errno != EINTR)) fail(count == 0 ? EIO : errno, action);
      done += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
    }
  }

  [[noreturn]] void fail(int error, const char* action) const {
    throw std::system_error(
        error, std::generic_category(),
        "cannot " + std::string(action) + " a queue's file in '" + folder_ + "'");
  }

  std::string folder_;
  std::size_t stride_ = 0;
  int descriptor_ = -1;
};

}  // namespace mrgraph::detail
