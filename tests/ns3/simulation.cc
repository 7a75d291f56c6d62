// A ring of links with TCP and UDP traffic, and timers that are cancelled and removed. It prints
// the scheduler's name and then all that happens, in order.
#include <ns3/bulk-send-helper.h>
#include <ns3/command-line.h>
#include <ns3/config.h>
#include <ns3/global-value.h>
#include <ns3/inet-socket-address.h>
#include <ns3/internet-stack-helper.h>
#include <ns3/ipv4-address-helper.h>
#include <ns3/ipv4-global-routing-helper.h>
#include <ns3/on-off-helper.h>
#include <ns3/packet-sink-helper.h>
#include <ns3/point-to-point-helper.h>
#include <ns3/simulator.h>
#include <ns3/string.h>

#include <iostream>
#include <random>
#include <vector>

namespace {

using ns3::Simulator;

constexpr std::uint32_t kNodes = 8;

void print(const char* what, std::uint64_t number) {
  std::cout << what << ' ' << number << ' ' << Simulator::Now().GetTimeStep() << ' '
            << Simulator::GetContext() << ' ' << Simulator::GetEventCount() << '\n';
}

void on_packet(ns3::Ptr<const ns3::Packet> packet) { print("packet", packet->GetUid()); }

class Timers {
 public:
  Timers() {
    for (std::size_t timer = 0; timer < ids_.size(); ++timer) set(timer);
  }

 private:
  // Whole milliseconds, so that many fall together, also with the links' events.
  void set(std::size_t timer) {
    ids_[timer] =
        Simulator::Schedule(ns3::MilliSeconds(random_() % 100), &Timers::fire, this, timer);
  }

  void fire(std::size_t timer) {
    print("timer", timer);
    set(timer);
    const std::size_t other = random_() % ids_.size();
    random_() % 2 == 0 ? Simulator::Cancel(ids_[other]) : Simulator::Remove(ids_[other]);
    set(other);
  }

  std::vector<ns3::EventId> ids_ = std::vector<ns3::EventId>(1500);
  std::mt19937 random_{1};
};

void build_network() {
  ns3::NodeContainer nodes(kNodes);
  ns3::InternetStackHelper().Install(nodes);
  ns3::PointToPointHelper link;
  link.SetDeviceAttribute("DataRate", ns3::StringValue("5Mbps"));
  link.SetChannelAttribute("Delay", ns3::StringValue("2ms"));
  ns3::Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
  std::vector<ns3::Ipv4Address> address_of;
  for (std::uint32_t i = 0; i < kNodes; ++i) {
    address_of.push_back(
        addresses.Assign(link.Install(nodes.Get(i), nodes.Get((i + 1) % kNodes))).GetAddress(0));
    addresses.NewNetwork();
  }
  ns3::Ipv4GlobalRoutingHelper::PopulateRoutingTables();
  for (std::uint32_t i = 0; i < kNodes; ++i) {
    const std::uint32_t peer = (i + 3) % kNodes;
    const ns3::InetSocketAddress to(address_of[peer], 9);
    ns3::PacketSinkHelper("ns3::TcpSocketFactory", to).Install(nodes.Get(peer));
    ns3::PacketSinkHelper("ns3::UdpSocketFactory", to).Install(nodes.Get(peer));
    ns3::BulkSendHelper("ns3::TcpSocketFactory", to).Install(nodes.Get(i));
    ns3::OnOffHelper datagrams("ns3::UdpSocketFactory", to);
    datagrams.SetConstantRate(ns3::DataRate("1Mbps"));
    datagrams.Install(nodes.Get(i));
  }
  ns3::Config::ConnectWithoutContext("/NodeList/*/DeviceList/*/$ns3::PointToPointNetDevice/MacRx",
                                     ns3::MakeCallback(on_packet));
}

}  // namespace

int main(int argc, char** argv) {
  ns3::CommandLine().Parse(argc, argv);
  ns3::TypeIdValue scheduler;
  ns3::GlobalValue::GetValueByName("SchedulerType", scheduler);
  std::cout << scheduler.Get().GetName() << '\n';
  build_network();
  Timers timers;
  Simulator::Stop(ns3::Seconds(0.6));
  Simulator::Run();
  Simulator::Destroy();
}
