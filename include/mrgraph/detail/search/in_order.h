// Hands out a search's vertices in order of distance, whatever order its queue scans them in.
// Labels wait in a heap until the lower bound has passed them: O(log n) for each label that falls.
#pragma once

#include <cstddef>
#include <queue>
#include <vector>

#include "mrgraph/detail/search/search.h"

namespace mrgraph::detail {

// Calls stop(index, label) once per vertex, until it returns true. Ties go to a source, and then by
// the graph's order. Only the vertices that it has seen are shown. The search was started with a
// full log.
template <Graph G, std::predicate<Vertex, Label> Stop>
absl::Status visit_in_order(Search<G>& search, Stop stop) {
  SearchState<G>& state = *search.state();
  const Labels& labels = state.labels;
  using Item = Entry<Label, Vertex>;
  const auto later = [&](const Item& a, const Item& b) {
    return a.key != b.key ? a.key > b.key : state.before(b.value, a.value);
  };
  std::priority_queue<Item, std::vector<Item>, decltype(later)> waiting(later);
  std::size_t logged = 0;
  for (Label bound = 0; bound != kUnreached;) {
    // A label equal to the bound is final, but an arc of weight 0 may yet bring a lower id to it.
    const bool was_wide = labels.is_wide();
    bound = search.advance({.bound = bound + 1});
    if (!search.fault().ok()) return search.fault();
    if (labels.is_wide() != was_wide) logged = 0;
    for (; logged < labels.log.size(); ++logged) {
      const Vertex vertex = labels.log[logged];
      if (labels[vertex] <= search.limit()) waiting.push({labels[vertex], vertex});
    }
    for (; !waiting.empty() && waiting.top().key < bound; waiting.pop()) {
      const auto [label, vertex] = waiting.top();
      if (state.final_label(vertex) != kUnreached || label != labels[vertex]) continue;
      state.horizon = label;
      state.last = vertex;
      if (stop(vertex, label)) return absl::OkStatus();
    }
  }
  return search.check_exhausted();
}

}  // namespace mrgraph::detail
