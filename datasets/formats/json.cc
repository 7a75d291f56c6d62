#include "datasets/formats/json.h"

// Release 1.1.0 adds to a null pointer to learn that its stack must grow.
#ifdef __clang__
#pragma clang attribute push(__attribute__((no_sanitize("pointer-overflow"))), apply_to = function)
#endif
#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>
#ifdef __clang__
#pragma clang attribute pop
#endif

#include <algorithm>

#include "datasets/formats/limits.h"
#include "datasets/io/text.h"

namespace mrgraph::formats {
namespace {

// NOLINTBEGIN(readability-identifier-naming): RapidJSON's names

class JsonSource {
 public:
  using Ch = char;

  explicit JsonSource(io::Lines& lines) : lines_(lines) { refill(); }

  char Peek() const { return *at_; }  // Zeros follow the buffer.
  char Take() {
    const char taken = *at_;
    if (at_ != end_ && ++at_ == end_) refill();
    return taken;
  }
  std::size_t Tell() const { return before_ + static_cast<std::size_t>(at_ - begin_); }

  // Asked for by a reader that works in place, and never called.
  static char* PutBegin() { return nullptr; }
  static void Put(char /*c*/) {}
  static std::size_t PutEnd(char* /*begin*/) { return 0; }

  bool ended() const { return at_ == end_; }
  void note_value() { last_value_ = Tell(); }

  std::size_t line() {
    line_ += static_cast<std::size_t>(std::count(counted_, at_, '\n'));
    counted_ = at_;
    return line_;
  }

 private:
  void refill() {
    lines_.set_number(line());
    lines_.stream().consume(static_cast<std::size_t>(end_ - begin_));
    before_ = Tell();
    require_length(lines_, before_ - last_value_, "a value");
    const std::string_view block = lines_.stream().peek(1);
    begin_ = at_ = counted_ = block.data();
    end_ = begin_ + block.size();
  }

  io::Lines& lines_;
  const char* begin_ = nullptr;
  const char* at_ = nullptr;
  const char* end_ = nullptr;
  const char* counted_ = nullptr;
  std::size_t before_ = 0;
  std::size_t last_value_ = 0;
  std::size_t line_ = 1;
};

class JsonBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonBuilder> {
 public:
  JsonBuilder(io::Lines& lines, JsonSource& source, const JsonHandler& handler)
      : lines_(lines), source_(source), handler_(handler) {}

  bool Null() { return scalar(JsonKind::kNull, ""); }
  bool Bool(bool truth) { return scalar(JsonKind::kTruth, truth ? "true" : "false"); }
  bool RawNumber(const char* text, unsigned size, bool /*copy*/) {
    return scalar(JsonKind::kNumber, {text, size});
  }
  bool String(const char* text, unsigned size, bool /*copy*/) {
    return scalar(JsonKind::kString, {text, size});
  }
  bool Key(const char* text, unsigned size, bool /*copy*/) {
    tree_.text.append(text, size);
    key_size_ = size;
    return true;
  }
  bool StartObject() { return open(JsonKind::kObject); }
  bool StartArray() { return open(JsonKind::kArray); }
  bool EndObject(unsigned /*count*/) { return close(); }
  bool EndArray(unsigned /*count*/) { return close(); }

 private:
  // NOLINTEND(readability-identifier-naming)

  Json view(std::size_t index) const { return {&tree_.values[index], tree_.text.data()}; }
  bool is_at_item() const { return in_list_ && open_.size() == 2; }

  std::size_t add(JsonKind kind, std::string_view text) {
    source_.note_value();
    if (open_.empty()) top_line_ = source_.line();
    if (is_at_item()) item_line_ = source_.line();
    require_length(lines_, tree_.text.size() + text.size(), "a node, edge, feature or header");
    if (tree_.values.size() == kMaxJsonValues) {
      lines_.fail("a node, edge, feature or header has more values than the limit of ",
                  kMaxJsonValues);
    }
    const auto key = static_cast<std::uint32_t>(tree_.text.size() - key_size_);
    tree_.values.push_back(
        {kind, key, std::exchange(key_size_, 0), static_cast<std::uint32_t>(text.size()), 0});
    tree_.text += text;
    return tree_.values.size() - 1;
  }

  bool scalar(JsonKind kind, std::string_view text) { return deliver(add(kind, text)); }

  bool open(JsonKind kind) {
    open_.push_back(add(kind, ""));
    if (open_.size() > kMaxDepth) lines_.set_number(source_.line());
    require_depth(lines_, open_.size());
    if (open_.size() == 2) {
      const std::string_view key = view(open_[1]).key();
      in_list_ = kind == JsonKind::kArray && !key.empty() && io::is_one_of(key, handler_.lists);
      tree_.values[0].inside = static_cast<std::uint32_t>(open_[1] - 1);
    }
    return true;
  }

  bool close() {
    const std::size_t index = open_.back();
    open_.pop_back();
    tree_.values[index].inside = static_cast<std::uint32_t>(tree_.values.size() - index - 1);
    in_list_ = in_list_ && open_.size() > 1;
    return deliver(index);
  }

  bool deliver(std::size_t index) {
    if (!open_.empty() && !is_at_item()) return true;
    lines_.set_number(open_.empty() ? top_line_ : item_line_);
    open_.empty() ? handler_.on_top(view(0))
                  : handler_.on_item(view(open_[1]).key(), view(index), view(0));
    tree_.text.resize(tree_.values[index].key);
    tree_.values.resize(index);
    return true;
  }

  io::Lines& lines_;
  JsonSource& source_;
  const JsonHandler& handler_;
  JsonTree tree_;
  std::vector<std::size_t> open_;
  std::uint32_t key_size_ = 0;
  bool in_list_ = false;
  std::size_t top_line_ = 0;
  std::size_t item_line_ = 0;
};

}  // namespace

// Python writes NaN and Infinity. RFC 8142 puts a record separator before each value.
void parse_json(io::Lines& lines, const JsonHandler& handler) {
  constexpr unsigned kFlags = rapidjson::kParseStopWhenDoneFlag | rapidjson::kParseNanAndInfFlag |
                              rapidjson::kParseNumbersAsStringsFlag;
  JsonSource source(lines);
  JsonBuilder builder(lines, source, handler);
  for (rapidjson::Reader reader;;) {
    while (std::string_view(" \t\r\n\x1A\x1E").find(source.Peek()) != io::kNone) source.Take();
    if (source.ended()) return;
    const rapidjson::ParseResult result = reader.Parse<kFlags>(source, builder);
    if (!result.IsError()) continue;
    lines.set_number(source.line());
    if (source.ended()) lines.fail("the file is cut short, within a JSON value");
    lines.fail("the JSON is faulty at byte ", source.Tell() + 1, ": ",
               rapidjson::GetParseError_En(result.Code()));
  }
}

}  // namespace mrgraph::formats
