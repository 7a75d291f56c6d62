// Every policy and its queue, and the one list of policies that drives the tests, the benchmarks
// and the tool.
#pragma once

#include <tuple>

#include "mrgraph/queues/binomial_heap.h"
#include "mrgraph/queues/bt_mr_pq.h"
#include "mrgraph/queues/calendar_queue.h"
#include "mrgraph/queues/dary_heap.h"
#include "mrgraph/queues/erasable_sequence_heap.h"
#include "mrgraph/queues/flex_queue.h"
#include "mrgraph/queues/linked_heaps.h"
#include "mrgraph/queues/mr_batch.h"
#include "mrgraph/queues/mr_pq.h"
#include "mrgraph/queues/quick_heap.h"
#include "mrgraph/queues/radix_heap.h"
#include "mrgraph/queues/search_trees.h"
#include "mrgraph/queues/sequence_heap.h"
#include "mrgraph/queues/smart_queue.h"
#include "mrgraph/queues/std_heap.h"

namespace mrgraph {

// The first is the default. Later releases may add to the list.
using AllPolicies =
    std::tuple<MrBatch, MrPq, BtMrPq, BinaryHeap, FourAryHeap, EightAryHeap, IndexedBinaryHeap,
               IndexedFourAryHeap, IndexedEightAryHeap, UnalignedBinaryHeap, SequenceHeap,
               ErasableSequenceHeap, Flex, UnsortedFlex, Calendar, RadixHeap, SkewHeap, SplayTree,
               FibonacciHeap, PairingHeap, BinomialHeap, RedBlackTree, StdHeap, QuickHeap,
               SmartBuckets>;

template <class Visit>
void for_each_policy(Visit visit) {
  std::apply([&](auto... policies) { (visit(policies), ...); }, AllPolicies{});
}

}  // namespace mrgraph
