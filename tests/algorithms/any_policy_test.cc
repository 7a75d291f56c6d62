// A queue chosen at run time, through the library's own interface.
#include "mrgraph/any_policy.h"

#include <gmock/gmock.h>

#include "tests/support/graphs.h"

namespace mrgraph::test {
namespace {

template <Weight W>
void check_every_algorithm(const AnyPolicy& queue) {
  const auto graph = undirected<W>(3, {{0, 1, 4}, {1, 2, 3}, {0, 2, 9}});
  const auto line = StraightLineBound::calibrate(graph, {{{0, 0}, {1, 0}, {2, 0}}}).value();
  for (const auto& route :
       {queue.dijkstra(graph).route(0, 2), queue.bidirectional(graph).route(0, 2),
        queue.astar(graph, line).route(0, 2), queue.astar(graph, OctileBound(3)).route(0, 2),
        queue.astar(graph, *Landmarks::build(graph)).route(0, 2)}) {
    EXPECT_TRUE(is_route(graph, route, 0, 2, 7));
  }
  EXPECT_EQ(queue.prim(graph)->weight, 7);
}

TEST(AnyPolicy, IsTheDefaultQueueUnlessTold) {
  const AnyPolicy queue;
  EXPECT_EQ(queue.name, MrBatch::name);
  EXPECT_TRUE(queue.has_resolution && !queue.resolution && !queue.traits.exact);
  check_every_algorithm<std::int32_t>(queue);
  check_every_algorithm<std::int64_t>(queue);
  check_every_algorithm<double>(queue);
}

TEST(AnyPolicy, PassesItsResolutionOn) {
  AnyPolicy queue(MrBatch{.resolution = 8});
  const auto graph = undirected(2, {{0, 1, 4}});
  EXPECT_EQ(queue.prim(graph)->stats.resolution, 8);
  queue.resolution = 32;
  auto search = queue.dijkstra(graph);
  queue = AnyPolicy();
  ASSERT_TRUE(search.route(0, 1).ok());
  EXPECT_EQ(search.stats().resolution, 32);
}

TEST(AnyPolicy, RefusesPrimOnAMonotoneQueue) {
  const AnyPolicy queue = *std::ranges::find_if(
      study::contenders(), [](const AnyPolicy& other) { return other.traits.monotone; });
  EXPECT_THAT(queue.prim(directed(1, {})).status().ToString(),
              testing::HasSubstr("the queue " + queue.name + " cannot serve Prim"));
}

}  // namespace
}  // namespace mrgraph::test
