// A JSON document through RapidJSON's streaming reader. The items of its long lists are handed over
// one by one and forgotten, so memory follows the largest item.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "datasets/io/lines.h"

namespace mrgraph::formats {

enum class JsonKind : std::uint8_t { kNull, kTruth, kNumber, kString, kArray, kObject };

// Values in the order of the text, each followed by those inside it.
struct JsonTree {
  struct Value {
    JsonKind kind;
    std::uint32_t key;  // Where it starts in `text`. The value's own text follows it.
    std::uint32_t key_size;
    std::uint32_t text_size;
    std::uint32_t inside;  // How many values.
  };

  std::vector<Value> values;
  std::string text;
};

// A view of a value, which is also the iterator of its parent. One that is missing is null.
class Json {
 public:
  Json() = default;
  Json(const JsonTree::Value* value, const char* text) : value_(value), text_(text) {}

  JsonKind kind() const { return value_->kind; }
  bool is(JsonKind kind) const { return value_->kind == kind; }
  bool exists() const { return value_ != &kMissing; }
  std::string_view key() const { return {text_ + value_->key, value_->key_size}; }

  // A string's content, or a number, true or false as written. Otherwise empty.
  std::string_view text() const {
    return {text_ + value_->key + value_->key_size, value_->text_size};
  }

  // The last member of that name, as in JavaScript and Python.
  Json operator[](std::string_view name) const {
    Json found;
    for (const Json member : *this) {
      if (member.key() == name) found = member;
    }
    return found;
  }

  Json at(std::size_t index) const {
    for (const Json item : *this) {
      if (index-- == 0) return item;
    }
    return {};
  }

  Json begin() const { return {value_ + 1, text_}; }
  Json end() const { return {value_ + 1 + value_->inside, text_}; }
  Json operator*() const { return *this; }
  void operator++() { *this = end(); }
  bool operator==(const Json& other) const { return value_ == other.value_; }

 private:
  static constexpr JsonTree::Value kMissing{};

  const JsonTree::Value* value_ = &kMissing;
  const char* text_ = "";
};

struct JsonHandler {
  // The members of a top object whose items are handed over, with spaces between their names.
  std::string_view lists;
  // `top` has the members that came before the list.
  std::function<void(std::string_view list, Json item, Json top)> on_item;
  // Those lists are empty in it. A file may hold several, one after the other.
  std::function<void(Json top)> on_top;
};

// During a call of the handler, `lines` has the number of the line where the value starts.
void parse_json(io::Lines& lines, const JsonHandler& handler);

}  // namespace mrgraph::formats
