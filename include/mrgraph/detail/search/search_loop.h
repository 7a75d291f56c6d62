// Dijkstra's loop, written once for every graph and queue; with a guide it is A*.
//
// A relaxed queue serves a group in any order, so a vertex whose label falls is queued again even
// if it was scanned, and a label is final only once the queue's lower bound reaches it. Whenever
// that would overdraw the ScanBudget, entries are served in exact order instead. A queue that gives
// up whole groups has them scanned by OfferBatch.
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

#include "mrgraph/detail/agenda/agenda.h"
#include "mrgraph/detail/agenda/tuning.h"
#include "mrgraph/detail/search/calibers.h"
#include "mrgraph/detail/search/follow_chain.h"
#include "mrgraph/detail/search/frontier.h"
#include "mrgraph/detail/search/guide.h"
#include "mrgraph/detail/search/labels.h"
#include "mrgraph/detail/search/live_entries.h"
#include "mrgraph/detail/search/offer_batch.h"
#include "mrgraph/detail/search/resolution_control.h"
#include "mrgraph/detail/search/scan_budget.h"
#include "mrgraph/graph/detail/space.h"
#include "mrgraph/queues/mr_batch.h"

namespace mrgraph::detail {

struct NoBatch {
  explicit NoBatch(const WeightProfile& /*profile*/) {}
  static void reset() {}
};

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
        hints_(hints_for(profile, given_resolution(policy), guide.looseness())),
        budget_(profile, Space<G>::kGrows ? 0 : space.size()),
        control_(static_cast<double>(hints_.resolution),
                 static_cast<double>(given_resolution(policy) ? hints_.resolution : kFinest)),
        max_degree_(profile.max_degree),
        sparse_(profile.degree() < kSparseDegree),
        agenda_(policy, hints_),
        batch_(profile) {
    if constexpr (Csr<G>) rows_ = CsrAccess::rows(space.graph());
    if constexpr (Csr<G> && !kGuided && CaliberQueue<Queue>)
      agenda_.set_calibers(calibers_of<Key>(rows_));
  }

  [[gnu::cold]] void start(std::span<const Seed> seeds, Label limit) override {
    agenda_.clear();
    if (control_.is_narrowed()) regroup(static_cast<double>(hints_.resolution));
    control_.reset();
    budget_.reset();
    batch_.reset();
    grow();
    stats = {.resolution = ResolutionPolicy<Policy> ? static_cast<double>(hints_.resolution) : 0};
    clipped = false;
    fault = absl::OkStatus();
    limit_ = limit;
    bound_ = 0;
    front_ = 0;
    for (const auto [vertex, label] : seeds)
      relax(kNoVertex, vertex, static_cast<L>(label), slow_enqueuer());
  }

  Label advance(Goal goal) override {
    if constexpr (Space<G>::kGrows) grow();  // The target may be new.
    const bool watched = is_watched(goal);
    while (!agenda_.empty() && (Csr<G> || fault.ok())) {
      if constexpr (!Queue::traits.exact) {
        if (agenda_.refining() || budget_.has_rescanned_too_much(stats)) [[unlikely]] {
          if (!scan_in_order(goal)) return bound_;
          continue;
        }
      }
      if (watched && reaches(goal, note_front())) return bound_;
      if constexpr (kBatched) {
        const std::span<Item> group = agenda_.pop_group();
        if (!watched || may_guess(group, goal)) scan_group(group, goal);
      } else if (Queue::traits.exact || !watched || budget_.may_guess(stats, {1, 0})) {
        scan(
            agenda_.pop(), [this](Item item)
                               __attribute__((always_inline)) { agenda_.offer(item); });
      } else if (!scan_in_order(goal)) {
        return bound_;
      }
      if constexpr (RegroupingQueue<Queue>) {
        if (control_.is_narrowed() && !agenda_.refining()) [[unlikely]] {
          regroup(control_.widen(stats, agenda_.size()));
        }
      }
    }
    return kUnreached;
  }

 private:
  static constexpr Key kFinest = std::integral<Key> ? 1 : std::numeric_limits<Key>::min();
  static constexpr double kSparseDegree = 3.5;
  static constexpr std::size_t kLeastBatch = 4;  // Smaller groups do not repay the passes.
  static constexpr std::size_t kLongWalk = 32;   // Also the most steps between two looks at a goal.

  static bool is_watched(Goal goal) {
    return kGuided || goal.target != kNoVertex || goal.bound != kUnreached;
  }

  // A queue that regroups also grows its own ring, so a short query need not pay for a large one.
  static QueueHints<Key> hints_for(const WeightProfile& profile, std::optional<double> resolution,
                                   double looseness) {
    QueueHints<Key> hints = search_hints<Key>(profile, resolution, kBatched, looseness);
    if (RegroupingQueue<Queue>) hints.groups = std::min<std::size_t>(hints.groups, 1024);
    return hints;
  }

