// The job of a table with a radius. Searches that stop there run from the sources, or from the
// targets if those are far fewer. Where the radius takes in so much that a hierarchy's whole table
// is cheaper, that is sifted instead. These functions throw GiveUp.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "algorithms/router/jobs.h"

namespace mrgraph::detail {

// A list of vertices, with the places at which each stands in it.
class Places {
 public:
  Places(std::size_t vertices, std::span<const Vertex> list)
      : list_(list.begin(), list.end()), first_(vertices, kEnd), next_(list.size()) {
    for (std::size_t i = 0; i < list.size(); ++i) next_[i] = std::exchange(first_[list[i]], i);
  }

  const std::vector<Vertex>& list() const { return list_; }

  template <std::invocable<std::size_t> Visit>
  void for_each(Vertex vertex, Visit visit) const {
    for (std::size_t i = first_[vertex]; i != kEnd; i = next_[i]) visit(i);
  }

 private:
  static constexpr std::size_t kEnd = SIZE_MAX;

  std::vector<Vertex> list_;
  std::vector<std::size_t> first_;
  std::vector<std::size_t> next_;
};

template <Weight W>
class RadiusTable {
  using Distance = DistanceFor<W>;
  using Entries = std::vector<MatrixEntry<Distance>>;
  using Decision = typename Planner<W>::Decision;
  using Dijkstra = typename Planner<W>::Dijkstra;

 public:
  RadiusTable(std::shared_ptr<Planner<W>> planner, std::span<const Vertex> sources,
              std::span<const Vertex> targets, const Radius<Distance>& radius)
      : planner_(planner),
        jobs_(std::move(planner)),
        sources_(sources),
        targets_(targets),
        radius_(radius.limit) {
    if (!radius.fault.empty()) {
      throw GiveUp{absl::InvalidArgumentError(
          absl::StrCat("the radius is ", radius.fault, ": it must be 0 or more"))};
    }
    Jobs<W>::check(jobs_.graph_, "source", sources);
    Jobs<W>::check(jobs_.graph_, "target", targets);
  }

  Planned<Entries> plan() const {
    const double share = sampled();
    Decision decision = planner_->decide(
        {work(share), [](Dijkstra& /*search*/, double /*budget*/) { return 1.0; }});
    if (decision.choice.method == Method::kHierarchy) return sifted(std::move(decision));
    const bool by_target = decision.choice.by_target;
    Planned<Entries> job = searched(std::move(decision), share);
    return by_target ? turned(job) : job;
  }

 private:
  static constexpr std::size_t kCellsPerPart = std::size_t{1} << 22;

  // The share of the graph that lies within the radius of a source.
  double sampled() const {
    double share = 0;
    if (sources_.empty() || targets_.empty()) return share;
    planner_->searches().with_dijkstra({}, [&](Dijkstra& search) {
      share = sampled_share(jobs_.graph_, search, sources_.size(), 1, 4, [&](std::size_t i) {
        std::ignore = search.within(sources_[i], radius_);
      });
    });
    return share;
  }

  std::size_t most_rows() const {
    return std::max<std::size_t>(1, kCellsPerPart / (targets_.size() + 1));
  }

  // What is found from the targets must all wait in memory. Floating-point sums depend on their
  // order, so they are taken backwards only where that saves noticeable time.
  Work work(double share) const {
    const auto rows = static_cast<double>(sources_.size());
    const auto columns = static_cast<double>(targets_.size());
    Work work{.searches = rows * share,
              .by_hierarchy =
                  jobs_.table_work(sources_.size(), targets_.size(), most_rows()).by_hierarchy +
                  jobs_.in_searches(rows * columns / 8),
              .has_radius = true};
    if (2 * columns < rows && rows * columns * share <= 0x1p24 &&
        (std::integral<W> || work.searches > jobs_.in_searches(1e7))) {
      work.backwards = columns * share;
    }
    return work;
  }

