// Tells live entries from stale ones, in a queue that keeps an entry for each label that a vertex
// has had. O(1) each. With a guide, keys do not show which is which, so it takes a byte per vertex.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "mrgraph/detail/labels.h"
#include "mrgraph/queues/concepts.h"

namespace mrgraph::detail {

// Whether an entry is to be scanned, and if so from which label.
template <class L>
struct Claim {
  bool live;
  L label;
};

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

  // A function that takes an entry for scanning. It is valid until the next grow.
  auto claimer(const L* labels) {
    Progress* const progress = progress_.data();
    return [=](const Item& item) __attribute__((always_inline)) {
      if constexpr (Guided) {
        const Progress before = std::exchange(progress[item.value], Progress::kScanned);
        return Claim<L>{before == Progress::kWaiting, labels[item.value]};
      } else {
        const auto key = std::bit_cast<L>(item.key);
        return Claim<L>{key <= labels[item.value], key};
      }
    };
  }

 private:
  enum class Progress : std::uint8_t { kScanned, kWaiting };

  LargeVector<Progress> progress_;
};

}  // namespace mrgraph::detail
