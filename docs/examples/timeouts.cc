#include <mrgraph/queues/timer_queue.h>

#include <cstdint>
#include <iostream>
#include <string>

int main() {
  constexpr std::int64_t kIdle = 30'000;  // Milliseconds.
  mrgraph::TimerQueue<std::int64_t, std::string> timers({.resolution = 100});
  timers.schedule(kIdle, "silent");
  const mrgraph::TimerId busy = timers.schedule(kIdle, "busy");
  const mrgraph::TimerId closed = timers.schedule(kIdle, "closed");

  timers.reschedule(busy, 20'000 + kIdle);  // A packet arrives after 20 seconds.
  timers.cancel(closed);

  timers.expire_until(45'000, [](std::int64_t deadline, const std::string& connection) {
    std::cout << connection << " at " << deadline << '\n';  // Prints: silent at 30000
  });
}
