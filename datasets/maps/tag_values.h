// The quantities that OpenStreetMap's tags spell out. Each function is linear in its text.
#pragma once

#include <optional>
#include <string_view>

namespace mrgraph::maps {

// A maxspeed in km/h: "50", "30 mph", "walk", "DE:urban", "FR:zone30". Of several, the lowest.
std::optional<double> speed_limit(std::string_view text);

// A duration in seconds: minutes, "H:MM", "H:MM:SS" or "PT1H30M".
std::optional<double> duration_seconds(std::string_view text);

// Takes the text up to the separator off `rest`, and returns it trimmed.
std::string_view take_part(std::string_view& rest, char separator);

}  // namespace mrgraph::maps
