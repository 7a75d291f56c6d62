#include "algorithms/team/team_search.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <deque>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "algorithms/team/crew.h"

namespace mrgraph::detail {
namespace {

// Spreads numbers evenly over so many parts.
std::size_t part_of(std::uint32_t number, std::size_t parts) {
  const std::uint32_t hash = number * 0x9E3779B9U;
  return std::size_t{hash} * parts >> 32;
}

template <Weight W, class Key>
class Team {
  using L = LabelFor<Key>;
  using Item = Entry<Key, Vertex>;

 public:
  Team(const CsrGraph<W>& graph, const MrBatch& queue, Labels& labels, Crew& crew)
      : rows_(CsrAccess::rows(graph)),
        profile_(CsrAccess::profile(graph)),
        labels_(labels.data<L>()),
        parents_(labels.parents.data()),
        crew_(crew) {
    const auto hints = search_hints<Key>(profile_, queue.resolution, /*whole_groups=*/true, 1);
    stats_.resolution = static_cast<double>(hints.resolution);
    for (std::size_t i = 0; i < crew.size(); ++i)
      members_.emplace_back(profile_, hints.resolution, crew.size());
  }

  enum class End : std::uint8_t { kDone, kOverflow, kGivenWay };

  // No label above `limit` may be scanned.
  End run(std::span<const Seed> seeds, Label limit, Watch& watch) {
    for (const auto [vertex, label] : seeds)
      members_[0].post[owners()(vertex)].offers.push_back(
          {vertex, kNoVertex, static_cast<L>(label)});
    each(/*shared=*/false, &Team::apply);
    const std::size_t vertices = rows_.first.size() - 1;
    const bool has_hubs = profile_.max_degree > 64;
    std::size_t rounds = 0;
    while (const std::size_t entries = take_front_groups()) {
      const bool heavy = has_hubs && entries * profile_.max_degree >= kArcsPerSlice;
      const bool shared = heavy || entries >= kLeastShared;
      const std::size_t slices = heavy ? slice_groups() : 1;
      for (std::size_t slice = 0; slice < slices; ++slice) {
        if (slices > 1) {
          for (Member& member : members_) member.group = member.slices[slice];
        }
        each(shared, &Team::scan);
        each(shared, &Team::apply);
      }
      // Which stale entries there are depends on the threads, so nothing may count them.
      const SearchStats before = std::exchange(stats_, total());
      rounds += stats_.scans > before.scans;
      const L most = std::ranges::max_element(members_, {}, &Member::most)->most;
      if (most > limit) return End::kOverflow;
      // So far out, rounding could give two groups one lower bound.
      if (std::floating_point<Key> &&
          static_cast<double>(std::bit_cast<Key>(most)) > 0x1p46 * stats_.resolution) {
        return End::kGivenWay;
      }
      if (rounds > 256 + vertices / 64 ||
          ScanCount::of(stats_).work() > 2 * (vertices + profile_.arcs)) {
        return End::kGivenWay;
      }
      watch.advance(stats_.reached - before.reached);
    }
    return End::kDone;
  }

  const SearchStats& stats() const { return stats_; }

 private:
  static constexpr std::size_t kLeastShared = 64;  // One thread does a smaller round for all.
  static constexpr std::size_t kArcsPerSlice = std::size_t{1} << 19;
  static constexpr std::size_t kAhead = 48;

  struct Offer {
    Vertex head;
    Vertex tail;
    L label;
  };

  struct alignas(64) Box {
    std::vector<Offer> offers;
  };

  struct alignas(64) Member {
    Member(const WeightProfile& profile, Key resolution, std::size_t members)
        : queue({.resolution = resolution}), post(members), batch(profile) {}

