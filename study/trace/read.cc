#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <set>

#include "datasets/io/lines.h"
#include "datasets/io/memory.h"
#include "study/trace/trace.h"

namespace mrgraph::study {
namespace {

using detail::Step;
using FileKey = long double;  // Holds every 64-bit integer and every double.

class TraceReader {
 public:
  explicit TraceReader(std::unique_ptr<io::Stream> bytes) : lines_(std::move(bytes), options_) {}

  Trace read() && {
    if (!next() || word() != "mrgraph-trace")
      lines_.fail("this is no trace: its first line would be 'mrgraph-trace 1'");
    if (rest_ != "1")
      lines_.fail("the trace has version ", io::quoted(rest_),
                  ", and this mrgraph reads version 1");
    while (true) {
      const std::uint32_t checksum = crc_.checksum();
      if (!next()) lines_.fail("the trace has no 'end' line: it is cut short, or was not finished");
      const std::string_view verb = word();
      if (verb == "end") return finish(checksum);
      add(verb);
      if (!rest_.empty()) lines_.fail(io::quoted(rest_), " is left over");
    }
  }

 private:
  bool next() {
    if (!lines_.next(rest_)) return false;
    crc_.process_bytes(rest_.data(), rest_.size());
    crc_.process_byte('\n');
    return true;
  }

  std::string_view word() {
    const std::string_view first = rest_.substr(0, rest_.find(' '));
    rest_.remove_prefix(std::min(first.size() + 1, rest_.size()));
    return first;
  }

  FileKey key() {
    const std::string_view text = word();
    if (const auto whole = io::parse_exactly<std::uint64_t>(text))
      return static_cast<FileKey>(*whole);
    if (const auto whole = io::parse_exactly<std::int64_t>(text))
      return static_cast<FileKey>(*whole);
    const std::optional<double> real = io::parse_exactly<double>(text);
    if (!real || std::isnan(*real)) lines_.fail(io::quoted(text), " is no key");
    return *real;
  }

  FileKey leaving_key() {
    const FileKey leaving = key();
    const auto place = waiting_.find(leaving);
    if (place == waiting_.end()) lines_.fail("no entry in the queue has this key");
    waiting_.erase(place);
    return leaving;
  }

  void add(std::string_view verb) {
    if (verb == "push") {
      if (pushed_.size() == std::numeric_limits<std::uint32_t>::max())
        lines_.fail("a trace has fewer than 2^32 pushes");
      waiting_.insert(pushed_.emplace_back(key()));
      reaches_.push_back(
          static_cast<double>(std::abs(pushed_.back() - now_.value_or(*waiting_.begin()))));
      trace_.steps.push_back(Step::kPush);
    } else if (verb == "pop") {
      now_ = leaving_key();
      trace_.steps.push_back(Step::kPop);
    } else if (verb == "erase" || verb == "decrease") {
      const FileKey from = leaving_key();
      changes_.push_back({from, verb == "erase" ? from : *waiting_.insert(key())});
      if (changes_.back()[1] > from) lines_.fail("the new key is above the old one");
      trace_.steps.push_back(verb == "erase" ? Step::kErase : Step::kDecrease);
    } else if (verb == "clear") {
      waiting_.clear();
      now_.reset();
      trace_.steps.push_back(Step::kClear);
    } else {
      lines_.fail(io::quoted(verb), " is no operation");
    }
    if (waiting_.size() > trace_.peak_size) {
      trace_.peak_size = waiting_.size();
      trace_.peak_step = trace_.steps.size();
    }
    if (trace_.steps.size() % (1 << 20) == 0)
      io::require_memory(lines_.place(), 100 * trace_.steps.size());
  }

  Trace finish(std::uint32_t checksum) {
    if (lines_.count(word(), "the number of operations") != trace_.steps.size() ||
        lines_.count(rest_, "the checksum") != checksum) {
      lines_.fail("the trace is damaged: it has ", trace_.steps.size(),
                  " operations and the checksum ", checksum, ", which this line denies");
    }
    if (next()) lines_.fail("the trace goes on after its end");
    if (pushed_.empty()) lines_.fail("the trace has no push");
    convert_keys();
    return std::move(trace_);
  }

  // Whole keys stay as they are, or rise to 0. Others are spread over the 52 bits that a double
  // has.
  void convert_keys() {
    std::multiset<FileKey>().swap(waiting_);
    std::vector<FileKey> keys = pushed_;
    for (const auto& change : changes_) keys.push_back(change[1]);
    std::sort(keys.begin(), keys.end());
    keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
    FileKey least = 0;
    FileKey most = 0;
    bool whole = true;
    for (const FileKey key : keys) {
      whole = whole && std::isfinite(key) && key == std::floor(key);
      if (!std::isfinite(key)) continue;
      least = std::min(least, key);
      most = std::max(most, key);
    }
    whole = whole && most - least < 0x1p64L;
    const FileKey scale = whole || most == least
                              ? 1
                              : std::ldexp(1.0L, std::min(51 - std::ilogb(most - least), 1000));
    const auto convert = [&](FileKey key) {
      if (std::isinf(key)) return key < 0 ? 0 : std::uint64_t{1} << 53;
      return static_cast<std::uint64_t>((key - least) * scale) + (whole ? 0 : 1);
    };
    for (const FileKey key : pushed_) trace_.pushed.push_back(convert(key));
    for (const auto& [from, to] : changes_) trace_.changes.push_back({convert(from), convert(to)});
    for (const FileKey key : keys) {
      if (trace_.keys.empty() || trace_.keys.back() != convert(key))
        trace_.keys.push_back(convert(key));
    }
    trace_.merged_keys = keys.size() - trace_.keys.size();
    trace_.scale = static_cast<double>(scale);
    std::erase_if(reaches_, [](double reach) { return !std::isfinite(reach); });
    std::sort(reaches_.begin(), reaches_.end());
    if (!reaches_.empty())
      trace_.reach =
          static_cast<std::uint64_t>(std::min(reaches_[reaches_.size() * 9 / 10] * scale, 0x1p63L));
  }

  const ReadOptions options_;
  io::Lines lines_;
  std::string_view rest_;  // Of the line.
  boost::crc_32_type crc_;
  std::multiset<FileKey> waiting_;
  std::optional<FileKey> now_;
  std::vector<FileKey> pushed_;
  std::vector<std::array<FileKey, 2>> changes_;
  std::vector<double> reaches_;
  Trace trace_;
};

}  // namespace

Trace read_trace(std::unique_ptr<io::Stream> bytes) { return TraceReader(std::move(bytes)).read(); }

}  // namespace mrgraph::study
