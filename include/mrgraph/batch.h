// Many searches on all cores. Each thread has one search of its own, and results are handed over
// one at a time, in the order of the queries, so memory does not grow with their number.
//
//   for_each_query(
//       from.size(), [&] { return Dijkstra(graph); },
//       [&](auto& search, std::size_t i) { return search.route(from[i], to[i]); },
//       [&](std::size_t i, auto route) { show(route); });
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "mrgraph/detail/parallel.h"
#include "mrgraph/detail/search/batch_turn.h"

namespace mrgraph {

// Calls use(i, ask(search, i)) for each i below `count`. `ask` runs on several threads at once. A
// tree that it returns stays as it is, which costs its search a new O(n) start. With 0 threads it
// takes every core. An exception from any of the three ends the batch, and is thrown again here.
template <std::invocable MakeSearch,
          std::invocable<std::invoke_result_t<MakeSearch>&, std::size_t> Ask,
          std::invocable<std::size_t,
                         std::invoke_result_t<Ask, std::invoke_result_t<MakeSearch>&, std::size_t>>
              Use>
void for_each_query(std::size_t count, MakeSearch make_search, Ask ask, Use use,
                    std::size_t threads = 0) {
  std::vector<std::optional<std::invoke_result_t<MakeSearch>>> searches(
      detail::thread_count(threads, count));
  const auto work = [&](std::size_t query, std::size_t worker) {
    if (!searches[worker]) searches[worker].emplace(make_search());
    const detail::BatchTurn turn;
    return ask(*searches[worker], query);
  };
  detail::run_with_results(count, searches.size(), work, std::move(use));
}

}  // namespace mrgraph
