// The charts and maps of a report, as data.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "mrgraph/graph/coordinates.h"

namespace mrgraph::study::detail {

// A median and its confidence interval.
struct Estimate {
  double median = 0;
  double low = 0;
  double high = 0;
};

struct Series {
  std::string name;
  std::vector<double> x;  // Empty for a bar.
  std::vector<Estimate> y;
};

struct Chart {
  enum class Kind : std::uint8_t { kBars, kLines };

  Kind kind;
  std::string title;
  std::string y_label;
  std::string x_label = {};
  bool log_x = true;
  bool log_y = false;
  std::vector<Series> series = {};

  // Adds a point to the line of this name.
  void plot(const std::string& name, double x, Estimate y);
};

// What one method searched to find one route. Points lie in the unit square, with y downwards.
struct SearchMap {
  std::string title;
  std::vector<Point> graph;
  std::vector<Point> searched;
  std::vector<Point> route;
};

// How a report is shown.
struct View {
  std::vector<std::string> columns;  // Of the short table.
  std::string bar;                   // The column that the terminal draws.
  std::vector<Chart> charts;
  std::vector<SearchMap> maps;
};

}  // namespace mrgraph::study::detail
