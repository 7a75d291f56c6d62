// A directed graph in compressed sparse rows: 4 bytes per vertex, and 8 per arc with 32-bit
// weights or 16 with 64-bit ones. Unless the arcs came sorted by tail, 4 more lead each back to its
// edge. It never changes, and copies share their data. Built in O(n + m).
//
//   auto graph = CsrGraph<int>::from_arcs(3, {{0, 1, 7}, {1, 2, 5}});
#pragma once

#include <absl/status/statusor.h>
#include <absl/strings/str_cat.h>
#include <absl/types/span.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <mutex>
#include <optional>
#include <ranges>
#include <span>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>

#include "mrgraph/graph/concepts.h"
#include "mrgraph/graph/detail/csr_rows.h"
#include "mrgraph/graph/detail/edge_map.h"
#include "mrgraph/graph/detail/given_arrays.h"
#include "mrgraph/graph/detail/one_way_arcs.h"
#include "mrgraph/graph/detail/reversed_edges.h"
#include "mrgraph/graph/detail/weight_profile.h"

namespace mrgraph {

template <Weight W>
class CsrGraph;

// The most that a CsrGraph holds.
inline constexpr std::size_t kMaxVertices = (std::size_t{1} << 31) - 1;
inline constexpr std::size_t kMaxArcs = (std::size_t{1} << 32) - 2 * detail::kArcStride;

struct ArrayOptions {
  bool undirected = false;  // Each place in the arrays is an edge, as in from_edges.
};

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
  // Each arc is its own edge.
  template <Weight W>
  static CsrGraph<W> adopt(CsrRows<W> rows) {
    return CsrGraph<W>(std::move(rows));
  }
  template <Weight W>
  static CsrGraph<W> adopt(MappedRows<W> mapped) {
    return CsrGraph<W>(std::move(mapped));
  }
  // Only for a graph that has just been made, and has no copies in use.
  template <Weight W>
  static void forget_edges(CsrGraph<W>& graph) {
    graph.derived_->edges = {};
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
  // Equal for a graph and its copies, and for no other, even after it has gone. A symmetric graph's
  // reverse is such a copy, though its arcs lead to other edges.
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
    return from_list(vertices, arcs, /*undirected=*/false);
  }

  // As from_arcs, but each edge gives an arc each way, and a loop gives one.
  static absl::StatusOr<CsrGraph> from_edges(std::size_t vertices, absl::Span<const Arc<W>> edges) {
    return from_list(vertices, edges, /*undirected=*/true);
  }

  // As from_arcs, from three arrays of one length. The ends may be integers of any type.
  template <detail::IntegerArray Tails = std::initializer_list<std::int64_t>,
            detail::IntegerArray Heads = std::initializer_list<std::int64_t>>
  static absl::StatusOr<CsrGraph> from_arrays(std::size_t vertices, const Tails& tails,
                                              const Heads& heads, absl::Span<const W> weights,
                                              const ArrayOptions& options = {}) {
    const std::size_t count = std::ranges::size(tails);
    absl::Status status = detail::check_one_each(std::ranges::size(heads), "heads", count, "tails");
    status.Update(detail::check_one_each(weights.size(), "weights", count, "tails"));
    if (!status.ok()) return status;
    return build(vertices, count, options.undirected, [&](std::size_t i) {
      return std::tuple(detail::element(tails, i), detail::element(heads, i), weights[i]);
    });
  }

  // As from_arcs, from a copy of the caller's rows: vertex v has the arcs from offsets[v] up to
  // offsets[v + 1]. Arcs keep their indexes.
  template <detail::IntegerArray Offsets = std::initializer_list<std::int64_t>,
            detail::IntegerArray Heads = std::initializer_list<std::int64_t>>
  static absl::StatusOr<CsrGraph> from_csr(const Offsets& offsets, const Heads& heads,
                                           absl::Span<const W> weights) {
    const std::size_t count = std::ranges::size(heads);
    const std::size_t vertices = std::ranges::size(offsets) - 1;
    absl::Status status = detail::check_one_each(weights.size(), "weights", count, "heads");
    status.Update(detail::check_offsets(offsets, count));
    status.Update(detail::check_size(vertices, count));
    if (!status.ok()) return status;
    detail::RowArrays<W> arrays{detail::LargeVector<ArcIndex>(vertices + 1),
                                detail::LargeVector<OutArc<W>>(count + detail::kArcStride)};
    for (std::size_t tail = 0, i = 0; tail < vertices; ++tail) {
      arrays.first[tail + 1] = static_cast<ArcIndex>(detail::element(offsets, tail + 1));
      for (; i < arrays.first[tail + 1]; ++i) {
        const auto head = detail::element(heads, i);
        if (!is_vertex(head, vertices)) return no_vertex(name("arc", i, tail, head), vertices);
        arrays.arcs[i] = {static_cast<Vertex>(head), weights[i]};
      }
    }
    return CsrGraph(detail::share(std::move(arrays))).if_usable();
  }

