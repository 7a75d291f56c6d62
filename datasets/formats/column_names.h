// What the names in a table's header mean. Each question takes one pass over them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace mrgraph::formats {

using Texts = std::vector<std::string>;

enum class Role : std::uint8_t { kTail, kHead, kWeight, kVertex };

// What a column with this name usually holds.
std::optional<Role> role_of(std::string_view name);

// The columns whose names have this role.
std::vector<std::size_t> columns_of(const Texts& header, Role role);

// The name in lower case, with only its letters and digits.
std::string bare_name(std::string_view name);

struct Ends {
  std::size_t tail = 0;
  std::size_t head = 1;
};

// The pairs of columns that may be an arc's ends: those with the usual names or, failing these,
// those that mirror each other, such as start_station and end_station.
std::vector<Ends> find_ends(const Texts& header);

// Whether a row names the ends of an arc, a lone column of vertices, or one of `wanted`.
bool names_columns(const Texts& fields, const Texts& wanted = {});

// A weaker sign of a weight than its role: minutes, travel_time, "Distance (km)".
bool names_a_measure(std::string_view name);

// A number that is no weight: an edge's own id, or a row's.
bool names_a_key(std::string_view name);

// What a program calls a column that has no name: 0, V1, X2, Column3.
bool is_default_name(std::string_view name);

}  // namespace mrgraph::formats
