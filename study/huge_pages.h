// Which contenders run on huge pages, for a report's setting.
#pragma once

#include <cstdint>

namespace mrgraph::study {

enum class HugePages : std::uint8_t { kNone, kOursOnly, kAll };

// Who gets huge pages for a large array, by the kernel's word on one of each kind.
HugePages who_gets_huge_pages();

}  // namespace mrgraph::study
