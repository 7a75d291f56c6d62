// What a picture shows, and in which colours and words. svg.cc lays it out.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "datasets/maps/reach.h"

namespace mrgraph::maps {

struct Ink {
  std::string colour;
  std::string caption = {};  // For the legend, which leaves it out if this is empty.
};

using Pen = absl::FunctionRef<void(std::span<const Point> line, std::size_t ink)>;

struct Scene {
  std::string title;
  std::vector<Ink> inks = {};               // Earlier ones lie on top.
  std::function<void(Pen)> draw = nullptr;  // It borrows what the scene was made from.
  bool is_bold = false;                     // A few lines, to stand out from the network.
  std::vector<std::pair<Vertex, Ink>> marks = {};
};

Scene scene_of(const Network& network, const std::vector<Link>& links, const Drawing& drawing);

// The least of 1, 2, 5, 10, 20 and so on, up or down, that is at least `value`.
double round_step(double value);

// For people: "850 m", "12.3 km".
std::string length_text(double metres);

}  // namespace mrgraph::maps
