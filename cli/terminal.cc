#include "cli/terminal.h"

#include <absl/strings/str_format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <string_view>
#include <utility>

#include "mrgraph/datasets/text.h"

namespace mrgraph::cli {
namespace {

constexpr int kBarLine = 72;

bool silent = false;
bool bar_is_drawn = false;

bool on_terminal() {
  static const bool kTerminal = isatty(STDERR_FILENO) != 0;
  return kTerminal && !silent;
}

void clear_bar() {
  if (std::exchange(bar_is_drawn, false)) absl::FPrintF(stderr, "\r%*s\r", kBarLine, "");
}

void say(const char* kind, int colour, const std::string& message) {
  const char* const no_colour = std::getenv("NO_COLOR");
  const char* const terminal = std::getenv("TERM");
  const bool plain = !on_terminal() || (no_colour != nullptr && *no_colour != 0) ||
                     (terminal != nullptr && std::string_view(terminal) == "dumb");
  const std::string label = plain ? kind : absl::StrFormat("\x1b[1;%dm%s\x1b[0m", colour, kind);
  clear_bar();
  std::fputs(absl::StrFormat("mrgraph: %s %s\n", label, io::printable(message)).c_str(), stderr);
}

}  // namespace

void print_error(const std::string& message) { say("error:", 31, message); }

void print_warning(const std::string& message) {
  if (!silent) say("warning:", 33, message);
}

void print_note(const std::string& message) {
  if (!silent) say("note:", 36, message);
}

void silence_all_but_errors() { silent = true; }

ProgressBar::~ProgressBar() { clear_bar(); }

void ProgressBar::update(double share) {
  constexpr int kWidth = 30;
  if (!on_terminal() || Clock::now() < next_draw_) return;
  next_draw_ = Clock::now() + std::chrono::milliseconds(100);
  share = std::clamp(share, 0.001, 1.0);
  const double left =
      std::chrono::duration<double>(Clock::now() - start_).count() * (1 / share - 1);
  const std::string line = absl::StrFormat(
      "%s [%-*s] %3.0f%%, %.0f s left", task_, kWidth,
      std::string(static_cast<std::size_t>(share * kWidth), '#'), 100 * share, left);
  absl::FPrintF(stderr, "\r%-*s\r", kBarLine, line);
  bar_is_drawn = true;
}

void ProgressBar::finish(const std::string& done) const {
  if (!on_terminal()) return;
  clear_bar();
  absl::FPrintF(stderr, "%s in %.3f s\n", done,
                std::chrono::duration<double>(Clock::now() - start_).count());
}

}  // namespace mrgraph::cli
