#include "mrgraph/datasets/text.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_replace.h>

#include <algorithm>

#include "datasets/io/text.h"

namespace mrgraph::io {

std::string quoted(std::string_view text) {
  constexpr std::size_t kShown = 60;
  std::size_t shown = std::min(text.size(), kShown);
  while (shown < text.size() && shown + 3 > kShown && (text[shown] & 0xC0) == 0x80) --shown;
  return "'" + printable(to_utf8(text.substr(0, shown))) + (shown < text.size() ? "...'" : "'");
}

std::string json_string(std::string_view text) {
  std::string json = "\"";
  for (const char c : to_utf8(text)) {
    if (c == '"' || c == '\\') json += '\\';
    absl::ascii_iscntrl(c) ? absl::StrAppendFormat(&json, "\\u%04x", c) : json += c;
  }
  return json + '"';
}

std::string html_text(std::string_view text) {
  return absl::StrReplaceAll(
      printable(to_utf8(text)),
      {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"'", "&#39;"}});
}

std::string spreadsheet_cell(std::string_view text) {
  const std::string_view start = trim(text).substr(0, 1);
  const bool is_number = looks_numeric(text) && parse_exactly<double>(text);
  const bool is_formula = start.find_first_of("=+-@") == 0 && !is_number;
  std::string cell;
  append_field(cell, (is_formula ? "'" : "") + to_utf8(text), ',');
  return cell;
}

std::size_t display_width(std::string_view text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; }));
}

}  // namespace mrgraph::io
