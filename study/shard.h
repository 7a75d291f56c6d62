// The policies are dealt out to a few translation units, which compile side by side.
#pragma once

#include <cstddef>
#include <vector>

#include "mrgraph/study/contender.h"

namespace mrgraph::study {

// Policies number Shard, Shard + MRGRAPH_SHARDS and so on.
template <std::size_t Shard>
std::vector<Contender> compile_shard();

}  // namespace mrgraph::study
