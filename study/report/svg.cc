#include "study/report/svg.h"

#include <absl/strings/str_format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "mrgraph/datasets/text.h"
#include "study/report/cells.h"

namespace mrgraph::study {
namespace {

using absl::StrAppendFormat;
using detail::Chart;
using detail::Estimate;
using detail::Series;

constexpr double kWidth = 480;
constexpr double kCharacter = 7.2;  // A generous mean width.

constexpr const char* kSvgStyle =
    ".mr{font:13px "
    "system-ui,sans-serif;--ink:#1c2128;--paper:#fff;--grid:#d9dde2;--c0:#0072b2;--c1:#d55e00;"
    "--c2:#009e73;--c3:#cc79a7;--c4:#b07800;--c5:#555;--c6:#3a9ad0}"
    "@media "
    "(prefers-color-scheme:dark){.mr{--ink:#e6edf3;--paper:#14181e;--grid:#363d46;--c0:#56b4e9;"
    "--c1:#f0803c;--c4:#f0e442;--c5:#bbb;--c6:#3b82c4}}"
    ".mr .paper{fill:#fff;fill:var(--paper)}.mr text{fill:#1c2128;fill:var(--ink)}.mr "
    ".title{font-weight:600;font-size:14px}"
    ".mr .grid{stroke:#d9dde2;stroke:var(--grid)}.mr "
    ".ink{stroke:#1c2128;stroke:var(--ink);fill:none}";

// The plain colour serves editors that know no variables.
std::string paint(const char* property, std::size_t index) {
  constexpr std::array kLight{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                              "#b07800", "#555",    "#3a9ad0"};
  index %= kLight.size();
  return absl::StrFormat("%s:%s;%s:var(--c%d);", property, kLight[index], property, index);
}

std::string label(double x, double y, const char* anchor, const std::string& text) {
  return absl::StrFormat(R"(<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>)", x, y, anchor,
                         io::html_text(text));
}

std::string document(const std::string& title, double height, const std::string& body) {
  const bool squeeze = static_cast<double>(io::display_width(title)) * kCharacter > kWidth - 20;
  return absl::StrFormat(
      R"(<svg xmlns="http://www.w3.org/2000/svg" class="mr" role="img" viewBox="0 0 %.0f %.0f"><title>%s</title>)"
      R"(<style>%s</style><rect class="paper" width="100%%" height="100%%"/><text class="title" x="10" y="22"%s>%s</text>)"
      "\n%s</svg>\n",
      kWidth, height, io::html_text(title), kSvgStyle,
      squeeze ? R"( textLength="460" lengthAdjust="spacingAndGlyphs")" : "", io::html_text(title),
      body);
}

std::string tick_text(double value) {
  for (const auto& [unit, suffix] : {std::pair(1e9, "G"), {1e6, "M"}, {1e3, "k"}}) {
    if (value >= unit && value < 1e12) return absl::StrFormat("%.3g%s", value / unit, suffix);
  }
  return absl::StrFormat("%.3g", value);
}

// Maps values to pixels. A linear axis starts at 0.
class Axis {
 public:
  Axis(std::vector<double> values, bool log, double from, double to)
      : log_(log), from_(from), to_(to) {
    std::erase_if(values, [&](double value) { return !std::isfinite(value) || value <= 0; });
    if (values.empty()) values.push_back(1);
    const auto [least, most] = std::ranges::minmax(values);
    if (log) {
      low_ = std::log10(least) - 0.1;
      high_ = std::log10(most) + 0.1;
      const double decades = std::ceil((high_ - low_) / 7);
      for (double power = std::floor(low_); power < high_; power += decades) {
        for (const double digit : {1, 2, 5}) {
          const double place = power + std::log10(digit);
          if (place >= low_ && place <= high_ && (digit == 1 || high_ - low_ < 2.5))
            ticks.push_back(std::pow(10, place));
        }
      }
      if (ticks.size() < 2) ticks = {least, most};
      return;
    }
    double step = std::pow(10, std::floor(std::log10(most / 5)));
    step *= most / step > 25 ? 10 : (most / step > 12 ? 5 : (most / step > 6 ? 2 : 1));
    high_ = std::ceil(most / step) * step;
    for (int i = 0; i * step < high_ + step / 2; ++i) ticks.push_back(i * step);
  }

