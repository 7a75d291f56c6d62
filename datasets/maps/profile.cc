#include "datasets/maps/profile.h"

#include <algorithm>
#include <array>
#include <optional>

#include "datasets/io/text.h"
#include "datasets/maps/tag_values.h"

namespace mrgraph::maps {
namespace {

constexpr double kWalking = 5;  // km/h, as are all speeds here.
constexpr double kCycling = 15;
constexpr double kFerry = 20;

// Whether a class of road is for a traveller: always, if a tag names the traveller, or never.
enum class Use : std::uint8_t { kYes, kIfNamed, kNever };

struct RoadClass {
  std::string_view name;
  double car_speed;
  std::array<Use, 3> use;  // By profile.
};

constexpr std::array kForAll{Use::kYes, Use::kYes, Use::kYes};
constexpr std::array kForCars{Use::kYes, Use::kIfNamed, Use::kIfNamed};
constexpr std::array kForWalkers{Use::kNever, Use::kIfNamed, Use::kYes};

constexpr auto kRoadClasses = std::to_array<RoadClass>({
    {"residential", 30, kForAll},
    {"service", 15, kForAll},
    {"unclassified", 40, kForAll},
    {"living_street", 10, kForAll},
    {"road", 30, kForAll},
    {"tertiary", 50, kForAll},
    {"tertiary_link", 30, kForAll},
    {"secondary", 60, kForAll},
    {"secondary_link", 40, kForAll},
    {"primary", 70, kForAll},
    {"primary_link", 40, kForAll},
    {"trunk", 90, kForAll},
    {"trunk_link", 50, kForAll},
    {"motorway", 110, kForCars},
    {"motorway_link", 60, kForCars},
    {"track", 15, {Use::kIfNamed, Use::kYes, Use::kYes}},
    {"path", 0, {Use::kNever, Use::kYes, Use::kYes}},
    {"cycleway", 0, {Use::kNever, Use::kYes, Use::kIfNamed}},
    {"pedestrian", 10, {Use::kIfNamed, Use::kIfNamed, Use::kYes}},
    {"footway", 0, kForWalkers},
    {"steps", 0, kForWalkers},
    {"corridor", 0, kForWalkers},
    {"platform", 0, kForWalkers},
    {"elevator", 0, kForWalkers},
    {"bridleway", 0, {Use::kNever, Use::kIfNamed, Use::kIfNamed}},
    {"busway", 30, {Use::kIfNamed, Use::kIfNamed, Use::kIfNamed}},
});

// The keys that speak of a traveller, the most specific first.
std::span<const std::string_view> access_keys(Profile profile) {
  static constexpr std::string_view kCar[] = {"motorcar", "motor_vehicle", "vehicle", "access"};
  static constexpr std::string_view kBike[] = {"bicycle", "vehicle", "access"};
  static constexpr std::string_view kFoot[] = {"foot", "access"};
  if (profile == Profile::kCar) return kCar;
  if (profile == Profile::kBike) return kBike;
  return kFoot;
}

// The value of the key "first:second".
std::string_view subkey(Tags tags, std::string_view first, std::string_view second) {
  for (const auto& [key, value] : tags.pairs) {
    if (key.size() == first.size() + 1 + second.size() && key.starts_with(first) &&
        key[first.size()] == ':' && key.ends_with(second))
      return value;
  }
  return {};
}

struct Permission {
  bool granted = false;
  bool named = false;  // By a key for this traveller, and not for vehicles or for all.
  bool pushing = false;
};

// What the most specific key says, if any does. `direction` is "forward", "backward" or empty.
std::optional<Permission> permission(Profile profile, Tags tags, std::string_view direction) {
  for (const std::string_view key : access_keys(profile)) {
    std::string_view values = subkey(tags, key, direction);
    if (values.empty()) values = tags[key];
    if (values.empty() || values == "unknown") continue;
    Permission found{.named = key != "vehicle" && key != "access",
                     .pushing = key == "bicycle" && values == "dismount"};
    found.granted = found.pushing;
    while (!values.empty() && !found.granted) {
      found.granted = io::is_one_of(take_part(values, ';'),
                                    "yes permissive designated destination delivery official "
                                    "public shared discouraged optional_sidepath");
    }
    return found;
  }
  return std::nullopt;
}

enum class Flow : std::uint8_t { kBoth, kForward, kBackward, kChanging };

std::optional<Flow> flow_named(std::string_view value) {
  if (value.empty()) return std::nullopt;
  if (io::is_one_of(value, "yes true 1")) return Flow::kForward;
  if (io::is_one_of(value, "-1 reverse")) return Flow::kBackward;
  if (io::is_one_of(value, "no false 0 alternating")) return Flow::kBoth;
  return value == "reversible" ? std::optional(Flow::kChanging) : std::nullopt;
}

bool has_contraflow_lane(Tags way, Flow traffic) {
  constexpr std::array<std::string_view, 4> kKeys{"cycleway", "cycleway:left", "cycleway:right",
                                                  "cycleway:both"};
  return std::ranges::any_of(kKeys, [&](std::string_view key) {
    return way[key].starts_with("opposite") ||
           flow_named(subkey(way, key, "oneway")).value_or(traffic) != traffic;
  });
}

Flow flow_of(Profile profile, Tags way) {
  for (const std::string_view key : access_keys(profile)) {
    if (const auto own = flow_named(subkey(way, "oneway", key))) return *own;
  }
  if (profile == Profile::kFoot) return Flow::kBoth;
  const bool implied = way["junction"] == "roundabout" || way["junction"] == "circular" ||
                       way["highway"].starts_with("motorway");
  const Flow flow = flow_named(way["oneway"]).value_or(implied ? Flow::kForward : Flow::kBoth);
  return profile == Profile::kBike && has_contraflow_lane(way, flow) ? Flow::kBoth : flow;
}

Use use_of(Profile profile, Tags way, const RoadClass* road) {
  const bool by_car = profile == Profile::kCar;
  if (road == nullptr) {  // A ferry that names only walkers or bikes is taken to be for them.
    return by_car && !(way["foot"].empty() && way["bicycle"].empty()) && way["vehicle"].empty()
               ? Use::kIfNamed
               : Use::kYes;
  }
  if (by_car && way["area"] == "yes") return Use::kNever;
  if (!by_car && way["motorroad"] == "yes") return Use::kIfNamed;
  return road->use[static_cast<std::size_t>(profile)];
}

double road_speed(Profile profile, Tags way, const RoadClass& road, std::string_view direction) {
  if (profile == Profile::kFoot) return kWalking;
  std::optional<double> limit = speed_limit(subkey(way, "maxspeed", direction));
  if (!limit) limit = speed_limit(way["maxspeed"]);
  if (profile == Profile::kCar) return limit.value_or(road.car_speed);
  return std::min(limit.value_or(kCycling), road.name == "steps" ? kWalking : kCycling);
}

}  // namespace

Passage passage_of(Profile profile, Tags way) {
  const std::string_view highway = way["highway"];
  const bool ferry = way["route"] == "ferry";
  if (highway.empty() && !ferry) return {Verdict::kNoRoad};
  const RoadClass* road = nullptr;
  if (!ferry) {
    road = std::ranges::find(kRoadClasses, highway, &RoadClass::name);
    if (road == kRoadClasses.end()) return {Verdict::kOtherClass};
  }
  const Use use = use_of(profile, way, road);
  if (use == Use::kNever) return {Verdict::kOtherClass};
  const auto speed = [&](std::string_view direction) {
    const auto given = permission(profile, way, direction).value_or(Permission{.granted = true});
    if (!given.granted || (use == Use::kIfNamed && !given.named)) return 0.0;
    if (road == nullptr) return kFerry;
    return given.pushing ? kWalking : road_speed(profile, way, *road, direction);
  };
  const Flow flow = flow_of(profile, way);
  const Passage passage{.forward = flow == Flow::kBackward ? 0 : speed("forward"),
                        .backward = flow == Flow::kForward ? 0 : speed("backward"),
                        .duration = ferry ? duration_seconds(way["duration"]).value_or(0) : 0};
  if (passage.forward == 0 && passage.backward == 0)
    return {use == Use::kYes ? Verdict::kClosed : Verdict::kOtherClass};
  return flow == Flow::kChanging ? Passage{Verdict::kReversible} : passage;
}

bool is_barrier(Profile profile, Tags node) {
  const std::string_view kind = node["barrier"];
  if (kind.empty() || kind == "no") return false;
  const std::optional<Permission> given = permission(profile, node, "");
  if (node["locked"] == "yes" && !(given && given->named)) return true;
  if (given) return !given->granted;
  if (profile == Profile::kCar) {
    return !io::is_one_of(kind,
                          "gate lift_gate swing_gate sliding_gate bump_gate hampshire_gate "
                          "toll_booth border_control checkpoint cattle_grid entrance sally_port "
                          "arch height_restrictor kerb");
  }
  return io::is_one_of(kind, "wall fence hedge ditch retaining_wall city_wall") ||
         (profile == Profile::kBike &&
          io::is_one_of(kind, "stile kissing_gate turnstile full-height_turnstile"));
}

}  // namespace mrgraph::maps