  // A new graph with these arcs at these indexes, each of weight weights[edge_of(arc)]. The weights
  // may be of another type, and are checked as in from_arcs. O(n + m), with no sorting.
  template <detail::WeightArray Weights = std::initializer_list<W>,
            Weight U = std::ranges::range_value_t<Weights>>
  absl::StatusOr<CsrGraph<U>> with_weights(const Weights& weights) const {
    if (absl::Status status = check_weight_count(std::ranges::size(weights)); !status.ok())
      return status;
    const auto edge = edges().lookup();
    auto rows =
        detail::reweigh<U>(rows_, [&](ArcIndex i) { return detail::element(weights, edge(i)); });
    return CsrGraph<U>(detail::MappedRows<U>{std::move(rows), edges()}, /*names_edges=*/true)
        .if_usable();
  }

  // The same with weight_of(arc), called once for each index. It needs no edges, and the two arcs
  // of one edge may differ.
  template <std::invocable<ArcIndex> WeightOfArc,
            Weight U = std::remove_cvref_t<std::invoke_result_t<WeightOfArc&, ArcIndex>>>
  absl::StatusOr<CsrGraph<U>> with_weights(WeightOfArc weight_of) const {
    return CsrGraph<U>(detail::MappedRows<U>{detail::reweigh<U>(rows_, weight_of), edges()})
        .if_usable();
  }

  std::size_t vertex_count() const { return rows_.first.size() - 1; }
  std::size_t arc_count() const { return rows_.arcs.size(); }

  // How many arcs or edges were given. 0 for a graph read without ReadOptions::edges.
  std::size_t edge_count() const { return edges().count(); }

  // The place of the arc or edge that was given for this arc. kNoEdge if there is no such arc, or
  // the graph was read without ReadOptions::edges. O(1), after a reversed graph's first call.
  EdgeIndex edge_of(ArcIndex index) const {
    return edges().is_recorded() && index < arc_count() ? edges().lookup()(index) : kNoEdge;
  }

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
  // Either way, an arc from v to u leads to the edge of an arc from u to v in this graph.
  CsrGraph reversed() const {
    std::call_once(derived_->reversed_once, [&] {
      if (is_symmetric()) {
        derived_->turned_edges = detail::edges_of_own_reverse<W>({rows_, edges()});
        return;
      }
      const auto rows = detail::sort_into_rows<W>(vertex_count(), [&](auto add) {
        for (Vertex tail = 0; tail < vertex_count(); ++tail) {
          for (const OutArc<W>& arc : arcs(tail)) add(arc.head, tail, arc.weight);
        }
      });
      derived_->reversed.reset(new CsrGraph(
          detail::MappedRows<W>{rows, detail::edges_of_reverse<W>({rows_, edges()}, rows)}));
    });
    if (!is_symmetric()) return *derived_->reversed;
    CsrGraph same = *this;
    same.turned_ = !turned_;
    return same;
  }

 private:
  friend detail::CsrAccess;
  template <Weight>
  friend class CsrGraph;

  struct Derived {
    detail::WeightProfile profile;
    detail::EdgeMap edges;
    detail::EdgeMap turned_edges;  // Of a symmetric graph as its own reverse.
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

  const detail::EdgeMap& edges() const {
    return turned_ ? derived_->turned_edges : derived_->edges;
  }

  explicit CsrGraph(const detail::CsrRows<W>& rows)
      : CsrGraph(detail::MappedRows<W>{rows, detail::EdgeMap(rows.arcs.size())}) {}

  // With `names_edges`, an error for a weight names the edge and not the arc.
  explicit CsrGraph(detail::MappedRows<W> mapped, bool names_edges = false)
      : rows_(std::move(mapped.rows)), derived_(std::make_shared<Derived>()) {
    derived_->edges = std::move(mapped.edges);
    detail::WeightProfiler profiler;
    profiler.add_arcs(rows_.arcs, [&](std::size_t place) {
      const auto index = static_cast<ArcIndex>(place);
      const Arc<W> faulty = arc(index);
      return names_edges ? name("edge", edge_of(index), faulty.tail, faulty.head)
                         : name("arc", index, faulty.tail, faulty.head);
    });
    for (Vertex v = 0; v < vertex_count(); ++v) profiler.add_vertex(arcs(v).size());
    derived_->profile = std::move(profiler).finish();
  }

