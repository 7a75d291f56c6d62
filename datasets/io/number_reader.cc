#include "datasets/io/number_reader.h"

#include <algorithm>
#include <cmath>

#include "datasets/io/text.h"

namespace mrgraph::io {
namespace {

constexpr std::string_view kRemedy = "; say which is the decimal mark with --decimal-mark";

bool is_digits(std::string_view text) { return text.find_first_not_of("0123456789") == kNone; }

// Whether the mark at this place has 1 to 3 digits before it, and exactly 3 behind it.
bool may_group(std::string_view field, std::size_t at) {
  std::string_view before = field.substr(0, at);
  before.remove_prefix(before.find_last_of(".,+-") + 1);
  const std::string_view after = field.substr(at + 1, field.find_first_of(".,", at + 1) - at - 1);
  return !before.empty() && before.size() <= 3 && is_digits(before) && after.size() == 3 &&
         is_digits(after) && field[field.find_first_not_of("+-")] != '0';
}

}  // namespace

Number NumberReader::read(std::string_view field) {
  if (const auto whole = parse_exactly<std::int64_t>(field)) return *whole;
  if (field.empty()) lines_.fail("the ", what_, " is missing");
  std::string text(field);
  if (const std::optional<char> given = lines_.options().decimal_mark) {
    const char grouping = *given == ',' ? '.' : ',';
    for (std::size_t at = 0; (at = field.find(grouping, at)) != kNone; ++at) {
      if (!may_group(field, at))
        lines_.fail(what_, " ", quoted(field), " does not fit --decimal-mark");
    }
    std::erase(text, grouping);
  } else if (const std::size_t at = field.find_first_of(".,");
             at != kNone && looks_numeric(field)) {
    note_mark(field, at);
  }
  std::ranges::replace(text, ',', '.');
  return convert(text, field);
}

void NumberReader::note_mark(std::string_view field, std::size_t at) {
  if (field.find_first_of(".,", at + 1) != kNone) {
    if (!may_group(field, at)) lines_.fail(what_, " ", quoted(field), " is not a number");
    lines_.fail(what_, " ", quoted(field), " has thousands separators", kRemedy);
  }
  if (mark_ && *mark_ != field[at]) {
    lines_.fail(what_, " ", quoted(field), " has a different decimal mark than earlier ones",
                kRemedy);
  }
  const bool first = !mark_;
  mark_ = field[at];
  mark_is_sure_ = mark_is_sure_ || field[at] == usual_mark_ || !may_group(field, at);
  if (first && !mark_is_sure_) first_doubt_ = cat(lines_.place(), ": ", what_, " ", quoted(field));
}

Number NumberReader::convert(std::string_view text, std::string_view field) const {
  const std::size_t point = std::min(text.find('.'), text.size());
  if (point == text.size() || text.find_first_not_of('0', point + 1) == kNone) {
    if (const auto whole = parse_exactly<std::int64_t>(text.substr(0, point))) return *whole;
  }
  const std::optional<double> real = parse_exactly<double>(text);
  if (!real) {
    lines_.fail(what_, " ", quoted(field),
                looks_numeric(text) ? " is out of range" : " is not a number");
  }
  if (std::isnan(*real)) lines_.fail(what_, " ", quoted(field), " is not a number (NaN)");
  if (std::isinf(*real)) lines_.fail(what_, " ", quoted(field), " is not finite");
  if (is_digits(text.substr(1)) && std::abs(*real) >= 0x1p63) {
    lines_.fail(what_, " ", quoted(field), " does not fit in 64 bits");
  }
  if (std::abs(*real) < 0x1p53 && *real == std::floor(*real))
    return static_cast<std::int64_t>(*real);
  return *real;
}

void NumberReader::finish() const {
  if (mark_ && !mark_is_sure_) fail(first_doubt_, " may be a fraction or thousands", kRemedy);
}

}  // namespace mrgraph::io
