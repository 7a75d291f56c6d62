// Dijkstra's loop, written once for every graph and queue; with a guide it is A*.
//
// A relaxed queue serves a group in any order, so a vertex whose label falls is queued again even
// if it was scanned, and a label is final only once the queue's lower bound reaches it. Each vertex
// reached pays for 1.5 scans of an average vertex. While the scans run ahead of that budget,
// entries are served in exact order instead. The worst case is therefore O(m log n) at any
// resolution. A queue that gives up whole groups has them scanned by OfferBatch.
//
// Dijkstra, "A Note on Two Problems in Connexion with Graphs", 1959.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <type_traits>
#include <variant>

#include "mrgraph/detail/agenda.h"
#include "mrgraph/detail/follow_chain.h"
#include "mrgraph/detail/frontier.h"
#include "mrgraph/detail/guide.h"
#include "mrgraph/detail/labels.h"
#include "mrgraph/detail/live_entries.h"
#include "mrgraph/detail/offer_batch.h"
#include "mrgraph/detail/tuning.h"
#include "mrgraph/graph/detail/space.h"

namespace mrgraph::detail {

template <Graph G, class Key, QueuePolicy Policy, class Guide>
class SearchLoop final : public Frontier {
  using W = WeightOf<G>;
  using L = LabelFor<Key>;
  using Queue = QueueOf<Policy, Key, Vertex>;
  using Item = Entry<Key, Vertex>;
  using Rest = DistanceOf<G>;  // A guide's bound on the distance left.

  static constexpr bool kGuided = !std::same_as<Guide, NoGuide>;
  static constexpr bool kBatched = Csr<G> && GroupQueue<Queue> && !AddressableQueue<Queue>;
  static constexpr L kNone = std::numeric_limits<L>::max();

 public:
  [[gnu::cold]] SearchLoop(Space<G>& space, Labels& labels, const WeightProfile& profile,
                           const Policy& policy, Guide guide)
      : space_(space),
        labels_(labels),
        guide_(guide),
        hints_(search_hints<Key>(profile, given_resolution(policy), kBatched, guide.looseness())),
        allowance_(static_cast<std::size_t>(16 * kScansPerVertex * (profile.degree() + 1))),
        most_scans_(Space<G>::kGrows ? std::numeric_limits<std::size_t>::max()
                                     : 2 * (space.size() + profile.arcs)),
        sparse_(profile.degree() < kSparseDegree),
        agenda_(policy, hints_) {
    if constexpr (Csr<G>) rows_ = CsrAccess::rows(space.graph());
  }

  [[gnu::cold]] void start(std::span<const Seed> seeds, Label limit) override {
    agenda_.clear();
    grow();
    stats = {.resolution = ResolutionPolicy<Policy> ? static_cast<double>(hints_.resolution) : 0};
    clipped = false;
    fault = absl::OkStatus();
    limit_ = limit;
    bound_ = 0;
    for (const auto [vertex, label] : seeds)
      relax(kNoVertex, vertex, static_cast<L>(label), slow_enqueuer());
  }

  Label advance(Goal goal) override {
    if constexpr (Space<G>::kGrows) grow();  // The target may be new.
    const bool watched = is_watched(goal);
    while (!agenda_.empty() && (Csr<G> || fault.ok())) {
      if constexpr (!Queue::traits.exact) {
        if (agenda_.refining() || over_budget()) [[unlikely]] {
          if (!scan_in_order(goal)) return bound_;
          continue;
        }
      }
      if (watched && reaches(goal, agenda_.lower_bound())) return bound_;
      if constexpr (kBatched) {
        scan_group(agenda_.pop_group(), goal);
      } else {
        scan(
            agenda_.pop(), [this](Item item)
                               __attribute__((always_inline)) { agenda_.offer(item); });
      }
    }
    return kUnreached;
  }

 private:
  static constexpr double kScansPerVertex = 1.5;
  static constexpr double kSparseDegree = 3.5;
  static constexpr std::size_t kCachedRows = 4096;  // About what the second cache holds.
  static constexpr std::size_t kFreeScans = 1024;
  static constexpr std::size_t kLeastBatch = 4;  // Smaller groups do not repay the passes.
  static constexpr std::size_t kLongWalk = 32;   // Also the most steps between two looks at a goal.

  static bool is_watched(Goal goal) {
    return kGuided || goal.target != kNoVertex || goal.bound != kUnreached;
  }

  bool over_budget() const {
    return stats.scans + stats.arc_scans >
           std::min(allowance_ * stats.reached / 16, most_scans_) + kFreeScans;
  }

