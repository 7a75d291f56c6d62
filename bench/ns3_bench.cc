// ns-3's schedulers and ours, inside its simulator, on events that do nothing but schedule another.
// The rounds are interleaved, and all schedulers must run the same events in the same order.
#include <ns3/command-line.h>
#include <ns3/object-factory.h>
#include <ns3/simulator.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <optional>
#include <vector>

#include "bench/in_child.h"
#include "study/experiments/increments.h"

namespace mrgraph::bench {
namespace {

using Clock = std::chrono::steady_clock;
using ns3::Simulator;

constexpr const char* kSchedulers[] = {"ns3::MapScheduler",      "ns3::HeapScheduler",
                                       "ns3::CalendarScheduler", "ns3::PriorityQueueScheduler",
                                       "mrgraph::FlexScheduler", "mrgraph::QuickScheduler"};

struct Outcome {
  double nanoseconds;  // Per event.
  std::uint64_t digest;
};

// The clock starts once as many events have run as are pending.
class Hold {
 public:
  Hold(std::size_t pending, const std::string& distribution)
      : pending_(pending),
        timed_(std::max<std::size_t>(pending / 2, 300'000)),
        delays_(2 * pending + timed_) {
    study::Increments increments(1, 1e8);  // A tenth of a second.
    for (std::uint32_t& delay : delays_) delay = increments.draw(distribution);
  }

  Outcome run(const char* scheduler) {
    Simulator::SetScheduler(ns3::ObjectFactory(scheduler));
    // Until the simulation starts, ns-3 keeps a set of all Time objects.
    Simulator::ScheduleNow([this] {
      for (std::uint32_t id = 0; id < pending_; ++id) schedule(id);
    });
    Simulator::Run();
    const std::chrono::duration<double, std::nano> time = Clock::now() - start_;
    return {time.count() / static_cast<double>(timed_), digest_};
  }

 private:
  void schedule(std::uint32_t id) {
    Simulator::Schedule(ns3::TimeStep(delays_[next_++]), &Hold::fire, this, id);
  }

  void fire(std::uint32_t id) {
    digest_ = 3 * digest_ + id;
    if (next_ == 2 * pending_) start_ = Clock::now();
    next_ == delays_.size() ? Simulator::Stop() : schedule(id);
  }

  std::size_t pending_;
  std::size_t timed_;
  std::vector<std::uint32_t> delays_;
  std::size_t next_ = 0;
  std::uint64_t digest_ = 0;
  Clock::time_point start_;
};

// A scheduler that takes ten times as long as the default is stopped, and not run again.
bool race(std::size_t pending, const std::string& distribution, std::size_t rounds) {
  Hold hold(pending, distribution);
  std::vector<std::vector<Outcome>> outcomes(std::size(kSchedulers));
  double patience = 0;
  for (std::size_t round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      if (outcomes[i].size() < round) continue;
      const Clock::time_point start = Clock::now();
      const auto outcome = in_child([&] {
        if (i > 0) alarm(static_cast<unsigned>(patience) + 1);
        return hold.run(kSchedulers[i]);
      });
      if (i == 0) patience = 10 * std::chrono::duration<double>(Clock::now() - start).count();
      if (outcome) outcomes[i].push_back(*outcome);
      if (outcomes[0].size() <= round || (outcome && outcome->digest != outcomes[0][0].digest))
        return false;
    }
  }
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    std::vector<double> times;
    std::vector<double> ratios;
    for (std::size_t round = 0; round < outcomes[i].size(); ++round) {
      times.push_back(outcomes[i][round].nanoseconds);
      ratios.push_back(outcomes[0][round].nanoseconds / times.back());
    }
    std::printf("%9zu  %-28s", pending, kSchedulers[i]);
    times.empty() ? std::printf("  not finished in ten times the default's time\n")
                  : std::printf("%10.0f%10.2f\n", median(times), median(ratios));
  }
  return true;
}

}  // namespace
}  // namespace mrgraph::bench

int main(int argc, char** argv) {
  std::uint32_t least = 100;
  std::uint32_t most = 1'000'000;
  std::uint32_t rounds = 5;
  std::string distribution = "exponential";
  ns3::CommandLine line;
  line.AddValue("least", "The fewest pending events; each step has ten times as many", least);
  line.AddValue("most", "The most pending events", most);
  line.AddValue("rounds", "Interleaved rounds", rounds);
  line.AddValue("distribution",
                "Of the delays: uniform, exponential, normal, triangular or piecewise",
                distribution);
  line.Parse(argc, argv);
  std::printf("%9s  %-28s%10s%10s\n", "pending", "scheduler", "ns/event", "speed-up");
  for (std::size_t pending = std::max(least, 1U); pending <= most; pending *= 10) {
    if (mrgraph::bench::race(pending, distribution, rounds)) continue;
    std::fputs("a scheduler's order differs from the default's\n", stderr);
    return 1;
  }
}
