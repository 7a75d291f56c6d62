// Reads the numbers of one column, with a decimal point or a decimal comma. A value such as 1,234
// could be either a fraction or a thousand, so the column as a whole has to settle it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "datasets/io/lines.h"

namespace mrgraph::io {

// A whole number is an integer however it is written, as long as that loses nothing.
using Number = std::variant<std::int64_t, double>;

inline double to_double(Number number) {
  return std::visit([](auto value) { return static_cast<double>(value); }, number);
}

class NumberReader {
 public:
  // `what` names the number in messages. Files with semicolons usually have decimal commas.
  NumberReader(const Lines& lines, std::string_view what, bool expect_comma = false)
      : lines_(lines), what_(what), usual_mark_(expect_comma ? ',' : '.') {}

  // Fails unless the field is a finite number.
  Number read(std::string_view field);

  // Fails if the decimal mark is still in doubt.
  void finish() const;

 private:
  void note_mark(std::string_view field, std::size_t at);
  Number convert(std::string_view text, std::string_view field) const;

  const Lines& lines_;
  std::string_view what_;
  char usual_mark_;
  std::optional<char> mark_;
  bool mark_is_sure_ = false;
  std::string first_doubt_;
};

}  // namespace mrgraph::io
