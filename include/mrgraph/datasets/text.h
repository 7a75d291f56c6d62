// Text as the readers and writers treat it, for front ends: numbers in no locale, and a user's
// text kept as text in messages, JSON, HTML and spreadsheets. Bytes that are not UTF-8 are read as
// Latin-1. Each function is linear in its text.
#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

namespace mrgraph::io {

// A double is written with the fewest digits that read back the same.
template <class Number>
std::string to_text(Number number) {
  std::array<char, 32> digits;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  return std::string(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
}

// The whole text as a number, with an optional plus sign; nothing if it is none or does not fit.
template <class Number>
std::optional<Number> parse_exactly(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

// A whole number of 0 or more, also as a spreadsheet writes it: 803.0 or 1e3. With an exponent
// it must be below 2^53, where doubles begin to skip whole numbers.
std::optional<std::uint64_t> parse_count(std::string_view text);

// Drops white space, no-break spaces and the end-of-file mark of DOS.
std::string_view trim(std::string_view text);

// Spells out control characters, which a terminal would obey.
std::string printable(std::string_view text);

// For a message: in quotes, cut short and safe to show on a terminal.
std::string quoted(std::string_view text);

// With its quotes.
std::string json_string(std::string_view text);

// For an element's content or a quoted attribute.
std::string html_text(std::string_view text);

// A CSV field, led by ' if a spreadsheet would take it for a formula.
std::string spreadsheet_cell(std::string_view text);

// In characters, not bytes.
std::size_t display_width(std::string_view text);

}  // namespace mrgraph::io
