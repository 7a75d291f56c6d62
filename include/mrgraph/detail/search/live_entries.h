// Tells live entries from stale ones, in a queue that keeps an entry for each label that a vertex
// has had. O(1) each. With a guide, keys do not show which is which, so it takes a byte per vertex.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "mrgraph/detail/search/labels.h"
#include "mrgraph/queues/concepts.h"

namespace mrgraph::detail {

template <class Key, bool Guided>
class LiveEntries {
  using L = LabelFor<Key>;
  using Item = Entry<Key, Vertex>;

 public:
  void grow([[maybe_unused]] std::size_t vertices) {
    if constexpr (Guided) progress_.resize(vertices);
  }

  // It precedes every entry, so nothing needs resetting between queries.
  void note_lowered([[maybe_unused]] Vertex vertex) {
    if constexpr (Guided) progress_[vertex] = Progress::kWaiting;
  }

  bool is_live(Item item, [[maybe_unused]] const L* labels) const {
    if constexpr (Guided) return progress_[item.value] == Progress::kWaiting;
    return std::bit_cast<L>(item.key) <= labels[item.value];
  }

  // Whether to scan the entry now.
  bool claim(Item item, const L* labels) {
    const bool live = is_live(item, labels);
    if constexpr (Guided) progress_[item.value] = Progress::kScanned;
    return live;
  }

  // Leaves a group in which an entry is live if its key is its vertex's label. With a guide, all
  // are claimed before any is scanned, or a vertex could be scanned once for each entry that it
  // has.
  std::span<const Item> claim_all(std::span<Item> group, [[maybe_unused]] const L* labels) {
    if constexpr (Guided) {
      std::size_t kept = 0;
      for (const Item item : group) {
        group[kept] = {std::bit_cast<Key>(labels[item.value]), item.value};
        kept += claim(item, labels);
      }
      return group.first(kept);
    }
    return group;
  }

  // For a group whose labels have left the cache, and whose stale rows are not worth fetching.
  std::span<const Item> drop_stale(std::span<Item> group, const L* labels) const {
    constexpr std::size_t kAhead = 32;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < group.size(); ++i) {
      __builtin_prefetch(labels + group[std::min(i + kAhead, group.size() - 1)].value);
      const Item item = group[i];
      group[kept] = item;
      kept += is_live(item, labels);
    }
    return group.first(kept);
  }

 private:
  enum class Progress : std::uint8_t { kScanned, kWaiting };

  LargeVector<Progress> progress_;
};

}  // namespace mrgraph::detail