  // Records the lower bound, and tells whether the search may rest.
  bool reaches(Goal goal, Key bound) {
    bound_ = std::max<Label>(bound_, std::bit_cast<L>(std::max(Key{0}, bound)));
    return bound_ >= goal.bound ||
           (goal.target != kNoVertex && bound_ >= widen(label(goal.target)));
  }

  // Scans the least entry, unless the search may rest.
  [[gnu::noinline]] bool scan_in_order(Goal goal) {
    const Key least =
        agenda_.refine([&](Item item) { return live_.is_live(item, labels_.data<L>()); });
    if (agenda_.empty()) return true;
    if (reaches(goal, least)) return false;
    ++stats.refined;
    if constexpr (kBatched) {
      walk(agenda_.pop_refined(), goal, [&](Item next) { return agenda_.precedes_all(next.key); });
    } else {
      scan(agenda_.pop_refined(), slow_enqueuer());
    }
    return true;
  }

  // Calls queue(entry) for each head whose label falls.
  template <class Enqueue>
  [[gnu::always_inline]] void scan(Item item, Enqueue queue) {
    if (!live_.claim(item, labels_.data<L>())) return;
    const Vertex tail = item.value;
    const L from = label(tail);
    if constexpr (Csr<G>) {
      const std::span<const OutArc<W>> row = rows_.row(tail);
      if constexpr (kGuided) {
        for (const OutArc<W>& arc : row) {
          __builtin_prefetch(rows_.first.data() + arc.head);
          guide_.prefetch(arc.head);
        }
      }
      for (const OutArc<W>& arc : row) relax(tail, arc.head, extend<Key>(from, arc.weight), queue);
      stats.arc_scans += row.size();
    } else {
      space_.for_each_arc(
          tail, [&](Vertex head, W weight) __attribute__((always_inline)) {
            ++stats.arc_scans;
            if (!is_length(weight)) [[unlikely]] {
              return fault.Update(weight_error(space_.arc_name(tail, head), weight));
            }
            if (Space<G>::kGrows && head >= labels_.size()) grow();
            relax(tail, head, extend<Key>(from, weight), queue);
          });
    }
    ++stats.scans;
  }

  // While each scan has one winner that may go next, it does so without a trip through the queue.
  // Labels only rise along a walk, so it scans no vertex twice.
  template <class MayGoNext>
  [[gnu::noinline]] void walk(Item item, Goal goal, MayGoNext may_go_next) {
    for (std::size_t steps = 1;; ++steps) {
      std::size_t winners = 0;
      scan(
          item, [&](Item next) __attribute__((always_inline)) {
            if (winners++ > 0) agenda_.offer(item);
            item = next;
          });
      if (winners == 0) return;
      if (winners > 1 || !may_go_next(item) || (steps == kLongWalk && is_watched(goal))) break;
      agenda_.note_bypass(item.value);
      if constexpr (!kGuided) {
        if (steps < kLongWalk || labels_.log_is_complete()) continue;
        item = follow_chain(rows_, labels_, stats, item,
                            [this, may_go_next, limit = limit_](Item next) {
                              if (std::bit_cast<L>(next.key) > limit || !may_go_next(next))
                                return false;
                              agenda_.note_bypass(next.value);
                              return true;
                            });
      }
    }
    agenda_.offer(item);
  }

  // A search with almost nothing queued, as on a path, gains nothing from keeping its order.
  void scan_group(std::span<Item> group, Goal goal) {
    if (group.size() < kLeastBatch) {
      const bool thin = agenda_.size() < kLeastBatch;
      for (const Item item : group) walk(item, goal, [thin](Item /*next*/) { return thin; });
      return;
    }
    const auto live = live_.claim_all(group, labels_.data<L>());
    if constexpr (!kGuided) {  // A guided queue stays short.
      if (agenda_.size() > kCachedRows) return expand</*FetchAhead=*/true>(live);
    }
    expand</*FetchAhead=*/false>(live);
  }

  template <bool FetchAhead>
  void expand(std::span<const Item> live) {
    const ScanCount scanned = batch_.template expand<FetchAhead>(
        rows_, live, labels_.data<L>(), [this](std::size_t offers) { commit(offers); });
    stats.scans += scanned.vertices;
    stats.arc_scans += scanned.arcs;
  }

