// The state behind Alternatives. The paths not yet given are split into classes: those that follow
// a given path up to one of its vertices, the spur, and leave it there. A heap holds each class
// under a lower bound, until a search has found its shortest path.
#pragma once

#include <absl/status/status.h>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <queue>
#include <tuple>
#include <vector>

#include "mrgraph/alternatives.h"

namespace mrgraph::detail {

template <CompiledWeight W>
class Deviations {
  using Distance = DistanceFor<W>;

 public:
  // For each vertex, its distance to the target and the next vertex on the way.
  Deviations(const CsrGraph<W>& graph, VertexPair ends, std::vector<Distance> to_target,
             std::vector<Vertex> toward);

  // Throws GiveUp.
  Route<CsrGraph<W>> next();

  absl::Status failure;

 private:
  static constexpr std::uint32_t kNowhere = UINT32_MAX;

  struct Path {
    std::vector<ArcIndex> arcs;
    std::uint32_t spur = 0;     // Where it leaves the path that it comes from.
    std::vector<Vertex> taken;  // The vertices to which earlier paths went on from there.
  };

  struct Class {
    Distance bound;
    std::size_t path;
    std::uint32_t spur;   // kNowhere once `path` is the class's shortest, of length `bound`.
    std::uint32_t scans;  // Of the latest search that was put off.

    // Of equals, a finished path is first, so that ties start no search.
    friend bool operator<(const Class& a, const Class& b) {
      return std::tie(b.bound, a.spur, b.path) < std::tie(a.bound, b.spur, a.path);
    }
  };

  // What the search of one class knows of a vertex.
  struct Visit {
    Distance distance = 0;
    Vertex parent = kNoVertex;
    bool reached = false;
    bool scanned = false;
    bool cut_off = false;  // Its way in the tree meets the path at or before the spur.
  };

  void load(std::size_t path);
  void split(std::size_t path);
  std::vector<Vertex> taken_at(std::uint32_t spur) const;
  void resolve(Class open);
  void scan(Vertex tail, std::uint32_t spur, const std::vector<Vertex>& barred);
  bool has_free_way(Vertex vertex, std::uint32_t spur);
  void add_path(std::uint32_t spur, Vertex joint, std::vector<Vertex> taken);
  ArcIndex lightest_arc(Vertex tail, Vertex head) const;

  const CsrGraph<W> graph_;
  const VertexPair ends_;
  const std::vector<Distance> to_target_;
  const std::vector<Vertex> toward_;

  std::deque<Path> paths_;
  std::priority_queue<Class> classes_;
  std::optional<std::size_t> unsplit_;  // The path given last.
  Distance latest_ = 0;

  // The loaded path: its vertices, their distances from the source, and each vertex's place in it.
  std::optional<std::size_t> loaded_;
  std::vector<Vertex> vertices_;
  std::vector<Distance> prefix_;
  std::vector<std::uint32_t> place_;

  std::vector<Visit> visits_;
  std::vector<Vertex> touched_;
  // A heap of the estimate, what is left of it, and the vertex.
  std::vector<std::tuple<Distance, Distance, Vertex>> frontier_;
};

}  // namespace mrgraph::detail
