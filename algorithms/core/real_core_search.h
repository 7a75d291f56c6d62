// Finds a tree on a RealCore: it climbs from the sources to the core, searches that, and puts the
// removed vertices back in O(n), with no queue.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "algorithms/core/real_core.h"
#include "mrgraph/detail/search/reduced_search.h"
#include "mrgraph/graph/detail/pick.h"
#include "mrgraph/queues/dary_heap.h"

namespace mrgraph::detail {

template <Graph G>
class RealCoreSearch final : public ReducedSearch<G> {
 public:
  RealCoreSearch(std::shared_ptr<const RealCore> core, const MrBatch& queue)
      : core_(std::move(core)), search_(core_->graph, queue) {
    search_.start(0).IgnoreError();  // It sets the search up, and the core is not empty.
  }

  // The passes cost O(n), so a search must first show that it is not confined to a small component.
  bool try_finish(Search<G>& whole) override {
    if (!whole.probe(core_->ranks.size() / 64)) return false;
    whole.finish_by([&](std::span<const Seed> sources, Labels& labels) {
      const G& graph = whole.state()->space.graph();
      return std::optional(labels.wants_parents ? fill<true>(graph, sources, labels)
                                                : fill<false>(graph, sources, labels));
    });
    return true;
  }

  std::optional<Route<G>> try_route(Search<G>& /*whole*/, const Sources<Vertex>& /*sources*/,
                                    const Vertex& /*target*/) override {
    return std::nullopt;
  }

  // Only for so many targets that the search would cover most of the graph anyway.
  std::optional<std::vector<double>> try_distances(Search<G>& whole,
                                                   std::span<const Vertex> /*sources*/,
                                                   std::span<const Vertex> targets) override {
    const std::size_t size = core_->ranks.size();
    if (targets.size() <= size / 2 || std::ranges::max(targets) >= size || !try_finish(whole))
      return std::nullopt;
    std::vector<double> found(targets.size());
    const Labels& labels = whole.state()->labels;
    std::ranges::transform(targets, found.begin(),
                           [&](Vertex target) { return to_distance<double>(labels[target]); });
    return found;
  }

 private:
  static constexpr std::size_t kAhead = 16;

  // Where a climb has reached the core.
  struct Entrance {
    Seed seed;
    Vertex parent;
  };

  template <bool Parents>
  SearchStats fill(const G& graph, std::span<const Seed> sources, Labels& into) {
    Label* const labels = into.data<Label>();
    Vertex* const parents = into.parents.data();
    const std::vector<Entrance> entrances = climb(graph, sources, labels, parents);
    std::vector<Seed> seeds;
    seeds.reserve(entrances.size());
    for (const auto& [seed, parent] : entrances)
      seeds.push_back({core_->ranks[seed.vertex] - core_->first_in_core(), seed.label});
    search_.start_from(std::move(seeds));
    Labels& found = search_.state()->labels;
    found.wants_parents = Parents;
    search_.advance({});

    // A parent behind a shortcut is put right when its stretch is put back.
    const Vertex* const ids = core_->ids.data();
    for (std::size_t i = 0; i < found.size(); ++i) {
      labels[ids[i]] = found.data<Label>()[i];
      if (Parents) parents[ids[i]] = ids[std::min<std::size_t>(found.parents[i], found.size())];
    }
    for (const auto& [seed, parent] : entrances) {
      if (labels[seed.vertex] == seed.label) parents[seed.vertex] = parent;
    }
    SearchStats stats = search_.stats();
    stats.reached += put_back<Parents>(core_->singles, labels, parents);
    stats.reached += put_back<Parents>(core_->pairs, labels, parents);
    stats.reached += put_back_dead_ends<Parents>(labels, parents);
    return stats;
  }