    MrBatchQueue<Key, Vertex> queue;
    std::span<Item> group;
    std::vector<std::vector<Item>> slices;
    std::vector<Box> post;  // By the offers' owners.
    std::size_t group_arcs = 0;
    bool fetches_late = false;  // Rows, which otherwise are fetched when their vertex is queued.
    ScanCount scanned;
    std::size_t reached = 0;
    L most = 0;  // Of the offers that it has been posted.
    OfferBatch<W, Key> batch;
  };

  // Vertices are dealt out in some thousand blocks. Near ones then mostly share an owner, and each
  // owner has some of every region.
  auto owners() const {
    const auto bits = static_cast<std::size_t>(std::bit_width(rows_.first.size()));
    return [shift = std::max<std::size_t>(bits, 14) - 10, members = crew_.size()](Vertex vertex) {
      return part_of(vertex >> shift, members);
    };
  }

  template <class Step>
  void each(bool shared, Step step) {
    const auto take = [&](std::size_t member) { std::invoke(step, *this, member); };
    if (shared) return crew_.take(take);
    for (std::size_t member = 0; member < members_.size(); ++member) take(member);
  }

  // Returns how many entries there are in all.
  std::size_t take_front_groups() {
    Key front = kUnreachable<Key>;
    for (const Member& member : members_) {
      if (!member.queue.empty()) front = std::min(front, member.queue.lower_bound());
    }
    std::size_t entries = 0;
    for (Member& member : members_) {
      const bool in_front = !member.queue.empty() && member.queue.lower_bound() == front;
      member.group = in_front ? member.queue.pop_group() : std::span<Item>();
      entries += member.group.size();
    }
    return entries;
  }

  // Labels stand still while offers are posted, so a round with many hubs would post too many.
  // Returns into how many slices it has cut the groups.
  std::size_t slice_groups() {
    each(/*shared=*/true, &Team::count_arcs);
    std::size_t arcs = 0;
    for (const Member& member : members_) arcs += member.group_arcs;
    const std::size_t slices = 1 + arcs / kArcsPerSlice;
    if (slices == 1) return 1;
    each(/*shared=*/true, [slices](Team& team, std::size_t index) {
      Member& member = team.members_[index];
      member.slices.assign(slices, {});
      for (const Item item : member.group)
        member.slices[part_of(item.value, slices)].push_back(item);
    });
    return slices;
  }

  std::span<Item> live_group(const Member& member) const {
    return member.group.first(LiveEntries<Key, false>().drop_stale(member.group, labels_).size());
  }

  void count_arcs(std::size_t index) {
    Member& member = members_[index];
    member.group = live_group(member);
    std::size_t arcs = 0;
    for (std::size_t i = 0; i < member.group.size(); ++i) {
      const Item later = member.group[std::min(i + kAhead, member.group.size() - 1)];
      __builtin_prefetch(&rows_.first[later.value]);
      arcs += rows_.row(member.group[i].value).size();
    }
    member.group_arcs = arcs;
  }

  void scan(std::size_t index) {
    Member& member = members_[index];
    const auto flush = [&](std::size_t offers) __attribute__((noinline)) {
      const std::size_t winners = member.batch.filter(offers, labels_);
      const ArcIndex* const first = rows_.first.data();
      const bool early = !member.fetches_late;
      member.batch.for_each_winner(winners, [&, post = member.post.data(), owner = owners()](
                                                auto offer, Vertex tail, std::size_t /*turn*/) {
        if (early) __builtin_prefetch(first + offer.head);
        Offer& posted =  // A copy of a whole one would wait for the stores of its parts.
            post[owner(offer.head)].offers.emplace_back();
        posted.head = offer.head;
        posted.tail = tail;
        posted.label = offer.label;
      });
    };
    member.fetches_late = member.queue.size() + member.group.size() > kCachedRows;
    member.scanned =
        member.scanned +
        (member.fetches_late
             ? member.batch.template expand<true>(rows_, live_group(member), labels_, flush)
             : member.batch.template expand<false>(rows_, member.group, labels_, flush));
  }

