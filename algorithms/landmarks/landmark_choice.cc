#include "algorithms/landmarks/landmark_choice.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace mrgraph::detail {
namespace {

constexpr std::size_t kSampleSize = 16384;
constexpr std::size_t kPairs = 4096;
constexpr double kNoPath = std::numeric_limits<double>::infinity();

// Where the greatest finite score is, if it is above 0.
std::optional<std::size_t> best_of(const std::vector<double>& scores) {
  std::optional<std::size_t> best;
  double most = 0;
  for (std::size_t i = 0; i < scores.size(); ++i) {
    if (scores[i] > most && scores[i] != kNoPath) {
      best = i;
      most = scores[i];
    }
  }
  return best;
}

}  // namespace

LandmarkChoice::LandmarkChoice(std::span<const ArcIndex> first) {
  const std::size_t vertices = first.size() - 1;
  for (std::size_t v = 0; v < vertices; v += vertices / kSampleSize + 1) {
    if (first[v] != first[v + 1]) sample_.push_back(static_cast<Vertex>(v));
  }
  nearest_.assign(sample_.size(), kNoPath);
}

// A part of the graph that no landmark touches gets one only if it is large enough to earn it.
std::vector<Vertex> LandmarkChoice::pick_far(std::size_t count, Bound bound) {
  std::vector<Vertex> apart;
  for (std::size_t i = 0; i < sample_.size(); ++i) {
    if (nearest_[i] == kNoPath) apart.push_back(sample_[i]);
  }
  std::vector<Vertex> picked;
  if (count > 0 && apart.size() * (landmarks_.size() + 1) > sample_.size()) {
    picked.push_back(apart[apart.size() / 2]);
  }
  for (std::vector<double> scores = nearest_; picked.size() < count;) {
    const std::optional<std::size_t> best = best_of(scores);
    if (!best) break;
    picked.push_back(sample_[*best]);
    for (std::size_t i = 0; i < scores.size() && picked.size() < count; ++i) {
      if (scores[i] != kNoPath) scores[i] = std::min(scores[i], bound(sample_[i], picked.back()));
    }
  }
  return picked;
}

std::vector<Vertex> LandmarkChoice::pick_challengers(std::size_t count, Bound bound) {
  std::vector<Vertex> picked;
  for (std::vector<double> scores = detour_; picked.size() < count;) {
    const std::optional<std::size_t> best = best_of(scores);
    if (!best) break;
    picked.push_back(sample_[*best]);
    for (std::size_t i = 0; i < scores.size() && picked.size() < count; ++i) {
      const double detour =
          from_centre_[i] + bound(sample_[i], picked.back()) - from_centre_[*best];
      scores[i] = std::min(scores[i], detour);
    }
  }
  return picked;
}

std::optional<std::size_t> LandmarkChoice::judge(Vertex vertex, LandmarkColumns columns,
                                                 std::size_t places) {
  const std::span<const float> to = columns.to;
  Landmark& landmark = landmarks_.emplace_back(Landmark{vertex, {}, {}});
  for (std::size_t i = 0; i < sample_.size(); ++i) {
    const float from = columns.from[sample_[i]];
    landmark.distances.push_back(to.empty() ? from : std::min(from, -to[sample_[i]]));
    nearest_[i] = std::min<double>(nearest_[i], landmark.distances.back());
  }
  for (std::size_t pair = 0; pair < kPairs; ++pair) {
    const Vertex a = sample_[pair * sample_.size() / kPairs];
    const Vertex b = sample_[(pair * 2654435761U + 1) % sample_.size()];
    const float gap = columns.from[b] - columns.from[a];
    const float bound = std::fmax(gap, to.empty() ? -gap : to[b] - to[a]);
    landmark.bounds.push_back(std::isfinite(bound) ? bound : 0);
  }
  if (!detour_.empty()) {
    note_detours(landmark,
                 from_centre_[std::ranges::lower_bound(sample_, vertex) - sample_.begin()]);
  }
  if (landmarks_.size() <= places) return landmarks_.size() - 1;
  const std::size_t place = least_useful();
  std::swap(landmarks_[place], landmarks_.back());
  landmarks_.pop_back();
  return place < places ? std::optional(place) : std::nullopt;
}

// Of the vertices that the most landmarks reach, the one with the least sum of distances to them.
Vertex LandmarkChoice::centre() const {
  std::vector<std::pair<std::size_t, double>> costs(sample_.size());
  for (const Landmark& landmark : landmarks_) {
    for (std::size_t i = 0; i < sample_.size(); ++i) {
      const bool reached = std::isfinite(landmark.distances[i]);
      costs[i].first += reached ? 0 : 1;
      costs[i].second += reached ? landmark.distances[i] : 0;
    }
  }
  return sample_[std::ranges::min_element(costs) - costs.begin()];
}

void LandmarkChoice::set_centre(std::span<const float> from_centre) {
  for (const Vertex vertex : sample_) from_centre_.push_back(from_centre[vertex]);
  detour_.assign(sample_.size(), kNoPath);
  for (const Landmark& landmark : landmarks_) note_detours(landmark, from_centre[landmark.vertex]);
}

void LandmarkChoice::note_detours(const Landmark& landmark, double from_centre) {
  for (std::size_t i = 0; i < sample_.size() && from_centre != kNoPath; ++i) {
    detour_[i] = std::min(detour_[i], from_centre_[i] + landmark.distances[i] - from_centre);
  }
}

// A tie goes against the newest, so a challenger that adds nothing displaces no one.
std::size_t LandmarkChoice::least_useful() const {
  std::vector<double> gains(landmarks_.size());
  for (std::size_t pair = 0; pair < kPairs; ++pair) {
    std::size_t winner = 0;
    float best = 0;
    float second = 0;
    for (std::size_t i = 0; i < landmarks_.size(); ++i) {
      const float bound = landmarks_[i].bounds[pair];
      second = std::max(second, std::min(best, bound));
      winner = bound > best ? i : winner;
      best = std::max(best, bound);
    }
    gains[winner] += best - second;
  }
  return static_cast<std::size_t>(gains.rend() - std::min_element(gains.rbegin(), gains.rend())) -
         1;
}

}  // namespace mrgraph::detail
