// Dijkstra's loop, written once for every graph and queue; with a guide it is A*.
//
// A relaxed queue serves a group in any order, so a vertex whose label falls is queued again even
// if it was scanned, and a label is final only once the queue's lower bound reaches it. Each vertex
// reached pays for a few scans of an average vertex. While the scans run ahead of that budget,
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
#include "mrgraph/detail/frontier.h"
#include "mrgraph/detail/labels.h"
#include "mrgraph/detail/offer_batch.h"
#include "mrgraph/detail/tuning.h"
#include "mrgraph/graph/detail/space.h"

namespace mrgraph::detail {

// A guide maps a space and a vertex's index to a lower bound on its distance to the target, 0 or
// more.
struct NoGuide {
  static double looseness() { return 1; }
};

template <Graph G, class Key, QueuePolicy Policy, class Guide>
class SearchLoop final : public Frontier {
  using W = WeightOf<G>;
  using L = LabelFor<Key>;
  using Queue = QueueOf<Policy, Key, Vertex>;
  using Item = Entry<Key, Vertex>;

  static constexpr bool kGuided = !std::same_as<Guide, NoGuide>;
  static constexpr bool kBatched = Csr<G> && GroupQueue<Queue> && !AddressableQueue<Queue>;
  static constexpr L kNone = std::numeric_limits<L>::max();

 public:
  SearchLoop(Space<G>& space, Labels& labels, const WeightProfile& profile, const Policy& policy,
             Guide guide)
      : space_(space),
        labels_(labels),
        guide_(guide),
        hints_(search_hints<Key>(profile, given_resolution(policy), kBatched, guide.looseness())),
        allowance_(static_cast<std::size_t>(kScansPerVertex * (profile.degree() + 1))),
        agenda_(policy, hints_) {}

  [[gnu::cold]] void start(std::span<const Vertex> sources, Label limit) override {
    agenda_.clear();
    grow();
    stats = {.resolution = ResolutionPolicy<Policy> ? static_cast<double>(hints_.resolution) : 0};
    clipped = false;
    fault = absl::OkStatus();
    limit_ = limit;
    bound_ = 0;
    for (const Vertex source : sources) relax(kNoVertex, source, 0);
  }

  Label advance(Goal goal) override {
    const bool watched = kGuided || goal.target != kNoVertex || goal.bound != kUnreached;
    while (!agenda_.empty() && (Csr<G> || fault.ok())) {
      if constexpr (!Queue::traits.exact) {
        if (agenda_.refining() || over_budget()) [[unlikely]] {
          if (!scan_in_order(goal)) return bound_;
          continue;
        }
      }
      if (watched && reaches(goal, agenda_.lower_bound())) return bound_;
      if constexpr (kBatched) {
        scan_group(agenda_.pop_group());
      } else {
        scan(agenda_.pop());
      }
    }
    return kUnreached;
  }

 private:
  static constexpr double kScansPerVertex = 2.5;
  static constexpr std::size_t kFreeScans = 256;
  static constexpr std::size_t kLeastBatch = 4;  // Smaller groups do not repay the passes.

  bool over_budget() const {
    return stats.scans + stats.arc_scans > allowance_ * stats.reached + kFreeScans;
  }

  // Records the lower bound, and tells whether the search may rest.
  bool reaches(Goal goal, Key bound) {
    bound_ = std::max<Label>(bound_, std::bit_cast<L>(std::max(Key{0}, bound)));
    return bound_ >= goal.bound ||
           (goal.target != kNoVertex && bound_ >= widen(label(goal.target)));
  }

  // Scans the least entry, unless the search may rest.
  [[gnu::noinline]] bool scan_in_order(Goal goal) {
    const Key least = agenda_.refine([&](Item item) { return is_live(item); });
    if (agenda_.empty()) return true;
    if (reaches(goal, least)) return false;
    ++stats.refined;
    scan(agenda_.pop_refined());
    return true;
  }

  [[gnu::always_inline]] void scan(Item item) {
    if (!is_live(item)) return;
    const Vertex tail = item.value;
    const L from = label(tail);
    if constexpr (kGuided && Csr<G>) {
      for (const OutArc<W>& arc : rows().row(tail)) prefetch_head(arc.head);
    }
    std::size_t arcs = 0;
    space_.for_each_arc(
        tail, [&](Vertex head, W weight) __attribute__((always_inline)) {
          ++arcs;
          if constexpr (!Csr<G>) {
            if (!is_length(weight)) [[unlikely]] {
              return fault.Update(weight_error(space_.arc_name(tail, head), weight));
            }
            if (Space<G>::kGrows && head >= labels_.size()) grow();
          }
          relax(tail, head, extend<Key>(from, weight));
        });
    ++stats.scans;
    stats.arc_scans += arcs;
  }

