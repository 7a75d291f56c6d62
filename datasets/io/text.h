// Numbers and names as text, in both directions and in no locale.
#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

namespace mrgraph::io {

inline constexpr std::size_t kNone = std::string_view::npos;

// A double is written with the fewest digits that read back the same.
template <class Number>
void append_number(std::string& text, Number number) {
  std::array<char, 32> digits;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
}

template <class Number>
std::string to_text(Number number) {
  std::string text;
  append_number(text, number);
  return text;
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

inline bool starts_with_digit(std::string_view text) {
  return !text.empty() && text[0] >= '0' && text[0] <= '9';
}

// Whether the word stands in a list with spaces between its words.
bool is_one_of(std::string_view word, std::string_view list);

// Inf, as any program spells it.
bool is_infinity(std::string_view text);

// Nothing, or what programs write for it: NA, NaN, NULL and the like.
bool is_gap(std::string_view text);

// Whether the text has the form of a number, with a point or a comma.
bool looks_numeric(std::string_view text);

// Drops white space, no-break spaces and the end-of-file mark of DOS.
std::string_view trim(std::string_view text);

std::string lower_case(std::string_view text);

bool is_utf8(std::string_view text);

// Text that is not UTF-8 is taken as Windows-1252, which includes the letters of Latin-1.
std::string to_utf8(std::string_view text);

// UTF-8 with each letter and its accents as one character (NFC), or apart (NFD).
std::string composed(std::string_view text);
std::string decomposed(std::string_view text);

// Spells out control characters, which a terminal would obey.
std::string printable(std::string_view text);

// Quotes a field if it holds the separator, a quote or a line end, or would be trimmed or taken
// for a comment.
void append_field(std::string& row, std::string_view field, char separator);

}  // namespace mrgraph::io
