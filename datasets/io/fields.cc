#include "datasets/io/fields.h"

#include <algorithm>

#include "datasets/io/text.h"

namespace mrgraph::io {

// Appends the text between the quotes to unquoted_, and leaves `rest` behind the closing one.
bool Fields::take_quoted(std::string_view& rest) {
  while (rest.starts_with('"')) {
    const std::size_t close = rest.find('"', 1);
    if (close == std::string_view::npos) return false;
    unquoted_ += rest.substr(1, close - 1);
    rest.remove_prefix(close + 1);
    if (rest.starts_with('"')) unquoted_ += '"';
  }
  return true;
}

// Most fields have nothing to trim or unescape. Takes those that start the line, and returns
// whether that was all of it.
bool Fields::take_plain(std::string_view& rest, char separator) {
  const char other = separator == ' ' ? '\t' : separator;
  const auto is_plain = [](char c) { return static_cast<signed char>(c) > '"'; };
  const char* const end = rest.data() + rest.size();
  for (const char* start = rest.data();;) {
    const char* at = start;
    // A field in quotes, with none inside, is plain too.
    if (at != end && *at == '"') {
      at = std::find(at + 1, end, '"');
      if (at == end || (at + 1 != end && at[1] != separator)) {
        rest = {start, end};
        return false;
      }
      fields_.emplace_back(start + 1, at);
      if (++at == end) return true;
      start = at + 1;
      continue;
    }
    while (at != end && *at != separator && *at != other) ++at;
    if (at == start ? separator == ' ' : !is_plain(*start) || !is_plain(at[-1])) {
      rest = {start, end};
      return false;
    }
    fields_.emplace_back(start, at);
    if (at == end) return true;
    start = at + 1;
  }
}

bool Fields::split(std::string_view line, char separator) {
  fields_.clear();
  if (!take_plain(line, separator) && !take_any(line, separator)) return false;
  width_ = fields_.size();
  while (!fields_.empty() && fields_.back().empty()) fields_.pop_back();
  return true;
}

bool Fields::take_any(std::string_view line, char separator) {
  unquoted_.clear();
  unquoted_.reserve(line.size());  // Fields point into it, so it must not move.
  const auto separates = [&](char c) { return c == separator || (separator == ' ' && c == '\t'); };
  for (bool more = true; more;) {
    while (!line.empty() && (line[0] == ' ' || (line[0] == '\t' && separator != '\t'))) {
      line.remove_prefix(1);
    }
    const bool is_quoted = line.starts_with('"');
    const std::size_t start = unquoted_.size();
    if (!take_quoted(line)) return false;
    const auto length =
        static_cast<std::size_t>(std::ranges::find_if(line, separates) - line.begin());
    std::string_view field = trim(line.substr(0, length));
    if (is_quoted) field = std::string_view(unquoted_ += field).substr(start);
    if (is_quoted || separator != ' ' || !field.empty()) fields_.push_back(field);
    more = length < line.size();
    line.remove_prefix(length + (more ? 1 : 0));
  }
  return true;
}

void Fields::split_record(std::string_view line) {
  line = trim(line);
  const std::size_t first = line.find_first_of(" \t,;");
  const bool delimited =
      first != std::string_view::npos && (line[first] == ',' || line[first] == ';');
  if (!split(line, delimited ? line[first] : ' ')) fields_.assign(1, line);
}

}  // namespace mrgraph::io