  // Every offer has beaten the label that its head had before this step, so an equal one is from
  // this step too. The lower tail then wins, in whatever order the offers come.
  [[gnu::flatten]] void apply(std::size_t index) {
    Member& member = members_[index];
    L* const labels = labels_;
    Vertex* const parents = parents_;
    std::size_t reached = 0;
    L most = member.most;
    const bool early = !member.fetches_late;
    const ArcIndex* const first = rows_.first.data();
    const OutArc<W>* const arcs = rows_.arcs.data();
    BulkPush::run(
        member.queue, [&](auto push) __attribute__((always_inline)) {
          for (Member& sender : members_) {
            const std::span<const Offer> offers = sender.post[index].offers;
            for (std::size_t i = 0; i < offers.size(); ++i) {
              const Vertex later = offers[std::min(i + kAhead, offers.size() - 1)].head;
              __builtin_prefetch(labels + later, /*for writing*/ 1);
              __builtin_prefetch(parents + later, /*for writing*/ 1);
              if (early) __builtin_prefetch(first + later);
              const auto [head, tail, label] = offers[i];
              most = std::max(most, label);
              if (label < labels[head]) [[likely]] {
                reached += labels[head] == std::numeric_limits<L>::max();
                labels[head] = label;
                parents[head] = tail;
                if (early) prefetch_row(arcs + first[head]);
                push(std::bit_cast<Key>(label), head);
              } else if (label == labels[head]) {
                parents[head] = std::min(parents[head], tail);
              }
            }
            sender.post[index].offers.clear();
          }
        });
    member.reached += reached;
    member.most = most;
  }

  SearchStats total() const {
    SearchStats stats{.resolution = stats_.resolution};
    for (const Member& member : members_) {
      stats.scans += member.scanned.vertices;
      stats.arc_scans += member.scanned.arcs;
      stats.reached += member.reached;
    }
    return stats;
  }

  const CsrRows<W>& rows_;
  const WeightProfile& profile_;
  L* labels_;
  Vertex* parents_;
  Crew& crew_;
  std::deque<Member> members_;
  SearchStats stats_;
};

}  // namespace

template <CompiledWeight W>
std::size_t try_finish_together(Search<CsrGraph<W>>& search, const Sources<Vertex>& sources,
                                std::size_t threads, Watch& watch) {
  const CsrGraph<W> graph = search.state()->space.graph();
  if (!search.default_queue() || !search.probe(graph.vertex_count() / 1024)) return 0;
  Crew crew(threads);
  bool done = false;
  search.finish_by([&](std::span<const Seed> seeds, Labels& labels) {
    const auto run = [&]<class Key>(Key /*type*/) -> std::optional<SearchStats> {
      Team<W, Key> team(graph, *search.default_queue(), labels, crew);
      watch.begin("searching", graph.vertex_count());
      const auto end = team.run(seeds, search.limit(), watch);
      if (end == Team<W, Key>::End::kOverflow && !labels.is_wide()) return std::nullopt;
      done = end == Team<W, Key>::End::kDone;
      return team.stats();
    };
    if constexpr (kMayBeNarrow<CsrGraph<W>>) {
      if (!labels.is_wide()) return run(std::uint32_t{});
    }
    return run(WideKeyFor<W>{});
  });
  if (!done) search.start(sources).IgnoreError();  // It has started from them before.
  return done ? crew.size() : 0;
}

template std::size_t try_finish_together(Search<CsrGraph<std::int32_t>>&, const Sources<Vertex>&,
                                         std::size_t, Watch&);
template std::size_t try_finish_together(Search<CsrGraph<std::int64_t>>&, const Sources<Vertex>&,
                                         std::size_t, Watch&);
template std::size_t try_finish_together(Search<CsrGraph<double>>&, const Sources<Vertex>&,
                                         std::size_t, Watch&);

}  // namespace mrgraph::detail
