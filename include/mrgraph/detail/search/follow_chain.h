// Follows a long chain of a CSR graph, where each scan lowers one label and nothing can overlap.
// It guesses each next vertex, which the general scan cannot. O(1) per arc.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <limits>
#include <span>

#include "mrgraph/detail/search/labels.h"
#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/queues/concepts.h"
#include "mrgraph/search_stats.h"

namespace mrgraph::detail {

// From a live entry, scans each vertex that has exactly one winner, if `go_on` accepts that.
// Returns the first entry that is left unscanned. It logs no label.
template <class Key, Weight W, class GoOn>
[[gnu::noinline]] Entry<Key, Vertex> follow_chain(const CsrRows<W>& rows, Labels& into,
                                                  SearchStats& stats, Entry<Key, Vertex> start,
                                                  GoOn go_on) {
  using L = LabelFor<Key>;
  const ArcIndex* const first = rows.first.data();
  const OutArc<W>* const arcs = rows.arcs.data();
  L* const labels = into.data<L>();
  Vertex* const parents = into.parents.data();
  std::size_t tail = start.value;
  L label = labels[tail];
  std::size_t stride = 1;
  SearchStats counted;
  while (true) {
    const std::span row(arcs + first[tail], arcs + first[tail + 1]);
    const auto wins = [&](OutArc<W> arc) {
      return extend<Key>(label, arc.weight) < labels[arc.head];
    };
    const auto winner = std::ranges::find_if(row, wins);
    if (winner == row.end() || std::ranges::any_of(winner + 1, row.end(), wins)) break;
    const L offer = extend<Key>(label, winner->weight);
    const Vertex head = winner->head;
    if (!go_on({std::bit_cast<Key>(offer), head})) break;
    ++counted.scans;
    counted.arc_scans += row.size();
    counted.reached += labels[head] == std::numeric_limits<L>::max();
    labels[head] = label = offer;
    parents[head] = static_cast<Vertex>(tail);
    // A chain's ids often rise or fall evenly. A guess that the processor can bet on spares it the
    // wait for this row before it reads the next.
    std::size_t guess = tail + stride;
    std::size_t miss = guess ^ head;
    asm("" : "+r"(guess), "+r"(miss));
    if (miss != 0) [[unlikely]] {
      stride = head - tail;
      guess = head;
      asm volatile("");  // Or the compiler may drop the branch.
    }
    tail = guess;
  }
  stats.scans += counted.scans;
  stats.arc_scans += counted.arc_scans;
  stats.reached += counted.reached;
  return {std::bit_cast<Key>(label), static_cast<Vertex>(tail)};
}

}  // namespace mrgraph::detail