  // Queues the offers that win, and starts fetching the arcs that they will need.
  [[gnu::noinline, gnu::flatten]] void commit(std::size_t offers) {
    const ArcIndex* const first = rows_.first.data();
    const OutArc<W>* const arcs = rows_.arcs.data();
    const std::size_t passed = filter(offers);
    if (labels_.log_is_complete()) {
      labels_.log.resize(labels_.log.size() + passed);
      const std::span<Vertex> logged = std::span(labels_.log).last(passed);
      for (std::size_t i = 0; i < passed; ++i) logged[i] = batch_.passed_head(i);
    }
    agenda_.offer_all([&](auto queue) __attribute__((always_inline)) {
      stats.reached += batch_.lower(
          passed,
          labels_, [&](Vertex head, L label, std::size_t turn) __attribute__((always_inline)) {
            prefetch_row(arcs + first[head]);
            enqueue(head, label, kGuided ? rests_[turn] : 0, queue);
          });
    });
  }

  // Estimates are slow but independent, so they overlap best in a pass of their own, which also
  // hides the wait for the winners' rows.
  std::size_t filter(std::size_t offers) requires kGuided {
    const ArcIndex* const first = rows_.first.data();
    const OutArc<W>* const arcs = rows_.arcs.data();
    const Vertex* const parents = labels_.parents.data();
    return guide_.pinned([&](auto guide) {
      const std::size_t passed = batch_.filter(
          offers, labels_, [&](std::size_t head) __attribute__((always_inline)) {
            __builtin_prefetch(first + head);
            guide.prefetch(static_cast<Vertex>(head));
          });
      for (std::size_t i = 0; i < passed; ++i) {
        const Vertex head = batch_.passed_head(i);
        __builtin_prefetch(arcs + first[head]);
        __builtin_prefetch(parents + head);
        rests_[i] = guide(space_, head);
      }
      return passed;
    });
  }

  // Where most offers lose, fetching for the losers would crowd out the winners. GCC drops a call
  // that only prefetches, so it must be inlined.
  std::size_t filter(std::size_t offers) {
    const ArcIndex* const first = rows_.first.data();
    const Vertex* const parents = labels_.parents.data();
    const auto fetch = [&](std::size_t head) __attribute__((always_inline)) {
      __builtin_prefetch(first + head);
      __builtin_prefetch(parents + head);
    };
    if (sparse_) return batch_.filter(offers, labels_, fetch);
    const std::size_t passed = batch_.filter(offers, labels_, [](std::size_t /*head*/) {});
    for (std::size_t i = 0; i < passed; ++i) fetch(batch_.passed_head(i));
    return passed;
  }

  auto slow_enqueuer() {
    return [this](Item item) { agenda_.offer_out_of_line(item); };
  }

  template <class Enqueue>
  [[gnu::always_inline]] void relax(Vertex tail, Vertex head, L offer, Enqueue queue) {
    const L old = label(head);
    if (offer >= old) return;
    labels_.note_change(head);
    stats.reached += old == kNone;
    label(head) = offer;
    labels_.parents[head] = tail;
    enqueue(head, offer, guide_(space_, head), queue);
    if constexpr (Csr<G>) prefetch_row(rows_.arcs.data() + rows_.first[head]);
  }

  // An inconsistent heuristic gives keys below the lower bound. Raised to it, they suit any queue.
  template <class Enqueue>
  [[gnu::always_inline]] void enqueue(Vertex head, L offer, Rest rest, Enqueue queue) {
    Label key = offer;
    if constexpr (kGuided) {
      key = std::max(extend<WideKeyFor<W>>(offer, rest), bound_);
      if constexpr (sizeof(L) == 8) key = std::max(key, offer);  // The sum may have wrapped around.
    }
    live_.note_lowered(head);
    if (key > limit_) [[unlikely]] {
      clipped = clipped || rest != kUnreachable<Rest>;
      return;
    }
    queue(Item{std::bit_cast<Key>(static_cast<L>(key)), head});
  }

  void grow() {
    labels_.grow(space_.size());
    agenda_.grow(space_.size());
    live_.grow(space_.size());
  }

  L& label(Vertex vertex) { return labels_.data<L>()[vertex]; }

  Space<G>& space_;
  Labels& labels_;
  CsrRows<W> rows_;  // Of a CSR graph.
  [[no_unique_address]] Guide guide_;
  QueueHints<Key> hints_;
  std::size_t allowance_;   // The scans of vertices and arcs that 16 vertices reached pay for.
  std::size_t most_scans_;  // Vertices with no arcs pay too, so the budget needs a cap.
  bool sparse_;
  Label limit_ = 0;
  Label bound_ = 0;
  LiveEntries<Key, kGuided> live_;
  Agenda<Queue> agenda_;
  [[no_unique_address]] std::conditional_t<kBatched, OfferBatch<W, Key>, std::monostate> batch_;
  std::array<Rest, kBatched && kGuided ? OfferBatch<W, Key>::kRoom : 1> rests_{};
};

}  // namespace mrgraph::detail
