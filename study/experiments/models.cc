// The experiments that replay a list of pushes and pops: the event models, Sanders' sequence and
// FlexQueue's horizons.
#include <algorithm>
#include <functional>
#include <memory>
#include <numeric>
#include <optional>

#include "datasets/io/failure.h"
#include "datasets/io/memory.h"
#include "mrgraph/queues/flex_queue.h"
#include "study/experiments/experiments.h"
#include "study/experiments/increments.h"
#include "study/report/cells.h"

namespace mrgraph::study {
namespace {

using detail::kPop;
using detail::Replay;
using detail::Workload;
using Keys = std::vector<std::uint64_t>;
using Replayer = std::function<Replay(const Workload&, std::size_t stretch, Keys* popped)>;

constexpr double kMean = 1 << 20;
constexpr std::size_t kHolds = 200'000;

// Uniform increments then span 512 groups.
Workload empty_workload(const StudyOptions& options, std::size_t size) {
  io::require_memory("the experiment", 160 * std::min<std::uint64_t>(size, std::uint64_t{1} << 40));
  return {
      {.resolution = 4096, .groups = 4096, .entries = size}, {}, {}, false, options.outside_work};
}

// Fills the queue, and holds until every entry has probably left once.
template <class Draw>
Workload hold_workload(const StudyOptions& options, std::size_t size, Draw draw) {
  Workload workload = empty_workload(options, size);
  for (std::size_t i = 0; i < size; ++i) workload.setup.push_back(draw());
  for (std::size_t i = 0; i < size + kHolds; ++i) {
    auto& operations = i < size ? workload.setup : workload.timed;
    operations.insert(operations.end(), {kPop, draw()});
  }
  return workload;
}

// Follows a run in which these keys left. Returns the rank error of its timed part, or nothing if
// the order is not the one promised.
std::optional<RankError> follow(const Workload& workload, const Keys& popped, const Order& order) {
  OrderCheck check(order);
  RankError error;
  std::uint64_t now = 0;
  auto next = popped.begin();
  for (const auto* operations : {&workload.setup, &workload.timed}) {
    for (const detail::Operation operation : *operations) {
      if (operation != kPop) {
        check.push(now + operation);
        continue;
      }
      if (!workload.absolute) now = *next;
      check.pop(*next++);
    }
    error = check.take_rank_error();
  }
  for (; next != popped.end(); ++next) check.pop(*next);
  return check.passed() ? std::optional(error) : std::nullopt;
}

// The warm-up is the checked run. The tail comes from a pass that reads the clock around every two
// operations, and so includes the clock's own cost.
Entrant replay_entrant(const std::string& name, const Replayer& replay, const Workload& workload,
                       const Order& order) {
  const auto error = std::make_shared<RankError>();
  const auto lap = [=, &workload](std::size_t round) {
    Keys popped;
    const Replay run = replay(workload, SIZE_MAX, round == 0 ? &popped : nullptr);
    if (round == 0) {
      const std::optional<RankError> found = follow(workload, popped, order);
      require_verified(run.conserved && found, name);
      *error = *found;
    }
    return 2 * run.laps.front() / static_cast<double>(workload.timed.size());
  };
  const auto tail = [=, &workload] {
    Replay run = replay(workload, 2, nullptr);
    std::ranges::sort(run.laps);
    const auto quantile = [&](double share) {
      return run.laps[static_cast<std::size_t>(share * static_cast<double>(run.laps.size() - 1))];
    };
    return Record{{"p99_ns", quantile(0.99)},
                  {"p999_ns", quantile(0.999)},
                  {"max_ns", run.laps.back()},
                  {"overflows", static_cast<std::int64_t>(run.overflows)}};
  };
  return {name, lap, tail, order.kind != Order::Kind::kUnknown, order.is_exact() ? nullptr : error};
}

Replayer replayer_of(const Contender& queue) {
  return [queue](const Workload& workload, std::size_t stretch, Keys* popped) {
    return replay_on(queue, workload, stretch, popped);
  };
}

std::vector<Contender> queues_or(const StudyOptions& options,
                                 std::initializer_list<const char*> usual) {
  std::vector<Contender> queues = options.queues;
  for (const char* name : usual) {
    if (options.queues.empty()) queues.push_back(*find_contender(name));
  }
  return queues;
}

std::vector<Contender> event_queues(const StudyOptions& options) {
  return queues_or(options,
                   {"binary", "4-ary", "sequence", "flex", "calendar", "mr-pq", "mr-batch"});
}

std::vector<Entrant> replay_entrants(const std::vector<Contender>& queues,
                                     const Workload& workload) {
  std::vector<Entrant> entrants;
  for (const Contender& queue : queues) {
    const Order order =
        promised_order(queue.name, queue.traits.exact, queue.has_resolution, workload.hints);
    if (!workload.absolute || !queue.traits.monotone)
      entrants.push_back(replay_entrant(queue.name, replayer_of(queue), workload, order));
  }
  return entrants;
}

std::vector<std::string> distributions_or(const StudyOptions& options,
                                          std::vector<std::string> usual) {
  return options.distributions.empty() ? usual : options.distributions;
}

void note_model(Report& report, const std::string& model) {
  report.method.push_back(
      model +
      " Keys have 64 bits and values 32. Increments average about 2^20, and multiresolution queues "
      "run at a resolution of 4,096, so they keep a coarser order than the others. The warm-up's "
      "order is checked against the standard library's heap; a pop's rank error is the number of "
      "smaller keys that it leaves behind. Tail latencies are of two operations, "
      "and include a reading of the clock.");
}

// make(size, increments, distribution) builds the workload.
template <class Make>
void sweep_sizes(const StudyOptions& options, Report& report, Make make) {
  const auto sizes = sizes_or(options, {1 << 10, 1 << 14, 1 << 18});
  const auto distributions = distributions_or(options, {"uniform", "exponential"});
  Sweep sweep(options, report, sizes.size() * distributions.size(), "size", "push and pop");
  for (const std::string& distribution : distributions) {
    for (const std::size_t size : sizes) {
      Increments increments(options.run.seed, kMean);
      const Workload workload = make(size, increments, distribution);
      sweep.add(distribution, static_cast<double>(size),
                replay_entrants(event_queues(options), workload));
    }
  }
  sweep.finish();
}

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

}  // namespace

void hold_model(const StudyOptions& options, Report& report) {
  note_model(report, "Each step pops an event and pushes it again, an increment later.");
  sweep_sizes(options, report,
              [&](std::size_t size, Increments& increments, const std::string& distribution) {
                return hold_workload(options, size, [&] { return increments.draw(distribution); });
              });
}

void markov_model(const StudyOptions& options, Report& report) {
  note_model(report,
             "After a push or a pop, the same operation follows with a probability of 0.75.");
  sweep_sizes(options, report,
              [&](std::size_t size, Increments& increments, const std::string& distribution) {
                Workload workload =
                    hold_workload(options, size, [&] { return increments.draw(distribution); });
                bool pushing = true;
                for (detail::Operation& operation : workload.timed) {
                  pushing = size == 0 || pushing == increments.chance(0.75);
                  operation = pushing ? increments.draw(distribution) : kPop;
                  pushing ? ++size : --size;
                }
                return workload;
              });
}

void up_down_model(const StudyOptions& options, Report& report) {
  note_model(report, "The queue is filled to its size and emptied, again and again.");
  sweep_sizes(options, report,
              [&](std::size_t size, Increments& increments, const std::string& distribution) {
                Workload workload = empty_workload(options, size);
                while (workload.timed.size() < 2 * kHolds) {
                  for (std::size_t i = 0; i < size; ++i)
                    workload.timed.push_back(increments.draw(distribution));
                  workload.timed.insert(workload.timed.end(), size, kPop);
                }
                return workload;
              });
}

void transient_model(const StudyOptions& options, Report& report) {
  constexpr std::size_t kStretch = 10'000;
  note_model(report,
             "The hold model, in which the increments grow sixteenfold after the first quarter. A "
             "point of a curve is 10,000 holds.");
  sweep_sizes(options, report,
              [&](std::size_t size, Increments& increments, const std::string& distribution) {
                Workload workload =
                    hold_workload(options, size, [&] { return increments.draw(distribution); });
                workload.timed.clear();
                for (std::size_t i = 0; i < 2 * kHolds; ++i) {
                  workload.timed.insert(
                      workload.timed.end(),
                      {kPop, increments.draw(distribution) * (2 * i < kHolds ? 1 : 16)});
                }
                Chart chart{Chart::Kind::kLines,
                            io::cat(distribution, ", size ", size, ", over time"),
                            "ns per hold",
                            "holds",
                            false,
                            true};
                for (const Contender& queue : event_queues(options)) {
                  double holds = 0;
                  for (const double lap : replayer_of(queue)(workload, 2 * kStretch, nullptr).laps)
                    chart.plot(queue.name, holds += kStretch, exactly(lap / kStretch));
                }
                report.view.charts.push_back(chart);
                return workload;
              });
}

void grow_shrink(const StudyOptions& options, Report& report) {
  report.method.emplace_back(
      "(push, pop, push) n times and then (pop, push, pop) n times, with random 32-bit keys held "
      "in 64 bits.");
  const auto sizes = sizes_or(options, {1 << 12, 1 << 16, 1 << 20});
  Sweep sweep(options, report, sizes.size(), "size", "push and pop");
  for (const std::size_t size : sizes) {
    Workload workload = empty_workload(options, size);
    workload.hints.resolution = 1 << 20;
    workload.absolute = true;
    Increments keys(options.run.seed, 0x1p31);
    for (std::size_t i = 0; i < 6 * size; ++i)
      workload.timed.push_back((i % 3 == 1) == (i < 3 * size) ? kPop : keys.draw("uniform"));
    sweep.add(
        "random keys", static_cast<double>(size),
        replay_entrants(queues_or(options, {"binary", "4-ary", "std", "sequence"}), workload));
  }
  sweep.finish();
}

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
      [](std::size_t buckets, double /*share*/, const Workload& workload,
         std::vector<Entrant>& entrants) {
        const double width = kMean / static_cast<double>(buckets);
        entrants.push_back(flex_entrant("flex, static", {buckets, width, false}, workload));
        entrants.push_back(flex_entrant("flex, dynamic", {buckets, width, true}, workload));
      });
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

}  // namespace mrgraph::study
