// Compiles the policies of the shard MRGRAPH_SHARD. The build includes it once for each.
#pragma once

#include "study/shard.h"

#include <tuple>
#include <utility>

#include "mrgraph/queues/all.h"

namespace mrgraph::study {

template <std::size_t Shard>
std::vector<Contender> compile_shard() {
  constexpr std::size_t kCount =
      (std::tuple_size_v<AllPolicies> - Shard + MRGRAPH_SHARDS - 1) / MRGRAPH_SHARDS;
  return []<std::size_t... Turn>(std::index_sequence<Turn...>) {
    return std::vector{
        Contender(std::tuple_element_t<Shard + Turn * MRGRAPH_SHARDS, AllPolicies>{})...};
  }
  (std::make_index_sequence<kCount>());
}

template std::vector<Contender> compile_shard<MRGRAPH_SHARD>();

}  // namespace mrgraph::study
