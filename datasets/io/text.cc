#include "datasets/io/text.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_format.h>
#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <memory>

namespace mrgraph::io {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r') || c == '\x1a'; }

// The text in the other encoding, or nothing if it is not valid in its own.
std::optional<std::string> recode(std::string_view text, const char* from, const char* to) {
  iconv_t converter = iconv_open(to, from);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string result(4 * text.size(), '\0');
  char* in = const_cast<char*>(text.data());
  char* out = result.data();
  std::size_t unread = text.size();
  std::size_t room = result.size();
  iconv(converter, &in, &unread, &out, &room);
  iconv_close(converter);
  if (unread != 0) return std::nullopt;
  result.resize(result.size() - room);
  return result;
}

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return (c & 0x80) == 0; });
}

std::string normalized(std::string_view text, utf8proc_option_t form) {
  if (is_ascii(text)) return std::string(text);
  utf8proc_uint8_t* result = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text),
                   &result, static_cast<utf8proc_option_t>(UTF8PROC_STABLE | form));
  const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
  return size < 0 ? std::string(text) : std::string(result, result + size);
}

}  // namespace

std::optional<std::uint64_t> parse_count(std::string_view text) {
  if (const auto whole = parse_exactly<std::uint64_t>(text)) return whole;
  const std::size_t point = text.find('.');
  if (point != std::string_view::npos && text.size() - point != 4 &&  // 1.000 may be a thousand.
      text.find_first_not_of('0', point + 1) == std::string_view::npos) {
    return parse_exactly<std::uint64_t>(text.substr(0, point));
  }
  if (text.find_first_of("eE") == std::string_view::npos) return std::nullopt;
  const auto real = parse_exactly<double>(text);
  if (!real || !(*real >= 0 && *real < 0x1p53) || *real != std::floor(*real)) return std::nullopt;
  return static_cast<std::uint64_t>(*real);
}

bool is_one_of(std::string_view word, std::string_view list) {
  for (std::size_t start = 0; start < list.size();) {
    const std::size_t end = std::min(list.find(' ', start), list.size());
    if (list.substr(start, end - start) == word) return true;
    start = end + 1;
  }
  return false;
}

bool is_infinity(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  return text.size() <= 8 && is_one_of(lower_case(text), "inf infinity ∞");
}

bool is_gap(std::string_view text) {
  return text.empty() ||
         (text.size() <= 7 && !is_digit(text.back()) &&
          is_one_of(
              lower_case(text),
              "na nan null none n/a <na> \\n nil missing #n/a #ref! #value! #div/0! #name? #num!"));
}

bool looks_numeric(std::string_view text) {
  if (!text.empty() && (text[0] == '-' || text[0] == '+')) text.remove_prefix(1);
  if (const std::size_t e = text.find_first_of("eE"); e != std::string_view::npos) {
    if (!parse_exactly<int>(text.substr(e + 1))) return false;
    text = text.substr(0, e);
  }
  return std::ranges::any_of(text, is_digit) && text.front() != ',' && text.back() != ',' &&
         std::ranges::all_of(text, [](char c) { return is_digit(c) || c == '.' || c == ','; });
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view kNoBreak = "\xC2\xA0";
  while (!text.empty() && (is_blank(text.front()) || text.starts_with(kNoBreak))) {
    text.remove_prefix(is_blank(text.front()) ? 1 : 2);
  }
  while (!text.empty() && (is_blank(text.back()) || text.ends_with(kNoBreak))) {
    text.remove_suffix(is_blank(text.back()) ? 1 : 2);
  }
  return text;
}

std::string lower_case(std::string_view text) {
  return absl::AsciiStrToLower({text.data(), text.size()});
}

bool is_utf8(std::string_view text) {
  return is_ascii(text) || recode(text, "UTF-8", "UTF-16LE").has_value();
}

std::string to_utf8(std::string_view text) {
  if (is_utf8(text)) return std::string(text);
  if (auto windows = recode(text, "WINDOWS-1252", "UTF-8")) return *std::move(windows);
  std::string latin;
  for (const unsigned char byte : text) {
    if (byte >= 0x80) latin += static_cast<char>(0xC0 | byte >> 6);
    latin += static_cast<char>(byte >= 0x80 ? byte & 0xBF : byte);
  }
  return latin;
}

std::string composed(std::string_view text) { return normalized(text, UTF8PROC_COMPOSE); }
std::string decomposed(std::string_view text) { return normalized(text, UTF8PROC_DECOMPOSE); }

std::string folded(std::string_view text) {
  std::string form =
      normalized(text, static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_COMPAT |
                                                      UTF8PROC_CASEFOLD | UTF8PROC_IGNORE));
  absl::AsciiStrToLower(&form);
  absl::RemoveExtraAsciiWhitespace(&form);
  return form;
}

std::string printable(std::string_view text) {
  std::string shown;
  for (const char c : text) {
    absl::ascii_iscntrl(c) ? absl::StrAppendFormat(&shown, "\\x%02x", c) : shown += c;
  }
  return shown;
}

void append_field(std::string& row, std::string_view field, char separator) {
  const auto special = [&](char c) {
    return c == separator || c == '"' || c == ',' || c == ';' || c == '|' ||
           (is_blank(c) && c != ' ');
  };
  if (std::ranges::none_of(field, special) && trim(field) == field && !field.starts_with('#') &&
      !field.starts_with('%')) {
    row += field;
    return;
  }
  row += '"';
  for (const char c : field) row.append(c == '"' ? 2 : 1, c);
  row += '"';
}

}  // namespace mrgraph::io
