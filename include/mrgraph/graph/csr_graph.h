// A directed graph in compressed sparse rows: 4 bytes per vertex, and 8 per arc with 32-bit
// weights or 16 with 64-bit ones. It never changes, and copies share their data. Built in O(n + m).
//
//   auto graph = CsrGraph<int>::from_arcs(3, {{0, 1, 7}, {1, 2, 5}});
#pragma once

#include <absl/status/statusor.h>
#include <absl/strings/str_cat.h>
#include <absl/types/span.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "mrgraph/graph/concepts.h"
#include "mrgraph/graph/detail/csr_rows.h"
#include "mrgraph/graph/detail/one_way_arcs.h"
#include "mrgraph/graph/detail/weight_profile.h"

namespace mrgraph {

template <Weight W>
class CsrGraph;

// The most that a CsrGraph holds.
inline constexpr std::size_t kMaxVertices = (std::size_t{1} << 31) - 1;
inline constexpr std::size_t kMaxArcs = (std::size_t{1} << 32) - 2 * detail::kArcStride;

namespace detail {

inline absl::Status check_size(std::uint64_t vertices, std::uint64_t arcs) {
  if (vertices <= kMaxVertices && arcs <= kMaxArcs) return absl::OkStatus();
  return absl::OutOfRangeError(absl::StrCat(vertices, " vertices and ", arcs,
                                            " arcs are too many: the limits are ", kMaxVertices,
                                            " and ", kMaxArcs));
}

struct GraphIdentity {
  std::weak_ptr<const void> data;

  friend bool operator==(const GraphIdentity& a, const GraphIdentity& b) {
    return !a.data.owner_before(b.data) && !b.data.owner_before(a.data);
  }
};

// The parts of a graph that only the library reads.
struct CsrAccess {
  // The rows must be well formed. Their weights are checked, with the result in the profile.
  template <Weight W>
  static CsrGraph<W> adopt(CsrRows<W> rows) {
    return CsrGraph<W>(std::move(rows));
  }
  template <Weight W>
  static const CsrRows<W>& rows(const CsrGraph<W>& graph) {
    return graph.rows_;
  }
  template <Weight W>
  static const WeightProfile& profile(const CsrGraph<W>& graph) {
    return graph.derived_->profile;
  }
  template <Weight W>
  static const std::optional<CsrRows<W>>& one_way_arcs(const CsrGraph<W>& graph) {
    return graph.one_way_arcs();
  }
  // Equal for a graph and its copies, and for no other, even after it has gone.
  template <Weight W>
  static GraphIdentity identity(const CsrGraph<W>& graph) {
    return {graph.derived_};
  }
};

template <class G>
concept Csr = std::same_as<G, CsrGraph<WeightOf<G>>>;

}  // namespace detail

template <Weight W>
class CsrGraph : public detail::SharedGraph {
 public:
  using vertex_type = Vertex;
  using weight_type = W;

  CsrGraph() : CsrGraph(detail::sort_into_rows<W>(0, [](auto /*add*/) {})) {}

  // Declared so that a move copies, and leaves no graph whose arrays it does not own.
  CsrGraph(const CsrGraph&) = default;
  CsrGraph& operator=(const CsrGraph&) = default;

  // Loops, parallel arcs and negative weights are kept. An end that is no vertex, or a weight that
  // is not finite or is an integer of 2^63 or more, is an error that names the arc by its place in
  // `arcs`. So does a search's error for a negative weight.
  static absl::StatusOr<CsrGraph> from_arcs(std::size_t vertices, absl::Span<const Arc<W>> arcs) {
    if (absl::Status status = detail::check_size(vertices, arcs.size()); !status.ok())
      return status;
    absl::Status non_negative;
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      const auto [tail, head, weight] = arcs[i];
      if (std::max(tail, head) >= vertices) {
        return absl::InvalidArgumentError(absl::StrCat(
            arc_name(i, tail, head), " leaves the graph, which has ", vertices, " vertices"));
      }
      if (!detail::is_finite(weight)) return detail::weight_error(arc_name(i, tail, head), weight);
      if (!detail::is_length(weight) && non_negative.ok())
        non_negative = detail::weight_error(arc_name(i, tail, head), weight);
    }
    CsrGraph graph(detail::sort_into_rows<W>(vertices, [&](auto add) {
      for (const Arc<W>& arc : arcs) add(arc.tail, arc.head, arc.weight);
    }));
    graph.derived_->profile.non_negative = non_negative;
    return graph;
  }

  std::size_t vertex_count() const { return rows_.first.size() - 1; }
  std::size_t arc_count() const { return rows_.arcs.size(); }

  std::span<const OutArc<W>> arcs(Vertex tail) const { return rows_.row(tail); }

  template <std::invocable<Vertex, W> Visit>
  [[gnu::always_inline]] void for_each_arc(Vertex tail, Visit&& visit) const {
    for (const OutArc<W>& arc : arcs(tail)) visit(arc.head, arc.weight);
  }

  ArcIndex arc_at(Vertex tail, std::size_t position) const {
    return static_cast<ArcIndex>(rows_.first[tail] + position);
  }

  // O(log n), to find the tail.
  Arc<W> arc(ArcIndex index) const {
    const auto after = std::upper_bound(rows_.first.begin(), rows_.first.end(), index);
    return {static_cast<Vertex>(after - rows_.first.begin() - 1), rows_.arcs[index].head,
            rows_.arcs[index].weight};
  }

  // Whether each arc has a reverse of the same weight. The first call costs O(m) or a little more.
  bool is_symmetric() const { return !one_way_arcs(); }

  // The graph with every arc turned round, built on the first call. A symmetric graph is its own.
  CsrGraph reversed() const {
    if (is_symmetric()) return *this;
    std::call_once(derived_->reversed_once, [&] {
      derived_->reversed.reset(
          new CsrGraph(detail::sort_into_rows<W>(vertex_count(), [&](auto add) {
            for (Vertex tail = 0; tail < vertex_count(); ++tail) {
              for (const OutArc<W>& arc : arcs(tail)) add(arc.head, tail, arc.weight);
            }
          })));
    });
    return *derived_->reversed;
  }

 private:
  friend detail::CsrAccess;

  struct Derived {
    detail::WeightProfile profile;
    std::once_flag one_way_once;
    std::optional<detail::CsrRows<W>> one_way;
    std::once_flag reversed_once;
    std::unique_ptr<CsrGraph> reversed;
  };

  const std::optional<detail::CsrRows<W>>& one_way_arcs() const {
    std::call_once(derived_->one_way_once, [&] {
      if (detail::is_plainly_symmetric(rows_)) return;
      derived_->one_way = detail::reverse_one_way_arcs<W>(vertex_count(), *this);
    });
    return derived_->one_way;
  }

  explicit CsrGraph(detail::CsrRows<W> rows)
      : rows_(std::move(rows)), derived_(std::make_shared<Derived>()) {
    detail::WeightProfiler profiler;
    profiler.add_arcs(rows_.arcs, [&](std::size_t index) {
      const Arc<W> faulty = arc(static_cast<ArcIndex>(index));
      return arc_name(index, faulty.tail, faulty.head);
    });
    for (Vertex v = 0; v < vertex_count(); ++v) profiler.add_vertex(arcs(v).size());
    derived_->profile = std::move(profiler).finish();
  }

  static std::string arc_name(std::size_t index, Vertex tail, Vertex head) {
    return absl::StrCat("arc ", index, " (", tail, " -> ", head, ")");
  }

  detail::CsrRows<W> rows_;
  std::shared_ptr<Derived> derived_;
};

}  // namespace mrgraph
