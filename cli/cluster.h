// Where a batch of independent jobs runs: on this machine's threads, or on the ranks of a cluster.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string>

namespace mrgraph::cli {

// Appends a job's result. One worker serves one thread, and owns one search.
using Worker = std::function<void(std::size_t job, std::string& result)>;

// Takes the results in the order of the jobs.
using Deliver = absl::FunctionRef<void(std::size_t job, const std::string& result)>;

// The workers of one process, each made when its thread first needs it.
class Workers {
 public:
  // With 0 threads it takes every core.
  Workers(std::size_t threads, std::function<Worker()> make)
      : threads_(threads), make_(std::move(make)) {}

  // Runs the jobs from `first` up to `last`. Memory does not grow with their number.
  void run(std::size_t first, std::size_t last, Deliver deliver);

  std::size_t threads() const { return threads_; }
  std::size_t made() const { return workers_.size(); }

 private:
  std::size_t threads_;
  std::function<Worker()> make_;
  std::deque<Worker> workers_;
};

class Cluster {
 public:
  virtual ~Cluster() = default;

  virtual bool is_root() const = 0;

  // Of the ranks that may not use their whole machine, the cores of the one that has fewest.
  virtual std::optional<std::size_t> fewest_bound_cores() const = 0;

  // Every rank calls it, and learns whether all have given the same number.
  virtual bool agrees_on(std::uint64_t number) const = 0;

  // Every rank calls it. Only the root is delivered to.
  virtual void run(std::size_t jobs, Workers& workers, Deliver deliver) = 0;

  // Most errors strike every rank, and need to be printed only once.
  virtual void wait_for_the_root_to_fail() const = 0;
};

inline bool speaks(const Cluster* cluster) { return cluster == nullptr || cluster->is_root(); }

}  // namespace mrgraph::cli
