// A Router of any weight type, with its answers as Python wants them. Nothing here needs the GIL,
// and any number of threads may use one. Errors are thrown as Failure.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "mrgraph/router.h"
#include "python/native/network.h"

namespace mrgraph::python {

using Vertices = std::span<const Vertex>;

// One after another. Path i has the vertices up to ends[i], and an edge into each but its first.
struct Paths {
  std::vector<double> distances;
  std::vector<std::uint64_t> ends;
  std::vector<Vertex> vertices;
  std::vector<EdgeIndex> edges;
};

// Cells of a table that lists only some. With one row, `rows` may stay empty.
struct Cells {
  std::vector<std::int64_t> rows;
  std::vector<Vertex> columns;
  std::vector<double> distances;
};

// A row in each for every search. The last two may be empty, if they are not wanted.
struct Trees {
  std::span<double> distances;
  std::span<std::int32_t> parents;
  std::span<std::int32_t> roots;
  std::int32_t none;  // In place of a parent or a root.
};

struct Spanning {
  double weight = 0;
  std::vector<Vertex> tails;
  std::vector<Vertex> heads;
  std::vector<double> weights;
  std::vector<EdgeIndex> edges;  // Empty unless asked for.
};

class Engine {
 public:
  // With `prepared` it builds a hierarchy at once, and network() has its order.
  static std::unique_ptr<Engine> make(const Network& network, RouterOptions options, bool prepared);

  virtual ~Engine() = default;

  virtual Network network() const = 0;
  virtual Plan last_plan() const = 0;

  virtual double distance(Vertex source, Vertex target) const = 0;
  virtual std::vector<double> distances(std::span<const VertexPair> pairs) const = 0;
  virtual Paths routes(std::span<const VertexPair> pairs) const = 0;
  virtual Paths alternatives(VertexPair pair, std::size_t count) const = 0;
  virtual void matrix(Vertices sources, Vertices targets, std::span<double> cells) const = 0;
  virtual Cells matrix_within(Vertices sources, Vertices targets, double radius) const = 0;

  // One search from all sources if `together`, and otherwise one from each.
  virtual void trees(Vertices sources, bool together, double radius, const Trees& trees) const = 0;

  // The vertices within the radius, and no farther than the target; none if that is out of reach.
  virtual Cells reach(Vertices sources, double radius, std::optional<Vertex> target) const = 0;

  virtual Spanning forest(bool maximum, bool edges) const = 0;
};

}  // namespace mrgraph::python
