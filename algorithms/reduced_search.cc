#include "mrgraph/detail/reduced_search.h"

#include <algorithm>
#include <limits>

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "algorithms/reduction.h"
#include "mrgraph/queues/mr_batch.h"

namespace mrgraph::detail {
namespace {

// The sweeps cost O(n), so a search must first show that it reaches this share of the graph.
constexpr std::size_t kLargeShare = 64;

// Carries labels between the removed vertices and the core, in the whole graph's arrays.
template <class L>
class Sweeps {
 public:
  // The labels have just been reset.
  Sweeps(const Reduction& reduction, Labels& labels)
      : reduction_(reduction), labels_(labels.data<L>()), parents_(labels.parents.data()) {}

  // Follows the removed vertices' arcs from the sources, and returns where they enter the core.
  std::vector<Seed> climb(std::span<const Seed> sources) {
    for (const Seed source : sources) offer(source.vertex, source.label);
    climb(reduction_.dead_ends);
    climb(reduction_.chains);
    for (Seed& seed : seeds_) seed.label = labels_[reduction_.ids[seed.vertex]];
    return std::move(seeds_);
  }

  // A parent behind a shortcut is put right when the shortcut's vertex is put back.
  template <class CoreLabel>
  void copy_core(Labels& core) const {
    const Vertex* const ids = reduction_.ids.data();
    const CoreLabel* const labels = core.data<CoreLabel>();
    const Vertex* const parents = core.parents.data();
    const std::size_t size = core.size();
    for (std::size_t i = 0; i < size; ++i) {
      const std::size_t vertex = ids[i];
      labels_[vertex] = static_cast<L>(widen(labels[i]));
      parents_[vertex] = ids[std::min<std::size_t>(parents[i], size)];
    }
  }

  // Puts the removed vertices back, the last first, and returns how many of them are reached.
  std::size_t descend() {
    descend(reduction_.chains);
    descend(reduction_.dead_ends);
    return reduction_.chains.size() + reduction_.dead_ends.size() - unreached_;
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
    const auto at = std::ranges::lower_bound(reduction_.ids, vertex);
    if (*at == vertex) {
      seeds_.push_back({static_cast<Vertex>(at - reduction_.ids.begin()), 0});
    } else {
      ++climbing_;
    }
  }

  template <std::size_t Degree>
  void climb(const LargeVector<Removal<Degree>>& removals) {
    const auto labelled = [labels = labels_](const auto& removal) {
      return labels[removal.vertex] != kNone;
    };
    for (auto at = removals.begin(); climbing_ > 0; ++at, --climbing_) {
      at = std::find_if(at, removals.end(), labelled);
      if (at == removals.end()) return;
      for (const auto& [head, weight] : at->arcs) offer(head, Label{labels_[at->vertex]} + weight);
    }
  }

  // A vertex takes the better offer, and becomes the parent of a neighbour whose path it lies on.
  // Both are coin tosses, so the usual case branches on neither.
  template <std::size_t Degree>
  [[gnu::noinline]] void descend(const LargeVector<Removal<Degree>>& removals) {
    L* const labels = labels_;
    Vertex* const parents = parents_;
    const Removal<Degree>* const first = removals.data();
    for (const Removal<Degree>* removal = first + removals.size(); removal != first;) {
      if (--removal - first >= kAhead) fetch(removal[-kAhead], labels, parents);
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
      if constexpr (Degree == 2) {
        parents[left] = pick(label + removal->arcs[0].weight == at_left, vertex, parents[left]);
        parents[right] = pick(label + removal->arcs[1].weight == at_right, vertex, parents[right]);
      }
      parents[vertex] = pick(by_left < by_right, left, right);
      labels[vertex] = label;
    }
  }

  // For a vertex that is not reached, is far away, or has a label from the climb. The last gets its
  // parent when the vertex that it was climbed from is put back.
  template <std::size_t Degree>
  [[gnu::noinline]] void put_back_with_care(const Removal<Degree>& removal) {
    if (labels_[removal.arcs[0].head] ==
        kNone) {  // Arcs run both ways, so no neighbour is reached.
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

  static Vertex pick(bool first, Vertex a, Vertex b) {
    asm("" : "+r"(a), "+r"(b));  // Or GCC may branch.
    return first ? a : b;
  }

  template <std::size_t Degree>
  [[gnu::always_inline]] static void fetch(const Removal<Degree>& removal, const L* labels,
                                           const Vertex* parents) {
    __builtin_prefetch(labels + removal.vertex);
    __builtin_prefetch(parents + removal.vertex);
    for (const auto& arc : removal.arcs) {
      __builtin_prefetch(labels + arc.head);
      if constexpr (Degree == 2) __builtin_prefetch(parents + arc.head);
    }
  }

  const Reduction& reduction_;
  L* labels_;
  Vertex* parents_;
  std::vector<Seed> seeds_;
  std::size_t climbing_ = 0;  // Removed vertices with a label that they have not passed on.
  std::size_t unreached_ = 0;
  bool fits_ = true;
};

}  // namespace

class CoreSearch {
 public:
  explicit CoreSearch(std::shared_ptr<const Reduction> reduction)
      : reduction_(std::move(reduction)), search_(reduction_->core, MrBatch{}) {}

  // Fills labels that have just been reset. Returns nothing if they are too narrow.
  template <class L>
  std::optional<SearchStats> fill(std::span<const Seed> sources, Labels& labels) {
    Sweeps<L> sweeps(*reduction_, labels);
    std::vector<Seed> seeds = sweeps.climb(sources);
    if (!sweeps.fits()) return std::nullopt;
    search_.run(std::move(seeds));
    Labels& core = search_.state()->labels;
    if (!core.is_wide()) {
      sweeps.template copy_core<std::uint32_t>(core);
    } else if constexpr (std::same_as<L, Label>) {
      sweeps.template copy_core<Label>(core);
    } else {
      return std::nullopt;
    }
    SearchStats stats = search_.stats();
    stats.reached += sweeps.descend();
    if (!sweeps.fits()) return std::nullopt;
    for (const Seed source : sources) labels.parents[source.vertex] = kNoVertex;
    return stats;
  }

 private:
  std::shared_ptr<const Reduction> reduction_;
  Search<CoreGraph> search_;
};

template <Reducible G>
bool ReducedSearch::try_finish(Search<G>& search) {
  const G& graph = search.state()->space.graph();
  
  if (!allowed_ || !may_reduce(graph)) return false;
  for (Label bound = 0; search.stats().reached < graph.vertex_count() / kLargeShare;) {
    bound = search.advance({.bound = bound + 1});
    if (bound == kUnreached) return false;
  }
  if (!std::exchange(due_, true)) return false;
  if (!core_) {
    std::shared_ptr<const Reduction> reduction =
        reduction_of(graph);
    if (!reduction) {
      forbid();
      return false;
    }
    core_ = std::make_shared<CoreSearch>(std::move(reduction));
  }
  search.finish_by([this](std::span<const Seed> sources, Labels& labels) {
    return labels.is_wide() ? core_->fill<Label>(sources, labels)
                            : core_->fill<std::uint32_t>(sources, labels);
  });
  return true;
}

template bool ReducedSearch::try_finish(Search<CsrGraph<std::int32_t>>&);
template bool ReducedSearch::try_finish(Search<CsrGraph<std::uint32_t>>&);
template bool ReducedSearch::try_finish(Search<CsrGraph<std::int64_t>>&);

}  // namespace mrgraph::detail