  // Follows the arcs that the removed vertices had left when they were taken out.
  std::vector<Entrance> climb(const G& graph, std::span<const Seed> sources, Label* labels,
                              Vertex* parents) const {
    const LargeVector<Vertex>& ranks = core_->ranks;
    std::vector<Entrance> entrances;
    DaryQueue<Label, Vertex> queue;
    const auto offer = [&](Vertex tail, Vertex head, Label label) {
      if (label >= labels[head]) return;
      labels[head] = label;
      parents[head] = tail;
      if (ranks[head] >= core_->first_in_core()) return entrances.push_back({{head, label}, tail});
      queue.push(label, head);
    };
    for (const Seed source : sources) offer(kNoVertex, source.vertex, source.label);
    while (!queue.empty()) {
      const auto [label, tail] = queue.pop();
      if (label > labels[tail]) continue;
      for (const auto [head, weight] : graph.arcs(tail)) {
        if (ranks[head] >= ranks[tail]) offer(tail, head, extend<double>(label, weight));
      }
    }
    return entrances;
  }

  // These return how many of the vertices are reached. Each takes the best of the offers from
  // either end and from the climb, and becomes the parent of an end whose path it lies on.
  template <bool Parents, std::size_t Removed>
  [[gnu::noinline]] static std::size_t put_back(const LargeVector<Stretch<Removed>>& stretches,
                                                Label* labels, Vertex* parents) {
    std::size_t reached = 0;
    for (std::size_t place = 0; place < stretches.size(); ++place) {
      for (const Vertex later :
           stretches[std::min(place + kAhead, stretches.size() - 1)].vertices) {
        __builtin_prefetch(labels + later);
        if constexpr (Parents) __builtin_prefetch(parents + later);
      }
      const auto& [at, forward, backward] = stretches[place];
      std::array<Label, Removed + 2> from_left{labels[at.front()]};
      std::array<Label, Removed + 2> from_right{};
      from_right.back() = labels[at.back()];
      if (from_left.front() == kUnreached) continue;  // Arcs run both ways, so none is reached.
      reached += Removed;
      for (std::size_t i = 0; i < Removed; ++i) {
        from_left[i + 1] = extend<double>(from_left[i], forward[i]);
        from_right[Removed - i] =
            extend<double>(from_right[Removed - i + 1], backward[Removed - i]);
      }
      for (std::size_t i = 1; i <= Removed; ++i) {
        const Label label = std::min(from_left[i], from_right[i]);
        if (labels[at[i]] <= label) [[unlikely]] {
          continue;
        }
        labels[at[i]] = label;
        if (Parents) parents[at[i]] = pick(from_left[i] == label, at[i - 1], at[i + 1]);
      }
      if constexpr (Parents) {
        const auto adopt = [&](Vertex end, Label label, Vertex inner, double weight) {
          parents[end] = pick(extend<double>(labels[inner], weight) == label, inner, parents[end]);
        };
        adopt(at.front(), from_left.front(), at[1], backward.front());
        adopt(at.back(), from_right.back(), at[Removed], forward.back());
      }
    }
    return reached;
  }

  template <bool Parents>
  [[gnu::noinline]] std::size_t put_back_dead_ends(Label* labels, Vertex* parents) const {
    const std::span<const DeadEnd> dead_ends = core_->dead_ends;
    std::size_t reached = 0;
    for (std::size_t place = dead_ends.size(); place-- > 0;) {
      const DeadEnd& later = dead_ends[place - std::min(place, kAhead)];
      __builtin_prefetch(labels + later.from);
      __builtin_prefetch(labels + later.vertex);
      if constexpr (Parents) __builtin_prefetch(parents + later.vertex);
      const auto [vertex, from, weight] = dead_ends[place];
      if (labels[from] == kUnreached) continue;
      ++reached;
      const Label label = extend<double>(labels[from], weight);
      if (labels[vertex] <= label) continue;
      labels[vertex] = label;
      if constexpr (Parents) parents[vertex] = from;
    }
    return reached;
  }

  std::shared_ptr<const RealCore> core_;
  Search<CsrGraph<Steps>> search_;
};

}  // namespace mrgraph::detail
