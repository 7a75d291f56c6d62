// What readers and writers ask of the text of a cell, beyond the public helpers.
#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <string>
#include <string_view>

#include "mrgraph/datasets/text.h"

namespace mrgraph::io {

inline constexpr std::size_t kNone = std::string_view::npos;

// Adds what to_text gives.
template <class Number>
void append_number(std::string& text, Number number) {
  std::array<char, 32> digits;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
}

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

std::string lower_case(std::string_view text);

bool is_utf8(std::string_view text);

// Text that is not UTF-8 is taken as Windows-1252, which includes the letters of Latin-1.
std::string to_utf8(std::string_view text);

// UTF-8 with each letter and its accents as one character (NFC), or apart (NFD).
std::string composed(std::string_view text);
std::string decomposed(std::string_view text);

// Equal for texts that differ only in case, spacing, invisible characters or the form of letters.
std::string folded(std::string_view text);

// Quotes a field if it holds the separator, a quote or a line end, or would be trimmed or taken
// for a comment.
void append_field(std::string& row, std::string_view field, char separator);

}  // namespace mrgraph::io
