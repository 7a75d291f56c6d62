// The sequence heap on disk: its time, its traffic beside Sanders' bound, and its memory.
#include <cmath>
#include <filesystem>

#include "datasets/io/failure.h"
#include "datasets/io/memory.h"
#include "mrgraph/queues/external_sequence_heap.h"
#include "study/experiments/experiments.h"
#include "study/experiments/external_work.h"
#include "study/report/cells.h"

namespace mrgraph::study {
namespace {

using DiskQueue = ExternalSequenceQueue<std::uint64_t, std::uint64_t>;
constexpr std::size_t kDiskEntryBytes = sizeof(EntryOf<DiskQueue>);

// Theorem 1's leading term: each of I pushes is written and read once in each of ⌈log_k(I / m)⌉
// groups.
double traffic_bound(std::uint64_t pushes, std::size_t run_length) {
  const double runs = static_cast<double>(pushes) / static_cast<double>(run_length);
  const double groups = std::max(0.0, std::ceil(std::log(runs) / std::log(SequenceShape{}.degree)));
  return 2 * groups * static_cast<double>(pushes) * kDiskEntryBytes;
}

Entrant disk_entrant(const ExternalOptions& disk, const ExternalWork& work, std::size_t size,
                     std::uint64_t seed) {
  const auto stats = std::make_shared<ExternalStats>();
  const auto peak = std::make_shared<std::optional<std::uint64_t>>();
  const auto lap = [=](std::size_t /*round*/) {
    const MemoryRise rise;
    DiskQueue queue(disk);
    bool right = false;
    const double time = milliseconds([&] { right = work.run(queue, size, seed); });
    require_verified(right, "the sequence heap on disk");
    *stats = queue.stats();
    *peak = std::max(*peak, rise.bytes());
    return 1e6 * time / static_cast<double>(work.pushes(size));
  };
  const auto traffic = [=] {
    const auto whole = [](auto number) { return Cell(static_cast<std::int64_t>(number)); };
    return Record{{"memory", whole(disk.memory)},
                  {"peak_bytes", *peak ? whole(**peak) : Cell()},
                  {"bytes_written", whole(stats->bytes_written)},
                  {"bytes_read", whole(stats->bytes_read)},
                  {"bytes_bound", whole(traffic_bound(work.pushes(size), stats->run_length))}};
  };
  return {"sequence-external", lap, traffic};
}

void sweep_disk(const StudyOptions& options, Report& report) {
  const ExternalOptions disk{
      options.folder.empty() ? std::filesystem::temp_directory_path().string() : options.folder,
      options.memory};
  io::require_memory("the experiment", disk.memory);
  const auto sizes = sizes_or(options, {10 * (disk.memory / kDiskEntryBytes)});
  std::ignore = DiskQueue(disk);
  const std::uintmax_t free = std::filesystem::space(disk.folder).available;
  if (std::ranges::max(sizes) > free / kDiskEntryBytes)
    io::fail(disk.folder, ": has ", free, " bytes free, too few for ", std::ranges::max(sizes),
             " entries");
  Sweep sweep(options, report, sizes.size() * std::size(kExternalWorks), "size", "push and pop");
  for (const ExternalWork& work : kExternalWorks) {
    for (const std::size_t size : sizes)
      sweep.add(work.name, static_cast<double>(size),
                {disk_entrant(disk, work, size, options.run.seed)});
  }
  sweep.finish();
}

}  // namespace

void external_heap(const StudyOptions& options, Report& report) {
  report.method.emplace_back(
      "Entries have 16 bytes, and by default ten times the memory's worth are queued. A new key "
      "lies "
      "a random step above the last one popped. The bound is the leading term of Sanders' Theorem "
      "1, "
      "for writing and reading together. Peak bytes are the rise in resident memory; the system's "
      "file cache is not in them, and may serve the reads.");
  try {
    sweep_disk(options, report);
  } catch (const std::invalid_argument& error) {
    io::fail(error.what());
  } catch (const std::system_error& error) {
    throw io::Failure(absl::UnavailableError(error.what()));
  }
  report.findings.clear();
  for (const Record& record : report.records) {
    const auto megabytes = [&](const char* name) {
      return static_cast<double>(std::get<std::int64_t>(cell(record, name))) / 1e6;
    };
    report.findings.push_back(
        io::cat(shown(cell(record, "workload")), ", size ", shown(cell(record, "size")), ": ",
                shown(cell(record, "median_ns")), " ns per push and pop. It moved ",
                rounded(megabytes("bytes_written") + megabytes("bytes_read")),
                " MB, and the paper's bound is ", rounded(megabytes("bytes_bound")), " MB."));
  }
  std::erase_if(report.view.charts,
                [](const Chart& chart) { return chart.kind == Chart::Kind::kBars; });
  std::erase_if(report.view.columns,
                [](const std::string& name) { return name == "speedup" || name == "queue"; });
  report.view.bar.clear();
}

}  // namespace mrgraph::study
