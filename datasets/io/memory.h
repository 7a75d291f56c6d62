// Refuses a size that a file merely declares, in O(1), before the system ends the process for it.
#pragma once

#include <cstdint>
#include <string_view>

namespace mrgraph::io {

// Fails, before any of it is taken, if this much memory is more than the process can have.
void require_memory(std::string_view place, std::uint64_t bytes);

}  // namespace mrgraph::io
