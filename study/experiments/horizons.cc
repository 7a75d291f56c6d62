// FlexQueue's experiments on its horizon: its figures 4.3 to 4.6.
#include "datasets/io/failure.h"
#include "mrgraph/queues/flex_queue.h"
#include "study/experiments/workloads.h"

namespace mrgraph::study {
namespace {

Entrant flex_entrant(const std::string& name, const FlexOptions& flex, const Workload& workload) {
  const auto replay = [flex](const Workload& work, std::size_t stretch, Keys* popped) {
    return detail::replay(FlexQueue<std::uint64_t, std::uint32_t>(flex), work, stretch, popped);
  };
  return replay_entrant(name, replay, workload, Order{});
}

// make(size, x) builds the workload, and enter(buckets, x, workload, entrants) adds to the
// red-black tree.
template <class Make, class Enter>
void sweep_flex(const StudyOptions& options, Report& report, const char* axis,
                const std::vector<double>& points, Make make, Enter enter) {
  const auto sizes = sizes_or(options, {1 << 16});
  Sweep sweep(options, report, sizes.size() * points.size(), axis, "hold", false);
  for (const std::size_t size : sizes) {
    for (const double x : points) {
      const Workload workload = make(size, x);
      std::vector<Entrant> entrants = replay_entrants(queues_or(options, {"red-black"}), workload);
      enter(size, x, workload, entrants);
      sweep.add(io::cat(size, " events"), x, entrants);
    }
  }
  sweep.finish();
}

void enter_both_horizons(std::size_t buckets, double /*share*/, const Workload& workload,
                         std::vector<Entrant>& entrants) {
  const double width = kMean / static_cast<double>(buckets);
  entrants.push_back(flex_entrant("flex, static", {buckets, width, false}, workload));
  entrants.push_back(flex_entrant("flex, dynamic", {buckets, width, true}, workload));
}

}  // namespace

void flex_horizon(const StudyOptions& options, Report& report) {
  note_model(report,
             "The hold model, with a share of the events beyond the static horizon, and as many "
             "buckets as events.");
  sweep_flex(
      options, report, "far_share", {0, 0.25, 0.5, 0.75, 1},
      [&](std::size_t size, double share) {
        Increments increments(options.run.seed, kMean);
        return hold_workload(options, size, [&] { return increments.piecewise(share); });
      },
      enter_both_horizons);
}

void flex_deviations(const StudyOptions& options, Report& report) {
  note_model(
      report,
      "The hold model with normal increments, and a horizon of k deviations around their mean.");
  sweep_flex(
      options, report, "k", {0.5, 1, 2, 4, 6, 10},
      [&](std::size_t size, double /*k*/) {
        Increments increments(options.run.seed, kMean);
        return hold_workload(options, size, [&] { return increments.normal(0.25); });
      },
      [](std::size_t buckets, double k, const Workload& workload, std::vector<Entrant>& entrants) {
        entrants.push_back(flex_entrant("flex", {.buckets = buckets, .deviations = k}, workload));
      });
}

void flex_far_horizon(const StudyOptions& options, Report& report) {
  note_model(report,
             "The hold model, with a share of the increments up to 2^32 and the others up to 2^20, "
             "which is the "
             "static horizon. After a sudden change, the queue was filled with near ones alone.");
  const auto sizes = sizes_or(options, {1 << 18});
  const std::vector<double> shares{0, 0.2, 0.5, 0.8, 1};
  Sweep sweep(options, report, 2 * sizes.size() * shares.size(), "far_share", "hold", false);
  for (const std::size_t size : sizes) {
    for (const bool sudden : {false, true}) {
      for (const double share : shares) {
        Increments increments(options.run.seed, kMean);
        std::size_t drawn = 0;
        const Workload workload = hold_workload(options, size, [&] {
          return increments.piecewise(sudden && drawn++ < 2 * size ? 0 : share, 4096);
        });
        std::vector<Entrant> entrants =
            replay_entrants(queues_or(options, {"red-black"}), workload);
        enter_both_horizons(size, share, workload, entrants);
        sweep.add(io::cat(size, " events", sudden ? ", sudden change" : ""), share, entrants);
      }
    }
  }
  sweep.finish();
}

}  // namespace mrgraph::study
