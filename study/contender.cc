#include "mrgraph/study/contender.h"

#include <algorithm>
#include <array>
#include <utility>

#include "datasets/random.h"
#include "study/shard.h"

namespace mrgraph::study {

const std::vector<Contender>& contenders() {
  static const std::vector<Contender> kAll =
      []<std::size_t... Shard>(std::index_sequence<Shard...>) {
    const std::array shards{compile_shard<Shard>()...};
    std::vector<Contender> all;
    for (std::size_t i = 0; i / shards.size() < shards[i % shards.size()].size(); ++i) {
      all.push_back(shards[i % shards.size()][i / shards.size()]);
    }
    return all;
  }
  (std::make_index_sequence<MRGRAPH_SHARDS>());
  return kAll;
}

const Contender* find_contender(std::string_view name) {
  const auto at = std::ranges::find(contenders(), name, &Contender::name);
  return at == contenders().end() ? nullptr : &*at;
}

void detail::work_outside(std::size_t count) {
  static const std::vector<std::uint32_t> kMemory(std::size_t{1} << 24, 1);
  thread_local mrgraph::detail::Random random(1);
  const volatile std::uint32_t* const memory = kMemory.data();
  for (; count > 0; --count) std::ignore = std::uint32_t{memory[random.below(kMemory.size())]};
}

}  // namespace mrgraph::study
