#include "mrgraph/landmarks.h"

#include <array>
#include <cmath>
#include <utility>

#include "algorithms/landmarks/landmark_choice.h"
#include "mrgraph/detail/parallel.h"

namespace mrgraph {

// Runs the searches for the landmarks that a LandmarkChoice picks, and fills the table.
class Landmarks::Builder {
 public:
  Builder(Landmarks& table, std::span<const ArcIndex> first, bool symmetric, std::size_t threads,
          const std::function<Searcher(bool)>& make_search)
      : table_(table),
        vertices_(first.size() - 1),
        directions_(symmetric ? 1 : 2),
        make_search_(make_search),
        workers_(detail::thread_count(threads, kRound * directions_)),
        columns_(kRound * directions_),
        choice_(first) {}

  absl::Status build(std::size_t count, bool whole_numbers) {
    if (choice_.sample().empty()) return absl::OkStatus();
    const auto bound = [&](Vertex a, Vertex b) {
      return std::max(table_(a, b), table_(b, a)) / table_.unit_;
    };
    const absl::StatusOr<Vertex> first = survey(whole_numbers);
    if (!first.ok()) return first.status();
    for (std::vector<Vertex> round{*first}; !round.empty();) {
      if (absl::Status status = add(round, count); !status.ok()) return status;
      const std::size_t chosen = table_.vertices_.size();
      round = choice_.pick_far(std::min({count - chosen, chosen, kRound}), bound);
    }
    absl::Status status = search(workers_[0], false, choice_.centre());
    if (!status.ok()) return status;
    quantise(workers_[0].distances, false, columns_[0]);
    choice_.set_centre(columns_[0]);
    for (std::size_t tried = 0; tried < count && status.ok(); tried += kRound) {
      status = add(choice_.pick_challengers(kRound, bound), count);
    }
    return status;
  }

 private:
  static constexpr std::size_t kRound = 4;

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
    const std::vector<Vertex>& sample = choice_.sample();
    for (std::size_t attempt = 0; attempt < 3 && 4 * reached.size() < sample.size(); ++attempt) {
      const Vertex start = sample[sample.size() * (attempt + 1) / 4];
      if (absl::Status status = search(workers_[0], false, start); !status.ok()) return status;
      for (const Vertex vertex : sample) {
        const double distance = workers_[0].distances[vertex];
        if (std::isfinite(distance)) reached.emplace_back(distance, vertex);
      }
    }
    std::ranges::sort(reached);
    const double far = reached[reached.size() * 9 / 10].first;
    table_.unit_ = detail::nearest_power_of_two(far * 6 / kFarthest);
    if (whole_numbers) table_.unit_ = std::max(table_.unit_, 1.0);
    table_.slack_ = whole_numbers && table_.unit_ == 1 ? 0 : 2;
    return reached.back().second;
  }

  // Columns are filled apart and then copied into the rows together, which touches each row once.
  absl::Status add(const std::vector<Vertex>& round, std::size_t places) {
    const std::size_t count = round.size() * directions_;

    std::vector<absl::Status> statuses(count);
    detail::run_unordered(count, workers_.size(), [&](std::size_t job, std::size_t worker) {
      const bool backwards = job % directions_ == 1;
      statuses[job] = search(workers_[worker], backwards, round[job / directions_]);
      if (statuses[job].ok()) quantise(workers_[worker].distances, backwards, columns_[job]);
    });
    for (const absl::Status& status : statuses) {
      if (!status.ok()) return status;
    }
    std::vector<std::pair<std::size_t, const Cell*>> copies;  // A cell of each row, and its column.
    for (std::size_t i = 0; i < round.size(); ++i) {
      const std::vector<Cell>* const own = &columns_[i * directions_];
      const auto place = choice_.judge(
          round[i], {own[0], directions_ == 2 ? std::span(own[1]) : std::span<const Cell>()},
          places);
      if (!place) continue;
      table_.vertices_.resize(std::max(table_.vertices_.size(), *place + 1));
      table_.vertices_[*place] = round[i];
      for (std::size_t d = 0; d < directions_; ++d)
        copies.emplace_back(*place * directions_ + d, own[d].data());
    }
    Cell* row = table_.storage_->data();
    for (std::size_t v = 0; v < vertices_ && !copies.empty(); ++v, row += table_.stride_) {
      for (const auto& [cell, column] : copies) row[cell] = column[v];
    }
    return absl::OkStatus();
  }

  void quantise(const std::vector<double>& distances, bool negate,
                std::vector<Cell>& column) const {
    const double per_unit = 1 / table_.unit_;
    column.resize(vertices_);
    std::ranges::transform(distances, column.begin(), [&](double distance) {
      const auto units =
          static_cast<std::int32_t>(std::min<double>(distance * per_unit, kFarthest));
      const Cell cell =
          distance == kUnreachable<double> ? kUnreachable<Cell> : static_cast<Cell>(units);
      return negate ? -cell : cell;
    });
  }

  Landmarks& table_;
  std::size_t vertices_;
  std::size_t directions_;
  const std::function<Searcher(bool)>& make_search_;
  std::vector<Worker> workers_;
  std::vector<std::vector<Cell>> columns_;
  detail::LandmarkChoice choice_;
};

bool Landmarks::covers(Row& own, const Row& other) {
  std::ranges::sort(own);
  return std::ranges::all_of(other, [&](const Row::value_type& arc) {
    const auto lightest = std::ranges::lower_bound(own, arc.first, {}, &Row::value_type::first);
    return lightest != own.end() && lightest->first == arc.first && lightest->second <= arc.second;
  });
}

absl::StatusOr<Landmarks> Landmarks::choose(std::span<const ArcIndex> first, bool symmetric,
                                            bool whole_numbers, const LandmarkOptions& options,
                                            const std::function<Searcher(bool)>& make_search) {
  if (options.count < 1 || options.count > 256) {
    return absl::InvalidArgumentError(
        absl::StrCat("there can be 1 to 256 landmarks, not ", options.count));
  }
  Landmarks table;
  if (symmetric) table.sign_mask_ = std::numeric_limits<std::int32_t>::max();
  table.stride_ = (options.count * (symmetric ? 1 : 2) + kBlock - 1) / kBlock * kBlock;
  table.storage_ = std::make_shared<detail::LargeVector<Cell>>((first.size() - 1) * table.stride_);
  table.cells_ = table.storage_->data();
  absl::Status status = Builder(table, first, symmetric, options.threads, make_search)
                            .build(options.count, whole_numbers);
  if (!status.ok()) return status;
  return table;
}

template absl::StatusOr<Landmarks> Landmarks::build(const CsrGraph<std::int32_t>&,
                                                    const LandmarkOptions&);
template absl::StatusOr<Landmarks> Landmarks::build(const CsrGraph<std::int64_t>&,
                                                    const LandmarkOptions&);
template absl::StatusOr<Landmarks> Landmarks::build(const CsrGraph<double>&,
                                                    const LandmarkOptions&);

}  // namespace mrgraph
