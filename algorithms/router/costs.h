// What each method would cost, and so which to take. The unit is one plain search over the whole
// graph, on the default queue. The figures are those of road maps; `./dev bench` checks them. They
// leave the threads out, so that no answer depends on those. O(1).
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "mrgraph/plan.h"

namespace mrgraph::detail {

enum class Preparedness : std::uint8_t { kImpossible, kPossible, kDone };

// What is known of the graph, and what has been prepared from it.
struct Situation {
  double degree = 0;          // Arcs per vertex.
  bool spreads_fast = false;  // As a random or social graph does.
  bool has_order = false;
  bool is_grid = false;
  bool is_real = false;  // With floating-point weights, the core serves only whole searches.
  Preparedness core = Preparedness::kPossible;
  Preparedness reversed = Preparedness::kPossible;
  Preparedness bound = Preparedness::kImpossible;  // For A*.
  Preparedness landmarks = Preparedness::kPossible;
  Preparedness hierarchy = Preparedness::kPossible;
};

struct Work {
  bool of_pairs = false;
  double searches = 0;                // What it costs with nothing prepared.
  std::optional<double> backwards{};  // The same from the targets, if that may be done.
  double by_hierarchy = 0;            // What it costs with a hierarchy that is built.
  bool is_whole = false;              // Whether each search goes to every vertex.
  bool has_radius = false;            // Then the core does not serve.
};

struct Choice {
  Method method = Method::kDijkstra;
  bool on_core = false;
  bool by_target = false;
  double preparation = 0;
  double queries = 0;
};

// The cheapest way, by the method that is asked for unless that is kAuto or impossible. `earlier`
// is the work of this kind so far, and as much again is expected.
Choice choose(const Situation& situation, const Work& work, double earlier, Method asked);

}  // namespace mrgraph::detail
