// Decides which vertices become landmarks, from a sample of the graph. The first ones lie as far
// apart as they can. Then each challenger, the end of a branch that leads to no landmark, takes the
// place of the one that adds least to the bounds of random pairs, if it adds more.
//
// After Goldberg and Werneck, "Computing Point-to-Point Shortest Paths from External Memory", 2005.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "mrgraph/graph/arc.h"

namespace mrgraph::detail {

// A landmark's distances in units. `to` is negated, and empty in a symmetric graph.
struct LandmarkColumns {
  std::span<const float> from;
  std::span<const float> to;
};

class LandmarkChoice {
 public:
  // A lower bound in units on the distance between two vertices, from the landmarks so far.
  using Bound = absl::FunctionRef<double(Vertex, Vertex)>;

  explicit LandmarkChoice(std::span<const ArcIndex> first);

  // Vertices that have arcs, spread evenly.
  const std::vector<Vertex>& sample() const { return sample_; }

  // Both pick several at once, kept apart by `bound`, so that their searches can run side by side.
  std::vector<Vertex> pick_far(std::size_t count, Bound bound);
  std::vector<Vertex> pick_challengers(std::size_t count, Bound bound);

  // Records a landmark. Returns the place that it takes among `places`, if it earns one.
  std::optional<std::size_t> judge(Vertex vertex, LandmarkColumns columns, std::size_t places);

  // Challengers are measured from the centre, so its distances must be given before any is picked.
  Vertex centre() const;
  void set_centre(std::span<const float> from_centre);

 private:
  struct Landmark {
    Vertex vertex;
    std::vector<float> distances;  // To the sample.
    std::vector<float> bounds;     // For the pairs.
  };

  std::size_t least_useful() const;
  void note_detours(const Landmark& landmark, double from_centre);

  std::vector<Vertex> sample_;
  std::vector<Landmark> landmarks_;
  // For each vertex of the sample: its distance from the nearest landmark, from the centre, and the
  // least that it adds to the way from the centre to a landmark.
  std::vector<double> nearest_;
  std::vector<double> from_centre_;
  std::vector<double> detour_;
};

}  // namespace mrgraph::detail
