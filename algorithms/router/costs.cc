#include "algorithms/router/costs.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace mrgraph::detail {
namespace {

// Preparations.
constexpr double kCore = 2.5;
constexpr double kRealCore = 5;
constexpr double kReversing = 0.7;
constexpr double kCalibrating = 3;
constexpr double kCheckingGrid = 0.3;
constexpr double kLandmarks = 39;
constexpr double kOrdering = 72;
constexpr double kWeighting = 28;

// Queries, as shares of what plain searches cost.
constexpr double kOnCore = 0.72;
constexpr double kOnRealCore = 0.85;
constexpr double kBidirectional = 0.9;
constexpr double kBidirectionalIfSpreading = 0.03;
constexpr double kAStar = 0.6;
constexpr double kAStarOnGrid = 0.3;
constexpr double kByLandmarks = 0.29;

double cost_of(Preparedness state, double cost) {
  if (state == Preparedness::kImpossible) return std::numeric_limits<double>::infinity();
  return state == Preparedness::kDone ? 0 : cost;
}

// More arcs per vertex than a road map's mean larger separators.
double hierarchy_cost(const Situation& situation) {
  const double density = std::clamp(std::pow(situation.degree / 2.8, 4), 1.0, 10.0);
  return density * (kWeighting + (situation.has_order ? 0 : kOrdering));
}

}  // namespace

Choice choose(const Situation& situation, const Work& work, double earlier, Method asked) {
  Choice best;
  double least = std::numeric_limits<double>::infinity();
  const double repeats = work.searches > 0 ? 1 + earlier / work.searches : 1;
  const auto offer = [&](const Choice& choice) {
    const double total = choice.preparation + repeats * choice.queries;
    if ((asked != Method::kAuto && asked != choice.method) || !(total < least)) return;
    least = total;
    best = choice;
  };
  const auto offer_search = [&](Method method, bool by_target, double preparation, double queries) {
    offer({method, false, by_target, preparation, queries});
    if (situation.spreads_fast || work.has_radius || (situation.is_real && !work.is_whole)) return;
    offer({method, true, by_target,
           preparation + cost_of(situation.core, situation.is_real ? kRealCore : kCore),
           (situation.is_real ? kOnRealCore : kOnCore) * queries});
  };
  offer({Method::kHierarchy, false, false, cost_of(situation.hierarchy, hierarchy_cost(situation)),
         work.by_hierarchy});
  if (situation.hierarchy == Preparedness::kDone && work.of_pairs && !std::isinf(least))
    return best;
  const double reversing = cost_of(situation.reversed, kReversing);
  offer_search(Method::kDijkstra, false, 0, work.searches);
  if (work.backwards) offer_search(Method::kDijkstra, true, reversing, *work.backwards);
  if (work.of_pairs) {
    offer_search(
        Method::kBidirectional, false, reversing,
        work.searches * (situation.spreads_fast ? kBidirectionalIfSpreading : kBidirectional));
    offer_search(Method::kAStar, false,
                 cost_of(situation.bound, situation.is_grid ? kCheckingGrid : kCalibrating),
                 work.searches * (situation.is_grid ? kAStarOnGrid : kAStar));
    offer_search(Method::kLandmarks, false, cost_of(situation.landmarks, kLandmarks),
                 work.searches * kByLandmarks);
  }
  if (std::isinf(least)) return choose(situation, work, earlier, Method::kDijkstra);
  return best;
}

}  // namespace mrgraph::detail
