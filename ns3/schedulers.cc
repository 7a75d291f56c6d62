// Registers the schedulers when the library is loaded. A simulation chooses one by name:
//
//   ./simulation --SchedulerType=mrgraph::QuickScheduler
#include "mrgraph/queues/quick_heap.h"
#include "ns3/event_order.h"
#include "ns3/growing_flex.h"

namespace mrgraph::ns3 {
namespace {

template <TaskQueue Queue, const char* Name>
class Scheduler final : public ::ns3::Scheduler {
 public:
  static ::ns3::TypeId GetTypeId() {
    static const ::ns3::TypeId kType = ::ns3::TypeId(Name)
                                           .SetParent<::ns3::Scheduler>()
                                           .SetGroupName("Core")
                                           .template AddConstructor<Scheduler>();
    return kType;
  }

  void Insert(const Event& event) override { events_.insert(event); }
  bool IsEmpty() const override { return events_.empty(); }
  Event PeekNext() const override { return events_.peek(); }
  Event RemoveNext() override { return events_.pop(); }
  void Remove(const Event& event) override { events_.remove(event); }

 private:
  mutable EventOrder<Queue> events_;  // It sorts only when asked for the next.
};

constexpr char kFlexName[] = "mrgraph::FlexScheduler";
constexpr char kQuickName[] = "mrgraph::QuickScheduler";

const ::ns3::TypeId kRegistered[] = {
    Scheduler<GrowingFlex<Task>, kFlexName>::GetTypeId(),
    Scheduler<QuickQueue<std::uint64_t, Task>, kQuickName>::GetTypeId()};

}  // namespace
}  // namespace mrgraph::ns3