  double operator()(double value) const {
    const double place = log_ ? std::log10(std::max(value, 1e-300)) : value;
    return from_ + (to_ - from_) * std::clamp((place - low_) / (high_ - low_), 0.0, 1.0);
  }

  std::vector<double> ticks;

 private:
  bool log_;
  double from_;
  double to_;
  double low_ = 0;
  double high_ = 1;
};

std::string vertical_grid(const Axis& axis, double top, double bottom, const std::string& name) {
  std::string svg;
  for (const double tick : axis.ticks) {
    StrAppendFormat(&svg, R"(<path class="grid" d="M%.1f %.1fV%.1f"/>%s)", axis(tick), top, bottom,
                    label(axis(tick), bottom + 16, "middle", tick_text(tick)));
  }
  return svg + label(kWidth / 2, bottom + 35, "middle", name) + "\n";
}

// The longest bar first.
std::string draw_bars(const Chart& chart) {
  constexpr double kRow = 24;
  constexpr double kTop = 36;
  std::vector<Series> bars = chart.series;
  std::ranges::stable_sort(bars, std::greater(), [](const Series& bar) { return bar.y[0].median; });
  std::vector<double> values;
  double left = 0;
  for (const Series& bar : bars) {
    values.push_back(bar.y[0].high);
    left = std::max(
        left, std::min(200.0, 18 + kCharacter * static_cast<double>(io::display_width(bar.name))));
  }
  const Axis axis(values, false, left, kWidth - 50);
  const double bottom = kTop + kRow * static_cast<double>(bars.size());
  std::string svg = vertical_grid(axis, kTop, bottom, chart.y_label);
  double y = kTop + kRow / 2;
  for (const Series& bar : bars) {
    const Estimate value = bar.y[0];
    StrAppendFormat(&svg, R"(<rect x="%.1f" y="%.1f" width="%.1f" height="16" style="%s"/>)", left,
                    y - 8, axis(value.median) - left, paint("fill", 0));
    if (value.low < value.high) {
      StrAppendFormat(&svg, R"(<path class="ink" d="M%.1f %.1fv8m0-4H%.1fm0-4v8"/>)",
                      axis(value.low), y - 4, axis(value.high));
    }
    svg += label(left - 8, y + 4.5, "end", bar.name) +
           label(axis(value.high) + 6, y + 4.5, "start", rounded(value.median)) + "\n";
    y += kRow;
  }
  return document(chart.title, bottom + 46, svg);
}

std::string marker(std::size_t index, double x, double y) {
  constexpr std::array kShapes{"m-3.5 0a3.5 3.5 0 107 0a3.5 3.5 0 10-7 0",
                               "m-3.2-3.2h6.4v6.4h-6.4z", "m0-4.5l4.5 8h-9z",
                               "m0-4.6l4.6 4.6-4.6 4.6-4.6-4.6z", "m0 4.5l4.5-8h-9z"};
  return absl::StrFormat(R"(<path d="M%.1f %.1f%s" style="%s"/>)", x, y,
                         kShapes[index % kShapes.size()], paint("fill", index));
}

std::string stroke(std::size_t index, const std::string& path) {
  constexpr std::array kDashes{"none", "7 3", "2 3", "9 3 2 3"};
  return absl::StrFormat(
      R"(<path d="%s" fill="none" stroke-width="1.8" stroke-dasharray="%s" style="%s"/>)", path,
      kDashes[index % kDashes.size()], paint("stroke", index));
}

std::string draw_line(const Series& line, std::size_t index, const Axis& across, const Axis& up) {
  const std::size_t marked = line.x.size() / 16 + 1;
  std::string path;
  std::string marks;
  for (std::size_t i = 0; i < line.x.size(); ++i) {
    const double x = across(line.x[i]);
    StrAppendFormat(&path, "%c%.1f %.1f", i == 0 ? 'M' : 'L', x, up(line.y[i].median));
    if (i % marked != 0) continue;
    StrAppendFormat(&marks, R"(<path d="M%.1f %.1fV%.1f" style="%s"/>%s)", x, up(line.y[i].low),
                    up(line.y[i].high), paint("stroke", index),
                    marker(index, x, up(line.y[i].median)));
  }
  return stroke(index, path) + marks + "\n";
}

std::string draw_lines(const Chart& chart) {
  constexpr double kLeft = 52;
  constexpr double kTop = 56;
  constexpr double kBottom = 260;
  std::vector<double> xs;
  std::vector<double> ys;
  for (const Series& line : chart.series) {
    xs.insert(xs.end(), line.x.begin(), line.x.end());
    for (const Estimate y : line.y) ys.push_back(y.median);
  }
  const Axis across(xs, chart.log_x, kLeft, kWidth - 20);
  const Axis up(ys, chart.log_y, kBottom, kTop);
  std::string svg =
      label(10, 43, "start", chart.y_label) + vertical_grid(across, kTop, kBottom, chart.x_label);
  for (const double tick : up.ticks) {
    StrAppendFormat(&svg, R"(<path class="grid" d="M%.1f %.1fH%.1f"/>%s)", kLeft, up(tick),
                    kWidth - 20, label(kLeft - 6, up(tick) + 4.5, "end", tick_text(tick)));
  }
  Point key{14, kBottom + 56};
  for (std::size_t i = 0; i < chart.series.size(); ++i) {
    const Series& line = chart.series[i];
    const double width = 46 + kCharacter * static_cast<double>(io::display_width(line.name));
    if (key.x + width > kWidth) key = {14, key.y + 20};
    svg += draw_line(line, i, across, up) +
           stroke(i, absl::StrFormat("M%.1f %.1fh28", key.x, key.y)) +
           marker(i, key.x + 14, key.y) + label(key.x + 34, key.y + 4.5, "start", line.name);
    key.x += width;
  }
  return document(chart.title, key.y + 16, svg);
}

constexpr int kMapCells = 150;
constexpr double kMapCell = 3;

// The cells of a raster that hold a point, as runs along each row.
std::string raster(const std::vector<Point>& points) {
  std::vector<std::array<bool, kMapCells + 1>> rows(kMapCells);
  const auto index = [](double place) {
    return std::clamp(static_cast<int>(place * kMapCells), 0, kMapCells - 1);
  };
  for (const Point point : points) rows[index(point.y)][index(point.x)] = true;
  std::string path;
  for (int y = 0; y < kMapCells; ++y) {
    for (int x = 0, start = 0; x <= kMapCells; ++x) {
      if (rows[y][x]) continue;
      if (x > start) StrAppendFormat(&path, "M%d %d.5h%d", start, y, x - start);
      start = x + 1;
    }
  }
  return path;
}

}  // namespace

std::string to_svg(const Chart& chart) {
  return chart.kind == Chart::Kind::kBars ? draw_bars(chart) : draw_lines(chart);
}

std::string to_svg(const detail::SearchMap& map) {
  std::string route;
  std::string ends;
  for (std::size_t i = 0; i < map.route.size(); ++i) {
    const Point at{map.route[i].x * kMapCells, map.route[i].y * kMapCells};
    StrAppendFormat(&route, "%c%.1f %.1f", i == 0 ? 'M' : 'L', at.x, at.y);
    if (i == 0 || i + 1 == map.route.size()) {
      StrAppendFormat(&ends, R"(<circle cx="%.1f" cy="%.1f" r="1.8" style="%s"/>)", at.x, at.y,
                      paint("fill", 1));
    }
  }
  return document(
      map.title, kMapCells * kMapCell + 46,
      absl::StrFormat(
          R"svg(<g transform="translate(15 36) scale(%.0f)" fill="none" shape-rendering="crispEdges">)svg"
          R"(<path class="grid" d="%s"/><path d="%s" opacity=".55" style="%s"/>)"
          R"(<path class="ink" d="%s" stroke-width=".8" stroke-linejoin="round" shape-rendering="auto"/>%s</g>)",
          kMapCell, raster(map.graph), raster(map.searched), paint("stroke", 0), route, ends));
}

}  // namespace mrgraph::study
