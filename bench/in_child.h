// Runs a contender in a process of its own, so that each starts from the same heap.
#pragma once

#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <optional>
#include <type_traits>
#include <vector>

namespace mrgraph::bench {

// Nothing if the process dies first.
template <class Work, class Result = std::invoke_result_t<Work>>
std::optional<Result> in_child(Work work) {
  static_assert(std::is_trivially_copyable_v<Result>);
  int ends[2];
  std::fflush(nullptr);
  if (pipe(ends) != 0) return std::nullopt;
  Result result{};
  const pid_t child = fork();
  if (child == 0) {
    result = work();
    _exit(write(ends[1], &result, sizeof result) < 0 ? 1 : 0);
  }
  close(ends[1]);
  const bool whole = read(ends[0], &result, sizeof result) == sizeof result;
  close(ends[0]);
  if (child > 0) waitpid(child, nullptr, 0);
  return whole ? std::optional(result) : std::nullopt;
}

inline double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

}  // namespace mrgraph::bench
