#include <absl/strings/str_format.h>

#include <algorithm>
#include <array>
#include <limits>
#include <nanoflann.hpp>

#include "datasets/io/failure.h"
#include "datasets/maps/network.h"
#include "datasets/maps/sphere.h"
#include "mrgraph/datasets/places.h"

namespace mrgraph {
namespace maps {

using Position = std::array<double, 3>;

struct Candidate {
  Vertex vertex;
  Point point;
  double longest_arc = 0;  // As the crow flies.
};

// The positions, as nanoflann reads them.
struct Cloud {
  std::vector<Position> positions;

  std::size_t kdtree_get_point_count() const { return positions.size(); }
  double kdtree_get_pt(std::size_t index, std::size_t axis) const { return positions[index][axis]; }
  bool kdtree_get_bbox(auto& /*box*/) const { return false; }
};

}  // namespace maps

namespace {

using maps::Candidate;
using maps::Cloud;
using maps::Position;

// On a sphere, the nearest along a chord is the nearest along the ground.
Position position_of(Point point, Geometry geometry) {
  if (geometry == Geometry::kPlane) return {point.x, point.y, 0};
  const double longitude = point.x * maps::kDegree;
  const double latitude = point.y * maps::kDegree;
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
          std::sin(latitude)};
}

// One for each position in the largest component, since a k-d tree cannot split equal points.
std::vector<Candidate> candidates_of(const maps::Network& network) {
  std::vector<Candidate> all;
  for (const Vertex vertex : maps::largest_strong_component(network)) {
    Candidate& own = all.emplace_back(Candidate{vertex, network.point(vertex)});
    for (ArcIndex arc = network.begin(vertex); arc < network.end(vertex); ++arc) {
      const Point head = network.point(network.head(arc));
      own.longest_arc =
          std::max(own.longest_arc, maps::distance_between(own.point, head, network.geometry()));
    }
  }
  std::ranges::sort(all, {}, [](const Candidate& one) {
    return std::tuple(one.point.x, one.point.y, one.vertex);
  });
  const auto coincide = [](const Candidate& a, const Candidate& b) { return a.point == b.point; };
  all.erase(std::unique(all.begin(), all.end(), coincide), all.end());
  return all;
}

Cloud cloud_of(const std::vector<Candidate>& candidates, Geometry geometry) {
  Cloud cloud;
  cloud.positions.reserve(candidates.size());
  for (const Candidate& one : candidates)
    cloud.positions.push_back(position_of(one.point, geometry));
  return cloud;
}

double usual_move(const std::vector<Candidate>& by_x, Geometry geometry) {
  if (geometry == Geometry::kSphere) return 5000;
  const auto [low, high] =
      std::ranges::minmax(by_x, {}, [](const Candidate& one) { return one.point.y; });
  return std::hypot(by_x.back().point.x - by_x.front().point.x, high.point.y - low.point.y) / 10;
}

std::string spelled(Point point) {
  return io::cat(io::to_text(point.x), ",", io::to_text(point.y));
}

}  // namespace

class Locator::Index {
 public:
  Index(const maps::Network& network, std::optional<double> max_move)
      : geometry_(network.geometry()),
        candidates_(candidates_of(network)),
        cloud_(cloud_of(candidates_, geometry_)),
        tree_(3, cloud_),
        max_move_(max_move),
        usual_move_(usual_move(candidates_, geometry_)) {}

  absl::StatusOr<Landing> locate(Point point) const {
    const std::optional<Found> found = nearest(point);
    if (found && found->is_near()) return found->landing;
    std::string message = io::cat("the point ", spelled(point));
    if (found) {
      message +=
          io::cat(" lies ", length(found->landing.moved), " from the network, at ",
                  spelled(found->landing.point), ", and may move only ", length(found->limit));
    } else {
      message +=
          geometry_ == Geometry::kSphere ? " is no longitude and latitude" : " is out of range";
    }
    const Point swapped{point.y, point.x};
    if (const std::optional<Found> other = nearest(swapped); other && other->is_near()) {
      message += io::cat(". Are the two numbers swapped? ", spelled(swapped), " lies ",
                         length(other->landing.moved), " from the network",
                         geometry_ == Geometry::kSphere ? "; the longitude comes first" : "");
    } else if (found) {
      message += "; --max-move allows more";
    }
    return absl::InvalidArgumentError(message);
  }

 private:
  struct Found {
    Landing landing;
    double limit = 0;

    bool is_near() const { return landing.moved <= limit; }
  };

  std::optional<Found> nearest(Point point) const {
    if (!std::isfinite(point.x) || !std::isfinite(point.y)) return std::nullopt;
    if (geometry_ == Geometry::kSphere && (std::abs(point.x) > 360 || std::abs(point.y) > 90))
      return std::nullopt;
    std::uint32_t index = 0;
    double square = 0;
    if (tree_.knnSearch(position_of(point, geometry_).data(), 1, &index, &square) == 0)
      return std::nullopt;
    const auto& [vertex, at, longest_arc] = candidates_[index];
    return Found{{vertex, at, maps::distance_between(point, at, geometry_)},
                 max_move_.value_or(std::max(usual_move_, longest_arc))};
  }

  std::string length(double distance) const {
    if (geometry_ == Geometry::kPlane) return absl::StrFormat("%.4g", distance);
    return distance < 1000 ? absl::StrFormat("%.3g m", distance)
                           : absl::StrFormat("%.1f km", distance / 1000);
  }

  Geometry geometry_;
  std::vector<Candidate> candidates_;
  Cloud cloud_;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, 3,
                                      std::uint32_t>
      tree_;
  std::optional<double> max_move_;
  double usual_move_;
};

absl::StatusOr<Locator> Locator::make(const AnyGraphFile& file, std::optional<double> max_move) {
  return io::guarded("the graph", [&] {
    const maps::Network network(file, "a point");
    if (network.vertex_count() == 0) io::fail("a point needs a vertex, and the graph is empty");
    // A zone that may not be passed is in no large component, so its own point would miss it.
    if (std::visit([](const auto& one) { return one.ids.start(0) != 0; }, file))
      io::fail("points cannot keep the rule for zones; give ids, or drop it with --through-zones");
    if (max_move && !(*max_move >= 0)) io::fail("a point's longest move must be 0 or more");
    Locator locator;
    locator.index_ = std::make_shared<const Index>(network, max_move);
    return locator;
  });
}

absl::StatusOr<Landing> Locator::locate(Point point) const {
  if (index_ == nullptr) return absl::FailedPreconditionError("the locator has no graph");
  return index_->locate(point);
}

}  // namespace mrgraph