  void regroup([[maybe_unused]] std::optional<double> resolution) {
    if constexpr (RegroupingQueue<Queue>) {
      if (resolution) agenda_.set_resolution(make_hints<Key>(*resolution, 0).resolution);
    }
  }

  // Returns the queue's lower bound. Once that has left a group, its scans are known to be needed.
  Key note_front() {
    const Key front = agenda_.lower_bound();
    if (!Queue::traits.exact && std::exchange(front_, front) < front)
      budget_.note_all_needed(stats);
    return front;
  }

  // Whether to scan the group as it is. If not, it goes back to the agenda.
  bool may_guess(std::span<Item> group, Goal goal) {
    return Queue::traits.exact ||
           budget_.may_guess(stats, {group.size(), group.size() * max_degree_}) ||
           look_closer(group, goal);
  }

  // Entries that all have one key are in exact order already.
  [[gnu::noinline]] bool look_closer(std::span<Item> group, Goal goal) {
    ScanCount cost;
    Key least = std::numeric_limits<Key>::max();
    Key most = 0;
    for (const Item item : group) {
      if (!is_live()(item)) continue;
      cost = cost + ScanCount{1, rows_.row(item.value).size()};
      least = std::min(least, item.key);
      most = std::max(most, item.key);
    }
    if (cost.vertices == 0) return false;
    const bool tied = std::floating_point<Key>
                          ? is_tie(static_cast<double>(least), static_cast<double>(most))
                          : least == most;
    if (!reaches(goal, least) && (tied || budget_.may_guess(stats, cost))) return true;
    agenda_.refine_group(group, is_live());
    control_.note_refining(static_cast<double>(least), stats);
    return false;
  }

  auto is_live() {
    return [this](Item item) { return live_.is_live(item, labels_.data<L>()); };
  }

  // Records the lower bound, and tells whether the search may rest.
  bool reaches(Goal goal, Key bound) {
    bound_ = std::max<Label>(bound_, std::bit_cast<L>(std::max(Key{0}, bound)));
    return bound_ >= goal.bound ||
           (goal.target != kNoVertex && bound_ >= widen(label(goal.target)));
  }

  // Scans the least entry, unless the search may rest.
  [[gnu::noinline]] bool scan_in_order(Goal goal) {
    const bool begins = !agenda_.refining();
    const Key least = agenda_.refine(is_live());
    if (agenda_.empty()) return true;
    if (begins) control_.note_refining(static_cast<double>(least), stats);
    if (reaches(goal, least)) return false;
    ++stats.refined;
    const ScanCount before = ScanCount::of(stats);
    if constexpr (kBatched) {
      walk(agenda_.pop_refined(), goal, [&](Item next) { return leads(next, goal); });
    } else {
      scan(agenda_.pop_refined(), slow_enqueuer());
    }
    budget_.note_needed(ScanCount::of(stats) - before);
    if constexpr (RegroupingQueue<Queue>) {
      regroup(control_.narrow(static_cast<double>(least), stats, agenda_.size(),
                              is_watched(goal) ? budget_.guesses(stats) : 0));
    }
    return true;
  }

