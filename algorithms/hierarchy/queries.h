// What a hierarchy answers, whatever the width of its lengths. Any number of threads may ask. The
// vertices must be the graph's.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "algorithms/watch.h"
#include "mrgraph/hierarchy.h"
#include "mrgraph/source_summary.h"

namespace mrgraph::detail::hierarchy {

template <class Distance>
class Queries {
 public:
  // Takes a pair's number and its arcs. It is not called for a pair with no path.
  using OnPath = absl::FunctionRef<void(std::size_t pair, std::span<const ArcIndex> arcs)>;

  // Writes a row for each source. It must not outlive the hierarchy.
  using Table = std::function<void(std::span<const Vertex> sources, Distance* cells)>;

  // The sources that one sweep serves: for rows, and for summaries.
  static constexpr std::size_t kRowLanes = 16;
  static constexpr std::size_t kSummaryLanes = 32;

  virtual ~Queries() = default;

  virtual void distances(std::span<const VertexPair> pairs, Distance* distances) const = 0;
  virtual void paths(std::span<const VertexPair> pairs, OnPath on_path) const = 0;
  virtual void summaries(std::span<const Vertex> sources,
                         SourceSummary<Distance>* summaries) const = 0;

  // In the way that is quickest for so many sources in all.
  virtual Table table(std::size_t sources, std::span<const Vertex> targets,
                      std::size_t threads) const = 0;

  virtual std::size_t bytes() const = 0;
};

// Takes the narrowest lengths that do. The weights must be 0 or more.
template <CompiledWeight W>
std::shared_ptr<const Queries<DistanceFor<W>>> make_queries(
    const std::shared_ptr<const Topology>& tree, const CsrGraph<W>& graph,
    const HierarchyOptions& options, std::size_t threads);

}  // namespace mrgraph::detail::hierarchy
