// A graph as the algorithms see it: vertices numbered densely from 0. Finite graphs bring their
// numbers. Other graphs' vertices are numbered through a hash map as they are met, in O(1) each.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/status/status.h>
#include <absl/strings/str_cat.h>

#include <concepts>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "mrgraph/graph/concepts.h"
#include "mrgraph/graph/csr_graph.h"
#include "mrgraph/graph/detail/weight_profile.h"

namespace mrgraph::detail {

// A graph passed to a search. Temporaries and shared graphs are kept; others are borrowed.
template <Graph G>
class GraphRef {
 public:
  GraphRef(G&& graph) : graph_(std::make_shared<const G>(std::move(graph))) {}
  GraphRef(const G& graph) {
    if constexpr (std::derived_from<G, SharedGraph>) {
      graph_ = std::make_shared<const G>(graph);
    } else {
      graph_ = std::shared_ptr<const G>(std::shared_ptr<void>(), &graph);
    }
  }

  GraphRef(const G&& graph) requires std::copy_constructible<G>
      : graph_(std::make_shared<const G>(graph)) {}

  const G& operator*() const { return *graph_; }
  const G* operator->() const { return graph_.get(); }

 private:
  std::shared_ptr<const G> graph_;
};

template <Graph G>
class Space {
  using V = VertexOf<G>;
  using W = WeightOf<G>;

 public:
  static constexpr bool kGrows = !FiniteGraph<G>;

  explicit Space(GraphRef<G> graph) : graph_(std::move(graph)) {}

  const G& graph() const { return *graph_; }
  const GraphRef<G>& graph_ref() const { return graph_; }

  // From here on, size, find and vertex need no borrowed graph. Only a graph that numbers vertices
  // which can be neither hashed nor ordered is still asked.
  void copy_numbering() {
    if constexpr (kAsksGraph) {
      if (own_size_) return;
      if constexpr (kCopiesIndex) {
        for (Vertex index = 0; index < size(); ++index) {
          met_.vertices.push_back(graph_->vertex_at(index));
          met_.index.emplace(met_.vertices.back(), index);
        }
      }
      own_size_ = size();
    }
  }

  std::size_t size() const {
    if constexpr (kGrows) {
      return met_.vertices.size();
    } else {
      return kAsksGraph && own_size_ ? *own_size_ : graph_->vertex_count();
    }
  }

  // kNoVertex for a vertex that is not in the graph, or not met yet.
  Vertex find(const V& vertex) const {
    if constexpr (kGrows) {
      return met_.find(vertex);
    } else if constexpr (IndexedGraph<G>) {
      if constexpr (kCopiesIndex) {
        if (own_size_) return met_.find(vertex);
      }
      return graph_->index_of(vertex);
    } else {
      return static_cast<std::size_t>(vertex) < size() ? static_cast<Vertex>(vertex) : kNoVertex;
    }
  }

  // Like find, but numbers a new vertex of a graph that grows.
  Vertex meet(const V& vertex) {
    if constexpr (kGrows) {
      if (size() >= kNoVertex) throw std::length_error("a search has met 2^32 vertices");
      const auto [at, added] = met_.index.try_emplace(vertex, static_cast<Vertex>(size()));
      if (added) met_.vertices.push_back(vertex);
      return at->second;
    } else {
      return find(vertex);
    }
  }

  void forget() { met_ = {}; }

  V vertex(Vertex index) const {
    if constexpr (kGrows) {
      return met_.vertices[index];
    } else if constexpr (IndexedGraph<G>) {
      if constexpr (kCopiesIndex) {
        if (own_size_) return met_.vertices[index];
      }
      return graph_->vertex_at(index);
    } else {
      return static_cast<V>(index);
    }
  }

  // The order that breaks ties. It does not depend on the order of meeting if vertices compare.
  bool before(Vertex a, Vertex b) const {
    if constexpr (kGrows && std::totally_ordered<V>) {
      return met_.vertices[a] < met_.vertices[b];
    } else {
      return a < b;
    }
  }

  // Calls visit(head's index, weight). A finite graph must have passed its profile's check.
  template <class Visit>
  [[gnu::always_inline]] void for_each_arc(Vertex tail, Visit visit) {
    graph_->for_each_arc(
        vertex(tail), [&](const V& head, W weight) __attribute__((always_inline)) {
          if constexpr (kGrows || IndexedGraph<G>) {
            visit(meet(head), weight);
          } else {
            visit(static_cast<Vertex>(head), weight);
          }
        });
  }

  // For messages: the vertex itself if it is a number, else its index.
  std::string name(Vertex index) const {
    if constexpr (std::integral<V>) {
      return absl::StrCat(+vertex(index));
    } else {
      return absl::StrCat("#", index);
    }
  }

  std::string arc_name(Vertex tail, Vertex head) const {
    return absl::StrCat("arc ", name(tail), " -> ", name(head));
  }

  absl::Status unknown(absl::string_view role, const V& vertex) const {
    std::string number;
    if constexpr (std::integral<V>) number = absl::StrCat(" ", +vertex);
    if constexpr (Csr<G>) {
      if (vertex == kNoVertex) number = " kNoVertex";
    }
    return absl::InvalidArgumentError(absl::StrCat(
        role, number, " is not a vertex of the graph, which has ", size(), " vertices"));
  }

  // O(m) for a finite graph. A graph that grows is sampled around the vertices met so far.
  WeightProfile profile() {
    if constexpr (Csr<G>) {
      return CsrAccess::profile(*graph_);
    } else {
      WeightProfiler profiler;
      if (size() >= kNoVertex) {
        profiler.reject(absl::OutOfRangeError("a graph has fewer than 2^32 - 1 vertices"));
      } else {
        for (Vertex tail = 0; tail < size() && (!kGrows || tail < kSampled); ++tail) {
          profile_arcs(tail, profiler);
        }
      }
      return std::move(profiler).finish();
    }
  }

 private:
  static constexpr Vertex kSampled = 128;

  static constexpr bool kHashable = std::default_initializable<absl::Hash<V>>;
  static constexpr bool kAsksGraph = !kGrows && !std::derived_from<G, SharedGraph>;
  static constexpr bool kCopiesIndex =
      kAsksGraph && IndexedGraph<G> && (kHashable || std::totally_ordered<V>);

  struct Met {
    std::conditional_t<kGrows || kHashable, absl::flat_hash_map<V, Vertex>, std::map<V, Vertex>>
        index;
    std::vector<V> vertices;

    Vertex find(const V& vertex) const {
      const auto at = index.find(vertex);
      return at == index.end() ? kNoVertex : at->second;
    }
  };

  void profile_arcs(Vertex tail, WeightProfiler& profiler) {
    std::size_t degree = 0;
    graph_->for_each_arc(vertex(tail), [&](const V& head, W weight) {
      ++degree;
      const Vertex index = meet(head);
      if (index == kNoVertex) {
        profiler.reject(
            unknown(absl::StrCat("an arc leaves ", name(tail), ", but its head"), head));
      } else {
        profiler.add_arc(weight, [&] { return arc_name(tail, index); });
      }
    });
    profiler.add_vertex(degree);
  }

  GraphRef<G> graph_;
  [[no_unique_address]] std::conditional_t<kGrows || kCopiesIndex, Met, std::monostate> met_;
  std::optional<std::size_t> own_size_;
};

}  // namespace mrgraph::detail