  // Whether an entry that is not queued would be the next in exact order, short of the goal.
  bool leads(Item item, Goal goal) {
    return agenda_.precedes_all(item.key) && !(is_watched(goal) && reaches(goal, item.key));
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

  // A search with almost nothing queued, as on a path, gains nothing from keeping its order, unless
  // it will stop early.
  void scan_group(std::span<Item> group, Goal goal) {
    if (group.size() < kLeastBatch) {
      const bool thin = agenda_.size() < kLeastBatch;
      const bool free = thin && !is_watched(goal);
      for (const Item& item : group) {
        const bool alone = thin && &item == &group.back();
        walk(item, goal, [=, this](Item next) { return free || (alone && leads(next, goal)); });
      }
      return;
    }
    const L* const labels = labels_.data<L>();
    if (!kGuided && agenda_.size() + group.size() > kCachedRows) {  // A guided queue stays short.
      expand</*FetchLate=*/!kGuided>(live_.drop_stale(group, labels));
    } else {
      expand</*FetchLate=*/false>(live_.claim_all(group, labels));
    }
  }

  // A vertex's row is fetched when it is queued or, with FetchLate, just before it is scanned.
  template <bool FetchLate>
  void expand(std::span<const Item> live) {
    const auto flush = [this](std::size_t offers) {
      // Each variant takes time to compile, so only the default queue has one without parents.
      if constexpr (std::same_as<Policy, MrBatch> && !kGuided && !FetchLate) {
        if (!labels_.wants_parents) return commit<FetchLate, /*Parents=*/false>(offers);
      }
      commit<FetchLate, /*Parents=*/true>(offers);
    };
    const ScanCount scanned =
        batch_.template expand<FetchLate>(rows_, live, labels_.data<L>(), flush);
    stats.scans += scanned.vertices;
    stats.arc_scans += scanned.arcs;
  }

  // Queues the offers that win.
  template <bool FetchLate, bool Parents>
  [[gnu::noinline, gnu::flatten]] void commit(std::size_t offers) {
    const ArcIndex* const first = rows_.first.data();
    const OutArc<W>* const arcs = rows_.arcs.data();
    Vertex* const parents = labels_.parents.data();
    const std::size_t winners = lower<FetchLate, Parents>(offers);
    if (labels_.log_is_complete()) {
      labels_.log.resize(labels_.log.size() + winners);
      const std::span<Vertex> logged = std::span(labels_.log).last(winners);
      for (std::size_t i = 0; i < winners; ++i) logged[i] = batch_.winner(i);
    }
    const Label limit = limit_;
    agenda_.offer_all([&](auto queue) __attribute__((always_inline)) {
      batch_.for_each_winner(
          winners, [&](auto offer, Vertex tail, std::size_t turn) __attribute__((always_inline)) {
            if constexpr (Parents) parents[offer.head] = tail;
            if constexpr (!FetchLate) prefetch_row(arcs + first[offer.head]);
            enqueue(offer.head, offer.label, kGuided ? rests_[turn] : 0, limit, queue);
          });
    });
  }

  // Estimates are slow but independent, so they overlap best in a pass of their own, which also
  // hides the wait for the winners' rows.
  template <bool FetchLate, bool Parents>
  std::size_t lower(std::size_t offers) requires kGuided {
    const ArcIndex* const first = rows_.first.data();
    const OutArc<W>* const arcs = rows_.arcs.data();
    const Vertex* const parents = labels_.parents.data();
    return guide_.pinned([&](auto guide) {
      const std::size_t winners = batch_.lower(
          offers, labels_.data<L>(),
          stats.reached, [&](std::size_t head) __attribute__((always_inline)) {
            __builtin_prefetch(first + head);
            guide.prefetch(static_cast<Vertex>(head));
          });
      for (std::size_t i = 0; i < winners; ++i) {
        const Vertex head = batch_.winner(i);
        __builtin_prefetch(arcs + first[head]);
        __builtin_prefetch(parents + head);
        rests_[i] = guide(space_, head);
      }
      return winners;
    });
  }

  // Where most offers lose, fetching for the losers would crowd out the winners. GCC drops a call
  // that only prefetches, so it must be inlined.
  template <bool FetchLate, bool Parents>
  std::size_t lower(std::size_t offers) {
    const ArcIndex* const first = rows_.first.data();
    const Vertex* const parents = labels_.parents.data();
    const auto fetch = [&](std::size_t head) __attribute__((always_inline)) {
      if constexpr (!FetchLate) __builtin_prefetch(first + head);
      if constexpr (Parents) __builtin_prefetch(parents + head);
    };
    L* const labels = labels_.data<L>();
    if (sparse_) return batch_.lower(offers, labels, stats.reached, fetch);
    const std::size_t winners =
        batch_.lower(offers, labels, stats.reached, [](std::size_t /*head*/) {});
    for (std::size_t i = 0; i < winners; ++i) fetch(batch_.winner(i));
    return winners;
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
    enqueue(head, offer, guide_(space_, head), limit_, queue);
    if constexpr (Csr<G>) prefetch_row(rows_.arcs.data() + rows_.first[head]);
  }

  // An inconsistent heuristic gives keys below the lower bound. Raised to it, they suit any queue.
  template <class Enqueue>
  [[gnu::always_inline]] void enqueue(Vertex head, L offer, Rest rest, Label limit, Enqueue queue) {
    Label key = offer;
    if constexpr (kGuided) {
      key = std::max(extend<WideKeyFor<W>>(offer, rest), bound_);
      if constexpr (sizeof(L) == 8) key = std::max(key, offer);  // The sum may have wrapped around.
    }
    live_.note_lowered(head);
    if (key > limit) [[unlikely]] {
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
  ScanBudget budget_;
  ResolutionControl control_;
  std::size_t max_degree_;
  bool sparse_;
  Label limit_ = 0;
  Label bound_ = 0;
  Key front_ = 0;  // The queue's own lower bound, when last seen.
  LiveEntries<Key, kGuided> live_;
  Agenda<Queue> agenda_;
  [[no_unique_address]] std::conditional_t<kBatched, OfferBatch<W, Key>, NoBatch> batch_;
  std::array<Rest, kBatched && kGuided ? OfferBatch<W, Key>::kRoom : 1> rests_{};
};

}  // namespace mrgraph::detail
