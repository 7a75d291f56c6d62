// Sorted entries in a file, with a window on the next ones in memory. Each block is written once,
// and read once unless a merge fails.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "mrgraph/queues/detail/block_file.h"

namespace mrgraph::detail {

template <class Item>
class DiskRun {
 public:
  DiskRun(const std::string& folder, std::size_t block)
      : file_(folder, block * sizeof(Item)), block_(block) {}

  // A whole block, unless it is the last.
  void append(std::span<const Item> items) {
    file_.write(written_ / block_, std::as_bytes(items));
    written_ += items.size();
  }

  // The next entries: `count` or more, or all that are left. The count is at most a block, and the
  // same in every call.
  std::span<Item> window(std::size_t count, std::uint64_t& bytes_read) {
    window_.resize(block_ + count);
    while (loaded_ - taken_ < count && loaded_ < written_) {
      const std::size_t kept = loaded_ - taken_;
      const std::size_t skipped = loaded_ % block_;  // After a rewind, when nothing is kept.
      if (next_ > 0) std::ranges::copy(std::span(window_).subspan(next_, kept), window_.begin());
      next_ = 0;
      const std::size_t length = std::min<std::uint64_t>(block_, written_ - loaded_ + skipped);
      file_.read(loaded_ / block_,
                 std::as_writable_bytes(std::span(window_).subspan(kept, length)));
      next_ = skipped;
      loaded_ += length - skipped;
      bytes_read += length * sizeof(Item);
    }
    return std::span(window_).subspan(next_, loaded_ - taken_);
  }

  void take(std::size_t count) {
    next_ += count;
    taken_ += count;
  }

  // Takes back all that has been taken since this many were left.
  void rewind(std::uint64_t left) { loaded_ = taken_ = written_ - left; }

  std::uint64_t left() const { return written_ - taken_; }

 private:
  BlockFile file_;
  std::size_t block_;
  std::vector<Item> window_;
  std::size_t next_ = 0;  // Where the entry `taken_` lies in the window.
  std::uint64_t taken_ = 0;
  std::uint64_t loaded_ = 0;
  std::uint64_t written_ = 0;
};

}  // namespace mrgraph::detail
