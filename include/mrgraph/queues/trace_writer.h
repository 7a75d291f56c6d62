// Writes a queue's operations as a trace, for `mrgraph study replay`: a line of text for each, in
// O(1). docs/traces.md has the format.
#pragma once

#include <array>
#include <boost/crc.hpp>
#include <charconv>
#include <cstdint>
#include <functional>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>

#include "mrgraph/queues/concepts.h"

namespace mrgraph {

// An entry is named by its key. Only a trace that has been finished can be replayed.
class TraceWriter {
 public:
  // The sink gets the text in pieces, and returns whether it could write them.
  explicit TraceWriter(std::function<bool(std::string_view)> sink) : sink_(std::move(sink)) {}
  explicit TraceWriter(std::ostream& stream)
      : TraceWriter([&stream](std::string_view text) { return !(stream << text).flush().fail(); }) {
  }

  TraceWriter(const TraceWriter&) = delete;
  TraceWriter& operator=(const TraceWriter&) = delete;

  void push(QueueKey auto key) { add("push", key); }
  void pop(QueueKey auto key) { add("pop", key); }
  void erase(QueueKey auto key) { add("erase", key); }
  template <QueueKey Key>
  void decrease_key(Key from, Key to) {
    add("decrease", from, to);
  }
  void clear() { add("clear"); }

  // Writes the last line. Returns whether the whole trace has been written.
  [[nodiscard]] bool finish() {
    flush();
    text_ = "end " + std::to_string(operations_) + " " + std::to_string(crc_.checksum()) + "\n";
    flush();
    return std::exchange(whole_, false);
  }

 private:
  template <QueueKey... Keys>
  void add(std::string_view word, Keys... keys) {
    text_ += word;
    (append(+keys), ...);
    text_ += '\n';
    ++operations_;
    if (text_.size() >= 1 << 16) flush();
  }

  void append(auto number) {
    std::array<char, 32> digits{' '};
    text_.append(digits.data(),
                 std::to_chars(&digits[1], digits.data() + digits.size(), number).ptr);
  }

  void flush() {
    crc_.process_bytes(text_.data(), text_.size());
    whole_ = whole_ && sink_(text_);
    text_.clear();
  }

  std::function<bool(std::string_view)> sink_;
  std::string text_ = "mrgraph-trace 1\n";
  boost::crc_32_type crc_;
  std::uint64_t operations_ = 0;
  bool whole_ = true;
};

}  // namespace mrgraph
