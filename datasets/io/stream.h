// A file's bytes, read once through a buffer, with any compression undone.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace mrgraph::io {

class Stream {
 public:
  // This many zero bytes follow the buffered ones, so a parser may load whole words.
  static constexpr std::size_t kPadding = 64;

  explicit Stream(std::string name) : name_(std::move(name)) {}
  Stream(const Stream&) = delete;
  Stream& operator=(const Stream&) = delete;
  virtual ~Stream() = default;

  // The bytes read and not yet consumed. Valid until the next fill or peek.
  std::string_view buffered() const { return {buffer_.data() + begin_, end_ - begin_}; }
  void consume(std::size_t bytes) { begin_ += bytes; }

  // Buffers more bytes, or returns false at the end.
  bool fill();

  // At least this many bytes, unless the stream ends first.
  std::string_view peek(std::size_t bytes) {
    while (buffered().size() < bytes && fill()) {
    }
    return buffered();
  }

  bool ended() const { return ended_; }
  const std::string& name() const { return name_; }

  // The descriptor of a regular file whose bytes these are, or -1.
  virtual int mappable_file() const { return -1; }

 private:
  // Returns how many bytes it wrote, 0 only at the end.
  virtual std::size_t produce(std::span<char> out) = 0;

  std::string name_;
  std::vector<char> buffer_ = std::vector<char>(kPadding);
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  bool ended_ = false;
};

std::unique_ptr<Stream> open_file(const std::string& path, std::function<void(double)> on_progress);

// Turns UTF-16 and UTF-32 into UTF-8, and drops a byte-order mark.
std::unique_ptr<Stream> as_text(std::unique_ptr<Stream> bytes);

}  // namespace mrgraph::io
