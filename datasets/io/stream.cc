#include "datasets/io/stream.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>

#include "datasets/io/codec.h"
#include "datasets/io/failure.h"

namespace mrgraph::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kBlock = std::size_t{1} << 17;

class FileStream final : public Stream {
 public:
  FileStream(const std::string& path, std::function<void(double)> on_progress)
      : Stream(path == "-" ? "standard input" : path),
        file_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)),
        on_progress_(std::move(on_progress)) {
    if (file_ < 0) fail_system(name(), "open");
    if (struct stat info{};
        fstat(file_, &info) == 0 && S_ISREG(info.st_mode) && lseek(file_, 0, SEEK_CUR) == 0) {
      size_ = static_cast<double>(info.st_size);
    }
  }
  ~FileStream() override { close(file_); }

  int mappable_file() const override { return size_ > 0 ? file_ : -1; }

 private:
  std::size_t produce(std::span<char> out) override {
    ssize_t count = 0;
    while ((count = read(file_, out.data(), out.size())) < 0) {
      if (errno != EINTR) fail_system(name(), "read");
    }
    done_ += static_cast<double>(count);
    if (on_progress_ && size_ > 0) on_progress_(std::min(1.0, done_ / size_));
    return static_cast<std::size_t>(count);
  }

  int file_;
  std::function<void(double)> on_progress_;
  double size_ = 0;
  double done_ = 0;
};

// An archive may hold several streams, one after the other; each gets a new codec.
class DecodedStream final : public Stream {
 public:
  DecodedStream(std::unique_ptr<Stream> source, std::string_view kind,
                std::function<std::unique_ptr<Codec>()> make)
      : Stream(source->name()), source_(std::move(source)), kind_(kind), make_(std::move(make)) {}

 private:
  std::size_t produce(std::span<char> out) override {
    std::span<char> room = out;
    while (room.size() == out.size()) {
      std::string_view in = source_->peek(8);
      if (!codec_ && in.empty()) break;
      if (!codec_) codec_ = make_();
      const std::size_t before = in.size();
      const Codec::State state = codec_->step(in, room, source_->ended());
      source_->consume(before - in.size());
      if (state == Codec::State::kDamaged) fail(name(), ": the ", kind_, " data is damaged");
      if (state == Codec::State::kEnded) {
        codec_.reset();
        skip_padding();
      } else if (in.size() == before && room.size() == out.size() && !source_->fill()) {
        fail(name(), ": the ", kind_, " data is cut short");
      }
    }
    return out.size() - room.size();
  }

  // Tapes and block devices fill a file up with zeros. Zeros with more behind them are a hole.
  void skip_padding() {
    if (!source_->peek(1).starts_with('\0')) return;
    for (std::string_view in; !(in = source_->peek(1)).empty(); source_->consume(in.size())) {
      if (in.find_first_not_of('\0') != std::string_view::npos)
        fail(name(), ": the ", kind_, " data is damaged");
    }
  }

  std::unique_ptr<Stream> source_;
  std::string_view kind_;
  std::function<std::unique_ptr<Codec>()> make_;
  std::unique_ptr<Codec> codec_;
};

// By the byte-order mark or, without one, by the zero bytes beside ASCII characters.
const char* wide_encoding(std::string_view head) {
  if (head.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (head.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (head.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (head.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (head.size() < 4) return nullptr;
  if (head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0) return "UTF-16LE";
  if (head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0) return "UTF-16BE";
  return nullptr;
}

void refuse_other_compressions(Stream& stream) {
  constexpr auto kOthers = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"\x04\x22\x4d\x18", "lz4"},
      {"\x02\x21\x4c\x18", "lz4"},
      {"\x5d\0\0"sv, "lzma"},
      {"LZIP\x01", "lzip"},
      {"\x89LZO", "lzop"},
      {"\x1f\x9d", "compress"},
  });
  for (const auto& [magic, program] : kOthers) {
    if (stream.peek(8).starts_with(magic)) {
      fail(stream.name(), ": is packed by ", program, ", which mrgraph does not read; '", program,
           " -dc' unpacks it, and the path - reads from a pipe");
    }
  }
}

}  // namespace

bool Stream::fill() {
  if (ended_) return false;
  std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
  end_ -= std::exchange(begin_, 0);
  if (buffer_.size() < end_ + kBlock + kPadding) buffer_.resize(end_ + 2 * kBlock + kPadding);
  const std::size_t count = produce({buffer_.data() + end_, kBlock});
  end_ += count;
  std::fill_n(buffer_.data() + end_, kPadding, 0);
  ended_ = count == 0;
  return !ended_;
}

std::unique_ptr<Stream> open_file(const std::string& path,
                                  std::function<void(double)> on_progress) {
  std::unique_ptr<Stream> stream = std::make_unique<FileStream>(path, std::move(on_progress));
  // A web server may compress an archive again. The limit stops one that unpacks to itself.
  constexpr int kMostLayers = 4;
  for (int layers = 0; const Compression* compression = compression_of_content(stream->peek(8));) {
    if (++layers > kMostLayers)
      fail(stream->name(), ": is compressed more than ", kMostLayers, " times over");
    stream = std::make_unique<DecodedStream>(std::move(stream), compression->name,
                                             [compression] { return compression->make(false); });
  }
  refuse_other_compressions(*stream);
  return stream;
}

std::unique_ptr<Stream> as_text(std::unique_ptr<Stream> bytes) {
  if (const char* encoding = wide_encoding(bytes->peek(4))) {
    bytes = std::make_unique<DecodedStream>(std::move(bytes), encoding,
                                            [encoding] { return make_transcoder(encoding); });
  }
  while (bytes->peek(3).starts_with("\xEF\xBB\xBF")) bytes->consume(3);
  return bytes;
}

}  // namespace mrgraph::io
