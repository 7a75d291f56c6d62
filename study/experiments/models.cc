// The event models and Sanders' sequences, on any queues.
#include <algorithm>

#include "datasets/io/failure.h"
#include "datasets/io/memory.h"
#include "study/experiments/workloads.h"

namespace mrgraph::study {
namespace {

std::vector<Contender> event_queues(const StudyOptions& options) {
  return queues_or(options,
                   {"binary", "4-ary", "sequence", "flex", "calendar", "mr-pq", "mr-batch"});
}

std::vector<std::string> distributions_or(const StudyOptions& options,
                                          std::vector<std::string> usual) {
  return options.distributions.empty() ? usual : options.distributions;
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

// After a push or a pop, the same operation follows with the probability `repeat`.
Workload markov_workload(const StudyOptions& options, std::size_t size, Increments& increments,
                         const std::string& distribution, double repeat) {
  Workload workload = hold_workload(options, size, [&] { return increments.draw(distribution); });
  bool pushing = true;
  for (detail::Operation& operation : workload.timed) {
    pushing = size == 0 || pushing == increments.chance(repeat);
    operation = pushing ? increments.draw(distribution) : kPop;
    pushing ? ++size : --size;
  }
  return workload;
}

// (push (pop push)^s)^n (pop (push pop)^s)^n. Rising keys lie above the last one popped.
Workload sanders_workload(const StudyOptions& options, std::size_t size, std::size_t s,
                          bool rising) {
  Workload workload = empty_workload(options, size);
  io::require_memory("the experiment", 48 * (2 * s + 1) * size);
  workload.hints.resolution = 1 << 20;
  workload.absolute = !rising;
  Increments keys(options.run.seed, 0x1p31);
  const std::size_t period = 2 * s + 1;
  for (std::size_t i = 0; i < 2 * period * size; ++i)
    workload.timed.push_back((i % period % 2 == 1) == (i < period * size) ? kPop
                                                                          : keys.draw("uniform"));
  return workload;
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
                return markov_workload(options, size, increments, distribution, 0.75);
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
    const Workload workload = sanders_workload(options, size, 1, /*rising=*/false);
    sweep.add(
        "random keys", static_cast<double>(size),
        replay_entrants(queues_or(options, {"binary", "4-ary", "std", "sequence"}), workload));
  }
  sweep.finish();
}

void long_sequences(const StudyOptions& options, Report& report) {
  report.method.emplace_back(
      "Each of n pushes is followed by s pairs of a pop and a push, and then each of n pops by s "
      "pairs. Keys are random 32-bit numbers, or such a number above the last key popped.");
  const auto sizes = sizes_or(options, {1 << 17});
  const std::vector<std::size_t> lengths{0, 1, 4, 16};
  Sweep sweep(options, report, 2 * sizes.size() * lengths.size(), "s", "push and pop", false);
  for (const std::size_t size : sizes) {
    for (const bool rising : {false, true}) {
      for (const std::size_t s : lengths) {
        const Workload workload = sanders_workload(options, size, s, rising);
        sweep.add(io::cat(size, rising ? " rising keys" : " random keys"), static_cast<double>(s),
                  replay_entrants(queues_or(options, {"binary", "4-ary", "sequence"}), workload));
      }
    }
  }
  sweep.finish();
}

void markov_sweep(const StudyOptions& options, Report& report) {
  note_model(report,
             "After a push or a pop, the same operation follows with the probability p. At 0 that "
             "is the hold model.");
  const auto sizes = sizes_or(options, {1 << 16});
  const auto distributions = distributions_or(options, {"triangular"});
  const std::vector<double> repeats{0, 0.5, 0.9, 0.99};
  const auto queues =
      queues_or(options, {"red-black", "flex", "calendar", "fibonacci", "binomial"});
  Sweep sweep(options, report, sizes.size() * distributions.size() * repeats.size(), "p",
              "push and pop", false);
  for (const std::string& distribution : distributions) {
    for (const std::size_t size : sizes) {
      for (const double repeat : repeats) {
        Increments increments(options.run.seed, kMean);
        const Workload workload = markov_workload(options, size, increments, distribution, repeat);
        sweep.add(io::cat(size, " events, ", distribution), repeat,
                  replay_entrants(queues, workload));
      }
    }
  }
  sweep.finish();
}

}  // namespace mrgraph::study
