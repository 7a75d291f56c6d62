// A queue policy as a value: every algorithm compiled for it, to be chosen at run time.
//
//   Contender mine(MyPolicy{});
//   const Contender* binary = find_contender("binary");
#pragma once

#include <absl/status/statusor.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "mrgraph/astar.h"
#include "mrgraph/bidirectional.h"
#include "mrgraph/detail/search/any_bound.h"
#include "mrgraph/dijkstra.h"
#include "mrgraph/prim.h"
#include "mrgraph/study/detail/any_queue.h"
#include "mrgraph/study/detail/workload.h"

namespace mrgraph::study {
namespace detail {

using Resolution = std::optional<double>;

// `policy` points to the policy that the functions were compiled for.
template <Weight W>
struct Algorithms {
  using G = CsrGraph<W>;
  AnyDijkstra<G> (*dijkstra)(const void* policy, const G&, Resolution);
  AnyAStar<G> (*astar)(const void* policy, const G&, const AnyBound&, Resolution);
  // Null for a monotone queue.
  absl::StatusOr<Forest<G>> (*prim)(const void* policy, const G&, Resolution, bool approximate);
};

template <class Key>
using QueueMaker = std::unique_ptr<AnyQueue<Key>> (*)(const void* policy, const QueueHints<Key>&,
                                                      std::size_t vertices);

struct Compiled {
  std::tuple<Algorithms<std::int32_t>, Algorithms<std::int64_t>, Algorithms<double>> algorithms;
  std::tuple<QueueMaker<std::uint32_t>, QueueMaker<std::uint64_t>, QueueMaker<double>> queues;
  Replay (*replay)(const void* policy, const Workload&, std::size_t stretch,
                   std::vector<std::uint64_t>* popped);
};

template <QueuePolicy Policy>
struct CompiledFor {
  static Policy tuned(const void* policy, [[maybe_unused]] Resolution resolution) {
    Policy copy = *static_cast<const Policy*>(policy);
    if constexpr (ResolutionPolicy<Policy>) {
      if (resolution) copy.resolution = resolution;
    }
    return copy;
  }

  template <Weight W>
  static Algorithms<W> algorithms() {
    using G = CsrGraph<W>;
    Algorithms<W> result{
        [](const void* policy, const G& graph, Resolution resolution) {
          return AnyDijkstra<G>(graph, tuned(policy, resolution));
        },
        [](const void* policy, const G& graph, const AnyBound& bound, Resolution resolution) {
          return AnyAStar<G>(graph, bound, tuned(policy, resolution));
        },
        nullptr};
    if constexpr (NonMonotonePolicy<Policy>) {
      result.prim = [](const void* policy, const G& graph, Resolution resolution,
                       bool approximate) {
        return mrgraph::detail::spanning_forest(graph, tuned(policy, resolution), approximate);
      };
    }
    return result;
  }

  template <class Key>
  static std::unique_ptr<AnyQueue<Key>> queue(const void* policy, const QueueHints<Key>& hints,
                                              std::size_t vertices) {
    return std::unique_ptr<AnyQueue<Key>>(
        new AnyQueueOf<QueueOf<Policy, Key, Vertex>>(tuned(policy, {}), hints, vertices));
  }

  static Compiled algorithms_only() {
    return {{algorithms<std::int32_t>(), algorithms<std::int64_t>(), algorithms<double>()},
            {},
            nullptr};
  }

  static Compiled all() {
    return {algorithms_only().algorithms,
            {queue<std::uint32_t>, queue<std::uint64_t>, queue<double>},
            [](const void* policy, const Workload& workload, std::size_t stretch,
               std::vector<std::uint64_t>* popped) {
              return replay(
                  tuned(policy, {}).template make<std::uint64_t, std::uint32_t>(workload.hints),
                  workload, stretch, popped);
            }};
  }
};

struct ContenderAccess;

}  // namespace detail

class Contender {
 public:
  template <QueuePolicy Policy>
  explicit Contender(const Policy& policy)
      : Contender(policy, detail::CompiledFor<Policy>::all()) {}

  // Declared so that a move copies, and leaves no contender without its policy.
  Contender(const Contender&) = default;
  Contender& operator=(const Contender&) = default;

  std::string name;
  std::string costs;
  QueueTraits traits;
  bool has_resolution;
  bool has_groups;                   // Whether its front group can leave whole.
  std::optional<double> resolution;  // Chosen from the graph if not set.

 private:
  friend detail::ContenderAccess;

  template <QueuePolicy Policy>
  Contender(const Policy& policy, detail::Compiled compiled)
      : name(Policy::name),
        traits(kTraitsOf<Policy>),
        has_resolution(ResolutionPolicy<Policy>),
        has_groups(GroupQueue<QueueOf<Policy, std::uint64_t, Vertex>>),
        resolution(mrgraph::detail::given_resolution(policy)),
        policy_(std::make_shared<const Policy>(policy)),
        compiled_(std::move(compiled)) {
    if constexpr (requires { Policy::costs; }) costs = Policy::costs;
  }

  std::shared_ptr<const void> policy_;
  detail::Compiled compiled_;
};

// One for each of AllPolicies, in their order.
const std::vector<Contender>& contenders();

// Null for an unknown name.
const Contender* find_contender(std::string_view name);

}  // namespace mrgraph::study
