// Our schedulers beside ns-3's default, on calls that its other simulators may make too.
#include <gtest/gtest.h>
#include <ns3/map-scheduler.h>
#include <ns3/object-factory.h>

#include <map>
#include <tuple>

#include "tests/support/seed.h"

namespace mrgraph::test {
namespace {

using Event = ns3::Scheduler::Event;

auto fields(const Event& event) {
  return std::tuple(event.impl, event.key.m_ts, event.key.m_uid, event.key.m_context);
}

void expect_the_default_order(const char* name) {
  Random random = seeded();
  const auto ours = ns3::ObjectFactory(name).Create<ns3::Scheduler>();
  const auto model = ns3::CreateObject<ns3::MapScheduler>();
  std::map<std::uint32_t, Event> waiting;
  std::uint64_t now = std::uint64_t{1} << 60;
  std::uint32_t serial = 0;
  for (int step = 0; step < 90'000 || !waiting.empty(); ++step) {
    const int phase = step / 10'000;  // It grows, is cancelled and holds, by turns.
    const std::uint64_t choice = random() % 100;
    if (step < 90'000 && (waiting.empty() || choice < (phase % 3 == 0   ? 80U
                                                       : phase % 3 == 1 ? 20U
                                                                        : 50U))) {
      const auto uid = phase < 6 ? ++serial : static_cast<std::uint32_t>(random() % 20'000);
      const std::uint64_t time =
          now + random() % (std::uint64_t{2} << random() % 30) - (choice == 0 ? 9 : 0);
      const Event event{nullptr, {time, uid, static_cast<std::uint32_t>(step)}};
      if (!waiting.emplace(uid, event).second) continue;
      ours->Insert(event);
      model->Insert(event);
    } else if (phase % 3 == 1 || choice % 5 == 0) {
      const auto place = waiting.lower_bound(static_cast<std::uint32_t>(random() % serial));
      const Event event =
          waiting.extract(place == waiting.end() ? waiting.begin() : place).mapped();
      ours->Remove(event);
      model->Remove(event);
    } else if (choice % 5 == 1) {
      ASSERT_EQ(fields(ours->PeekNext()), fields(model->PeekNext()));
    } else {
      const Event event = model->RemoveNext();
      ASSERT_EQ(fields(ours->RemoveNext()), fields(event));
      waiting.erase(event.key.m_uid);
      now = event.key.m_ts;
    }
    ASSERT_EQ(ours->IsEmpty(), waiting.empty());
  }
}

TEST(Schedulers, FlexKeepsTheDefaultOrder) { expect_the_default_order("mrgraph::FlexScheduler"); }
TEST(Schedulers, QuickKeepsTheDefaultOrder) { expect_the_default_order("mrgraph::QuickScheduler"); }

}  // namespace
}  // namespace mrgraph::test
