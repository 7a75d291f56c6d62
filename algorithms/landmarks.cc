#include "mrgraph/landmarks.h"

#include <array>
#include <cmath>
#include <utility>

#include "mrgraph/detail/parallel.h"

namespace mrgraph {

// Picks each landmark as far as it can from the others. Several are picked in a round, kept apart
// by the bounds known so far, so that their searches can run side by side.
class Landmarks::Builder {
 public:
  Builder(Landmarks& table, std::span<const ArcIndex> first, std::size_t threads,
          const std::function<Searcher(bool)>& make_search)
      : table_(table),
        vertices_(first.size() - 1),
        directions_(table.symmetric_ ? 1 : 2),
        make_search_(make_search),
        workers_(detail::thread_count(threads, kRound * directions_)) {
    const std::size_t step = vertices_ / kCandidates + 1;
    for (std::size_t v = 0; v < vertices_; v += step) {
      if (first[v] != first[v + 1]) candidates_.push_back({static_cast<Vertex>(v)});
    }
  }

  absl::Status build(std::size_t count, bool whole_numbers) {
    if (candidates_.empty()) return absl::OkStatus();
    const absl::StatusOr<Vertex> first = survey(whole_numbers);
    if (!first.ok()) return first.status();
    for (std::vector<Vertex> round{*first}; !round.empty();) {
      if (absl::Status status = add(round); !status.ok()) return status;
      const std::size_t chosen = table_.vertices_.size();
      round = pick(std::min({count - chosen, chosen, kRound}));
    }
    return absl::OkStatus();
  }

 private:
  static constexpr std::size_t kRound = 4;
  static constexpr std::size_t kCandidates = 16384;

  struct Candidate {
    Vertex vertex;
    double nearest = kUnreachable<double>;  // How far it is from the nearest landmark.
  };

  struct Worker {
    std::array<Searcher, 2> searches;
    std::vector<double> distances;
  };

  absl::Status search(Worker& worker, bool backwards, Vertex source) const {
    Searcher& searcher = worker.searches[backwards ? 1 : 0];
    if (!searcher) searcher = make_search_(backwards);
    worker.distances.resize(vertices_);
    return searcher(source, worker.distances);
  }

  // One search finds the first landmark and the scale of the distances, outliers aside. It is
  // repeated from elsewhere if it started in a small component.
  absl::StatusOr<Vertex> survey(bool whole_numbers) {
    std::vector<std::pair<double, Vertex>> reached;
    for (std::size_t attempt = 0; attempt < 3 && 4 * reached.size() < candidates_.size();
         ++attempt) {
      const Vertex start = candidates_[candidates_.size() * (attempt + 1) / 4].vertex;
      if (absl::Status status = search(workers_[0], false, start); !status.ok()) return status;
      for (const Candidate& candidate : candidates_) {
        const double distance = workers_[0].distances[candidate.vertex];
        if (std::isfinite(distance)) reached.emplace_back(distance, candidate.vertex);
      }
    }
    std::ranges::sort(reached);
    const double far = reached[reached.size() * 9 / 10].first;
    table_.unit_ = 2 * detail::nearest_power_of_two(far * 8 / kFarthest);
    if (whole_numbers) table_.unit_ = std::max(table_.unit_, 1.0);
    table_.slack_ = whole_numbers && table_.unit_ == 1 ? 0 : 2;
    return reached.back().second;
  }

  // Columns are filled apart and then copied into the rows together, which touches each row once.
  absl::Status add(const std::vector<Vertex>& round) {
    const std::size_t count = round.size() * directions_;
    columns_.resize(std::max(columns_.size(), count));
    std::vector<absl::Status> statuses(count);
    detail::run_unordered(count, workers_.size(), [&](std::size_t job, std::size_t worker) {
      const bool backwards = job % directions_ == 1;
      statuses[job] = search(workers_[worker], backwards, round[job / directions_]);
      if (statuses[job].ok()) quantise(workers_[worker].distances, backwards, columns_[job]);
    });
    for (const absl::Status& status : statuses) {
      if (!status.ok()) return status;
    }
    Cell* row = table_.storage_->data() + table_.vertices_.size() * directions_;
    for (std::size_t v = 0; v < vertices_; ++v, row += table_.stride_) {
      for (std::size_t job = 0; job < count; ++job) row[job] = columns_[job][v];
    }
    for (Candidate& candidate : candidates_) {
      for (std::size_t job = 0; job < count; ++job) {
        const Cell cell = std::abs(columns_[job][candidate.vertex]);
        if (cell != kNoPath) candidate.nearest = std::min(candidate.nearest, cell * table_.unit_);
      }
    }
    table_.vertices_.insert(table_.vertices_.end(), round.begin(), round.end());
    return absl::OkStatus();
  }

  void quantise(const std::vector<double>& distances, bool negate,
                std::vector<Cell>& column) const {
    const double per_unit = 1 / table_.unit_;
    column.resize(vertices_);
    std::ranges::transform(distances, column.begin(), [&](double distance) {
      const auto capped = static_cast<Cell>(std::min<double>(distance * per_unit, kFarthest));
      const Cell cell = distance == kUnreachable<double> ? kNoPath : capped;
      return negate ? -cell : cell;
    });
  }

  // A part of the graph that no landmark touches gets one only if it is large enough to earn it.
  std::vector<Vertex> pick(std::size_t count) {
    std::vector<Candidate> near;
    std::vector<Vertex> apart;
    for (const Candidate& candidate : candidates_) {
      std::isfinite(candidate.nearest) ? near.push_back(candidate)
                                       : apart.push_back(candidate.vertex);
    }
    std::vector<Vertex> round;
    if (count > 0 && apart.size() * (table_.vertices_.size() + 1) > candidates_.size()) {
      round.push_back(apart[apart.size() / 2]);
    }
    while (round.size() < count) {
      const Candidate best = *std::ranges::max_element(near, {}, &Candidate::nearest);
      if (best.nearest == 0) break;
      round.push_back(best.vertex);
      for (Candidate& other : near) {
        other.nearest = std::min(other.nearest, std::max(table_(other.vertex, best.vertex),
                                                         table_(best.vertex, other.vertex)));
      }
    }
    return round;
  }

  Landmarks& table_;
  std::size_t vertices_;
  std::size_t directions_;
  const std::function<Searcher(bool)>& make_search_;
  std::vector<Worker> workers_;
  std::vector<Candidate> candidates_;
  std::vector<std::vector<Cell>> columns_;
};

absl::StatusOr<Landmarks> Landmarks::choose(std::span<const ArcIndex> first, bool symmetric,
                                            bool whole_numbers, const LandmarkOptions& options,
                                            const std::function<Searcher(bool)>& make_search) {
  if (options.count < 1 || options.count > 256) {
    return absl::InvalidArgumentError(
        absl::StrCat("there can be 1 to 256 landmarks, not ", options.count));
  }
  Landmarks table;
  table.symmetric_ = symmetric;
  table.stride_ = (options.count * (symmetric ? 1 : 2) + 3) / 4 * 4;
  table.storage_ = std::make_shared<detail::LargeVector<Cell>>((first.size() - 1) * table.stride_);
  table.cells_ = table.storage_->data();
  absl::Status status =
      Builder(table, first, options.threads, make_search).build(options.count, whole_numbers);
  if (!status.ok()) return status;
  return table;
}

}  // namespace mrgraph
