#include "datasets/maps/tag_values.h"

#include <algorithm>
#include <array>
#include <utility>

#include "datasets/io/text.h"

namespace mrgraph::maps {
namespace {

constexpr double kMile = 1.609344;  // In kilometres.
constexpr double kSeaMile = 1.852;

// A zone takes the first entry that its name ends with.
constexpr auto kZoneSpeeds = std::to_array<std::pair<std::string_view, double>>({
    {"AT:rural", 100},
    {"DE:rural", 100},
    {"CH:rural", 80},
    {"DK:rural", 80},
    {"FR:rural", 80},
    {"NL:rural", 80},
    {"NO:rural", 80},
    {"BY:urban", 60},
    {"RU:urban", 60},
    {"CH:motorway", 120},
    {"ES:motorway", 120},
    {"RU:motorway", 110},
    {"GB:motorway", 70 * kMile},
    {"UK:motorway", 70 * kMile},
    {"nsl_dual", 70 * kMile},
    {"nsl_single", 60 * kMile},
    {"nsl_restricted", 30 * kMile},
    {"urban", 50},
    {"rural", 90},
    {"trunk", 100},
    {"motorway", 130},
    {"none", 130},
    {"bicycle_road", 30},
    {"living_street", 10},
    {"walk", 5},
});

// Takes the number that `rest` starts with off it.
std::optional<double> take_number(std::string_view& rest) {
  const std::size_t end = std::min(rest.find_first_not_of("0123456789."), rest.size());
  return io::parse_exactly<double>(std::exchange(rest, rest.substr(end)).substr(0, end));
}

std::optional<double> one_speed_limit(std::string_view text) {
  for (const auto& [zone, speed] : kZoneSpeeds) {
    if (text.ends_with(zone)) return speed;
  }
  double unit = 1;
  if (text.size() > 3 && text[2] == ':') {  // DE:30, DE:zone30 and DE:zone:30.
    if (text.starts_with("GB") || text.starts_with("UK") || text.starts_with("US")) unit = kMile;
    text.remove_prefix(std::min(text.find_first_of("0123456789"), text.size()));
  }
  const std::optional<double> number = take_number(text);
  text = io::trim(text);
  if (text == "mph") {
    unit = kMile;
  } else if (text == "knots") {
    unit = kSeaMile;
  } else if (!text.empty() && !io::is_one_of(text, "km/h kmh kph")) {
    return std::nullopt;
  }
  if (!number || *number < 1 || *number > 400) return std::nullopt;
  return *number * unit;
}

std::optional<double> iso_duration(std::string_view rest) {
  constexpr auto kUnits = std::to_array<std::pair<std::string_view, double>>(
      {{"DT", 86400}, {"D", 86400}, {"H", 3600}, {"M", 60}, {"S", 1}});
  if (rest.starts_with('T')) rest.remove_prefix(1);
  double seconds = 0;
  while (!rest.empty()) {
    const std::optional<double> number = take_number(rest);
    const auto* const unit = std::ranges::find_if(
        kUnits, [&](const auto& known) { return rest.starts_with(known.first); });
    if (!number || unit == kUnits.end()) return std::nullopt;
    seconds += *number * unit->second;
    rest.remove_prefix(unit->first.size());
  }
  return seconds;
}

std::optional<double> clock_duration(std::string_view rest) {
  double unit = rest.find(':') == io::kNone ? 60 : 3600;
  double seconds = 0;
  while (!rest.empty()) {
    const std::optional<double> number = io::parse_exactly<double>(take_part(rest, ':'));
    if (!number || *number < 0 || unit < 1) return std::nullopt;
    seconds += *number * unit;
    unit /= 60;
  }
  return seconds;
}

}  // namespace

std::string_view take_part(std::string_view& rest, char separator) {
  const std::string_view part = rest.substr(0, rest.find(separator));
  rest.remove_prefix(std::min(part.size() + 1, rest.size()));
  return io::trim(part);
}

std::optional<double> speed_limit(std::string_view text) {
  std::optional<double> lowest;
  while (!text.empty()) {
    if (const auto speed = one_speed_limit(take_part(text, ';')))
      lowest = std::min(*speed, lowest.value_or(*speed));
  }
  return lowest;
}

std::optional<double> duration_seconds(std::string_view text) {
  constexpr double kMonth = 31 * 86400;
  const auto seconds = text.starts_with('P') ? iso_duration(text.substr(1)) : clock_duration(text);
  return seconds && *seconds > 0 && *seconds < kMonth ? seconds : std::nullopt;
}

}  // namespace mrgraph::maps
