// The sequence heap on disk beside STXXL's, with 64 MiB of memory and ten times that in entries.
// The arguments are a folder and a number of rounds, which are interleaved.
#include <array>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "bench/in_child.h"
#include "bench/stxxl_peer.h"
#include "mrgraph/queues/external_sequence_heap.h"

namespace mrgraph::bench {
namespace {

constexpr std::array kNames{"mrgraph", "STXXL, through the file cache", "STXXL, direct"};

DiskOutcome run_ours(const study::ExternalWork& work, const std::string& folder) {
  const study::MemoryRise rise;
  ExternalSequenceQueue<std::uint64_t, std::uint64_t> queue({folder, kDiskBudget});
  DiskOutcome outcome = time_on_disk(queue, work);
  outcome.peak_bytes = rise.bytes().value_or(0);
  outcome.bytes_moved = queue.stats().bytes_read + queue.stats().bytes_written;
  return outcome;
}

bool race(const study::ExternalWork& work, const std::string& folder, int rounds) {
  std::array<std::vector<double>, kNames.size()> seconds;
  std::array<std::vector<double>, kNames.size()> ratios;
  std::array<DiskOutcome, kNames.size()> last{};
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < kNames.size(); ++i) {
      const auto outcome = in_child(
          [&] { return i == 0 ? run_ours(work, folder) : run_stxxl(work, folder, i == 2); });
      if (!outcome || !outcome->right) {
        std::fprintf(stderr, "%s failed\n", kNames[i]);
        return false;
      }
      last[i] = *outcome;
      seconds[i].push_back(outcome->seconds);
      ratios[i].push_back(outcome->seconds / last[0].seconds);
    }
  }
  for (std::size_t i = 0; i < kNames.size(); ++i) {
    std::printf("%-19s%-31s%8.2f%14.2f%15.2f%10.0f\n", work.name, kNames[i], median(seconds[i]),
                median(ratios[i]), static_cast<double>(last[i].peak_bytes) / kDiskBudget,
                static_cast<double>(last[i].bytes_moved) / 1e6);
  }
  return true;
}

}  // namespace
}  // namespace mrgraph::bench

int main(int argc, char** argv) {
  const std::string folder = argc > 1 ? argv[1] : std::filesystem::temp_directory_path().string();
  const int rounds = argc > 2 ? std::atoi(argv[2]) : 3;
  if (argc > 3 || rounds < 1 || !std::filesystem::is_directory(folder)) {
    std::puts("usage: ./dev bench-external [FOLDER [ROUNDS]]");
    return folder == "--help" ? 0 : 2;
  }
  std::printf("%-19s%-31s%8s%14s%15s%10s\n", "work", "queue", "seconds", "time / ours",
              "peak / budget", "MB moved");
  for (const auto& work : mrgraph::study::kExternalWorks) {
    if (!mrgraph::bench::race(work, folder, rounds)) return 1;
  }
}