  void scan_group(std::span<const Item> group) {
    if (group.size() < kLeastBatch) {
      for (const Item item : group) scan(item);
      return;
    }
    const ScanCount scanned = batch_.expand(rows(), group, queued_keys(), labels_.data<L>(),
                                            [&](std::size_t offers) { commit(offers); });
    stats.scans += scanned.vertices;
    stats.arc_scans += scanned.arcs;
  }

  // Queues the offers that win, and starts fetching the arcs that they will need.
  [[gnu::noinline, gnu::flatten]] void commit(std::size_t offers) {
    const ArcIndex* const first = rows().first.data();
    const OutArc<W>* const arcs = rows().arcs.data();
    if constexpr (kGuided) {
      for (std::size_t i = 0; i < offers; ++i) prefetch_head(batch_.head(i));
    }
    const std::size_t hopeful = batch_.filter(offers, labels_.data<L>());
    const auto winners = batch_.lower(hopeful, labels_, first, stats.reached);
    if (labels_.log_is_complete()) {
      labels_.log.resize(labels_.log.size() + winners.size());
      std::ranges::transform(winners, (labels_.log.end() - std::ssize(winners)),
                             [](auto winner) { return winner.head; });
    }
    if constexpr (kGuided) {
      // Estimates are slow but independent, so they overlap best in a pass of their own.
      std::array<Label, OfferBatch<W, Key>::kRoom> keys;
      for (std::size_t i = 0; i < winners.size(); ++i) {
        prefetch_row(arcs + first[winners[i].head]);
        keys[i] = key_of(winners[i].head, winners[i].label);
      }
      for (std::size_t i = 0; i < winners.size(); ++i) enqueue(winners[i].head, keys[i]);
    } else {
      for (const auto winner : winners) {
        prefetch_row(arcs + first[winner.head]);
        enqueue(winner.head, winner.label);
      }
    }
  }

  // A guided search has small groups, so it asks for all that a head may need before it knows.
  [[gnu::always_inline]] void prefetch_head(Vertex head) {
    guide_.prefetch(head);
    __builtin_prefetch(keys_.data() + head);
    __builtin_prefetch(rows().first.data() + head);
  }

  [[gnu::always_inline]] void relax(Vertex tail, Vertex head, L offer) {
    const L old = label(head);
    if (offer >= old) return;
    labels_.note_change(head);
    stats.reached += old == kNone;
    label(head) = offer;
    labels_.parents[head] = tail;
    enqueue(head, key_of(head, offer));
    if constexpr (Csr<G>) prefetch_row(rows().arcs.data() + rows().first[head]);
  }

  // kUnreached for a vertex from which the guide knows no path. An inconsistent heuristic gives
  // keys below the lower bound; raised to it, they suit every queue.
  [[gnu::always_inline]] Label key_of(Vertex head, L offer) {
    if constexpr (kGuided) {
      const auto rest = guide_(space_, head);
      if (rest == kUnreachable<DistanceOf<G>>) return kUnreached;
      if (offer <= limit_) return std::max(extend<WideKeyFor<W>>(offer, rest), bound_);
    }
    return offer;
  }

  [[gnu::always_inline]] void enqueue(Vertex head, Label key) {
    if (key > limit_) [[unlikely]] {
      clipped = clipped || key != kUnreached;
      return;
    }
    if constexpr (kGuided) keys_[head] = static_cast<L>(key);
    agenda_.offer(head, std::bit_cast<Key>(static_cast<L>(key)));
  }

  void grow() {
    labels_.grow(space_.size());
    agenda_.grow(space_.size());
    if constexpr (kGuided) keys_.resize(space_.size());
  }

  // The key with which each vertex was last queued. Any other entry for it is stale.
  const L* queued_keys() { return kGuided ? keys_.data() : labels_.data<L>(); }
  bool is_live(Item item) { return std::bit_cast<L>(item.key) == queued_keys()[item.value]; }
  L& label(Vertex vertex) { return labels_.data<L>()[vertex]; }
  const CsrRows<W>& rows() const { return CsrAccess::rows(space_.graph()); }

  Space<G>& space_;
  Labels& labels_;
  [[no_unique_address]] Guide guide_;
  QueueHints<Key> hints_;
  std::size_t allowance_;
  Label limit_ = 0;
  Label bound_ = 0;
  LargeVector<L> keys_;
  Agenda<Queue> agenda_;
  [[no_unique_address]] std::conditional_t<kBatched, OfferBatch<W, Key>, std::monostate> batch_;
};

}  // namespace mrgraph::detail
