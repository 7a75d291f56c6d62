#include "algorithms/hierarchy/queries.h"

#include <utility>

#include "algorithms/hierarchy/paths.h"
#include "algorithms/hierarchy/sweep.h"
#include "algorithms/hierarchy/target_labels.h"
#include "algorithms/pool.h"

namespace mrgraph::detail::hierarchy {
namespace {

template <Length L>
class QueriesOf final : public Queries<DistanceFor<L>> {
  using Distance = DistanceFor<L>;
  using Base = Queries<Distance>;

 public:
  explicit QueriesOf(Metric<L> metric) : metric_(std::move(metric)) {}

  void distances(std::span<const VertexPair> pairs, Distance* distances) const override {
    pair_distances(metric_, pairs, distances);
  }

  void paths(std::span<const VertexPair> pairs, typename Base::OnPath on_path) const override {
    PathFinder<L> finder(metric_);
    std::vector<ArcIndex> arcs;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      if (finder.find(pairs[i], arcs)) on_path(i, arcs);
    }
  }

  void summaries(std::span<const Vertex> sources,
                 SourceSummary<Distance>* summaries) const override {
    summarize(metric_, sources, summaries);
  }

  typename Base::Table table(std::size_t sources, std::span<const Vertex> targets,
                             std::size_t threads) const override {
    if (labels_pay(sources, targets.size())) {
      return [labels = std::make_shared<const TargetLabels<L>>(metric_, targets, threads)](
                 std::span<const Vertex> some, Distance* cells) { labels->fill(some, cells); };
    }
    return [slots = std::make_shared<const TargetSlots<L>>(metric_, targets),
            scratch = std::make_shared<Pool<RawArray<L>>>()](std::span<const Vertex> some,
                                                             Distance* cells) {
      scratch->lend([] { return RawArray<L>(); },
                    [&](RawArray<L>& own) { slots->fill(some, cells, own); });
    };
  }

  std::size_t bytes() const override { return metric_.bytes(); }

 private:
  // Both costs are in nanoseconds, roughly. The labels may take as much memory as a sweep does.
  bool labels_pay(std::size_t sources, std::size_t targets) const {
    const double height = metric_.tree->height;
    const double vertices = metric_.tree->size();
    const auto rows = static_cast<double>(sources);
    const auto columns = static_cast<double>(targets);
    const double by_labels = columns * height * (5 + rows / 100);
    const double by_sweeps =
        (1 + rows / Base::kRowLanes) *
        (8 * vertices + 1.5 * static_cast<double>(metric_.down().steps.size()));
    return by_labels < by_sweeps && columns * height < Base::kRowLanes * vertices + 0x1p22;
  }

  Metric<L> metric_;
};

}  // namespace

template <CompiledWeight W>
std::shared_ptr<const Queries<DistanceFor<W>>> make_queries(
    const std::shared_ptr<const Topology>& tree, const CsrGraph<W>& graph,
    const HierarchyOptions& options, std::size_t threads) {
  Watch watch(options.on_progress);
  const auto with = [&]<Length L>(L /*type*/) -> std::shared_ptr<const Queries<DistanceFor<W>>> {
    try {
      return std::make_shared<const QueriesOf<L>>(
          Metric<L>::of(tree, graph, {threads, options.bytes_per_vertex, options.memory}, watch));
    } catch (const TooLong&) {
      return nullptr;
    }
  };
  if constexpr (std::integral<W>) {
    if (auto narrow = with(std::uint32_t{})) return narrow;
  }
  if (auto wide = with(DistanceFor<W>{})) return wide;
  throw GiveUp{absl::FailedPreconditionError(
      "the weights are too large for a hierarchy, whose distances must stay below a quarter of "
      "the largest number")};
}

template std::shared_ptr<const Queries<std::int64_t>> make_queries(
    const std::shared_ptr<const Topology>&, const CsrGraph<std::int32_t>&, const HierarchyOptions&,
    std::size_t);
template std::shared_ptr<const Queries<std::int64_t>> make_queries(
    const std::shared_ptr<const Topology>&, const CsrGraph<std::int64_t>&, const HierarchyOptions&,
    std::size_t);
template std::shared_ptr<const Queries<double>> make_queries(const std::shared_ptr<const Topology>&,
                                                             const CsrGraph<double>&,
                                                             const HierarchyOptions&, std::size_t);

}  // namespace mrgraph::detail::hierarchy