  // An answer for each vertex that is searched from.
  Planned<Entries> searched(Decision decision, double share) const {
    const Choice choice = decision.choice;
    const auto [from, to] =
        choice.by_target ? std::pair(targets_, sources_) : std::pair(sources_, targets_);
    const std::size_t vertices = jobs_.graph_.vertex_count();
    const auto part = static_cast<std::size_t>(
        std::clamp(2e4 / (1 + share * static_cast<double>(vertices + to.size())), 1.0, 256.0));
    return jobs_.template planned<Entries>(
        std::move(decision), from.size(), part,
        [planner = planner_, choice, radius = to.empty() ? 0 : radius_,
         starts = Jobs<W>::copy_of(from), places = std::make_shared<const Places>(vertices, to)](
            std::size_t begin, std::size_t end, Entries* rows) {
          planner->searches().with_dijkstra(choice, [&](Dijkstra& search) {
            for (std::size_t row = begin; row < end; ++row)
              search_row(search, (*starts)[row], radius, *places, row, rows[row - begin]);
          });
          return absl::OkStatus();
        });
  }

  static void search_row(Dijkstra& search, Vertex start, Distance radius, const Places& places,
                         std::size_t row, Entries& entries) {
    const auto tree = search.within(start, radius);
    if (!tree.ok()) throw GiveUp{tree.status()};
    entries.clear();
    // Going through a short list costs less than sorting what the search has reached.
    if (const auto& list = places.list(); list.size() <= 8 * search.stats().reached) {
      for (std::size_t at = 0; at < list.size(); ++at) {
        if (const Distance distance = tree->distance(list[at]); distance != kUnreachable<Distance>)
          entries.push_back({row, at, distance});
      }
      return;
    }
    tree->for_each([&](Vertex vertex, Distance distance) {
      places.for_each(vertex, [&](std::size_t at) { entries.push_back({row, at, distance}); });
    });
    const auto before = [](const auto& a, const auto& b) { return a.column < b.column; };
    if (!std::is_sorted(entries.begin(), entries.end(), before))
      std::sort(entries.begin(), entries.end(), before);
  }

  // Runs the searches from the targets, and hands out what they find by source.
  Planned<Entries> turned(const Planned<Entries>& by_target) const {
    const auto rows = std::make_shared<std::vector<Entries>>(sources_.size());
    for (Entries& column : run_whole(by_target, planner_->options().on_progress)) {
      for (const auto& entry : std::exchange(column, {}))
        (*rows)[entry.column].push_back({entry.column, entry.row, entry.distance});
    }
    return {by_target.plan,
            {rows->size(), 1024, [rows](std::size_t begin, std::size_t end, Entries* answers) {
               return caught([&] {
                 std::copy_n(rows->data() + begin, end - begin, answers);
                 return absl::OkStatus();
               });
             }}};
  }

  Planned<Entries> sifted(Decision decision) const {
    if (targets_.empty()) return searched({{}, std::move(decision.plan)}, 0);
    const Planned<Distance> table =
        jobs_.table_by(std::move(decision), sources_, targets_, most_rows());
    const std::size_t width = targets_.size();
    const auto sift = [fill = table.body.fill, width, radius = radius_](
                          std::size_t begin, std::size_t end, Entries* rows) {
      return caught([&] {
        std::vector<Distance> cells((end - begin) * width);
        absl::Status status = fill(begin * width, end * width, cells.data());
        const Distance* cell = cells.data();
        for (std::size_t row = begin; row < end; ++row) {
          Entries& entries = rows[row - begin];
          entries.clear();
          for (std::size_t column = 0; column < width; ++column, ++cell) {
            if (*cell <= radius && *cell != kUnreachable<Distance>)
              entries.push_back({row, column, *cell});
          }
        }
        return status;
      });
    };
    return {table.plan, {table.body.size / width, table.body.part_size / width, sift}};
  }

  std::shared_ptr<Planner<W>> planner_;
  Jobs<W> jobs_;
  std::span<const Vertex> sources_;
  std::span<const Vertex> targets_;
  Distance radius_;
};

}  // namespace mrgraph::detail
