// A policy's queue with no algorithm around it, chosen at run time: to count a search's operations
// on, or to replay a workload or a trace at full speed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <tuple>
#include <vector>

#include "mrgraph/study/detail/any_queue.h"
#include "mrgraph/study/detail/script.h"
#include "mrgraph/study/detail/workload.h"

namespace mrgraph::study::detail {

class BareQueue {
 public:
  template <QueuePolicy Policy>
  explicit BareQueue(const Policy& policy)
      : own_policy_(std::make_shared<const Policy>(policy)),
        makers_(make<Policy, std::uint32_t>, make<Policy, std::uint64_t>, make<Policy, double>),
        replay_(run<Policy>),
        play_(run_script<Policy>) {}

  // Declared so that a move copies, and leaves no queue without its policy.
  BareQueue(const BareQueue&) = default;
  BareQueue& operator=(const BareQueue&) = default;

  template <QueueKey Key>
  friend std::unique_ptr<AnyQueue<Key>> make_queue(const BareQueue& queue,
                                                   const QueueHints<Key>& hints,
                                                   std::size_t vertices) {
    return std::get<Maker<Key>>(queue.makers_)(queue.own_policy_.get(), hints, vertices);
  }

  friend Replay replay_on(const BareQueue& queue, const Workload& workload, std::size_t stretch,
                          std::vector<std::uint64_t>* popped) {
    return queue.replay_(queue.own_policy_.get(), workload, stretch, popped);
  }

  friend Playback play_on(const BareQueue& queue, const Script& script,
                          absl::FunctionRef<void()> at_end) {
    return queue.play_(queue.own_policy_.get(), script, at_end);
  }

 private:
  template <QueueKey Key>
  using Maker = std::unique_ptr<AnyQueue<Key>> (*)(const void* policy, const QueueHints<Key>&,
                                                   std::size_t vertices);

  template <QueuePolicy Policy, QueueKey Key>
  static std::unique_ptr<AnyQueue<Key>> make(const void* policy, const QueueHints<Key>& hints,
                                             std::size_t vertices) {
    return std::unique_ptr<AnyQueue<Key>>(new AnyQueueOf<QueueOf<Policy, Key, Vertex>>(
        *static_cast<const Policy*>(policy), hints, vertices));
  }

  template <QueuePolicy Policy>
  static Replay run(const void* policy, const Workload& workload, std::size_t stretch,
                    std::vector<std::uint64_t>* popped) {
    const Policy& known = *static_cast<const Policy*>(policy);
    return replay(known.template make<std::uint64_t, std::uint32_t>(workload.hints), workload,
                  stretch, popped);
  }

  template <QueuePolicy Policy>
  static Playback run_script(const void* policy, const Script& script,
                             absl::FunctionRef<void()> at_end) {
    const Policy& known = *static_cast<const Policy*>(policy);
    return play(known.template make<std::uint64_t, std::uint32_t>(script.hints), script, at_end);
  }

  std::shared_ptr<const void> own_policy_;
  std::tuple<Maker<std::uint32_t>, Maker<std::uint64_t>, Maker<double>> makers_;
  Replay (*replay_)(const void* policy, const Workload&, std::size_t stretch,
                    std::vector<std::uint64_t>* popped);
  Playback (*play_)(const void* policy, const Script&, absl::FunctionRef<void()> at_end);
};

}  // namespace mrgraph::study::detail
