// A queue policy as a value, with all that a comparison needs of it beyond the algorithms.
//
//   Contender mine(MyPolicy{});
//   const Contender* binary = find_contender("binary");
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "mrgraph/any_policy.h"
#include "mrgraph/study/detail/bare_queue.h"

namespace mrgraph::study {

class Contender : public AnyPolicy, public detail::BareQueue {
 public:
  template <QueuePolicy Policy>
  explicit Contender(const Policy& policy)
      : AnyPolicy(policy),
        BareQueue(policy),
        has_groups(GroupQueue<QueueOf<Policy, std::uint64_t, Vertex>>) {
    if constexpr (requires { Policy::costs; }) costs = Policy::costs;
  }

  // Declared so that a move copies, as the bases' do.
  Contender(const Contender&) = default;
  Contender& operator=(const Contender&) = default;

  std::string costs;
  bool has_groups;  // Whether its front group can leave whole.
};

// One for each of AllPolicies, in their order.
const std::vector<Contender>& contenders();

// Null for an unknown name.
const Contender* find_contender(std::string_view name);

}  // namespace mrgraph::study
