// What the tool says on standard error. Colour, timings and progress bars need a terminal.
#pragma once

#include <chrono>
#include <string>

namespace mrgraph::cli {

void print_error(const std::string& message);
void print_warning(const std::string& message);
void print_note(const std::string& message);

// For the ranks of a cluster that would only repeat the first.
void silence_all_but_errors();

// Draws a bar once its task has taken a second, and clears it at the end.
class ProgressBar {
 public:
  explicit ProgressBar(std::string task) : task_(std::move(task)) {}
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void update(double share);

  // Says what was done, and how long it took.
  void finish(const std::string& done) const;

 private:
  using Clock = std::chrono::steady_clock;

  std::string task_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_draw_ = start_ + std::chrono::seconds(1);
};

}  // namespace mrgraph::cli
