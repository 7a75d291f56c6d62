// Carries labels from the sources to a graph's core, and from the core to the removed vertices, by
// going through the removals in order and then backwards. O(n), and O(log n) for each vertex that
// the sources climb through.
//
// After Delling, Goldberg, Nowatzyk and Werneck, "PHAST: Hardware-Accelerated Shortest Path Trees",
// IPDPS 2011.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "algorithms/core/reduction.h"
#include "mrgraph/detail/search/frontier.h"
#include "mrgraph/detail/search/labels.h"
#include "mrgraph/graph/detail/pick.h"
#include "mrgraph/queues/dary_heap.h"

namespace mrgraph::detail {

// L is the type of the whole graph's labels.
template <class L>
class Sweeps {
 public:
  // The labels have just been reset.
  Sweeps(const Removals& removed, Labels& labels)
      : removed_(removed),
        labels_(labels.data<L>()),
        parents_(labels.parents.data()),
        wants_parents_(labels.wants_parents) {}

  // Follows the removed vertices' arcs from the sources, and returns where they enter the core.
  std::vector<Seed> climb(std::span<const Seed> sources) {
    for (const Seed source : sources) offer(source.vertex, source.label);
    while (!climbing_.empty()) {
      const Vertex vertex = climbing_.pop().value;
      for (const auto [head, weight] : removed_.arcs_of(vertex))
        offer(head, Label{labels_[vertex]} + weight);
    }
    for (Seed& seed : seeds_) seed.label = labels_[removed_.ids[seed.vertex]];
    return std::move(seeds_);
  }

  // A parent behind a shortcut is put right when the shortcut's vertex is put back.
  template <class CoreLabel>
  void copy_core(Labels& core) const {
    const Vertex* const ids = removed_.ids.data();
    const CoreLabel* const labels = core.data<CoreLabel>();
    const Vertex* const parents = core.parents.data();
    const std::size_t size = core.size();
    for (std::size_t i = 0; i < size; ++i) labels_[ids[i]] = static_cast<L>(widen(labels[i]));
    if (!wants_parents_) return;
    for (std::size_t i = 0; i < size; ++i)
      parents_[ids[i]] = ids[std::min<std::size_t>(parents[i], size)];
  }

  // Puts the removed vertices back, the last first, and returns how many of them are reached.
  std::size_t descend() {
    wants_parents_ ? descend<true>(removed_.chains) : descend<false>(removed_.chains);
    wants_parents_ ? descend<true>(removed_.dead_ends) : descend<false>(removed_.dead_ends);
    return removed_.size() - unreached_;
  }

  // Whether every label so far has fitted its type.
  bool fits() const { return fits_; }

 private:
  static constexpr L kNone = std::numeric_limits<L>::max();
  static constexpr L kRoomy = kNone / 2;  // Below this, a label and any weight fit together.
  static constexpr std::ptrdiff_t kAhead = 24;

  void offer(Vertex vertex, Label label) {
    fits_ &= label < kNone;
    if (!fits_ || label >= labels_[vertex]) return;
    if (std::exchange(labels_[vertex], static_cast<L>(label)) != kNone) return;
    if (removed_.contains(vertex)) {
      climbing_.push(removed_.places[vertex], vertex);
    } else {
      seeds_.push_back({removed_.index_in_core(vertex), 0});
    }
  }

  // A vertex takes the better offer, and becomes the parent of a neighbour whose path it lies on.
  // Both are coin tosses, so the usual case branches on neither.
  template <bool Parents, std::size_t Degree>
  [[gnu::noinline]] void descend(const LargeVector<Removal<Degree>>& removals) {
    L* const labels = labels_;
    Vertex* const parents = parents_;
    const Removal<Degree>* const first = removals.data();
    for (const Removal<Degree>* removal = first + removals.size(); removal != first;) {
      if (--removal - first >= kAhead) fetch<Parents>(removal[-kAhead], labels, parents);
      const Vertex vertex = removal->vertex;
      const Vertex left = removal->arcs.front().head;
      const Vertex right = removal->arcs.back().head;
      const L at_left = labels[left];
      const L at_right = labels[right];
      if ((at_left | at_right) >= kRoomy || labels[vertex] != kNone) [[unlikely]] {
        put_back_with_care(*removal);
        continue;
      }
      const L by_left = at_left + removal->arcs.front().weight;
      const L by_right = at_right + removal->arcs.back().weight;
      const L label = std::min(by_left, by_right);
      if constexpr (Parents && Degree == 2) {
        parents[left] = pick(label + removal->arcs[0].weight == at_left, vertex, parents[left]);
        parents[right] = pick(label + removal->arcs[1].weight == at_right, vertex, parents[right]);
      }
      if constexpr (Parents) parents[vertex] = pick(by_right < by_left, right, left);
      labels[vertex] = label;
    }
  }

  // For a vertex that is not reached, is far away, or was climbed to. If the climb's label is the
  // best, the parent is set when the vertex that it came from is put back.
  template <std::size_t Degree>
  [[gnu::noinline]] void put_back_with_care(const Removal<Degree>& removal) {
    // Arcs run both ways, so all the neighbours are reached, or none is.
    if (labels_[removal.arcs[0].head] == kNone) {
      ++unreached_;
      return;
    }
    Label label = widen(labels_[removal.vertex]);
    for (const auto& [head, weight] : removal.arcs) {
      const Label offered = Label{labels_[head]} + weight;
      parents_[removal.vertex] = pick(offered < label, head, parents_[removal.vertex]);
      label = std::min(label, offered);
    }
    for (const auto& [head, weight] : removal.arcs)
      parents_[head] = pick(label + weight == labels_[head], removal.vertex, parents_[head]);
    fits_ &= label < kNone;
    labels_[removal.vertex] = static_cast<L>(label);
  }

  template <bool Parents, std::size_t Degree>
  [[gnu::always_inline]] static void fetch(const Removal<Degree>& removal, const L* labels,
                                           const Vertex* parents) {
    __builtin_prefetch(labels + removal.vertex);
    if constexpr (Parents) __builtin_prefetch(parents + removal.vertex);
    for (const auto& arc : removal.arcs) {
      __builtin_prefetch(labels + arc.head);
      if constexpr (Parents && Degree == 2) __builtin_prefetch(parents + arc.head);
    }
  }

  const Removals& removed_;
  L* labels_;
  Vertex* parents_;
  bool wants_parents_;
  std::vector<Seed> seeds_;
  DaryQueue<Vertex, Vertex> climbing_;  // Removed vertices with a label to pass on, by place.
  std::size_t unreached_ = 0;
  bool fits_ = true;
};

}  // namespace mrgraph::detail
