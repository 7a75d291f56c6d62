// A trace on every queue that can take it.
#include <absl/strings/str_join.h>

#include <algorithm>
#include <bit>
#include <filesystem>

#include "datasets/io/failure.h"
#include "mrgraph/datasets/generate.h"
#include "study/compare/counting.h"
#include "study/experiments/experiments.h"
#include "study/trace/rehearsal.h"

namespace mrgraph::study {
namespace {

class SampleTrace final : public io::Stream {
 public:
  explicit SampleTrace(std::uint64_t seed) : Stream("Dijkstra on a generated road graph") {
    TraceWriter trace([this](std::string_view piece) { return !text_.append(piece).empty(); });
    record_searches(io::value_of(generate_graph(GraphKind::kRoad, 50'000)), {.seed = seed}, trace);
    std::ignore = trace.finish();
  }

 private:
  std::size_t produce(std::span<char> out) override {
    const std::size_t count = text_.copy(out.data(), out.size(), read_);
    read_ += count;
    return count;
  }

  std::string text_;
  std::size_t read_ = 0;
};

// Without a resolution of the queue's own, most pushes fall within 512 groups, as in the models.
QueueHints<std::uint64_t> hints_for(const Trace& trace, const Contender& queue) {
  const auto reach = static_cast<double>(trace.reach);
  auto hints = mrgraph::detail::make_hints<std::uint64_t>(
      queue.resolution ? *queue.resolution * trace.scale
                       : static_cast<double>(std::bit_floor(trace.reach / 256)),
      4 * reach);
  hints.entries = trace.peak_size;
  return hints;
}

Cell peak_bytes(const Trace& trace, const Contender& queue, detail::Script script) {
  script.steps = script.steps.first(trace.peak_step);
  Tally tally;
  tally.sample_heap();
  std::size_t others = tally.peak_heap;
  others += play_on(queue, script, [&] { tally.sample_heap(); }).handle_bytes;
  return tally.peak_heap > others ? Cell(static_cast<std::int64_t>(tally.peak_heap - others))
                                  : Cell();
}

std::optional<Entrant> trace_entrant(const Trace& trace, const Contender& queue) {
  if (!trace.changes.empty() && !queue.traits.handles) return std::nullopt;
  const QueueHints<std::uint64_t> hints = hints_for(trace, queue);
  const Order order = promised_order(queue.name, queue.traits.exact, queue.has_resolution, hints);
  std::optional<Rehearsal> found = rehearse(trace, queue, hints, order);
  if (!found) return std::nullopt;
  const auto rehearsal = std::make_shared<const Rehearsal>(*std::move(found));
  const detail::Script script{hints, trace.steps, trace.pushed, rehearsal->changes};
  const auto lap = [&queue, rehearsal, script](std::size_t /*round*/) {
    const detail::Playback run = play_on(queue, script, [] {});
    require_verified(run.digest == rehearsal->digest, queue.name);
    return std::max(run.nanoseconds, 1.0) / static_cast<double>(script.steps.size());
  };
  const auto counters = [&trace, &queue, rehearsal, script] {
    const auto count = [&](detail::Step step) {
      return std::int64_t{std::ranges::count(trace.steps, step)};
    };
    const double resolution = static_cast<double>(script.hints.resolution) / trace.scale;
    return Record{{"resolution", queue.has_resolution ? Cell(resolution) : Cell()},
                  {"rank_error_mean", rehearsal->error.mean},
                  {"rank_error_max", static_cast<std::int64_t>(rehearsal->error.most)},
                  {"pushes", count(detail::Step::kPush)},
                  {"pops", count(detail::Step::kPop)},
                  {"decrease_keys", count(detail::Step::kDecrease)},
                  {"erases", count(detail::Step::kErase)},
                  {"overflows", static_cast<std::int64_t>(rehearsal->overflows)},
                  {"peak_size", static_cast<std::int64_t>(trace.peak_size)},
                  {"peak_bytes", peak_bytes(trace, queue, script)}};
  };
  const std::shared_ptr<const RankError> error(rehearsal, &rehearsal->error);
  return Entrant{queue.name, lap, counters, order.kind != Order::Kind::kUnknown,
                 order.is_exact() ? nullptr : error};
}

// The baseline is the binary heap that can take the trace.
std::vector<Contender> queues_for(const Trace& trace, const StudyOptions& options) {
  std::vector<Contender> queues = options.queues;
  if (queues.empty()) {
    queues.push_back(*find_contender(trace.changes.empty() ? "binary" : "binary-indexed"));
    for (const Contender& queue : contenders()) {
      if (queue.name != queues.front().name) queues.push_back(queue);
    }
  }
  for (Contender& queue : queues) {
    if (queue.has_resolution && options.resolution) queue.resolution = options.resolution;
    const absl::Status status = mrgraph::detail::check_resolution(queue.resolution);
    if (!status.ok()) throw io::Failure(status);
  }
  return queues;
}

}  // namespace

void trace_replay(const StudyOptions& options, Report& report) {
  std::unique_ptr<io::Stream> bytes = options.trace.empty()
                                          ? std::make_unique<SampleTrace>(options.run.seed)
                                          : io::open_file(options.trace, nullptr);
  const std::string name = std::filesystem::path(bytes->name()).filename();
  const Trace trace = read_trace(std::move(bytes));
  const std::vector<Contender> queues = queues_for(trace, options);
  std::vector<Entrant> entrants;
  std::vector<std::string> left_out;
  for (const Contender& queue : queues) {
    const std::optional<Entrant> entrant = trace_entrant(trace, queue);
    entrant ? entrants.push_back(*entrant) : left_out.push_back(queue.name);
  }
  const char* const need = trace.changes.empty() ? "has keys that fall below one already popped"
                                                 : "decreases or erases keys, which takes handles";
  if (entrants.empty()) io::fail(name, ": none of the queues can take this trace: it ", need);
  if (!left_out.empty())
    report.warnings.push_back(
        io::cat("Left out: ", absl::StrJoin(left_out, ", "), ". The trace ", need, "."));
  if (trace.merged_keys > 0) {
    report.warnings.push_back(io::cat(trace.merged_keys,
                                      " of the trace's keys differ from another by less than 2^-51 "
                                      "of their range, and were replayed as equal."));
  }
  report.method.emplace_back(
      "Every queue gets the trace's operations in their order, with 64-bit keys and 32-bit values. "
      "An untimed run checks each pop against the order that the queue promises, and the timed "
      "runs "
      "must pop the same entries. A pop's rank error is the number of smaller keys that it leaves "
      "behind.");
  Sweep sweep(options, report, 1, "operations", "operation");
  sweep.add(name, static_cast<double>(trace.steps.size()), entrants);
  sweep.finish();
  report.view.columns = {"queue",   "resolution",      "median_ns",      "verified",
                         "speedup", "rank_error_mean", "rank_error_max", "peak_bytes"};
}

}  // namespace mrgraph::study
