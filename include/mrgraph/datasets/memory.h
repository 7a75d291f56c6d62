// How much memory this process can have. A call reads a few small system files.
#pragma once

#include <cstdint>

namespace mrgraph {

// In bytes: the least of the machine's memory, the process's limits and its control group's. What
// is in use already is not subtracted.
std::uint64_t usable_memory();

}  // namespace mrgraph
