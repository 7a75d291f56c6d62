// Keeps a user's text as text in messages, JSON, HTML and spreadsheets. Bytes that are not UTF-8
// are read as Latin-1.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace mrgraph::io {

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