  static absl::StatusOr<CsrGraph> from_list(std::size_t vertices, absl::Span<const Arc<W>> arcs,
                                            bool undirected);

  // `given(i)` is a tuple of tail, head and weight, none of them checked yet.
  template <class Given>
  static absl::StatusOr<CsrGraph> build(std::size_t vertices, std::size_t count, bool undirected,
                                        Given given) {
    if (absl::Status status = detail::check_size(vertices, count); !status.ok()) return status;
    const char* const noun = undirected ? "edge" : "arc";
    absl::Status non_negative;
    std::uint64_t arcs = count;
    for (std::size_t i = 0; i < count; ++i) {
      const auto [tail, head, weight] = given(i);
      if (!is_vertex(tail, vertices) || !is_vertex(head, vertices))
        return no_vertex(name(noun, i, tail, head), vertices);
      if (!detail::is_finite(weight))
        return detail::weight_error(name(noun, i, tail, head), weight);
      if (!detail::is_length(weight) && non_negative.ok())
        non_negative = detail::weight_error(name(noun, i, tail, head), weight);
      arcs += undirected && std::cmp_not_equal(tail, head);
    }
    if (absl::Status status = detail::check_size(vertices, arcs); !status.ok()) return status;
    CsrGraph graph(detail::sort_into_mapped_rows<W>(vertices, count, [&](auto add) {
      for (EdgeIndex i = 0; i < count; ++i) {
        const auto [from, to, weight] = given(i);
        const auto tail = static_cast<Vertex>(from);
        const auto head = static_cast<Vertex>(to);
        add(tail, head, weight, i);
        if (undirected && tail != head) add(head, tail, weight, i);
      }
    }));
    graph.derived_->profile.non_negative = non_negative;
    return graph;
  }

  absl::StatusOr<CsrGraph> if_usable() const {
    if (!derived_->profile.usable.ok()) return derived_->profile.usable;
    return *this;
  }

  absl::Status check_weight_count(std::size_t weights) const {
    if (!edges().is_recorded()) {
      return absl::FailedPreconditionError(
          "the graph does not know the order of its file's edges; read it with ReadOptions::edges");
    }
    if (edges().merges_edges()) {
      return absl::FailedPreconditionError(
          "in this reversed graph one arc stands for several parallel edges; call with_weights "
          "before reversed");
    }
    return detail::check_one_each(weights, "weights", edge_count(), "edges");
  }

  static bool is_vertex(std::integral auto number, std::size_t vertices) {
    return std::cmp_greater_equal(number, 0) && std::cmp_less(number, vertices);
  }

  static absl::Status no_vertex(const std::string& arc, std::size_t vertices) {
    return absl::InvalidArgumentError(
        absl::StrCat(arc, " leaves the graph, which has ", vertices, " vertices"));
  }

  static std::string name(const char* noun, std::size_t index, std::integral auto tail,
                          std::integral auto head) {
    return absl::StrCat(noun, " ", index, " (", tail, " -> ", head, ")");
  }

  detail::CsrRows<W> rows_;
  std::shared_ptr<Derived> derived_;
  bool turned_ = false;  // This is the reverse of the symmetric graph whose data it shares.
};

template <Weight W>
absl::StatusOr<CsrGraph<W>> CsrGraph<W>::from_list(std::size_t vertices,
                                                   absl::Span<const Arc<W>> arcs, bool undirected) {
  return build(vertices, arcs.size(), undirected, [&](std::size_t i) {
    return std::tuple(arcs[i].tail, arcs[i].head, arcs[i].weight);
  });
}

#ifdef MRGRAPH_COMPILED
extern template auto CsrGraph<std::int32_t>::from_list(std::size_t,
                                                       absl::Span<const Arc<std::int32_t>>, bool)
    -> absl::StatusOr<CsrGraph>;
extern template auto CsrGraph<std::int64_t>::from_list(std::size_t,
                                                       absl::Span<const Arc<std::int64_t>>, bool)
    -> absl::StatusOr<CsrGraph>;
extern template auto CsrGraph<double>::from_list(std::size_t, absl::Span<const Arc<double>>, bool)
    -> absl::StatusOr<CsrGraph>;
#endif

}  // namespace mrgraph
