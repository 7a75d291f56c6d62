// A text file line by line, with the place for messages. Lines end in LF, CRLF or CR.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "datasets/io/failure.h"
#include "datasets/io/stream.h"
#include "mrgraph/datasets/read.h"

namespace mrgraph::io {

class Lines {
 public:
  static constexpr std::size_t kMaxLength = std::size_t{64} << 20;

  Lines(std::unique_ptr<Stream> bytes, const ReadOptions& options);
  Lines(const std::string& path, const ReadOptions& options)
      : Lines(open_file(path, options.on_progress), options) {}

  // The line, without its end, is valid until the next call.
  bool next(std::string_view& line);

  // The file's first lines, some 128 KB, from which its layout is judged.
  const std::vector<std::string_view>& head() const { return head_; }
  std::string_view head_text() const { return head_text_; }  // It may end within a line.
  bool head_is_whole_file() const { return head_is_whole_file_; }

  // For a parser that reads whole lines straight from the buffer, which ends in zero bytes.
  const char* cursor() const { return stream_->buffered().data(); }
  void skip_to(const char* cursor, std::size_t lines) {
    stream_->consume(static_cast<std::size_t>(cursor - this->cursor()));
    number_ += lines;
  }

  // For a parser that takes the bytes as they come, and counts the lines itself.
  Stream& stream() { return *stream_; }
  void set_number(std::size_t number) { number_ = number; }

  const ReadOptions& options() const { return options_; }
  const std::string& name() const { return stream_->name(); }
  std::size_t number() const { return number_; }
  std::string place() const { return cat(name(), ":", number_ == 0 ? 1 : number_); }

  template <class... Parts>
  [[noreturn]] void fail(const Parts&... parts) const {
    io::fail(place(), ": ", parts...);
  }

  template <class... Parts>
  void warn(const Parts&... parts) const {
    if (options_.on_warning) options_.on_warning(cat(name(), ": ", parts...));
  }

  void note(const std::string& topic, const std::string& text) const {
    if (options_.on_note) options_.on_note(topic, text);
  }

  void note_title(std::size_t number, std::string_view line) const {
    warn("line ", number, " is taken for a title: ", quoted(line));
  }

  // A whole number of 0 or more. `what` names it in the message if it is none.
  std::uint64_t count(std::string_view field, std::string_view what) const;

  // Fewer items than declared is an error, unless the options are lenient; more is a warning.
  void check_count(std::uint64_t declared, std::uint64_t found, std::string_view items) const;

 private:
  std::unique_ptr<Stream> stream_;
  const ReadOptions& options_;
  std::string head_text_;
  std::vector<std::string_view> head_;
  bool head_is_whole_file_ = false;
  char line_end_ = '\n';
  std::size_t number_ = 0;
};

}  // namespace mrgraph::io
