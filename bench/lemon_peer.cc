#include "bench/lemon_peer.h"

#include <lemon/dijkstra.h>
#include <lemon/static_graph.h>

#include <memory>

namespace mrgraph::study {

LemonSearch make_lemon_search(int vertices, const std::vector<std::pair<int, int>>& ends,
                              const std::vector<int>& weights) {
  using Digraph = lemon::StaticDigraph;
  struct State {
    Digraph graph;
    Digraph::ArcMap<int> lengths{graph};
    lemon::Dijkstra<Digraph> search{graph, lengths};
  };
  const auto state = std::make_shared<State>();
  state->graph.build(vertices, ends.begin(), ends.end());
  for (std::size_t i = 0; i < weights.size(); ++i)
    state->lengths[Digraph::arc(static_cast<int>(i))] = weights[i];
  return {[state](int source) { state->search.run(Digraph::node(source)); },
          [state](int v) {
            return state->search.reached(Digraph::node(v)) ? state->search.dist(Digraph::node(v))
                                                           : -1;
          },
          [state](int v) { return Digraph::index(state->search.predNode(Digraph::node(v))); }};
}

}  // namespace mrgraph::study
