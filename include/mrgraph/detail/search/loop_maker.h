// Makes a search's loop for one queue and guide, at the width of its labels. Only here is a loop
// instantiated, and that is most of the time that a search takes to compile.
#pragma once

#include <concepts>
#include <cstdint>
#include <memory>

#include "mrgraph/detail/search/search_loop.h"
#include "mrgraph/detail/search/search_state.h"

namespace mrgraph::detail {

// Only here is the largest weight known for sure, and with it the labels that cannot wrap.
template <Graph G>
inline constexpr bool kMayBeNarrow = Csr<G>&& std::integral<WeightOf<G>> &&
                                     sizeof(WeightOf<G>) == 4;

template <Graph G, QueuePolicy Policy, class Guide>
struct LoopMaker {
  std::unique_ptr<Frontier> operator()(SearchState<G>& state, const WeightProfile& profile) const;

  Policy policy;
  Guide guide;
};

template <Graph G, QueuePolicy Policy, class Guide>
std::unique_ptr<Frontier> LoopMaker<G, Policy, Guide>::operator()(
    SearchState<G>& state, const WeightProfile& profile) const {
  Guide own = guide;
  if constexpr (requires { own.ids; }) own.ids = state.ids;
  if constexpr (kMayBeNarrow<G>) {
    if (!state.labels.is_wide()) {
      return std::make_unique<SearchLoop<G, std::uint32_t, Policy, Guide>>(
          state.space, state.labels, profile, policy, own);
    }
  }
  return std::make_unique<SearchLoop<G, WideKeyFor<WeightOf<G>>, Policy, Guide>>(
      state.space, state.labels, profile, policy, own);
}

}  // namespace mrgraph::detail
