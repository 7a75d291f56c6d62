// Lays a scene out: the title, the map, and below it the legend, the scale and the credit.
#include <absl/strings/str_format.h>

#include <algorithm>
#include <cmath>

#include "datasets/io/output.h"
#include "datasets/maps/canvas.h"
#include "datasets/maps/scene.h"

namespace mrgraph {
namespace {

using maps::View;

constexpr double kTitleHeight = 40;
constexpr double kRowHeight = 24;
constexpr double kIndent = 14;
constexpr std::size_t kMostPathBytes = 2'600'000;
constexpr std::size_t kMostMarks = 2000;
constexpr const char* kNetworkColour = "#c3c7cc";

View view_of(const maps::Network& network, const maps::Scene& scene) {
  std::vector<Point> shown;
  scene.draw([&](std::span<const Point> line, std::size_t /*ink*/) {
    shown.insert(shown.end(), line.begin(), line.end());
  });
  const bool is_blank = shown.empty();
  for (const auto& [vertex, ink] : scene.marks) shown.push_back(network.point(vertex));
  return {is_blank ? network.points() : shown, network.geometry(), scene.is_bold ? 0.08 : 0.03};
}

std::string svg_text(double x, double y, std::string_view text, const char* style = "") {
  return absl::StrFormat("<text x=\"%.0f\" y=\"%.0f\"%s>%s</text>\n", x, y, style,
                         io::html_text(text));
}

std::string svg_mark(Point at, const std::string& colour, double radius) {
  return absl::StrFormat(
      "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%g\" fill=\"%s\" stroke=\"#fff\" stroke-width=\"2\"/>\n",
      at.x, at.y, radius, colour);
}

// The network is layer 0, and the first ink the highest.
std::string svg_lines(const maps::Network& network, const std::vector<maps::Link>& links,
                      const maps::Scene& scene, const View& view) {
  const std::size_t inks = scene.inks.size();
  maps::Canvas canvas(view);
  for (const maps::Link& link : links) canvas.add(maps::line_of(network, link, link.low), 0);
  // In pixels: the more there is to see, the finer.
  const double width =
      std::clamp(160 / std::sqrt(static_cast<double>(canvas.steps()) + 1), 0.5, 2.0);
  scene.draw([&](std::span<const Point> line, std::size_t ink) { canvas.add(line, inks - ink); });
  const auto layers = std::move(canvas).paths(inks + 1, kMostPathBytes);
  std::string text = absl::StrFormat(
      "<g transform=\"scale(%g)\" fill=\"none\" stroke-linecap=\"round\" "
      "stroke-linejoin=\"round\">\n",
      1.0 / maps::Canvas::kGrid);
  for (std::size_t layer = 0; layer <= inks; ++layer) {
    const double ink_width = scene.is_bold ? 4 : 1.3 * width;
    text += absl::StrFormat("<g stroke=\"%s\" stroke-width=\"%.1f\">\n",
                            layer == 0 ? kNetworkColour : scene.inks[inks - layer].colour,
                            (layer == 0 ? width : ink_width) * maps::Canvas::kGrid);
    for (const std::string& piece : layers[layer]) text += io::cat("<path d=\"", piece, "\"/>\n");
    text += "</g>\n";
  }
  return text + "</g>\n";
}

// Its entries flow in rows from `y` on, which ends below the last.
std::string svg_legend(const maps::Scene& scene, double& y) {
  std::string text = "<g id=\"legend\">\n";
  double x = kIndent;
  const auto add = [&](const maps::Ink& ink, bool is_mark) {
    if (ink.caption.empty()) return;
    const double width = 44 + 8 * static_cast<double>(io::display_width(ink.caption));
    if (x + width > View::kWidth) {
      x = kIndent;
      y += kRowHeight;
    }
    text += is_mark ? svg_mark({x + 12, y - 5}, ink.colour, 7)
                    : absl::StrFormat(
                          "<rect x=\"%.0f\" y=\"%.0f\" width=\"22\" height=\"6\" fill=\"%s\"/>\n",
                          x, y - 8, ink.colour);
    text += svg_text(x + 28, y, ink.caption);
    x += width;
  };
  for (const auto& [vertex, ink] : scene.marks) add(ink, true);
  for (const maps::Ink& ink : scene.inks) add(ink, false);
  add({kNetworkColour, "network"}, false);
  y += kRowHeight;
  return text + "</g>\n";
}

std::string svg_scale(const View& view, Geometry geometry, double y) {
  const double length = maps::round_step(80 * view.pixel());
  const double pixels = length / view.pixel();
  if (!std::isfinite(pixels)) return "";
  return absl::StrFormat(
      "<g id=\"scale\">\n<path d=\"M%g %gv7h%.1fv-7\" fill=\"none\" stroke=\"#222\" "
      "stroke-width=\"1.5\"/>\n%s</g>\n",
      kIndent, y - 8, pixels,
      svg_text(kIndent + pixels + 8, y,
               geometry == Geometry::kSphere
                   ? maps::length_text(length)
                   : absl::StrFormat("%g in the coordinates' unit", length)));
}

std::string svg_picture(const maps::Network& network, const Drawing& drawing) {
  const std::vector<maps::Link> links = maps::links_of(network);
  const maps::Scene scene = maps::scene_of(network, links, drawing);
  const View view = view_of(network, scene);
  std::string body = svg_text(kIndent, 27, scene.title, R"( font-size="18" font-weight="bold")");
  body += absl::StrFormat(
      "<g id=\"map\" transform=\"translate(0 %g)\">\n"
      "<rect width=\"%g\" height=\"%g\" fill=\"#f8f8f6\"/>\n",
      kTitleHeight, View::kWidth, view.height());
  body += svg_lines(network, links, scene, view);
  for (std::size_t i = 0; i < std::min(scene.marks.size(), kMostMarks); ++i) {
    const auto& [vertex, ink] = scene.marks[i];
    body +=
        svg_mark(view.project(network.point(vertex)), ink.colour, scene.marks.size() > 50 ? 3 : 7);
  }
  body += "</g>\n";
  double y = kTitleHeight + view.height() + kRowHeight;
  body += svg_legend(scene, y);
  body += svg_scale(view, network.geometry(), y);
  if (network.streets() != nullptr) {
    body += svg_text(View::kWidth - kIndent, y,
                     io::cat(Streets::kCredit, ", openstreetmap.org/copyright"),
                     R"( text-anchor="end" font-size="12")");
  }
  return absl::StrFormat(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$g\" height=\"%2$g\" "
      "viewBox=\"0 0 %1$g %2$g\" font-family=\"sans-serif\" font-size=\"14\" fill=\"#222\">\n"
      "<title>%3$s</title>\n<rect width=\"%1$g\" height=\"%2$g\" fill=\"#fff\"/>\n%4$s</svg>\n",
      View::kWidth, y + kIndent, io::html_text(scene.title), body);
}

}  // namespace

absl::Status write_svg(const std::string& path, const AnyGraphFile& file, const Drawing& drawing) {
  return io::guarded(path, [&] {
    const maps::Network network(file, "SVG");
    maps::require_fit(network, drawing);
    io::Output output(path);
    output.write(svg_picture(network, drawing));
    output.commit();
  });
}

}  // namespace mrgraph
