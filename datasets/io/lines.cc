#include "datasets/io/lines.h"

#include <algorithm>
#include <utility>

#include "datasets/io/text.h"

namespace mrgraph::io {
namespace {

constexpr std::size_t kHead = std::size_t{1} << 17;

std::string_view without_return(std::string_view line) {
  return line.substr(0, line.find_last_not_of('\r') + 1);
}

}  // namespace

Lines::Lines(std::unique_ptr<Stream> bytes, const ReadOptions& options)
    : stream_(as_text(std::move(bytes))), options_(options) {
  std::string_view head = stream_->peek(kHead + 1);
  head_is_whole_file_ = head.size() <= kHead;
  head = head_text_ = head.substr(0, kHead);
  if (head.find('\0') != kNone) {
    io::fail(name(), ": holds binary data, and is in no format that mrgraph reads");
  }
  if (head.find('\n') == kNone && head.find('\r') != kNone) line_end_ = '\r';
  for (std::size_t end = 0; (end = head.find(line_end_)) != kNone; head.remove_prefix(end + 1)) {
    head_.push_back(without_return(head.substr(0, end)));
  }
  if (head_is_whole_file_ && !head.empty()) head_.push_back(without_return(head));
}

bool Lines::next(std::string_view& line) {
  std::size_t end = stream_->buffered().find(line_end_);
  while (end == kNone) {
    const std::size_t searched = stream_->buffered().size();
    if (searched > kMaxLength) {
      ++number_;
      fail("the line is longer than the limit of ", kMaxLength >> 20, " MB");
    }
    if (!stream_->fill()) break;
    end = stream_->buffered().find(line_end_, searched);
  }
  const std::string_view rest = stream_->buffered();
  if (rest.empty()) return false;
  line = without_return(rest.substr(0, end));
  stream_->consume(end == kNone ? rest.size() : end + 1);
  ++number_;
  return true;
}

std::uint64_t Lines::count(std::string_view field, std::string_view what) const {
  if (const auto value = parse_count(field)) return *value;
  const bool digits = !field.empty() && field.find_first_not_of("0123456789") == kNone;
  fail(what, " ", quoted(field), digits ? " is too large" : " is not a whole number of 0 or more");
}

void Lines::check_count(std::uint64_t declared, std::uint64_t found, std::string_view items) const {
  if (found < declared && !options_.lenient) {
    fail("the file is cut short: it declares ", declared, " ", items, " and has ", found,
         "; --lenient reads it as it is");
  }
  if (found != declared)
    warn("declares ", declared, " ", items, " and has ", found, "; all are read");
}

}  // namespace mrgraph::io
