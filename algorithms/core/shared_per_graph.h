// Lets all searches on one graph share what was made for it, for as long as any of them holds it.
// O(log g) in the number of graphs that have such a thing.
#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "mrgraph/graph/csr_graph.h"

namespace mrgraph::detail {

// `make` returns a std::shared_ptr<const T>. Other graphs do not wait for it.
template <class T, class Make>
std::shared_ptr<const T> shared_per_graph(const GraphIdentity& graph, Make make) {
  struct Slot {
    std::mutex mutex;
    std::weak_ptr<const T> made;
  };
  struct Registry {
    std::mutex mutex;
    std::map<std::weak_ptr<const void>, Slot, std::owner_less<>> slots;
    std::size_t sweep_at = 1;
  };
  static auto* const registry = new Registry;  // Searches may outlive static destructors.
  Slot* slot = nullptr;
  {
    const std::lock_guard lock(registry->mutex);
    if (registry->slots.size() >= registry->sweep_at) {
      std::erase_if(registry->slots, [](const auto& entry) { return entry.first.expired(); });
      registry->sweep_at = 2 * registry->slots.size() + 1;
    }
    slot = &registry->slots[graph.data];  // It stays while the caller holds the graph.
  }
  const std::lock_guard lock(slot->mutex);
  std::shared_ptr<const T> made = slot->made.lock();
  if (!made) slot->made = made = make();
  return made;
}

}  // namespace mrgraph::detail
