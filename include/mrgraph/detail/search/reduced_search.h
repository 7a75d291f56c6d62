// Answers queries on a graph's core: what is left of a road graph without its dead ends and chains.
// A tree has those filled in afterwards, in O(n) and with no queue; a route has its shortcuts
// unpacked. With floating-point weights it answers only trees.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "mrgraph/detail/search/search.h"
#include "mrgraph/graph/csr_graph.h"

namespace mrgraph::detail {

// Whether a core or landmarks may be built unasked. On a larger graph each takes over 500 MB.
constexpr bool may_add_tables(std::size_t vertices) { return vertices <= 8'000'000; }

// From where a route is searched.
enum class Ends { kSource, kBoth };

// The library holds `make`, for each CsrGraph. The rest is virtual, so that a program which
// never prepares a search links none of it.
template <Graph G>
class ReducedSearch {
 public:
  // Null if the graph has no core that would pay, or memory runs out.
  static std::unique_ptr<ReducedSearch> make(const Search<G>& whole, Ends ends);

  virtual ~ReducedSearch() = default;

  // Returns whether it has finished the search, which has just started and has no radius.
  virtual bool try_finish(Search<G>& whole) = 0;

  // Nothing for a query that is left to the whole graph's search, such as a faulty one.
  virtual std::optional<Route<G>> try_route(Search<G>& whole, const Sources<VertexOf<G>>& sources,
                                            const VertexOf<G>& target) = 0;

  // The search has just started from the sources. If nothing is returned, it is to go on.
  virtual std::optional<std::vector<DistanceOf<G>>> try_distances(
      Search<G>& whole, std::span<const VertexOf<G>> sources,
      std::span<const VertexOf<G>> targets) = 0;
};

// Sends a query to the core once there is one, and otherwise to the whole graph's search.
template <Graph G>
class Preparation {
 public:
  // A template, so that the compiled class does not refer to the core.
  template <std::same_as<G> Same>
  bool make([[maybe_unused]] const Search<Same>& whole,
            [[maybe_unused]] Ends ends = Ends::kSource) {
    if constexpr (Csr<G>) {
      if (!reduced_) reduced_ = ReducedSearch<G>::make(whole, ends);
    }
    return reduced_ != nullptr;
  }

  absl::Status finish(Search<G>& whole, bool has_radius) const;

  absl::StatusOr<Route<G>> route(Search<G>& whole, const Sources<VertexOf<G>>& sources,
                                 const GivenVertex<VertexOf<G>>& given) const;

  // Nothing if the core does not answer.
  std::optional<Route<G>> try_route(Search<G>& whole, const Sources<VertexOf<G>>& sources,
                                    const VertexOf<G>& target) const;

  absl::StatusOr<std::vector<DistanceOf<G>>> distances(Search<G>& whole,
                                                       const Sources<VertexOf<G>>& sources,
                                                       std::span<const VertexOf<G>> targets) const;

 private:
  std::unique_ptr<ReducedSearch<G>> reduced_;
};

template <Graph G>
absl::Status Preparation<G>::finish(Search<G>& whole, [[maybe_unused]] bool has_radius) const {
  if constexpr (Csr<G>) {
    if (reduced_ && !has_radius && reduced_->try_finish(whole)) return absl::OkStatus();
  }
  return whole.finish();
}

template <Graph G>
absl::StatusOr<Route<G>> Preparation<G>::route(Search<G>& whole,
                                               const Sources<VertexOf<G>>& sources,
                                               const GivenVertex<VertexOf<G>>& given) const {
  const VertexOf<G>* const target = vertex_in(given);
  if (target == nullptr) return misfit_error("target", number_in(given));
  if (auto route = try_route(whole, sources, *target)) return *std::move(route);
  return whole.route(sources, *target);
}

template <Graph G>
std::optional<Route<G>> Preparation<G>::try_route(Search<G>& whole,
                                                  const Sources<VertexOf<G>>& sources,
                                                  const VertexOf<G>& target) const {
  if (!reduced_ || !sources.misfit().empty()) return std::nullopt;
  return reduced_->try_route(whole, sources, target);
}

template <Graph G>
absl::StatusOr<std::vector<DistanceOf<G>>> Preparation<G>::distances(
    Search<G>& whole, const Sources<VertexOf<G>>& sources,
    std::span<const VertexOf<G>> targets) const {
  if (absl::Status status = whole.start(sources); !status.ok()) return status;
  if (reduced_) {
    if (auto found = reduced_->try_distances(whole, sources.vertices(), targets))
      return *std::move(found);
  }
  std::vector<DistanceOf<G>> result;
  result.reserve(targets.size());
  for (const VertexOf<G>& target : targets) {
    const absl::StatusOr<Vertex> index = whole.target(target);
    if (!index.ok()) return index.status();
    const absl::StatusOr<Label> label = whole.reach(*index);
    if (!label.ok()) return label.status();
    result.push_back(to_distance<DistanceOf<G>>(*label));
  }
  return result;
}

#ifdef MRGRAPH_COMPILED
extern template class Preparation<CsrGraph<std::int32_t>>;
extern template class Preparation<CsrGraph<std::int64_t>>;
extern template class Preparation<CsrGraph<double>>;
#endif

}  // namespace mrgraph::detail
