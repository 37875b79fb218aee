// ns-3's OLSR model on an edge list, over the medium that meshrig simulates: one radio for each node, which reaches
// its neighbours in 1 ms and nobody else. Usage: olsr EDGES NODES SECONDS. Prints the routes held at the end.
#include <ns3/core-module.h>
#include <ns3/internet-module.h>
#include <ns3/network-module.h>
#include <ns3/olsr-module.h>

#include <fstream>
#include <iostream>
#include <vector>

using namespace ns3;

class Radio : public SimpleChannel {
 public:
  std::vector<std::vector<Ptr<SimpleNetDevice>>> inRange;

  void Send(Ptr<Packet> packet, uint16_t protocol, Mac48Address to, Mac48Address from,
            Ptr<SimpleNetDevice> sender) override {
    for (const auto& receiver : inRange[sender->GetNode()->GetId()]) {
      Simulator::ScheduleWithContext(receiver->GetNode()->GetId(), MilliSeconds(1), &SimpleNetDevice::Receive,
                                     receiver, packet->Copy(), protocol, to, from);
    }
  }
};

int main(int, char** arguments) {
  NodeContainer nodes(static_cast<uint32_t>(std::stoul(arguments[2])));
  Ptr<Radio> radio = CreateObject<Radio>();
  NetDeviceContainer devices = SimpleNetDeviceHelper().Install(nodes, radio);
  radio->inRange.resize(nodes.GetN());
  std::ifstream edges(arguments[1]);
  for (uint32_t one, other; edges >> one >> other;) {
    radio->inRange[one].push_back(DynamicCast<SimpleNetDevice>(devices.Get(other)));
    radio->inRange[other].push_back(DynamicCast<SimpleNetDevice>(devices.Get(one)));
  }
  InternetStackHelper stack;
  stack.SetIpv6StackInstall(false);
  stack.SetRoutingHelper(OlsrHelper());
  stack.Install(nodes);
  Ipv4AddressHelper("10.0.0.0", "255.255.0.0").Assign(devices);

  Simulator::Stop(Seconds(std::stod(arguments[3])));
  Simulator::Run();
  size_t routes = 0;
  for (uint32_t node = 0; node < nodes.GetN(); node++) {
    routes += nodes.Get(node)->GetObject<olsr::RoutingProtocol>()->GetRoutingTableEntries().size();
  }
  std::cout << routes << std::endl;
  Simulator::Destroy();
}
