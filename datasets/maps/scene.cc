#include "datasets/maps/scene.h"

#include <absl/container/flat_hash_map.h>
#include <absl/strings/str_format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "datasets/io/failure.h"
#include "datasets/io/text.h"

namespace mrgraph::maps {
namespace {

// Both can be told apart with the common kinds of colour blindness.
constexpr std::array kKindColours{"#0b62c4", "#e0620d", "#009e73", "#b8479b",
                                  "#c9a100", "#45b4e8", "#7a3b1d", "#3c3c46"};
constexpr std::array kRampColours{"#1b0c68", "#4b0fa0", "#7d1aa8", "#a82296", "#cb4679",
                                  "#e56b5d", "#f48849", "#f9a53a", "#eebf22", "#d4cc1f"};

bool is_by(const Network& network, detail::Measure measure) {
  return network.streets() != nullptr &&
         detail::StreetAccess::table(*network.streets()).measure == measure;
}

std::string time_text(double seconds) {
  if (seconds < 59.5) return absl::StrFormat("%.3g s", seconds);
  const bool has_hours = seconds >= 3599.5;
  const double small = std::round(has_hours ? seconds / 60 : seconds);
  const double rest = std::fmod(small, 60);
  return absl::StrFormat("%.0f %s", std::floor(small / 60), has_hours ? "h" : "min") +
         (rest == 0 ? "" : absl::StrFormat(" %.0f %s", rest, has_hours ? "min" : "s"));
}

std::string amount_text(const Network& network, Exact amount) {
  const auto rough = static_cast<double>(amount);
  if (is_by(network, detail::Measure::kTime)) return time_text(rough);
  if (is_by(network, detail::Measure::kLength)) return length_text(rough);
  return network.has_whole_weights() ? network.text(amount) : absl::StrFormat("%.6g", rough);
}

std::string shortened(std::string_view text) {
  constexpr std::size_t kLongest = 24;  // Bytes.
  std::string name = io::printable(text);
  if (name.size() <= kLongest) return name;
  std::size_t end = kLongest - 1;
  while (end > 0 && (name[end] & 0xC0) == 0x80) --end;
  return name.substr(0, end) + "…";
}

std::string short_name(const Network& network, Vertex vertex) {
  return shortened(network.ids().name(vertex));
}

std::string traveller(const Network& network) {
  constexpr std::array kWords{" by car", " by bike", " on foot"};
  const Streets* const streets = network.streets();
  return streets == nullptr ? "" : kWords[static_cast<std::size_t>(streets->profile())];
}

Scene scene_of_routes(const Network& network, const DrawnRoutes& routes) {
  const auto [source, target] = routes.ends;
  const std::size_t count = routes.paths.size();
  Scene scene{.title = io::cat(count == 0 ? "No route" : (count == 1 ? "Route" : "Routes"),
                               " from ", short_name(network, source), " to ",
                               short_name(network, target), traveller(network)),
              .is_bold = true,
              .marks = {{source, {"#1a9850", "start"}}, {target, {"#d7191c", "end"}}}};
  for (std::size_t i = 0; i < std::min(count, kKindColours.size()); ++i) {
    const Exact distance =
        std::visit([](auto any) -> Exact { return any; }, routes.paths[i].distance);
    const bool has_rest = i + 1 == kKindColours.size() && count > kKindColours.size();
    scene.inks.push_back(
        {kKindColours[i], io::cat(count == 1 ? "route" : io::cat("route ", i + 1),
                                  has_rest ? io::cat(" to ", count, ": from ") : ": ",
                                  amount_text(network, distance))});
  }
  scene.draw = [&](Pen pen) {
    for (std::size_t i = 0; i < routes.paths.size(); ++i) {
      Vertex tail = routes.ends.source;
      for (const ArcIndex arc : routes.paths[i].arcs) {
        pen(network.line(std::exchange(tail, network.head(arc)), arc),
            std::min(i, kKindColours.size() - 1));
      }
    }
  };
  return scene;
}

// The width of a band of one colour: a round number, or for a time one that a clock shows.
double band_width(const Network& network, double farthest) {
  const double least = farthest / kRampColours.size();
  if (is_by(network, detail::Measure::kTime) && least > 10 && least <= 7200) {
    constexpr std::array<double, 11> kSeconds{15,  30,  60,   120,  180, 300,
                                              600, 900, 1800, 3600, 7200};
    return *std::ranges::lower_bound(kSeconds, least);
  }
  return round_step(std::max(least, network.has_whole_weights() || least == 0 ? 1 : 1e-300));
}

void colour_by_distance(const Network& network, const std::vector<Link>& links,
                        const DrawnReach& reach, Scene& scene) {
  Exact farthest = 0;
  for_each_reached(network, links, reach, [&](const Stretch& part) {
    farthest = std::max({farthest, part.from_distance, part.to_distance});
  });
  const double width = band_width(network, static_cast<double>(farthest));
  const auto bands = static_cast<std::size_t>(
      std::clamp<Exact>(std::ceil(farthest / width), 1, kRampColours.size()));
  for (std::size_t i = 0; i < bands; ++i) {
    const Exact end =
        std::min(static_cast<Exact>(i + 1) * width, reach.radius ? *reach.radius : farthest);
    scene.inks.push_back(
        {kRampColours[i * (kRampColours.size() - 1) / std::max<std::size_t>(bands - 1, 1)],
         "up to " + amount_text(network, end)});
  }
  scene.draw = [&network, &links, &reach, width, bands](Pen pen) {
    for_each_reached(network, links, reach, [&](const Stretch& part) {
      // A long street passes through several bands, so each of its steps has its own colour.
      const auto steps = static_cast<Exact>(part.line.size() - 1);
      for (std::size_t first = 0, i = 0, last_band = 0; i <= part.line.size() - 1; ++i) {
        const Exact share = std::min<Exact>((static_cast<Exact>(i) + 0.5L) / steps, 1);
        const Exact at = std::lerp(part.from_distance, part.to_distance, share);
        const auto band = static_cast<std::size_t>(std::min<Exact>(at / width, bands - 1));
        if (i > 0 && (band != last_band || i + 1 == part.line.size())) {
          pen(std::span(part.line).subspan(first, i - first + 1), last_band);
          first = i;
        }
        last_band = band;
      }
    });
  };
}

void colour_by_source(const Network& network, const std::vector<Link>& links,
                      const DrawnReach& reach, Scene& scene) {
  absl::flat_hash_map<Vertex, std::size_t> ink_of;
  for (std::size_t i = 0; i < reach.sources.size(); ++i) {
    const Vertex source = reach.sources[i];
    const bool has_label = !reach.labels.empty() && !reach.labels[i].empty();
    if (!ink_of.try_emplace(source, ink_of.size() % kKindColours.size()).second) continue;
    if (ink_of.size() <= kKindColours.size()) {
      scene.inks.push_back({kKindColours[ink_of[source]],
                            has_label ? shortened(reach.labels[i]) : short_name(network, source)});
    } else if (ink_of.size() <= 2 * kKindColours.size()) {
      scene.inks[ink_of[source]].caption += " and others";
    }
  }
  scene.draw = [&network, &links, &reach, ink_of](Pen pen) {
    for_each_reached(network, links, reach, [&](const Stretch& part) {
      if (const auto found = ink_of.find(reach.served_by[part.from]); found != ink_of.end())
        pen(part.line, found->second);
    });
  };
}

Scene scene_of_reach(const Network& network, const std::vector<Link>& links,
                     const DrawnReach& reach) {
  const std::size_t count = reach.sources.size();
  const std::string sources = count == 1 ? short_name(network, reach.sources[0])
                                         : io::cat("the nearest of ", count, " sources");
  const char* const what = is_by(network, detail::Measure::kTime) ? "Time" : "Distance";
  Scene scene{reach.served_by.empty()
                  ? io::cat(what, reach.reverse ? " to " : " from ", sources, traveller(network))
                  : io::cat("The nearest source", traveller(network))};
  for (const Vertex source : reach.sources)
    scene.marks.push_back({source, {"#111111", scene.marks.empty() ? "source" : ""}});
  reach.served_by.empty() ? colour_by_distance(network, links, reach, scene)
                          : colour_by_source(network, links, reach, scene);
  return scene;
}

Scene scene_of_forest(const Network& network, const DrawnForest& forest) {
  Exact weight = 0;
  for (const ArcIndex arc : forest.arcs) weight += network.weight(arc);
  return {io::cat(forest.maximum ? "Maximum" : "Minimum", " spanning forest of ",
                  forest.arcs.size(), forest.arcs.size() == 1 ? " edge" : " edges"),
          {{"#0a7d4f", "forest: " + amount_text(network, weight)}},
          [&](Pen pen) {
            for (const ArcIndex arc : forest.arcs) pen(network.line(network.tail(arc), arc), 0);
          }};
}

}  // namespace

double round_step(double value) {
  const double power = std::pow(10, std::floor(std::log10(value)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= value) return factor * power;
  }
  return 10 * power;
}

std::string length_text(double metres) {
  if (metres < 999.5) return absl::StrFormat("%.3g m", metres);
  return metres < 1e5 ? absl::StrFormat("%.3g km", metres / 1000)
                      : absl::StrFormat("%.0f km", metres / 1000);
}

Scene scene_of(const Network& network, const std::vector<Link>& links, const Drawing& drawing) {
  if (const auto* const routes = std::get_if<DrawnRoutes>(&drawing))
    return scene_of_routes(network, *routes);
  if (const auto* const reach = std::get_if<DrawnReach>(&drawing))
    return scene_of_reach(network, links, *reach);
  return scene_of_forest(network, std::get<DrawnForest>(drawing));
}

}  // namespace mrgraph::maps
