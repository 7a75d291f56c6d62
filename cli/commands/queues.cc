#include "cli/inputs.h"
#include "cli/rows.h"

namespace mrgraph::cli {
namespace {

void list_queues(const Arguments& arguments) {
  Results results(arguments, {format_of(arguments),
                              {{"name", -17},
                               {"algorithms", -19},
                               {"order", -7},
                               {"handles", -7},
                               {"monotone", -8},
                               {"costs", -1}}});
  for (const study::Contender& queue : study::contenders()) {
    results.row()
        .text(queue.name)
        .text(queue.traits.monotone ? "dijkstra astar" : "dijkstra astar prim")
        .text(queue.traits.exact ? "exact" : "relaxed")
        .truth(queue.traits.handles)
        .truth(queue.traits.monotone)
        .text(queue.costs);
  }
  results.commit();
}

}  // namespace

Command queues_command() {
  return {
      "queues", "Every priority queue and its properties", output_flags(), {"queues"}, list_queues};
}

}  // namespace mrgraph::cli
