// Splits a Python dictionary as NetworkX prints it, {'weight': 3}, in one pass.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace mrgraph::formats {

struct Attribute {
  std::string_view key;
  std::string_view value;  // Without quotes, or NumPy's np.float64( ).
};

// Nothing if the text is no dictionary.
std::optional<std::vector<Attribute>> parse_attributes(std::string_view text);

}  // namespace mrgraph::formats
